//! Arkworks elements outside, the fastest backend inside.

use std::{fmt::Debug, sync::Arc};

use ark_ff::{Field, PrimeField};
use frs_code::{CodeError, Family, Params, PolynomialCode, Reach, Word};
use frs_decode::{AffineSpace, DecodeError, Decoded, Decoder, Options};
use frs_field::{Ark, Backend, Word32, Word64, parallel};

/// A code over `F`, whichever backend it runs on.
pub(crate) trait AnyCode<F: Field>: PolynomialCode<Ark<F>> {
    fn backend_name(&self) -> &'static str;
    fn decoder(&self, options: Options) -> Result<Arc<dyn AnyDecoder<F>>, DecodeError>;
}

/// A decoder over `F`, whichever backend it runs on.
pub(crate) trait AnyDecoder<F>: Debug + Send + Sync {
    fn reach(&self) -> Reach;
    fn decode(&self, word: &Word<F>) -> Result<Decoded<F>, DecodeError>;
    fn affine_space(&self, word: &Word<F>) -> Result<Option<AffineSpace<F>>, DecodeError>;
}

pub(crate) fn code<F: Field>(
    family: Family,
    params: Params,
    gamma: Option<F>,
) -> Result<Arc<dyn AnyCode<F>>, CodeError> {
    let ark = Ark::<F>::new()?;
    // The condition is a constant so that each field compiles only the backends that it can take.
    if const {
        size_of::<F>() == size_of::<F::BasePrimeField>()
            && F::BasePrimeField::MODULUS_BIT_SIZE <= 64
    } {
        let prime = F::characteristic()[0];
        match Word32::new(prime) {
            Ok(narrow) => Bridge::code(Converter { ark, backend: narrow }, family, params, gamma),
            Err(_) => {
                Bridge::code(Converter { ark, backend: Word64::new(prime)? }, family, params, gamma)
            }
        }
    } else {
        Bridge::code(Converter { backend: ark.clone(), ark }, family, params, gamma)
    }
}

/// A backend for the same field as `F`.
trait Carrier<F: Field>: Backend {
    const NAME: &'static str;

    fn lower(&self, ark: &Ark<F>, value: F) -> Self::Elem {
        let mut limb = [0];
        ark.write_limbs(value, &mut limb);
        self.read_limbs(&limb).unwrap_or(self.zero())
    }

    fn raise(&self, ark: &Ark<F>, value: Self::Elem) -> F {
        let mut limb = [0];
        self.write_limbs(value, &mut limb);
        ark.read_limbs(&limb).unwrap_or(F::ZERO)
    }
}

impl<F: Field> Carrier<F> for Word32 {
    const NAME: &'static str = "Word32";
}

impl<F: Field> Carrier<F> for Word64 {
    const NAME: &'static str = "Word64";
}

impl<F: Field> Carrier<F> for Ark<F> {
    const NAME: &'static str = "Ark";

    fn lower(&self, _: &Ark<F>, value: F) -> F {
        value
    }

    fn raise(&self, _: &Ark<F>, value: F) -> F {
        value
    }
}

#[derive(Clone, Debug)]
struct Converter<F, B> {
    ark: Ark<F>,
    backend: B,
}

impl<F: Field, B: Carrier<F>> Converter<F, B> {
    fn lower(&self, value: F) -> B::Elem {
        self.backend.lower(&self.ark, value)
    }

    fn raise(&self, value: B::Elem) -> F {
        self.backend.raise(&self.ark, value)
    }

    fn lower_all(&self, values: &[F]) -> Vec<B::Elem> {
        values.iter().map(|&value| self.lower(value)).collect()
    }

    fn raise_all(&self, values: Vec<B::Elem>) -> Vec<F> {
        values.into_iter().map(|value| self.raise(value)).collect()
    }
}

#[derive(Debug)]
struct Bridge<F, B, T> {
    convert: Converter<F, B>,
    inner: T,
}

impl<F: Field, B: Carrier<F>> Bridge<F, B, Arc<dyn PolynomialCode<B>>> {
    fn code(
        convert: Converter<F, B>,
        family: Family,
        params: Params,
        gamma: Option<F>,
    ) -> Result<Arc<dyn AnyCode<F>>, CodeError> {
        let inner = family.code(
            convert.backend.clone(),
            params,
            gamma.map(|gamma| convert.lower(gamma)),
        )?;
        Ok(Arc::new(Self { convert, inner }))
    }
}

impl<F: Field, B: Carrier<F>> PolynomialCode<Ark<F>> for Bridge<F, B, Arc<dyn PolynomialCode<B>>> {
    fn field(&self) -> &Ark<F> {
        &self.convert.ark
    }

    fn params(&self) -> Params {
        self.inner.params()
    }

    fn gamma(&self) -> F {
        self.convert.raise(self.inner.gamma())
    }

    fn evaluate(&self, poly: &[F]) -> Result<Vec<F>, CodeError> {
        parallel::enter(poly.len(), || {
            Ok(self.convert.raise_all(self.inner.evaluate(&self.convert.lower_all(poly))?))
        })
    }

    fn interpolate(&self, values: &[F]) -> Result<Vec<F>, CodeError> {
        Ok(self.convert.raise_all(self.inner.interpolate(&self.convert.lower_all(values))?))
    }

    fn locator(&self, chosen: &[bool], window: usize) -> Vec<F> {
        self.convert.raise_all(self.inner.locator(chosen, window))
    }

    fn fill_eigenvalues(&self, values: &mut [F]) {
        let mut lowered = self.convert.lower_all(values);
        self.inner.fill_eigenvalues(&mut lowered);
        values.copy_from_slice(&self.convert.raise_all(lowered));
    }
}

impl<F: Field, B: Carrier<F>> AnyCode<F> for Bridge<F, B, Arc<dyn PolynomialCode<B>>> {
    fn backend_name(&self) -> &'static str {
        B::NAME
    }

    fn decoder(&self, options: Options) -> Result<Arc<dyn AnyDecoder<F>>, DecodeError> {
        Ok(Arc::new(Bridge {
            convert: self.convert.clone(),
            inner: Decoder::new(self.inner.clone(), options)?,
        }))
    }
}

impl<F: Field, B: Carrier<F>> AnyDecoder<F> for Bridge<F, B, Decoder<B>> {
    fn reach(&self) -> Reach {
        self.inner.reach()
    }

    fn decode(&self, word: &Word<F>) -> Result<Decoded<F>, DecodeError> {
        let decoded = self.inner.decode(&word.map(|&value| self.convert.lower(value)))?;
        Ok(decoded.map(|value| self.convert.raise(value)))
    }

    fn affine_space(&self, word: &Word<F>) -> Result<Option<AffineSpace<F>>, DecodeError> {
        let space = self.inner.affine_space(&word.map(|&value| self.convert.lower(value)))?;
        Ok(space.map(|space| space.map(|value| self.convert.raise(value))))
    }
}
