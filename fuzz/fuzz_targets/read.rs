//! Any bytes are refused, or read as something whose clean form reads back the same.

#![no_main]

use std::sync::LazyLock;

use frs_field::{Ark, Backend, Word32, Word64, fields::KoalaBear6};
use frs_text::{Reader, write_message, write_word};
use libfuzzer_sys::fuzz_target;

static SMALL: LazyLock<Word32> = LazyLock::new(|| Word32::new(97).unwrap());
static WIDE: LazyLock<Word64> = LazyLock::new(|| Word64::new(0xffff_ffff_0000_0001).unwrap());
static EXTENSION: LazyLock<Ark<KoalaBear6>> = LazyLock::new(|| Ark::new().unwrap());

const FOLDINGS: [Option<usize>; 8] =
    [None, None, Some(0), Some(1), Some(2), Some(3), Some(1 << 20), Some(usize::MAX)];

fn check<B: Backend>(field: &B, options: u8, input: &[u8]) {
    let reader = Reader::new(field)
        .folding(FOLDINGS[usize::from(options & 7)])
        .reduce(options & 8 != 0)
        .max_values(1 << 12);
    let mut clean = Vec::new();
    if options & 16 == 0 {
        let Ok(word) = reader.read_word(input) else { return };
        write_word(field, &word.value, &mut clean).unwrap();
        let reader = reader.folding(word.value.folding());
        assert_eq!(reader.parse_word(clean).unwrap().value, word.value);
    } else {
        let Ok(message) = reader.read_message(input) else { return };
        write_message(field, &message.value, &mut clean).unwrap();
        assert_eq!(reader.parse_message(clean).unwrap().value, message.value);
    }
}

// The first byte picks the field and the options.
fuzz_target!(|data: &[u8]| {
    let Some((&options, input)) = data.split_first() else { return };
    match options >> 6 {
        0 | 1 => check(&*SMALL, options, input),
        2 => check(&*WIDE, options, input),
        _ => check(&*EXTENSION, options, input),
    }
});
