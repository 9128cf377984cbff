//! The number-theoretic transform.
//!
//! A level splits block i, a remainder modulo `X^2h − wᵢ²`, into blocks 2i and 2i + 1, the
//! remainders modulo `X^h − wᵢ` and `X^h + wᵢ`. With the `wᵢ` in bit-reversed order one table serves
//! all levels, and no level reorders memory.

use super::{
    Modulus,
    lanes::{Block, Factor, Lanes, Modular, WIDTH},
    vectorized,
};
use crate::{parallel, plain};

/// The last levels shuffle lanes between two vectors.
pub(crate) const MIN_SIZE: usize = 2 * WIDTH;
/// Sizes up to this stay in the first-level cache and run level by level; larger ones recurse.
const IN_CACHE: usize = 1 << 12;

/// A transform of one power-of-two size, of at least [`MIN_SIZE`].
#[derive(Debug)]
pub(crate) struct Ntt {
    pub(crate) modulus: Modulus,
    forward: Twiddles,
    inverse: Twiddles,
}

#[derive(Debug)]
struct Twiddles {
    values: Vec<u32>,
    quotients: Vec<u32>,
}

impl Twiddles {
    fn new(modulus: &Modulus, root: u32, size: usize) -> Self {
        // The spare block lets a whole vector be loaded from any entry.
        let mut values = vec![1; size / 2 + WIDTH];
        for known in (0..size.ilog2() - 1).map(|level| 1 << level) {
            let step = modulus.factor(modulus.pow(root, (size / (4 * known)) as u32));
            let (low, high) = values.split_at_mut(known);
            modulus.copy_scaled(high, low, step);
        }
        // w·2^32 = quotient·p + remainder, so the remainder fixes the quotient modulo 2^32.
        let mut quotients = vec![0; values.len()];
        modulus.copy_scaled(&mut quotients, &values, modulus.radix);
        quotients.iter_mut().for_each(|x| *x = x.wrapping_neg().wrapping_mul(modulus.inverse));
        Self { values, quotients }
    }

    /// The twiddles of the `WIDTH / RUN` blocks from `first` on, each in `RUN` lanes.
    #[inline(always)]
    fn spread<L: Lanes, const RUN: usize>(&self, m: Modular<L>, first: usize) -> Factor<L::Vector> {
        let values = &self.values[first..first + WIDTH].as_chunks().0[0];
        let quotients = &self.quotients[first..first + WIDTH].as_chunks().0[0];
        Factor { value: m.raw.spread::<RUN>(values), quotient: m.raw.spread::<RUN>(quotients) }
    }

    #[inline(always)]
    fn splat<L: Lanes>(&self, m: Modular<L>, block: usize) -> Factor<L::Vector> {
        m.splat(Factor { value: self.values[block], quotient: self.quotients[block] })
    }

    /// Transforms `data`, which is block `block` of its level.
    fn transform<const FORWARD: bool>(&self, modulus: &Modulus, data: &mut [u32], block: usize) {
        let size = data.len();
        if size <= IN_CACHE {
            let data = data.as_chunks_mut().0;
            return vectorized!(modulus, |m| self.by_levels::<_, FORWARD>(m, data, block));
        }
        let outer_levels = |data: &mut [u32]| {
            let data = data.as_chunks_mut().0;
            vectorized!(modulus, |m| self.two_levels::<_, FORWARD>(m, data, block));
        };
        if FORWARD {
            outer_levels(data);
        }
        parallel::map(size / 4, data.chunks_mut(size / 4).enumerate(), |(i, quarter)| {
            self.transform::<FORWARD>(modulus, quarter, 4 * block + i);
        });
        if !FORWARD {
            outer_levels(data);
        }
    }

    #[inline(always)]
    fn by_levels<L: Lanes, const FORWARD: bool>(
        &self,
        m: Modular<L>,
        data: &mut [Block],
        block: usize,
    ) {
        if let [a, b] = data {
            return self.smallest::<L, FORWARD>(m, [a, b], block);
        }
        let levels = (data.len() / 4).ilog2();
        let (single, doubles) = (levels % 2, levels / 2);
        if !FORWARD {
            self.last_levels::<L, false>(m, data, block << levels);
        } else if single == 1 {
            self.one_level::<L, true>(m, data, block);
        }
        for pass in 0..doubles {
            let depth = single + 2 * if FORWARD { pass } else { doubles - 1 - pass };
            let len = data.len() >> depth;
            for i in 0..1 << depth {
                self.two_levels::<L, FORWARD>(m, &mut data[i * len..][..len], (block << depth) + i);
            }
        }
        if FORWARD {
            self.last_levels::<L, true>(m, data, block << levels);
        } else if single == 1 {
            self.one_level::<L, false>(m, data, block);
        }
    }

