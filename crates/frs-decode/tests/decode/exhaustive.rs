//! Lists against a search through every message.

use frs_code::{Family, Radius, Word};
use frs_decode::{Decoder, Options, Pruning};
use frs_subspace::Guarantee;
use rand::{Rng, SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;

use crate::{Code, FAMILIES, code};

type Codebook = Vec<(Vec<u32>, Word<u32>)>;

fn codebook(code: &Code, prime: u32) -> Codebook {
    let k = code.params().message_len() as u32;
    let message =
        |index: u32| (0..k).map(|digit| index / prime.pow(digit) % prime).collect::<Vec<_>>();
    (0..prime.pow(k)).map(|index| (message(index), code.encode(&message(index)).unwrap())).collect()
}

/// Each symbol comes from one of a few codewords, is one element off from it, or is erased.
fn patchwork(book: &Codebook, prime: u32, rng: &mut ChaCha8Rng) -> Word<u32> {
    let sources: Vec<_> = (0..rng.gen_range(1..=4)).map(|_| &book.choose(rng).unwrap().1).collect();
    let (mut word, folding) = (sources[0].clone(), sources[0].folding());
    let (noise, erasure) = (rng.gen_range(0.0..0.3), [0.0, 0.0, 0.3][rng.gen_range(0..3)]);
    for index in 0..word.symbol_count() {
        let range = index * folding..(index + 1) * folding;
        word.values_mut()[range.clone()]
            .copy_from_slice(&sources.choose(rng).unwrap().values()[range.clone()]);
        if rng.gen_bool(noise) {
            word.values_mut()[rng.gen_range(range)] = rng.gen_range(0..prime);
        }
        if rng.gen_bool(erasure) {
            word.erase(index).unwrap();
        }
    }
    word
}

/// Returns the length of the longest list.
fn compare(family: Family, prime: u32, shape: [usize; 3], rng: &mut ChaCha8Rng) -> usize {
    let code = code(family, prime.into(), shape);
    let (book, mut longest) = (codebook(&code, prime), 0);
    for _ in 0..40 {
        let word = patchwork(&book, prime, rng);
        let Ok(surviving) = code.params().punctured(word.erasure_count()) else { continue };
        let mut by_distance: Vec<_> =
            book.iter().map(|(message, codeword)| (codeword.differences(&word), message)).collect();
        by_distance.retain(|(positions, _)| positions.len() <= surviving.furthest().max_errors);
        by_distance.sort_by_key(|&(ref positions, message)| (positions.len(), message));
        let orders =
            surviving.reaches().map(|reach| (Radius::Order(reach.order), reach.max_errors));
        let counts =
            (0..=surviving.furthest().max_errors).map(|errors| (Radius::Errors(errors), errors));
        for (radius, max_errors) in orders.chain(counts) {
            let expected: Vec<_> = by_distance
                .iter()
                .filter(|(positions, _)| positions.len() <= max_errors)
                .cloned()
                .collect();
            longest = longest.max(expected.len());
            for pruning in [Pruning::Det, Pruning::Rand] {
                let options = Options::new().radius(radius).pruning(pruning);
                let decoded = Decoder::new(code.clone(), options).unwrap().decode(&word).unwrap();
                let list: Vec<_> = decoded
                    .list
                    .iter()
                    .map(|entry| (entry.error_positions.clone(), &entry.message))
                    .collect();
                assert_eq!(
                    list, expected,
                    "{family:?} {shape:?} over {prime}, {radius:?}, {pruning:?}: {word:?}"
                );
                assert_eq!(decoded.max_errors, max_errors);
                assert_ne!(decoded.guarantee, Guarantee::Heuristic);
            }
        }
    }
    longest
}

#[test]
fn lists_equal_exhaustive_search() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let shapes = [
        (3, [2, 1, 1]),
        (5, [4, 4, 4]),
        (5, [4, 2, 3]),
        (7, [6, 1, 2]),
        (13, [12, 3, 1]),
        (13, [12, 2, 3]),
        (17, [16, 4, 3]),
        (19, [18, 3, 2]),
        (37, [36, 4, 2]),
        (97, [96, 8, 2]),
    ];
    for family in FAMILIES {
        let longest = shapes.map(|(prime, shape)| compare(family, prime, shape, &mut rng));
        assert!(longest.iter().any(|&len| len >= 3), "{longest:?}");
    }
}

/// With k = p or m = p the equation's leading coefficient can vanish at every point.
#[test]
fn multiplicity_lists_are_exact_at_the_least_characteristic() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let shapes =
        [(3, [6, 3, 3]), (5, [20, 5, 5]), (5, [16, 4, 5]), (7, [42, 7, 4]), (11, [50, 5, 3])];
    let longest =
        shapes.map(|(prime, shape)| compare(Family::Multiplicity, prime, shape, &mut rng));
    assert!(longest.iter().any(|&len| len >= 2), "{longest:?}");
}
