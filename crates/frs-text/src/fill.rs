//! The second walk: stores the values.

use frs_field::Backend;

use crate::{
    Cause, Note,
    element::Converter,
    fault::Fault,
    layout::Layout,
    lexer::Atom,
    limits::reserve,
    survey::Survey,
    walk::{Sink, walk},
};

/// The values, with zeros in erased symbols, and the indices of those symbols.
pub(crate) struct Filled<E> {
    pub(crate) values: Vec<E>,
    pub(crate) erased: Vec<usize>,
    pub(crate) folding: usize,
}

pub(crate) fn fill<B: Backend>(
    field: &B,
    reduce: bool,
    text: &[u8],
    survey: &mut Survey,
    layout: Layout,
) -> Result<Filled<B::Elem>, Fault> {
    let len = layout.symbols * layout.folding;
    let mut filled = Filled { values: Vec::new(), erased: Vec::new(), folding: layout.folding };
    reserve(&mut filled.values, len)?;
    reserve(&mut filled.erased, survey.shape.erasures.min(layout.symbols))?;
    if survey.shape.erasures == survey.shape.cells {
        filled.values.resize(len, field.zero());
        filled.erased.extend(0..layout.symbols);
        return Ok(filled);
    }
    let (converter, zero) = (Converter::new(field, reduce), field.zero());
    let mut filler =
        Filler { converter, zero, layout, filled, cells: 0, erasures: 0, erasure_at: 0 };
    walk(text, survey.start, &mut filler)?;
    if let count @ 1.. = filler.converter.reduced {
        survey.notes.push(Note::Reduced { count });
    }
    Ok(filler.filled)
}

struct Filler<'a, B: Backend> {
    converter: Converter<'a, B>,
    zero: B::Elem,
    layout: Layout,
    filled: Filled<B::Elem>,
    /// The cells of the current symbol so far, the erasures among them, and the last one's offset.
    cells: usize,
    erasures: usize,
    erasure_at: usize,
}

impl<B: Backend> Filler<'_, B> {
    #[inline]
    fn end_symbol(&mut self) -> Result<(), Fault> {
        let Filled { ref mut values, ref mut erased, folding } = self.filled;
        if self.erasures == self.cells {
            erased.push(values.len() / folding);
            values.resize(values.len() + folding, self.zero);
        } else if self.erasures > 0 {
            return Err(Cause::PartlyErased { folding }.at(self.erasure_at));
        }
        (self.cells, self.erasures) = (0, 0);
        Ok(())
    }
}

impl<B: Backend> Sink for Filler<'_, B> {
    #[inline(always)]
    fn cell(&mut self, at: usize, atom: Atom<'_>) -> Result<(), Fault> {
        if atom.is_erasure() {
            self.erasures += 1;
            self.erasure_at = at;
        } else {
            self.filled.values.push(self.converter.element(at, atom)?);
        }
        self.cells += 1;
        if self.layout.is_flat && self.cells == self.layout.folding {
            self.end_symbol()
        } else {
            Ok(())
        }
    }

    #[inline]
    fn end_row(&mut self) -> Result<(), Fault> {
        if self.layout.is_flat { Ok(()) } else { self.end_symbol() }
    }
}
