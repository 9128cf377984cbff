//! `frs corrupt`.

use clap::Args;
use frs::{Channel, field::Backend, text::write_word};

use super::Outcome;
use crate::{
    error::Error,
    field::{self, Field, OverField},
    flags::count,
    input::Input,
    output::Output,
};

/// Damage a word at random positions
#[derive(Debug, Args)]
#[command(
    after_help = "Example:\n  echo 1 2 3 | frs encode --field 97 -n 96 -m 8 | frs corrupt --field 97 --errors 5 --erasures 2"
)]
pub(crate) struct Corrupt {
    #[arg(long, value_name = "F", help = field::HELP)]
    pub(crate) field: Field,
    /// Replace exactly this many symbols by different, random ones
    #[arg(long, value_name = "E", value_parser = count, required_unless_present = "erasures")]
    errors: Option<usize>,
    /// Erase exactly this many further symbols
    #[arg(long, value_name = "X", value_parser = count)]
    erasures: Option<usize>,
    /// The seed of the positions and the values
    #[arg(long, value_name = "X", default_value_t = 0)]
    seed: u64,
    /// Field elements in a symbol [default: as many as in a line]
    #[arg(short = 'm', long, value_name = "m", value_parser = count)]
    folding: Option<usize>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

impl OverField for Corrupt {
    fn run_over<B: Backend>(&self, field: B) -> Result<Outcome, Error> {
        self.output.check()?;
        let word = self.input.word(&field, self.folding)?;
        let channel =
            Channel::new().errors(self.errors.unwrap_or(0)).erasures(self.erasures.unwrap_or(0));
        let damaged = channel.seed(self.seed).transmit(&field, &word)?;
        self.output.write(|out| write_word(&field, &damaged, out))?;
        Ok(Outcome::Done)
    }
}
