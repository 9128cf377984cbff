//! Scratch buffers that are reused, since zeroing and faulting in new ones costs a tenth of a
//! product.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Words in a cache line.
const LINE: usize = 16;

/// Holds no more buffers than were once in use together.
#[derive(Default)]
pub(super) struct Pool(Mutex<Vec<Vec<u32>>>);

/// Words of any value, which go back to the pool when dropped.
pub(super) struct Scratch<'a> {
    pool: &'a Pool,
    buffer: Vec<u32>,
    len: usize,
}

impl Pool {
    /// The idle buffers, shortest first.
    fn idle(&self) -> MutexGuard<'_, Vec<Vec<u32>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn take(&self, len: usize) -> Scratch<'_> {
        let mut idle = self.idle();
        let buffer = match idle.iter().position(|buffer| buffer.len() >= len + LINE) {
            Some(index) => idle.remove(index),
            None => {
                idle.pop();
                vec![0; len + LINE]
            }
        };
        Scratch { pool: self, buffer, len }
    }
}

impl Scratch<'_> {
    /// The words, starting on a cache line.
    pub(super) fn words(&mut self) -> &mut [u32] {
        let offset = self.buffer.as_ptr().align_offset(4 * LINE).min(LINE);
        &mut self.buffer[offset..offset + self.len]
    }
}

impl Drop for Scratch<'_> {
    fn drop(&mut self) {
        let mut idle = self.pool.idle();
        let index = idle.partition_point(|buffer| buffer.len() < self.buffer.len());
        idle.insert(index, std::mem::take(&mut self.buffer));
    }
}
