//! `cargo xtask bench`.

mod case;
mod results;
mod sweeps;
mod targets;
mod worker;

use anyhow::Result;
use clap::Args;
use serde_json::json;
pub(crate) use worker::measure;

use self::results::Results;
use crate::report::{Destination, Report, duration};

/// Time the targets and the sweeps, and check every list
#[derive(Debug, Args)]
pub(crate) struct Bench {
    /// One run of each case, with long codes cut to a sixteenth; targets are not judged
    #[arg(long)]
    quick: bool,
    /// Leave out the sweeps
    #[arg(long)]
    targets_only: bool,
    /// Runs of each case, of which the median is reported
    #[arg(long, default_value_t = 5, conflicts_with = "quick", value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,
    #[command(flatten)]
    destination: Destination,
}

impl Bench {
    pub(crate) fn run(&self) -> Result<()> {
        let targets = targets::all();
        let sweeps = if self.targets_only { Vec::new() } else { sweeps::all() };
        let cases = targets
            .iter()
            .flat_map(targets::Target::cases)
            .chain(sweeps.iter().flat_map(sweeps::Sweep::cases));
        let runs = if self.quick { 1 } else { self.runs };
        let results = Results::gather(cases, runs, self.quick)?;

        let mut report = Report::default();
        let scale = if self.quick {
            " Quick mode: codes above n = 2^10 are a sixteenth of their stated length."
        } else {
            ""
        };
        report.text(&format!(
            "U = {}. Each figure is the median of {runs} run(s).{scale}",
            duration(results.unit())
        ));
        let verdicts = targets::report(&targets, &results, &mut report);
        sweeps.iter().for_each(|sweep| sweep.report(&results, &mut report));
        report.write(
            &self.destination,
            "bench",
            json!({"targets": verdicts, "measurements": results}),
        )
    }
}
