//! Writes the clean forms.

use std::io::{self, Write};

use frs_code::Word;
use frs_field::Backend;

/// How much is gathered for each write to the destination.
const BLOCK_BYTES: usize = 1 << 16;

/// Writes one symbol per line: its values in decimal, separated by spaces, or `?` if it is erased.
///
/// The destination needs no buffering and is not flushed.
///
/// # Errors
/// Those of the destination.
pub fn write_word<B: Backend>(field: &B, word: &Word<B::Elem>, out: impl Write) -> io::Result<()> {
    write_rows(field, word.symbols(), out)
}

/// Writes one line of coefficients in decimal, separated by spaces, constant term first.
///
/// No coefficients at all are written as `0`, the same polynomial. Several messages are written by
/// calling this for each. The destination needs no buffering and is not flushed.
///
/// # Errors
/// Those of the destination.
pub fn write_message<B: Backend>(
    field: &B,
    message: &[B::Elem],
    out: impl Write,
) -> io::Result<()> {
    let zero = [field.zero()];
    write_rows(field, [Some(if message.is_empty() { &zero } else { message })], out)
}

fn write_rows<'a, B: Backend>(
    field: &B,
    rows: impl IntoIterator<Item = Option<&'a [B::Elem]>>,
    mut out: impl Write,
) -> io::Result<()> {
    let fits_word = field.spec().word_modulus().is_some();
    let mut block = Vec::new();
    let mut spill = |block: &mut Vec<u8>, threshold| {
        if block.len() >= threshold {
            out.write_all(block)?;
            block.clear();
        }
        io::Result::Ok(())
    };
    for row in rows {
        for (index, &value) in row.unwrap_or_default().iter().enumerate() {
            if index > 0 {
                spill(&mut block, BLOCK_BYTES)?;
                block.push(b' ');
            }
            if fits_word {
                let mut limb = [0];
                field.write_limbs(value, &mut limb);
                push_decimal(&mut block, limb[0]);
            } else {
                write!(block, "{}", field.to_integer(value))?;
            }
        }
        block.extend_from_slice(if row.is_some() { b"\n" } else { b"?\n" });
        spill(&mut block, BLOCK_BYTES)?;
    }
    spill(&mut block, 1)
}

fn push_decimal(block: &mut Vec<u8>, mut value: u64) {
    let mut digits = [0; 20];
    let mut start = digits.len();
    loop {
        start -= 1;
        digits[start] = b'0' + (value % 10) as u8;
        value /= 10;
        if value == 0 {
            return block.extend_from_slice(&digits[start..]);
        }
    }
}
