//! The distribution of a trial, and what a run claims.

use frs_prune_rand::{Krsw, RandPrune};
use frs_subspace::{
    Arrangement, Flat, Guarantee, PruneError, Pruner,
    field::{Backend, Word32},
};

const PROBABLE: Guarantee = Guarantee::Probable { failure_probability: 1.0 / (1u64 << 40) as f64 };

fn field() -> Word32 {
    Word32::new(65537).unwrap()
}

fn arrangement(ambient: usize, symbols: usize, flats: &[(&[u32], usize)]) -> Arrangement<u32> {
    let flat = |equations| Flat::from_equations(&field(), ambient, equations).unwrap().unwrap();
    let flats = flats.iter().map(|&(equations, count)| (flat(equations), count));
    Arrangement::new(&field(), ambient, symbols, flats).unwrap()
}

/// A star word of a folded Reed–Solomon code, in the span of its list.
struct Star {
    arrangement: Arrangement<u32>,
    agreement: usize,
    overlap: usize,
    /// The origin and the unit vectors, in increasing order.
    list: Vec<Vec<u32>>,
}

/// The zero codeword has the first t symbols. Each other one vanishes on as many of them as the
/// degree allows and has the rest of its t symbols to itself. What remains is noise.
fn star(length: usize, folding: usize, overlap: usize, order: usize, dimension: usize) -> Star {
    let (field, window) = (field(), folding - order + 1);
    let agreement = (length * window + order * overlap * folding) / ((order + 1) * window) + 1;
    let mut xs = vec![0; length * folding];
    field.fill_powers(&mut xs, 3);
    let mut received: Vec<u32> = xs.iter().map(|&x| field.pow(field.add(x, 1), 12345)).collect();
    received[..agreement * folding].fill(0);
    let (mut directions, mut list) = (Vec::new(), vec![vec![0; dimension]]);
    for j in 0..dimension {
        let roots = &xs[j * folding..][..overlap * folding];
        let value =
            |&x: &u32| roots.iter().fold(1, |product, &r| field.mul(product, field.sub(x, r)));
        let direction: Vec<u32> = xs.iter().map(value).collect();
        let own = (agreement - overlap) * folding;
        let start = agreement * folding + j * own;
        received[start..start + own].copy_from_slice(&direction[start..start + own]);
        directions.push(direction);
        list.insert(1, (0..dimension).map(|i| u32::from(i == j)).collect());
    }
    let offset = vec![0; xs.len()];
    let arrangement = Arrangement::from_word(&field, &received, folding, &[], &offset, &directions);
    Star { arrangement: arrangement.unwrap(), agreement, overlap, list }
}

#[test]
fn rand_prune_finds_each_codeword_of_a_star_often_enough() {
    const TRIALS: u64 = 3000;
    for (order, dimension) in [(3, 1), (4, 2), (6, 4), (8, 5)] {
        let (field, star) = (field(), star(96, 48, 8, order, dimension));
        let pruner = RandPrune::new(order).unwrap().with_seed(7);
        let trial = |index| pruner.trial(&field, &star.arrangement, star.agreement, index).unwrap();
        let found: Vec<Vec<u32>> = (0..TRIALS).filter_map(trial).collect();
        assert!(found.iter().all(|point| star.list.contains(point)));
        for point in &star.list {
            let hits = found.iter().filter(|&other| other == point).count();
            assert!(hits * (order * dimension + 1) >= TRIALS as usize, "{point:?}: {hits} hits");
        }
    }
}

#[test]
fn runs_find_a_star_alike_on_any_number_of_threads() {
    let (field, star) = (field(), star(96, 48, 8, 8, 5));
    let krsw = Krsw::new().with_overlap(star.overlap).with_work_limit(1 << 26);
    let krsw = krsw.with_failure_probability(0.01).unwrap();
    let loose = Guarantee::Probable { failure_probability: 0.01 };
    let rand = RandPrune::new(8).unwrap();
    for (pruner, guarantee) in [(&rand as &dyn Pruner<Word32>, PROBABLE), (&krsw, loose)] {
        let [one, four] = [1, 4].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| pruner.prune(&field, &star.arrangement, star.agreement).unwrap())
        });
        assert_eq!((&one.points, one.guarantee), (&star.list, guarantee));
        assert_eq!(one, four);
    }
}

