//! `--field`, and running a command on the backend for it.

use std::str::FromStr;

use frs::field::{Ark, Backend, Word32, Word64};

use crate::{commands::Outcome, error::Error};

pub(crate) const HELP: &str =
    "A prime below 2^64, or babybear, koalabear, mersenne31, goldilocks, bn254 or bls12-381";

#[derive(Clone, Copy, Debug)]
pub(crate) enum Field {
    Word(u64),
    Bn254,
    Bls12_381,
}

/// A command that works over any field.
pub(crate) trait OverField {
    fn run_over<B: Backend>(&self, field: B) -> Result<Outcome, Error>;
}

impl Field {
    pub(crate) fn run(self, command: &impl OverField) -> Result<Outcome, Error> {
        match self {
            Self::Word(prime) => match Word32::new(prime) {
                Ok(narrow) => command.run_over(narrow),
                Err(_) => command.run_over(Word64::new(prime)?),
            },
            Self::Bn254 => command.run_over(Ark::<ark_bn254::Fr>::new()?),
            Self::Bls12_381 => command.run_over(Ark::<ark_bls12_381::Fr>::new()?),
        }
    }
}

impl FromStr for Field {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Ok(match text.to_ascii_lowercase().replace(['-', '_'], "").as_str() {
            "babybear" => Self::Word((1 << 31) - (1 << 27) + 1),
            "koalabear" => Self::Word((1 << 31) - (1 << 24) + 1),
            "mersenne31" => Self::Word((1 << 31) - 1),
            "goldilocks" => Self::Word(u64::MAX - (1 << 32) + 2),
            "bn254" => Self::Bn254,
            "bls12381" => Self::Bls12_381,
            _ => Self::Word(text.parse().map_err(|_| format!("give a{}", &HELP[1..]))?),
        })
    }
}
