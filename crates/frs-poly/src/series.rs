//! Power series.

use frs_field::Backend;

use crate::{PolyError, mul_window, trimmed};

/// Up to this many terms, the recurrence beats Newton's iteration. Set by the `product` benchmarks.
const RECURRENCE_TERMS: usize = 64;

/// Fills `out` with the first terms of `1/series`.
///
/// # Errors
/// [`PolyError::NotInvertible`] if the constant term is zero.
pub fn inverse_series<B: Backend>(
    field: &B,
    series: &[B::Elem],
    out: &mut [B::Elem],
) -> Result<(), PolyError> {
    let constant = series.first().and_then(|&constant| field.inv(constant));
    invert(field, series, constant.ok_or(PolyError::NotInvertible)?, out);
    Ok(())
}

/// [`inverse_series`], given the inverse of the constant term.
pub(crate) fn invert<B: Backend>(
    field: &B,
    series: &[B::Elem],
    constant: B::Elem,
    out: &mut [B::Elem],
) {
    let series = &series[..series.len().min(out.len().max(1))];
    if out.len() <= RECURRENCE_TERMS {
        // Filled from the back, so that each new term is one dot product.
        for at in (0..out.len()).rev() {
            let target = if at + 1 == out.len() { field.one() } else { field.zero() };
            out[at] =
                field.mul(constant, field.sub(target, field.dot(&series[1..], &out[at + 1..])));
        }
        return out.reverse();
    }
    let (known, new) = out.split_at_mut(out.len().next_power_of_two() / 2);
    invert(field, series, constant, known);
    let mut error = vec![field.zero(); new.len()];
    let known_poly = trimmed(field, known);
    mul_window(field, known_poly, series, known.len(), &mut error);
    error.truncate(trimmed(field, &error).len());
    field.scale(&mut error, field.neg(field.one()));
    mul_window(field, known_poly, &error, 0, new);
}
