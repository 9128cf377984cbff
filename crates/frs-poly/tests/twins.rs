//! Each fast algorithm against its definition, with the vector kernels on and off.

mod columns;

use std::sync::atomic::{AtomicUsize, Ordering};

use frs_field::{Backend, Simd, Word32, Word64, default_gamma};
use frs_poly::{
    Approximation, FixedRow, GeometricPoints, PolyError, PolyMatrix, TaylorPoints, dilate,
    dilation_product, inverse_series, mul, mul_schoolbook, mul_window, trimmed,
};
use rand::{Rng, RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

struct Cases<B> {
    field: B,
    rng: ChaCha8Rng,
}

impl<B: Backend> Cases<B> {
    fn poly(&mut self, len: usize) -> Vec<B::Elem> {
        let Self { field, rng } = self;
        let edges = [field.zero(), field.one(), field.neg(field.one())];
        (0..len)
            .map(|_| {
                edges
                    .get(rng.gen_range(0..8))
                    .copied()
                    .unwrap_or_else(|| field.sample(|| rng.next_u64()))
            })
            .collect()
    }

    fn len(&mut self) -> usize {
        let near_power_of_two = (1 << self.rng.gen_range(0..10)) + self.rng.gen_range(0..3) - 1;
        if self.rng.r#gen() { near_power_of_two } else { self.rng.gen_range(0..400) }
    }

    fn products(&mut self) {
        for _ in 0..200 {
            let [a_len, b_len, start, len] = [(); 4].map(|()| self.len());
            let (a, b, mut window) = (self.poly(a_len), self.poly(b_len), self.poly(len));
            let mut expected = mul_schoolbook(&self.field, &a, &b);
            assert_eq!(mul(&self.field, &a, &b), expected);
            mul_window(&self.field, &a, &b, start, &mut window);
            expected.resize(start + len, self.field.zero());
            assert_eq!(window, expected[start..]);

            let row = FixedRow::new(vec![&a[..]], (a_len + b_len).next_power_of_two());
            for _ in 0..2 {
                window.reverse();
                row.dot_window(&self.field, &[&b], start, &mut window);
                assert_eq!(window, expected[start..]);
            }
        }
    }

    fn matrix_products(&mut self) {
        for _ in 0..20 {
            let [rows, inner, columns] = [(); 3].map(|()| self.rng.gen_range(1..4));
            let mut matrix = |rows: usize, columns: usize| {
                let entries: Vec<_> = (0..rows * columns)
                    .map(|_| {
                        let len = self.len();
                        self.poly(len)
                    })
                    .collect();
                PolyMatrix::from_columns(&self.field, rows, &entries).unwrap()
            };
            let (a, b, field) = (matrix(rows, inner), matrix(inner, columns), &self.field);
            for (index, entry) in a.mul(field, &b).unwrap().entries().enumerate() {
                let mut sum = vec![field.zero(); 1100];
                for t in 0..inner {
                    let term = mul_schoolbook(
                        field,
                        a.entry(index % rows, t).unwrap(),
                        b.entry(t, index / rows).unwrap(),
                    );
                    field.add_assign(&mut sum, &term);
                }
                assert_eq!(entry, trimmed(field, &sum));
            }
        }
    }

    fn series(&mut self) {
        for _ in 0..40 {
            let (len, terms) = (self.len(), self.len());
            let (series, mut inverse, field) = (self.poly(len), self.poly(terms), &self.field);
            let result = inverse_series(field, &series, &mut inverse);
            if series.first().is_none_or(|&x| x == field.zero()) {
                assert_eq!(result, Err(PolyError::NotInvertible));
            } else if terms > 0 {
                assert_eq!(
                    trimmed(field, &mul_schoolbook(field, &series, &inverse)[..terms]),
                    [field.one()]
                );
            }
        }
    }

    fn dilation_products(&mut self) {
        for density in [0.0, 0.5, 0.95, 1.0, 1.0, 1.0] {
            let chosen: Vec<bool> =
                (0..self.rng.gen_range(0..90)).map(|_| self.rng.gen_bool(density)).collect();
            let (mut factor, step, field) = (self.poly(4), self.field.residue(5), &self.field);
            let fast = dilation_product(field, &factor, step, &chosen);
            let mut expected = vec![field.one()];
            for &is_chosen in &chosen {
                if is_chosen {
                    expected = mul_schoolbook(field, &expected, &factor);
                }
                dilate(field, &mut factor, step);
            }
            assert_eq!(fast, expected);
        }
    }

    /// The first Taylor coefficients at a point, by repeated division.
    fn taylor(&self, poly: &[B::Elem], at: B::Elem, terms: usize) -> Vec<B::Elem> {
        let mut poly = poly.to_vec();
        poly.resize(poly.len().max(terms), self.field.zero());
        for done in 0..terms {
            for i in (done + 1..poly.len()).rev() {
                poly[i - 1] = self.field.add(poly[i - 1], self.field.mul(at, poly[i]));
            }
        }
        poly[..terms].to_vec()
    }

    fn points(&mut self) {
        let field = self.field.clone();
        let shapes = [(1, 70), (2, 3), (7, 5), (16, 8), (21, 33)]
            .into_iter()
            .chain([1, 2, 3, 18, 64, 96].map(|count| (count, 1)));
        for ((count, terms), room) in
            shapes.flat_map(|shape| [1, 2, 1 << 20].map(|room| (shape, room)))
        {
            let ratio = default_gamma(&field, count * room, count).unwrap();
            let taylor = TaylorPoints::new(field.clone(), ratio, count, terms).unwrap();
            let plain = GeometricPoints::new(field.clone(), ratio, count).unwrap();
            for len in [0, 1, count * terms / 3, count * terms] {
                let mut poly = self.poly(len);
                let expected: Vec<_> = (0..count)
                    .flat_map(|i| self.taylor(&poly, field.pow(ratio, i as u64), terms))
                    .collect();
                assert_eq!(taylor.evaluate(&poly).unwrap(), expected);
                if terms == 1 {
                    assert_eq!(plain.evaluate(&poly).unwrap(), expected);
                    assert_eq!(plain.interpolate(&expected), taylor.interpolate(&expected));
                }
                poly.resize(count * terms, field.zero());
                assert_eq!(taylor.interpolate(&expected).unwrap(), poly);
            }
        }
    }

    fn order_bases(&mut self) {
        self.order_bases_stretched(1);
    }

    fn order_bases_stretched(&mut self, stretch: usize) {
        let field = self.field.clone();
        for case in 0..42 {
            let (rows, order) = (self.rng.gen_range(1..11), stretch * self.len());
            let mut series: Vec<_> = (0..rows).map(|_| self.poly(order)).collect();
            match case % 7 {
                0 => series.iter_mut().for_each(|terms| terms.fill(field.zero())),
                1 => series[0] = mul(&field, &series[rows - 1], &self.poly(3)),
                2 => series[0][..order / 2].fill(field.zero()),
                3 => series.iter_mut().for_each(|terms| terms.truncate(20)),
                // A short relation that holds for a long run of orders, and then fails.
                4 | 5 => {
                    let multiple = mul(&field, &series[rows - 1], &self.poly(3));
                    let run = self.rng.gen_range(0..=order);
                    series[0][..run].copy_from_slice(&multiple[..run]);
                }
                _ => {}
            }
            let shift: Vec<u32> =
                (0..rows).map(|_| self.rng.gen_range(0..=[1, 60][case % 2])).collect();
            let slices: Vec<&[B::Elem]> = series.iter().map(Vec::as_slice).collect();
            let problem = Approximation::new(&slices, order, &shift).unwrap();
            let (fast, plain, best) = (
                problem.basis(&field),
                problem.basis_iterative(&field),
                problem.minimal_row(&field),
            );

            let check = |row: Vec<&[B::Elem]>, degree: usize| {
                let mut sum = vec![field.zero(); order];
                row.iter()
                    .zip(&series)
                    .for_each(|(p, s)| field.add_assign(&mut sum, &mul_schoolbook(&field, p, s)));
                assert!(trimmed(&field, &sum).is_empty());
                let degrees = row
                    .iter()
                    .zip(&shift)
                    .filter_map(|(p, &shift)| Some(p.len().checked_sub(1)? + shift as usize));
                assert_eq!(degrees.max(), Some(degree));
            };
            for basis in [&fast, &plain] {
                for (i, &degree) in basis.degrees.iter().enumerate() {
                    check((0..rows).map(|j| basis.matrix.entry(i, j).unwrap()).collect(), degree);
                }
            }
            check(best.entries.iter().map(Vec::as_slice).collect(), best.degree);
            let [fast, plain] = [fast, plain].map(|mut basis| {
                basis.degrees.sort_unstable();
                basis.degrees
            });
            assert_eq!(fast, plain);
            assert_eq!(best.degree, plain[0]);
        }
    }
}

macro_rules! on_each_backend {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            for (seed, simd) in (1..).zip(Simd::available()) {
                let rng = || ChaCha8Rng::seed_from_u64(seed);
                for p in [97, 2_013_265_921, (1 << 31) - 1] {
                    Cases { field: Word32::new(p).unwrap().with_simd(simd), rng: rng() }.$name();
                }
                Cases { field: Word64::new(0xffff_ffff_0000_0001).unwrap().with_simd(simd), rng: rng() }.$name();
            }
        }
    )*};
}

