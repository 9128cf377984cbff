//! Everything on the calling thread.

use super::Task;

pub(crate) fn count() -> usize {
    1
}

pub(crate) fn index() -> Option<usize> {
    None
}

pub(crate) fn give_way() -> bool {
    false
}

pub(crate) fn enter(task: Task<'_>) {
    task();
}

pub(crate) use {enter as alone, join as overlap};

pub(crate) fn join(a: Task<'_>, b: Task<'_>) {
    a();
    b();
}
