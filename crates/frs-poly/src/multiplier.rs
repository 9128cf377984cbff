//! Products by a polynomial that may have few terms.

use frs_field::{Backend, parallel};

use crate::{
    mul_window,
    slicing::{Factors, add_shifted},
};

/// Up to this many terms, one pass for each beats transforms. Set by the order sweep of
/// `cargo xtask bench`.
const FEW_TERMS: usize = 16;
/// A polynomial counts as at most this many windows long, since other windows are wanted too.
const MAX_OVERHANG: usize = 3;
/// Coefficients of a product that take all their passes while in the first-level cache.
const BLOCK: usize = 2048;

#[derive(Clone, Debug)]
pub(crate) enum Multiplier<E> {
    Dense(Vec<E>),
    /// The degree and the coefficient of each term.
    Sparse(Vec<(usize, E)>),
}

impl<E: Copy + Eq + Send + Sync> Multiplier<E> {
    /// For products of which about `window` coefficients are wanted. A pass covers those alone, but
    /// a transform covers the polynomial too.
    pub(crate) fn new<B: Backend<Elem = E>>(field: &B, poly: Vec<E>, window: usize) -> Self {
        let most = FEW_TERMS.saturating_mul(1 + (poly.len() / window.max(1)).min(MAX_OVERHANG));
        let terms = poly.iter().copied().enumerate().filter(|&(_, term)| term != field.zero());
        let terms: Vec<_> = terms.take(most + 1).collect();
        if terms.len() <= most { Self::Sparse(terms) } else { Self::Dense(poly) }
    }

    /// Fills `out` with its product with `poly`, from degree `start` on.
    pub(crate) fn times<B: Backend<Elem = E>>(
        &self,
        field: &B,
        poly: &[E],
        start: usize,
        out: &mut [E],
    ) {
        match self {
            Self::Dense(own) => mul_window(field, own, poly, start, out),
            Self::Sparse(_) => self.times_each(field, &[poly], start, out),
        }
    }

    /// Writes its product with each of `polys`, from degree `start` on, into equal shares
    /// of `out`.
    pub(crate) fn times_each<B: Backend<Elem = E>>(
        &self,
        field: &B,
        polys: &[&[E]],
        start: usize,
        out: &mut [E],
    ) {
        let terms = match self {
            Self::Dense(poly) => {
                return Factors { inner: 1, left: &[poly], right: polys }.window(field, start, out);
            }
            Self::Sparse(terms) => terms,
        };
        let (work, len) = (out.len() * terms.len(), out.len() / polys.len());
        let blocks = out.chunks_mut(len.max(1)).zip(polys).flat_map(|(product, &poly)| {
            (start..)
                .step_by(BLOCK)
                .zip(product.chunks_mut(BLOCK))
                .map(move |(first, block)| (poly, first, block))
        });
        parallel::map(work, blocks, |(poly, first, block)| {
            // Reading a fresh page before writing it would fault twice, and stall the other threads.
            block.fill(field.zero());
            terms.iter().for_each(|&term| add_shifted(field, term, poly, first, block));
        });
    }
}

#[cfg(test)]
mod tests {
    use frs_field::Word32;

    use super::*;

    #[test]
    fn sparse_products_match_dense_ones() {
        let field = Word32::new(1019).unwrap();
        let dense =
            |len: usize| (0..len).map(|i| ((i + len).pow(3) % 1019) as u32).collect::<Vec<_>>();
        let mut poly = vec![0; 3001];
        (poly[0], poly[1], poly[BLOCK], poly[3000]) = (5, 1018, 7, 1);
        let sparse = Multiplier::new(&field, poly.clone(), 9000);
        assert!(matches!(sparse, Multiplier::Sparse(_)));
        for (start, len) in [(0, 0), (0, 9000), (1, BLOCK), (2500, 4097), (8000, 3)] {
            let [fast, plain] = [&sparse, &Multiplier::Dense(poly.clone())].map(|multiplier| {
                let mut out = vec![0; 3 * len];
                multiplier.times_each(&field, &[&dense(5000), &[], &dense(17)], start, &mut out);
                out
            });
            assert_eq!(fast, plain);
        }
    }
}
