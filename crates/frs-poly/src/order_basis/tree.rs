//! The order basis by divide and conquer: Giorgi, Jeannerod and Villard's PM-Basis.
//!
//! ```text
//! basis(F, σ):
//!     if σ is small, go one order at a time
//!     P₁ = basis(F mod X^h, h)                 for some h near σ/2
//!     P₂ = basis(P₁·F / X^h, σ − h)            the residual, with P₁'s degrees as the shift
//!     return P₂·P₁
//! ```
//!
//! A column takes no part in the orders past its own. [`search`](super::search) runs the same tree
//! for a few rows only, and stops it early. [`ahead`] may start on P₂ before the residual is whole.

use frs_field::{Backend, Evaluations};

use super::{
    ahead::{self, Head},
    factor::Factor,
    iterative,
    search::Stop,
    series::Series,
    spares::Spares,
};
use crate::PolyMatrix;

// These are set by the `order_basis` benchmarks.
/// The degree that a leaf's basis has for generic series. One below a power of two, so that every
/// product above it fits its transform.
const LEAF_DEGREE: usize = 15;
/// The same for up to [`FEW_ROWS`] rows, whose small products are mostly overhead.
const FEW_ROWS_LEAF_DEGREE: usize = 31;
const FEW_ROWS: usize = 3;
/// The same in a binary field of up to two bytes, where an elimination is a few byte shuffles.
const SHORT_BINARY_LEAF_DEGREE: usize = 127;

/// A computation that goes through the orders from left to right.
pub(super) struct Tree<'a, B: Backend> {
    pub(super) field: &'a B,
    /// The order reached.
    pub(super) reached: usize,
    /// The shifted degrees of the rows at that order, which are the shift for what follows.
    pub(super) degrees: Vec<usize>,
    pub(super) spares: Spares<B::Elem>,
    progress: &'a (dyn Fn(usize) + Sync),
}

/// The basis for the first `order` orders of some series: for all of them, unless it was stopped.
pub(super) struct Partial<E> {
    pub(super) matrix: PolyMatrix<E>,
    pub(super) order: usize,
    /// Left by the product that made the matrix. They save half of its next transform.
    pub(super) evaluations: Evaluations,
}

impl<'a, B: Backend> Tree<'a, B> {
    pub(super) fn new(field: &'a B, shift: &[usize], progress: &'a (dyn Fn(usize) + Sync)) -> Self {
        Self { field, reached: 0, degrees: shift.to_vec(), spares: Spares::default(), progress }
    }

    /// The basis of `series`, which is the residual at the order reached.
    pub(super) fn basis(
        &mut self,
        series: &Series<'_, B::Elem>,
        stop: Option<Stop>,
    ) -> Partial<B::Elem> {
        let leaf_order = self.leaf_order(series);
        if series.order() <= leaf_order {
            return self.leaf(series, stop);
        }
        let order = full_order(leaf_order, series.order() - 1);
        let basis = self.basis(&series.truncated(order), stop);
        self.complete(Head { order, basis }, series, stop)
    }

    /// The basis of `series`, from that of its first orders.
    fn complete(
        &mut self,
        Head { order: half, basis: first }: Head<B::Elem>,
        series: &Series<'_, B::Elem>,
        stop: Option<Stop>,
    ) -> Partial<B::Elem> {
        if first.order < half {
            return first;
        }
        let factor = Factor::new(self.field, &first.matrix);
        let (residual, head) =
            ahead::residual(self, (&factor, first.evaluations), (series, half), half / 2, stop);
        let second = match head {
            Some(head) => self.complete(head, &residual.series(self.field), stop),
            None => self.basis(&residual.series(self.field), stop),
        };
        self.spares.keep(residual.terms);
        let evaluations = Evaluations::default();
        let known = [Some(&second.evaluations), Some(&evaluations)];
        let matrix = factor.then(&second.matrix, known, &mut self.spares);

        drop(factor);
        self.spares.keep(first.matrix.into_storage());
        self.spares.keep(second.matrix.into_storage());
        Partial { matrix, order: half + second.order, evaluations }
    }

    fn leaf(&mut self, series: &Series<'_, B::Elem>, stop: Option<Stop>) -> Partial<B::Elem> {
        let zero = self.field.zero();
        if stop.is_some_and(|stop| stop.is_due(self.reached, &self.degrees, series, zero)) {
            let all: Vec<usize> = (0..series.rows()).collect();
            return Partial {
                matrix: PolyMatrix::unit_rows(self.field, &all, all.len()),
                order: 0,
                evaluations: Evaluations::default(),
            };
        }
        let matrix =
            iterative::basis(self.field, self.field.row_kernels(), series, &mut self.degrees);
        self.reached += series.order();
        (self.progress)(self.reached);
        Partial { matrix, order: series.order(), evaluations: Evaluations::default() }
    }

    /// The order at which the basis of generic series reaches a leaf's degree. It affects only the
    /// speed.
    ///
    /// At each order, each column raises the degree of one row: the lowest that is not a solution
    /// yet. So only the rows within a leaf's degree of that one share the growth, and none grows by
    /// more than one for each order.
    pub(super) fn leaf_order(&self, series: &Series<'_, B::Elem>) -> usize {
        let (rows, zero) = (series.rows(), self.field.zero());
        let leaf_degree = self.leaf_degree(rows);
        let unsolved = (0..rows).filter(|&row| !series.vanishes(row, zero));
        let degrees: Vec<usize> = unsolved.map(|row| self.degrees[row]).collect();
        let Some(lowest) = degrees.iter().min() else { return rows * leaf_degree };
        let growing = degrees.iter().filter(|&degree| degree - lowest < leaf_degree).count();
        (growing * leaf_degree / series.orders().len()).max(leaf_degree)
    }

    fn leaf_degree(&self, rows: usize) -> usize {
        let (bytes, spec) = (size_of::<B::Elem>(), self.field.spec());
        let degree = if rows <= FEW_ROWS { FEW_ROWS_LEAF_DEGREE } else { LEAF_DEGREE };
        if bytes <= 2 && !spec.characteristic().bit(0) {
            SHORT_BINARY_LEAF_DEGREE
        } else if spec.coordinate_limbs() > 1 {
            // Against a transform, an elimination costs more on several words than on one.
            degree / 2
        } else {
            degree
        }
    }
}

/// The largest order of a full tree of leaves that is at most `limit`, or else one leaf's.
pub(super) fn full_order(leaf_order: usize, limit: usize) -> usize {
    leaf_order << (limit / leaf_order).checked_ilog2().unwrap_or(0)
}
