//! `frs demo`.

use std::{cmp::Reverse, fmt::Display, sync::Arc};

use clap::Args;
use frs::{
    Channel, Decoded, Options, Params, Radius, Word,
    code::{PolynomialCode, Reach, random_message},
    decode::Decoder,
    field::Backend,
    hard_words,
};

use super::Outcome;
use crate::{
    error::Error,
    field::{self, Field, OverField},
    flags::{CodeFlags, FamilyName, RadiusFlags, count},
    output,
    progress::ProgressLine,
    wording::{self, counted, percent},
};

/// Without -s or --errors, the demo takes the furthest radius of the orders up to this.
const MAX_ORDER: usize = 10;
const DEFAULT_FOLDING: usize = 64;

/// Corrupt 64% of a codeword and get the message back, then find several codewords near one word
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  frs demo --field goldilocks -n 2^14 -m 128")]
pub(crate) struct Demo {
    #[arg(long, value_name = "F", default_value = "babybear", help = field::HELP)]
    pub(crate) field: Field,
    /// Field elements in a codeword [default: 2^17, or as many as a smaller field allows]
    #[arg(short = 'n', long, value_name = "n", value_parser = count)]
    length: Option<usize>,
    /// Field elements in a symbol [default: 64, or less for a short code]
    #[arg(short = 'm', long, value_name = "m", value_parser = count)]
    folding: Option<usize>,
    /// Coefficients in a message [default: n/4]
    #[arg(short = 'k', long, value_name = "k", value_parser = count)]
    message_len: Option<usize>,
    #[command(flatten)]
    code: CodeFlags,
    #[command(flatten)]
    radius: RadiusFlags,
    /// The seed of the messages and the errors
    #[arg(long, value_name = "X", default_value_t = 0)]
    seed: u64,
}

fn say(text: impl Display) -> Result<(), Error> {
    output::print(|out| writeln!(out, "{text}"))
}

impl Demo {
    fn params(&self, field: &impl Backend) -> Result<Params, Error> {
        let points = usize::try_from(field.spec().size() - 1u32).unwrap_or(usize::MAX);
        // Wide elements take longer, and the demo should be over in seconds.
        let longest =
            points.min(if field.spec().word_modulus().is_some() { 1 << 17 } else { 1 << 13 });
        let widest = |length: usize| DEFAULT_FOLDING.min(length.isqrt() + 1);
        let folding = self.folding.unwrap_or_else(|| match self.length {
            Some(length) => (1..=widest(length)).rfind(|&m| length.is_multiple_of(m)).unwrap_or(1),
            None => widest(longest).min(longest),
        });
        let length = self.length.unwrap_or((longest / folding.max(1)).max(1) * folding.max(1));
        Ok(Params::new(length, folding, self.message_len.unwrap_or(length.div_ceil(4)))?)
    }

    fn reach(&self, params: Params) -> Result<Reach, Error> {
        let furthest = params
            .reaches()
            .filter(|reach| reach.order <= MAX_ORDER)
            .min_by_key(|reach| Reverse(reach.max_errors));
        let default = furthest.map_or(Radius::Default, |reach| Radius::Order(reach.order));
        Ok(params.resolve(self.radius.radius().unwrap_or(default))?)
    }

    /// Decodes and reports. Returns whether all the `planted` messages were found.
    fn decode<B: Backend>(
        &self,
        code: &Arc<dyn PolynomialCode<B>>,
        word: &Word<B::Elem>,
        planted: &[Vec<B::Elem>],
    ) -> Result<bool, Error> {
        let radius =
            self.radius.radius().unwrap_or(Radius::Order(self.reach(code.params())?.order));
        let progress = ProgressLine::new();
        let decoded = Decoder::new(code.clone(), progress.attach(Options::new().radius(radius)))?
            .decode(word)?;
        drop(progress);
        let found =
            planted.iter().all(|message| decoded.messages().any(|listed| listed == message));
        let Decoded { list, guarantee, timings, .. } = decoded;
        let verdict = match (found, planted.len()) {
            (true, 1) => "The message is recovered.".into(),
            (true, count) => format!("All {count} messages are recovered."),
            (false, _) => "A MESSAGE IS MISSING.".to_string(),
        };
        let (seconds, guarantee) = (timings.total().as_secs_f64(), wording::guarantee(guarantee));
        say(format_args!(
            "   Found {} in {seconds:.2} s; {guarantee}. {verdict}",
            counted(list.len(), "codeword")
        ))?;
        Ok(found)
    }
}

impl OverField for Demo {
    fn run_over<B: Backend>(&self, field: B) -> Result<Outcome, Error> {
        let params = self.params(&field)?;
        let Reach { order, max_errors, .. } = self.reach(params)?;
        let code = self.code.code(field.clone(), params)?;
        let family = if self.code.family == FamilyName::Folded {
            "folded Reed-Solomon"
        } else {
            "multiplicity"
        };
        say(format_args!("A {family} code over {}:\n{}\n", field.spec(), wording::shape(params)))?;
        say(wording::radii(params, &format!("achieved, at order s = {order}"), max_errors))?;

        let message = random_message(&field, params, self.seed);
        let word = Channel::new()
            .errors(max_errors)
            .seed(self.seed)
            .transmit(&field, &code.encode(&message)?)?;
        say(format_args!(
            "\n1. A codeword with {max_errors} of {} ({}) replaced at random, {} the Johnson radius.",
            counted(params.symbols(), "symbol"),
            percent(max_errors, params.symbols()),
            if max_errors > params.johnson_radius() { "beyond" } else { "within" },
        ))?;
        let mut found = self.decode(&code, &word, &[message])?;

        let agreement = params.symbols() - max_errors;
        match hard_words::star_capacity(params, agreement) {
            0 | 1 => say(
                "\n2. At this radius no word can be built near several codewords; try a larger -m.",
            )?,
            count => {
                let star = hard_words::star(&*code, agreement, count, self.seed)?;
                say(format_args!(
                    "\n2. A word built to lie that near to {count} codewords at once."
                ))?;
                found &= self.decode(&code, &star.word, &star.messages)?;
            }
        }
        Ok(if found { Outcome::Done } else { Outcome::NothingFound })
    }
}
