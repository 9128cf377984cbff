//! The order basis by divide and conquer (Giorgi, Jeannerod and Villard's PM-Basis).
//!
//! The basis for the first half of the orders turns the series into a *residual*, whose basis for
//! the second half is multiplied by the first.

use std::ops::Range;

use frs_field::{Backend, parallel};

use super::{factor::Factor, iterative, spares::Spares};
use crate::{PolyMatrix, trimmed};

// These are set by the `order_basis` benchmarks and the thread sweep of `cargo xtask bench`.
/// The degree that a leaf's basis has for a generic column. One below a power of two, so that every
/// product above it fits its transform.
const LEAF_DEGREE: usize = 15;
/// The same for up to [`FEW_ROWS`] rows, whose small products are mostly overhead.
const FEW_ROWS_LEAF_DEGREE: usize = 63;
const FEW_ROWS: usize = 3;
/// A single row is found in at least this many ranges. Fewer take more memory and are no faster.
const MIN_RANGES: usize = 3;
/// Subtrees of this many leaves are solved while a second thread is still making their residual.
const OVERLAPPED_LEAVES: usize = 2;
/// A search halts in vain at most this often: each time costs a residual of all remaining orders.
const MAX_FALSE_HALTS: usize = 4;

/// A computation that goes through the orders from left to right.
pub(super) struct Tree<'a, B: Backend> {
    field: &'a B,
    /// The shifted degrees of the rows at the order reached.
    pub(super) degrees: Vec<usize>,
    /// The order reached.
    done: usize,
    /// From this order on, a leaf that a least row already solves halts the tree. Past a solution
    /// the other rows take all the degree, and unbalanced bases are slow and large.
    may_halt_from: usize,
    halted: bool,
    spares: Spares<B::Elem>,
    progress: &'a (dyn Fn(usize) + Sync),
}

/// The basis of a subtree's leftmost part, computed ahead of it.
pub(super) struct Head<E> {
    order: usize,
    basis: PolyMatrix<E>,
}

impl<'a, B: Backend> Tree<'a, B> {
    pub(super) fn new(field: &'a B, shift: &[usize], progress: &'a (dyn Fn(usize) + Sync)) -> Self {
        Self {
            field,
            degrees: shift.to_vec(),
            done: 0,
            may_halt_from: usize::MAX,
            halted: false,
            spares: Spares::default(),
            progress,
        }
    }

    fn leaf_order(&self) -> usize {
        let rows = self.degrees.len();
        rows * if rows <= FEW_ROWS { FEW_ROWS_LEAF_DEGREE } else { LEAF_DEGREE }
    }

    /// The largest order of a full tree of leaves that is at most `limit`, or else one leaf's.
    fn full_order(&self, limit: usize) -> usize {
        self.leaf_order() << (limit / self.leaf_order()).checked_ilog2().unwrap_or(0)
    }

    /// The basis for the next `order` orders of `series`, the residual where `head` starts. If the
    /// tree halts, it is for the orders up to there.
    pub(super) fn basis(
        &mut self,
        series: &[&[B::Elem]],
        order: usize,
        head: Option<Head<B::Elem>>,
    ) -> PolyMatrix<B::Elem> {
        match head {
            Some(head) if head.order == order => head.basis,
            _ if order <= self.leaf_order() => self.leaf(series, order),
            _ => {
                let half = self.full_order(order - 1);
                let first = self.basis(series, half, head);
                if self.halted {
                    return first;
                }
                let factor = Factor::new(self.field, &first);
                let rest = order - half;
                let (residual, head) =
                    self.residual(&factor, series, half..order, self.full_order(rest - 1));
                let second = self.basis(&residual.entries().collect::<Vec<_>>(), rest, head);
                self.spares.keep(residual);
                let basis = factor.then(&second, &mut self.spares);
                drop(factor);
                self.spares.keep(first);
                self.spares.keep(second);
                basis
            }
        }
    }

    fn leaf(&mut self, series: &[&[B::Elem]], order: usize) -> PolyMatrix<B::Elem> {
        let (least, zero) = (self.degrees.iter().min(), self.field.zero());
        self.halted = self.done >= self.may_halt_from
            && series.iter().zip(&self.degrees).any(|(terms, degree)| {
                Some(degree) == least && terms.iter().take(order).all(|&term| term == zero)
            });
        let order = if self.halted { 0 } else { order };
        let basis = iterative::basis(self.field, series, order, &mut self.degrees);
        self.done += order;
        (self.progress)(self.done);
        basis
    }

