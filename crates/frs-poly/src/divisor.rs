//! Division of many polynomials by one.

use frs_field::Backend;

use crate::{PolyError, error::check_range, inverse_series, multiplier::Multiplier, trimmed};

/// A polynomial G with the expansion of `1/G` in `Z = 1/X`.
///
/// Every polynomial here is held reversed, as a series in Z. The product of a reversed R with that
/// expansion is then the quotient of R by G, followed by the expansion of the remainder over G.
#[derive(Clone, Debug)]
pub struct Divisor<E> {
    degree: usize,
    reversed: Multiplier<E>,
    inverse: Multiplier<E>,
    terms: usize,
}

impl<E: Copy + Eq + Send + Sync> Divisor<E> {
    /// The divisor with these reversed coefficients, for quotients of up to `terms` coefficients.
    ///
    /// # Errors
    /// [`PolyError::NotInvertible`] if they start with zero, or [`PolyError::OutOfRange`] for more
    /// than 2^31 terms.
    pub fn new<B: Backend<Elem = E>>(
        field: &B,
        reversed: Vec<E>,
        terms: usize,
    ) -> Result<Self, PolyError> {
        Self::with_window(field, reversed, terms, terms)
    }

    /// The same, for expansions of which mostly the last `window` terms are wanted.
    pub(crate) fn with_window<B: Backend<Elem = E>>(
        field: &B,
        reversed: Vec<E>,
        terms: usize,
        window: usize,
    ) -> Result<Self, PolyError> {
        check_range("the number of terms", terms, 0, 2 * crate::MAX_LEN)?;
        // On a subgroup G is a polynomial in a high power of X, and so is its inverse.
        let stride = stride(field, &reversed);
        let packed: Vec<E> = reversed.iter().copied().step_by(stride).collect();
        let mut inverse = vec![field.zero(); terms.div_ceil(stride)];
        inverse_series(field, &packed, &mut inverse)?;
        // If G divides some X^n − c, the first n terms are just the short cofactor.
        inverse.truncate(trimmed(field, &inverse).len());
        if stride > 1 && !inverse.is_empty() {
            let mut spread = vec![field.zero(); (inverse.len() - 1) * stride + 1];
            for (index, term) in inverse.into_iter().enumerate() {
                spread[index * stride] = term;
            }
            inverse = spread;
        }
        let (degree, inverse) = (reversed.len() - 1, Multiplier::new(field, inverse, window));
        Ok(Self { degree, reversed: Multiplier::new(field, reversed, degree), inverse, terms })
    }

    /// The degree of G.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Writes the expansion of each polynomial over G, from term `start` on, into equal shares of
    /// `out`. No term past those of [`new`](Self::new) may be asked for.
    pub(crate) fn expand<B: Backend<Elem = E>>(
        &self,
        field: &B,
        reversed: &[&[E]],
        start: usize,
        out: &mut [E],
    ) {
        debug_assert!(start + out.len() / reversed.len() <= self.terms);
        self.inverse.times_each(field, reversed, start, out);
    }

    /// From the reverse of a polynomial to its remainder, as `deg G` coefficients with the constant
    /// term first.
    ///
    /// # Errors
    /// [`PolyError::OutOfRange`] if it has fewer coefficients, or too long a quotient.
    pub fn remainder<B: Backend<Elem = E>>(
        &self,
        field: &B,
        reversed: Vec<E>,
    ) -> Result<Vec<E>, PolyError> {
        let degree = self.degree();
        check_range("the number of coefficients", reversed.len(), degree, degree + self.terms)?;
        let (top, bottom) = reversed.split_at(reversed.len() - degree);
        Ok(self.low_remainder(field, top, bottom))
    }

    /// The lowest coefficients of that remainder, from the start and the end of the reversed
    /// polynomial. `top` is as long as the quotient, and `bottom` as the result.
    pub(crate) fn low_remainder<B: Backend<Elem = E>>(
        &self,
        field: &B,
        top: &[E],
        bottom: &[E],
    ) -> Vec<E> {
        let mut quotient = vec![field.zero(); top.len()];
        self.expand(field, &[top], 0, &mut quotient);
        field.scale(&mut quotient, field.neg(field.one()));
        let mut remainder = vec![field.zero(); bottom.len()];
        let start = top.len() + self.degree - bottom.len();
        self.reversed.times(field, &quotient, start, &mut remainder);
        field.add_assign(&mut remainder, bottom);
        remainder.reverse();
        remainder
    }
}

/// A number that divides the degree of every term: the least positive degree if that does, else 1.
fn stride<B: Backend>(field: &B, poly: &[B::Elem]) -> usize {
    let zero = field.zero();
    let least = (1..poly.len()).find(|&degree| poly[degree] != zero).unwrap_or(poly.len().max(1));
    let on_stride = |block: &[B::Elem]| trimmed(field, block).len() <= 1;
    if least > 1 && poly.chunks(least).all(on_stride) { least } else { 1 }
}

#[cfg(test)]
mod tests {
    use frs_field::Word32;

    use super::*;
    use crate::mul_schoolbook;

    #[test]
    fn the_remainder_is_the_one_put_in() {
        let field = Word32::new(1019).unwrap();
        let dense =
            |len: usize| (0..len).map(|i| ((i + len).pow(3) % 1019) as u32).collect::<Vec<_>>();
        let reversed_divisors: [&[u32]; 6] = [
            &[1],
            &[1, 0, 0],
            &[3, 0, 0, 5, 0, 0, 7, 0],
            &[1, 0, 2, 4, 0, 0, 1],
            &[1, 0, 0, 0, 1018],
            &dense(150),
        ];
        for reversed in reversed_divisors {
            let divisor = Divisor::new(&field, reversed.to_vec(), 200).unwrap();
            let forward: Vec<u32> = reversed.iter().rev().copied().collect();
            for quotient_len in [1, 2, 70, 200] {
                let mut poly = mul_schoolbook(&field, &forward, &dense(quotient_len));
                field.add_assign(&mut poly, &dense(divisor.degree()));
                poly.reverse();
                assert_eq!(divisor.remainder(&field, poly), Ok(dense(divisor.degree())));
            }
            assert!(divisor.remainder(&field, dense(divisor.degree() + 201)).is_err());
        }
    }
}
