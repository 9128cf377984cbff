//! The decoder: it routes a word to a method, and puts what that finds into one result.

use std::{sync::Arc, time::Instant};

use frs_code::{PolynomialCode, Reach, Word};
use frs_field::{Backend, parallel};
use frs_subspace::Pruner;

use crate::{
    AffineSpace, Candidate, DecodeError, Decoded, Equation, Method, Options, Pruning, Route, Shape,
    decoded::sort,
    interpolate::Interpolator,
    pruning::Pruners,
    schedule::Schedule,
    search::{Found, Search, Tally, shape_of},
    space::messages_of,
};

/// A list decoder for one code and radius. It keeps its tables between words and can be shared
/// between threads.
#[derive(Debug)]
pub struct Decoder<B: Backend> {
    code: Arc<dyn PolynomialCode<B>>,
    options: Options,
    pruner: Option<Arc<dyn Pruner<B>>>,
    /// The route of a word with one candidate for every symbol.
    route: Route,
    /// The tables for such a word, if that route is linear.
    interpolator: Option<Interpolator<B::Elem>>,
}

impl<B: Backend> Decoder<B> {
    /// A decoder for this code. Its tables are built by the first word that needs them.
    ///
    /// # Errors
    /// Those of [`Options::route`] if the radius is out of reach, or [`DecodeError::Prune`] for a
    /// failure probability that is not between 0 and 1.
    pub fn new(code: Arc<dyn PolynomialCode<B>>, options: Options) -> Result<Self, DecodeError> {
        let params = code.params();
        let route = options.route(Shape::new(params).depth(code.depth()))?;
        Pruners::check(&options)?;
        let interpolator = (route.method == Method::Linear).then(|| {
            let (Reach { order, max_errors, .. }, symbols) = (route.reach, params.symbols());
            Interpolator::new(Schedule::new(params, order, symbols - max_errors, vec![1; symbols]))
        });
        Ok(Self { code, options, pruner: None, route, interpolator })
    }

    /// Prunes with `pruner`, whatever the options say. One that uses rayon itself must do so inside
    /// [`isolated`](parallel::isolated).
    #[must_use]
    pub fn with_pruner(self, pruner: impl Pruner<B> + 'static) -> Self {
        Self { pruner: Some(Arc::new(pruner)), ..self }
    }

    /// The code.
    pub fn code(&self) -> &dyn PolynomialCode<B> {
        &*self.code
    }

    /// The [order](Decoded::order) and the radius for a word with one candidate for every symbol.
    pub fn reach(&self) -> Reach {
        self.route.reach
    }

    /// Every codeword within the radius of the word, and no other.
    ///
    /// # Errors
    /// [`DecodeError::Code`] if the word does not fit the code. Those of [`Options::route`] if its
    /// erasures or candidates put the radius out of reach. [`DecodeError::Prune`] if the pruner
    /// refuses, [`DecodeError::Unproven`], [`DecodeError::ListLimit`], [`DecodeError::OutOfMemory`]
    /// or [`DecodeError::Cancelled`].
    pub fn decode(&self, word: &Word<B::Elem>) -> Result<Decoded<B::Elem>, DecodeError> {
        self.run(word, |search, route| self.list(search, word, route))
    }

    /// Decodes the words in parallel, and returns the results in their order.
    pub fn decode_batch(
        &self,
        words: &[Word<B::Elem>],
    ) -> Vec<Result<Decoded<B::Elem>, DecodeError>> {
        let _scratch = self.code.field().spec().hold_scratch();
        parallel::batch(words, |word| self.decode(word))
    }

    /// The equation that every message within the radius satisfies, at the least order tried that
    /// has one.
    ///
    /// # Errors
    /// As [`decode`](Self::decode), but for the pruner's. [`DecodeError::NoEquation`] if the word has
    /// layers or the radius takes another method than the linear one.
    pub fn equation(&self, word: &Word<B::Elem>) -> Result<Equation<B::Elem>, DecodeError> {
        self.run(word, |mut search, route| {
            if !self.has_equation(route) {
                return Err(DecodeError::NoEquation {
                    method: route.method,
                    depth: self.code.depth(),
                });
            }
            let received = search.received(word)?;
            search.interpolation(word, received, route, None)?.equation()
        })
    }

