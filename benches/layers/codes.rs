//! Encoding and the stages of decoding, over BabyBear at rate 1/4, m = 64 and s = 8.

use std::sync::Arc;

use criterion::{BenchmarkId, Criterion};
use frs::{
    Channel, Family, Options, Params, Radius, Word,
    code::PolynomialCode,
    decode::Decoder,
    field::Word32,
    hard_words,
    prune_det::{Constants, DetPrune, Pairing},
    prune_rand::{Krsw, RandPrune},
    subspace::Pruner,
};

use crate::{baby_bear, random};

const ORDER: usize = 8;

struct Setting {
    code: Arc<dyn PolynomialCode<Word32>>,
    decoder: Decoder<Word32>,
    message: Vec<u32>,
    /// With random errors at the full radius.
    word: Word<u32>,
}

impl Setting {
    fn new(family: Family, length: usize) -> Self {
        let code =
            family.code(baby_bear(), Params::new(length, 64, length / 4).unwrap(), None).unwrap();
        let decoder =
            Decoder::new(code.clone(), Options::new().radius(Radius::Order(ORDER))).unwrap();
        let message = random(code.field(), length / 4, 1);
        let channel = Channel::new().errors(decoder.reach().max_errors);
        let word = channel.transmit(code.field(), &code.encode(&message).unwrap()).unwrap();
        Self { code, decoder, message, word }
    }
}

fn settings() -> impl Iterator<Item = (BenchmarkId, Setting)> {
    let families = [("folded", Family::Folded), ("multiplicity", Family::Multiplicity)];
    families.into_iter().flat_map(|(name, family)| {
        [1 << 12, 1 << 16]
            .map(|length| (BenchmarkId::new(name, length), Setting::new(family, length)))
    })
}

pub(crate) fn solve(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("solve");
    for (id, Setting { code, decoder, word, .. }) in settings() {
        let equation = decoder.equation(&word).unwrap();
        group.bench_function(id, |b| b.iter(|| equation.solve(&*code).unwrap().unwrap()));
    }
}

pub(crate) fn encode(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("encode");
    for (id, Setting { code, message, .. }) in settings() {
        group.bench_function(id, |b| b.iter(|| code.encode(&message).unwrap()));
    }
}

pub(crate) fn decode(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("decode");
    for (id, Setting { decoder, message, word, .. }) in settings() {
        group.bench_function(id, |b| {
            b.iter(|| assert!(decoder.decode(&word).unwrap().messages().eq([&message])))
        });
    }
}

pub(crate) fn prune(criterion: &mut Criterion) {
    let Setting { code, decoder, .. } = Setting::new(Family::Folded, 1 << 16);
    let (field, params) = (code.field(), code.params());
    let agreement = params.symbols() - decoder.reach().max_errors;
    let expander = DetPrune::new().with_pairing(Pairing::Expander(Constants::Sharp));
    let pruners: [(&str, &dyn Pruner<Word32>); 4] = [
        ("det", &DetPrune::new()),
        ("det-expander", &expander.with_work_limit(u64::MAX)),
        ("rand", &RandPrune::new(ORDER).unwrap()),
        ("krsw", &Krsw::new().with_overlap(params.max_overlap()).with_work_limit(u64::MAX)),
    ];
    let words = [
        ("star", hard_words::star(&*code, agreement, 6, 1)),
        ("pencil", hard_words::pencil(&*code, agreement, 1)),
    ];
    let mut group = criterion.benchmark_group("prune");
    for (word_name, planted) in words {
        let planted = planted.unwrap();
        let space = decoder.affine_space(&planted.word).unwrap().unwrap();
        let arrangement = space.arrangement(&*code, &planted.word).unwrap();
        group.bench_function(BenchmarkId::new("flats", word_name), |b| {
            b.iter(|| space.arrangement(&*code, &planted.word))
        });
        for (name, pruner) in pruners {
            let found = || pruner.prune(field, &arrangement, agreement).unwrap().points.len();
            group.bench_function(BenchmarkId::new(name, word_name), |b| {
                b.iter(|| assert_eq!(found(), planted.messages.len()))
            });
        }
    }
}
