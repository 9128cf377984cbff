//! Odd primes of up to 256 bits.
//!
//! Elements are the integers below p. With `R = 2^256`, a Montgomery product gives `a·b/R`, so a
//! factor that is used more than once is *lifted* to `a·R` first.

use std::{hint::select_unpredictable, sync::Arc};

use bytemuck::{cast_slice, cast_slice_mut};
use frs_ntt::{Combiner, Product, Window};
use num_bigint::BigUint;

use super::Limbs;
use crate::{Backend, Convolution, FieldSpec, FiniteField, Simd, convolution, integer, plain};

type Words = [u64; 4];

/// A shorter slice does not repay the tables of the vector kernel.
const MIN_VECTOR_LEN: usize = 16;

#[derive(Clone, Debug)]
pub(super) struct Montgomery {
    spec: FieldSpec,
    p: Words,
    /// `−1/p` modulo 2^64.
    minus_inverse: u64,
    /// R, R² and R³ modulo p.
    radix_powers: [Words; 3],
    /// The words that p takes.
    width: usize,
    vectors: Option<Vectors>,
}

#[derive(Clone, Debug)]
struct Vectors {
    kernel: Arc<dyn Combiner>,
    /// The kernel's own radix modulo p, and that times R.
    radix: [Words; 2],
}

impl Vectors {
    /// [`Combiner::combine`] on elements.
    fn combine(&self, values: &mut [Limbs<4>], scale: Words, other: Option<(&[Limbs<4>], Words)>) {
        let other = other.map(|(other, factor)| (cast_slice(other), factor));
        self.kernel.combine(cast_slice_mut(values), scale, other);
    }
}

/// `a·b + c + d` as its low and high word. It cannot overflow.
#[inline(always)]
fn mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let sum = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
    (sum as u64, (sum >> 64) as u64)
}

#[inline(always)]
fn overflowing_add<const N: usize>(mut a: [u64; N], b: [u64; N]) -> ([u64; N], bool) {
    let mut carry = false;
    for (a, b) in a.iter_mut().zip(b) {
        let (sum, first) = a.overflowing_add(b);
        let (sum, second) = sum.overflowing_add(carry.into());
        (*a, carry) = (sum, first | second);
    }
    (a, carry)
}

#[inline(always)]
fn overflowing_sub(mut a: Words, b: Words) -> (Words, bool) {
    let mut borrow = false;
    for (a, b) in a.iter_mut().zip(b) {
        let (difference, first) = a.overflowing_sub(b);
        let (difference, second) = difference.overflowing_sub(borrow.into());
        (*a, borrow) = (difference, first | second);
    }
    (a, borrow)
}

#[inline(always)]
fn full_product(a: Words, b: Words) -> [u64; 8] {
    let mut product = [0; 8];
    for i in 0..4 {
        let mut carry = 0;
        for j in 0..4 {
            (product[i + j], carry) = mul_add(a[i], b[j], product[i + j], carry);
        }
        product[i + 4] = carry;
    }
    product
}

impl Montgomery {
    pub(super) fn new(field: &FiniteField, simd: Simd) -> Self {
        let prime = field.characteristic();
        let p = Limbs::from_integer(prime).0;
        let two_to = |bits: u32| Limbs::from_integer(&((BigUint::from(1u32) << bits) % prime)).0;
        let vectors = frs_ntt::combiner(prime, simd).map(|kernel| Vectors {
            radix: [kernel.radix_bits(), kernel.radix_bits() + 256].map(two_to),
            kernel,
        });
        Self {
            spec: field.spec(simd),
            p,
            minus_inverse: integer::inverse_mod_word(p[0]).wrapping_neg(),
            radix_powers: [256, 512, 768].map(two_to),
            width: prime.bits().div_ceil(64) as usize,
            vectors,
        }
    }

    /// Reduces `low + carry·R`, which is below 2p.
    #[inline(always)]
    fn below_p(&self, (low, carry): (Words, bool)) -> Words {
        let (difference, borrow) = overflowing_sub(low, self.p);
        std::array::from_fn(|i| select_unpredictable(borrow & !carry, low[i], difference[i]))
    }

