//! The data of a text as rows of cells, whatever its syntax.
//!
//! A text is walked twice: to learn its shape without allocating, then to fill a vector of exactly
//! the right size.

use crate::{
    fault::Fault,
    lexer::{Atom, Lexer},
    list, table,
};

/// Takes the cells of the data in order. Rows are never empty.
pub(crate) trait Sink {
    fn cell(&mut self, at: usize, atom: Atom<'_>) -> Result<(), Fault>;
    fn end_row(&mut self) -> Result<(), Fault>;
}

/// Where the data begins.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Start {
    pub(crate) offset: usize,
    /// Whether `name =` comes before it, so that it must be a single list.
    pub(crate) named: bool,
}

/// How the data is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    /// One row to a line.
    Table {
        /// Whether commas, semicolons or tabs separate the values, unlike in the clean form.
        delimited: bool,
        /// The first row of empty cells below the data.
        empty_row: Option<usize>,
    },
    /// Rows in brackets.
    Lists {
        /// Whether a further list holds the rows.
        enclosed: bool,
    },
}

pub(crate) fn walk(text: &[u8], start: Start, sink: &mut impl Sink) -> Result<Syntax, Fault> {
    let lexer = Lexer::new(text, start.offset);
    if lexer.list_follows() {
        list::walk(lexer, start.named, sink)
    } else {
        table::walk(lexer, sink)
    }
}
