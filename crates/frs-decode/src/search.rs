//! The state of one decoding, and the step that every method shares: the list of one layer.

use std::{borrow::Cow, time::Instant};

use frs_code::{PolynomialCode, Radius, Word};
use frs_field::{Backend, parallel};
use frs_subspace::{Guarantee, Pruned, Pruner, Work};

use crate::{
    DecodeError, Method, Options, Route, Shape, Timings,
    interpolate::{Interpolator, zero_filled},
    memory,
};

/// The search for the codewords that agree with one word on enough symbols.
pub(crate) struct Search<'a, B: Backend> {
    pub(crate) code: &'a dyn PolynomialCode<B>,
    pub(crate) options: &'a Options,
    /// The caller's own pruner.
    pub(crate) pruner: Option<&'a dyn Pruner<B>>,
    /// The decoder's tables, which serve a layer with one candidate for every symbol.
    pub(crate) tables: Option<(Route, &'a Interpolator<B::Elem>)>,
    /// The number t of symbols on which a listed codeword agrees with the word.
    pub(crate) agreement: usize,
    /// The last polynomial that [`one_layer`](Self::one_layer) had to evaluate.
    pub(crate) evaluated: Option<Evaluated<B::Elem>>,
    pub(crate) tally: Tally,
}

/// A polynomial with its codeword.
pub(crate) struct Evaluated<E> {
    pub(crate) poly: Vec<E>,
    pub(crate) codeword: Word<E>,
}

/// A codeword within the radius.
pub(crate) struct Found<E> {
    /// The polynomial of each layer, as k coefficients.
    pub(crate) polys: Vec<Vec<E>>,
    pub(crate) error_positions: Vec<usize>,
}

/// What the steps of a search add up to.
pub(crate) struct Tally {
    pub(crate) guarantee: Guarantee,
    pub(crate) work: Work,
    pub(crate) timings: Timings,
    /// The largest order that a step needed.
    pub(crate) order_used: usize,
    /// The dimension of each space that was solved for; `None` for an empty one.
    pub(crate) dimensions: Vec<Option<usize>>,
}

impl Tally {
    pub(crate) fn new() -> Self {
        Self {
            guarantee: Guarantee::Complete,
            work: Work::default(),
            timings: Timings::default(),
            order_used: 0,
            dimensions: Vec::new(),
        }
    }

    /// Counts a pruner's run. An entry is missing from the whole list only if some run missed one.
    pub(crate) fn add<E>(&mut self, pruned: &Pruned<E>) {
        use Guarantee::{Complete, Heuristic, Probable};
        self.guarantee = match (self.guarantee, pruned.guarantee) {
            (Complete, other) | (other, Complete) => other,
            (Probable { failure_probability: a }, Probable { failure_probability: b }) => {
                Probable { failure_probability: (a + b).min(1.0) }
            }
            _ => Heuristic,
        };
        self.work.rounds += pruned.work.rounds;
        self.work.intersections += pruned.work.intersections;
        self.work.flats_visited += pruned.work.flats_visited;
        self.work.trials += pruned.work.trials;
    }
}

/// The shape of a word of this code, or of one of its layers.
pub(crate) fn shape_of<B: Backend>(
    code: &dyn PolynomialCode<B>,
    word: &Word<B::Elem>,
) -> Result<Shape, DecodeError> {
    let params = code.params().punctured(word.erasure_count())?;
    let depth = word.folding() / params.folding();
    Ok(Shape::new(params).depth(depth).candidates(word.candidate_count()))
}

impl<B: Backend> Search<'_, B> {
    /// The cheapest way to the search's agreement on one layer, some of whose symbols may have been
    /// dropped. At least that many must be left.
    pub(crate) fn route_for(&self, layer: &Word<B::Elem>) -> Result<Route, DecodeError> {
        let shape = shape_of(self.code, layer)?;
        let errors = shape.params().symbols() - self.agreement;
        self.options.route_by_layers(shape, Radius::Errors(errors))
    }

    /// Distinct polynomials of k coefficients, among them all that agree with one layer often enough.
    /// `likely_errors` is a guess of its wrong symbols, which affects only the time.
    pub(crate) fn one_layer(
        &mut self,
        layer: &Word<B::Elem>,
        route: Route,
        likely_errors: Option<usize>,
    ) -> Result<Vec<Vec<B::Elem>>, DecodeError> {
        let received = self.received(layer)?;
        if self.is_codeword(layer, &received) {
            self.tally.dimensions.push(Some(0));
            return Ok(vec![received[..self.code.params().message_len()].to_vec()]);
        }
        match route.method {
            Method::GuruswamiSudan => {
                self.guruswami_sudan(layer, &received, route.reach.max_errors)
            }
            _ => self.linear(layer, received, route, likely_errors),
        }
    }

    /// The polynomial R of degree below n that has a layer's first candidates.
    pub(crate) fn received(&mut self, layer: &Word<B::Elem>) -> Result<Vec<B::Elem>, DecodeError> {
        let (field, start) = (self.code.field(), Instant::now());
        memory::for_products(field, layer.values().len())?;
        let received = self.code.interpolate(&zero_filled(field, layer))?;
        self.tally.timings.interpolate += start.elapsed();
        Ok(received)
    }

    /// Whether a layer is the codeword of its R. The radius is below the distance, so R is then
    /// alone in the list.
    pub(crate) fn is_codeword(&self, layer: &Word<B::Elem>, received: &[B::Elem]) -> bool {
        let len = frs_poly::trimmed(self.code.field(), received).len();
        len <= self.code.params().message_len() && !layer.has_alternatives()
    }

    /// Whether a polynomial that misses so few candidates leaves no other the agreement. Another one
    /// matches those at best, and at most `overlap` of the rest.
    pub(crate) fn excludes_others(&self, missed: usize) -> bool {
        missed + self.code.params().max_overlap() < self.agreement
    }

    /// The codeword of one layer's polynomial.
    pub(crate) fn codeword(&self, poly: &[B::Elem]) -> Result<Cow<'_, Word<B::Elem>>, DecodeError> {
        Ok(match &self.evaluated {
            Some(known) if known.poly == poly => Cow::Borrowed(&known.codeword),
            _ => Cow::Owned(Word::new(self.code.evaluate(poly)?, self.code.params().folding())?),
        })
    }

    /// The list of a word that has a single layer.
    pub(crate) fn without_layers(
        &mut self,
        word: &Word<B::Elem>,
        route: Route,
    ) -> Result<Vec<Found<B::Elem>>, DecodeError> {
        let polys = self.one_layer(word, route, None)?;
        let work = polys.len().saturating_mul(word.values().len());
        let measured = parallel::map(work, polys, |poly| {
            let error_positions = self.codeword(&poly)?.differences(word);
            Ok(Found { polys: vec![poly], error_positions })
        });
        let mut list = measured.into_iter().collect::<Result<Vec<_>, DecodeError>>()?;
        list.retain(|found| found.error_positions.len() <= route.reach.max_errors);
        Ok(list)
    }

    /// Refuses to hold more entries than the list limit.
    pub(crate) fn check_list_len(&self, entries: usize) -> Result<(), DecodeError> {
        let limit = self.options.list_limit.unwrap_or(crate::DEFAULT_LIST_LIMIT);
        if entries > limit { Err(DecodeError::ListLimit { entries, limit }) } else { Ok(()) }
    }
}