    /// `a·b/R`, if one factor is below p.
    #[inline(always)]
    fn product(&self, a: Words, b: Words) -> Words {
        self.reduce(full_product(a, b))
    }

    /// `(a·x + b·y)/R`, for numbers below p.
    #[inline(always)]
    fn two_products(&self, [a, x]: [Words; 2], [b, y]: [Words; 2]) -> Words {
        let (mut sum, carry) = overflowing_add(full_product(a, x), full_product(b, y));
        let high = self.below_p(([sum[4], sum[5], sum[6], sum[7]], carry));
        sum[4..].copy_from_slice(&high);
        self.reduce(sum)
    }

    /// `sum/R`, for a sum below `p·R`.
    #[inline(always)]
    fn reduce(&self, mut sum: [u64; 8]) -> Words {
        // Each round adds the multiple of p that clears one word. The sum ends below 2p·R.
        let mut overflow = 0;
        for i in 0..4 {
            let (multiple, mut carry) = (sum[i].wrapping_mul(self.minus_inverse), 0);
            for j in 0..4 {
                (sum[i + j], carry) = mul_add(multiple, self.p[j], sum[i + j], carry);
            }
            (sum[i + 4], overflow) = mul_add(1, carry, sum[i + 4], overflow);
        }
        self.below_p(([sum[4], sum[5], sum[6], sum[7]], overflow != 0))
    }

    /// [`product`](Self::product) outside the hot loops.
    #[inline(never)]
    fn product_once(&self, a: Words, b: Words) -> Words {
        self.product(a, b)
    }

    fn vectors_for(&self, len: usize) -> Option<&Vectors> {
        self.vectors.as_ref().filter(|_| len >= MIN_VECTOR_LEN)
    }

    fn lift(&self, a: Limbs<4>) -> Words {
        self.product_once(a.0, self.radix_powers[1])
    }
}

impl Backend for Montgomery {
    type Elem = Limbs<4>;

    fn spec(&self) -> &FieldSpec {
        &self.spec
    }

    #[inline]
    fn add(&self, a: Limbs<4>, b: Limbs<4>) -> Limbs<4> {
        Limbs(self.below_p(overflowing_add(a.0, b.0)))
    }

    #[inline]
    fn sub(&self, a: Limbs<4>, b: Limbs<4>) -> Limbs<4> {
        let (difference, borrow) = overflowing_sub(a.0, b.0);
        Limbs(overflowing_add(difference, self.p.map(|p| select_unpredictable(borrow, p, 0))).0)
    }

    fn mul(&self, a: Limbs<4>, b: Limbs<4>) -> Limbs<4> {
        Limbs(self.product_once(a.0, self.lift(b)))
    }

    fn residue(&self, value: u64) -> Limbs<4> {
        Limbs::from_word(if self.width == 1 { value % self.p[0] } else { value })
    }

    #[inline]
    fn write_limbs(&self, a: Limbs<4>, limbs: &mut [u64]) {
        match <&mut Words>::try_from(&mut *limbs) {
            Ok(all) => *all = a.0,
            Err(_) => plain::update(limbs, &a.0, |_, word| word),
        }
    }

    #[inline]
    fn read_limbs(&self, limbs: &[u64]) -> Option<Limbs<4>> {
        Some(Limbs::from_words(limbs)).filter(|&a| limbs.len() == self.width && self.contains(a))
    }

    #[inline]
    fn contains(&self, a: Limbs<4>) -> bool {
        overflowing_sub(a.0, self.p).1
    }

    fn inv(&self, a: Limbs<4>) -> Option<Limbs<4>> {
        let (exponent, lifted) = (overflowing_sub(self.p, [2, 0, 0, 0]).0, self.lift(a));
        let mut power = self.radix_powers[0];
        for bit in (0..64 * self.width).rev() {
            power = self.product_once(power, power);
            if (exponent[bit / 64] >> (bit % 64)) & 1 == 1 {
                power = self.product_once(power, lifted);
            }
        }
        (a != Limbs::ZERO).then(|| Limbs(self.product_once(power, Limbs::ONE.0)))
    }

    fn to_integer(&self, a: Limbs<4>) -> BigUint {
        a.to_integer()
    }

