//! Scratch buffers that are reused, since zeroing and faulting in new ones costs a tenth of a
//! product. Large ones are kept only while somebody [holds](ScratchHold) the pool.

use std::{
    fmt,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use pulp::bytemuck::{Pod, cast_slice, cast_slice_mut};

/// Enough spare bytes to start on a cache line.
const LINE: usize = 64;
// These are set by the length and thread sweeps of `cargo xtask bench`.
/// From this size on, a buffer asks for huge pages: a product strides through all of it at once.
/// It has left every core's own cache, so all threads take it from one shelf.
const HUGE_BYTES: usize = 1 << 21;
/// A request takes no buffer more than this many times its size, which a larger one would miss.
const MAX_WASTE: usize = 3;
/// Threads keep their smaller buffers apart, on up to this many shelves.
const SHELVES: usize = 16;
/// What a shelf keeps without a hold: enough for short words, which cannot repay new buffers.
const IDLE_BYTES: usize = 1 << 19;

enum Buffer {
    Heap(Vec<u8>),
    #[cfg(target_os = "linux")]
    Huge(memmap2::MmapMut),
}

impl Buffer {
    fn new(bytes: usize) -> Self {
        #[cfg(target_os = "linux")]
        if bytes >= HUGE_BYTES
            && let Ok(map) = memmap2::MmapMut::map_anon(bytes + LINE)
        {
            // Without huge pages the buffer is as good as any other.
            let _ = map.advise(memmap2::Advice::HugePage);
            return Self::Huge(map);
        }
        Self::Heap(vec![0; bytes + LINE])
    }

    fn all(&self) -> &[u8] {
        match self {
            Self::Heap(bytes) => bytes,
            #[cfg(target_os = "linux")]
            Self::Huge(map) => map,
        }
    }

    fn all_mut(&mut self) -> &mut [u8] {
        match self {
            Self::Heap(bytes) => bytes,
            #[cfg(target_os = "linux")]
            Self::Huge(map) => map,
        }
    }

    fn len(&self) -> usize {
        self.all().len() - LINE
    }
}

/// Its alignment keeps two shelves off one cache line.
#[derive(Default)]
#[repr(align(128))]
struct Shelf(Mutex<Idle>);

#[derive(Default)]
struct Idle {
    /// Shortest first.
    buffers: Vec<Buffer>,
    holds: usize,
}

impl Shelf {
    fn idle(&self) -> MutexGuard<'_, Idle> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Idle {
    fn bytes(&self) -> usize {
        self.buffers.iter().map(Buffer::len).sum()
    }

    /// The shortest buffer that fits. Without one the caller makes a new one, so the next shorter
    /// is freed if it is huge and the new one can serve its requests too.
    fn take(&mut self, bytes: usize) -> Option<Buffer> {
        let buffers = &mut self.buffers;
        let first = buffers.partition_point(|buffer| buffer.len() < bytes);
        if buffers.get(first).is_some_and(|buffer| buffer.len() / MAX_WASTE <= bytes) {
            return Some(buffers.remove(first));
        }
        if first > 0 && buffers[first - 1].len() >= HUGE_BYTES.max(bytes / MAX_WASTE) {
            buffers.remove(first - 1);
        }
        None
    }

    fn trim(&mut self) {
        while self.holds == 0 && self.bytes() > IDLE_BYTES {
            self.buffers.pop();
        }
    }
}

/// While one exists, a field's products keep their scratch memory for each other.
#[must_use]
pub struct ScratchHold<'a>(&'a Pool);

impl Drop for ScratchHold<'_> {
    fn drop(&mut self) {
        for shelf in &self.0.0 {
            let mut idle = shelf.idle();
            idle.holds -= 1;
            idle.trim();
        }
    }
}

impl fmt::Debug for ScratchHold<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ScratchHold").finish_non_exhaustive()
    }
}

/// The buffers of one field.
#[derive(Default)]
pub(super) struct Pool([Arc<Shelf>; SHELVES]);

/// Bytes of any value that start on a cache line, and go back to their shelf when dropped.
pub(super) struct Scratch {
    shelf: Arc<Shelf>,
    buffer: Buffer,
    range: std::ops::Range<usize>,
}

impl Pool {
    pub(super) fn take(&self, bytes: usize) -> Scratch {
        let index = if bytes < HUGE_BYTES {
            frs_parallel::thread_index().unwrap_or(0) % SHELVES
        } else {
            0
        };
        let shelf = self.0[index].clone();
        let found = shelf.idle().take(bytes);
        let buffer = found.unwrap_or_else(|| Buffer::new(bytes));
        let start = buffer.all().as_ptr().addr().wrapping_neg() % LINE;
        Scratch { shelf, buffer, range: start..start + bytes }
    }

    pub(super) fn hold(&self) -> ScratchHold<'_> {
        self.0.iter().for_each(|shelf| shelf.idle().holds += 1);
        ScratchHold(self)
    }

    pub(super) fn owns(&self, scratch: &Scratch) -> bool {
        self.0.iter().any(|shelf| Arc::ptr_eq(shelf, &scratch.shelf))
    }
}

impl Scratch {
    pub(super) fn words<W: Pod>(&self) -> &[W] {
        cast_slice(&self.buffer.all()[self.range.clone()])
    }

    pub(super) fn words_mut<W: Pod>(&mut self) -> &mut [W] {
        cast_slice_mut(&mut self.buffer.all_mut()[self.range.clone()])
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let mut idle = self.shelf.idle();
        let shorter = idle.buffers.partition_point(|buffer| buffer.len() < self.buffer.len());
        idle.buffers.insert(shorter, std::mem::replace(&mut self.buffer, Buffer::Heap(Vec::new())));
        idle.trim();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_buffers_are_kept_only_under_a_hold() {
        let pool = Pool::default();
        let idle = || pool.0.iter().map(|shelf| shelf.idle().bytes()).sum::<usize>();
        let use_some = || drop([1000, HUGE_BYTES / 2, HUGE_BYTES].map(|bytes| pool.take(bytes)));
        use_some();
        assert_eq!(idle(), 1000);
        let [first, second] = [pool.hold(), pool.hold()];
        use_some();
        drop(first);
        assert_eq!(idle(), 1000 + HUGE_BYTES / 2 + HUGE_BYTES);
        let outliving = pool.take(HUGE_BYTES);
        drop((second, outliving));
        assert_eq!(idle(), 1000);
    }

    #[test]
    fn a_longer_huge_buffer_replaces_one_that_it_can_stand_for() {
        let pool = Pool::default();
        let _hold = pool.hold();
        for (taken, kept) in [(1, 1), (2, 2), (1, 2), (7, 9)] {
            drop(pool.take(taken * HUGE_BYTES));
            assert_eq!(pool.0[0].idle().bytes(), kept * HUGE_BYTES);
        }
    }
}
