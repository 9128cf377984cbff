//! As many conditions at once as there are rows.
//!
//! Let A be the rows' residuals at the next r conditions, and B those of the rows times X. If A is
//! invertible, one matrix C makes `d·B + C·A` zero, so the rows of `d·X·I + C` meet those conditions.
//! Its determinant has degree r, which makes it a basis for them. It is reduced, and raises every
//! shifted degree by one, if no two of those differ by more than one.
//!
//! That is the generic case. Applying C takes about half the multiplications and a small part of the
//! reductions of r single steps.

use frs_field::{Backend, RowKernels, Rows, parallel};

use super::series::Series;
use crate::PolyMatrix;

/// Rows start and end on multiples of this, so that eliminations run on whole vectors.
pub(super) const ALIGNMENT: usize = 16;
const CACHE_LINE: usize = 64;
/// With fewer rows, a block is slower than its single steps. Set by the `order_basis` benchmarks.
const MIN_ROWS: usize = 3;

/// `len` zeros and a few more, and the first of them that is on a cache line.
pub(super) fn aligned<E: Copy>(zero: E, len: usize) -> (Vec<E>, usize) {
    let storage = vec![zero; len + ALIGNMENT];
    let offset = storage.as_ptr().align_offset(CACHE_LINE).min(ALIGNMENT);
    (storage, offset)
}

/// The square matrix whose row i starts `stride·i` values in, with its coefficients of equal degree
/// together.
pub(super) fn unpacked<B: Backend>(
    field: &B,
    (values, stride): (&[B::Elem], usize),
    rows: usize,
    degree: usize,
) -> PolyMatrix<B::Elem> {
    let len = degree + 1;
    PolyMatrix::build(field, rows, rows * rows, len, |entries| {
        for (column, entries) in entries.chunks_exact_mut(rows * len).enumerate() {
            for (row, entry) in entries.chunks_exact_mut(len).enumerate() {
                let source = &values[row * stride + column..];
                for (degree, coefficient) in entry.iter_mut().enumerate() {
                    *coefficient = source[degree * rows];
                }
            }
        }
    })
}

/// The rows of the basis after some blocks, each followed by what is left of its residual. For three
/// rows and one column `a`, a row `(p, q, r)` after one block is
///
/// ```text
/// | p₀ q₀ r₀ | p₁ q₁ r₁ | a₃ a₄ a₅ | a₆ … |
///                        ^ the next block
/// ```
///
/// A block clears as many terms as it adds coefficients, so the basis grows into their place.
pub(super) struct Blocks<E> {
    /// The rows from `offset` on, and as many spare ones from `spare` on.
    storage: Vec<E>,
    offset: usize,
    spare: usize,
    stride: usize,
    rows: usize,
    columns: usize,
    conditions: usize,
    /// The number of blocks done, which is the degree of every row.
    degree: usize,
}

impl<E: Copy + Eq> Blocks<E> {
    /// The identity matrix, whose residual is the series.
    pub(super) fn new<B: Backend<Elem = E>>(field: &B, series: &Series<'_, E>) -> Self {
        let (rows, columns) = (series.rows(), series.orders().len());
        let conditions = columns * series.order();
        let stride = (rows + conditions).next_multiple_of(ALIGNMENT);
        let (mut storage, offset) = aligned(field.zero(), 2 * rows * stride);
        for (row, values) in storage[offset..].chunks_mut(stride).take(rows).enumerate() {
            values[row] = field.one();
            for (column, entries) in series.entries().chunks(rows).enumerate() {
                for (order, &term) in entries[row].iter().enumerate() {
                    values[rows + order * columns + column] = term;
                }
            }
        }
        let spare = offset + rows * stride;
        Self { storage, offset, spare, stride, rows, columns, conditions, degree: 0 }
    }

    pub(super) fn degree(&self) -> usize {
        self.degree
    }

    /// The number of conditions that the rows meet.
    pub(super) fn met(&self) -> usize {
        self.degree * self.rows
    }

    /// A row's coefficients, and its residual at the conditions that are left.
    pub(super) fn row(&self, row: usize) -> (&[E], &[E]) {
        let values = &self.storage[self.offset + row * self.stride..];
        values[..self.rows + self.conditions].split_at(self.rows + self.met())
    }

