//! The list decoder, for any code and over any [`frs_field::Backend`].
//!
//! A word goes through four steps: *interpolate* an [`Equation`] that every nearby message
//! satisfies, *solve* it for an [`AffineSpace`] of small dimension, *prune* the space to a few
//! points, and *verify* each by encoding it. Where that does not reach the radius,
//! [`Options::route`] picks another [`Method`]. An interleaved word is decoded layer by layer, and a
//! symbol may have several candidates.
//!
//! ```
//! use frs_code::{Family, Params, Radius, hard_words};
//! use frs_decode::{Decoder, Options};
//! use frs_field::Word32;
//!
//! let code = Family::Folded.code(Word32::new(65537)?, Params::new(1024, 32, 256)?, None)?;
//! let star = hard_words::star(&*code, 13, 4, 1)?; // four codewords, each with 19 errors
//! let decoder = Decoder::new(code, Options::new().radius(Radius::Errors(19)))?;
//! let decoded = decoder.decode(&star.word)?;
//! assert_eq!((decoded.list.len(), decoded.dimension), (4, Some(3)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod branch;
pub mod conformance;
mod decoded;
mod decoder;
mod equation;
mod error;
mod interpolate;
mod johnson;
mod joint;
mod layers;
mod linear;
mod memory;
mod method;
mod options;
mod progress;
mod pruning;
mod recurrence;
mod report;
mod route;
mod schedule;
mod search;
mod solve;
mod space;

pub use decoded::{Candidate, Decoded, Timings};
pub use decoder::Decoder;
pub use equation::Equation;
pub use error::{DecodeError, MAX_LENGTH_TIMES_ORDER, MAX_WORK};
pub use frs_field::parallel::{Cancel, cancellable};
#[doc(hidden)]
pub use memory::can_allocate;
pub use method::Method;
pub use options::{DEFAULT_JOHNSON_LIMIT, DEFAULT_LIST_LIMIT, Options};
pub use progress::{Progress, Stage};
pub use pruning::Pruning;
pub use report::{Report, ReportEntry, ReportSeconds};
pub use route::{Reaches, Route, Shape};
pub use space::AffineSpace;
