//! Cyclic products of polynomial matrices: the one primitive under all fast polynomial arithmetic.

mod convolver;
mod crt;
mod evaluations;
mod memo;
mod polyphase;
mod product;
mod residues;
mod scratch;
mod short;
mod spectral;

pub use convolver::Convolver;
pub use evaluations::{Evaluations, Known};
pub use memo::{Memo, Recall};
pub use product::{Product, ProductError, Window};
pub use scratch::ScratchHold;