    pub(super) fn basis<B: Backend<Elem = E>>(&self, field: &B) -> PolyMatrix<E> {
        unpacked(field, (&self.storage[self.offset..], self.stride), self.rows, self.degree)
    }

    /// Takes blocks among the first `limit` conditions, until one is singular.
    pub(super) fn advance<B: Backend<Elem = E>>(
        &mut self,
        field: &B,
        kernels: &dyn RowKernels<E>,
        limit: usize,
        degrees: &mut [usize],
    ) {
        let extremes = degrees.iter().max().zip(degrees.iter().min());
        if self.rows < MIN_ROWS || extremes.is_none_or(|(max, min)| max - min > 1) {
            return;
        }
        let mut system = System::new(self.rows, field.zero());
        while self.met() + self.rows <= limit && self.step(field, kernels, &mut system) {
            parallel::checkpoint();
            degrees.iter_mut().for_each(|degree| *degree += 1);
        }
    }

    /// Makes every row meet the next block, unless it is singular.
    fn step<B: Backend<Elem = E>>(
        &mut self,
        field: &B,
        kernels: &dyn RowKernels<E>,
        system: &mut System<E>,
    ) -> bool {
        let Self { rows, columns, stride, .. } = *self;
        let (block, zero) = (rows + self.met(), field.zero());
        let ranges = [self.offset, self.spare].map(|start| start..start + rows * stride);
        let [values, spare] =
            self.storage.get_disjoint_mut(ranges).expect("the two halves lie side by side");
        let Some(own) = system.solve(field, kernels, (&values[block..], stride), columns) else {
            return false;
        };
        // Each spare row becomes its row times X, and then the new row. The residual at the block
        // cancels, so both leave it out, and the top coefficients of the basis take its place.
        let moved = block + rows.max(columns);
        for (new, old) in spare.chunks_exact_mut(stride).zip(values.chunks_exact_mut(stride)) {
            new[..rows].fill(zero);
            new[rows..rows + block].copy_from_slice(&old[..block]);
            new[rows + block..moved.min(stride)].fill(zero);
            if moved < stride {
                new[moved..].copy_from_slice(&old[moved - columns..stride - columns]);
            }
            old[block..block + rows].fill(zero);
        }
        kernels.mix(spare, own, values, &system.factors, Rows { count: rows, len: stride, stride });
        (self.offset, self.spare) = (self.spare, self.offset);
        self.degree += 1;
        true
    }
}

/// The equations for C, one for each condition: `| padding | A₀ A₁ … | B₀ B₁ … |`.
struct System<E> {
    /// C, row by row.
    factors: Vec<E>,
    equations: Vec<E>,
    rows: usize,
    width: usize,
}

impl<E: Copy + Eq> System<E> {
    fn new(rows: usize, zero: E) -> Self {
        let width = (2 * rows).next_multiple_of(ALIGNMENT);
        let [factors, equations] = [rows * rows, rows * width].map(|len| vec![zero; len]);
        Self { factors, equations, rows, width }
    }

    /// Finds C and returns d, unless A is singular. A's rows start every `stride` values of
    /// `residuals`, and multiplying by X moves them on by `columns`.
    fn solve<B: Backend<Elem = E>>(
        &mut self,
        field: &B,
        kernels: &dyn RowKernels<E>,
        (residuals, stride): (&[E], usize),
        columns: usize,
    ) -> Option<E> {
        let (rows, width, zero) = (self.rows, self.width, field.zero());
        for (condition, equation) in self.equations.chunks_exact_mut(width).enumerate() {
            let (a, b) = equation[width - 2 * rows..].split_at_mut(rows);
            for (row, (a, b)) in a.iter_mut().zip(b).enumerate() {
                let at = row * stride + condition;
                *a = residuals[at];
                *b = if condition < columns { zero } else { residuals[at - columns] };
            }
        }
        let scale = kernels.solve(&mut self.equations, width)?;
        for (unknown, equation) in self.equations.chunks_exact(width).enumerate() {
            for (row, &value) in equation[width - rows..].iter().enumerate() {
                self.factors[row * rows + unknown] = value;
            }
        }
        Some(field.neg(scale))
    }
}