#[test]
fn trials_follow_the_published_weights() {
    const TRIALS: u64 = 20_000;
    // The line y = 0 twice, the origin on it, the point (1, 1) three times, the plane, and 3 empty.
    let flats: [(&[u32], usize); 4] =
        [(&[0, 1, 0], 2), (&[1, 0, 0, 0, 1, 0], 1), (&[1, 0, 1, 0, 1, 1], 3), (&[], 1)];
    let (field, arrangement) = (field(), arrangement(2, 10, &flats));
    let rand = RandPrune::new(3).unwrap();
    let assert_rates = |trial: &dyn Fn(u64) -> Option<Vec<u32>>, expected: [f64; 2]| {
        let found: Vec<Vec<u32>> = (0..TRIALS).filter_map(trial).collect();
        for (point, rate) in [[0, 0], [1, 1]].iter().zip(expected) {
            let hits = found.iter().filter(|&other| other == point).count();
            assert!((hits as f64 / TRIALS as f64 - rate).abs() < 0.012, "{point:?}: {hits} hits");
        }
    };
    // The weights are 2·4, 1 and 3, and from the line the origin is the only choice.
    assert_rates(&|i| rand.trial(&field, &arrangement, 4, i).unwrap(), [9.0 / 12.0, 3.0 / 12.0]);
    // Nine symbols can be drawn at first, and seven from the line.
    let uniform = [(1.0 + 2.0 / 7.0) / 9.0, 3.0 / 9.0];
    assert_rates(&|i| Krsw::new().trial(&field, &arrangement, 4, i).unwrap(), uniform);
}

#[test]
fn a_run_is_the_union_of_its_trials() {
    let points: Vec<[u32; 2]> = (0..500).map(|x| [1, x]).collect();
    let flats: Vec<(&[u32], usize)> = points.iter().map(|point| (&point[..], 1)).collect();
    let (field, arrangement) = (field(), arrangement(1, 500, &flats));
    let [first, second] = [1, 2].map(|seed| {
        let pruner = RandPrune::new(2).unwrap().with_seed(seed);
        let run = pruner.prune(&field, &arrangement, 1).unwrap();
        let trial = |index| pruner.trial(&field, &arrangement, 1, index).unwrap();
        let mut union: Vec<Vec<u32>> = (0..run.work.trials).filter_map(trial).collect();
        union.sort();
        union.dedup();
        // No code gives this arrangement, and the run that misses most of it says so.
        assert_eq!((&run.points, run.guarantee), (&union, Guarantee::Heuristic));
        union
    });
    assert_ne!(first, second);
}

#[test]
fn the_trial_count_is_the_published_one() {
    for (order, dimension) in [(1, 1), (2, 1), (8, 7), (14, 13)] {
        let count = (order * dimension + 1) as f64 * (order as f64 * 2f64.powi(40)).ln();
        assert_eq!(RandPrune::new(order).unwrap().trials(dimension), count.ceil() as u64);
    }
}

#[test]
fn dimension_zero_is_exact() {
    let point = arrangement(0, 5, &[(&[], 3)]);
    for pruner in [&RandPrune::new(2).unwrap() as &dyn Pruner<Word32>, &Krsw::new()] {
        for (agreement, entries) in [(3, 1), (4, 0)] {
            let run = pruner.prune(&field(), &point, agreement).unwrap();
            assert_eq!((run.points.len(), run.guarantee), (entries, Guarantee::Complete));
        }
    }
}

#[test]
fn krsw_notices_an_overlap_that_is_too_small() {
    let star = star(96, 48, 8, 4, 2);
    let run = |overlap| {
        Krsw::new()
            .with_overlap(overlap)
            .prune(&field(), &star.arrangement, star.agreement)
            .unwrap()
    };
    assert_eq!(run(star.overlap).guarantee, PROBABLE);
    assert_eq!(run(star.overlap - 1).guarantee, Guarantee::Heuristic);
}

#[test]
fn krsw_keeps_to_the_work_that_it_announces() {
    let (field, star) = (field(), star(96, 48, 8, 6, 3));
    let run = |limit| {
        let pruner = Krsw::new().with_overlap(star.overlap).with_work_limit(limit);
        pruner.prune(&field, &star.arrangement, star.agreement)
    };
    let Err(PruneError::WorkLimit { needed, limit: 10 }) = run(10) else { panic!("it ran") };
    let work = run(needed).unwrap().work;
    assert!(work.trials + work.intersections <= needed);
}

#[test]
fn bad_parameters_are_named() {
    let rand = RandPrune::new(2).unwrap();
    let mut errors = vec![RandPrune::new(0).err(), RandPrune::new(usize::MAX).err()];
    for probability in [0.0, 1.0, -1.0, f64::NAN] {
        errors.push(rand.with_failure_probability(probability).err());
        errors.push(Krsw::new().with_failure_probability(probability).err());
    }
    assert!(errors.iter().all(|error| matches!(error, Some(PruneError::OutOfRange { .. }))));
    let other = rand.trial(&Word32::new(7).unwrap(), &arrangement(0, 1, &[]), 1, 0);
    assert!(matches!(other, Err(PruneError::Input(_))));
}
