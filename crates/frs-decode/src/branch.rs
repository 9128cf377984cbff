//! The first layers of a codeword, and what they leave of an interleaved word.

use std::ops::Range;

use frs_code::Word;
use frs_poly::Divisor;

use crate::{DecodeError, memory, search::Found};

/// One candidate of the word, with all its layers.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'w, E> {
    pub(crate) symbol: usize,
    pub(crate) values: &'w [E],
}

/// The symbols in which a layer is wrong. They only steer how the next layer is tried.
#[derive(Clone, Copy, Default)]
pub(crate) struct Errors {
    /// Those that agreed in all earlier layers.
    pub(crate) own: usize,
    pub(crate) shared: usize,
}

pub(crate) struct Branch<'w, E> {
    pub(crate) polys: Vec<Vec<E>>,
    /// The candidates that agree with all of `polys`, by symbol.
    pub(crate) agreeing: Vec<Entry<'w, E>>,
    /// Those of the last layer.
    pub(crate) errors: Errors,
    /// The first `⌈k/m⌉` agreeing symbols when a layer last needed their locator, and that locator.
    pub(crate) locator: Option<(Vec<bool>, Divisor<E>)>,
}

impl<'w, E: Copy + Eq> Branch<'w, E> {
    /// No layer is known, so every candidate agrees.
    pub(crate) fn root(word: &'w Word<E>) -> Result<Self, DecodeError> {
        memory::for_vectors::<Entry<'w, E>>(1, word.candidate_count())?;
        let mut agreeing = Vec::with_capacity(word.candidate_count());
        for symbol in 0..word.symbol_count() {
            agreeing.extend(word.candidates(symbol).map(|values| Entry { symbol, values }));
        }
        Ok(Self { polys: Vec::new(), agreeing, errors: Errors::default(), locator: None })
    }

    /// The first agreeing candidate of each symbol that has one.
    pub(crate) fn firsts(&self) -> impl Iterator<Item = &Entry<'w, E>> {
        self.agreeing.chunk_by(|a, b| a.symbol == b.symbol).map(|entries| &entries[0])
    }

    pub(crate) fn agreement(&self) -> usize {
        self.firsts().count()
    }

    /// Where the next layer lies in a candidate.
    pub(crate) fn next_layer(&self, folding: usize) -> Range<usize> {
        self.polys.len() * folding..(self.polys.len() + 1) * folding
    }

    /// What is left if the next layer is this codeword. It has no polynomials yet.
    pub(crate) fn narrowed(&self, word: &Word<E>, codeword: &[E]) -> Self {
        let folding = codeword.len() / word.symbol_count();
        let layer = self.next_layer(folding);
        let matches = |symbol: usize, values: &[E]| {
            values[layer.clone()] == codeword[symbol * folding..][..folding]
        };
        let mut agreeing = self.agreeing.clone();
        agreeing.retain(|entry| matches(entry.symbol, entry.values));
        let mut narrowed =
            Self { polys: Vec::new(), agreeing, errors: Errors::default(), locator: None };
        let is_wrong =
            |&symbol: &usize| !word.candidates(symbol).any(|values| matches(symbol, values));
        narrowed.errors = Errors {
            own: self.agreement() - narrowed.agreement(),
            shared: self.error_positions(word).iter().copied().filter(is_wrong).count(),
        };
        narrowed
    }

    /// Adds a layer, given what that [leaves](Self::narrowed).
    pub(crate) fn grow(&mut self, poly: Vec<E>, narrowed: Self) {
        self.polys.push(poly);
        (self.agreeing, self.errors) = (narrowed.agreeing, narrowed.errors);
    }

    /// For each symbol, whether it has candidates and none of them agrees.
    pub(crate) fn dropped(&self, word: &Word<E>) -> Vec<bool> {
        let mut dropped: Vec<bool> = word.erased().iter().map(|erased| !erased).collect();
        for entry in &self.agreeing {
            dropped[entry.symbol] = false;
        }
        dropped
    }

    fn error_positions(&self, word: &Word<E>) -> Vec<usize> {
        let dropped = self.dropped(word);
        (0..dropped.len()).filter(|&symbol| dropped[symbol]).collect()
    }

    /// The codeword of a branch that has all its layers.
    pub(crate) fn found(self, word: &Word<E>) -> Found<E> {
        Found { error_positions: self.error_positions(word), polys: self.polys }
    }
}
