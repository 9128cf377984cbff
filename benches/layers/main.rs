//! Criterion groups for each layer, on one thread.

mod codes;
mod kernels;
mod polynomials;

use std::time::Duration;

use criterion::Criterion;
use frs::{
    Params,
    code::random_message,
    field::{Backend, Word32},
};

fn baby_bear() -> Word32 {
    Word32::new(2013265921).unwrap()
}

fn random<B: Backend>(field: &B, len: usize, seed: u64) -> Vec<B::Elem> {
    random_message(field, Params::new(len, 1, len).unwrap(), seed)
}

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    let groups = [
        kernels::kernels,
        polynomials::product,
        polynomials::order_basis,
        codes::solve,
        codes::encode,
        codes::prune,
        codes::decode,
    ];
    groups.iter().for_each(|group| group(&mut criterion));
    criterion.final_summary();
}
