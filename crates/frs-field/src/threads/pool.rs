//! Rayon's current pool.

use std::{
    cell::RefCell,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use rayon::Yield;

use super::Task;

/// How long a poller goes on without finding a job.
const PATIENCE: Duration = Duration::from_micros(500);

/// What this thread is doing.
enum Mode {
    Shared,
    /// A task that must not fork.
    Alone,
    /// The background of an [`overlap`], with a flag that is set while its foreground runs.
    Background(Arc<AtomicBool>),
    /// A job that a background task gave way to.
    Interrupting,
}

thread_local!(static MODE: RefCell<Mode> = const { RefCell::new(Mode::Shared) });

fn in_mode(mode: Mode, task: impl FnOnce()) {
    struct Restore(Mode);
    impl Drop for Restore {
        fn drop(&mut self) {
            MODE.set(std::mem::replace(&mut self.0, Mode::Shared));
        }
    }
    let _restore = Restore(MODE.replace(mode));
    task();
}

fn in_background() -> bool {
    MODE.with_borrow(|mode| matches!(mode, Mode::Background(flag) if flag.load(Ordering::Relaxed)))
}

pub(crate) fn count() -> usize {
    let alone = in_background() || MODE.with_borrow(|mode| matches!(mode, Mode::Alone));
    if alone { 1 } else { rayon::current_num_threads() }
}

/// Runs `task` with a [`count`] of one.
pub(crate) fn alone(task: Task<'_>) {
    in_mode(Mode::Alone, task);
}

/// This thread's place in the pool, if it has one.
pub(crate) fn index() -> Option<usize> {
    rayon::current_thread_index()
}

pub(crate) fn enter(task: Task<'_>) {
    rayon::scope(|_| task());
}

pub(crate) fn join(a: Task<'_>, b: Task<'_>) {
    rayon::join(a, b);
}

/// In a background task, runs the jobs that are waiting. Returns whether it is still in one.
pub(crate) fn give_way() -> bool {
    if in_background() {
        in_mode(Mode::Interrupting, || while rayon::yield_now() == Some(Yield::Executed) {});
    }
    in_background()
}

pub(crate) fn overlap(foreground: Task<'_>, background: Task<'_>) {
    let running = Arc::new(AtomicBool::new(true));
    let mut lead = || {
        foreground();
        running.store(false, Ordering::Relaxed);
    };
    let mut follow = || {
        in_mode(Mode::Background(running.clone()), &mut *background);
        // An interrupted background task is a better use of the time, and gives way just as well.
        if MODE.with_borrow(|mode| matches!(mode, Mode::Interrupting)) {
            return;
        }
        let mut last_job = Instant::now();
        while running.load(Ordering::Relaxed) && last_job.elapsed() < PATIENCE {
            match rayon::yield_now() {
                Some(Yield::Executed) => last_job = Instant::now(),
                _ => std::hint::spin_loop(),
            }
        }
    };
    join(&mut lead, &mut follow);
}
