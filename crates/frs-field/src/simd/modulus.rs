//! Scalar and slice arithmetic modulo an odd number below 2^31.

use super::{
    Simd,
    lanes::{Block, Factor, Lanes, WIDTH},
    vectorized,
};
use crate::{integer, plain};

/// Values are canonical: below p, and not in Montgomery form.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    pub(crate) p: u32,
    /// `1/p` modulo 2^32.
    pub(super) inverse: u32,
    /// `⌊2^64 / p⌋`.
    reciprocal: u64,
    /// 2^32 modulo p: the factor that undoes a Montgomery reduction.
    pub(crate) radix: Factor<u32>,
    pub(super) simd: Simd,
}

/// Applies `$vector` to the whole blocks that two slices share, and `$scalar` to the rest.
macro_rules! zip_update {
    ($self:ident, $values:ident, $other:ident, |$m:ident, $a:ident, $b:ident| $vector:expr, $scalar:expr) => {{
        let len = $values.len().min($other.len());
        let (blocks, tail) = $values[..len].as_chunks_mut::<WIDTH>();
        let (other_blocks, other_tail) = $other[..len].as_chunks::<WIDTH>();
        vectorized!($self, |$m| {
            for (block, other) in blocks.iter_mut().zip(other_blocks) {
                let ($a, $b) = ($m.raw.load(block), $m.raw.load(other));
                *block = $m.raw.store($vector);
            }
        });
        plain::update(tail, other_tail, $scalar);
    }};
}

impl Modulus {
    /// `None` unless p is odd, at least 3 and below 2^31.
    pub(crate) fn new(p: u64, simd: Simd) -> Option<Self> {
        (p % 2 == 1 && (3..1 << 31).contains(&p)).then(|| {
            let radix = (1 << 32) % p;
            Self {
                p: p as u32,
                inverse: integer::inverse_mod_word(p) as u32,
                reciprocal: u64::MAX / p,
                radix: Factor { value: radix as u32, quotient: ((radix << 32) / p) as u32 },
                simd,
            }
        })
    }

    #[inline(always)]
    fn divide(&self, x: u64) -> (u32, u32) {
        let estimate = ((u128::from(x) * u128::from(self.reciprocal)) >> 64) as u32;
        let rest = (x as u32).wrapping_sub(estimate.wrapping_mul(self.p));
        (estimate.wrapping_add((rest >= self.p).into()), rest.min(rest.wrapping_sub(self.p)))
    }

    #[inline(always)]
    pub(crate) fn reduce(&self, x: u64) -> u32 {
        self.divide(x).1
    }

    #[inline(always)]
    pub(crate) fn factor(&self, value: u32) -> Factor<u32> {
        Factor { value, quotient: self.divide(u64::from(value) << 32).0 }
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: u32, b: u32) -> u32 {
        let sum = a.wrapping_add(b);
        sum.min(sum.wrapping_sub(self.p))
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: u32, b: u32) -> u32 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub(crate) fn pow(&self, base: u32, exponent: u32) -> u32 {
        let (mut power, mut square) = (1, base);
        for bit in 0..u32::BITS - exponent.leading_zeros() {
            if exponent >> bit & 1 == 1 {
                power = self.mul(power, square);
            }
            square = self.mul(square, square);
        }
        power
    }

    /// `1/a`, for prime p and non-zero a.
    pub(crate) fn inv(&self, a: u32) -> u32 {
        self.pow(a, self.p - 2)
    }

    pub(crate) fn add_assign(&self, values: &mut [u32], other: &[u32]) {
        zip_update!(self, values, other, |m, a, b| m.add(a, b), |a, b| self.add(a, b));
    }

    pub(crate) fn sub_assign(&self, values: &mut [u32], other: &[u32]) {
        zip_update!(self, values, other, |m, a, b| m.sub(a, b), |a, b| self.sub(a, b));
    }

    pub(crate) fn mul_assign(&self, values: &mut [u32], other: &[u32]) {
        let radix = self.radix;
        zip_update!(
            self,
            values,
            other,
            |m, a, b| m.scale(m.montgomery(m.raw.mul_wide(a, b)), m.splat(radix)),
            |a, b| self.mul(a, b)
        );
    }

    /// `values[i] += factor · other[i]`; `other` need not be reduced.
    pub(crate) fn add_scaled(&self, values: &mut [u32], other: &[u32], factor: Factor<u32>) {
        zip_update!(
            self,
            values,
            other,
            |m, a, b| m.add(a, m.scale(b, m.splat(factor))),
            |a, b| self.add(a, self.mul(b, factor.value))
        );
    }

