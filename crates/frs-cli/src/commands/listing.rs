//! A decoded list, for people.

use std::{
    fmt::Display,
    io::{self, Write},
};

use frs::{Decoded, Params, Radius, code::CodeError, field::Backend};

use crate::wording::{self, counted, percent};

/// A shortened sequence ends with the first value that takes it past this many characters.
const SHORT_WIDTH: usize = 56;

pub(super) struct Listing<'a, B: Backend> {
    pub(super) field: &'a B,
    pub(super) decoded: &'a Decoded<B::Elem>,
    /// The code without its erased symbols.
    pub(super) surviving: Params,
    pub(super) erasures: usize,
}

impl<B: Backend> Listing<'_, B> {
    pub(super) fn headline(&self) -> String {
        let (Decoded { list, max_errors, .. }, symbols) = (self.decoded, self.surviving.symbols());
        let distances: Vec<String> = list.iter().map(|entry| entry.errors.to_string()).collect();
        let found = match list.len() {
            0 => "no codeword".into(),
            1 => format!("1 codeword, at distance {},", distances[0]),
            count => format!("{count} codewords, at distances {},", distances.join(", ")),
        };
        format!(
            "{found} within {} of {}{} ({}); {}",
            counted(*max_errors, "error"),
            counted(symbols, "symbol"),
            if self.erasures > 0 { " not erased" } else { "" },
            percent(*max_errors, symbols),
            wording::guarantee(self.decoded.guarantee),
        )
    }

    pub(super) fn write(&self, full: bool, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", self.headline())?;
        for (number, entry) in (1..).zip(&self.decoded.list) {
            writeln!(out, "\ncodeword {number}: {}", counted(entry.errors, "error"))?;
            write_values(
                "message",
                entry.message.iter().map(|&x| self.field.to_integer(x)),
                full,
                out,
            )?;
            if entry.errors > 0 {
                write_values("wrong symbols", entry.error_positions.iter(), full, out)?;
            }
        }
        let Decoded { order, dimension, timings, .. } = self.decoded;
        let space =
            dimension.map_or("no candidates".into(), |r| format!("candidates of dimension {r}"));
        writeln!(out, "\norder s = {order}, {space}, {:.3} s", timings.total().as_secs_f64())
    }

    /// What could reach further than the radius that was searched.
    pub(super) fn advice(&self) -> String {
        let (searched, furthest) = (self.decoded.max_errors, self.surviving.furthest());
        let further = match self.surviving.resolve(Radius::Errors(searched + 1)) {
            Ok(_) => format!(
                "-s {} reaches {}, the most for this code",
                furthest.order,
                counted(furthest.max_errors, "error")
            ),
            Err(CodeError::OutOfReach { folding: Some(folding), .. }) => {
                format!(
                    "no order reaches further; as many symbols of m = {folding} elements, at the same rate, would"
                )
            }
            Err(_) => "no order reaches further; only a lower rate would".into(),
        };
        format!(
            "note: searched up to {}; {further}\nnote: --field, -k, --gamma and --family must be those of the encoding",
            counted(searched, "error")
        )
    }
}

fn write_values(
    name: &str,
    values: impl ExactSizeIterator<Item: Display>,
    full: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (count, mut width) = (values.len(), 0);
    write!(out, "  {name}:")?;
    for value in values {
        if width > SHORT_WIDTH && !full {
            return writeln!(out, " … ({count} in all; --full shows them)");
        }
        let text = format!(" {value}");
        width += text.len();
        out.write_all(text.as_bytes())?;
    }
    writeln!(out)
}