on_each_backend!(products, matrix_products, series, dilation_products, points, order_bases);

#[test]
fn order_bases_in_a_pool() {
    let mut cases = Cases { field: Word32::new(97).unwrap(), rng: ChaCha8Rng::seed_from_u64(9) };
    rayon::ThreadPoolBuilder::new()
        .num_threads(3)
        .build()
        .unwrap()
        .install(|| cases.order_bases_stretched(7));
}

#[test]
fn the_search_for_a_row_stops_where_it_is_found() {
    let field = Word32::new(2_013_265_921).unwrap();
    let mut cases = Cases { field: field.clone(), rng: ChaCha8Rng::seed_from_u64(3) };
    let (order, denominator) = (30_000, [vec![1], cases.poly(299), vec![1]].concat());
    let mut series = vec![0; order];
    inverse_series(&field, &denominator, &mut series).unwrap();
    let reached = AtomicUsize::new(0);
    let row = Approximation::new(&[&series, &[1]], order, &[0, 300])
        .unwrap()
        .with_progress(&|done| reached.store(done, Ordering::Relaxed))
        .minimal_row(&field);
    assert_eq!(row.entries[0], mul(&field, &denominator, &row.entries[0][..1]));
    assert!((300..1000).contains(&reached.into_inner()));
}

