//! The element of the wide backends.

use std::{cmp::Ordering, fmt};

use bytemuck::{Pod, Zeroable};
use num_bigint::BigUint;

use crate::integer;

/// An element of a [`Wide`](crate::Wide) backend. Elements are ordered as their canonical integers.
///
/// The coordinates lie side by side. Each takes the bits of p − 1, rounded up to a power of two or,
/// above 64, to whole words.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Limbs<const N: usize>(pub(super) [u64; N]);

impl<const N: usize> Limbs<N> {
    pub(super) const ZERO: Self = Self([0; N]);
    pub(super) const ONE: Self = Self::from_word(1);

    pub(super) const fn from_word(word: u64) -> Self {
        let mut words = [0; N];
        words[0] = word;
        Self(words)
    }

    /// At most N little-endian words.
    #[inline]
    pub(super) fn from_words(words: &[u64]) -> Self {
        Self(std::array::from_fn(|index| words.get(index).copied().unwrap_or(0)))
    }

    /// The low words of an integer.
    pub(super) fn from_integer(value: &BigUint) -> Self {
        let mut words = value.iter_u64_digits();
        Self(std::array::from_fn(|_| words.next().unwrap_or(0)))
    }

    pub(super) fn to_integer(self) -> BigUint {
        integer::from_limbs(&self.0)
    }
}

impl<const N: usize> Ord for Limbs<N> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl<const N: usize> PartialOrd for Limbs<N> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const N: usize> fmt::Debug for Limbs<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#x}", self.to_integer())
    }
}
