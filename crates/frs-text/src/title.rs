//! Tells titles and headers above the data from damaged data.
//!
//! A line that starts like a value, or is mostly values, is data, and its damage is reported as
//! anywhere else. Any other line is a title unless it resembles the rows that follow it.

use crate::{
    Cause, MAX_TITLE_LINES, Note, ReadError,
    fault::{Fault, excerpt, line_of},
    lexer::{Lexer, Token, is_blank, is_delimiter, is_erasure, is_one_of, line_len, span},
    number,
    walk::Start,
};

/// What programs and people write where a value is lost.
const LOST_VALUES: [&str; 13] = [
    "nan",
    "na",
    "n/a",
    "<na>",
    "inf",
    "infinity",
    "nil",
    "true",
    "false",
    "missing",
    "erased",
    "error",
    "undefined",
];

pub(crate) struct Title<'a> {
    at: usize,
    line: &'a [u8],
}

/// What stands above the data.
#[derive(Default)]
pub(crate) struct Preamble<'a> {
    pub(crate) titles: Vec<Title<'a>>,
    /// The first row of empty cells below the titles.
    pub(crate) empty_row: Option<usize>,
}

/// Finds where the data starts.
pub(crate) fn split(text: &[u8]) -> Result<(Preamble<'_>, Start), Fault> {
    let mut preamble = Preamble::default();
    let start = find_data(text, &mut preamble)?;
    preamble.empty_row.take_if(|at| *at == start.offset);
    Ok((preamble, start))
}

fn find_data<'a>(text: &'a [u8], preamble: &mut Preamble<'a>) -> Result<Start, Fault> {
    let Preamble { titles, empty_row } = preamble;
    let mut lexer = Lexer::new(text, 0);
    let mut at = 0;
    loop {
        let data = Start { offset: at, named: false };
        match lexer.next() {
            Ok((_, Token::LineEnd)) => at = lexer.offset,
            Ok((_, Token::Separator(_))) => _ = empty_row.get_or_insert(at),
            Ok((_, Token::Atom(atom)))
                if atom.text.is_empty() && text.get(lexer.offset).is_some_and(is_delimiter) => {}
            Ok((_, Token::End)) => {
                return Err(titles.first().map_or(ReadError::Empty.into(), Title::not_a_number));
            }
            Ok((_, Token::Open(_) | Token::Close(_) | Token::Call)) => return Ok(data),
            Ok((_, Token::Atom(atom))) if atom.is_digits => return Ok(data),
            _ => {
                if let Some(offset) = named_list(text, at) {
                    return Ok(Start { offset, named: true });
                }
                let title = Title { at, line: &text[at..at + line_len(&text[at..])] };
                if title.is_data() {
                    return Ok(data);
                }
                if title.line.iter().any(|byte| byte.is_ascii_control() && !is_blank(byte)) {
                    return Err(ReadError::NotText.into());
                }
                if titles.len() == MAX_TITLE_LINES {
                    return Err(titles[0].not_a_number());
                }
                lexer.offset = at + title.line.len();
                titles.push(title);
                *empty_row = None;
            }
        }
    }
}

/// The offset of the list in a line like `word = [` or `word := [`.
fn named_list(text: &[u8], at: usize) -> Option<usize> {
    let skip = |from: usize, test: fn(&u8) -> bool| from + span(&text[from..], test);
    let name = skip(at, is_blank);
    let sign = skip(skip(name, |&byte| byte.is_ascii_alphanumeric() || byte == b'_'), is_blank);
    let offset = match text[sign..] {
        [b'=', ..] => sign + 1,
        [b':', b'=', ..] => sign + 2,
        _ => return None,
    };
    let opens = matches!(Lexer::new(text, offset).next(), Ok((_, Token::Open(_) | Token::Call)));
    (opens && !text[name].is_ascii_digit()).then_some(offset)
}

