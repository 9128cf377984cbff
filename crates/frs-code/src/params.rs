//! The shape of a code, and the radii that classical theory gives it.

use crate::CodeError;

/// The most field elements that a codeword may have: 2^27.
pub const MAX_LEN: usize = 1 << 27;

/// The shape of a code: N symbols of m field elements carry a polynomial of degree below k.
///
/// All radii are counts of symbols, computed in integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Params {
    length: usize,
    folding: usize,
    message_len: usize,
}

pub(crate) fn check_shape(length: usize, folding: usize) -> Result<(), CodeError> {
    if !(1..=MAX_LEN).contains(&length) {
        Err(CodeError::Length { length })
    } else if !length.is_multiple_of(folding) {
        Err(CodeError::Folding { folding, length })
    } else {
        Ok(())
    }
}

impl Params {
    /// A code of `length` field elements (n = N·m), `folding` to a symbol (m), for messages of
    /// `message_len` coefficients (k).
    ///
    /// # Errors
    /// [`CodeError::Length`], [`CodeError::Folding`] or [`CodeError::MessageLen`].
    pub fn new(length: usize, folding: usize, message_len: usize) -> Result<Self, CodeError> {
        check_shape(length, folding)?;
        if !(1..=length).contains(&message_len) {
            return Err(CodeError::MessageLen { message_len, length });
        }
        Ok(Self { length, folding, message_len })
    }

    /// The number of field elements in a codeword, n.
    pub fn length(self) -> usize {
        self.length
    }

    /// The number of field elements in a symbol, m.
    pub fn folding(self) -> usize {
        self.folding
    }

    /// The number of coefficients in a message, k.
    pub fn message_len(self) -> usize {
        self.message_len
    }

    /// The number of symbols, N.
    pub fn symbols(self) -> usize {
        self.length / self.folding
    }

    /// The most symbols on which two codewords agree: `⌊(k − 1)/m⌋`.
    pub fn max_overlap(self) -> usize {
        (self.message_len - 1) / self.folding
    }

    /// The minimum distance d, in symbols.
    pub fn distance(self) -> usize {
        self.symbols() - self.max_overlap()
    }

    /// The most errors that leave one codeword at most: `⌊(d − 1)/2⌋`.
    pub fn unique_radius(self) -> usize {
        (self.distance() - 1) / 2
    }

    /// The most errors below the Johnson bound `N − √(N(N − d))`, where Guruswami–Sudan stops.
    pub fn johnson_radius(self) -> usize {
        self.symbols() - 1 - (self.symbols() as u64 * self.max_overlap() as u64).isqrt() as usize
    }

    /// The most errors that leave enough symbols to fix a message: `d − 1`.
    pub fn capacity_radius(self) -> usize {
        self.distance() - 1
    }

    /// The shape that is left after erasing some symbols.
    ///
    /// # Errors
    /// [`CodeError::TooManyErasures`] if the rest cannot fix a message.
    pub fn punctured(self, erasures: usize) -> Result<Self, CodeError> {
        let (surviving, needed) = (self.symbols().saturating_sub(erasures), self.max_overlap() + 1);
        if surviving < needed {
            return Err(CodeError::TooManyErasures { surviving, needed });
        }
        Ok(Self { length: surviving * self.folding, ..self })
    }
}
