//! Scratch buffers that are reused, since zeroing and faulting in new ones costs a tenth of a
//! product.

use std::sync::{Mutex, MutexGuard, PoisonError};

use pulp::bytemuck::{Pod, cast_slice_mut};

/// Enough spare bytes to start on a cache line.
const LINE: usize = 64;
/// From this size on, a buffer asks for huge pages: a product strides through all of it at once.
/// Set by the length sweep of `cargo xtask bench`.
#[cfg(target_os = "linux")]
const HUGE_BYTES: usize = 1 << 24;

enum Buffer {
    Heap(Vec<u8>),
    #[cfg(target_os = "linux")]
    Huge(memmap2::MmapMut),
}

impl Buffer {
    fn new(bytes: usize) -> Self {
        #[cfg(target_os = "linux")]
        if bytes >= HUGE_BYTES
            && let Ok(map) = memmap2::MmapMut::map_anon(bytes)
        {
            // Without huge pages the buffer is as good as any other.
            let _ = map.advise(memmap2::Advice::HugePage);
            return Self::Huge(map);
        }
        Self::Heap(vec![0; bytes + LINE])
    }

    /// Starts on a cache line.
    fn bytes(&mut self) -> &mut [u8] {
        match self {
            Self::Heap(bytes) => {
                let (offset, len) =
                    (bytes.as_ptr().addr().wrapping_neg() % LINE, bytes.len() - LINE);
                &mut bytes[offset..][..len]
            }
            #[cfg(target_os = "linux")]
            Self::Huge(map) => map,
        }
    }
}

/// Holds no more buffers than were once in use together.
#[derive(Default)]
pub(super) struct Pool(Mutex<Vec<Buffer>>);

/// Bytes of any value, which go back to the pool when dropped.
pub(super) struct Scratch<'a> {
    pool: &'a Pool,
    buffer: Buffer,
    bytes: usize,
}

impl Pool {
    /// The idle buffers, shortest first.
    fn idle(&self) -> MutexGuard<'_, Vec<Buffer>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn take(&self, bytes: usize) -> Scratch<'_> {
        let mut idle = self.idle();
        let buffer = match idle.iter_mut().position(|buffer| buffer.bytes().len() >= bytes) {
            Some(index) => idle.remove(index),
            None => {
                idle.pop();
                Buffer::new(bytes)
            }
        };
        Scratch { pool: self, buffer, bytes }
    }
}

impl Scratch<'_> {
    /// The bytes as words, starting on a cache line.
    pub(super) fn words<W: Pod>(&mut self) -> &mut [W] {
        cast_slice_mut(&mut self.buffer.bytes()[..self.bytes])
    }
}

impl Drop for Scratch<'_> {
    fn drop(&mut self) {
        let (len, mut idle) = (self.buffer.bytes().len(), self.pool.idle());
        let shorter = idle
            .iter_mut()
            .map(|buffer| buffer.bytes().len())
            .take_while(|&other| other < len)
            .count();
        idle.insert(shorter, std::mem::replace(&mut self.buffer, Buffer::Heap(Vec::new())));
    }
}
