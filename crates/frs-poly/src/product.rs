//! Products of polynomials.

use frs_field::{Backend, Memo};

use crate::slicing::{Factors, MIN_TRANSFORM, Shared, add_schoolbook, product_len};

/// Trailing zeros are passed over this many at a time.
const ZERO_RUN: usize = 32;

/// The polynomial without its trailing zeros.
pub fn trimmed<'a, B: Backend>(field: &B, poly: &'a [B::Elem]) -> &'a [B::Elem] {
    let zero = field.zero();
    let mut rest = poly;
    // Without an early exit, a run is compared on vectors.
    while let Some((before, run)) = rest.split_last_chunk::<ZERO_RUN>()
        && run[ZERO_RUN - 1] == zero
        && run.iter().fold(true, |all, &x| all & (x == zero))
    {
        rest = before;
    }
    &rest[..rest.iter().rposition(|&x| x != zero).map_or(0, |top| top + 1)]
}

/// `a·b`, with `a.len() + b.len() − 1` coefficients, or none if a factor has none.
pub fn mul<B: Backend>(field: &B, a: &[B::Elem], b: &[B::Elem]) -> Vec<B::Elem> {
    let mut product = vec![field.zero(); product_len(a.len(), b.len())];
    match a.split_last() {
        // One coefficient too many would double the transform.
        Some((&top, rest))
            if product.len() > MIN_TRANSFORM && (product.len() - 1).is_power_of_two() =>
        {
            mul_window(field, rest, b, 0, &mut product);
            field.add_scaled(&mut product[rest.len()..], b, top);
        }
        _ => mul_window(field, a, b, 0, &mut product),
    }
    product
}

/// `a·b` in quadratic time: the plain twin of [`mul`].
pub fn mul_schoolbook<B: Backend>(field: &B, a: &[B::Elem], b: &[B::Elem]) -> Vec<B::Elem> {
    let mut product = vec![field.zero(); product_len(a.len(), b.len())];
    add_schoolbook(field, a, b, 0, &mut product);
    product
}

/// Fills `out` with the coefficients of `a·b` from degree `start` on, at a cost that depends on
/// those alone. Truncated and middle products are special cases.
pub fn mul_window<B: Backend>(
    field: &B,
    a: &[B::Elem],
    b: &[B::Elem],
    start: usize,
    out: &mut [B::Elem],
) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    Factors { inner: 1, left: &[short], right: &[long] }.window(field, start, out);
}

/// [`mul_window`] for the sum `Σ left[j]·right[j]`, with one inverse transform for all terms. It is
/// fastest when the left polynomials are the shorter.
pub fn dot_window<B: Backend>(
    field: &B,
    left: &[&[B::Elem]],
    right: &[&[B::Elem]],
    start: usize,
    out: &mut [B::Elem],
) {
    match left.len().min(right.len()) {
        0 => out.fill(field.zero()),
        inner => Factors { inner, left: &left[..inner], right: &right[..inner] }
            .window(field, start, out),
    }
}

/// A row of polynomials for many calls of [`dot_window`], which share its transforms.
#[doc(hidden)]
#[derive(Debug)]
pub struct FixedRow<'a, E>(Memo<'a, E>);

impl<'a, E: Copy> FixedRow<'a, E> {
    /// The row, for products whose transforms have `size` points. A product that is cheaper at
    /// another size shares nothing.
    pub fn new(row: Vec<&'a [E]>, size: usize) -> Self {
        let columns = row.len();
        Self(Memo::new(row, columns, size))
    }

    /// [`dot_window`] of this row and `right`.
    pub fn dot_window<B: Backend<Elem = E>>(
        &self,
        field: &B,
        right: &[&[E]],
        start: usize,
        out: &mut [E],
    ) {
        match self.0.entries() {
            left if left.is_empty() || left.len() != right.len() => {
                dot_window(field, left, right, start, out)
            }
            left => Factors { inner: left.len(), left, right }.write(
                field,
                Shared { memo: Some(&self.0), ..Shared::default() },
                start,
                vec![out],
            ),
        }
    }
}
