//! A code over an arkworks field.

use std::{ops::Deref, sync::Arc};

use ark_ff::Field;
use frs_code::{CodeError, Family, Params, PolynomialCode};
use frs_field::Ark;

use crate::{
    Decoder, Error, Options,
    bridge::{self, AnyCode},
};

/// A code over the arkworks field `F`. Clones share their tables.
///
/// It dereferences to a [`PolynomialCode`], which has [`encode`](PolynomialCode::encode),
/// [`params`](PolynomialCode::params), [`gamma`](PolynomialCode::gamma) and
/// [`field`](PolynomialCode::field).
#[derive(Clone, Debug)]
pub struct Code<F: Field>(Arc<dyn AnyCode<F>>);

impl<F: Field> Code<F> {
    /// The code of this family and shape; `None` takes the [default γ](frs_field::default_gamma).
    ///
    /// # Errors
    /// [`CodeError::Field`] if `F` miscomputes or is too small, [`CodeError::GammaOrder`], or
    /// [`CodeError::SmallCharacteristic`].
    pub fn new(family: Family, params: Params, gamma: Option<F>) -> Result<Self, CodeError> {
        bridge::code(family, params, gamma).map(Self)
    }

    /// The folded Reed–Solomon code of `length` field elements, `folding` to a symbol, for messages
    /// of `message_len` coefficients.
    ///
    /// # Errors
    /// Those of [`Params::new`] and [`Code::new`].
    pub fn folded(length: usize, folding: usize, message_len: usize) -> Result<Self, CodeError> {
        Self::new(Family::Folded, Params::new(length, folding, message_len)?, None)
    }

    /// The multiplicity code of that shape: a symbol is `folding` Taylor coefficients.
    ///
    /// # Errors
    /// Those of [`Params::new`] and [`Code::new`].
    pub fn multiplicity(
        length: usize,
        folding: usize,
        message_len: usize,
    ) -> Result<Self, CodeError> {
        Self::new(Family::Multiplicity, Params::new(length, folding, message_len)?, None)
    }

    /// A decoder, to be built once and reused.
    ///
    /// # Errors
    /// Those of [`frs_decode::Decoder::new`]; a radius that is out of reach says what the reach is.
    pub fn decoder(&self, options: Options) -> Result<Decoder<F>, Error> {
        Ok(Decoder { inner: self.0.decoder(options)? })
    }

    /// A uniform message, fixed by the seed.
    pub fn random_message(&self, seed: u64) -> Vec<F> {
        frs_code::random_message(self.field(), self.params(), seed)
    }

    /// The backend that was picked for `F`: `"Word32"`, `"Word64"` or `"Ark"`.
    pub fn backend_name(&self) -> &'static str {
        self.0.backend_name()
    }
}

impl<F: Field> Deref for Code<F> {
    type Target = dyn PolynomialCode<Ark<F>>;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}
