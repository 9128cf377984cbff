//! From numbers to the elements of one field.

use frs_field::{Backend, BigUint, default_gamma};

use crate::{
    Cause,
    fault::{Fault, excerpt},
    lexer::Atom,
    number::{self, Magnitude, Number},
};

/// GAP prints elements as powers of `Z(p)` only in fields up to this size.
const GAP_POWER_FIELDS: u64 = 1 << 16;

pub(crate) struct Converter<'a, B: Backend> {
    field: &'a B,
    size: BigUint,
    /// Integers below this are their own residues.
    word_bound: u64,
    reduce: bool,
    limbs: Vec<u64>,
    primitive_root: Option<B::Elem>,
    /// How many values have been reduced.
    pub(crate) reduced: usize,
}

impl<'a, B: Backend> Converter<'a, B> {
    pub(crate) fn new(field: &'a B, reduce: bool) -> Self {
        let word_bound = u64::try_from(field.spec().characteristic()).unwrap_or(u64::MAX);
        let size = field.spec().size();
        Self { field, size, word_bound, reduce, limbs: vec![], primitive_root: None, reduced: 0 }
    }

    #[inline]
    pub(crate) fn element(&mut self, at: usize, atom: Atom<'_>) -> Result<B::Elem, Fault> {
        if atom.is_digits
            && let Some(value) = number::word(atom.text)
            && value < self.word_bound
        {
            return Ok(self.field.residue(value));
        }
        self.any_spelling(atom.text).map_err(|cause| cause.at(at))
    }

    fn any_spelling(&mut self, text: &[u8]) -> Result<B::Elem, Cause> {
        let other_field = || Cause::OtherField { text: excerpt(text) };
        let element = match number::parse(text)? {
            Number::Integer { negative: false, magnitude } => self.canonical(magnitude),
            Number::Integer { magnitude, .. } => {
                self.canonical(magnitude).map(|a| self.field.neg(a))
            }
            Number::Residue { value, prime } if prime == *self.field.spec().characteristic() => {
                self.canonical(value)
            }
            Number::Residue { .. } => return Err(other_field()),
            Number::Power { prime, exponent } => {
                Some(self.field.pow(self.root(prime).ok_or_else(other_field)?, exponent))
            }
        };
        element.ok_or_else(|| Cause::OutOfRange { text: excerpt(text), size: self.size.clone() })
    }

    fn canonical(&mut self, magnitude: Magnitude) -> Option<B::Elem> {
        let mut value = match magnitude {
            Magnitude::Word(value) if value < self.word_bound => {
                return Some(self.field.residue(value));
            }
            Magnitude::Word(value) => value.into(),
            Magnitude::Big(value) => value,
        };
        if value >= self.size {
            if !self.reduce {
                return None;
            }
            value %= &self.size;
            self.reduced += 1;
        }
        if self.field.spec().degree() > 1 {
            return self.field.element(&value);
        }
        // A prime field's limbs are the integer's own, which saves `element` its divisions.
        self.limbs.clear();
        self.limbs.extend(value.iter_u64_digits());
        self.limbs.resize(self.field.spec().limbs(), 0);
        self.field.read_limbs(&self.limbs)
    }

    /// GAP's `Z(prime)`, if that is this field.
    fn root(&mut self, prime: u64) -> Option<B::Elem> {
        if self.field.spec().word_modulus() != Some(prime) || prime > GAP_POWER_FIELDS {
            return None;
        }
        // The default γ for a code of full length is the least primitive root.
        let least_root = || default_gamma(self.field, prime as usize - 1, 1).ok();
        self.primitive_root = self.primitive_root.or_else(least_root);
        self.primitive_root
    }
}
