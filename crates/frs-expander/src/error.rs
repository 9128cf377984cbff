//! Why a graph cannot be built or measured.

/// Parameters that name no graph, or a graph that is too large.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GraphError {
    /// A size is zero or too large.
    #[error("the {name} is {value} but must be between 1 and {limit}")]
    OutOfRange {
        /// The size.
        name: &'static str,
        /// Its value, or `u64::MAX` if it is larger still.
        value: u64,
        /// The largest that is supported.
        limit: u64,
    },
    /// The p of an LPS graph is of the wrong kind.
    #[error("an LPS graph needs a prime p that is 1 modulo 4, not {p}; the next is {next}")]
    UnfitP {
        /// The p given.
        p: u64,
        /// The next that fits.
        next: u64,
    },
    /// The q of an LPS graph does not go with its p.
    #[error(
        "an LPS graph needs a prime q ≥ 5 modulo which p = {p} is a non-zero square, not {q}; the \
         next is {next}"
    )]
    UnfitQ {
        /// The p given.
        p: u64,
        /// The q given.
        q: u64,
        /// The next that fits.
        next: u64,
    },
    /// No graph has the λ asked for.
    #[error("λ is {lambda} but must be a number that is not negative")]
    UnfitLambda {
        /// The λ given.
        lambda: f64,
    },
}

pub(crate) fn check_range(name: &'static str, value: u64, limit: u64) -> Result<(), GraphError> {
    (1..=limit).contains(&value).then_some(()).ok_or(GraphError::OutOfRange { name, value, limit })
}
