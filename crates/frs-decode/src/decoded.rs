//! What decoding returns.

use std::time::Duration;

use frs_subspace::{Guarantee, Work};

/// The codewords within the radius of a word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded<E> {
    /// The codewords, by error count and then by message. None lies outside the radius.
    pub list: Vec<Candidate<E>>,
    /// Whether one inside the radius can be missing.
    pub guarantee: Guarantee,
    /// The radius searched, in wrong symbols among those not erased.
    pub max_errors: usize,
    /// The order s of that radius, which bounds the length of the list.
    pub order: usize,
    /// The order that this word needed: smaller for fewer errors, and 0 for a codeword.
    pub order_used: usize,
    /// The dimension of the space that was pruned; `None` if it was empty.
    pub dimension: Option<usize>,
    /// The pruner's work.
    pub work: Work,
    /// The time that each stage took.
    pub timings: Timings,
}

/// One codeword of a list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidate<E> {
    /// Its k coefficients, constant term first.
    pub message: Vec<E>,
    /// The number of symbols where the word differs from it. Erasures do not count.
    pub errors: usize,
    /// Those symbols, counted from 0.
    pub error_positions: Vec<usize>,
}

/// Wall-clock time by stage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timings {
    /// Interpolation, with the set-up that a decoder does on first use.
    pub interpolate: Duration,
    /// Solving for the affine space.
    pub solve: Duration,
    /// Encoding the space, pruning and verifying.
    pub prune: Duration,
}

impl Timings {
    /// The sum of the stages.
    pub fn total(&self) -> Duration {
        self.interpolate + self.solve + self.prune
    }
}

impl<E> Decoded<E> {
    /// The messages of the list, in its order.
    pub fn messages(&self) -> impl Iterator<Item = &[E]> {
        self.list.iter().map(|candidate| candidate.message.as_slice())
    }

    /// The same result with each element converted.
    pub fn map<T>(self, mut convert: impl FnMut(E) -> T) -> Decoded<T> {
        let Self { list, guarantee, max_errors, order, order_used, dimension, work, timings } =
            self;
        let list =
            list.into_iter().map(|Candidate { message, errors, error_positions }| Candidate {
                message: message.into_iter().map(&mut convert).collect(),
                errors,
                error_positions,
            });
        Decoded {
            list: list.collect(),
            guarantee,
            max_errors,
            order,
            order_used,
            dimension,
            work,
            timings,
        }
    }
}