    /// One row of least shifted degree, and that degree. The bases of a few long ranges of orders
    /// are multiplied into that row alone.
    pub(super) fn minimal_row(
        mut self,
        series: &[&[B::Elem]],
        order: usize,
    ) -> (PolyMatrix<B::Elem>, usize) {
        let (field, rows) = (self.field, series.len());
        let (mut factors, mut residual, mut head) = (Vec::new(), None::<PolyMatrix<_>>, None);
        let mut remaining = order;
        self.may_halt_from = 0;
        let next_range = |tree: &Self, remaining: usize| {
            tree.full_order((remaining - remaining / 4).min(order / MIN_RANGES)).min(remaining)
        };
        let best = loop {
            let series =
                residual.as_ref().map_or(series.to_vec(), |matrix| matrix.entries().collect());
            let best = self.least_row(&series);
            // Degrees only grow, so a least row that is already a solution stays the answer.
            if head.is_none() && (remaining == 0 || series[best].is_empty()) {
                break best;
            }
            let basis = self.basis(&series, next_range(&self, remaining), head);
            let range = self.done - (order - remaining);
            if std::mem::take(&mut self.halted) {
                self.may_halt_from = self.done + order.div_ceil(MAX_FALSE_HALTS);
            }
            let (orders, next) = (range..remaining, next_range(&self, remaining - range));
            let matrix;
            (matrix, head) = self.residual(&Factor::new(field, &basis), &series, orders, next);
            residual = Some(matrix);
            remaining -= range;
            factors.push(basis);
        };
        let mut row = PolyMatrix::build(field, 1, rows, 1, |unit| unit[best] = field.one());
        while let Some(factor) = factors.pop() {
            row = Factor::new(field, &factor).then(&row, &mut self.spares);
        }
        (row, self.degrees[best])
    }

    /// A row of least degree, and among those one whose series is zero if there is any.
    fn least_row(&self, series: &[&[B::Elem]]) -> usize {
        (0..series.len()).min_by_key(|&row| (self.degrees[row], series[row].len())).unwrap_or(0)
    }

    /// The `orders` of `first · series`, and perhaps the basis for up to `limit` of them.
    ///
    /// Leaves and the products just above them are too small to share, and would leave a second
    /// thread idle. So it makes the later parts of the residual while the earlier ones are solved.
    fn residual(
        &mut self,
        first: &Factor<'_, B>,
        series: &[&[B::Elem]],
        orders: Range<usize>,
        limit: usize,
    ) -> (PolyMatrix<B::Elem>, Option<Head<B::Elem>>) {
        let (field, rows, len) = (self.field, series.len(), orders.len());
        let overlapped = parallel::is_shared() && len >= OVERLAPPED_LEAVES * self.leaf_order();
        let mut known =
            if overlapped { self.full_order(first.slice_len()).min(limit) } else { len };
        let mut head = None;
        let storage = self.spares.take(rows * len, field.zero());
        let residual = PolyMatrix::build_over(field, storage, rows, rows, |values| {
            let start = values.chunks_mut(len.max(1)).map(|entry| &mut entry[..known]);
            first.write_residual(series, orders.start, start.collect());
            while known < len {
                let (ready, mut pending): (Vec<_>, Vec<_>) = values
                    .chunks_mut(len)
                    .map(|entry| entry.split_at_mut(known))
                    .map(|(ready, pending)| (trimmed(field, ready), pending))
                    .unzip();
                // A row that may be a solution already must not be carried further.
                let ahead = head.is_some()
                    || first.is_transformed() && !ready[self.least_row(&ready)].is_empty();
                let more =
                    if ahead && known < limit { known.min(len - known) } else { len - known };
                pending.iter_mut().for_each(|entry| *entry = &mut std::mem::take(entry)[..more]);
                let lead = || {
                    ahead.then(|| Head {
                        order: known,
                        basis: self.basis(&ready, known, head.take()),
                    })
                };
                let follow = || first.write_residual(series, orders.start + known, pending);
                (head, _) = parallel::overlap(usize::MAX, lead, follow);
                known += more;
            }
        });
        (residual, head)
    }
}
