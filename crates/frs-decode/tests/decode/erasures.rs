//! Erasures up to the last that a code can bear.

use frs_code::{Channel, CodeError, Radius};
use frs_decode::DecodeError;

use crate::{FAMILIES, code, decoder, messages, sent};

#[test]
fn just_enough_survivors_fix_the_message() {
    for family in FAMILIES {
        for (k, needed) in [(1, 1), (8, 1), (9, 2), (64, 8), (65, 9)] {
            let code = code(family, 257, [256, 8, k]);
            let decoder = decoder(&code, Radius::Default);
            let constant: Vec<u32> = (0..k).map(|degree| if degree == 0 { 5 } else { 0 }).collect();
            for message in [sent(&code, Channel::new(), 1).0, constant, vec![0; k]] {
                let erase = |count| {
                    Channel::new()
                        .erasures(count)
                        .transmit(code.field(), &code.encode(&message).unwrap())
                        .unwrap()
                };
                let decoded = decoder.decode(&erase(32 - needed)).unwrap();
                assert_eq!((messages(&decoded), decoded.max_errors), (vec![message.clone()], 0));
                let refusal = CodeError::TooManyErasures { surviving: needed - 1, needed };
                assert_eq!(
                    decoder.decode(&erase(33 - needed)).unwrap_err(),
                    DecodeError::Code(refusal)
                );
            }
        }
    }
}

#[test]
fn the_radius_is_that_of_the_survivors_whatever_erased_symbols_hold() {
    for family in FAMILIES {
        let code = code(family, 65537, [2048, 32, 256]);
        let decoder = decoder(&code, Radius::Order(4));
        // t = ⌊(40·29 + 4·255) / (5·29)⌋ + 1 = 16 of 40.
        let (message, mut word) = sent(&code, Channel::new().erasures(24).errors(24), 1);
        let erased = word.erased().iter().position(|&erased| erased).unwrap();
        word.values_mut()[32 * erased] = u32::MAX;
        let decoded = decoder.decode(&word).unwrap();
        assert_eq!((messages(&decoded), decoded.max_errors), (vec![message], 24));
        assert!(
            decoder
                .decode(&sent(&code, Channel::new().erasures(24).errors(25), 1).1)
                .unwrap()
                .list
                .is_empty()
        );
    }
}
