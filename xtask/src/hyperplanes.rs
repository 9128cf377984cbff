//! The worst case of pruning: a plain Reed–Solomon word, where each symbol gives a hyperplane.

use anyhow::{Result, ensure};
use frs::{
    Family, Params,
    field::Word32,
    hard_words,
    subspace::{Arrangement, Pruner, Work},
};

pub(crate) const BABY_BEAR: u64 = 2013265921;
const MESSAGE_LEN: usize = 16;

/// A word at the gap ε = 1/4, over BabyBear.
pub(crate) struct Hyperplanes {
    pub(crate) field: Word32,
    pub(crate) arrangement: Arrangement<u32>,
    pub(crate) agreement: usize,
    /// The coordinates of the planted codewords, in increasing order.
    pub(crate) points: Vec<Vec<u32>>,
}

impl Hyperplanes {
    pub(crate) fn new(symbols: usize, dimension: usize) -> Result<Self> {
        let (field, params) = (Word32::new(BABY_BEAR)?, Params::new(symbols, 1, MESSAGE_LEN)?);
        let code = Family::Folded.code(field.clone(), params, None)?;
        let agreement = params.max_overlap() + symbols / 4;
        let planted = hard_words::hyperplanes(&*code, agreement, dimension, 1)?;
        let encoded: Vec<_> = planted
            .directions
            .iter()
            .map(|direction| code.evaluate(direction))
            .collect::<Result<_, _>>()?;
        let directions: Vec<&[u32]> = encoded.iter().map(Vec::as_slice).collect();
        let (word, offset) = (&planted.word, code.evaluate(&planted.messages[0])?);
        let arrangement =
            Arrangement::from_word(&field, word.values(), 1, word.erased(), &offset, &directions)?;
        let corner = |index: usize| (1..=dimension).map(|axis| u32::from(axis == index)).collect();
        let mut points: Vec<Vec<u32>> = (0..planted.messages.len()).map(corner).collect();
        points.sort();
        Ok(Self { field, arrangement, agreement, points })
    }

    /// Prunes, and checks the list.
    pub(crate) fn prune(&self, pruner: &dyn Pruner<Word32>) -> Result<Work> {
        let pruned = pruner.prune(&self.field, &self.arrangement, self.agreement)?;
        ensure!(pruned.points == self.points, "the list is not the planted one");
        Ok(pruned.work)
    }
}
