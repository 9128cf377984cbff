//! Decides how the cells of a word make symbols.

use crate::{Cause, fault::Fault, survey::Shape, walk::Syntax};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) folding: usize,
    pub(crate) symbols: usize,
    /// Whether the cells are one run, in which an erasure stands for one value and not a row.
    pub(crate) is_flat: bool,
}

impl Layout {
    pub(crate) fn new(
        shape: &Shape,
        syntax: Syntax,
        folding: Option<usize>,
    ) -> Result<Self, Fault> {
        let by_rows = |folding, symbols| Ok(Self { folding, symbols, is_flat: false });
        let is_one_list = shape.rows == 1 && syntax == Syntax::Lists { enclosed: false };
        let only_erasures = shape.erasures == shape.cells;
        match (shape.width, folding) {
            (None, None) => Err(Cause::FoldingNeeded.at(shape.first_cell)),
            (Some(2..), None) if is_one_list => Err(Cause::FoldingNeeded.at(shape.first_cell)),
            (Some(width), None) => by_rows(width, shape.rows),
            (None, Some(folding)) => by_rows(folding, shape.rows),
            (Some(_), Some(folding)) if is_one_list && only_erasures => {
                by_rows(folding, shape.cells)
            }
            (Some(width), Some(folding)) if width == folding => by_rows(folding, shape.rows),
            (Some(width), Some(folding)) if width == 1 || shape.rows == 1 => {
                Self::flat(shape, folding)
            }
            (Some(found), Some(expected)) => {
                Err(Cause::RowLength { found, expected }.at(shape.first_full_row))
            }
        }
    }

    fn flat(shape: &Shape, folding: usize) -> Result<Self, Fault> {
        if !shape.erasures.is_multiple_of(folding) {
            return Err(Cause::PartlyErased { folding }.at(shape.first_erasure));
        }
        if !shape.cells.is_multiple_of(folding) {
            return Err(Cause::RunLength { count: shape.cells, folding }.at(shape.last_cell));
        }
        Ok(Self { folding, symbols: shape.cells / folding, is_flat: true })
    }
}
