//! `frs decode`.

use clap::Args;
use frs::{
    Options, Params, Radius,
    code::{CodeError, MAX_LEN, MAX_ORDER},
    field::Backend,
    text::write_message,
};

use super::{Outcome, listing::Listing, pruner::PrunerFlags};
use crate::{
    error::Error,
    field::{self, Field, OverField},
    flags::{CodeFlags, RadiusFlags, count},
    input::Input,
    output::{Output, remark, write_json},
    progress::ProgressLine,
};

/// List every codeword near a word: one symbol per line, `?` if it is erased
///
/// Without -s or --errors it searches a large radius at a sensible cost, and says which.
#[derive(Debug, Args)]
#[command(after_help = "\
Example:
  echo 1 2 3 | frs encode --field 97 -n 96 -m 8 | frs corrupt --field 97 --errors 8 | frs decode --field 97 -k 3

Exit status: 0 with a non-empty list, 1 with an empty list, 2 for bad input or a refusal.")]
pub(crate) struct Decode {
    #[arg(long, value_name = "F", help = field::HELP)]
    pub(crate) field: Field,
    /// Coefficients in a message
    #[arg(short = 'k', long, value_name = "k", value_parser = count)]
    message_len: usize,
    /// Field elements in a symbol [default: as many as in a line]
    #[arg(short = 'm', long, value_name = "m", value_parser = count)]
    folding: Option<usize>,
    #[command(flatten)]
    code: CodeFlags,
    #[command(flatten)]
    radius: RadiusFlags,
    /// Print the result as one JSON object
    #[arg(long, conflicts_with = "messages")]
    json: bool,
    /// Print only the messages, one per line, as encode reads them
    #[arg(long)]
    messages: bool,
    /// Do not shorten long messages and error positions
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    pruner: PrunerFlags,
}

impl Decode {
    /// Refuses what no word could mend, before a large one is read.
    fn check_limits(&self) -> Result<(), Error> {
        Params::new(MAX_LEN, 1, self.message_len)
            .map_err(|_| Error::MessageLen(self.message_len))?;
        match self.radius.radius() {
            Some(Radius::Order(order)) if order > MAX_ORDER => {
                let max_order = self.folding.unwrap_or(MAX_ORDER).min(MAX_ORDER);
                Err(CodeError::Order { order, max_order }.into())
            }
            _ => self.output.check(),
        }
    }
}

impl OverField for Decode {
    fn run_over<B: Backend>(&self, field: B) -> Result<Outcome, Error> {
        self.check_limits()?;
        let word = self.input.word(&field, self.folding)?;
        let params = Params::new(word.values().len(), word.folding(), self.message_len)?;
        // A radius is refused in terms of the symbols that survive, not of the whole code.
        let surviving = params.punctured(word.erasure_count())?;
        let radius = self.radius.radius().unwrap_or_default();
        surviving.resolve(radius)?;

        let progress = ProgressLine::new();
        let options = progress.attach(Options::new().radius(radius));
        let decoded =
            self.pruner.decoder(self.code.code(field.clone(), params)?, options)?.decode(&word)?;
        drop(progress);

        let listing =
            Listing { field: &field, decoded: &decoded, surviving, erasures: word.erasure_count() };
        if self.json {
            self.output.write(|out| write_json(&decoded.report(&field), out))?;
        } else if self.messages {
            self.output.write(|out| {
                decoded.messages().try_for_each(|message| write_message(&field, message, &mut *out))
            })?;
            remark(listing.headline());
        } else {
            self.output.write(|out| listing.write(self.full, out))?;
        }
        if decoded.list.is_empty() {
            remark(listing.advice());
            return Ok(Outcome::NothingFound);
        }
        Ok(Outcome::Done)
    }
}
