//! `cargo xtask paper`: the claims of Ashvinkumar, Habib and Srivastava, measured.

mod lists;
mod trials;
mod work;

use anyhow::Result;
use clap::Args;
use serde_json::{Map, to_value};

use crate::{
    plot::Plot,
    report::{Destination, Report, rounded},
};

/// A curve with more points gets only every tenth into its table.
const MAX_ROWS: usize = 24;

/// Measure and plot the paper's claims: success rates, work, list sizes and radii
#[derive(Debug, Args)]
pub(crate) struct Paper {
    /// Fewer trials and smaller words
    #[arg(long)]
    quick: bool,
    #[command(flatten)]
    destination: Destination,
}

impl Paper {
    pub(crate) fn run(&self) -> Result<()> {
        let experiments: [fn(bool) -> Result<Plot>; 5] = [
            trials::on_stars,
            trials::on_hyperplanes,
            work::of_pairings,
            lists::sizes,
            lists::radii,
        ];
        let (mut report, mut results) = (Report::default(), Map::new());
        for (number, experiment) in (1..).zip(experiments) {
            let plot = experiment(self.quick)?;
            eprintln!("[{number}/{}] {}", experiments.len(), plot.title);
            tabulate(&plot, &mut report);
            results.insert(plot.file.into(), to_value(&plot.lines)?);
            report.plot(plot);
        }
        report.write(&self.destination, "paper", results.into())
    }
}

/// One row for each point of the first line.
fn tabulate(plot: &Plot, report: &mut Report) {
    let names: Vec<&str> = plot.lines.iter().map(|line| line.name.as_str()).collect();
    let first = &plot.lines[0].points;
    let rows = first.iter().step_by(if first.len() > MAX_ROWS { 10 } else { 1 }).map(|&(x, _)| {
        let values = plot.lines.iter().map(|line| line.points.iter().find(|point| point.0 == x));
        let cells = values.map(|point| {
            point.map_or(
                String::new(),
                |&(_, y)| if y.fract() == 0.0 { y.to_string() } else { rounded(y) },
            )
        });
        format!("{x} | {}", cells.collect::<Vec<_>>().join(" | "))
    });
    report.table(&plot.title, &format!("{} | {}", plot.axes[0].name(), names.join(" | ")), rows);
}
