//! `frs completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::Outcome;
use crate::{Cli, error::Error, output};

/// Print a completion script for a shell
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  frs completions bash > frs.bash")]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(&self) -> Result<Outcome, Error> {
        // The generator panics on a failed write, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "frs", &mut script);
        output::print(|out| out.write_all(&script))?;
        Ok(Outcome::Done)
    }
}
