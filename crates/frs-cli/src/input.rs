//! Reading a word or a message from a file or standard input.

use std::{
    fs::File,
    io::{self, IsTerminal, Read},
    path::PathBuf,
};

use clap::Args;
use frs::{
    Word,
    field::Backend,
    text::{MAX_BYTES, Parsed, ReadError, Reader},
};

use crate::{error::Error, output::remark};

#[derive(Debug, Args)]
pub(crate) struct Input {
    /// The file to read; `-` or none is standard input
    #[arg(value_name = "FILE")]
    file: Option<PathBuf>,
    /// Reduce values of p or more modulo p, instead of refusing them
    #[arg(long)]
    reduce: bool,
}

impl Input {
    pub(crate) fn word<B: Backend>(
        &self,
        field: &B,
        folding: Option<usize>,
    ) -> Result<Word<B::Elem>, Error> {
        self.read(|source| {
            Reader::new(field).reduce(self.reduce).folding(folding).read_word(source)
        })
    }

    pub(crate) fn message<B: Backend>(&self, field: &B) -> Result<Vec<B::Elem>, Error> {
        self.read(|source| Reader::new(field).reduce(self.reduce).read_message(source))
    }

    fn read<T>(
        &self,
        parse: impl FnOnce(&mut dyn Read) -> Result<Parsed<T>, ReadError>,
    ) -> Result<T, Error> {
        let path = self.file.as_ref().filter(|path| path.as_os_str() != "-");
        let name = path.map_or("standard input".into(), |path| path.display().to_string());
        let parsed = match path {
            Some(path) => {
                let mut file = File::open(path)
                    .map_err(|source| Error::Open { name: name.clone(), source })?;
                if file.metadata().is_ok_and(|metadata| metadata.len() > MAX_BYTES) {
                    Err(ReadError::TooManyBytes { limit: MAX_BYTES })
                } else {
                    parse(&mut file)
                }
            }
            None => {
                if io::stdin().is_terminal() {
                    remark("note: reading standard input; end it with Ctrl-D, or name a file");
                }
                parse(&mut io::stdin().lock())
            }
        };
        let Parsed { value, notes, .. } =
            parsed.map_err(|source| Error::Read { name: name.clone(), source })?;
        notes.iter().for_each(|note| remark(format_args!("note: {name}: {note}")));
        Ok(value)
    }
}
