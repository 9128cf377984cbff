//! Asking for memory before it is needed.

/// Whether the system would grant a block of this size now.
///
/// A failed allocation aborts a Rust process. Asking first turns most of them into errors.
pub fn can_allocate(bytes: usize) -> bool {
    std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes).is_ok()
}
