//! Each limit admits its bound and refuses one more.

use std::io::{self, Read};

use frs_text::{Cause, MAX_DEPTH, MAX_TITLE_LINES, MAX_TOKEN_BYTES, MAX_VALUES, ReadError, Reader};

use crate::{field, read};

#[track_caller]
fn cause_past(limit: usize, input: impl Fn(usize) -> String) -> Cause {
    assert_eq!(read(97, None, input(limit).as_ref()).unwrap().value.values(), [7]);
    match read(97, None, input(limit + 1).as_ref()) {
        Err(ReadError::At { cause, .. }) => cause,
        other => panic!("{other:?}"),
    }
}

#[test]
fn depth() {
    let cause = cause_past(MAX_DEPTH, |depth| "[".repeat(depth) + "7" + &"]".repeat(depth));
    assert_eq!(cause, Cause::TooDeep { limit: MAX_DEPTH });
}

#[test]
fn token_length() {
    let cause = cause_past(MAX_TOKEN_BYTES, |len| "0".repeat(len - 1) + "7");
    assert_eq!(cause, Cause::TooLong { limit: MAX_TOKEN_BYTES });
}

#[test]
fn title_lines() {
    let cause = cause_past(MAX_TITLE_LINES, |lines| "title\n".repeat(lines) + "7");
    assert_eq!(cause, Cause::NotANumber { text: "title".into() });
}

#[test]
fn values_include_those_of_erased_symbols() {
    let field = field(97);
    let reader = Reader::new(&field).max_values(4);
    assert_eq!(reader.parse_word("1 2\n?").unwrap().value.symbol_count(), 2);
    for input in ["1 2\n?\n?", "1 2 3 4 5"] {
        assert_eq!(reader.parse_word(input), Err(ReadError::TooManyValues { limit: 4 }));
    }
}

#[test]
fn erasures_times_a_huge_folding_allocate_nothing() {
    for folding in [MAX_VALUES / 2 + 1, usize::MAX] {
        let refusal = ReadError::TooManyValues { limit: MAX_VALUES };
        assert_eq!(read(97, Some(folding), b"?\n?"), Err(refusal));
    }
}

#[test]
fn bytes() {
    let field = field(97);
    let reader = Reader::new(&field).max_bytes(10_000);
    let source = || b"7".chain(io::repeat(b'\n'));
    assert_eq!(reader.read_word(source().take(10_000)).unwrap().value.values(), [7]);
    let refusal = Err(ReadError::TooManyBytes { limit: 10_000 });
    assert_eq!(reader.read_word(source()), refusal);
    assert_eq!(reader.parse_word([b'\n'; 10_001]), refusal);
}

#[test]
fn endless_binary_data_is_refused_at_once() {
    assert_eq!(Reader::new(&field(97)).read_word(io::repeat(0)), Err(ReadError::NotText));
}

#[test]
fn a_failing_source_is_not_a_short_word() {
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("unplugged"))
        }
    }
    let refusal = ReadError::Io { kind: io::ErrorKind::Other, message: "unplugged".into() };
    assert_eq!(Reader::new(&field(97)).read_word(b"1 2\n".chain(Failing)), Err(refusal));
}
