//! `cargo xtask`: the measurements behind the manual, and the packaging check.

mod bench;
mod compare;
mod hyperplanes;
mod package;
mod paper;
mod plot;
mod process;
mod report;

use clap::Parser;

/// Benchmarks, comparisons and packaging checks for frs
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    Bench(bench::Bench),
    Compare(compare::Compare),
    Paper(paper::Paper),
    /// Install the command and use the packaged crates, outside the checkout
    Package,
    /// Run one case of `bench`, given as JSON
    #[command(hide = true)]
    Measure {
        case: String,
    },
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(bench) => bench.run(),
        Task::Compare(compare) => compare.run(),
        Task::Paper(paper) => paper.run(),
        Task::Package => package::check(),
        Task::Measure { case } => bench::measure(&case),
    }
}
