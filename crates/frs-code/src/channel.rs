//! A channel that does exactly the damage asked for.

use frs_field::Backend;

use crate::{
    CodeError, Word,
    random::{Purpose, Source},
};

/// Erases some symbols and replaces others by different, uniformly random ones. The positions are
/// uniform among the symbols that are not yet erased.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Channel {
    errors: usize,
    erasures: usize,
    seed: u64,
}

impl Channel {
    /// A channel that does no damage, with seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes exactly this many symbols wrong.
    #[must_use]
    pub fn errors(self, errors: usize) -> Self {
        Self { errors, ..self }
    }

    /// Erases exactly this many further symbols.
    #[must_use]
    pub fn erasures(self, erasures: usize) -> Self {
        Self { erasures, ..self }
    }

    /// Fixes the randomness.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The damaged word.
    ///
    /// # Errors
    /// [`CodeError::TooMuchDamage`].
    pub fn transmit<B: Backend>(
        self,
        field: &B,
        word: &Word<B::Elem>,
    ) -> Result<Word<B::Elem>, CodeError> {
        let Self { errors, erasures, seed } = self;
        let mut source = Source::new(field, seed, Purpose::Channel);
        let positions =
            source.shuffled((0..word.symbol_count()).filter(|&index| !word.erased()[index]));
        if errors.saturating_add(erasures) > positions.len() {
            return Err(CodeError::TooMuchDamage { errors, erasures, symbols: positions.len() });
        }
        let mut received = word.clone();
        for &index in &positions[..errors] {
            let symbol = received.symbol_mut(index);
            let original = symbol.to_vec();
            while *symbol == original {
                symbol.fill_with(|| source.element());
            }
        }
        for &index in &positions[errors..errors + erasures] {
            received.symbol_mut(index).fill(field.zero());
            received.erase(index)?;
        }
        Ok(received)
    }
}
