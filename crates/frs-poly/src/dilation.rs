//! Substituting `c·X` for X, and products of such copies of one polynomial.

use frs_field::{Backend, parallel};

use crate::mul;

/// Powers are made in blocks of this many, which stay in the first-level cache.
const POWER_BLOCK: usize = 1024;

/// Replaces `poly(X)` by `poly(factor·X)`.
pub fn dilate<B: Backend>(field: &B, poly: &mut [B::Elem], factor: B::Elem) {
    let mut powers = vec![field.zero(); poly.len().min(POWER_BLOCK)];
    field.fill_powers(&mut powers, factor);
    let Some(&last) = powers.last() else { return };
    for (index, block) in poly.chunks_mut(POWER_BLOCK).enumerate() {
        if index > 0 {
            field.scale(&mut powers, field.mul(last, factor));
        }
        field.mul_assign(block, &powers);
    }
}

/// `Π base(stepⁱ·X)` over the i with `chosen[i]`.
///
/// For `base = 1 − X` this is the reversed vanishing polynomial of the chosen powers of `step`.
pub fn dilation_product<B: Backend>(
    field: &B,
    base: &[B::Elem],
    step: B::Elem,
    chosen: &[bool],
) -> Vec<B::Elem> {
    if !chosen.contains(&true) {
        return vec![field.one()];
    }
    if chosen.len() == 1 {
        return base.to_vec();
    }
    let (low, high) = chosen.split_at(chosen.len().div_ceil(2));
    let product = |chosen| dilation_product(field, base, step, chosen);
    // Halves that begin alike share their product, so a full range costs one product per level.
    let (left, mut right) = if low.starts_with(high) {
        let right = product(high);
        let mut left = right.clone();
        if low.get(high.len()) == Some(&true) {
            let mut last = base.to_vec();
            dilate(field, &mut last, field.pow(step, high.len() as u64));
            left = mul(field, &left, &last);
        }
        (left, right)
    } else {
        parallel::join(
            parallel::PRODUCT_WORK * chosen.len() * base.len(),
            || product(low),
            || product(high),
        )
    };
    dilate(field, &mut right, field.pow(step, low.len() as u64));
    mul(field, &left, &right)
}