    /// An affine space that holds every message within the radius; `None` if there is no such message.
    ///
    /// For a word that has an [equation](Self::equation) it is that equation's solutions, whose
    /// dimension is below s. For any other it is the least space through the list, so its dimension is
    /// below the order if that [bounds the list](Decoded::order). The list is then pruned by
    /// [`Pruning::Auto`], since a space cannot say that it is heuristic.
    ///
    /// # Errors
    /// As [`decode`](Self::decode).
    pub fn affine_space(
        &self,
        word: &Word<B::Elem>,
    ) -> Result<Option<AffineSpace<B::Elem>>, DecodeError> {
        self.run(word, |mut search, route| {
            if !self.has_equation(route) {
                let options = &self.options.clone().pruning(Pruning::Auto);
                let decoded = self.list(Search { options, pruner: None, ..search }, word, route)?;
                return AffineSpace::through(self.code.field(), decoded.messages());
            }
            let mut received = search.received(word)?;
            let polys = if search.is_codeword(word, &received) {
                received.truncate(self.code.params().message_len());
                Some(AffineSpace { offset: received, directions: Vec::new() })
            } else {
                search.solutions(&search.interpolation(word, received, route, None)?.equation()?)?
            };
            polys.map(|polys| messages_of(self.code(), polys)).transpose()
        })
    }

    fn has_equation(&self, route: Route) -> bool {
        route.method == Method::Linear && self.code.depth() == 1
    }

    /// Checks and routes the word, and runs `task` on it: in the thread pool, and until cancelled.
    fn run<T: Send>(
        &self,
        word: &Word<B::Elem>,
        task: impl FnOnce(Search<'_, B>, Route) -> Result<T, DecodeError> + Send,
    ) -> Result<T, DecodeError> {
        self.code.check_word(word)?;
        let shape = shape_of(self.code(), word)?;
        let route = self.options.route(shape)?;
        let search = Search {
            code: self.code(),
            options: &self.options,
            pruner: self.pruner.as_deref(),
            tables: self.interpolator.as_ref().map(|tables| (self.route, tables)),
            agreement: shape.params().symbols() - route.reach.max_errors,
            evaluated: None,
            tally: Tally::new(),
        };
        let _scratch = self.code.field().spec().hold_scratch();
        let pooled = || parallel::enter(word.values().len(), || task(search, route));
        match &self.options.cancel {
            Some(cancel) => parallel::cancellable(cancel, pooled)?,
            None => pooled(),
        }
    }

    fn list(
        &self,
        mut search: Search<'_, B>,
        word: &Word<B::Elem>,
        mut route: Route,
    ) -> Result<Decoded<B::Elem>, DecodeError> {
        let start = Instant::now();
        let mut proven = None;
        if route.method == Method::Joint {
            let fallback = self.options.route_without_joint(shape_of(self.code(), word)?, route);
            proven = search.jointly(word, route.reach.order, fallback.is_ok())?;
            if proven.is_none() {
                route = fallback?;
            }
        }
        let found = match proven {
            Some(found) => found,
            None => search.by_layers(word, route)?,
        };
        search.check_list_len(found.len())?;
        let list = found.into_iter().map(|found| self.candidate(found));
        let mut list = list.collect::<Result<Vec<_>, _>>()?;
        sort(&mut list);
        let Tally { guarantee, work, mut timings, order_used, dimensions } = search.tally;
        timings.prune = start.elapsed().saturating_sub(timings.interpolate + timings.solve);
        Ok(Decoded {
            list,
            guarantee,
            method: route.method,
            max_errors: route.reach.max_errors,
            order: route.reach.order,
            order_used,
            dimension: dimensions.first().copied().flatten(),
            work,
            timings,
        })
    }

    fn candidate(&self, found: Found<B::Elem>) -> Result<Candidate<B::Elem>, DecodeError> {
        let Found { polys, error_positions } = found;
        let mut message = Vec::with_capacity(polys.len() * self.code.params().message_len());
        for poly in polys {
            message.append(&mut self.code.message_of(poly)?);
        }
        Ok(Candidate { message, errors: error_positions.len(), error_positions })
    }
}
