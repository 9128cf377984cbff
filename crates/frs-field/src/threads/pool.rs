//! Rayon's current pool.

use std::{
    cell::Cell,
    sync::atomic::{AtomicBool, Ordering},
    time::{Duration, Instant},
};

use super::Task;

/// How long a poller goes on without finding a job.
const PATIENCE: Duration = Duration::from_micros(500);

thread_local!(static ALONE: Cell<bool> = const { Cell::new(false) });

pub(crate) fn count() -> usize {
    if ALONE.get() { 1 } else { rayon::current_num_threads() }
}

/// Runs `task` with a [`count`] of one.
pub(crate) fn alone(task: Task<'_>) {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            ALONE.set(self.0);
        }
    }
    let _restore = Restore(ALONE.replace(true));
    task();
}

pub(crate) fn in_pool() -> bool {
    rayon::current_thread_index().is_some()
}

pub(crate) fn enter(task: Task<'_>) {
    rayon::scope(|_| task());
}

pub(crate) fn join(a: Task<'_>, b: Task<'_>) {
    rayon::join(a, b);
}

pub(crate) fn keep_awake(task: Task<'_>) {
    let (owner, running) = (rayon::current_thread_index(), AtomicBool::new(true));
    let mut work = || {
        task();
        running.store(false, Ordering::Relaxed);
    };
    let mut poll = || {
        let mut last_job = Instant::now();
        while rayon::current_thread_index() != owner
            && running.load(Ordering::Relaxed)
            && last_job.elapsed() < PATIENCE
        {
            match rayon::yield_now() {
                Some(rayon::Yield::Executed) => last_job = Instant::now(),
                _ => std::hint::spin_loop(),
            }
        }
    };
    join(&mut work, &mut poll);
}
