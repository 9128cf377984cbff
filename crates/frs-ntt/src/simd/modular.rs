//! Vectors modulo an odd prime below 2^31: Shoup's product by constants, Montgomery's otherwise.

use super::{
    Modulus, Rows,
    lanes::{Block, Lanes, PREFETCH_LINES, WIDTH, unrolled},
    prime::{Arithmetic, Dots, Strided, block_at},
};

/// A constant factor with its Shoup quotient `⌊value·2^32 / p⌋`.
#[derive(Clone, Copy, Debug)]
pub struct Factor<T> {
    pub(super) value: T,
    pub(super) quotient: T,
}

impl Factor<Vec<u32>> {
    /// Some entries of a table. Indices within a constant length need no further checks.
    #[inline(always)]
    pub(super) fn window(&self, first: usize, len: usize) -> Factor<&[u32]> {
        let quotient = &self.quotient[..self.value.len()];
        Factor { value: &self.value[first..first + len], quotient: &quotient[first..first + len] }
    }
}

/// Arithmetic modulo p on vectors whose lanes are below p, unless a method says otherwise.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "no other crate can name it")]
pub struct Modular<L: Lanes> {
    pub(super) raw: L,
    p: L::Vector,
    p_inverse: L::Vector,
    radix: Factor<u32>,
}

impl<L: Lanes> Modular<L> {
    #[inline(always)]
    pub(super) fn new(raw: L, modulus: &Modulus) -> Self {
        Self {
            raw,
            p: raw.splat(modulus.p),
            p_inverse: raw.splat(modulus.inverse),
            radix: modulus.radix,
        }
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

    /// Adds at most two products to a sum below `p·2^32`, and keeps it there. They are below
    /// `2p² < p·2^32` together, so the total is below `2p·2^32 < 2^64` and one fold is enough.
    #[inline(always)]
    pub(super) fn accumulate(self, sum: L::Wide, products: L::Wide) -> L::Wide {
        self.raw.fold(self.raw.add_wide(sum, products), self.p)
    }

    /// `sum / 2^32`, for a sum below `p·2^32`. The multiple of p has the same low half and the same
    /// bound, so the difference of the high halves is exact and between −p and p.
    #[inline(always)]
    pub(super) fn montgomery(self, sum: L::Wide) -> L::Vector {
        let multiple = self.raw.matching_multiple(sum, self.p_inverse, self.p);
        self.lift(self.raw.sub_high(sum, multiple))
    }

    /// `(first + Σ product(t)) / 2^32` over `terms` further terms, for B blocks in each of R rows. Both
    /// functions are told the row and the block.
    #[inline(always)]
    fn sums_of_products<const R: usize, const B: usize>(
        self,
        first: impl Fn(usize, usize) -> L::Wide,
        terms: usize,
        product: impl Fn(usize, usize, usize) -> L::Wide,
    ) -> [[Block; B]; R] {
        let raw = self.raw;
        let mut sums = unrolled!(R, |r| unrolled!(B, |b| first(r, b)));
        if terms % 2 == 1 {
            sums = unrolled!(R, |r| unrolled!(B, |b| raw
                .add_wide(sums[r][b], product(terms - 1, r, b))));
        }
        for pair in 0..terms / 2 {
            sums = unrolled!(R, |r| unrolled!(B, |b| {
                let two = raw.add_wide(product(2 * pair, r, b), product(2 * pair + 1, r, b));
                self.accumulate(sums[r][b], two)
            }));
        }
        unrolled!(R, |r| unrolled!(B, |b| raw.store(self.montgomery(sums[r][b]))))
    }

    #[inline(always)]
    fn product(self, a: &Block, b: &Block) -> L::Wide {
        self.raw.mul_wide(self.raw.load(a), self.raw.load(b))
    }

    /// The same where a is from one of more streams than the processor follows by itself.
    #[inline(always)]
    fn streamed_product(self, a: &Block, b: &Block) -> L::Wide {
        self.raw.prefetch(a, PREFETCH_LINES);
        self.product(a, b)
    }

    /// [`Arithmetic::mix`] for B blocks from block `at` on.
    #[inline(always)]
    fn mix_blocks<const R: usize, const B: usize>(
        self,
        (out, own): (&mut [Block], u32),
        (rows, factors): (&[Block], [&[u32]; R]),
        (at, stride): (usize, usize),
    ) {
        let raw = self.raw;
        let sums = self.sums_of_products::<R, B>(
            #[inline(always)]
            |r, b| raw.mul_wide(raw.load(&out[at + r * stride + b]), raw.splat(own)),
            factors[0].len(),
            #[inline(always)]
            |row, r, b| {
                let start = at + row * stride;
                raw.mul_wide(raw.load(&rows[start..start + B][b]), raw.splat(factors[r][row]))
            },
        );
        unrolled!(R, |r| out[at + r * stride..][..B].copy_from_slice(&sums[r]));
    }

    /// `Σ a[t]·b[t] / 2^32` in each lane.
    #[inline(always)]
    pub(super) fn dot(self, a: &[Block], b: &[Block]) -> L::Vector {
        let ((a_pairs, a_last), (b_pairs, b_last)) = (a.as_chunks::<2>(), b.as_chunks::<2>());
        let zero = &[0; WIDTH];
        let mut sum = self.product(a_last.first().unwrap_or(zero), b_last.first().unwrap_or(zero));
        for ([a0, a1], [b0, b1]) in a_pairs.iter().zip(b_pairs) {
            sum =
                self.accumulate(sum, self.raw.add_wide(self.product(a0, b0), self.product(a1, b1)));
        }
        self.montgomery(sum)
    }
}

impl<L: Lanes> Arithmetic<Modulus> for Modular<L> {
    const ABREAST: usize = L::ABREAST;
    type Vector = L::Vector;
    type Factors = Factor<L::Vector>;

