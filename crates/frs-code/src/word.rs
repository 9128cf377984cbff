//! Received words.

use crate::{CodeError, params::check_shape};

/// The most candidates that one symbol may have.
pub const MAX_CANDIDATES: usize = 1 << 10;

/// A sequence of symbols of `folding` field elements each.
///
/// A symbol usually has one candidate. It has none if it is erased, and
/// [more](Self::add_candidate) for list recovery. A symbol of an interleaved code holds m elements
/// of each layer in turn, so its `folding` is `D·m`.
#[derive(Clone, Debug)]
pub struct Word<E> {
    values: Vec<E>,
    folding: usize,
    erased: Vec<bool>,
    /// For each symbol, its candidates after the first, end to end. Empty until one is added.
    alternatives: Vec<Vec<E>>,
}

impl<E> Word<E> {
    /// Cuts `values` into symbols of `folding` elements. None is erased.
    ///
    /// # Errors
    /// [`CodeError::Length`] or [`CodeError::Folding`] unless they make one or more whole symbols.
    pub fn new(values: Vec<E>, folding: usize) -> Result<Self, CodeError> {
        check_shape(values.len(), folding)?;
        let erased = vec![false; values.len() / folding];
        Ok(Self { values, folding, erased, alternatives: Vec::new() })
    }

    /// The first candidates, symbol after symbol. The elements of an erased symbol mean nothing.
    pub fn values(&self) -> &[E] {
        &self.values
    }

    /// The [values](Self::values), to be changed. Erased symbols stay erased.
    pub fn values_mut(&mut self) -> &mut [E] {
        &mut self.values
    }

    /// The [values](Self::values), without a copy.
    pub fn into_values(self) -> Vec<E> {
        self.values
    }

    /// The number of field elements in a symbol, m.
    pub fn folding(&self) -> usize {
        self.folding
    }

    /// The number of symbols, N, erased ones included.
    pub fn symbol_count(&self) -> usize {
        self.erased.len()
    }

    /// The first candidate of each symbol in order, with `None` for an erased one.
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

    /// Marks a symbol as erased, and drops its candidates.
    ///
    /// # Errors
    /// [`CodeError::NoSuchSymbol`].
    pub fn erase(&mut self, index: usize) -> Result<(), CodeError> {
        self.check_index(index)?;
        self.erased[index] = true;
        if let Some(alternatives) = self.alternatives.get_mut(index) {
            alternatives.clear();
        }
        Ok(())
    }

    /// The same word with each element converted.
    pub fn map<T>(&self, mut convert: impl FnMut(&E) -> T) -> Word<T> {
        let mut convert_all = |values: &Vec<E>| values.iter().map(&mut convert).collect();
        Word {
            values: convert_all(&self.values),
            folding: self.folding,
            erased: self.erased.clone(),
            alternatives: self.alternatives.iter().map(convert_all).collect(),
        }
    }

    /// The same word with symbols of `folding` elements. `convert` takes candidates that lie end to
    /// end, and returns as many.
    #[doc(hidden)]
    pub fn map_symbols<T>(
        &self,
        folding: usize,
        convert: impl Fn(&[E]) -> Vec<T>,
    ) -> Result<Word<T>, CodeError> {
        let values = convert(&self.values);
        check_shape(values.len(), folding)?;
        let alternatives = self.alternatives.iter().map(|values| convert(values)).collect();
        Ok(Word { values, folding, erased: self.erased.clone(), alternatives })
    }

    fn check_index(&self, index: usize) -> Result<(), CodeError> {
        let symbols = self.symbol_count();
        if index < symbols { Ok(()) } else { Err(CodeError::NoSuchSymbol { index, symbols }) }
    }

    pub(crate) fn symbol_mut(&mut self, index: usize) -> &mut [E] {
        &mut self.values[index * self.folding..][..self.folding]
    }
}

impl<E: PartialEq> Word<E> {
    /// Adds a candidate for a symbol, unless it has that one already. An erased symbol gets its first.
    ///
    /// # Errors
    /// [`CodeError::NoSuchSymbol`], [`CodeError::CandidateLen`] or [`CodeError::CandidateLimit`].
    pub fn add_candidate(&mut self, index: usize, candidate: &[E]) -> Result<(), CodeError>
    where
        E: Clone,
    {
        self.check_index(index)?;
        if candidate.len() != self.folding {
            return Err(CodeError::CandidateLen { found: candidate.len(), folding: self.folding });
        }
        if std::mem::take(&mut self.erased[index]) {
            self.symbol_mut(index).clone_from_slice(candidate);
        } else if !self.admits(index, candidate) {
            self.alternatives.resize_with(self.erased.len(), Vec::new);
            if 1 + self.alternatives[index].len() / self.folding == MAX_CANDIDATES {
                return Err(CodeError::CandidateLimit { index });
            }
            self.alternatives[index].extend_from_slice(candidate);
        }
        Ok(())
    }

    /// The distinct candidates of a symbol. One that is erased or past the end has none.
    pub fn candidates(&self, index: usize) -> impl Iterator<Item = &[E]> {
        let present = self.erased.get(index) == Some(&false);
        let first = present.then(|| &self.values[index * self.folding..][..self.folding]);
        let others = self.alternatives.get(index).map_or(&[][..], Vec::as_slice);
        // `values_mut` may have made the first equal to another.
        first.into_iter().chain(others.chunks(self.folding).filter(move |&x| Some(x) != first))
    }

    /// The number of candidates of all symbols together, M.
    pub fn candidate_count(&self) -> usize {
        if self.alternatives.is_empty() {
            return self.symbol_count() - self.erasure_count();
        }
        (0..self.symbol_count()).map(|index| self.candidates(index).count()).sum()
    }

    /// Whether any symbol has more than one candidate.
    pub fn has_alternatives(&self) -> bool {
        (0..self.alternatives.len()).any(|index| self.candidates(index).nth(1).is_some())
    }

    /// The symbols that are erased in neither word and have no candidate in common, as far as both
    /// words go.
    pub fn differences(&self, other: &Self) -> Vec<usize> {
        let plain = self.alternatives.is_empty() && other.alternatives.is_empty();
        let mut differences = Vec::new();
        for (index, pair) in self.symbols().zip(other.symbols()).enumerate() {
            if let (Some(ours), Some(theirs)) = pair
                && ours != theirs
                && (plain || !self.candidates(index).any(|ours| other.admits(index, ours)))
            {
                differences.push(index);
            }
        }
        differences
    }

    pub(crate) fn admits(&self, index: usize, symbol: &[E]) -> bool {
        self.candidates(index).any(|candidate| candidate == symbol)
    }

    fn is_within(&self, other: &Self) -> bool {
        (0..self.symbol_count())
            .all(|index| self.candidates(index).all(|ours| other.admits(index, ours)))
    }
}

/// Words are equal if each symbol has the same candidates, in any order.
impl<E: PartialEq> PartialEq for Word<E> {
    fn eq(&self, other: &Self) -> bool {
        (self.folding, &self.erased) == (other.folding, &other.erased)
            && self.is_within(other)
            && other.is_within(self)
    }
}

impl<E: Eq> Eq for Word<E> {}
