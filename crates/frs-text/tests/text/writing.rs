//! The writers.

use std::io::ErrorKind;

use frs_field::{Ark, Backend};
use frs_text::{Reader, write_message};

use crate::{GOLDILOCKS, field};

fn written<B: Backend>(field: &B, messages: &[&[B::Elem]]) -> String {
    let mut text = Vec::new();
    for message in messages {
        write_message(field, message, &mut text).unwrap();
    }
    String::from_utf8(text).unwrap()
}

#[test]
fn messages_are_one_to_a_line() {
    let text = written(&field(GOLDILOCKS), &[&[0, 10, GOLDILOCKS - 1], &[], &[7]]);
    assert_eq!(text, "0 10 18446744069414584320\n0\n7\n");
}

#[test]
fn large_fields_are_written_in_decimal() {
    let field = Ark::<ark_bn254::Fr>::new().unwrap();
    assert_eq!(
        written(&field, &[&[field.zero(), field.neg(field.one())]]),
        "0 21888242871839275222246405745257275088548364400416034343698204186575808495616\n"
    );
}

#[test]
fn a_message_of_many_blocks_reads_back() {
    let field = field(GOLDILOCKS);
    let message: Vec<_> = (0..20_000).map(|exponent| field.pow(7, exponent)).collect();
    let text = written(&field, &[&message]);
    assert_eq!(Reader::new(&field).read_message(text.as_bytes()).unwrap().value, message);
}

#[test]
fn a_full_destination_is_an_error() {
    let error = write_message(&field(97), &[1, 2, 3], &mut [0; 5][..]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WriteZero);
}
