//! Interleaved words that are too long for exhaustive search.

use std::{
    collections::BTreeSet,
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
};

use frs_code::{Channel, Family, Radius, Word, hard_words};
use frs_decode::{DecodeError, Decoder, Method, Options, Stage};
use frs_field::Backend;
use frs_subspace::Guarantee;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{BABY_BEAR, Code, FAMILIES, decoder, interleaved, messages, sent, sorted};

#[test]
fn every_layer_comes_back_at_the_radius_and_none_past_it() {
    for family in FAMILIES {
        let code = interleaved(family, BABY_BEAR, [2048, 32, 500], 5);
        let decoder = decoder(&code, Radius::Order(4));
        for erasures in [0, 20] {
            let errors = code.params().punctured(erasures).unwrap().max_errors(4).unwrap();
            let channel = Channel::new().erasures(erasures);
            let (message, word) = sent(&code, channel.errors(errors), 1);
            let decoded = decoder.decode(&word).unwrap();
            let positions = code.encode(&message).unwrap().differences(&word);
            assert_eq!(decoded.list[0].error_positions, positions);
            assert_eq!(messages(&decoded), [message]);
            assert_eq!((decoded.method, decoded.guarantee), (Method::Linear, Guarantee::Complete));
            let (_, word) = sent(&code, channel.errors(errors + 1), 1);
            assert_eq!(decoder.decode(&word).unwrap().list, []);
        }
    }
}

#[test]
fn a_star_of_interleaved_codewords_is_listed_and_spans_the_space() {
    let code = interleaved(Family::Folded, BABY_BEAR, [4096, 32, 1024], 3);
    let (decoder, star) = (decoder(&code, Radius::Errors(76)), hard_words::star(&*code, 52, 4, 1));
    let star = star.unwrap();
    assert_eq!(messages(&decoder.decode(&star.word).unwrap()), sorted(star.messages.clone()));
    let space = decoder.affine_space(&star.word).unwrap().unwrap();
    assert_eq!(space.dimension(), 3);
    assert!(star.messages.iter().all(|message| space.coordinates(code.field(), message).is_some()));
    let refusal = DecodeError::NoEquation { method: Method::Linear, depth: 3 };
    assert_eq!(decoder.equation(&star.word), Err(refusal));
}

/// Decodes at order 4, and counts the layers that took a decoder.
fn decode_counting(code: &Code, word: &Word<u32>) -> (Vec<Vec<u32>>, usize) {
    let solved = Arc::new(AtomicUsize::new(0));
    let count = solved.clone();
    let options = Options::new().radius(Radius::Order(4)).progress(move |progress| {
        count.fetch_add(usize::from(progress.stage == Stage::Solve), Ordering::Relaxed);
    });
    let decoded = Decoder::new(code.clone(), options).unwrap().decode(word).unwrap();
    (messages(&decoded), solved.load(Ordering::Relaxed))
}

/// Spoils one value of a layer of a symbol.
fn spoil(code: &Code, word: &mut Word<u32>, symbol: usize, layer: usize) {
    let folding = code.params().folding();
    let value =
        &mut word.values_mut()[(code.depth() * symbol + layer) * folding + symbol % folding];
    *value = code.field().add(*value, 1);
}

#[test]
fn shared_errors_take_one_decoding() {
    for family in FAMILIES {
        let code = interleaved(family, BABY_BEAR, [2048, 32, 512], 6);
        for errors in 1..=code.params().max_errors(4).unwrap() {
            let (message, word) = sent(&code, Channel::new().errors(errors), 2);
            assert_eq!(decode_counting(&code, &word), (vec![message], 1), "{errors} errors");
        }
    }
}

#[test]
fn errors_of_single_layers_add_up_and_take_one_decoding_each() {
    let code = interleaved(Family::Folded, BABY_BEAR, [2048, 32, 512], 6);
    let radius = code.params().max_errors(4).unwrap();
    for wrong_layers in [vec![0], vec![5], vec![0, 2], vec![1, 2, 4], vec![0, 1, 2, 3, 4, 5]] {
        for errors in [radius, radius + 1] {
            let (message, mut word) = sent(&code, Channel::new(), 2);
            for symbol in 0..errors {
                let layer = wrong_layers[symbol % wrong_layers.len()];
                for value in &mut word.values_mut()[(6 * symbol + layer) * 32..][..32] {
                    *value = code.field().add(*value, symbol as u32 + 1);
                }
            }
            let expected = if errors == radius { vec![message] } else { vec![] };
            assert_eq!(decode_counting(&code, &word), (expected, wrong_layers.len()));
        }
    }
}

/// Each branch of a star loses symbols in some layers, so that branches take different ways.
#[test]
fn a_star_with_errors_in_single_layers_keeps_the_codewords_within_the_radius() {
    let (mut rng, mut lens) = (ChaCha8Rng::seed_from_u64(1), BTreeSet::new());
    for (family, prime) in [(Family::Folded, BABY_BEAR), (Family::Multiplicity, 257)] {
        let code = interleaved(family, prime, [1024, 16, 128], 5);
        let radius = code.params().max_errors(4).unwrap();
        let decoder = decoder(&code, Radius::Order(4));
        for seed in 0..40 {
            let star = hard_words::star(&*code, 64 - radius + 4, 2, seed).unwrap();
            let mut word = star.word;
            for _ in 0..rng.gen_range(0..16) {
                spoil(&code, &mut word, rng.gen_range(0..64), rng.gen_range(0..5));
            }
            let mut expected = sorted(star.messages);
            expected.retain(|it| code.encode(it).unwrap().differences(&word).len() <= radius);
            assert_eq!(sorted(messages(&decoder.decode(&word).unwrap())), expected);
            lens.insert(expected.len());
        }
    }
    assert_eq!(lens, BTreeSet::from([0, 1, 2]));
}

/// Two layers that are wrong by `c` and by 1, for every c of a small field.
#[test]
fn errors_that_are_multiples_between_layers_are_found() {
    let code = interleaved(Family::Multiplicity, 31, [240, 8, 30], 4);
    let (radius, mut most_decodings) = (code.params().max_errors(4).unwrap(), 0);
    for share in 0..31 {
        for errors in [radius, radius + 1] {
            let (message, mut word) = sent(&code, Channel::new(), 3);
            for symbol in word.values_mut().chunks_mut(4 * 8).take(errors) {
                symbol[0] = code.field().add(symbol[0], share);
                symbol[2 * 8] = code.field().add(symbol[2 * 8], 1);
            }
            let (list, decodings) = decode_counting(&code, &word);
            assert_eq!(list.contains(&message), errors == radius);
            most_decodings = most_decodings.max(decodings);
        }
    }
    assert!((1..=4).contains(&most_decodings));
}
