//! Why an input is refused.

use std::io;

use frs_code::CodeError;
use frs_field::BigUint;

/// An input that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The text is wrong or ambiguous at some place.
    #[error("line {line}, column {column}: {cause}")]
    At {
        /// The line, from 1.
        line: usize,
        /// The character in the line, from 1.
        column: usize,
        /// What is wrong there.
        cause: Cause,
    },
    /// There is nothing but blank lines and comments.
    #[error("the input holds no values")]
    Empty,
    /// The bytes are not text in an encoding that is read.
    #[error(
        "the input is not text in UTF-8 or UTF-16, or is cut inside a character; export a \
         workbook, an archive or a binary array as CSV or plain text"
    )]
    NotText,
    /// The input has too many bytes.
    #[error("the input is larger than the limit of {limit} bytes")]
    TooManyBytes {
        /// The most bytes allowed.
        limit: u64,
    },
    /// The input stands for too many field elements.
    #[error("the input stands for more than the limit of {limit} field elements")]
    TooManyValues {
        /// The most field elements allowed.
        limit: usize,
    },
    /// The folding given is zero.
    #[error("a symbol must hold at least one value; m = 0 was given")]
    ZeroFolding,
    /// An allocation failed.
    #[error("out of memory: the input needs a block of {bytes} bytes")]
    OutOfMemory {
        /// The size of the block.
        bytes: usize,
    },
    /// The source failed.
    #[error("{message}")]
    Io {
        /// The kind of the source's error.
        kind: io::ErrorKind,
        /// The source's error as text.
        message: String,
    },
    /// The values do not make a word.
    #[error(transparent)]
    Word(#[from] CodeError),
}

/// What is wrong at one place of a text. Each message ends with the mend.
///
/// A `text` field holds the start of the offending value, with unprintable characters escaped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// Something other than a number or an erasure stands among the data.
    #[error(
        "`{text}` is not a number; correct it, write `?` for an erased symbol, or start the line \
         with `# ` if it is not data"
    )]
    NotANumber {
        /// What stands there.
        text: String,
    },
    /// A value is not below the size of the field.
    #[error(
        "`{text}` is out of range for a field of {size} elements; check the field, or reduce \
         values modulo its size with --reduce"
    )]
    OutOfRange {
        /// The value.
        text: String,
        /// The number of elements in the field.
        size: BigUint,
    },
    /// A value has a fractional part.
    #[error("`{text}` is not a whole number; write an integer, without thousands separators")]
    Fraction {
        /// The value.
        text: String,
    },
    /// A value has been through floating point and may have lost digits.
    #[error(
        "`{text}` looks rounded by floating point; export the values as integers or as text, with \
         all their digits"
    )]
    Rounded {
        /// The value.
        text: String,
    },
    /// A value seems to have thousands separators or a decimal comma.
    #[error("`{text}` looks like digits in groups or after a decimal comma; write plain integers")]
    Grouped {
        /// The value, or one group of it.
        text: String,
    },
    /// A GAP element names another field.
    #[error("`{text}` is not in the prime field being read; check the field")]
    OtherField {
        /// The element.
        text: String,
    },
    /// An ellipsis stands for values that were left out.
    #[error("`...` stands for values that were left out; in NumPy, print `array.tolist()`")]
    Ellipsis,
    /// A cell or a list is empty.
    #[error(
        "a value is missing here; fill it in, write `?` for an erased symbol, or export without \
         row and column labels"
    )]
    EmptyCell,
    /// A row of empty cells between the data could be an erasure or a blank line.
    #[error("this row has only empty cells; write `?` if it is an erased symbol, or delete it")]
    EmptyRow,
    /// One row uses two kinds of separator, as decimal commas and thousands separators do.
    #[error(
        "this row mixes separators, so a comma or a space may be part of a number; write plain \
         integers with one kind of separator"
    )]
    MixedSeparators,
    /// A row is not as long as the others, or as the folding.
    #[error(
        "this row has {found} value(s) where {expected} are expected; write one whole symbol in \
         each row, or all values in one row or column with -m"
    )]
    RowLength {
        /// The values in this row.
        found: usize,
        /// The values in a symbol.
        expected: usize,
    },
    /// A flat run does not end with a whole symbol.
    #[error("{count} value(s) do not make whole symbols of {folding}; check -m and the data's end")]
    RunLength {
        /// The values in the run.
        count: usize,
        /// The values in a symbol.
        folding: usize,
    },
    /// The input does not show how many values make a symbol.
    #[error("the input does not show how many values make a symbol; give that number with -m")]
    FoldingNeeded,
    /// A symbol has both values and erasures.
    #[error(
        "only part of a symbol of {folding} values is erased; write `?` alone in its row, or in \
         place of each of its values in a flat run"
    )]
    PartlyErased {
        /// The values in a symbol.
        folding: usize,
    },
    /// A message has an erasure.
    #[error("a message cannot have erasures; write every coefficient")]
    ErasedCoefficient,
    /// A message is a table.
    #[error("a message is one row or one column, but another row starts here; keep one message")]
    SeveralRows,
    /// A line above the data could be a title or damaged data.
    #[error(
        "`{text}` could be a title or damaged data; correct it, or start the line with `# ` if it \
         is a title"
    )]
    TitleOrData {
        /// The line.
        text: String,
    },
    /// The first row is 0, 1, 2, …
    #[error(
        "this row counts from 0 like column labels; delete it if it is not data (in pandas, \
         header=False), or else separate the values by spaces"
    )]
    ColumnLabels,
    /// The first column numbers the rows.
    #[error(
        "the first column looks like row labels; delete it if it is not data (in pandas, \
         index=False), or else give -m"
    )]
    RowLabels,
    /// A bracket or a quote is never closed.
    #[error("this `{opener}` is never closed; check whether the input was cut short")]
    Unclosed {
        /// The bracket or quote.
        opener: char,
    },
    /// A bracket matches nothing, or stands among plain rows.
    #[error("this `{bracket}` is out of place; put all rows in matching brackets, or none")]
    StrayBracket {
        /// The bracket.
        bracket: char,
    },
    /// The input is an object or a set.
    #[error("objects and sets in braces are not read; give only the list, in square brackets")]
    Braces,
    /// The lists are neither one list of values nor one list of rows.
    #[error("this does not fit the lists around it; give one list of values or one list of rows")]
    Nesting,
    /// An array has an argument that may change what its values mean.
    #[error("`{text}` may change the values of this array; print `array.tolist()` of integers")]
    Argument {
        /// The argument.
        text: String,
    },
    /// Lists are nested deeper than [`MAX_DEPTH`](crate::MAX_DEPTH).
    #[error("lists are nested more than {limit} deep; a word needs two levels")]
    TooDeep {
        /// The deepest nesting allowed.
        limit: usize,
    },
    /// A value is longer than [`MAX_TOKEN_BYTES`](crate::MAX_TOKEN_BYTES).
    #[error("this value is longer than {limit} bytes; check that the values are separated")]
    TooLong {
        /// The most bytes allowed.
        limit: usize,
    },
}