#[test]
fn bad_requests_are_refused() {
    let field = Word32::new(97).unwrap();
    let repeated = |order, points| PolyError::RepeatedPoints { order, points };
    assert_eq!(GeometricPoints::new(field.clone(), 96, 3).unwrap_err(), repeated(2, 3));
    assert_eq!(GeometricPoints::new(field.clone(), 0, 1).unwrap_err(), repeated(0, 1));
    assert_eq!(
        TaylorPoints::new(field.clone(), 5, 2, 98).unwrap_err(),
        PolyError::SmallCharacteristic { terms: 98 }
    );
    let points = GeometricPoints::new(field.clone(), 5, 2).unwrap();
    let row = PolyMatrix::from_columns(&field, 1, &[[1], [2]]).unwrap();
    for error in [
        TaylorPoints::new(field.clone(), 5, usize::MAX, 2).err(),
        points.evaluate(&[1, 2, 3]).err(),
        points.interpolate(&[1]).err(),
        PolyMatrix::from_columns(&field, 2, &[[1]]).err(),
        row.mul(&field, &row).err(),
        Approximation::<u32>::new(&[], 1, &[]).err(),
        Approximation::new(&[&[1]], usize::MAX, &[0]).err(),
    ] {
        assert!(matches!(error, Some(PolyError::OutOfRange { .. })), "{error:?}");
    }
    let mut window = [1, 1];
    mul_window(&field, &[1], &[1], usize::MAX, &mut window);
    assert_eq!(window, [0, 0]);
}
