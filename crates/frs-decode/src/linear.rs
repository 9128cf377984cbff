//! The linear method on one layer: interpolate an equation, solve it, and prune its solutions.

use std::{borrow::Cow, time::Instant};

use frs_code::Word;
use frs_field::Backend;
use frs_subspace::Arrangement;

use crate::{
    AffineSpace, DecodeError, Equation, Route, Stage,
    interpolate::{Interpolation, Interpolator},
    memory,
    pruning::Pruners,
    schedule::{Schedule, candidate_counts},
    search::{Evaluated, Search},
};

impl<'a, B: Backend> Search<'a, B> {
    /// [`one_layer`](Self::one_layer) by the linear method, for a layer whose R is `received`.
    pub(crate) fn linear(
        &mut self,
        layer: &Word<B::Elem>,
        received: Vec<B::Elem>,
        route: Route,
        likely_errors: Option<usize>,
    ) -> Result<Vec<Vec<B::Elem>>, DecodeError> {
        let start = Instant::now();
        let mut interpolation = self.interpolation(layer, received, route, likely_errors)?;
        let narrow = interpolation.narrow_equation()?;
        self.tally.timings.interpolate += start.elapsed();
        if let Some(equation) = narrow
            && let Some(poly) = self.close_solution(layer, &equation)?
        {
            return Ok(vec![poly]);
        }
        let start = Instant::now();
        let equation = interpolation.equation()?;
        self.tally.timings.interpolate += start.elapsed();
        let space = self.solutions(&equation)?;
        drop(equation);
        self.tally.dimensions.push(space.as_ref().map(AffineSpace::dimension));
        self.options.progress.report(Stage::Prune, 0, 1);
        match space {
            None => Ok(Vec::new()),
            Some(space) if space.dimension() == 0 => Ok(vec![space.offset]),
            Some(space) => {
                let arrangement = space
                    .arrangement_by(self.code, layer, &|poly| Ok(self.code.evaluate(poly)?))?;
                let points =
                    self.prune(&arrangement, route.reach.order, layer.has_alternatives())?;
                memory::for_vectors::<B::Elem>(points.len(), space.offset.len())?;
                Ok(points.iter().map(|point| space.message(self.code.field(), point)).collect())
            }
        }
    }

    /// Starts the interpolation of a layer, with the decoder's tables if they serve it.
    pub(crate) fn interpolation(
        &self,
        layer: &Word<B::Elem>,
        received: Vec<B::Elem>,
        route: Route,
        likely_errors: Option<usize>,
    ) -> Result<Interpolation<'a, B>, DecodeError> {
        let complete = layer.erasure_count() == 0 && !layer.has_alternatives();
        let tables = match self.tables {
            Some((built_for, tables)) if complete && built_for == route => Cow::Borrowed(tables),
            _ => Cow::Owned(Interpolator::new(Schedule::new(
                self.code.params(),
                route.reach.order,
                self.agreement,
                candidate_counts(layer),
            ))),
        };
        let progress = &self.options.progress;
        Interpolation::new(tables, self.code, (layer, received), likely_errors, progress)
    }

    /// The polynomials that solve an equation.
    pub(crate) fn solutions(
        &mut self,
        equation: &Equation<B::Elem>,
    ) -> Result<Option<AffineSpace<B::Elem>>, DecodeError> {
        let start = Instant::now();
        self.options.progress.report(Stage::Solve, 0, 1);
        let space = equation.polynomials(self.code)?;
        self.tally.timings.solve += start.elapsed();
        self.tally.order_used = self.tally.order_used.max(equation.factors().len());
        Ok(space)
    }

    /// A solution of an equation, if it is so close to a layer without alternatives that no other
    /// polynomial can have the agreement.
    fn close_solution(
        &mut self,
        layer: &Word<B::Elem>,
        equation: &Equation<B::Elem>,
    ) -> Result<Option<Vec<B::Elem>>, DecodeError> {
        let Some(AffineSpace { offset: poly, .. }) = self.solutions(equation)? else {
            return Ok(None);
        };
        let codeword = self.codeword(&poly)?.into_owned();
        let missed = codeword.differences(layer).len();
        self.evaluated = Some(Evaluated { poly: poly.clone(), codeword });
        if !self.excludes_others(missed) {
            return Ok(None);
        }
        self.tally.dimensions.push(Some(0));
        self.options.progress.report(Stage::Prune, 0, 1);
        Ok(Some(poly))
    }

    /// The points that have the search's agreement. `order` is the s of RandPrune's weights, and
    /// `unbounded` says that no theorem bounds the list by it.
    pub(crate) fn prune(
        &mut self,
        arrangement: &Arrangement<B::Elem>,
        order: usize,
        unbounded: bool,
    ) -> Result<Vec<Vec<B::Elem>>, DecodeError> {
        let (field, overlap) = (self.code.field(), self.code.params().max_overlap());
        let pruned = match self.pruner {
            Some(pruner) => pruner.prune(field, arrangement, self.agreement)?,
            None => {
                let pruners = Pruners { options: self.options, order, overlap, unbounded };
                pruners.prune(field, arrangement, self.agreement)?
            }
        };
        self.check_list_len(pruned.points.len())?;
        self.tally.add(&pruned);
        Ok(pruned.points)
    }
}
