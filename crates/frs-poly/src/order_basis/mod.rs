//! Order bases of a column of power series, by divide and conquer (Giorgi, Jeannerod and Villard's
//! PM-Basis).

mod iterative;

use std::fmt;

use frs_field::{Backend, parallel};

use crate::{PolyError, PolyMatrix, error::check_range};

/// The degree that a leaf's basis has for a generic column. One below a power of two, so that every
/// product above it fits its transform. Set by the `order_basis` benchmarks.
const LEAF_DEGREE: usize = 15;
/// Subtrees of this many leaves keep a second thread awake for their small products.
const POLLED_LEAVES: usize = 32;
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
        let mut degrees = self.shift.clone();
        let matrix = self.recurse(field, self.series, 0..self.order, &mut degrees);
        OrderBasis { matrix, degrees }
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
        let mut degrees = self.shift.clone();
        let mut factors = Vec::new();
        let mut residual: Option<PolyMatrix<E>> = None;
        let mut done = 0;
        let best = loop {
            let series =
                residual.as_ref().map_or(self.series.to_vec(), |matrix| matrix.entries().collect());
            let best = (0..rows).min_by_key(|&row| (degrees[row], series[row].len())).unwrap_or(0);
            // Degrees only grow, so a least row that is already a solution stays the answer.
            if done == self.order || series[best].is_empty() {
                break best;
            }
            let remaining = self.order - done;
            let chunk = self.full_tree_order(remaining - remaining / 4).min(remaining);
            let factor = self.recurse(field, &series, done..done + chunk, &mut degrees);
            residual = Some(factor.times(field, &series, chunk..remaining));
            factors.push(factor);
            done += chunk;
        };
        let mut row = PolyMatrix::build(field, 1, rows, 1, |unit| unit[best] = field.one());
        while let Some(factor) = factors.pop() {
            row = row.times(field, &factor.entries().collect::<Vec<_>>(), 0..usize::MAX);
        }
        Approximant { entries: row.entries().map(<[E]>::to_vec).collect(), degree: degrees[best] }
    }

    fn leaf_order(&self) -> usize {
        self.series.len() * LEAF_DEGREE
    }

    /// The largest order of a full tree of leaves that is at most `limit`, or else one leaf's.
    fn full_tree_order(&self, limit: usize) -> usize {
        self.leaf_order() << (limit / self.leaf_order()).checked_ilog2().unwrap_or(0)
    }

    /// The basis that takes `series`, a residual at order `orders.start`, on to `orders.end`.
    fn recurse<B: Backend<Elem = E>>(
        &self,
        field: &B,
        series: &[&[E]],
        orders: std::ops::Range<usize>,
        degrees: &mut [usize],
    ) -> PolyMatrix<E> {
        let order = orders.len();
        if order <= self.leaf_order() {
            let basis = iterative::basis(field, series, order, degrees);
            (self.progress)(orders.end);
            return basis;
        }
        let mut halves = || {
            let half = self.full_tree_order(order - 1);
            let middle = orders.start + half;
            let first = self.recurse(field, series, orders.start..middle, degrees);
            let residual = first.times(field, series, half..order);
            let second = self.recurse(
                field,
                &residual.entries().collect::<Vec<_>>(),
                middle..orders.end,
                degrees,
            );
            drop(residual);
            second.times(field, &first.entries().collect::<Vec<_>>(), 0..usize::MAX)
        };
        if order >= POLLED_LEAVES * self.leaf_order() {
            parallel::keep_awake(order * series.len(), halves)
        } else {
            halves()
        }
    }
}
