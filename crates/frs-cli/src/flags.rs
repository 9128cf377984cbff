//! Flags that several commands share.

use std::sync::Arc;

use clap::{Args, ValueEnum};
use frs::{Family, Params, Radius, code::PolynomialCode, field::Backend, text::Reader};

use crate::error::Error;

/// Building a code and encoding once holds at least this many codewords' worth of memory.
const CODEWORDS_IN_MEMORY: usize = 3;

/// A decimal integer, or a power such as `2^20`.
pub(crate) fn count(text: &str) -> Result<usize, String> {
    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    let power = || base.parse::<usize>().ok()?.checked_pow(exponent.parse().ok()?);
    power()
        .ok_or_else(|| format!("give a whole number below 2^{}, such as 1024 or 2^10", usize::BITS))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum FamilyName {
    /// A symbol is m values of the polynomial, at consecutive powers of γ
    Folded,
    /// A symbol is m Taylor coefficients of the polynomial, at one power of γ
    Multiplicity,
}

/// What makes a code of a given shape.
#[derive(Debug, Args)]
pub(crate) struct CodeFlags {
    /// The element whose powers are the evaluation points [default: fixed by the field and n]
    #[arg(long, value_name = "G", allow_negative_numbers = true)]
    gamma: Option<String>,
    /// The code family
    #[arg(long, value_enum, default_value = "folded")]
    pub(crate) family: FamilyName,
}

impl CodeFlags {
    pub(crate) fn code<B: Backend>(
        &self,
        field: B,
        params: Params,
    ) -> Result<Arc<dyn PolynomialCode<B>>, Error> {
        let gamma = self.gamma.as_ref().map(|text| {
            match Reader::new(&field).parse_message(text).map(|parsed| parsed.value).as_deref() {
                Ok(&[gamma]) => Ok(gamma),
                _ => Err(Error::Gamma { gamma: text.clone(), field: field.spec().to_string() }),
            }
        });
        let gamma = gamma.transpose()?;
        let bytes = params.length().saturating_mul(CODEWORDS_IN_MEMORY * size_of::<B::Elem>());
        if !frs::decode::can_allocate(bytes) {
            return Err(Error::OutOfMemory { bytes });
        }
        let family = match self.family {
            FamilyName::Folded => Family::Folded,
            FamilyName::Multiplicity => Family::Multiplicity,
        };
        Ok(family.code(field, params, gamma)?)
    }
}

/// How far to decode.
#[derive(Debug, Args)]
pub(crate) struct RadiusFlags {
    /// Search the full radius of this decoder order, from 1 to m
    #[arg(short = 's', long, value_name = "S", value_parser = count, conflicts_with = "errors")]
    order: Option<usize>,
    /// Search exactly this many wrong symbols, with the least order that reaches them
    #[arg(long, value_name = "E", value_parser = count)]
    errors: Option<usize>,
}

impl RadiusFlags {
    pub(crate) fn radius(&self) -> Option<Radius> {
        self.order.map(Radius::Order).or(self.errors.map(Radius::Errors))
    }
}
