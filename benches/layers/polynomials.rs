//! Products and order bases, each beside its plain twin around their crossover.

use criterion::{BenchmarkId, Criterion};
use frs::poly::{Approximation, PolyMatrix, inverse_series, mul, mul_schoolbook};

use crate::{baby_bear, random};

/// The rows of the order basis at s = 8.
const ROWS: usize = 9;

pub(crate) fn product(criterion: &mut Criterion) {
    let field = baby_bear();
    let mut group = criterion.benchmark_group("product");
    for len in [16, 32, 64, 128, 1 << 10, 1 << 16] {
        let (left, right) = (random(&field, len, 1), random(&field, len, 2));
        let id = |name| BenchmarkId::new(name, len);
        group.bench_function(id("mul"), |b| b.iter(|| mul(&field, &left, &right)));
        if len <= 1 << 10 {
            group.bench_function(id("schoolbook"), |b| {
                b.iter(|| mul_schoolbook(&field, &left, &right))
            });
        }
        let mut inverse = right.clone();
        group.bench_function(id("inverse_series"), |b| {
            b.iter(|| inverse_series(&field, &left, &mut inverse))
        });
    }
    for len in [16, 1 << 8, 1 << 12] {
        let entries: Vec<_> =
            (0..ROWS * ROWS).map(|seed| random(&field, len, seed as u64)).collect();
        let matrix = PolyMatrix::from_columns(&field, ROWS, &entries).unwrap();
        group.bench_function(BenchmarkId::new("matrix", len), |b| {
            b.iter(|| matrix.mul(&field, &matrix))
        });
    }
}

pub(crate) fn order_basis(criterion: &mut Criterion) {
    let field = baby_bear();
    let mut group = criterion.benchmark_group("order_basis");
    for degree in [15, 30, 60, 240, 3840] {
        let order = ROWS * degree;
        let series: Vec<_> = (0..ROWS).map(|seed| random(&field, order, seed as u64)).collect();
        let column: Vec<&[u32]> = series.iter().map(Vec::as_slice).collect();
        let problem = Approximation::new(&column, order, &[0; ROWS]).unwrap();
        let id = |name| BenchmarkId::new(name, degree);
        group.bench_function(id("basis"), |b| b.iter(|| problem.basis(&field)));
        group.bench_function(id("minimal_row"), |b| b.iter(|| problem.minimal_row(&field)));
        if degree <= 240 {
            group.bench_function(id("iterative"), |b| b.iter(|| problem.basis_iterative(&field)));
        }
    }
}
