//! The trait that both code families implement.

use std::{fmt::Debug, sync::Arc};

use frs_field::{Backend, default_gamma, order_below, self_check};

use crate::{CodeError, FoldedCode, MultiplicityCode, Params, Word};

/// A code whose symbol i holds a polynomial's residue modulo some `Pᵢ` of degree m.
///
/// The decoder needs one more thing: a linear map T with `T(Xˡ) = μₗ·Xˡ`, where `μ₀, …, μ_{k−1}` are
/// distinct, and divisors `Pᵢ,w` of `Pᵢ` of each degree w such that `Pᵢ,w | f` implies
/// `Pᵢ,w−1 | T(f)`. Then the word's symbol i gives `f, T(f), …, T^(s−1)(f)` modulo `Pᵢ,m−s+1`.
///
/// | family | `Pᵢ,w` | `T(f)` | `μₗ` |
/// |---|---|---|---|
/// | [`FoldedCode`] | `Π_{j<w} (X − γ^(im+j))` | `f(γX)` | `γˡ` |
/// | [`MultiplicityCode`] | `(X − γⁱ)^w` | `X·f′` | `l` |
pub trait PolynomialCode<B: Backend>: Debug + Send + Sync {
    /// The field's backend.
    fn field(&self) -> &B;

    /// The shape.
    fn params(&self) -> Params;

    /// The element γ whose powers are the evaluation points.
    fn gamma(&self) -> B::Elem;

    /// The n values of any polynomial of degree below n.
    ///
    /// # Errors
    /// [`CodeError::Poly`] if it has more than n coefficients.
    fn evaluate(&self, poly: &[B::Elem]) -> Result<Vec<B::Elem>, CodeError>;

    /// The inverse of [`evaluate`](Self::evaluate), as n coefficients.
    ///
    /// # Errors
    /// [`CodeError::Poly`] unless there are n values.
    fn interpolate(&self, values: &[B::Elem]) -> Result<Vec<B::Elem>, CodeError>;

    /// The reversed coefficients of `Π Pᵢ,w` over the i with `chosen[i]`, for `w = min(window, m)`.
    fn locator(&self, chosen: &[bool], window: usize) -> Vec<B::Elem>;

    /// `values[l] = μₗ`.
    fn fill_eigenvalues(&self, values: &mut [B::Elem]);

    /// The codeword of a message, which is padded with zeros to k coefficients.
    ///
    /// # Errors
    /// [`CodeError::MessageTooLong`] or [`CodeError::OutsideField`].
    fn encode(&self, message: &[B::Elem]) -> Result<Word<B::Elem>, CodeError> {
        let (found, message_len) = (message.len(), self.params().message_len());
        if found > message_len {
            return Err(CodeError::MessageTooLong { found, message_len });
        }
        check_elements(self.field(), message, |index| format!("coefficient {index}"))?;
        Word::new(self.evaluate(message)?, self.params().folding())
    }

    /// Checks that a word can be decoded by this code.
    ///
    /// # Errors
    /// [`CodeError::WordShape`] or [`CodeError::OutsideField`].
    fn check_word(&self, word: &Word<B::Elem>) -> Result<(), CodeError> {
        let (symbols, folding) = (word.symbol_count(), word.folding());
        let (code_symbols, code_folding) = (self.params().symbols(), self.params().folding());
        if (symbols, folding) != (code_symbols, code_folding) {
            return Err(CodeError::WordShape { symbols, folding, code_symbols, code_folding });
        }
        word.symbols().enumerate().try_for_each(|(at, symbol)| {
            check_elements(self.field(), symbol.unwrap_or(&[]), |index| {
                format!("value {index} of symbol {at}")
            })
        })
    }
}

/// A code family, for choosing one at run time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// [`FoldedCode`].
    #[default]
    Folded,
    /// [`MultiplicityCode`].
    Multiplicity,
}

impl Family {
    /// The code of this family; `None` takes the [default γ](default_gamma).
    ///
    /// # Errors
    /// Those of [`FoldedCode::new`] or [`MultiplicityCode::new`].
    pub fn code<B: Backend>(
        self,
        field: B,
        params: Params,
        gamma: Option<B::Elem>,
    ) -> Result<Arc<dyn PolynomialCode<B>>, CodeError> {
        Ok(match self {
            Self::Folded => Arc::new(FoldedCode::new(field, params, gamma)?),
            Self::Multiplicity => Arc::new(MultiplicityCode::new(field, params, gamma)?),
        })
    }
}

fn check_elements<B: Backend>(
    field: &B,
    values: &[B::Elem],
    name: impl Fn(usize) -> String,
) -> Result<(), CodeError> {
    values.iter().position(|&value| !field.contains(value)).map_or(Ok(()), |index| {
        Err(CodeError::OutsideField {
            what: name(index),
            value: format!("{:?}", values[index]),
            field: field.spec().to_string(),
        })
    })
}

/// Checks the field, and returns γ if it has `needed` distinct powers.
pub(crate) fn checked_gamma<B: Backend>(
    field: &B,
    params: Params,
    gamma: Option<B::Elem>,
    needed: usize,
) -> Result<B::Elem, CodeError> {
    self_check(field)?;
    let Some(gamma) = gamma else { return Ok(default_gamma(field, params.length(), needed)?) };
    check_elements(field, &[gamma], |_| "γ".into())?;
    let Some(order) = order_below(field, gamma, needed) else { return Ok(gamma) };
    // If no γ would do, that is the better thing to say.
    default_gamma(field, params.length(), needed)?;
    Err(CodeError::GammaOrder { gamma: field.to_integer(gamma).to_string(), order, needed })
}

/// The reversed `Π (X − point_step^j·symbol_stepⁱ)` over `j < window` and the chosen i.
pub(crate) fn locator<B: Backend>(
    code: &impl PolynomialCode<B>,
    [point_step, symbol_step]: [B::Elem; 2],
    chosen: &[bool],
    window: usize,
) -> Vec<B::Elem> {
    let (field, params) = (code.field(), code.params());
    let points = vec![true; window.min(params.folding())];
    let first = frs_poly::dilation_product(
        field,
        &[field.one(), field.neg(field.one())],
        point_step,
        &points,
    );
    frs_poly::dilation_product(
        field,
        &first,
        symbol_step,
        &chosen[..chosen.len().min(params.symbols())],
    )
}
