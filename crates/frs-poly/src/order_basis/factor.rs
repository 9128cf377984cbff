//! The basis for a first range of orders, as a factor of what follows.

use frs_field::{Backend, Memo};

use super::spares::Spares;
use crate::{
    PolyMatrix,
    slicing::{Factors, MIN_TRANSFORM, longest},
};

/// A square matrix that multiplies the series, and is then multiplied by the next basis. One
/// transform of it serves both.
pub(super) struct Factor<'a, B: Backend> {
    field: &'a B,
    matrix: &'a PolyMatrix<B::Elem>,
    memo: Memo<'a, B::Elem>,
    len: usize,
}

impl<'a, B: Backend> Factor<'a, B> {
    pub(super) fn new(field: &'a B, matrix: &'a PolyMatrix<B::Elem>) -> Self {
        let entries = matrix.by_rows();
        let len = longest(&entries);
        let size = (2 * len).saturating_sub(1).next_power_of_two().max(MIN_TRANSFORM);
        Self { field, matrix, memo: Memo::new(entries, matrix.columns(), size), len }
    }

    /// The coefficients of a residual that one transform of the series yields.
    pub(super) fn slice_len(&self) -> usize {
        self.memo.size() + 1 - self.len
    }

    /// Whether a residual costs no more in pieces than at once.
    pub(super) fn is_transformed(&self) -> bool {
        self.memo.is_filled()
    }

    /// Writes the coefficients of `self · series` from degree `start` on.
    pub(super) fn write_residual(
        &self,
        series: &[&[B::Elem]],
        start: usize,
        out: Vec<&mut [B::Elem]>,
    ) {
        let factors = Factors { inner: series.len(), left: self.memo.entries(), right: series };
        factors.write(self.field, Some(&self.memo), start, out);
    }

    /// `next · self`, as the transpose of the product of the transposes.
    pub(super) fn then(
        &self,
        next: &PolyMatrix<B::Elem>,
        spares: &mut Spares<B::Elem>,
    ) -> PolyMatrix<B::Elem> {
        let (rows, columns) = (next.rows(), self.matrix.columns());
        let left: Vec<_> = self.matrix.entries().collect();
        let factors = Factors { inner: columns, left: &left, right: &next.by_rows() };
        let len = factors.product_len();
        let storage = spares.take(rows * columns * len, self.field.zero());
        PolyMatrix::build_over(self.field, storage, rows, rows * columns, |coefficients| {
            let mut entries: Vec<_> = coefficients.chunks_mut(len.max(1)).collect();
            let mut by_rows = Vec::with_capacity(entries.len());
            for row in 0..rows {
                by_rows.extend(entries.iter_mut().skip(row).step_by(rows).map(std::mem::take));
            }
            factors.write(self.field, Some(&self.memo), 0, by_rows);
        })
    }
}
