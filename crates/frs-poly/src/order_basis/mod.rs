//! Order bases of a column of power series.

mod factor;
mod iterative;
mod spares;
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
        OrderBasis { matrix: tree.basis(self.series, self.order, None), degrees: tree.degrees }
    }

    /// The whole basis, one order at a time: the quadratic twin of [`basis`](Self::basis).
    pub fn basis_iterative<B: Backend<Elem = E>>(&self, field: &B) -> OrderBasis<E> {
        let mut degrees = self.shift.clone();
        let matrix = iterative::basis(field, self.series, self.order, &mut degrees);
        OrderBasis { matrix, degrees }
    }

    /// One row of least shifted degree, which costs less than the whole basis.
    pub fn minimal_row<B: Backend<Elem = E>>(&self, field: &B) -> Approximant<E> {
        let (row, degree) = self.tree(field).minimal_row(self.series, self.order);
        Approximant { entries: row.entries().map(<[E]>::to_vec).collect(), degree }
    }

    fn tree<B: Backend<Elem = E>>(&self, field: &'a B) -> Tree<'a, B> {
        Tree::new(field, &self.shift, self.progress)
    }
}
