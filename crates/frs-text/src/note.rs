//! What a reader returns.

use std::fmt;

/// A word or a message, with what the user should be told about how it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parsed<T> {
    /// The word or the message.
    pub value: T,
    /// Remarks for the caller to show.
    pub notes: Vec<Note>,
}

/// A choice that the reader made and the user may want to check. Lines count from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// A line above the data was skipped.
    SkippedHeader {
        /// The line.
        line: usize,
        /// Its start.
        text: String,
    },
    /// Rows of empty cells above or below the data were skipped, not taken as erasures.
    SkippedEmptyRows {
        /// The line of the first.
        line: usize,
    },
    /// The first row is 0, 1, 2, … and was read as data.
    PossibleColumnLabels {
        /// Its line.
        line: usize,
    },
    /// The first column numbers the rows and was read as data.
    PossibleRowLabels,
    /// Every long value ends in zeros, as after floating point, and was read as written.
    PossiblyRounded {
        /// The line of the first.
        line: usize,
    },
    /// Values outside the field were reduced, as asked.
    Reduced {
        /// How many.
        count: usize,
    },
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SkippedHeader { line, text } => {
                write!(f, "skipped line {line} as a header: `{text}`")
            }
            Self::SkippedEmptyRows { line } => {
                write!(f, "skipped rows of empty cells from line {line}; write `?` for an erasure")
            }
            Self::PossibleColumnLabels { line } => {
                write!(f, "read line {line} as data; delete it if it labels the columns from 0")
            }
            Self::PossibleRowLabels => {
                write!(f, "read the first column as data; delete it if it numbers the rows")
            }
            Self::PossiblyRounded { line } => {
                write!(f, "the long values from line {line} all end in zeros and may be rounded")
            }
            Self::Reduced { count } => {
                write!(f, "reduced {count} value(s) modulo the size of the field")
            }
        }
    }
}
