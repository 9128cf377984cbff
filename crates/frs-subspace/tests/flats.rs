//! Reduced forms, flats and arrangements against their sets of points.

use std::collections::BTreeSet;

use frs_subspace::{
    Arrangement, Exhaustive, Flat, PruneError, Pruner, SubspaceError,
    field::{Backend, Word32, Word64},
    rref,
};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

type Points = BTreeSet<Vec<u64>>;

/// Zero half of the time, so that ranks are often short.
fn sparse(rng: &mut ChaCha8Rng, prime: u64, len: usize) -> Vec<u64> {
    (0..len).map(|_| if rng.gen_bool(0.5) { 0 } else { rng.gen_range(0..prime) }).collect()
}

/// The solutions of a system, in integer arithmetic alone.
fn solutions(prime: u64, ambient: usize, equations: &[u64]) -> Points {
    let digits = |index: u64| (0..ambient as u32).map(|i| index / prime.pow(i) % prime).collect();
    let solves = |point: &Vec<u64>| {
        let value = |row: &[u64]| row.iter().zip(point).map(|(a, x)| a * x).sum::<u64>() % prime;
        equations.chunks(ambient + 1).all(|row| value(row) == row[ambient])
    };
    (0..prime.pow(ambient as u32)).map(digits).filter(solves).collect()
}

fn points_of(field: &Word64, flat: Option<&Flat<u64>>) -> Points {
    flat.into_iter().flat_map(|flat| flat.points(field).unwrap()).collect()
}

fn cases(count: u64) -> impl Iterator<Item = (ChaCha8Rng, u64, Word64, usize)> {
    let fields = [2, 3, 5].map(|prime| (prime, Word64::new(prime).unwrap()));
    (0..count).map(move |seed| {
        let (prime, field) = fields[seed as usize % 3].clone();
        (ChaCha8Rng::seed_from_u64(seed), prime, field, seed as usize % 5)
    })
}

#[test]
fn rref_is_reduced_and_keeps_the_row_space() {
    for (mut rng, prime, field, ambient) in cases(600) {
        let (width, height) = (ambient + 1, rng.gen_range(0..7));
        let matrix = sparse(&mut rng, prime, width * height);
        let mut reduced = matrix.clone();
        let pivots = rref(&field, &mut reduced, width).unwrap();
        assert!(pivots.is_sorted_by(|a, b| a < b));
        for (index, row) in reduced.chunks(width).enumerate() {
            assert_eq!(row.iter().position(|&entry| entry != 0), pivots.get(index).copied());
            assert!(pivots.iter().enumerate().all(|(i, &at)| row[at] == u64::from(i == index)));
        }
        let kernel = |matrix: &[u64]| {
            let rows = matrix.chunks(width).flat_map(|row| row.iter().copied().chain([0]));
            solutions(prime, width, &rows.collect::<Vec<_>>())
        };
        assert_eq!(kernel(&reduced), kernel(&matrix));
    }
}

#[test]
fn flats_behave_as_their_point_sets() {
    for (mut rng, prime, field, ambient) in cases(1500) {
        let [(a, in_a), (b, in_b)] = [(); 2].map(|()| {
            let height = rng.gen_range(0..=ambient + 1);
            let equations = sparse(&mut rng, prime, height * (ambient + 1));
            let flat = Flat::from_equations(&field, ambient, &equations).unwrap();
            (flat, solutions(prime, ambient, &equations))
        });
        assert_eq!(points_of(&field, a.as_ref()), in_a);
        assert_eq!(a == b, in_a == in_b);
        let (Some(a), Some(b)) = (a, b) else { continue };
        assert_eq!(prime.pow(a.dimension() as u32), in_a.len() as u64);
        assert!(in_a.contains(&a.point(&field)));
        assert!(in_b.iter().all(|point| a.contains(&field, point) == in_a.contains(point)));
        assert_eq!(a.contains_flat(&field, &b), in_a.is_superset(&in_b));
        let common = a.intersect(&field, &b);
        assert_eq!(points_of(&field, common.as_ref()), &in_a & &in_b);
        let batch = Flat::intersect_pairs(&field, [(&b, &a), (&a, &a), (&a, &b)]);
        assert_eq!(batch, [common.clone(), Some(a), common]);
    }
}

