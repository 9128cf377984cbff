//! Slice arithmetic and transforms, on each instruction set.

use criterion::{BenchmarkId, Criterion, Throughput};
use frs::field::{Backend, Simd, Word64, default_gamma};

use crate::{baby_bear, random};

const LEN: usize = 1 << 12;
/// The length of a row in a leaf of the order basis at s = 8.
const ROW: usize = 160;

pub(crate) fn kernels(criterion: &mut Criterion) {
    let goldilocks = Word64::new(u64::MAX - (1 << 32) + 2).unwrap();
    for simd in Simd::available() {
        on_field(criterion, &baby_bear().with_simd(simd), &format!("babybear/{}", simd.name()));
        on_field(
            criterion,
            &goldilocks.clone().with_simd(simd),
            &format!("goldilocks/{}", simd.name()),
        );
    }
}

fn on_field<B: Backend>(criterion: &mut Criterion, field: &B, name: &str) {
    let (mut values, other) = (random(field, LEN, 1), random(field, LEN, 2));
    let root = default_gamma(field, LEN, LEN).unwrap();
    let mut group = criterion.benchmark_group("kernels");
    let id = |kernel| BenchmarkId::new(kernel, name);
    group.throughput(Throughput::Elements(LEN as u64));
    group.bench_function(id("add_scaled"), |b| {
        b.iter(|| field.add_scaled(&mut values, &other, root))
    });
    group.bench_function(id("dot"), |b| b.iter(|| field.dot(&values, &other)));
    group.bench_function(id("dft"), |b| b.iter(|| assert!(field.dft(&mut values, root))));
    group.throughput(Throughput::Elements(8 * ROW as u64));
    group.bench_function(id("eliminate"), |b| {
        b.iter(|| {
            values.iter_mut().step_by(ROW).take(8).for_each(|first| *first = root);
            field.eliminate(&mut values[..8 * ROW], ROW, &other[..ROW], 0);
        });
    });
}
