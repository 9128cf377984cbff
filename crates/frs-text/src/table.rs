//! Data with one row to a line.

use crate::{
    Cause,
    fault::{Fault, excerpt},
    gaps::Gaps,
    lexer::{Atom, Lexer, Token},
    walk::{Sink, Syntax},
};

pub(crate) fn walk(mut lexer: Lexer<'_>, sink: &mut impl Sink) -> Result<Syntax, Fault> {
    let (mut delimited, mut tabbed, mut empty_row) = (false, false, None);
    let mut line_start = lexer.offset;
    let mut line = Line::default();
    loop {
        let gap_start = lexer.offset;
        let (at, token) = lexer.next()?;
        let gap = &lexer.text[gap_start..at];
        match token {
            Token::Atom(atom) if atom.text.is_empty() => _ = line.gaps.hole.get_or_insert(at),
            Token::Atom(atom) => {
                line.cell(at, gap, atom)?;
                sink.cell(at, atom)?;
            }
            Token::Separator(separator) => {
                line.gaps.separator(at, separator);
                line.delimited = true;
            }
            Token::Call => return Err(Cause::Nesting.at(at)),
            Token::Open(bracket) | Token::Close(bracket) => {
                return Err(Cause::StrayBracket { bracket: bracket.into() }.at(at));
            }
            Token::LineEnd | Token::End => {
                line.check(at)?;
                if line.gaps.has_items {
                    if let Some(at) = empty_row {
                        return Err(Cause::EmptyRow.at(at));
                    }
                    sink.end_row()?;
                    delimited |= line.delimited;
                    tabbed |= line.tabbed;
                } else if line.delimited || (tabbed && gap.ends_with(b"\t")) {
                    empty_row.get_or_insert(line_start);
                }
                if matches!(token, Token::End) {
                    return Ok(Syntax::Table { delimited, empty_row });
                }
                (line, line_start) = (Line::default(), lexer.offset);
            }
        }
    }
}

#[derive(Default)]
struct Line<'a> {
    gaps: Gaps,
    delimited: bool,
    tabbed: bool,
    previous_len: usize,
    /// The first value that could be the `234` of `1 234`.
    group: Option<(usize, &'a [u8])>,
}

impl<'a> Line<'a> {
    #[inline(always)]
    fn cell(&mut self, at: usize, gap: &[u8], atom: Atom<'a>) -> Result<(), Fault> {
        if self.gaps.has_items && self.gaps.pending.is_none() {
            if gap != b" " {
                self.blanks(at - gap.len(), gap)?;
            } else if atom.text.len() == 3 && atom.is_digits && self.previous_len <= 3 {
                self.group.get_or_insert((at, atom.text));
            }
        }
        self.previous_len = atom.text.len() - usize::from(atom.text.starts_with(b"-"));
        self.gaps.item(at)
    }

    /// Spaces may align values, but each tab ends a cell.
    fn blanks(&mut self, at: usize, gap: &[u8]) -> Result<(), Fault> {
        let mut tabs = (0..gap.len()).filter(|&i| gap[i] == b'\t');
        if tabs.next().is_some() {
            (self.tabbed, self.delimited) = (true, true);
        }
        tabs.next().map_or(Ok(()), |second| Err(Cause::EmptyCell.at(at + second)))
    }

    #[inline]
    fn check(&self, end: usize) -> Result<(), Fault> {
        match self.group {
            Some((at, group)) if self.tabbed => Err(Cause::Grouped { text: excerpt(group) }.at(at)),
            _ if self.gaps.ends_unlike_its_commas() => Err(Cause::MixedSeparators.at(end)),
            // A lone `""` is how a missing value is written in a single column.
            _ if !self.gaps.has_items && !self.delimited => self.gaps.check_no_hole(),
            _ => Ok(()),
        }
    }
}