    /// `values[i] = factor · other[i]`; `other` need not be reduced.
    pub(crate) fn copy_scaled(&self, values: &mut [u32], other: &[u32], factor: Factor<u32>) {
        zip_update!(self, values, other, |m, _a, b| m.scale(b, m.splat(factor)), |_, b| self
            .mul(b, factor.value));
    }

    pub(crate) fn scale(&self, values: &mut [u32], factor: Factor<u32>) {
        let (blocks, tail) = values.as_chunks_mut::<WIDTH>();
        vectorized!(self, |m| {
            for block in blocks {
                *block = m.raw.store(m.scale(m.raw.load(block), m.splat(factor)));
            }
        });
        tail.iter_mut().for_each(|value| *value = self.mul(*value, factor.value));
    }

    pub(crate) fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let len = a.len().min(b.len());
        let (a_blocks, a_tail) = a[..len].as_chunks::<WIDTH>();
        let (b_blocks, b_tail) = b[..len].as_chunks::<WIDTH>();
        let mut total: u64 =
            a_tail.iter().zip(b_tail).map(|(&x, &y)| u64::from(self.mul(x, y))).sum();
        if !a_blocks.is_empty() {
            let lanes = vectorized!(self, |m| {
                let (a_pairs, a_last) = a_blocks.as_chunks::<2>();
                let (b_pairs, b_last) = b_blocks.as_chunks::<2>();
                let zero = &[0; WIDTH];
                let mut sum =
                    m.product(a_last.first().unwrap_or(zero), b_last.first().unwrap_or(zero));
                for ([a0, a1], [b0, b1]) in a_pairs.iter().zip(b_pairs) {
                    sum = m.accumulate(sum, m.raw.add_wide(m.product(a0, b0), m.product(a1, b1)));
                }
                m.raw.store(m.scale(m.montgomery(sum), m.splat(self.radix)))
            });
            total += lanes.iter().map(|&lane| u64::from(lane)).sum::<u64>();
        }
        self.reduce(total)
    }

    /// `row ← (pivot[column]·row − row[column]·pivot) / 2^32`, for a pivot of whole blocks.
    pub(crate) fn eliminate(&self, rows: &mut [u32], stride: usize, pivot: &[u32], column: usize) {
        vectorized!(self, |m| {
            for row in plain::rows_to_eliminate(rows, stride, pivot, column, 0) {
                let row_factor = m.raw.splat(pivot[column]);
                let pivot_factor = m.raw.splat(self.p.wrapping_sub(row[column]));
                for (block, other) in row.as_chunks_mut().0.iter_mut().zip(pivot.as_chunks().0) {
                    let kept = m.raw.mul_wide(m.raw.load(block), row_factor);
                    let cancelled = m.raw.mul_wide(m.raw.load(other), pivot_factor);
                    *block = m.raw.store(m.montgomery(m.raw.add_wide(kept, cancelled)));
                }
            }
        });
    }

    /// `out[i] = Σ_t a[t·stride + i] · b[t·stride + i] / 2^32` over `terms ≥ 1` terms.
    ///
    /// The stride is whole blocks, and `out` is whole pairs of blocks.
    pub(crate) fn pointwise_dot(
        &self,
        out: &mut [u32],
        a: &[u32],
        b: &[u32],
        stride: usize,
        terms: usize,
    ) {
        const GROUP: usize = 2;
        #[inline(always)]
        fn group(blocks: &[Block], start: usize) -> &[Block] {
            &blocks[start..start + GROUP]
        }
        let len = a.len().min(b.len());
        let (a, b, stride) = (a[..len].as_chunks().0, b[..len].as_chunks().0, stride / WIDTH);
        let groups = out.as_chunks_mut::<WIDTH>().0.as_chunks_mut::<GROUP>().0;
        vectorized!(self, |m| {
            for (index, out) in groups.iter_mut().enumerate() {
                let mut at = index * GROUP;
                let mut sums = [m.product(&[0; WIDTH], &[0; WIDTH]); GROUP];
                if terms % 2 == 1 {
                    let (a0, b0) = (group(a, at), group(b, at));
                    for i in 0..GROUP {
                        sums[i] = m.product(&a0[i], &b0[i]);
                    }
                    at += stride;
                }
                for _ in 0..terms / 2 {
                    let (a0, b0) = (group(a, at), group(b, at));
                    let (a1, b1) = (group(a, at + stride), group(b, at + stride));
                    for i in 0..GROUP {
                        let pair =
                            m.raw.add_wide(m.product(&a0[i], &b0[i]), m.product(&a1[i], &b1[i]));
                        sums[i] = m.accumulate(sums[i], pair);
                    }
                    at += 2 * stride;
                }
                for i in 0..GROUP {
                    out[i] = m.raw.store(m.montgomery(sums[i]));
                }
            }
        });
    }
}
