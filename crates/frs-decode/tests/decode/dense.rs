//! Interpolation and solving against dense linear algebra.

use frs_code::{Channel, Family, Radius, Word, hard_words};
use frs_decode::{AffineSpace, DecodeError, Equation};
use frs_field::{Backend, Word32};
use frs_poly::mul_schoolbook;
use frs_subspace::rref;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{BABY_BEAR, Code, FAMILIES, code, decoder, sent};

/// A code's operator and values, from their definitions.
struct Dense<'a> {
    family: Family,
    code: &'a Code,
    field: &'a Word32,
}

impl<'a> Dense<'a> {
    fn new(family: Family, code: &'a Code) -> Self {
        Self { family, code, field: code.field() }
    }

    /// `f(γX)` or `X·f′`, applied `times` times.
    fn operator(&self, poly: &[u32], times: usize) -> Vec<u32> {
        let eigenvalue = |degree: u64| match self.family {
            Family::Folded => self.field.pow(self.code.gamma(), degree),
            _ => self.field.residue(degree),
        };
        (0..)
            .zip(poly)
            .map(|(degree, &x)| self.field.mul(x, self.field.pow(eigenvalue(degree), times as u64)))
            .collect()
    }

    /// For d below `count`, the first `window` values of each surviving symbol of `X^d·poly`.
    fn shifts(&self, poly: &[u32], count: usize, window: usize, word: &Word<u32>) -> Vec<Vec<u32>> {
        let (field, folding) = (self.field, word.folding());
        let (sites, terms) = if self.family == Family::Folded { (folding, 1) } else { (1, window) };
        let mut rows = vec![Vec::new(); count];
        for symbol in (0..word.symbol_count()).filter(|&symbol| !word.erased()[symbol]) {
            for site in 0..window / terms {
                let point = field.pow(self.code.gamma(), (symbol * sites + site) as u64);
                // Horner's rule on Taylor series at the point.
                let step = |series: &mut Vec<u32>, mut carry: u32| {
                    for term in series {
                        carry = std::mem::replace(term, field.add(field.mul(*term, point), carry));
                    }
                };
                let mut series = vec![0; terms];
                poly.iter().rev().for_each(|&coefficient| step(&mut series, coefficient));
                for row in &mut rows {
                    row.extend(&series);
                    step(&mut series, 0);
                }
            }
        }
        rows
    }

    /// One row for each coefficient of an interpolant of this degree, `A₀`'s first.
    fn constraints(&self, word: &Word<u32>, order: usize, degree: usize) -> Vec<Vec<u32>> {
        let received = self.code.interpolate(word.values()).unwrap();
        let values: Vec<u32> = word.symbols().flatten().flatten().copied().collect();
        assert_eq!(self.shifts(&received, 1, word.folding(), word), [values]);
        let window = word.folding() + 1 - order;
        let mut rows = self.shifts(&[1], degree + self.code.params().message_len(), window, word);
        (0..order).for_each(|j| {
            rows.extend(self.shifts(&self.operator(&received, j), degree + 1, window, word))
        });
        rows
    }

    /// The equation interpolates the word, certifies the radius, and has the least degree.
    fn check_interpolant(&self, word: &Word<u32>, equation: &Equation<u32>, max_errors: usize) {
        let (order, degree) = (equation.factors().len(), equation.factors()[0].len() - 1);
        let (k, agreement) = (
            self.code.params().message_len(),
            word.symbol_count() - word.erasure_count() - max_errors,
        );
        assert!(equation.factors().concat().iter().any(|&x| x != 0));
        assert!(equation.constant().len() <= degree + k);
        assert!(degree + k <= agreement * (word.folding() + 1 - order));

        let mut coefficients = equation.constant().to_vec();
        coefficients.resize(degree + k, 0);
        coefficients.extend(equation.factors().concat());
        let rows = self.constraints(word, order, degree);
        assert_eq!(rows.len(), coefficients.len());
        let mut sum = vec![0; rows[0].len()];
        rows.iter().zip(coefficients).for_each(|(row, x)| self.field.add_scaled(&mut sum, row, x));
        assert!(sum.iter().all(|&x| x == 0));

        if degree > 0 {
            let rows = self.constraints(word, order, degree - 1);
            assert_eq!(rref(self.field, &mut rows.concat(), sum.len()).unwrap().len(), rows.len());
        }
    }

    /// `Σ Aⱼ·Tʲ(f)`, padded to `len` coefficients.
    fn apply(&self, factors: &[Vec<u32>], message: &[u32], len: usize) -> Vec<u32> {
        let mut sum = vec![0; len];
        for (j, factor) in factors.iter().enumerate() {
            self.field.add_assign(
                &mut sum,
                &mul_schoolbook(self.field, factor, &self.operator(message, j)),
            );
        }
        sum
    }

    /// The solutions' offset and then their directions; nothing if there is no solution.
    fn solve(&self, equation: &Equation<u32>) -> Vec<Vec<u32>> {
        let k = self.code.params().message_len();
        let len = equation
            .factors()
            .iter()
            .map(|factor| factor.len() + k)
            .fold(equation.constant().len(), usize::max);
        let unit = |index: usize| (0..=k).map(|i| u32::from(i == index)).collect::<Vec<_>>();
        let mut matrix = equation.constant().to_vec();
        matrix.resize(len, 0);
        matrix.extend(unit(0));
        for index in 1..=k {
            matrix.extend(self.apply(equation.factors(), &unit(index)[1..], len));
            matrix.extend(unit(index));
        }
        let pivots = rref(self.field, &mut matrix, len + k + 1).unwrap();
        let solutions =
            pivots.iter().zip(matrix.chunks(len + k + 1)).skip_while(|&(&pivot, _)| pivot != len);
        solutions.map(|(_, row)| row[len + 1..].to_vec()).collect()
    }