#[test]
fn a_word_gives_the_flat_of_each_symbol() {
    for (mut rng, prime, field, ambient) in cases(300) {
        let (folding, length) = (rng.gen_range(1..10), [0, 1, 9, 30, 600][rng.gen_range(0..5)]);
        let mut word = || sparse(&mut rng, prime, folding * length);
        let (offset, directions) = (word(), (0..ambient).map(|_| word()).collect::<Vec<_>>());
        let mut received = offset.clone();
        directions.iter().for_each(|d| field.add_scaled(&mut received, d, rng.gen_range(0..prime)));
        for value in &mut received {
            *value = (*value + u64::from(rng.gen_bool(0.1))) % prime;
        }
        let erased: Vec<bool> = (0..length).map(|_| rng.gen_bool(0.2)).collect();
        let kept: Vec<usize> = (0..length).filter(|&symbol| !erased[symbol]).collect();
        let flats = kept.iter().filter_map(|symbol| {
            let rows = (symbol * folding..(symbol + 1) * folding).flat_map(|at| {
                directions.iter().map(move |d| d[at]).chain([field.sub(received[at], offset[at])])
            });
            Some((Flat::from_equations(&field, ambient, &rows.collect::<Vec<_>>()).unwrap()?, 1))
        });
        let expected = Arrangement::new(&field, ambient, kept.len(), flats).unwrap();
        let actual =
            Arrangement::from_word(&field, &received, folding, &erased, &offset, &directions);
        assert_eq!(actual.as_ref(), Ok(&expected));

        let Some((flat, _)) = expected.members().get(expected.members().len() / 2) else {
            continue;
        };
        let inside = expected.restrict(&field, flat).unwrap();
        for point in solutions(prime, ambient, &[]) {
            let holders = expected.members().iter().filter(|(f, _)| f.contains(&field, &point));
            let count: usize = holders.map(|(_, count)| count).sum();
            assert_eq!(expected.agreement(&field, &point), count);
            let count_inside = if flat.contains(&field, &point) { count } else { 0 };
            assert_eq!(inside.agreement(&field, &point), count_inside);
        }
    }
}

#[test]
fn flats_of_different_spaces_do_not_meet() {
    let field = Word32::new(7).unwrap();
    let (line, plane) = (Flat::full(1).unwrap(), Flat::full(2).unwrap());
    let flats = Flat::intersect_pairs(&field, [(&line, &plane), (&plane, &plane), (&line, &line)]);
    assert_eq!(flats, [None, Some(plane.clone()), Some(line.clone())]);
    assert!(!plane.contains(&field, &[1]) && !plane.contains_flat(&field, &line));
    let mixed = Arrangement::new(&field, 2, 1, [(line, 1)]);
    assert!(matches!(mixed, Err(SubspaceError::WrongLength { len: 1, expected: 2, .. })));
}

#[test]
fn malformed_input_is_named() {
    use SubspaceError::*;
    let field = Word32::new(7).unwrap();
    assert!(matches!(rref(&field, &mut [1, 2, 3], 2), Err(Ragged { len: 3, width: 2, .. })));
    assert!(matches!(rref(&field, &mut [], 0), Err(Ragged { width: 0, .. })));
    assert_eq!(rref(&field, &mut [], usize::MAX), Ok(vec![]));
    assert!(matches!(Flat::from_equations(&field, 1, &[1, 7]), Err(NotInField { index: 1, .. })));
    let huge = Flat::from_equations(&field, usize::MAX, &[]);
    assert_eq!(huge, Err(DimensionTooLarge { dimension: usize::MAX, limit: 1024 }));
    let overflowing = [usize::MAX, 1].map(|count| (Flat::full(1).unwrap(), count));
    assert!(matches!(
        Arrangement::new(&field, 1, usize::MAX, overflowing),
        Err(TooManyFlats { .. })
    ));

    let word = |folding, erased: &[bool], direction: &[u32]| {
        Arrangement::from_word(&field, &[1, 2], folding, erased, &[0, 0], &[direction])
    };
    assert!(matches!(word(0, &[], &[1, 1]), Err(Ragged { .. })));
    assert!(matches!(word(1, &[true], &[1, 1]), Err(WrongLength { what: "erasure mask", .. })));
    assert!(matches!(word(1, &[], &[1]), Err(WrongLength { what: "direction", .. })));
    assert!(matches!(word(1, &[], &[1, 9]), Err(NotInField { what: "direction", .. })));
    let other = Word32::new(11).unwrap();
    let result = Exhaustive::new().prune(&other, &word(1, &[], &[1, 1]).unwrap(), 1);
    assert!(matches!(result, Err(PruneError::Input(WrongField { .. }))));
}

#[test]
fn large_searches_are_refused() {
    let field = Word32::new(65537).unwrap();
    let plane = Arrangement::new(&field, 2, 0, []).unwrap();
    let refusal = PruneError::WorkLimit { needed: 65537 * 65537, limit: 1 << 20 };
    assert_eq!(Exhaustive::new().prune(&field, &plane, 1), Err(refusal));
    let refusal = PruneError::TooManyPoints { dimension: 2, limit: 1 << 20 };
    assert_eq!(plane.space().points(&field), Err(refusal));
}
