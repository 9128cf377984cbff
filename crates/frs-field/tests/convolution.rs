//! Products by transforms against the definition, on every kind of backend.

use frs_field::{
    Ark, Backend, Convolution, FieldError, Memo, Simd, Window, Word32, Word64, fields,
};
use rand::{Rng, RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn product<E: Copy>(
    size: usize,
    inner: usize,
    factors: &[Vec<Vec<E>>; 2],
    zero: E,
    run: impl Fn(Convolution<'_, E>),
) -> Vec<Vec<E>> {
    let [left, right] = factors.each_ref().map(|m| m.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let count = left.len() * right.len() / inner / inner;
    let mut results: Vec<_> = (0..count).map(|i| vec![zero; size - (5 * i) % size]).collect();
    let windows =
        results.iter_mut().map(|values| Window { start: (size - values.len()) / 2, values });
    run(Convolution::new(size, inner, &left, &right, windows.collect()).unwrap());
    results
}

fn compare<B: Backend>(field: &B, max_size: usize) {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for size in (0..=max_size.ilog2()).map(|log| 1 << log) {
        for extreme in [false, true] {
            let limit = if size <= 128 { 4 } else { 1 };
            let [rows, inner, columns] = [(); 3].map(|()| rng.gen_range(1..=limit));
            let mut entry = |_| {
                if extreme {
                    return vec![field.neg(field.one()); size];
                }
                let len =
                    [0, 1, size / 2, size, rng.gen_range(0..=size)][rng.gen_range(4 - limit..5)];
                (0..len).map(|_| field.sample(|| rng.next_u64())).collect()
            };
            let factors = [rows, columns].map(|count| (0..count * inner).map(&mut entry).collect());
            let fast = product(size, inner, &factors, field.zero(), |job| field.convolve(job));
            let plain = product(size, inner, &factors, field.zero(), |job| job.schoolbook(field));
            assert!(fast == plain, "size {size} over {:?}", field.spec());
        }
    }
}

/// Products that fill a memo, use it, use it transposed, and do not fit it.
fn compare_with_memo<B: Backend>(field: &B, other_field: &B, size: usize) {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let mut entries = |count: usize, len: usize| -> Vec<Vec<B::Elem>> {
        (0..count)
            .map(|_| (0..len).map(|_| field.residue(rng.gen_range(0..1000))).collect())
            .collect()
    };
    let (kept, unrelated) = (entries(6, size / 2), entries(6, size / 2));
    let straight: Vec<_> = kept.iter().map(Vec::as_slice).collect();
    let transposed = [0, 3, 1, 4, 2, 5].map(|index| straight[index]);
    let unrelated: Vec<_> = unrelated.iter().map(Vec::as_slice).collect();
    let memo = Memo::new(straight.clone(), 3, size);
    for (field, size, inner, left, right_len) in [
        (field, size, 2, &transposed[..], size),
        (field, size, 3, &straight, size),
        (field, size, 3, &straight, size / 2),
        (field, size, 2, &transposed, size),
        (field, size, 3, &straight, 1),
        (field, size, 2, &straight, size),
        (field, size, 3, &unrelated, size),
        (field, 2 * size, 3, &straight, size),
        (other_field, size, 3, &straight, size),
    ] {
        let right = entries(2 * inner, right_len);
        let right: Vec<_> = right.iter().map(Vec::as_slice).collect();
        let [fast, plain] = [true, false].map(|fast| {
            let mut results = vec![vec![field.zero(); size]; 12 / inner];
            let windows = results.iter_mut().map(|values| Window { start: 0, values }).collect();
            let job = Convolution::new(size, inner, left, &right, windows).unwrap();
            if fast {
                field.convolve(job.with_memo(&memo))
            } else {
                job.schoolbook(field)
            }
            results
        });
        assert!(fast == plain, "size {size} over {:?}", field.spec());
    }
    assert_eq!(memo.is_filled(), field.spec().degree() == 1);
}

#[test]
fn a_memo_changes_no_product() {
    for primes in [[2_013_265_921, 2_130_706_433], [4099, 1019]] {
        let [field, other] = primes.map(|p| Word32::new(p).unwrap());
        compare_with_memo(&field, &other, 128);
    }
    let [field, other] = [0xffff_ffff_0000_0001, u64::MAX - 58].map(|p| Word64::new(p).unwrap());
    compare_with_memo(&field, &other, 64);
    compare_with_memo(&Ark::<ark_bn254::Fr>::new().unwrap(), &Ark::new().unwrap(), 32);
    compare_with_memo(&Ark::<fields::KoalaBear2>::new().unwrap(), &Ark::new().unwrap(), 32);
}

/// Matrices too large for the cache are multiplied by runs of points. Short left entries keep the
/// definition cheap.
#[test]
fn large_matrices() {
    for (p, size) in [(2_013_265_921, 1 << 15), ((1 << 31) - 1, 1 << 13)] {
        let (field, rng) = (Word32::new(p).unwrap(), &mut ChaCha8Rng::seed_from_u64(3));
        for [rows, inner, columns] in [[3, 5, 4], [5, 3, 7]] {
            let factors = [(rows, 5), (columns, size)].map(|(count, len)| {
                let entry = |_| (0..len).map(|_| field.sample(|| rng.next_u64())).collect();
                (0..count * inner).map(entry).collect()
            });
            let fast = product(size, inner, &factors, 0, |job| field.convolve(job));
            assert!(fast == product(size, inner, &factors, 0, |job| job.schoolbook(&field)));
        }
    }
}

#[test]
fn narrow_primes() {
    for simd in Simd::available() {
        compare(&Word32::new(2_013_265_921).unwrap().with_simd(simd), 1 << 15);
        for p in [3, 257, 1019, 2_130_706_433, (1 << 31) - 1] {
            compare(&Word32::new(p).unwrap().with_simd(simd), 1 << 10);
        }
    }
}

#[test]
fn wide_primes() {
    for simd in Simd::available() {
        compare(&Word64::new(0xffff_ffff_0000_0001).unwrap().with_simd(simd), 1 << 14);
        for p in [2, 3, 65_537, 4_294_967_291, (1 << 50) - 27, (1 << 61) - 1, u64::MAX - 58] {
            compare(&Word64::new(p).unwrap().with_simd(simd), 1 << 10);
        }
    }
}

#[test]
fn arkworks_fields() {
    struct Config;
    impl ark_ff::Fp2Config for Config {
        type Fp = ark_bn254::Fr;
        const NONRESIDUE: Self::Fp = ark_ff::MontFp!("5");
        const FROBENIUS_COEFF_FP2_C1: &[Self::Fp] = &[ark_ff::MontFp!("1"), ark_ff::MontFp!("-1")];
    }
    compare(&Ark::<fields::BabyBear>::new().unwrap(), 256);
    compare(&Ark::<fields::Goldilocks>::new().unwrap(), 256);
    compare(&Ark::<fields::KoalaBear6>::new().unwrap(), 128);
    compare(&Ark::<ark_bn254::Fr>::new().unwrap().with_simd(Simd::portable()), 128);
    compare(&Ark::<ark_bls12_381::Fr>::new().unwrap(), 256);
    compare(&Ark::<ark_ff::Fp2<Config>>::new().unwrap(), 64);
}

/// Only three primes have transforms of size 2^26, and a 64-bit field needs five.
#[test]
#[ignore = "needs 4 GiB and half a minute"]
fn a_size_with_too_few_primes() {
    let field = Word64::new(u64::MAX - 58).unwrap();
    let size = 1 << 26;
    let mut shift = vec![0; size - 2];
    shift[size - 3] = field.neg(1);
    let mut values = [0; 4];
    let (left, right) = ([&[1, 2, 3, 4, 5][..]], [&shift[..]]);
    let windows = vec![Window { start: 0, values: &mut values }];
    field.convolve(Convolution::new(size, 1, &left, &right, windows).unwrap());
    assert_eq!(values, [field.neg(4), field.neg(5), 0, 0]);
}

#[test]
fn malformed_products_are_refused() {
    let (one, long): (&[&[u32]], &[&[u32]]) = (&[&[1]], &[&[1, 2, 3]]);
    for (size, inner, left, windows, start) in [
        (3, 1, one, 1, 0),
        (2, 0, one, 1, 0),
        (2, 1, one, 2, 0),
        (2, 1, long, 1, 0),
        (2, 1, one, 1, 3),
    ] {
        let product = (0..windows).map(|_| Window { start, values: &mut [] }).collect();
        let result = Convolution::new(size, inner, left, one, product);
        assert!(matches!(result, Err(FieldError::MalformedConvolution { .. })));
    }
}