impl Title<'_> {
    /// Refuses a line that could be a damaged row of `width` values.
    pub(crate) fn check(&self, width: usize) -> Result<(), Fault> {
        let Tally { cells, values, all_alike } = self.tally();
        let is_doubtful = match (cells, width) {
            (1, 1) => !is_column_name(self.line.trim_ascii()),
            _ if cells == width => values > 0 || all_alike,
            _ => 2 * values > width,
        };
        if is_doubtful {
            return Err(Cause::TitleOrData { text: excerpt(self.line) }.at(self.at));
        }
        Ok(())
    }

    /// Whether this names every column of `width` but the first, as above row labels.
    pub(crate) fn omits_first_column(&self, width: usize) -> bool {
        let first = self.line.strip_prefix(b"\"\"").unwrap_or(self.line).first();
        first.is_some_and(is_delimiter) && self.tally().cells + 1 == width
    }

    /// Whether this names more columns than `width`, and `row` has empty cells for them.
    pub(crate) fn names_empty_columns(&self, width: usize, row: &[u8]) -> bool {
        let is_prose = self.line.windows(2).any(|pair| pair == b", ");
        let names = cells(self.line, is_delimiter).count();
        !is_prose && names > width && row.split(is_delimiter).count() >= names
    }

    pub(crate) fn note(&self, text: &[u8]) -> Note {
        Note::SkippedHeader { line: line_of(text, self.at), text: excerpt(self.line) }
    }

    fn not_a_number(&self) -> Fault {
        Cause::NotANumber { text: excerpt(self.line) }.at(self.at)
    }

    fn is_data(&self) -> bool {
        let words = || cells(self.line, separates_words);
        let is_rule = |word: &[u8]| word.len() >= 3 && word.iter().all(|b| b"-=_*~".contains(b));
        let has_letters = characters(self.line).any(char::is_alphabetic);
        if words().next().is_none_or(|first| resembles_value(first) || first.starts_with(b"{")) {
            return true;
        }
        let Tally { cells, values, .. } = Tally::new(words());
        2 * values > cells || !(has_letters || words().all(is_rule))
    }

    /// Counts by columns if there are any, so that `value 1,value 2` holds no values.
    fn tally(&self) -> Tally {
        let columns = Tally::new(cells(self.line, is_delimiter));
        if columns.cells > 1 { columns } else { Tally::new(cells(self.line, separates_words)) }
    }
}

struct Tally {
    cells: usize,
    values: usize,
    all_alike: bool,
}

impl Tally {
    fn new<'a>(cells: impl Iterator<Item = &'a [u8]>) -> Self {
        let mut tally = Self { cells: 0, values: 0, all_alike: true };
        let mut previous: Option<&[u8]> = None;
        for cell in cells {
            let is_setting = previous.is_some_and(|previous| previous.ends_with(b"="));
            tally.cells += 1;
            tally.values +=
                usize::from(!is_setting && (resembles_value(cell) || is_lost_value(cell)));
            tally.all_alike &= previous.replace(cell).is_none_or(|previous| previous == cell);
        }
        tally
    }
}

/// The non-empty cells of a line, without the quotes and brackets around them.
fn cells(line: &[u8], separates: fn(&u8) -> bool) -> impl Iterator<Item = &[u8]> {
    let is_wrapping = |byte: &u8| b" \"'[]()".contains(byte);
    line.split(separates).filter_map(move |cell| {
        let end = cell.iter().rposition(|byte| !is_wrapping(byte))?;
        Some(&cell[span(cell, is_wrapping)..=end])
    })
}

fn separates_words(byte: &u8) -> bool {
    is_delimiter(byte) || *byte == b' '
}

/// Whether a cell is a value, sound or damaged. Dates and times are not.
fn resembles_value(cell: &[u8]) -> bool {
    let mut rest = characters(cell).skip_while(|character| !character.is_alphanumeric());
    let is_number = rest.next().is_some_and(char::is_numeric)
        && rest.map(|c| usize::from("-/".contains(c)) + 2 * usize::from(c == ':')).sum::<usize>()
            < 2;
    is_number
        || number::starts_typed_value(cell)
        || matches!(cell, [b'?', ..] | [b'#', _, ..])
        || is_erasure(cell)
}

fn is_lost_value(cell: &[u8]) -> bool {
    is_one_of(&cell[span(cell, |byte| b"+-".contains(byte))..], &LOST_VALUES)
}

/// Whether the only cell above a single column is a name, such as `value`, `c0` or `V1`, rather
/// than a mistyped number, such as `x25` or `l0`.
fn is_column_name(line: &[u8]) -> bool {
    let name = cells(line, separates_words).next().unwrap_or_default();
    let stem = name.strip_suffix(b"0").or_else(|| name.strip_suffix(b"1")).unwrap_or(name);
    let is_setting = name.contains(&b'=');
    is_setting
        || !(characters(stem).any(char::is_numeric) || stem.iter().all(|b| b"OolI".contains(b)))
}

/// The characters of a text, with each run of bytes from a legacy code page as one letter.
fn characters(text: &[u8]) -> impl Iterator<Item = char> {
    text.utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().first().map(|_| 'x')))
}
