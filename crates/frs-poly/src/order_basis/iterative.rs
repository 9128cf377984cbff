//! The order basis one order at a time (Beckermann and Labahn's algorithm).

use frs_field::Backend;

use crate::PolyMatrix;

/// Rows start and end on multiples of this, so that eliminations run on whole vectors.
const ALIGNMENT: usize = 16;
const CACHE_LINE: usize = 64;

/// Each row is its residual series, then its row of the basis with the coefficients of equal degree
/// together. The residual's zeros grow at the front as fast as the basis grows at the back, so a
/// step is one elimination on a contiguous range of about the same length.
struct Tableau<E> {
    /// The rows and a spare one, from `offset` on.
    storage: Vec<E>,
    offset: usize,
    rows: usize,
    stride: usize,
}

impl<E: Copy> Tableau<E> {
    fn new(rows: usize, stride: usize, zero: E) -> Self {
        let storage = vec![zero; (rows + 1) * stride + ALIGNMENT];
        let offset = storage.as_ptr().align_offset(CACHE_LINE).min(ALIGNMENT);
        Self { storage, offset, rows, stride }
    }

    /// The rows, and the spare one.
    fn parts(&mut self) -> (&mut [E], &mut [E]) {
        self.storage[self.offset..].split_at_mut(self.rows * self.stride)
    }

    fn widen(&mut self, stride: usize, zero: E) {
        let mut wider = Self::new(self.rows, stride, zero);
        let rows = self.storage[self.offset..].chunks_exact(self.stride).take(self.rows);
        for (target, row) in wider.parts().0.chunks_mut(stride).zip(rows) {
            target[..row.len()].copy_from_slice(row);
        }
        *self = wider;
    }
}

/// `degrees` goes in as the shift and comes out as the rows' shifted degrees.
pub(super) fn basis<B: Backend>(
    field: &B,
    series: &[&[B::Elem]],
    order: usize,
    degrees: &mut [usize],
) -> PolyMatrix<B::Elem> {
    let (rows, zero) = (series.len(), field.zero());
    let end_of = |degree: usize| (order + rows * (degree + 1)).next_multiple_of(ALIGNMENT);
    let stride = end_of(order / rows + 1);
    let mut tableau = Tableau::new(rows, stride, zero);
    for (index, (row, terms)) in tableau.parts().0.chunks_mut(stride).zip(series).enumerate() {
        let len = terms.len().min(order);
        row[..len].copy_from_slice(&terms[..len]);
        row[order + index] = field.one();
    }

    // Bounds on the rows' plain degrees. Breaking ties by them keeps a generic basis balanced.
    let mut plain_degrees = vec![0; rows];
    let mut top_degree = 0;
    for step in 0..order {
        if end_of(top_degree + 1) > tableau.stride {
            tableau.widen(end_of(2 * top_degree + 1), zero);
        }
        let (stride, (values, spare)) = (tableau.stride, tableau.parts());
        let live = |row: &usize| values[row * stride + step] != zero;
        let mut best = (usize::MAX, 0, 0);
        for row in (0..rows).filter(live) {
            if (degrees[row], plain_degrees[row]) < (best.0, best.1) {
                best = (degrees[row], plain_degrees[row], row);
            }
        }
        let (_, pivot_degree, pivot) = best;
        if !live(&pivot) {
            continue;
        }
        (0..rows)
            .filter(live)
            .for_each(|row| plain_degrees[row] = pivot_degree.max(plain_degrees[row]));

        let start = step - step % ALIGNMENT;
        let pivot_row = &mut spare[start..end_of(top_degree)];
        pivot_row.copy_from_slice(&values[pivot * stride..][start..end_of(top_degree)]);
        values[pivot * stride + step] = zero;
        field.eliminate(&mut values[start..], stride, pivot_row, step - start);

        degrees[pivot] += 1;
        plain_degrees[pivot] += 1;
        top_degree = top_degree.max(pivot_degree + 1);
        // The pivot row is multiplied by X.
        let (residual, basis) = values[pivot * stride..].split_at_mut(order);
        let (old_residual, old_basis) = pivot_row.split_at(order - start);
        residual[step + 1..].copy_from_slice(&old_residual[step - start..order - start - 1]);
        basis[..rows].fill(zero);
        let len = rows * (pivot_degree + 1);
        basis[rows..rows + len].copy_from_slice(&old_basis[..len]);
    }

    let (len, stride, values) = (top_degree + 1, tableau.stride, tableau.parts().0);
    PolyMatrix::build(field, rows, rows * rows, len, |entries| {
        for (index, entry) in entries.chunks_mut(len).enumerate() {
            let source = &values[index % rows * stride + order + index / rows..];
            entry.iter_mut().zip(source.iter().step_by(rows)).for_each(|(target, &x)| *target = x);
        }
    })
}
