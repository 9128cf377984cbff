//! As many conditions at once as there are rows.
//!
//! Let A be the rows' residuals at the next r conditions, and B those of the rows times X. If A is
//! invertible, one matrix C makes `d·B + C·A` zero, so the rows of `d·X·I + C` meet those conditions.
//! Its determinant has degree r, which makes it a basis for them. It is reduced, and raises every
//! shifted degree by one, if no two of those differ by more than one.
//!
//! That is the generic case. Applying C takes about half the multiplications and a small part of the
//! reductions of r single steps.

use frs_field::{Backend, RowKernels};

use super::iterative::ALIGNMENT;

/// The equations for C, one for each condition: `| padding | A₀ A₁ … | B₀ B₁ … |`.
pub(super) struct Block<'a, E> {
    pub(super) kernels: &'a dyn RowKernels<E>,
    /// C, row by row.
    pub(super) factors: Vec<E>,
    equations: Vec<E>,
    rows: usize,
    width: usize,
}

impl<'a, E: Copy + Eq> Block<'a, E> {
    pub(super) fn new(kernels: &'a dyn RowKernels<E>, rows: usize, zero: E) -> Self {
        let width = (2 * rows).next_multiple_of(ALIGNMENT);
        let [factors, equations] = [rows * rows, rows * width].map(|len| vec![zero; len]);
        Self { kernels, factors, equations, rows, width }
    }

    /// Whether these shifted degrees allow a block.
    pub(super) fn suits(degrees: &[usize]) -> bool {
        degrees.iter().max().zip(degrees.iter().min()).is_some_and(|(max, min)| max - min <= 1)
    }

    /// Finds C and returns d, unless A is singular. A's rows start every `stride` values of
    /// `residuals`, and multiplying by X moves them on by `columns`.
    pub(super) fn solve<B: Backend<Elem = E>>(
        &mut self,
        field: &B,
        residuals: &[E],
        stride: usize,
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
        let scale = self.kernels.solve(&mut self.equations, width)?;
        for (unknown, equation) in self.equations.chunks_exact(width).enumerate() {
            for (row, &value) in equation[width - rows..].iter().enumerate() {
                self.factors[row * rows + unknown] = value;
            }
        }
        Some(field.neg(scale))
    }
}
