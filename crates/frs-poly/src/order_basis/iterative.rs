//! The order basis one order at a time: Beckermann and Labahn's algorithm.
//!
//! A *condition* is one coefficient of one column that must vanish. For each in turn, the lowest row
//! that fails it is the pivot: it clears that coefficient in the other rows, and is multiplied by X.

use frs_field::{Backend, RowKernels, parallel};

use super::{
    block::{ALIGNMENT, Blocks, aligned, unpacked},
    series::Series,
};
use crate::PolyMatrix;

/// The rows of the basis, each behind its residual, with the coefficients of equal degree together.
/// For two columns `a, b` and three rows, one row `(p, q, r)` is
///
/// ```text
/// | a₀ b₀ | a₁ b₁ | a₂ b₂ | … | p₀ q₀ r₀ | p₁ q₁ r₁ | 0 … 0 |
///  0      ^ condition          ^ basis_start         ^ end   ^ stride
/// ```
///
/// Before the current condition the residuals are zero, but for coefficients past their column's
/// order, which are never looked at. Those zeros grow at the front as fast as the basis grows at the
/// back, so each step is one elimination on a contiguous range of about the same length.
struct Tableau<E> {
    /// The rows from `offset` on, and a spare one.
    storage: Vec<E>,
    offset: usize,
    stride: usize,
    rows: usize,
    columns: usize,
    basis_start: usize,
    /// A bound on each row's degree without the shift, and the largest of them.
    plain_degrees: Vec<usize>,
    top_degree: usize,
    zero: E,
}

impl<E: Copy + Eq> Tableau<E> {
    /// The rows that some blocks have left.
    fn new(blocks: &Blocks<E>, series: &Series<'_, E>, zero: E) -> Self {
        let (rows, columns) = (series.rows(), series.orders().len());
        let basis_start = columns * series.order();
        let mut tableau = Self {
            storage: Vec::new(),
            offset: 0,
            stride: 0,
            rows,
            columns,
            basis_start,
            plain_degrees: vec![blocks.degree(); rows],
            top_degree: blocks.degree(),
            zero,
        };
        tableau.widen(basis_start / rows + 1);
        for row in 0..rows {
            let values = &mut tableau.storage[tableau.offset + row * tableau.stride..];
            let (coefficients, residual) = blocks.row(row);
            values[blocks.met()..basis_start].copy_from_slice(residual);
            values[basis_start..][..coefficients.len()].copy_from_slice(coefficients);
        }
        tableau
    }

    /// Where a row of this degree ends.
    fn end(&self, degree: usize) -> usize {
        (self.basis_start + self.rows * (degree + 1)).next_multiple_of(ALIGNMENT)
    }

    /// Makes room for rows of this degree.
    fn widen(&mut self, degree: usize) {
        let stride = self.end(degree);
        let (mut storage, offset) = aligned(self.zero, (self.rows + 1) * stride);
        for row in 0..self.rows {
            storage[offset + row * stride..][..self.stride].copy_from_slice(self.row(row));
        }
        (self.storage, self.offset, self.stride) = (storage, offset, stride);
    }

    fn make_room(&mut self) {
        if self.end(self.top_degree + 1) > self.stride {
            self.widen(2 * self.top_degree + 1);
        }
    }

    fn row(&self, row: usize) -> &[E] {
        &self.storage[self.offset + row * self.stride..][..self.stride]
    }

    fn fails(&self, row: usize, condition: usize) -> bool {
        self.storage[self.offset + row * self.stride + condition] != self.zero
    }

    /// The row of least shifted degree that fails a condition. Breaking ties by the plain degree
    /// keeps a generic basis balanced.
    fn pivot(&self, condition: usize, degrees: &[usize]) -> Option<usize> {
        let (mut pivot, mut least) = (None, (usize::MAX, 0));
        for (row, (&degree, &plain)) in degrees.iter().zip(&self.plain_degrees).enumerate() {
            if self.fails(row, condition) && (degree, plain) < least {
                (pivot, least) = (Some(row), (degree, plain));
            }
        }
        pivot
    }

    /// Makes every row meet a condition.
    fn step<B: Backend<Elem = E>>(&mut self, field: &B, condition: usize, pivot: usize) {
        self.make_room();
        let pivot_degree = self.plain_degrees[pivot];
        for row in 0..self.rows {
            if self.fails(row, condition) {
                self.plain_degrees[row] = self.plain_degrees[row].max(pivot_degree);
            }
        }
        let Self { rows, columns, stride, basis_start, zero, .. } = *self;
        let (start, end) = (condition - condition % ALIGNMENT, self.end(self.top_degree));
        let (values, spare) = self.storage[self.offset..].split_at_mut(rows * stride);
        spare[start..end].copy_from_slice(&values[pivot * stride..][start..end]);
        // With a zero there, the elimination passes over the pivot's own row.
        values[pivot * stride + condition] = zero;
        field.eliminate(&mut values[start..], stride, &spare[start..end], condition - start);

        // Multiplying by X moves the residual on by one order and the basis by one degree.
        let (residual, basis) = values[pivot * stride..].split_at_mut(basis_start);
        let moved = (condition + columns).min(basis_start);
        residual[condition..moved].fill(zero);
        residual[moved..].copy_from_slice(&spare[condition..][..basis_start - moved]);
        let len = rows * (pivot_degree + 1);
        basis[..rows].fill(zero);
        basis[rows..rows + len].copy_from_slice(&spare[basis_start..][..len]);
        self.plain_degrees[pivot] += 1;
        self.top_degree = self.top_degree.max(pivot_degree + 1);
    }
}

/// `degrees` goes in as the shift and comes out as the rows' shifted degrees. With `kernels`, it starts
/// with whole [`Blocks`] of conditions, as far as they go.
pub(super) fn basis<B: Backend>(
    field: &B,
    kernels: Option<&dyn RowKernels<B::Elem>>,
    series: &Series<'_, B::Elem>,
    degrees: &mut [usize],
) -> PolyMatrix<B::Elem> {
    let columns = series.orders().len();
    // Up to here every column has a condition at every order.
    let unbroken = columns * series.orders().last().unwrap_or(&0);
    let (mut blocks, conditions) = (Blocks::new(field, series), columns * series.order());
    if let Some(kernels) = kernels {
        blocks.advance(field, kernels, unbroken, degrees);
    }
    if blocks.met() == conditions {
        return blocks.basis(field);
    }
    let mut tableau = Tableau::new(&blocks, series, field.zero());
    for condition in blocks.met()..conditions {
        parallel::checkpoint();
        let is_live =
            condition < unbroken || condition / columns < series.orders()[condition % columns];
        if is_live && let Some(pivot) = tableau.pivot(condition, degrees) {
            tableau.step(field, condition, pivot);
            degrees[pivot] += 1;
        }
    }
    let Tableau { storage, offset, stride, rows, basis_start, top_degree, .. } = tableau;
    unpacked(field, (&storage[offset + basis_start..], stride), rows, top_degree)
}