    #[inline(always)]
    fn one_level<L: Lanes, const FORWARD: bool>(
        &self,
        m: Modular<L>,
        data: &mut [Block],
        block: usize,
    ) {
        let twiddle = self.splat(m, block);
        let (low, high) = data.split_at_mut(data.len() / 2);
        for (a, b) in low.iter_mut().zip(high) {
            let [x, y] = butterfly::<L, FORWARD>(m, [m.raw.load(a), m.raw.load(b)], twiddle);
            (*a, *b) = (m.raw.store(x), m.raw.store(y));
        }
    }

    #[inline(always)]
    fn tree<L: Lanes>(&self, m: Modular<L>, block: usize) -> [Factor<L::Vector>; 3] {
        [self.splat(m, block), self.splat(m, 2 * block), self.splat(m, 2 * block + 1)]
    }

    #[inline(always)]
    fn two_levels<L: Lanes, const FORWARD: bool>(
        &self,
        m: Modular<L>,
        data: &mut [Block],
        block: usize,
    ) {
        let twiddles = self.tree(m, block);
        let quarter = data.len() / 4;
        let (low, high) = data.split_at_mut(2 * quarter);
        let ((q0, q1), (q2, q3)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
        for (((a, b), c), d) in q0.iter_mut().zip(q1).zip(q2).zip(q3) {
            let x = double_butterfly::<L, FORWARD>(m, load_four(m, [a, b, c, d]), twiddles);
            [*a, *b, *c, *d] = store_four(m, x);
        }
    }

    /// The last six levels of consecutive blocks of four vectors, from block `first` on.
    #[inline(always)]
    fn last_levels<L: Lanes, const FORWARD: bool>(
        &self,
        m: Modular<L>,
        data: &mut [Block],
        first: usize,
    ) {
        for (block, group) in (first..).zip(data.as_chunks_mut::<4>().0) {
            let mut x = load_four(m, group.each_ref());
            if FORWARD {
                x = double_butterfly::<L, true>(m, x, self.tree(m, block));
            }
            self.within_vectors::<L, FORWARD>(m, x.as_chunks_mut().0, 2 * block);
            if !FORWARD {
                x = double_butterfly::<L, false>(m, x, self.tree(m, block));
            }
            *group = store_four(m, x);
        }
    }

    /// All levels of a block of two vectors.
    #[inline(always)]
    fn smallest<L: Lanes, const FORWARD: bool>(
        &self,
        m: Modular<L>,
        [a, b]: [&mut Block; 2],
        block: usize,
    ) {
        let mut x = [m.raw.load(a), m.raw.load(b)];
        if FORWARD {
            x = butterfly::<L, true>(m, x, self.splat(m, block));
        }
        self.within_vectors::<L, FORWARD>(m, std::slice::from_mut(&mut x), block);
        if !FORWARD {
            x = butterfly::<L, false>(m, x, self.splat(m, block));
        }
        (*a, *b) = (m.raw.store(x[0]), m.raw.store(x[1]));
    }

    /// The four levels inside vectors, on pairs of vectors that are blocks `first, …` of their level.
    #[inline(always)]
    fn within_vectors<L: Lanes, const FORWARD: bool>(
        &self,
        m: Modular<L>,
        pairs: &mut [[L::Vector; 2]],
        first: usize,
    ) {
        if FORWARD {
            self.lane_level::<L, true, 8>(m, pairs, first);
            self.lane_level::<L, true, 4>(m, pairs, first);
            self.lane_level::<L, true, 2>(m, pairs, first);
            self.lane_level::<L, true, 1>(m, pairs, first);
        } else {
            self.lane_level::<L, false, 1>(m, pairs, first);
            self.lane_level::<L, false, 2>(m, pairs, first);
            self.lane_level::<L, false, 4>(m, pairs, first);
            self.lane_level::<L, false, 8>(m, pairs, first);
        }
    }

    /// The level whose butterflies join values `RUN` apart. The lanes stay interleaved afterwards.
    #[inline(always)]
    fn lane_level<L: Lanes, const FORWARD: bool, const RUN: usize>(
        &self,
        m: Modular<L>,
        pairs: &mut [[L::Vector; 2]],
        first: usize,
    ) {
        for (index, pair) in pairs.iter_mut().enumerate() {
            let twiddle = self.spread::<L, RUN>(m, (first + index) * (WIDTH / RUN));
            *pair = if FORWARD {
                butterfly::<L, true>(m, m.raw.interleave::<RUN>(pair[0], pair[1]), twiddle)
            } else {
                let [a, b] = butterfly::<L, false>(m, *pair, twiddle);
                m.raw.interleave::<RUN>(a, b)
            };
        }
    }
}

#[inline(always)]
fn load_four<L: Lanes>(m: Modular<L>, [a, b, c, d]: [&Block; 4]) -> [L::Vector; 4] {
    [m.raw.load(a), m.raw.load(b), m.raw.load(c), m.raw.load(d)]
}

#[inline(always)]
fn store_four<L: Lanes>(m: Modular<L>, [a, b, c, d]: [L::Vector; 4]) -> [Block; 4] {
    [m.raw.store(a), m.raw.store(b), m.raw.store(c), m.raw.store(d)]
}

#[inline(always)]
fn butterfly<L: Lanes, const FORWARD: bool>(
    m: Modular<L>,
    [a, b]: [L::Vector; 2],
    twiddle: Factor<L::Vector>,
) -> [L::Vector; 2] {
    if FORWARD {
        let b = m.scale(b, twiddle);
        [m.add(a, b), m.sub(a, b)]
    } else {
        [m.add(a, b), m.scale(m.sub_unreduced(a, b), twiddle)]
    }
}

#[inline(always)]
fn double_butterfly<L: Lanes, const FORWARD: bool>(
    m: Modular<L>,
    [a, b, c, d]: [L::Vector; 4],
    [outer, left, right]: [Factor<L::Vector>; 3],
) -> [L::Vector; 4] {
    if FORWARD {
        let [a, c] = butterfly::<L, true>(m, [a, c], outer);
        // These two are multiplied next, which reduces them.
        let d = m.scale(d, outer);
        let [a, b_out] = butterfly::<L, true>(m, [a, m.raw.add(b, d)], left);
        let [c, d_out] = butterfly::<L, true>(m, [c, m.sub_unreduced(b, d)], right);
        [a, b_out, c, d_out]
    } else {
        let [a, b] = butterfly::<L, false>(m, [a, b], left);
        let [c, d] = butterfly::<L, false>(m, [c, d], right);
        let [a, c] = butterfly::<L, false>(m, [a, c], outer);
        let [b, d] = butterfly::<L, false>(m, [b, d], outer);
        [a, b, c, d]
    }
}

impl Ntt {
    /// `None` unless the prime modulus has a root of unity of order `size`.
    pub(crate) fn new(modulus: Modulus, size: usize) -> Option<Self> {
        let units = modulus.p - 1;
        let cofactor =
            units / u32::try_from(size).ok().filter(|&size| units.is_multiple_of(size))?;
        let non_square = (2..modulus.p).find(|&x| modulus.pow(x, units / 2) != 1)?;
        let root = modulus.pow(non_square, cofactor);
        let forward = Twiddles::new(&modulus, root, size);
        Some(Self { modulus, forward, inverse: Twiddles::new(&modulus, modulus.inv(root), size) })
    }

