//! `frs encode`.

use clap::Args;
use frs::{Params, field::Backend, text::write_word};

use super::Outcome;
use crate::{
    error::Error,
    field::{self, Field, OverField},
    flags::{CodeFlags, count},
    input::Input,
    output::Output,
};

/// Encode a message: its coefficients, constant term first
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  echo 1 2 3 | frs encode --field 97 -n 96 -m 8")]
pub(crate) struct Encode {
    #[arg(long, value_name = "F", help = field::HELP)]
    pub(crate) field: Field,
    /// Field elements in the codeword
    #[arg(short = 'n', long, value_name = "n", value_parser = count)]
    length: usize,
    /// Field elements in a symbol; it divides n
    #[arg(short = 'm', long, value_name = "m", value_parser = count)]
    folding: usize,
    /// Coefficients in a message; a shorter one is padded with zeros [default: as many as given]
    #[arg(short = 'k', long, value_name = "k", value_parser = count)]
    message_len: Option<usize>,
    #[command(flatten)]
    code: CodeFlags,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

impl OverField for Encode {
    fn run_over<B: Backend>(&self, field: B) -> Result<Outcome, Error> {
        let params =
            |given| Params::new(self.length, self.folding, self.message_len.unwrap_or(given));
        params(1)?;
        self.output.check()?;
        let message = self.input.message(&field)?;
        let code = self.code.code(field, params(message.len())?)?;
        let codeword = code.encode(&message)?;
        self.output.write(|out| write_word(code.field(), &codeword, out))?;
        Ok(Outcome::Done)
    }
}
