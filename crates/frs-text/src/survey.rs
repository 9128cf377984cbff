//! The first walk: checks the syntax and measures the data, in constant memory.

use crate::{
    Cause, Note, ReadError,
    clues::Clues,
    fault::{Fault, line_of},
    lexer::{Atom, line_len},
    number,
    title::{self, Preamble, Title},
    walk::{Sink, Start, Syntax, walk},
};

/// What the text should be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Word { folding: Option<usize> },
    Message,
}

/// The measures of data whose rows are equally long, lone erasures apart.
#[derive(Debug, Default)]
pub(crate) struct Shape {
    pub(crate) rows: usize,
    pub(crate) cells: usize,
    pub(crate) erasures: usize,
    /// The cells in a row; `None` if every row is a lone erasure.
    pub(crate) width: Option<usize>,
    /// The offset of the row that set the width.
    pub(crate) first_full_row: usize,
    pub(crate) first_cell: usize,
    pub(crate) last_cell: usize,
    pub(crate) first_erasure: usize,
}

pub(crate) struct Survey {
    pub(crate) start: Start,
    pub(crate) syntax: Syntax,
    pub(crate) shape: Shape,
    pub(crate) notes: Vec<Note>,
}

pub(crate) fn survey(text: &[u8], goal: Goal, limit: usize) -> Result<Survey, Fault> {
    let (Preamble { titles, empty_row: empty_above }, start) = title::split(text)?;
    let mut surveyor = Surveyor {
        goal,
        limit,
        shape: Shape::default(),
        clues: Clues::default(),
        row: Row::default(),
    };
    let syntax = walk(text, start, &mut surveyor)?;
    let Surveyor { shape, clues, .. } = surveyor;
    if shape.cells == 0 {
        return Err(ReadError::Empty.into());
    }
    if syntax != (Syntax::Lists { enclosed: true }) {
        titles.iter().try_for_each(|title| title.check(shape.width.unwrap_or(1)))?;
    }
    let mut notes: Vec<_> = titles.iter().map(|title| title.note(text)).collect();
    clues.check_digits(text, syntax, &mut notes)?;
    if let Syntax::Table { delimited, empty_row } = syntax {
        notes.extend(
            empty_above.or(empty_row).map(|at| Note::SkippedEmptyRows { line: line_of(text, at) }),
        );
        clues.check_first_row(text, &shape, delimited, &mut notes)?;
        // A folding equal to the width vouches for every column.
        if goal != (Goal::Word { folding: shape.width }) {
            clues.check_first_column(titles.last(), &shape, delimited, &mut notes)?;
            check_last_column(text, titles.last(), &shape)?;
        }
    }
    Ok(Survey { start, syntax, shape, notes })
}

/// Below a header that names them, trailing empty cells are lost values.
fn check_last_column(text: &[u8], header: Option<&Title<'_>>, shape: &Shape) -> Result<(), Fault> {
    let (Some(header), Some(width)) = (header, shape.width) else { return Ok(()) };
    let end = shape.first_full_row + line_len(&text[shape.first_full_row..]);
    if header.names_empty_columns(width, &text[shape.first_full_row..end]) {
        return Err(Cause::EmptyCell.at(end));
    }
    Ok(())
}

struct Surveyor {
    goal: Goal,
    limit: usize,
    shape: Shape,
    clues: Clues,
    row: Row,
}

#[derive(Default)]
struct Row {
    at: usize,
    cells: usize,
    has_erasure: bool,
}

impl Sink for Surveyor {
    #[inline(always)]
    fn cell(&mut self, at: usize, atom: Atom<'_>) -> Result<(), Fault> {
        if self.shape.cells == self.limit {
            return Err(ReadError::TooManyValues { limit: self.limit }.into());
        }
        if !atom.is_digits {
            self.unusual_cell(at, atom)?;
        }
        if self.row.cells == 0 {
            self.row.at = at;
        }
        self.clues.cell(at, atom, &self.shape, self.row.cells);
        self.row.cells += 1;
        self.shape.cells += 1;
        self.shape.last_cell = at;
        Ok(())
    }

    #[inline]
    fn end_row(&mut self) -> Result<(), Fault> {
        let Row { at, cells, has_erasure } = std::mem::take(&mut self.row);
        if self.shape.rows == 0 {
            self.shape.first_cell = at;
        }
        self.shape.rows += 1;
        match self.shape.width {
            _ if cells == 1 && has_erasure => {}
            None => (self.shape.width, self.shape.first_full_row) = (Some(cells), at),
            Some(width) if self.goal == Goal::Message && width.max(cells) > 1 => {
                return Err(Cause::SeveralRows.at(at));
            }
            Some(width) if width != cells => return Err(self.ragged(at, cells, width)),
            Some(_) => {}
        }
        Ok(())
    }
}

impl Surveyor {
    /// Spellings are checked now, so that a stray word is not reported as a row that is too long.
    fn unusual_cell(&mut self, at: usize, atom: Atom<'_>) -> Result<(), Fault> {
        if !atom.is_erasure() {
            return number::parse(atom.text).map(drop).map_err(|cause| cause.at(at));
        }
        if self.goal == Goal::Message {
            return Err(Cause::ErasedCoefficient.at(at));
        }
        if self.shape.erasures == 0 {
            self.shape.first_erasure = at;
        }
        self.shape.erasures += 1;
        self.row.has_erasure = true;
        Ok(())
    }

    /// Blames the row at `at` or the ones above it, whichever is likelier to be wrong.
    fn ragged(&self, at: usize, cells: usize, width: usize) -> Fault {
        let above = self.shape.first_full_row;
        if self.goal == (Goal::Word { folding: Some(cells) }) {
            Cause::RowLength { found: width, expected: cells }.at(above)
        } else {
            Cause::RowLength { found: cells, expected: width }.at(at)
        }
    }
}
