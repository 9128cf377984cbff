//! Writing results and remarks.

use std::{
    fmt::Display,
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use clap::Args;
use tempfile::NamedTempFile;

use crate::error::Error;

/// Links are followed this far, as on Linux.
const MAX_LINKS: usize = 40;

/// Writes a line to standard error. Unlike `eprintln!` it does not panic if that is closed.
pub(crate) fn remark(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

/// Writes to standard output. A reader that has gone away is no error.
pub(crate) fn print(content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    stream(io::stdout().lock(), content)
        .map_err(|source| Error::Write { name: "standard output".into(), source })
}

fn stream(
    out: impl Write,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    match content(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

pub(crate) fn write_json(value: &impl serde::Serialize, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

#[derive(Debug, Args)]
pub(crate) struct Output {
    /// Write to this file, which is replaced only by a complete result
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| path.as_os_str() != "-")
    }

    /// Fails before a long run where [`write`](Self::write) would fail after it.
    pub(crate) fn check(&self) -> Result<(), Error> {
        match self.path() {
            Some(path) if !is_stream(path) => draft(&target(path)).map(drop).map_err(failure(path)),
            _ => Ok(()),
        }
    }

    pub(crate) fn write(
        &self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        match self.path() {
            None => print(content),
            Some(path) if is_stream(path) => {
                File::create(path).and_then(|file| stream(file, content)).map_err(failure(path))
            }
            Some(path) => replace(&target(path), content).map_err(failure(path)),
        }
    }
}

fn failure(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |source| Error::Write { name: path.display().to_string(), source }
}

/// A device or a pipe, which is written to and not replaced.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

/// The file that `path` leads to, so that a link stays a link.
fn target(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS).last().unwrap_or_default()
}

/// A temporary file beside `target`, with the permissions that `target` has or would get.
fn draft(target: &Path) -> io::Result<NamedTempFile> {
    let existing = fs::metadata(target).ok();
    if existing.is_some() {
        // Renaming would get around a file that is protected against writing.
        File::options().append(true).open(target)?;
    }
    let folder = target.parent().unwrap_or(target);
    let file =
        tempfile::Builder::new().prefix(".frs-").make_in(folder, |path| File::create_new(path))?;
    existing.map_or(Ok(()), |metadata| file.as_file().set_permissions(metadata.permissions()))?;
    Ok(file)
}

fn replace(
    target: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let file = draft(target)?;
    stream(file.as_file(), content)?;
    file.as_file().sync_all()?;
    file.persist(target)?;
    Ok(())
}
