//! Everything on the calling thread.

use super::Task;

pub(crate) fn count() -> usize {
    1
}

pub(crate) fn in_pool() -> bool {
    false
}

pub(crate) fn enter(task: Task<'_>) {
    task();
}

pub(crate) use {enter as alone, enter as keep_awake};

pub(crate) fn join(a: Task<'_>, b: Task<'_>) {
    a();
    b();
}
