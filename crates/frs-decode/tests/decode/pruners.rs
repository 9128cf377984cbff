//! The pruners on words that reach them.

use frs_code::{Radius, Word, hard_words};
use frs_decode::{DecodeError, Decoded, Decoder, Options, Pruning};
use frs_prune_det::{Constants, DetPrune, Family, Pairing};
use frs_prune_rand::RandPrune;
use frs_subspace::{Guarantee, PruneError};

use crate::{BABY_BEAR, Code, FAMILIES, code, decoder, messages, sorted};

const ORDER: usize = 6;
const PROBABLE: Guarantee = Guarantee::Probable { failure_probability: 1.0 / (1u64 << 40) as f64 };

/// A code of 128 symbols, and the agreement of its order 6.
fn setting(family: frs_code::Family) -> (Code, usize) {
    let code = code(family, BABY_BEAR, [8192, 64, 2048]);
    let agreement = 128 - code.params().max_errors(ORDER).unwrap();
    (code, agreement)
}

fn decode(code: &Code, options: Options, word: &Word<u32>) -> Result<Decoded<u32>, DecodeError> {
    Decoder::new(code.clone(), options.radius(Radius::Order(ORDER)))?.decode(word)
}

#[test]
fn every_pruner_finds_stars_and_pencils() {
    let pruners = [
        (Pruning::Auto, Guarantee::Complete),
        (Pruning::Det, Guarantee::Complete),
        (Pruning::DetExpander, Guarantee::Complete),
        (Pruning::DetExpanderPaper, Guarantee::Complete),
        (Pruning::Rand, PROBABLE),
        (Pruning::Krsw, PROBABLE),
    ];
    for (code, agreement) in FAMILIES.map(setting) {
        let star = hard_words::star(&*code, agreement, 5, 1).unwrap();
        let pencil = hard_words::pencil(&*code, agreement, 2).unwrap();
        for ((planted, dimension), (pruning, guarantee)) in [(&star, 4), (&pencil, 2)]
            .into_iter()
            .flat_map(|word| pruners.map(|pruner| (word, pruner)))
        {
            let decoded = decode(&code, Options::new().pruning(pruning), &planted.word).unwrap();
            assert_eq!(messages(&decoded), sorted(planted.messages.clone()), "{pruning:?}");
            assert_eq!((decoded.dimension, decoded.guarantee), (Some(dimension), guarantee));
        }
    }
}

#[test]
fn a_trial_finds_each_codeword_of_a_star_as_often_as_promised() {
    const TRIALS: u64 = 3000;
    let (code, agreement) = setting(FAMILIES[0]);
    for count in 2..=5 {
        let star = hard_words::star(&*code, agreement, count, 3).unwrap();
        let space = decoder(&code, Radius::Order(ORDER)).affine_space(&star.word).unwrap().unwrap();
        let arrangement = space.arrangement(&*code, &star.word).unwrap();
        let pruner = RandPrune::new(ORDER).unwrap();
        let found: Vec<_> = (0..TRIALS)
            .map(|index| pruner.trial(code.field(), &arrangement, agreement, index).unwrap())
            .collect();
        for message in &star.messages {
            let point = space.coordinates(code.field(), message).unwrap();
            let hits = found.iter().flatten().filter(|&found| *found == point).count();
            assert!(
                hits * (ORDER * space.dimension() + 1) >= TRIALS as usize,
                "{hits} hits of {count} codewords"
            );
        }
    }
}

#[test]
fn auto_falls_back_past_the_work_limit_and_says_so() {
    let (code, agreement) = setting(FAMILIES[0]);
    let pencil = hard_words::pencil(&*code, agreement, 4).unwrap();
    let limited =
        |pruning| decode(&code, Options::new().pruning(pruning).work_limit(10), &pencil.word);
    for pruning in [Pruning::Det, Pruning::DetExpander, Pruning::Krsw] {
        assert!(matches!(
            limited(pruning),
            Err(DecodeError::Prune(PruneError::WorkLimit { limit: 10, .. }))
        ));
    }
    let decoded = limited(Pruning::Auto).unwrap();
    assert_eq!((messages(&decoded), decoded.guarantee), (pencil.messages, PROBABLE));
}

#[test]
fn a_graph_too_sparse_for_the_proof_gives_a_heuristic_list() {
    let (code, agreement) = setting(FAMILIES[0]);
    let pencil = hard_words::pencil(&*code, agreement, 5).unwrap();
    let pruner = DetPrune::new()
        .with_pairing(Pairing::Graph(Family::gabber_galil(1).unwrap(), Constants::Sharp));
    let decoded =
        decoder(&code, Radius::Order(ORDER)).with_pruner(pruner).decode(&pencil.word).unwrap();
    assert_eq!((messages(&decoded), decoded.guarantee), (pencil.messages, Guarantee::Heuristic));
}

#[test]
fn output_and_work_do_not_depend_on_the_threads() {
    let (code, agreement) = setting(FAMILIES[0]);
    let words =
        [hard_words::star(&*code, agreement, 5, 6), hard_words::pencil(&*code, agreement, 7)];
    for word in words.map(|planted| planted.unwrap().word) {
        for pruning in [Pruning::Det, Pruning::Rand] {
            let [one, two, five] = [1, 2, 5].map(|threads| {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                let decoded = pool.install(|| {
                    decode(&code, Options::new().pruning(pruning).seed(9), &word).unwrap()
                });
                (decoded.list, decoded.work, decoded.order_used, decoded.dimension)
            });
            assert!(one == two && one == five);
            assert!(one.1.intersections > 0);
        }
    }
}
