//! Coefficients as residues modulo the primes that have transforms.

use super::Window;
use crate::simd::{Ntt, Prime};

pub(super) type Residue<R, W> = <<R as Residues<W>>::Prime as Prime>::Word;

/// A way to carry coefficients, stored as words `W`, to and from residues modulo transform primes.
pub(super) trait Residues<W>: Sync {
    type Prime: Prime;
    /// Whether the only prime is the field's own.
    const IS_DIRECT: bool = false;

    /// One transform for each prime.
    fn transforms(&self) -> &[Ntt<Self::Prime>];

    /// Words per coefficient.
    fn width(&self) -> usize;

    /// Writes the residues modulo prime i at the start of the i-th run of `size` words.
    fn split(&self, coefficients: &[W], residues: &mut [Residue<Self, W>], size: usize);

    /// Writes their transforms there. `known` is empty, or for a [direct](Self::IS_DIRECT) prime
    /// their transform of a size no larger.
    fn forward(
        &self,
        coefficients: &[W],
        _known: &[Residue<Self, W>],
        residues: &mut [Residue<Self, W>],
        size: usize,
    ) {
        self.split(coefficients, residues, size);
        for (prime, ntt) in self.transforms().iter().enumerate() {
            ntt.forward(&mut residues[prime * size..][..size], coefficients.len() / self.width());
        }
    }

    /// Fills a window from a pointwise product, in the same layout.
    fn inverse(&self, residues: &mut [Residue<Self, W>], size: usize, window: &mut Window<'_, W>) {
        for (prime, ntt) in self.transforms().iter().enumerate() {
            ntt.inverse(&mut residues[prime * size..][..size]);
        }
        self.join(&mut residues[window.start..], size, window.values);
    }

    /// Recovers coefficients from residues that start every `size` words and lack their transform's
    /// [correction](Ntt::correction).
    fn join(&self, residues: &mut [Residue<Self, W>], size: usize, coefficients: &mut [W]);
}

/// The field's own prime.
impl<P: Prime> Residues<P::Word> for Ntt<P> {
    type Prime = P;
    const IS_DIRECT: bool = true;

    fn transforms(&self) -> &[Self] {
        std::slice::from_ref(self)
    }

    fn width(&self) -> usize {
        1
    }

    fn split(&self, coefficients: &[P::Word], residues: &mut [P::Word], _: usize) {
        residues[..coefficients.len()].copy_from_slice(coefficients);
    }

    fn forward(
        &self,
        coefficients: &[P::Word],
        known: &[P::Word],
        residues: &mut [P::Word],
        size: usize,
    ) {
        self.extend(&mut residues[..size], coefficients, known);
    }

    fn inverse(&self, residues: &mut [P::Word], size: usize, window: &mut Window<'_, P::Word>) {
        self.recover(&mut residues[..size], window.start, window.values);
    }

    fn join(&self, residues: &mut [P::Word], _: usize, coefficients: &mut [P::Word]) {
        self.finish(residues, coefficients);
    }
}
