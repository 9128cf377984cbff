//! Why a command fails.

use std::io;

use frs::{code::CodeError, field::FieldError, subspace::PruneError, text::ReadError};

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error(transparent)]
    Field(#[from] FieldError),
    #[error(transparent)]
    Code(#[from] CodeError),
    #[error("{0}{hint}", hint = flag_for(.0))]
    Decode(#[from] frs::Error),
    #[error("{name}: {source}")]
    Read { name: String, source: ReadError },
    #[error("cannot read {name}: {source}")]
    Open { name: String, source: io::Error },
    #[error("cannot write {name}: {source}")]
    Write { name: String, source: io::Error },
    #[error("the message length k = {0} must be from 1 to the length n, which is at most {max}", max = frs::code::MAX_LEN)]
    MessageLen(usize),
    #[error("--gamma {gamma} is not an element of {field}; give an integer below the modulus")]
    Gamma { gamma: String, field: String },
    #[error(
        "--graph and --paper-constants are settings of --pruner det-expander; pick that pruner or drop them"
    )]
    NotAnExpander,
    #[error("this code needs {} MiB or more, which the system refuses; shorten it", .bytes >> 20)]
    OutOfMemory { bytes: usize },
    #[cfg(feature = "parallel")]
    #[error("cannot start the threads ({0}); ask for fewer with --threads")]
    Threads(#[from] rayon::ThreadPoolBuildError),
}

fn flag_for(error: &frs::Error) -> &'static str {
    match error {
        frs::Error::Prune(PruneError::WorkLimit { .. }) => " (--work-limit, --errors, --pruner)",
        _ => "",
    }
}
