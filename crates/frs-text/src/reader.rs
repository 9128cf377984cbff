//! The reader and its options.

use std::{hint::black_box, io::Read};

use frs_code::Word;
use frs_field::Backend;

use crate::{
    MAX_BYTES, MAX_VALUES, Parsed, ReadError,
    encoding::{decode, load},
    fault::Fault,
    fill::{Filled, fill},
    layout::Layout,
    limits::reserve,
    survey::{Goal, survey},
};

/// Reads words and messages over one field.
///
/// Values are canonical integers, as in [`Backend::element`]. Reading takes linear time, and memory
/// for the text and the result. The result is allocated once the syntax and the limits are checked.
///
/// ```
/// use frs_field::Word32;
/// use frs_text::Reader;
///
/// let field = Word32::new(97)?;
/// let parsed = Reader::new(&field).folding(2).reduce(true).parse_word("received\n1,2,3,101\n")?;
/// assert_eq!(parsed.value.values(), [1, 2, 3, 4]);
/// assert_eq!(parsed.value.symbol_count(), 2);
/// assert_eq!(parsed.notes[0].to_string(), "skipped line 1 as a header: `received`");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Reader<'a, B> {
    field: &'a B,
    folding: Option<usize>,
    reduce: bool,
    max_bytes: u64,
    max_values: usize,
}

impl<'a, B: Backend> Reader<'a, B> {
    /// A reader that takes the folding from the rows and refuses values outside the field.
    pub fn new(field: &'a B) -> Self {
        Self { field, folding: None, reduce: false, max_bytes: MAX_BYTES, max_values: MAX_VALUES }
    }

    /// Sets m, the number of values in a symbol. Rows must then have m values, and a single row,
    /// column or flat list is cut into symbols. Messages ignore it.
    pub fn folding(self, folding: impl Into<Option<usize>>) -> Self {
        Self { folding: folding.into(), ..self }
    }

    /// Sets whether values are reduced modulo the size of the field instead of being refused.
    pub fn reduce(self, reduce: bool) -> Self {
        Self { reduce, ..self }
    }

    /// Sets the limit on the input's size, which is [`MAX_BYTES`] by default.
    pub fn max_bytes(self, max_bytes: u64) -> Self {
        Self { max_bytes, ..self }
    }

    /// Lowers the limit on field elements from [`MAX_VALUES`].
    pub fn max_values(self, max_values: usize) -> Self {
        Self { max_values: max_values.min(MAX_VALUES), ..self }
    }

    /// Reads a word from text or bytes. Erased symbols hold zeros.
    ///
    /// # Errors
    /// [`ReadError::At`] for text that is malformed, ambiguous or lossy; another [`ReadError`] for
    /// an input that is empty, not text or past a limit, or a folding of zero.
    pub fn parse_word(&self, input: impl AsRef<[u8]>) -> Result<Parsed<Word<B::Elem>>, ReadError> {
        if self.folding == Some(0) {
            return Err(ReadError::ZeroFolding);
        }
        let Parsed { value: Filled { values, erased, folding }, notes } =
            self.parse(input.as_ref(), Goal::Word { folding: self.folding })?;
        // `Word::new` allocates a flag for each symbol, and would abort where this fails.
        reserve(black_box(&mut Vec::<bool>::new()), values.len() / folding)?;
        let mut word = Word::new(values, folding)?;
        erased.into_iter().try_for_each(|index| word.erase(index))?;
        Ok(Parsed { value: word, notes })
    }

    /// Reads a message, constant term first, from one row, one column or one list.
    ///
    /// # Errors
    /// As [`parse_word`](Self::parse_word); erasures and tables are refused too.
    pub fn parse_message(
        &self,
        input: impl AsRef<[u8]>,
    ) -> Result<Parsed<Vec<B::Elem>>, ReadError> {
        let Parsed { value: filled, notes } = self.parse(input.as_ref(), Goal::Message)?;
        Ok(Parsed { value: filled.values, notes })
    }

    /// Reads a source to its end as a word. The source needs no buffering.
    ///
    /// # Errors
    /// As [`parse_word`](Self::parse_word), or [`ReadError::Io`].
    pub fn read_word(&self, source: impl Read) -> Result<Parsed<Word<B::Elem>>, ReadError> {
        self.parse_word(load(source, self.max_bytes)?)
    }

    /// Reads a source to its end as a message. The source needs no buffering.
    ///
    /// # Errors
    /// As [`parse_message`](Self::parse_message), or [`ReadError::Io`].
    pub fn read_message(&self, source: impl Read) -> Result<Parsed<Vec<B::Elem>>, ReadError> {
        self.parse_message(load(source, self.max_bytes)?)
    }

    fn parse(&self, bytes: &[u8], goal: Goal) -> Result<Parsed<Filled<B::Elem>>, ReadError> {
        let text = decode(bytes, self.max_bytes)?;
        self.parse_text(&text, goal).map_err(|fault| fault.locate(&text))
    }

    fn parse_text(&self, text: &[u8], goal: Goal) -> Result<Parsed<Filled<B::Elem>>, Fault> {
        let mut survey = survey(text, goal, self.max_values)?;
        let layout = match goal {
            Goal::Word { folding } => Layout::new(&survey.shape, survey.syntax, folding)?,
            Goal::Message => Layout { folding: survey.shape.cells, symbols: 1, is_flat: true },
        };
        if layout.symbols.saturating_mul(layout.folding) > self.max_values {
            return Err(ReadError::TooManyValues { limit: self.max_values }.into());
        }
        let value = fill(self.field, self.reduce, text, &mut survey, layout)?;
        Ok(Parsed { value, notes: survey.notes })
    }
}
