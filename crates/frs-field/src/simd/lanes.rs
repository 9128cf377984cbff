//! Sixteen 32-bit lanes, and modular arithmetic on them.

use super::Modulus;

pub(crate) const WIDTH: usize = 16;
pub(super) type Block = [u32; WIDTH];

/// `lane / run` in each lane.
#[cfg(target_arch = "x86_64")]
pub(super) const fn runs(run: usize) -> Block {
    let mut indices = [0; WIDTH];
    let mut lane = 0;
    while lane < WIDTH {
        indices[lane] = (lane / run) as u32;
        lane += 1;
    }
    indices
}

/// What an instruction set must provide. All arithmetic wraps.
pub(super) trait Lanes: Copy {
    type Vector: Copy;
    /// Sixteen 64-bit lanes.
    type Wide: Copy;

    fn load(self, block: &Block) -> Self::Vector;
    fn store(self, a: Self::Vector) -> Block;
    fn splat(self, value: u32) -> Self::Vector;
    /// Lane i is `values[i / RUN]`, for `RUN` of 1, 2, 4 or 8.
    fn spread<const RUN: usize>(self, values: &Block) -> Self::Vector;
    /// Swaps the odd runs of `RUN` lanes of `a` with the even runs of `b`. It is its own inverse.
    fn interleave<const RUN: usize>(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Wide;
    /// The low halves of `a` times a factor that is the same in all lanes.
    fn mul_wide_low(self, a: Self::Wide, factor: Self::Vector) -> Self::Wide;
    fn add_wide(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    fn high(self, a: Self::Wide) -> Self::Vector;
    /// Subtracts `p·2^32` from the lanes that are at least that.
    fn fold(self, a: Self::Wide, p: Self::Vector) -> Self::Wide;
    /// `high(a) − high(b)`.
    fn sub_high(self, a: Self::Wide, b: Self::Wide) -> Self::Vector;
}

/// A constant factor with its Shoup quotient `⌊value·2^32 / p⌋`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Factor<T> {
    pub(super) value: T,
    pub(super) quotient: T,
}

/// Arithmetic modulo p on vectors whose lanes are below p, unless a method says otherwise.
#[derive(Clone, Copy)]
pub(super) struct Modular<L: Lanes> {
    pub(super) raw: L,
    p: L::Vector,
    p_inverse: L::Vector,
}

impl<L: Lanes> Modular<L> {
    #[inline(always)]
    pub(super) fn new(raw: L, modulus: &Modulus) -> Self {
        Self { raw, p: raw.splat(modulus.p), p_inverse: raw.splat(modulus.inverse) }
    }

    #[inline(always)]
    pub(super) fn splat(self, factor: Factor<u32>) -> Factor<L::Vector> {
        Factor { value: self.raw.splat(factor.value), quotient: self.raw.splat(factor.quotient) }
    }

    /// From below 2p to below p.
    #[inline(always)]
    fn reduce(self, a: L::Vector) -> L::Vector {
        self.raw.min(a, self.raw.sub(a, self.p))
    }

    /// From above −p to below p.
    #[inline(always)]
    fn lift(self, a: L::Vector) -> L::Vector {
        self.raw.min(a, self.raw.add(a, self.p))
    }

    #[inline(always)]
    pub(super) fn add(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.reduce(self.raw.add(a, b))
    }

    #[inline(always)]
    pub(super) fn sub(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lift(self.raw.sub(a, b))
    }

    /// `a − b + p`, which is below 2p.
    #[inline(always)]
    pub(super) fn sub_unreduced(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.raw.add(self.raw.sub(a, b), self.p)
    }

    /// `a · factor`, for any 32-bit `a`.
    #[inline(always)]
    pub(super) fn scale(self, a: L::Vector, factor: Factor<L::Vector>) -> L::Vector {
        let raw = self.raw;
        let quotient = raw.high(raw.mul_wide(a, factor.quotient));
        self.reduce(raw.sub(raw.mul_low(a, factor.value), raw.mul_low(quotient, self.p)))
    }

    /// Adds at most two products to a sum below `p·2^32`, and keeps it there.
    #[inline(always)]
    pub(super) fn accumulate(self, sum: L::Wide, products: L::Wide) -> L::Wide {
        self.raw.fold(self.raw.add_wide(sum, products), self.p)
    }

    /// `sum / 2^32`, for a sum below `p·2^32`.
    #[inline(always)]
    pub(super) fn montgomery(self, sum: L::Wide) -> L::Vector {
        let multiple = self.raw.mul_wide_low(self.raw.mul_wide_low(sum, self.p_inverse), self.p);
        self.lift(self.raw.sub_high(sum, multiple))
    }

    #[inline(always)]
    pub(super) fn product(self, a: &Block, b: &Block) -> L::Wide {
        self.raw.mul_wide(self.raw.load(a), self.raw.load(b))
    }
}
