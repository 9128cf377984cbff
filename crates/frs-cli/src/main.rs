//! The `frs` command. `frs --help` describes it.

mod commands;
mod error;
mod field;
mod flags;
mod input;
mod output;
mod progress;
mod threads;
mod wording;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::{
    commands::{Completions, Corrupt, Decode, Demo, Encode, Outcome, Plan},
    error::Error,
};

/// List decoding of folded Reed-Solomon and multiplicity codes
#[derive(Debug, Parser)]
#[command(
    name = "frs",
    version,
    propagate_version = true,
    after_help = "\
Example:
  echo 1 2 3 | frs encode --field 97 -n 96 -m 8 | frs corrupt --field 97 --errors 8 | frs decode --field 97 -k 3

Exit status: 0 on success, 1 for an empty list, 2 for bad input or a refusal."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "T", display_order = 900, value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

#[derive(Debug, Subcommand)]
enum Command {
    Demo(Demo),
    Plan(Plan),
    Encode(Encode),
    Corrupt(Corrupt),
    Decode(Decode),
    Completions(Completions),
}

impl Command {
    fn run(&self) -> Result<Outcome, Error> {
        match self {
            Self::Demo(demo) => demo.field.run(demo),
            Self::Plan(plan) => plan.run(),
            Self::Encode(encode) => encode.field.run(encode),
            Self::Corrupt(corrupt) => corrupt.field.run(corrupt),
            Self::Decode(decode) => decode.field.run(decode),
            Self::Completions(completions) => completions.run(),
        }
    }
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    match threads::with(cli.threads, || cli.command.run()) {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::NothingFound) => ExitCode::from(1),
        Err(error) => {
            output::remark(format_args!("error: {error}"));
            ExitCode::from(2)
        }
    }
}
