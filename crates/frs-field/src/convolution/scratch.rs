//! Scratch buffers that are reused, since zeroing and faulting in new ones costs a tenth of a
//! product.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Enough spare words to start on a cache line.
const SLACK: usize = 16;

/// Holds no more buffers than were once in use together.
#[derive(Default)]
pub(super) struct Pool<W>(Mutex<Vec<Vec<W>>>);

/// Words of any value, which go back to the pool when dropped.
pub(super) struct Scratch<'a, W> {
    pool: &'a Pool<W>,
    buffer: Vec<W>,
    len: usize,
}

impl<W> Pool<W> {
    /// The idle buffers, shortest first.
    fn idle(&self) -> MutexGuard<'_, Vec<Vec<W>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn take(&self, len: usize) -> Scratch<'_, W>
    where
        W: Copy + Default,
    {
        let mut idle = self.idle();
        let buffer = match idle.iter().position(|buffer| buffer.len() >= len + SLACK) {
            Some(index) => idle.remove(index),
            None => {
                idle.pop();
                vec![W::default(); len + SLACK]
            }
        };
        Scratch { pool: self, buffer, len }
    }
}

impl<W> Scratch<'_, W> {
    /// The words, starting on a cache line.
    pub(super) fn words(&mut self) -> &mut [W] {
        let offset = self.buffer.as_ptr().align_offset(64).min(SLACK);
        &mut self.buffer[offset..offset + self.len]
    }
}

impl<W> Drop for Scratch<'_, W> {
    fn drop(&mut self) {
        let mut idle = self.pool.idle();
        let index = idle.partition_point(|buffer| buffer.len() < self.buffer.len());
        idle.insert(index, std::mem::take(&mut self.buffer));
    }
}
