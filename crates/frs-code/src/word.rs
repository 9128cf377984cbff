//! Received words.

use crate::{CodeError, params::check_shape};

/// A sequence of symbols of `folding` field elements each, some of which may be erased.
#[derive(Clone, Debug)]
pub struct Word<E> {
    values: Vec<E>,
    folding: usize,
    erased: Vec<bool>,
}

impl<E> Word<E> {
    /// Cuts `values` into symbols of `folding` elements. None is erased.
    ///
    /// # Errors
    /// [`CodeError::Length`] or [`CodeError::Folding`] unless they make one or more whole symbols.
    pub fn new(values: Vec<E>, folding: usize) -> Result<Self, CodeError> {
        check_shape(values.len(), folding)?;
        Ok(Self { erased: vec![false; values.len() / folding], values, folding })
    }

    /// All field elements, symbol after symbol. Those of an erased symbol mean nothing.
    pub fn values(&self) -> &[E] {
        &self.values
    }

    /// All field elements, to be changed. Erased symbols stay erased.
    pub fn values_mut(&mut self) -> &mut [E] {
        &mut self.values
    }

    /// The number of field elements in a symbol, m.
    pub fn folding(&self) -> usize {
        self.folding
    }

    /// The number of symbols, N, erased ones included.
    pub fn symbol_count(&self) -> usize {
        self.erased.len()
    }

    /// The symbols in order, with `None` for an erased one.
    pub fn symbols(&self) -> impl Iterator<Item = Option<&[E]>> {
        self.values
            .chunks(self.folding)
            .zip(&self.erased)
            .map(|(symbol, erased)| (!erased).then_some(symbol))
    }

    /// For each symbol, whether it is erased.
    pub fn erased(&self) -> &[bool] {
        &self.erased
    }

    /// The number of erased symbols.
    pub fn erasure_count(&self) -> usize {
        self.erased.iter().filter(|&&erased| erased).count()
    }

    /// Marks a symbol as erased.
    ///
    /// # Errors
    /// [`CodeError::NoSuchSymbol`].
    pub fn erase(&mut self, index: usize) -> Result<(), CodeError> {
        let symbols = self.symbol_count();
        *self.erased.get_mut(index).ok_or(CodeError::NoSuchSymbol { index, symbols })? = true;
        Ok(())
    }

    /// The same word with each element converted.
    pub fn map<T>(&self, convert: impl FnMut(&E) -> T) -> Word<T> {
        Word {
            values: self.values.iter().map(convert).collect(),
            folding: self.folding,
            erased: self.erased.clone(),
        }
    }

    /// The symbols that are erased in neither word and differ in any element, as far as both go.
    pub fn differences(&self, other: &Self) -> Vec<usize>
    where
        E: PartialEq,
    {
        let pairs = self.symbols().zip(other.symbols()).enumerate();
        pairs.filter_map(|(index, (a, b))| (a? != b?).then_some(index)).collect()
    }

    pub(crate) fn symbol_mut(&mut self, index: usize) -> &mut [E] {
        &mut self.values[index * self.folding..][..self.folding]
    }
}

/// Words are equal if they have the same erasures and agree everywhere else.
impl<E: PartialEq> PartialEq for Word<E> {
    fn eq(&self, other: &Self) -> bool {
        self.folding == other.folding && self.symbols().eq(other.symbols())
    }
}

impl<E: Eq> Eq for Word<E> {}
