//! From a word to an equation that its whole list satisfies.
//!
//! Let R be the polynomial of degree below n with the word's values, and G the polynomial that
//! vanishes on the first `w = m − s + 1` positions of each surviving symbol. Take a relation
//! `A₀ + Σ Aⱼ·T^(j−1)(R) = 0 mod G` with `deg Aⱼ ≤ δ` and `deg A₀ < δ + k`. If a message f agrees with
//! the word on t symbols, the same expression in f has `t·w` roots, so it is zero once `δ + k ≤ t·w`.
//! That certificate holds at any order, so cheap small orders are tried first.

use std::{
    borrow::Cow,
    sync::{
        OnceLock,
        atomic::{AtomicBool, Ordering},
    },
};

use frs_code::{PolynomialCode, Reach, Word};
use frs_field::{Backend, parallel};
use frs_poly::{RelationFinder, RelationShape};

use crate::{DecodeError, Equation, Stage, progress::Hook};

/// Each order tried has this many times fewer basis rows than the next. Cost goes with the square,
/// so failed tries add about a tenth. Set by the error sweep of `cargo xtask bench`.
const TRY_RATIO: usize = 4;

/// The word's values, with zeros for whatever its erased symbols hold.
pub(crate) fn zero_filled<'a, B: Backend>(
    field: &B,
    word: &'a Word<B::Elem>,
) -> Cow<'a, [B::Elem]> {
    let mut values = Cow::Borrowed(word.values());
    for index in (0..word.symbol_count()).filter(|&index| word.erased()[index]) {
        values.to_mut()[index * word.folding()..][..word.folding()].fill(field.zero());
    }
    values
}

/// What interpolation needs for one radius and one set of erasures, built when first used.
#[derive(Debug)]
pub(crate) struct Interpolator<E> {
    pub(crate) reach: Reach,
    pub(crate) agreement: usize,
    surviving: Vec<bool>,
    tries: Vec<(usize, OnceLock<RelationFinder<E>>)>,
}

impl<E: Copy + Eq + Send + Sync> Interpolator<E> {
    pub(crate) fn new(reach: Reach, surviving: Vec<bool>) -> Self {
        let smaller = |&order: &usize| (order > 2).then(|| ((order + 1) / TRY_RATIO).max(2) - 1);
        let mut tries: Vec<_> = std::iter::successors(Some(reach.order), smaller)
            .map(|order| (order, OnceLock::new()))
            .collect();
        tries.reverse();
        let agreement = surviving.iter().filter(|&&survives| survives).count() - reach.max_errors;
        Self { reach, agreement, surviving, tries }
    }

    /// The equation for the word whose values are those of `received`.
    pub(crate) fn equation<B: Backend<Elem = E>>(
        &self,
        code: &dyn PolynomialCode<B>,
        mut received: Vec<E>,
        progress: &Hook,
    ) -> Result<Equation<E>, DecodeError> {
        let field = code.field();
        let mut eigenvalues = vec![field.zero(); received.len()];
        code.fill_eigenvalues(&mut eigenvalues);
        eigenvalues.reverse();
        received.reverse();
        // The reverses of R, T(R), T²(R), …, each made from the one before when it is first needed.
        let images: Vec<OnceLock<Vec<E>>> = std::iter::once(OnceLock::from(received))
            .chain((1..self.reach.order).map(|_| OnceLock::new()))
            .collect();
        let images = |order: usize| {
            images[..order].iter().scan(&[][..], |previous, cell| {
                *previous = parallel::cached::<Vec<E>>(cell, || {
                    let mut image = previous.to_vec();
                    field.mul_assign(&mut image, &eigenvalues);
                    image
                });
                Some(*previous)
            })
        };
        for (index, (order, cell)) in self.tries.iter().enumerate() {
            let (stage, over) = (Stage::Interpolate { order: *order }, AtomicBool::new(false));
            progress.report(stage, 0, 1);
            let attempt = || {
                let (finder, images) = parallel::join(
                    eigenvalues.len(),
                    || self.finder(code, *order, cell),
                    || images(*order).collect::<Vec<_>>(),
                );
                let found = finder.and_then(|finder| {
                    Ok(finder.find(field, &images, &|done| {
                        progress.report(stage, done, finder.syndromes())
                    })?)
                });
                over.store(true, Ordering::Relaxed);
                found
            };
            // A small order keeps one thread busy. If another is free, it prepares the next try.
            let prepare = || {
                let running = || !over.load(Ordering::Relaxed);
                if let Some((order, cell)) = self.tries.get(index + 1).filter(|_| running()) {
                    drop(self.finder(code, *order, cell));
                    images(*order).take_while(|_| running()).for_each(drop);
                }
            };
            if let Some(relation) = parallel::overlap(eigenvalues.len(), attempt, prepare).0? {
                let mut constant = relation.remainder;
                field.scale(&mut constant, field.neg(field.one()));
                return Ok(Equation::new(constant, relation.factors));
            }
        }
        Err(DecodeError::Inconsistent)
    }

    fn finder<'a, B: Backend<Elem = E>>(
        &self,
        code: &dyn PolynomialCode<B>,
        order: usize,
        cell: &'a OnceLock<RelationFinder<E>>,
    ) -> Result<&'a RelationFinder<E>, DecodeError> {
        if let Some(finder) = cell.get() {
            return Ok(finder);
        }
        let params = code.params();
        let (window, gap) = (params.folding() + 1 - order, params.message_len());
        let shape = RelationShape {
            count: order,
            len: params.length(),
            gap,
            max_degree: self.agreement * window - gap,
        };
        let finder =
            RelationFinder::new(code.field(), code.locator(&self.surviving, window), shape)?;
        Ok(cell.get_or_init(|| finder))
    }
}
