//! Fork–join helpers: rayon with the `parallel` feature, plain loops without it.
//!
//! Each takes `work`, a rough count of the word operations in the whole call, and stays on the
//! calling thread when that is too little to share. Results never depend on the thread count.

use std::sync::OnceLock;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// The least work that is worth waking a thread for. Set by `cargo xtask bench`'s thread sweep.
#[cfg(feature = "parallel")]
const MIN_SHARED_WORK: usize = 1 << 15;

#[cfg(feature = "parallel")]
fn worth_sharing(work: usize) -> bool {
    work >= MIN_SHARED_WORK && rayon::current_num_threads() > 1
}

/// Runs `task` inside the thread pool, where its own forks are much cheaper than from outside.
#[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
pub fn enter<R: Send>(work: usize, task: impl FnOnce() -> R + Send) -> R {
    #[cfg(feature = "parallel")]
    if rayon::current_thread_index().is_none() && worth_sharing(16 * work.min(MIN_SHARED_WORK)) {
        return rayon::scope(|_| task());
    }
    task()
}

/// Runs both closures.
#[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
pub fn join<A: Send, B: Send>(
    work: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    if worth_sharing(work) {
        return rayon::join(a, b);
    }
    (a(), b())
}

/// Maps the items, keeping their order.
#[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
pub fn map<T: Send, R: Send>(
    work: usize,
    items: impl IntoIterator<Item = T>,
    task: impl Fn(T) -> R + Send + Sync,
) -> Vec<R> {
    #[cfg(feature = "parallel")]
    if worth_sharing(work) {
        return items.into_iter().collect::<Vec<T>>().into_par_iter().map(task).collect();
    }
    items.into_iter().map(task).collect()
}

/// Runs `task` on each item, with scratch space that is made once per batch of items.
#[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
pub(crate) fn for_each_with<T: Send, S>(
    work: usize,
    items: impl IntoIterator<Item = T>,
    make_scratch: impl Fn() -> S + Send + Sync,
    task: impl Fn(&mut S, T) + Send + Sync,
) {
    #[cfg(feature = "parallel")]
    if worth_sharing(work) {
        let items: Vec<T> = items.into_iter().collect();
        return items.into_par_iter().for_each_init(make_scratch, task);
    }
    let mut scratch = make_scratch();
    items.into_iter().for_each(|item| task(&mut scratch, item));
}

/// The value in `cell`, computed on first use by a closure that may itself fork.
///
/// `OnceLock::get_or_init` would deadlock when the forking thread picks up a task that needs the
/// same cell. Here two tasks may both compute the value, and one is kept.
pub fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = compute();
        cell.get_or_init(|| value)
    })
}
