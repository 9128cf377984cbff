//! Exact rates and radii.

use std::{fmt, str::FromStr};

use crate::CodeError;

/// A rational number from 0 to 1, in lowest terms. It parses from `1/4`, `0.25` or `25%`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: u32,
    denominator: u32,
}

impl Fraction {
    /// `numerator / denominator`.
    ///
    /// # Errors
    /// [`CodeError::NotAFraction`] unless it is from 0 to 1 and its lowest terms fit 32 bits.
    pub fn new(numerator: u64, denominator: u64) -> Result<Self, CodeError> {
        Self::reduced(numerator, denominator)
            .ok_or_else(|| CodeError::NotAFraction { text: format!("{numerator}/{denominator}") })
    }

    fn reduced(numerator: u64, denominator: u64) -> Option<Self> {
        let (mut divisor, mut rest) = (denominator, numerator);
        while rest > 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        (denominator > 0 && numerator <= denominator).then_some(())?;
        Some(Self {
            numerator: (numerator / divisor).try_into().ok()?,
            denominator: (denominator / divisor).try_into().ok()?,
        })
    }

    /// The numerator.
    pub fn numerator(self) -> u32 {
        self.numerator
    }

    /// The denominator.
    pub fn denominator(self) -> u32 {
        self.denominator
    }

    /// The nearest float, for display.
    pub fn to_f64(self) -> f64 {
        f64::from(self.numerator) / f64::from(self.denominator)
    }

    /// `⌊self · count⌋`.
    pub fn of(self, count: usize) -> usize {
        (count as u128 * u128::from(self.numerator) / u128::from(self.denominator)) as usize
    }

    /// `1 − self`.
    #[must_use]
    pub fn complement(self) -> Self {
        Self { numerator: self.denominator - self.numerator, ..self }
    }
}

impl FromStr for Fraction {
    type Err = CodeError;

    fn from_str(text: &str) -> Result<Self, CodeError> {
        let parse = || {
            let text = text.trim();
            if let Some((numerator, denominator)) = text.split_once('/') {
                return Self::reduced(
                    numerator.trim().parse().ok()?,
                    denominator.trim().parse().ok()?,
                );
            }
            let (digits, unit) =
                text.strip_suffix('%').map_or((text, 1), |digits| (digits.trim_end(), 100));
            let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
            let scale = 10u64.checked_pow(decimals.len().try_into().ok()?)?.checked_mul(unit)?;
            Self::reduced(format!("{whole}{decimals}").parse().ok()?, scale)
        };
        parse().ok_or_else(|| CodeError::NotAFraction { text: text.into() })
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator {
            1 => write!(f, "{}", self.numerator),
            denominator => write!(f, "{}/{denominator}", self.numerator),
        }
    }
}
