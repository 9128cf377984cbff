//! Short relations between polynomials modulo a fixed one.
//!
//! `Σ Aⱼ·Rⱼ mod G` has a small degree exactly if the fraction `Σ Aⱼ·Rⱼ / G`, expanded in `Z = 1/X`,
//! has a long run of zeros after its integer part. That is an order-basis problem on the expansions
//! of the `Rⱼ/G`, the *syndromes*. Everything here is held reversed, as a series in Z.

use frs_field::Backend;

use crate::{
    Approximation, PolyError, dot_window, error::check_range, inverse_series, mul_window,
    multiplier::Multiplier, trimmed,
};

/// Syndromes beyond those that a relation of the wanted degree could satisfy by chance.
const SPARE_SYNDROMES: usize = 16;

/// The bounds on a [`Relation`] between `count` polynomials of `len` coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RelationShape {
    /// The number of polynomials.
    pub count: usize,
    /// The number of coefficients of each.
    pub len: usize,
    /// The remainder has fewer than `degree + gap` coefficients.
    pub gap: usize,
    /// The largest degree wanted.
    pub max_degree: usize,
}

/// Polynomials `Aⱼ`, not all zero, and the remainder of `Σ Aⱼ·Rⱼ` modulo G.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Relation<E> {
    /// The `Aⱼ`, each as `degree + 1` coefficients.
    pub factors: Vec<Vec<E>>,
    /// The remainder, as at most `degree + gap` coefficients.
    pub remainder: Vec<E>,
    /// The least δ for which factors of degree at most δ leave a remainder of degree below `δ + gap`.
    pub degree: usize,
}

/// Finds relations of one shape modulo one monic polynomial G, in near-linear time.
#[derive(Clone, Debug)]
pub struct RelationFinder<E> {
    shape: RelationShape,
    locator: Vec<E>,
    inverse: Multiplier<E>,
    syndromes: usize,
}

impl<E: Copy + Eq + Send + Sync> RelationFinder<E> {
    /// `locator` is G with its coefficients reversed.
    ///
    /// # Errors
    /// [`PolyError::NotInvertible`] if it starts with zero. [`PolyError::OutOfRange`] unless
    /// `1 ≤ gap ≤ deg G ≤ len ≤ 2^30` and the count is from 1 to 4095.
    pub fn new<B: Backend<Elem = E>>(
        field: &B,
        locator: Vec<E>,
        shape: RelationShape,
    ) -> Result<Self, PolyError> {
        let degree = locator.len().saturating_sub(1);
        check_range("the number of polynomials", shape.count, 1, crate::order_basis::MAX_ROWS - 1)?;
        check_range("the number of coefficients", shape.len, degree, crate::MAX_LEN)?;
        check_range("the gap", shape.gap, 1, degree)?;
        let telling = (shape.count + 1).saturating_mul(shape.max_degree.saturating_add(1));
        let syndromes = (degree - shape.gap).min(telling.saturating_add(SPARE_SYNDROMES));
        let mut inverse = vec![field.zero(); shape.len - degree + syndromes];
        inverse_series(field, &locator, &mut inverse)?;
        // If G divides X^len − 1, the inverse is just the short cofactor.
        inverse.truncate(trimmed(field, &inverse).len());
        Ok(Self { shape, locator, inverse: Multiplier::new(field, inverse), syndromes })
    }

    /// The order of the basis that [`find`](Self::find) computes, which its progress counts up to.
    pub fn syndromes(&self) -> usize {
        self.syndromes
    }

    /// A relation of least degree between the polynomials whose reverses are given.
    ///
    /// There is always one of degree `⌊(deg G − gap + 1) / (count + 1)⌋` or less, and it is found if
    /// `max_degree` allows that. With a smaller `max_degree` only the first syndromes are used, so
    /// the search is cheaper and may miss. What is returned has been checked in full.
    ///
    /// # Errors
    /// [`PolyError::OutOfRange`] if the polynomials do not have the shape given before.
    pub fn find<B: Backend<Elem = E>>(
        &self,
        field: &B,
        reversed: &[&[E]],
        progress: &(dyn Fn(usize) + Sync),
    ) -> Result<Option<Relation<E>>, PolyError> {
        let RelationShape { count, len, gap, max_degree } = self.shape;
        check_range("the number of polynomials", reversed.len(), count, count)?;
        reversed
            .iter()
            .try_for_each(|poly| check_range("the number of coefficients", poly.len(), len, len))?;
        let excess = len + 1 - self.locator.len();

        let mut syndromes = vec![field.zero(); count * self.syndromes];
        self.inverse.times_each(field, reversed, excess, &mut syndromes);
        let one = [field.one()];
        let mut column: Vec<&[E]> =
            (0..count).map(|j| &syndromes[j * self.syndromes..][..self.syndromes]).collect();
        column.push(&one);
        let shift: Vec<u32> = (0..=count).map(|j| (j == count).into()).collect();
        let row = Approximation::new(&column, self.syndromes, &shift)?
            .with_progress(progress)
            .minimal_row(field);
        drop(syndromes);
        let (mut factors, degree) = (row.entries, row.degree);
        factors.truncate(count);
        if degree > max_degree || factors.iter().all(Vec::is_empty) {
            return Ok(None);
        }

        let mut sum = vec![field.zero(); len + degree];
        let left: Vec<&[E]> = factors.iter().map(Vec::as_slice).collect();
        dot_window(field, &left, reversed, 0, &mut sum);
        let mut remainder = self.reduce(field, sum);
        remainder.reverse();
        if trimmed(field, &remainder).len() > degree + gap {
            return Ok(None);
        }
        remainder.truncate(degree + gap);
        for factor in &mut factors {
            factor.resize(degree + 1, field.zero());
            factor.reverse();
        }
        Ok(Some(Relation { factors, remainder, degree }))
    }

    /// From the reverse of a polynomial to the reverse of its remainder.
    fn reduce<B: Backend<Elem = E>>(&self, field: &B, mut reversed: Vec<E>) -> Vec<E> {
        let mut quotient = vec![field.zero(); reversed.len() + 1 - self.locator.len()];
        let mut remainder = reversed.split_off(quotient.len());
        self.inverse.times_each(field, &[&reversed], 0, &mut quotient);
        let mut multiple = vec![field.zero(); remainder.len()];
        mul_window(field, &quotient, &self.locator, quotient.len(), &mut multiple);
        field.sub_assign(&mut remainder, &multiple);
        remainder
    }
}