    #[inline(always)]
    fn load(self, block: &Block) -> L::Vector {
        self.raw.load(block)
    }

    #[inline(always)]
    fn store(self, a: L::Vector) -> Block {
        self.raw.store(a)
    }

    #[inline(always)]
    fn interleave<const RUN: usize>(self, a: L::Vector, b: L::Vector) -> [L::Vector; 2] {
        self.raw.interleave::<RUN>(a, b)
    }

    #[inline(always)]
    fn splat(self, factor: Factor<u32>) -> Factor<L::Vector> {
        Factor { value: self.raw.splat(factor.value), quotient: self.raw.splat(factor.quotient) }
    }

    #[inline(always)]
    fn splat_entries<const N: usize>(
        self,
        table: &Factor<Vec<u32>>,
        first: usize,
        offsets: [usize; N],
    ) -> [Self::Factors; N] {
        let Factor { value, quotient } = table.window(first, N);
        unrolled!(N, |i| {
            self.splat(Factor { value: value[offsets[i]], quotient: quotient[offsets[i]] })
        })
    }

    #[inline(always)]
    fn spread<const RUN: usize, const N: usize>(
        self,
        table: &Factor<Vec<u32>>,
        first: usize,
        offsets: [usize; N],
    ) -> [Self::Factors; N] {
        let Factor { value, quotient } = table.window(first * (WIDTH / RUN), N * WIDTH);
        unrolled!(N, |i| Factor {
            value: self.raw.spread::<RUN>(block_at(value, offsets[i] * (WIDTH / RUN))),
            quotient: self.raw.spread::<RUN>(block_at(quotient, offsets[i] * (WIDTH / RUN))),
        })
    }

    #[inline(always)]
    fn add(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.reduce(self.raw.add(a, b))
    }

    #[inline(always)]
    fn sub(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lift(self.raw.sub(a, b))
    }

    #[inline(always)]
    fn scale(self, a: L::Vector, factor: Factor<L::Vector>) -> L::Vector {
        self.scale_abreast([a], [factor])[0]
    }

