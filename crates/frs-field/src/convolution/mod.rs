//! Cyclic products of polynomial matrices: the one primitive under all fast polynomial arithmetic.

mod convolver;
mod coordinates;
mod crt;
mod memo;
mod polyphase;
mod residues;
mod scratch;
mod spectral;

pub(crate) use convolver::Convolver;
pub(crate) use coordinates::by_coordinates;
pub use memo::Memo;

use self::memo::Recall;
use crate::{Backend, FieldError, simd::MIN_SIZE};

/// Where one entry of a product goes: its coefficients from `start` on fill `values`.
#[derive(Debug)]
pub struct Window<'a, E> {
    /// The degree of the first coefficient wanted.
    pub start: usize,
    /// The destination.
    pub values: &'a mut [E],
}

/// A product of two polynomial matrices modulo `X^size − 1`, for [`Backend::convolve`].
///
/// A polynomial is its coefficients, constant term first. The left matrix is given row by row, the
/// right matrix and the product column by column.
#[derive(Debug)]
pub struct Convolution<'a, E> {
    size: usize,
    inner: usize,
    left: &'a [&'a [E]],
    right: &'a [&'a [E]],
    product: Vec<Window<'a, E>>,
    recall: Option<Recall<'a>>,
}

impl<'a, E> Convolution<'a, E> {
    /// The largest size.
    pub const MAX_SIZE: usize = 1 << 30;

    /// The product of a matrix with `inner` columns and one with `inner` rows.
    ///
    /// # Errors
    /// [`FieldError::MalformedConvolution`] unless `size` is a power of two, the shapes match, and
    /// every polynomial and window fits in `size` coefficients.
    pub fn new(
        size: usize,
        inner: usize,
        left: &'a [&'a [E]],
        right: &'a [&'a [E]],
        product: Vec<Window<'a, E>>,
    ) -> Result<Self, FieldError> {
        let is_matrix =
            |entries: &[&[E]]| !entries.is_empty() && entries.len().is_multiple_of(inner);
        let requirement = if !size.is_power_of_two() || size > Self::MAX_SIZE {
            "the size must be a power of two, at most 2^30"
        } else if !is_matrix(left) || !is_matrix(right) {
            "each factor must have a positive multiple of `inner` entries"
        } else if (left.len() / inner).checked_mul(right.len() / inner) != Some(product.len()) {
            "there must be one window for each entry of the product"
        } else if left.iter().chain(right).any(|entry| entry.len() > size) {
            "no polynomial may have more than `size` coefficients"
        } else if product.iter().any(|w| w.start.saturating_add(w.values.len()) > size) {
            "no window may reach past `size`"
        } else {
            return Ok(Self { size, inner, left, right, product, recall: None });
        };
        Err(FieldError::MalformedConvolution { requirement })
    }

    /// The same product, which shares the left factor's transforms with others if `memo` holds those
    /// very slices and has this size.
    #[must_use]
    pub fn with_memo(self, memo: &'a Memo<'_, E>) -> Self {
        Self { recall: memo.recall(self.size, self.inner, self.left), ..self }
    }

    /// The degree of the modulus.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Each window of the product, with the row and the column whose dot product it shows.
    pub fn into_entries(
        self,
    ) -> impl Iterator<Item = (Window<'a, E>, &'a [&'a [E]], &'a [&'a [E]])> {
        let (left, inner) = (self.left, self.inner);
        let pairs = self
            .right
            .chunks(inner)
            .flat_map(move |column| left.chunks(inner).map(move |row| (row, column)));
        self.product.into_iter().zip(pairs).map(|(window, (row, column))| (window, row, column))
    }

    fn rows(&self) -> usize {
        self.left.len() / self.inner
    }
}

impl<E: Copy> Convolution<'_, E> {
    /// Computes the product from its definition, in quadratic time.
    pub fn schoolbook<B: Backend<Elem = E>>(self, field: &B) {
        let size = self.size;
        for (window, row, column) in self.into_entries() {
            let mut sum = vec![field.zero(); size];
            for (a, b) in row.iter().zip(column) {
                for (shift, &factor) in a.iter().enumerate() {
                    let (straight, wrapped) = b.split_at(b.len().min(size - shift));
                    field.add_scaled(&mut sum[shift..], straight, factor);
                    field.add_scaled(&mut sum, wrapped, factor);
                }
            }
            window.values.copy_from_slice(&sum[window.start..][..window.values.len()]);
        }
    }

    /// Hands the product to `transform`, unless transforms cannot do it: they need a few vectors'
    /// worth of coefficients and an odd characteristic.
    pub(crate) fn run_or_schoolbook<B: Backend<Elem = E>>(
        self,
        field: &B,
        transform: impl FnOnce(Self),
    ) {
        if self.size >= MIN_SIZE && field.spec().characteristic().bit(0) {
            transform(self);
        } else {
            self.schoolbook(field);
        }
    }
}

/// Computes a product of matrices held as vectors, and returns windows of the given
/// `(start, length)`. Lengths count the words that coefficients are stored in.
fn run_owned<W: Copy + Default>(
    (size, inner): (usize, usize),
    (left, right): (&[Vec<W>], &[Vec<W>]),
    windows: impl Iterator<Item = (usize, usize)>,
    run: impl FnOnce(Convolution<'_, W>),
) -> Vec<Vec<W>> {
    let left: Vec<&[W]> = left.iter().map(Vec::as_slice).collect();
    let right: Vec<&[W]> = right.iter().map(Vec::as_slice).collect();
    let (starts, mut results): (Vec<usize>, Vec<Vec<W>>) =
        windows.map(|(start, len)| (start, vec![W::default(); len])).unzip();
    let product = starts.iter().zip(&mut results).map(|(&start, values)| Window { start, values });
    run(Convolution {
        size,
        inner,
        left: &left,
        right: &right,
        product: product.collect(),
        recall: None,
    });
    results
}