    fn element(&self, value: &BigUint) -> Option<Limbs<4>> {
        (value < self.spec.characteristic()).then(|| Limbs::from_integer(value))
    }

    fn scale(&self, values: &mut [Limbs<4>], factor: Limbs<4>) {
        if let Some(vectors) = self.vectors_for(values.len()) {
            return vectors.combine(values, self.product_once(factor.0, vectors.radix[1]), None);
        }
        let factor = self.lift(factor);
        values.iter_mut().for_each(|value| value.0 = self.product(value.0, factor));
    }

    fn add_scaled(&self, values: &mut [Limbs<4>], other: &[Limbs<4>], factor: Limbs<4>) {
        let len = values.len().min(other.len());
        if let Some(vectors) = self.vectors_for(len) {
            let factor = self.product_once(factor.0, vectors.radix[1]);
            return vectors.combine(&mut values[..len], vectors.radix[0], Some((other, factor)));
        }
        let factor = self.lift(factor);
        for (value, x) in values.iter_mut().zip(other) {
            *value = self.add(*value, Limbs(self.product(x.0, factor)));
        }
    }

    fn dot(&self, a: &[Limbs<4>], b: &[Limbs<4>]) -> Limbs<4> {
        let (mut sum, mut carries) = ([0; 8], 0);
        for (a, b) in a.iter().zip(b) {
            let carry;
            (sum, carry) = overflowing_add(sum, full_product(a.0, b.0));
            carries += u64::from(carry);
        }
        // The sum's three digits to the base R, each times its power of R.
        let digits = [&sum[..4], &sum[4..], &[carries]].map(Limbs::from_words);
        let terms = digits.iter().zip(self.radix_powers).map(|(x, r)| self.product_once(x.0, r));
        terms.fold(Limbs::ZERO, |total, term| self.add(total, Limbs(term)))
    }

    /// `lead·row − row[column]·pivot`, over whichever radix: no division, and nothing to lift.
    fn eliminate(&self, rows: &mut [Limbs<4>], stride: usize, pivot: &[Limbs<4>], column: usize) {
        for row in plain::rows_to_eliminate(rows, stride, pivot, column, Limbs::ZERO) {
            let (lead, factor) = (pivot[column].0, self.neg(row[column]).0);
            // Callers pad their rows with zeros, which cost as much as any other value.
            let is_used = |&index: &usize| row[index] != Limbs::ZERO || pivot[index] != Limbs::ZERO;
            let first = (0..column).find(is_used).unwrap_or(column);
            let last = (column..pivot.len()).rfind(is_used).unwrap_or(column);
            let (row, pivot) = (&mut row[first..=last], &pivot[first..=last]);
            match self.vectors_for(pivot.len()) {
                Some(vectors) => vectors.combine(row, lead, Some((pivot, factor))),
                None => plain::update(row, pivot, |a, b| {
                    Limbs(self.two_products([a.0, lead], [b.0, factor]))
                }),
            }
        }
    }

    fn dft(&self, values: &mut [Limbs<4>], root: Limbs<4>) -> bool {
        let lift = |twiddles: &mut [Limbs<4>]| self.scale(twiddles, Limbs(self.radix_powers[0]));
        plain::dft_by(self, values, root, lift, |a, twiddle| Limbs(self.product(a.0, twiddle.0)))
    }

    /// If p takes all four words, the elements are the limbs of the product as they lie.
    fn convolve(&self, job: Convolution<'_, Limbs<4>>) {
        if self.width < 4 {
            return convolution::by_coordinates(self, job);
        }
        job.run_or_schoolbook(self, |job| {
            let (size, inner, recall) = (job.size(), job.inner(), job.recall());
            let [left, right] = [job.left(), job.right()]
                .map(|matrix| matrix.iter().map(|&entry| cast_slice(entry)).collect::<Vec<_>>());
            let windows = job.into_windows().into_iter();
            let windows = windows
                .map(|Window { start, values }| Window { start, values: cast_slice_mut(values) });
            let job = Product::of_limbs(self.width, size, inner, &left, &right, windows.collect())?;
            self.spec.convolver().wide(job.with_recall(recall))
        });
    }
}
