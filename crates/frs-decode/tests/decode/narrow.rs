//! Words that mislead decoding from the first values of each symbol.

use frs_code::{Channel, Radius};
use frs_field::Backend;
use frs_poly::mul_schoolbook;

use crate::{BABY_BEAR, FAMILIES, code, decoder, messages, sent, sorted};

/// One codeword has one error too many to be alone in the list, and that error is in a last value.
#[test]
fn a_close_codeword_does_not_hide_a_second() {
    for family in FAMILIES {
        let code = code(family, BABY_BEAR, [8192, 64, 2048]);
        let (params, decoder) = (code.params(), decoder(&code, Radius::Order(8)));
        let (agreement, overlap) = (128 - decoder.reach().max_errors, params.max_overlap());
        let shared: Vec<bool> = (0..128).map(|symbol| symbol < overlap).collect();
        let nearly: Vec<bool> = (0..128).map(|symbol| symbol == overlap).collect();
        let mut second =
            mul_schoolbook(code.field(), &code.locator(&shared, 64), &code.locator(&nearly, 63));
        second.reverse();
        let (first, clean) = sent(&code, Channel::new(), 1);
        code.field().add_assign(&mut second, &first);
        let other = code.encode(&second).unwrap();

        for (symbols, expected) in
            [(agreement - 1, vec![first.clone()]), (agreement, vec![first, second])]
        {
            let mut word = clean.clone();
            word.values_mut()[..64 * symbols].copy_from_slice(&other.values()[..64 * symbols]);
            assert!(messages(&decoder.decode(&word).unwrap()) == sorted(expected), "{symbols}");
        }
    }
}

#[test]
fn errors_in_last_values_alone_are_counted() {
    for family in FAMILIES {
        let code = code(family, BABY_BEAR, [8192, 64, 2048]);
        let decoder = decoder(&code, Radius::Order(8));
        let radius = decoder.reach().max_errors;
        for errors in [1, 20, radius, radius + 1] {
            let (message, mut word) = sent(&code, Channel::new(), 1);
            for symbol in word.values_mut().chunks_mut(64).take(errors) {
                symbol[63] = code.field().add(symbol[63], 1);
            }
            let list = decoder.decode(&word).unwrap().list;
            let found: Vec<_> = list.iter().map(|it| (it.message == message, it.errors)).collect();
            assert_eq!(found, Vec::from_iter((errors <= radius).then_some((true, errors))));
        }
    }
}
