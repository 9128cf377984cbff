//! Fork–join helpers: rayon with the `parallel` feature, plain loops without it.
//!
//! Each takes `work`, a rough count of the word operations in the whole call, and stays on the
//! calling thread when that is too little to share. Results never depend on the thread count.

use std::sync::OnceLock;

use crate::threads;

/// The least work that is worth a fork. Set by `cargo xtask bench`'s thread sweep.
const MIN_SHARED_WORK: usize = 1 << 14;
/// The least work that is worth handing to the pool from outside, which wakes two threads.
const MIN_POOLED_WORK: usize = 1 << 12;
/// The least work that is worth listing the items of an iterator for a fork.
const MIN_LISTED_WORK: usize = 1 << 17;
/// The work that a background task does before it looks for a more urgent one.
const BACKGROUND_WORK: usize = 1 << 11;
/// A list of items is cut into this many pieces for each thread, to even out their load.
const PIECES_PER_THREAD: usize = 4;

fn in_pool() -> bool {
    threads::index().is_some()
}

fn worth_sharing(work: usize) -> bool {
    let least = if in_pool() { MIN_SHARED_WORK } else { 8 * MIN_SHARED_WORK };
    work >= least && threads::count() > 1
}

/// Whether forks from here can run on another thread, so that extra work to allow them may pay.
pub fn is_shared() -> bool {
    in_pool() && threads::count() > 1
}

/// Passes `task` to a function that is compiled once and calls it once.
fn erased<R: Send>(task: impl FnOnce() -> R + Send, run: impl FnOnce(threads::Task<'_>)) -> R {
    let (mut task, mut result) = (Some(task), None);
    run(&mut || result = task.take().map(|task| task()));
    result.expect("the task is called exactly once")
}

/// Runs `task` inside the thread pool, where its own forks are much cheaper than from outside.
pub fn enter<R: Send>(work: usize, task: impl FnOnce() -> R + Send) -> R {
    let pooled = work >= MIN_POOLED_WORK && !in_pool() && threads::count() > 1;
    erased(task, |task| if pooled { threads::enter(task) } else { task() })
}

/// Runs both closures.
pub fn join<A: Send, B: Send>(
    work: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    fork(worth_sharing(work).then_some(threads::join), a, b)
}

/// Runs `foreground`, which forks often and briefly, while a second thread serves its forks first
/// and runs `background` in between. Once `foreground` is done, all threads share what is left.
///
/// When `background` ends first, its thread polls for further forks: an idle thread of the pool
/// falls asleep within microseconds, and waking it takes longer than a small product. It gives up
/// when it finds nothing for a while, so it cannot block a pool.
pub fn overlap<A: Send, B: Send>(
    work: usize,
    foreground: impl FnOnce() -> A + Send,
    background: impl FnOnce() -> B + Send,
) -> (A, B) {
    fork((in_pool() && worth_sharing(work)).then_some(threads::overlap), foreground, background)
}

/// Passes the closures to `both`, or without it calls them in turn.
fn fork<A: Send, B: Send>(
    both: Option<fn(threads::Task<'_>, threads::Task<'_>)>,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let mut second = None;
    let first = erased(a, |a| {
        second = Some(erased(b, |b| match both {
            Some(both) => both(a, b),
            None => {
                a();
                b();
            }
        }));
    });
    (first, second.expect("both tasks have run"))
}

/// Maps the items, keeping their order.
pub fn map<T: Send, R: Send>(
    work: usize,
    items: impl IntoIterator<Item = T>,
    task: impl Fn(T) -> R + Send + Sync,
) -> Vec<R> {
    let mut slots: Vec<(Option<T>, Option<R>)> =
        items.into_iter().map(|item| (Some(item), None)).collect();
    for_each_piece(work, &mut slots, &|piece| {
        piece.iter_mut().for_each(|(item, result)| *result = item.take().map(&task));
    });
    slots.into_iter().filter_map(|(_, result)| result).collect()
}

/// Maps large items. If there are enough for every thread, each stays on one, which is faster and
/// holds fewer in memory at once than sharing their parts.
pub fn batch<T: Sync, R: Send>(items: &[T], task: impl Fn(&T) -> R + Send + Sync) -> Vec<R> {
    let plenty = items.len() >= threads::count();
    map(usize::MAX / 2, items, |item| {
        erased(|| task(item), |task| if plenty { threads::alone(task) } else { task() })
    })
}

/// Runs `task` on each item, without allocating when the work is small.
pub(crate) fn for_each<T: Send>(
    work: usize,
    items: impl Iterator<Item = T>,
    task: impl Fn(T) + Send + Sync,
) {
    if work < MIN_LISTED_WORK {
        items.for_each(task);
    } else {
        map(work, items, task);
    }
}

/// Cuts `items` into consecutive pieces and runs `task` on each.
pub(crate) fn for_each_piece<T: Send>(
    work: usize,
    mut items: &mut [T],
    task: &(dyn Fn(&mut [T]) + Sync),
) {
    let step = items.len().div_ceil((work / BACKGROUND_WORK).max(1));
    while items.len() > step && threads::give_way() {
        let piece;
        (piece, items) = items.split_at_mut(step);
        task(piece);
    }
    let pieces = if worth_sharing(work) {
        (PIECES_PER_THREAD * threads::count()).min(2 * (work / MIN_SHARED_WORK))
    } else {
        1
    };
    split(items, pieces, task);
}

fn split<T: Send>(items: &mut [T], pieces: usize, task: &(dyn Fn(&mut [T]) + Sync)) {
    if pieces.min(items.len()) < 2 {
        return task(items);
    }
    let (low, high) = items.split_at_mut(items.len().div_ceil(2));
    threads::join(&mut || split(low, pieces / 2, task), &mut || split(high, pieces / 2, task));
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
