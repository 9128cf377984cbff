//! The linear equation that every message of the list satisfies, and its solutions.

use frs_code::{CodeError, MAX_ORDER, PolynomialCode};
use frs_field::{Backend, parallel};
use frs_subspace::rref;

use crate::{AffineSpace, DecodeError, recurrence::Recurrence};

/// `A₀ + A₁·f + A₂·T(f) + … + A_s·T^(s−1)(f) = 0`, in an unknown polynomial f.
///
/// T is the [code's operator](PolynomialCode): `f(γX)` for a folded code, and `X·f′` for a
/// multiplicity code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation<E> {
    constant: Vec<E>,
    factors: Vec<Vec<E>>,
}

impl<E: Copy + Eq + Send + Sync> Equation<E> {
    /// The equation with `A₀ = constant` and `A₁, …, A_s = factors`.
    pub fn new(constant: Vec<E>, factors: Vec<Vec<E>>) -> Self {
        Self { constant, factors }
    }

    /// `A₀`.
    pub fn constant(&self) -> &[E] {
        &self.constant
    }

    /// `A₁, …, A_s`.
    pub fn factors(&self) -> &[Vec<E>] {
        &self.factors
    }

    /// All solutions of degree below the code's k, in near-linear time; `None` if there is none.
    /// Their dimension is below s.
    ///
    /// # Errors
    /// [`DecodeError::DegenerateEquation`], or [`DecodeError::Code`] for a value outside the field.
    pub fn solve<B: Backend<Elem = E>>(
        &self,
        code: &dyn PolynomialCode<B>,
    ) -> Result<Option<AffineSpace<E>>, DecodeError> {
        let (field, message_len) = (code.field(), code.params().message_len());
        self.check_elements(field)?;
        let valuation = |poly: &Vec<E>| poly.iter().position(|&x| x != field.zero());
        let common = self
            .factors
            .iter()
            .filter_map(valuation)
            .min()
            .filter(|_| self.factors.len() <= MAX_ORDER);
        let common =
            common.ok_or(DecodeError::DegenerateEquation { factors: self.factors.len() })?;
        if valuation(&self.constant).is_some_and(|lowest| lowest < common) {
            return Ok(None);
        }
        let stripped = |poly| frs_poly::trimmed(field, <[E]>::get(poly, common..).unwrap_or(&[]));
        let constant = stripped(&self.constant);
        let recurrence =
            Recurrence::new(code, self.factors.iter().map(|factor| stripped(factor)).collect());

        // One candidate for the constant and one for each free coefficient. Each becomes a row of
        // what it leaves unsatisfied, whether it carries the constant, and its coefficients, so
        // reducing the rows leaves the solutions at the bottom, in canonical form.
        let seeds = std::iter::once(None).chain(recurrence.free_degrees().map(Some));
        let rows = parallel::map(16 * message_len, seeds, |seed| {
            let (mut row, message) =
                recurrence.run(if seed.is_none() { constant } else { &[] }, seed, constant.len());
            row.push(if seed.is_none() { field.one() } else { field.zero() });
            row.extend(message);
            row
        });
        let width = rows[0].len();
        let marker = width - message_len - 1;
        let mut matrix = rows.concat();
        let pivots = rref(field, &mut matrix, width)?;
        let reduced =
            pivots.iter().zip(matrix.chunks(width)).skip_while(|&(&pivot, _)| pivot != marker);
        let mut messages = reduced.map(|(_, row)| row[marker + 1..].to_vec());
        Ok(messages.next().map(|offset| AffineSpace { offset, directions: messages.collect() }))
    }

    fn check_elements<B: Backend<Elem = E>>(&self, field: &B) -> Result<(), CodeError> {
        let mut values = self.factors.iter().chain([&self.constant]).flatten();
        values.find(|&&value| !field.contains(value)).map_or(Ok(()), |&value| {
            Err(CodeError::OutsideField {
                what: "a coefficient of the equation".into(),
                value: field.to_integer(value).to_string(),
                field: field.spec().to_string(),
            })
        })
    }
}
