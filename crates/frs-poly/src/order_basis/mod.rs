//! Order bases of a column of power series.

mod iterative;
mod tree;

use std::fmt;

use frs_field::Backend;

use self::tree::Tree;
use crate::{PolyError, PolyMatrix, error::check_range};

pub(crate) const MAX_ROWS: usize = 1 << 12;

/// The problem of finding rows of polynomials `p` with `Σ pⱼ·seriesⱼ = 0 mod X^order`.
///
/// The *shifted degree* of a row is the largest `deg pⱼ + shiftⱼ`.
///
/// ```
/// use frs_field::Word32;
/// use frs_poly::Approximation;
///
/// // The Fibonacci series is 1/(1 − X − X²).
/// let field = Word32::new(97)?;
/// let column: [&[u32]; 2] = [&[1, 1, 2, 3, 5, 8, 13, 21], &[96]];
/// let row = Approximation::new(&column, 8, &[0, 1])?.minimal_row(&field);
/// assert_eq!(row.degree, 2);
/// assert_eq!(row.entries[0][1], 97 - row.entries[0][0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Approximation<'a, E> {
    series: &'a [&'a [E]],
    order: usize,
    shift: Vec<usize>,
    progress: &'a (dyn Fn(usize) + Sync),
}

/// A basis of all solutions of an [`Approximation`], with the least possible shifted degrees.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OrderBasis<E> {
    /// The solutions, as rows.
    pub matrix: PolyMatrix<E>,
    /// The shifted degree of each row.
    pub degrees: Vec<usize>,
}

/// A non-zero solution of an [`Approximation`] whose shifted degree is the least of all.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Approximant<E> {
    /// One polynomial for each series, without trailing zeros.
    pub entries: Vec<Vec<E>>,
    /// The shifted degree.
    pub degree: usize,
}

impl<E> fmt::Debug for Approximation<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Approximation")
            .field("order", &self.order)
            .field("shift", &self.shift)
            .finish_non_exhaustive()
    }
}

impl<'a, E: Copy + Eq + Send + Sync> Approximation<'a, E> {
    /// The problem for these series, whose missing terms are zero.
    ///
    /// # Errors
    /// [`PolyError::OutOfRange`] unless there are 1 to 4096 series, one shift for each, and at most
    /// 2^30 orders.
    pub fn new(series: &'a [&'a [E]], order: usize, shift: &[u32]) -> Result<Self, PolyError> {
        check_range("the number of series", series.len(), 1, MAX_ROWS)?;
        check_range("the number of shifts", shift.len(), series.len(), series.len())?;
        check_range("the order", order, 0, crate::MAX_LEN)?;
        Ok(Self {
            series,
            order,
            shift: shift.iter().map(|&x| x as usize).collect(),
            progress: &|_| (),
        })
    }

    /// Calls `progress` with the order reached so far, as the work goes on.
    #[must_use]
    pub fn with_progress(self, progress: &'a (dyn Fn(usize) + Sync)) -> Self {
        Self { progress, ..self }
    }

    /// The whole basis, in time near-linear in the order.
    pub fn basis<B: Backend<Elem = E>>(&self, field: &B) -> OrderBasis<E> {
        let mut tree = self.tree(field);
        OrderBasis { matrix: tree.basis(self.series, self.order), degrees: tree.degrees }
    }

    /// The whole basis, one order at a time: the quadratic twin of [`basis`](Self::basis).
    pub fn basis_iterative<B: Backend<Elem = E>>(&self, field: &B) -> OrderBasis<E> {
        let mut degrees = self.shift.clone();
        let matrix = iterative::basis(field, self.series, self.order, &mut degrees);
        OrderBasis { matrix, degrees }
    }

    /// One row of least shifted degree, which costs less than the whole basis.
    pub fn minimal_row<B: Backend<Elem = E>>(&self, field: &B) -> Approximant<E> {
        let rows = self.series.len();
        let mut tree = self.tree(field);
        let mut factors = Vec::new();
        let mut residual: Option<PolyMatrix<E>> = None;
        let best = loop {
            let series =
                residual.as_ref().map_or(self.series.to_vec(), |matrix| matrix.entries().collect());
            let best =
                (0..rows).min_by_key(|&row| (tree.degrees[row], series[row].len())).unwrap_or(0);
            // Degrees only grow, so a least row that is already a solution stays the answer.
            if tree.done == self.order || series[best].is_empty() {
                break best;
            }
            let remaining = self.order - tree.done;
            let chunk = tree.full_order(remaining - remaining / 4).min(remaining);
            let factor = tree.basis(&series, chunk);
            residual = Some(factor.times(field, &series, chunk..remaining));
            factors.push(factor);
        };
        let mut row = PolyMatrix::build(field, 1, rows, 1, |unit| unit[best] = field.one());
        while let Some(factor) = factors.pop() {
            row = row.times(field, &factor.entries().collect::<Vec<_>>(), 0..usize::MAX);
        }
        Approximant {
            entries: row.entries().map(<[E]>::to_vec).collect(),
            degree: tree.degrees[best],
        }
    }

    fn tree<B>(&self, field: &'a B) -> Tree<'a, B> {
        Tree { field, degrees: self.shift.clone(), done: 0, progress: self.progress }
    }
}
