//! The kernels as plain loops, for processors without [`Lanes`](super::lanes::Lanes). They are also
//! the twins of the vector ones.
//!
//! The inner loops have no branches and no bounds checks, so the compiler can vectorize them with
//! whatever the target always has. Sums of products have a [module](super::sums) of their own.

use super::prime::Prime;

/// The `count` outermost levels of the transform of `data`, which is block `block` of its level.
pub(super) fn levels<P: Prime, const FORWARD: bool>(
    prime: &P,
    twiddles: &P::Table,
    data: &mut [P::Word],
    block: usize,
    count: u32,
) {
    for pass in 0..count {
        let depth = if FORWARD { pass } else { count - 1 - pass };
        let factors = P::entries(twiddles, block << depth..(block + 1) << depth);
        // Short inner loops vectorize only if their length is a constant.
        match data.len() >> (depth + 1) {
            1 => level::<P, FORWARD>(prime, factors, data, 1),
            2 => level::<P, FORWARD>(prime, factors, data, 2),
            4 => level::<P, FORWARD>(prime, factors, data, 4),
            half => level::<P, FORWARD>(prime, factors, data, half),
        }
    }
}

#[inline(always)]
fn level<P: Prime, const FORWARD: bool>(
    prime: &P,
    twiddles: impl Iterator<Item = P::Factor>,
    data: &mut [P::Word],
    half: usize,
) {
    for (block, twiddle) in data.chunks_exact_mut(2 * half).zip(twiddles) {
        let (low, high) = block.split_at_mut(half);
        for (a, b) in low.iter_mut().zip(high) {
            (*a, *b) = if FORWARD {
                let product = prime.mul_factor(*b, twiddle);
                (prime.add(*a, product), prime.sub(*a, product))
            } else {
                (prime.add(*a, *b), prime.mul_factor(prime.sub(*a, *b), twiddle))
            };
        }
    }
}

/// `out ← factors[0]·out + factors[1]·other`.
pub(super) fn combine<P: Prime>(
    prime: &P,
    out: &mut [P::Word],
    other: &[P::Word],
    factors: [P::Word; 2],
) {
    let [x, y] = factors.map(|factor| prime.factor(factor));
    for (a, &b) in out.iter_mut().zip(other) {
        *a = prime.add(prime.mul_factor(*a, x), prime.mul_factor(b, y));
    }
}
