//! `frs plan`.

use std::io::{self, Write};

use clap::{ArgGroup, Args};
use frs::{
    Params, Planner, Radius,
    code::{Fraction, MAX_LEN},
    field::{Backend, default_gamma},
};
use serde::Serialize;

use super::Outcome;
use crate::{
    error::Error,
    field::{self, Field, OverField},
    flags::count,
    output::{self, write_json},
    wording::{self, percent},
};

/// Find the least folding and order for a rate and a radius, or show what a given code reaches
#[derive(Debug, Args)]
#[command(
    group = ArgGroup::new("goal").required(true).args(["radius", "epsilon", "folding"]),
    after_help = "Examples:\n  frs plan --rate 1/4 --radius 60%\n  frs plan -n 1024 -m 32 -k 256"
)]
pub(crate) struct Plan {
    /// The rate k/n, as 0.25, 1/4 or 25%
    #[arg(long, value_name = "R", required_unless_present = "message_len")]
    rate: Option<Fraction>,
    /// The fraction of wrong symbols to correct
    #[arg(long, value_name = "RHO")]
    radius: Option<Fraction>,
    /// The gap to capacity: plan for the radius 1 - R - EPSILON
    #[arg(long, value_name = "EPSILON")]
    epsilon: Option<Fraction>,
    /// Field elements in a codeword; m then divides it and the radii are exact counts
    #[arg(short = 'n', long, value_name = "n", value_parser = count)]
    length: Option<usize>,
    /// Field elements in a symbol, to show a given code
    #[arg(short = 'm', long, value_name = "m", value_parser = count, requires = "length")]
    folding: Option<usize>,
    /// Coefficients in a message, to show a given code
    #[arg(short = 'k', long, value_name = "k", value_parser = count, requires = "folding", conflicts_with_all = ["rate", "radius", "epsilon"])]
    message_len: Option<usize>,
    #[arg(long, value_name = "F", help = format!("{}; checked to be large enough", field::HELP))]
    field: Option<Field>,
    /// Print the plan as one JSON object
    #[arg(long)]
    json: bool,
}

/// The answer. Radii are fractions of the symbols; what needs a length or a field is `None` without.
#[derive(Default, Serialize)]
struct Answer {
    rate: f64,
    radius: f64,
    m: usize,
    s: usize,
    list_bound: usize,
    unique_radius: f64,
    johnson_radius: f64,
    capacity: f64,
    n: Option<usize>,
    k: Option<usize>,
    max_errors: Option<usize>,
    orders: Option<Vec<Order>>,
    field: Option<String>,
    gamma: Option<String>,
    max_length: Option<usize>,
    #[serde(skip)]
    params: Option<Params>,
}

#[derive(Serialize)]
struct Order {
    s: usize,
    max_errors: usize,
    radius: f64,
    list_bound: usize,
}

impl Plan {
    pub(crate) fn run(&self) -> Result<Outcome, Error> {
        match self.field {
            Some(field) => field.run(self),
            None => self.print(&self.answer()?),
        }
    }

    fn answer(&self) -> Result<Answer, Error> {
        let zero = Fraction::new(0, 1)?;
        let rate = self.rate.unwrap_or(zero);
        if let (Some(length), Some(folding)) = (self.length, self.folding) {
            let params = Params::new(length, folding, self.message_len.unwrap_or(rate.of(length)))?;
            return Answer::for_code(params, Radius::Default);
        }
        let planner = self.length.into_iter().fold(Planner::new(rate), Planner::length);
        let plan = match self.epsilon {
            Some(gap) => planner.for_gap(gap)?,
            None => planner.for_radius(self.radius.unwrap_or(zero))?,
        };
        if let Some(params) = plan.params {
            return Answer::for_code(params, Radius::Order(plan.order));
        }
        let rate = rate.to_f64();
        Ok(Answer {
            rate,
            radius: plan.radius.to_f64(),
            m: plan.folding,
            s: plan.order,
            list_bound: plan.order,
            unique_radius: (1.0 - rate) / 2.0,
            johnson_radius: 1.0 - rate.sqrt(),
            capacity: 1.0 - rate,
            ..Answer::default()
        })
    }

    fn print(&self, answer: &Answer) -> Result<Outcome, Error> {
        output::print(|out| if self.json { write_json(answer, out) } else { answer.write(out) })?;
        Ok(Outcome::Done)
    }
}

impl OverField for Plan {
    fn run_over<B: Backend>(&self, field: B) -> Result<Outcome, Error> {
        let mut answer = self.answer()?;
        let length = answer.n.unwrap_or(answer.m);
        let gamma = default_gamma(&field, length, length)?;
        let points = usize::try_from(field.spec().size() - 1u32).unwrap_or(MAX_LEN).min(MAX_LEN);
        answer.field = Some(field.spec().to_string());
        answer.gamma = answer.n.map(|_| field.to_integer(gamma).to_string());
        answer.max_length = Some(points - points % answer.m);
        self.print(&answer)
    }
}

impl Answer {
    fn for_code(params: Params, radius: Radius) -> Result<Self, Error> {
        let (chosen, share) =
            (params.resolve(radius)?, |errors| errors as f64 / params.symbols() as f64);
        let useful = params.reaches().take_while(|reach| reach.order <= params.furthest().order);
        let orders = useful.map(|reach| Order {
            s: reach.order,
            max_errors: reach.max_errors,
            radius: share(reach.max_errors),
            list_bound: reach.order,
        });
        Ok(Self {
            rate: params.message_len() as f64 / params.length() as f64,
            radius: share(chosen.max_errors),
            m: params.folding(),
            s: chosen.order,
            list_bound: chosen.order,
            unique_radius: share(params.unique_radius()),
            johnson_radius: share(params.johnson_radius()),
            capacity: share(params.capacity_radius()),
            n: Some(params.length()),
            k: Some(params.message_len()),
            max_errors: Some(chosen.max_errors),
            orders: Some(orders.collect()),
            params: Some(params),
            ..Self::default()
        })
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { m, s, .. } = *self;
        write!(out, "m = {m} and s = {s} correct ")?;
        if let (Some(params), Some(errors)) = (self.params, self.max_errors) {
            let symbols = params.symbols();
            writeln!(
                out,
                "{errors} of {symbols} symbols ({}), with a list of at most {s}",
                percent(errors, symbols)
            )?;
            writeln!(
                out,
                "{}\n\n{}",
                wording::shape(params),
                wording::radii(params, &format!("order s = {s}"), errors)
            )?;
            writeln!(out, "\n  {:>3}{:>15}{:>8}{:>12}", "s", "wrong symbols", "", "list bound")?;
            for Order { s, max_errors, list_bound, .. } in self.orders.iter().flatten() {
                writeln!(
                    out,
                    "  {s:>3}{max_errors:>15}{:>8}{list_bound:>12}",
                    percent(*max_errors, symbols)
                )?;
            }
        } else {
            writeln!(
                out,
                "{:.1}% of the symbols at any length, with a list of at most {s}\n",
                100.0 * self.radius
            )?;
            let radii = [self.unique_radius, self.johnson_radius, self.radius, self.capacity];
            for (name, radius) in wording::radius_names("this plan").into_iter().zip(radii) {
                writeln!(out, "  {name:26}{:>7.1}%", 100.0 * radius)?;
            }
        }
        if let (Some(field), Some(max_length)) = (&self.field, self.max_length) {
            let gamma = self
                .gamma
                .as_ref()
                .map_or(String::new(), |gamma| format!("; the default γ is {gamma}"));
            writeln!(out, "\n{field} allows n up to {max_length}{gamma}")?;
        }
        Ok(())
    }
}