    fn check_solutions(&self, equation: &Equation<u32>) -> Option<AffineSpace<u32>> {
        let space = equation.solve(&**self.code).unwrap();
        let rows = space
            .iter()
            .flat_map(|space| [&[space.offset().to_vec()], space.directions()].concat());
        assert_eq!(rows.collect::<Vec<_>>(), self.solve(equation));
        space
    }
}

/// The zero word, a codeword (zero syndromes), few, many and too many errors, erasures and a star.
fn words(code: &Code, max_errors: usize) -> Vec<Word<u32>> {
    let params = code.params();
    let mut words = vec![code.encode(&[]).unwrap()];
    for errors in [0, max_errors / 3, max_errors, params.symbols()] {
        words.push(sent(code, Channel::new().errors(errors), 1).1);
    }
    words.push(sent(code, Channel::new().errors(max_errors / 2).erasures(max_errors / 3), 2).1);
    let agreement = params.symbols() - max_errors;
    words.push(
        hard_words::star(&**code, agreement, hard_words::star_capacity(params, agreement), 3)
            .unwrap()
            .word,
    );
    words
}

#[test]
fn interpolation_and_solving_match_dense_algebra() {
    let cases = [
        (97, [96, 8, 1], 3),
        (97, [48, 4, 48], 1),
        (97, [60, 1, 11], 1),
        (97, [40, 40, 9], 4),
        (97, [1, 1, 1], 1),
        (1019, [330, 11, 70], 3),
        (BABY_BEAR, [640, 32, 150], 5),
    ];
    let mut dimensions = Vec::new();
    for ((prime, shape, order), family) in
        cases.into_iter().flat_map(|case| FAMILIES.map(|family| (case, family)))
    {
        let code = code(family, prime, shape);
        let (dense, decoder) = (Dense::new(family, &code), decoder(&code, Radius::Order(order)));
        for word in words(&code, decoder.reach().max_errors) {
            let (equation, decoded) =
                (decoder.equation(&word).unwrap(), decoder.decode(&word).unwrap());
            dense.check_interpolant(&word, &equation, decoded.max_errors);
            let space = dense.check_solutions(&equation);
            assert!(decoded.messages().all(|message| {
                space.as_ref().unwrap().coordinates(code.field(), message).is_some()
            }));
            if decoded.order_used > 0 {
                assert_eq!(decoder.affine_space(&word).unwrap(), space);
            }
            dimensions.push(space.map(|space| space.dimension()));
        }
    }
    assert!(
        [None, Some(0), Some(2), Some(3)].iter().all(|r| dimensions.contains(r)),
        "{dimensions:?}"
    );
}

/// Sparse factors over a small field often lack constant terms and leave coefficients free.
#[test]
fn arbitrary_equations_match_dense_algebra() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    let mut dimensions = Vec::new();
    for round in 0..600 {
        let family = FAMILIES[round % 2];
        let (prime, k) = if round % 50 < 2 { (307, 300) } else { (7, rng.gen_range(1..=6)) };
        let code = code(family, prime.into(), [k, 1, k]);
        let (dense, order, len) =
            (Dense::new(family, &code), rng.gen_range(1..=4), rng.gen_range(1..=k / 2 + 1));
        let mut sparse = |len: usize| {
            (0..len).map(|_| rng.gen_range(0..prime) * rng.gen_range(0..2)).collect::<Vec<u32>>()
        };
        let factors: Vec<_> = (0..order).map(|_| sparse(len)).collect();
        let constant =
            if round % 5 == 4 { sparse(k) } else { dense.apply(&factors, &sparse(k), len + k) };
        let equation = Equation::new(constant, factors);
        if equation.factors().concat().iter().all(|&x| x == 0) {
            assert_eq!(
                equation.solve(&*code),
                Err(DecodeError::DegenerateEquation { factors: order })
            );
        } else {
            dimensions.push(dense.check_solutions(&equation).map(|space| space.dimension()));
        }
    }
    assert!([None, Some(0), Some(1), Some(2)].iter().all(|r| dimensions.contains(r)));
}

#[test]
fn a_differential_equation_may_lose_its_leading_coefficient_at_zero() {
    let code = code(Family::Multiplicity, 97, [40, 8, 6]);
    let solve = |constant: &[u32], factors: [&[u32]; 2]| {
        let equation = Equation::new(constant.to_vec(), factors.map(<[u32]>::to_vec).to_vec());
        let space = Dense::new(Family::Multiplicity, &code).check_solutions(&equation).unwrap();
        (space.offset().to_vec(), space.directions().to_vec())
    };
    // X·f′ − 3f + 2X = 0 is solved by X + c·X³.
    assert_eq!(
        solve(&[0, 2], [&[94], &[1]]),
        (vec![0, 1, 0, 0, 0, 0], vec![vec![0, 0, 0, 1, 0, 0]])
    );
    // X²·f′ + f = 1 + X² + 2X³ is solved by 1 + X² alone.
    assert_eq!(solve(&[96, 0, 96, 95], [&[1], &[0, 1]]), (vec![1, 0, 1, 0, 0, 0], vec![]));
}
