//! The order basis by divide and conquer (Giorgi, Jeannerod and Villard's PM-Basis).
//!
//! The basis for the first half of the orders turns the series into a *residual*, whose basis for
//! the second half is multiplied by the first.

use std::ops::Range;

use frs_field::{Backend, parallel};

use super::iterative;
use crate::PolyMatrix;

// These are set by the `order_basis` benchmarks and the thread sweep of `cargo xtask bench`.
/// The degree that a leaf's basis has for a generic column. One below a power of two, so that every
/// product above it fits its transform.
const LEAF_DEGREE: usize = 15;
/// The same for up to [`FEW_ROWS`] rows, whose small products are mostly overhead.
const FEW_ROWS_LEAF_DEGREE: usize = 63;
const FEW_ROWS: usize = 3;
/// Subtrees of this many leaves keep a second thread awake for their small products.
const POLLED_LEAVES: usize = 32;
/// With a second thread, this share of a subtree is solved while its residual is still being made.
const HEAD_SHARE: usize = 8;

/// A computation that goes through the orders from left to right.
pub(super) struct Tree<'a, B> {
    pub(super) field: &'a B,
    /// The shifted degrees of the rows at the order reached.
    pub(super) degrees: Vec<usize>,
    /// The order reached.
    pub(super) done: usize,
    pub(super) progress: &'a (dyn Fn(usize) + Sync),
}

/// The basis of a subtree's leftmost part, computed ahead of it.
struct Head<E> {
    order: usize,
    basis: PolyMatrix<E>,
}

impl<B: Backend> Tree<'_, B> {
    fn leaf_order(&self) -> usize {
        let rows = self.degrees.len();
        rows * if rows <= FEW_ROWS { FEW_ROWS_LEAF_DEGREE } else { LEAF_DEGREE }
    }

    /// The largest order of a full tree of leaves that is at most `limit`, or else one leaf's.
    pub(super) fn full_order(&self, limit: usize) -> usize {
        self.leaf_order() << (limit / self.leaf_order()).checked_ilog2().unwrap_or(0)
    }

    /// The basis for the next `order` orders of `series`, the residual at the order reached.
    pub(super) fn basis(&mut self, series: &[&[B::Elem]], order: usize) -> PolyMatrix<B::Elem> {
        self.resume(series, order, None)
    }

    fn resume(
        &mut self,
        series: &[&[B::Elem]],
        order: usize,
        head: Option<Head<B::Elem>>,
    ) -> PolyMatrix<B::Elem> {
        match head {
            Some(head) if head.order == order => head.basis,
            _ if order <= self.leaf_order() => {
                let basis = iterative::basis(self.field, series, order, &mut self.degrees);
                self.done += order;
                (self.progress)(self.done);
                basis
            }
            _ => {
                let polled = order >= POLLED_LEAVES * self.leaf_order();
                parallel::keep_awake(if polled { order * series.len() } else { 0 }, || {
                    let half = self.full_order(order - 1);
                    let first = self.resume(series, half, head);
                    let second = self.after(&first, series, half..order);
                    second.times(self.field, &first.entries().collect::<Vec<_>>(), 0..usize::MAX)
                })
            }
        }
    }

    /// The basis for the `orders` of `series` that follow those of `first`.
    fn after(
        &mut self,
        first: &PolyMatrix<B::Elem>,
        series: &[&[B::Elem]],
        orders: Range<usize>,
    ) -> PolyMatrix<B::Elem> {
        let field = self.field;
        let residual =
            |order: usize| first.times(field, series, orders.start..orders.start + order);
        // Leaves and the products just above them are too small to share, and would leave a
        // second thread idle. So it is given the residual, of which the head needs only the start.
        let (head, residual) = if parallel::is_shared()
            && orders.len() >= HEAD_SHARE / 2 * self.leaf_order()
        {
            let order = self.full_order(orders.len() / HEAD_SHARE);
            let start = residual(order);
            let head = || {
                Some(Head { order, basis: self.basis(&start.entries().collect::<Vec<_>>(), order) })
            };
            parallel::join(usize::MAX, head, || residual(orders.len()))
        } else {
            (None, residual(orders.len()))
        };
        self.resume(&residual.entries().collect::<Vec<_>>(), orders.len(), head)
    }
}
