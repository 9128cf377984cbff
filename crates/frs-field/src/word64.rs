//! The backend for any prime below 2^64.

use std::hint::select_unpredictable;

use frs_ntt::{Goldilocks, Prime, RowKernels, WIDTH};

use crate::{Backend, Convolution, FieldError, FieldSpec, Simd, integer, plain};

/// Arithmetic modulo any prime below 2^64. Elements are the integers below the prime.
///
/// Polynomial products run on vector instructions: directly for Goldilocks, and modulo several
/// 31-bit primes otherwise. For an odd prime below 2^31,
/// [`Word32`](crate::Word32) is faster.
#[derive(Clone, Debug)]
pub struct Word64 {
    spec: FieldSpec,
    p: u64,
    /// `1/p` modulo 2^64.
    inverse: u64,
    /// 2^128 modulo p.
    radix_squared: u64,
    goldilocks: Option<Goldilocks>,
}

impl Word64 {
    /// The backend for this prime, on the fastest instructions that the processor has.
    ///
    /// # Errors
    /// [`FieldError::NotPrime`].
    pub fn new(prime: u64) -> Result<Self, FieldError> {
        let spec = FieldSpec::new(prime.into(), 1)?;
        let (inverse, radix_squared) =
            (integer::inverse_mod_word(prime), integer::pow_mod(2, 128, prime));
        Ok(Self {
            spec,
            p: prime,
            inverse,
            radix_squared,
            goldilocks: Goldilocks::new(prime, Simd::detect()),
        })
    }

    /// The same backend on the given instructions.
    #[must_use]
    pub fn with_simd(self, simd: Simd) -> Self {
        Self { spec: self.spec.with_simd(simd), goldilocks: Goldilocks::new(self.p, simd), ..self }
    }

    /// `x / 2^64`, for x below `p·2^64`. Modulo 2, where 2^64 is no unit, the radix is 1 instead.
    #[inline(always)]
    fn montgomery(&self, x: u128) -> u64 {
        if self.p == 2 {
            return x as u64 & 1;
        }
        let multiple = wide((x as u64).wrapping_mul(self.inverse), self.p);
        self.sub((x >> 64) as u64, (multiple >> 64) as u64)
    }

    /// `a · 2^64`: the factor to use so that one reduction gives the product by `a`.
    #[inline(always)]
    fn lift(&self, a: u64) -> u64 {
        if self.p == 2 { a & 1 } else { self.montgomery(wide(a, self.radix_squared)) }
    }
}

#[inline(always)]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl Backend for Word64 {
    type Elem = u64;

    fn spec(&self) -> &FieldSpec {
        &self.spec
    }

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p.wrapping_sub(b))
    }

    #[inline]
    fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        select_unpredictable(borrow, difference.wrapping_add(self.p), difference)
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.montgomery(wide(a, self.lift(b)))
    }

    #[inline]
    fn residue(&self, value: u64) -> u64 {
        if value < self.p { value } else { value % self.p }
    }

    #[inline]
    fn write_limbs(&self, a: u64, limbs: &mut [u64]) {
        limbs.fill(a);
    }

    #[inline]
    fn read_limbs(&self, limbs: &[u64]) -> Option<u64> {
        limbs.first().copied().filter(|&value| limbs.len() == 1 && value < self.p)
    }

    #[inline]
    fn contains(&self, a: u64) -> bool {
        a < self.p
    }

    fn pow(&self, a: u64, exponent: u64) -> u64 {
        let (mut power, mut square) = (1, self.lift(a));
        for bit in 0..u64::BITS - exponent.leading_zeros() {
            if exponent >> bit & 1 == 1 {
                power = self.montgomery(wide(power, square));
            }
            square = self.montgomery(wide(square, square));
        }
        power
    }

    fn inv(&self, a: u64) -> Option<u64> {
        (a != 0).then(|| self.pow(a, self.p - 2))
    }

    fn mul_assign(&self, values: &mut [u64], other: &[u64]) {
        match &self.goldilocks {
            Some(vectors) => vectors.mul_assign(values, other),
            None => plain::mul_assign(self, values, other),
        }
    }

    fn scale(&self, values: &mut [u64], factor: u64) {
        if let Some(vectors) = &self.goldilocks {
            return vectors.scale(values, vectors.factor(factor));
        }
        let factor = self.lift(factor);
        values.iter_mut().for_each(|value| *value = self.montgomery(wide(*value, factor)));
    }

    fn add_scaled(&self, values: &mut [u64], other: &[u64], factor: u64) {
        if let Some(vectors) = &self.goldilocks {
            return vectors.add_scaled(values, other, vectors.factor(factor));
        }
        let factor = self.lift(self.neg(factor));
        plain::update(values, other, |a, b| self.sub(a, self.montgomery(wide(b, factor))));
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        if let Some(prime) = &self.goldilocks {
            return prime.dot(a, b);
        }
        let (mut sum, mut carries) = (0u128, 0u64);
        for (&x, &y) in a.iter().zip(b) {
            let carry;
            (sum, carry) = sum.overflowing_add(wide(x, y));
            carries += u64::from(carry);
        }
        if self.p == 2 {
            return self.montgomery(sum);
        }
        let high = self.add(self.lift(carries), self.residue((sum >> 64) as u64));
        self.add(self.lift(high), self.residue(sum as u64))
    }

    fn eliminate(&self, rows: &mut [u64], stride: usize, pivot: &[u64], column: usize) {
        match self.goldilocks.filter(|_| pivot.len().is_multiple_of(WIDTH)) {
            Some(vectors) => vectors.eliminate(rows, stride, pivot, column),
            None => plain::eliminate(self, rows, stride, pivot, column),
        }
    }

    fn row_kernels(&self) -> Option<&dyn RowKernels<u64>> {
        Some(self.goldilocks.as_ref()?)
    }

    fn dft(&self, values: &mut [u64], root: u64) -> bool {
        self.goldilocks.is_some_and(|vectors| vectors.dft(values, root))
            || plain::dft(self, values, root)
    }

    fn convolve(&self, convolution: Convolution<'_, u64>) {
        convolution.run_or_schoolbook(self, |job| self.spec.convolver().wide(job));
    }
}