    /// Evaluates the polynomial `data[..len]` at all roots of unity, in an order of its own.
    pub(crate) fn forward(&self, data: &mut [u32], len: usize) {
        // The levels above the polynomial's own size would only copy it.
        let part = len.next_power_of_two().max(MIN_SIZE);
        data[len..part].fill(0);
        for start in (part..data.len()).step_by(part) {
            data.copy_within(..part, start);
        }
        for (block, part) in data.chunks_exact_mut(part).enumerate() {
            self.forward.transform::<true>(&self.modulus, part, block);
        }
    }

    /// Undoes [`forward`](Self::forward), but for a factor of the size.
    pub(crate) fn inverse(&self, data: &mut [u32]) {
        self.inverse.transform::<false>(&self.modulus, data, 0);
    }

    /// `2^32 / size`: what a pointwise product and an inverse transform leave to be multiplied in.
    pub(crate) fn correction(&self, size: usize) -> u32 {
        self.modulus.mul(self.modulus.radix.value, self.modulus.inv(size as u32))
    }

    /// The transform in natural order, at the powers of a root of order `values.len()`.
    pub(crate) fn dft(modulus: &Modulus, values: &mut [u32], root: u32) {
        const TILE: usize = MIN_SIZE;
        let size = values.len();
        let mut scrambled = values.to_vec();
        Twiddles::new(modulus, root, size).transform::<true>(modulus, &mut scrambled, 0);
        // Each tile holds its even outputs, then its odd ones. Visiting tiles in the order of their
        // destinations keeps the writes in a few sequential streams.
        let tiles = size / TILE;
        let targets: [usize; TILE] = std::array::from_fn(|lane| {
            plain::bit_reverse(2 * (lane % WIDTH) + lane / WIDTH, TILE) * tiles
        });
        let sources = scrambled.as_chunks::<TILE>().0;
        for first in (0..tiles).step_by(TILE) {
            let count = TILE.min(tiles);
            let square: [[u32; TILE]; TILE] =
                std::array::from_fn(|i| sources[plain::bit_reverse(first + i % count, tiles)]);
            for (lane, target) in targets.iter().enumerate() {
                plain::update(
                    &mut values[target + first..][..count],
                    &square.map(|tile| tile[lane]),
                    |_, x| x,
                );
            }
        }
    }
}