    #[inline(always)]
    fn scale_abreast<const N: usize>(
        self,
        a: [L::Vector; N],
        factors: [Factor<L::Vector>; N],
    ) -> [L::Vector; N] {
        let raw = self.raw;
        let estimates = unrolled!(N, |i| raw.mul_wide(a[i], factors[i].quotient));
        // For any 32-bit a, this is short of `⌊a·value/p⌋` by 0 or 1. So the rest is below 2p < 2^32.
        let quotients = unrolled!(N, |i| raw.high(estimates[i]));
        let products = unrolled!(N, |i| raw.mul_low(a[i], factors[i].value));
        let multiples = unrolled!(N, |i| raw.mul_low(quotients[i], self.p));
        unrolled!(N, |i| self.reduce(raw.sub(products[i], multiples[i])))
    }

    #[inline(always)]
    fn sub_unreduced(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.raw.add(self.raw.sub(a, b), self.p)
    }

    #[inline(always)]
    fn add_unreduced(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.raw.add(a, b)
    }

    #[inline(always)]
    fn mul(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.scale(self.montgomery(self.raw.mul_wide(a, b)), self.splat(self.radix))
    }

    #[inline(always)]
    fn pointwise_dots<const R: usize>(
        self,
        out: &mut [u32],
        shape: Dots,
        [left, right]: [Strided<'_, u32>; 2],
    ) {
        const PAIR: usize = 2 * WIDTH;
        let (left_stride, right_stride) = (left.stride / PAIR, right.stride / PAIR);
        let (down, out_stride) = (shape.down / PAIR, shape.out.stride / PAIR);
        let left: &[[Block; 2]] = left.words.as_chunks().0.as_chunks().0;
        let right: &[[Block; 2]] = right.words.as_chunks().0.as_chunks().0;
        let out: &mut [[Block; 2]] = out.as_chunks_mut().0.as_chunks_mut().0;
        // With one length for all rows, one check of an index serves them all.
        let len = left.len() - (R - 1) * down;
        let left = unrolled!(R, |r| &left[r * down..][..len]);
        for at in 0..shape.out.len / PAIR {
            let sums = self.sums_of_products::<R, 2>(
                #[inline(always)]
                |r, b| self.streamed_product(&left[r][at][b], &right[at][b]),
                shape.terms - 1,
                #[inline(always)]
                |term, r, b| {
                    let x = &left[r][at + (term + 1) * left_stride];
                    self.streamed_product(&x[b], &right[at + (term + 1) * right_stride][b])
                },
            );
            unrolled!(R, |r| {
                out[at + r * out_stride] = sums[r];
            });
        }
    }

    #[inline(always)]
    fn mix<const R: usize>(
        self,
        out: &mut [u32],
        own: u32,
        rows: &[u32],
        factors: &[u32],
        Rows { count, len, stride }: Rows,
    ) {
        let (out, rows) = (out.as_chunks_mut().0, rows.as_chunks().0);
        let (len, stride) = (len / WIDTH, stride / WIDTH);
        let factors = unrolled!(R, |r| &factors[r * count..][..count]);
        for pair in 0..len / 2 {
            self.mix_blocks::<R, 2>((out, own), (rows, factors), (2 * pair, stride));
        }
        if len % 2 == 1 {
            self.mix_blocks::<R, 1>((out, own), (rows, factors), (len - 1, stride));
        }
    }

    #[inline(always)]
    fn combine(self, out: &mut [Block], other: &[Block], [x, y]: [u32; 2]) {
        let (raw, x, y) = (self.raw, self.raw.splat(x), self.raw.splat(y));
        for (a, b) in out.iter_mut().zip(other) {
            let sum = raw.add_wide(raw.mul_wide(raw.load(a), x), raw.mul_wide(raw.load(b), y));
            *a = raw.store(self.montgomery(sum));
        }
    }
}
