//! A quick test of a backend against integer arithmetic.

use std::panic::{AssertUnwindSafe, catch_unwind};

use num_bigint::BigUint;

use crate::{Backend, FieldError, plain};

/// Elements tried as generators of an extension. At least half of all elements are.
const GENERATOR_TRIES: usize = 48;

/// Compares a backend's scalar arithmetic with integer arithmetic on boundary values, and checks
/// that an extension is a field. Building a code runs it.
///
/// # Errors
/// [`FieldError::BrokenArithmetic`] with the first law found broken.
pub fn self_check<B: Backend>(field: &B) -> Result<(), FieldError> {
    let run = || check_prime_field(field).and_then(|()| check_extension(field));
    // Arithmetic that wraps to a wrong result in a release build overflows in a debug build.
    catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|_| Err("it overflows".into())).map_err(
        |law| FieldError::BrokenArithmetic {
            characteristic: field.spec().characteristic().clone(),
            law,
        },
    )
}

fn check_prime_field<B: Backend>(field: &B) -> Result<(), String> {
    let p = field.spec().characteristic();
    let edges = [BigUint::ZERO, 1u32.into(), 2u32.into(), p - 1u32, p - 2u32, p / 2u32];
    let scattered = (1u32..=8).map(|i| p * (i * 40_503 % 65_521) / 65_521u32);
    let mut samples = Vec::new();
    for value in edges.into_iter().chain(scattered).map(|value| value % p) {
        let element = field.element(&value).filter(|&x| field.to_integer(x) == value);
        samples.push((element.ok_or_else(|| format!("{value} does not convert back"))?, value));
    }
    for (x, a) in &samples {
        for (y, b) in &samples {
            let laws = [
                ('+', field.add(*x, *y), a + b),
                ('−', field.sub(*x, *y), a + p - b),
                ('·', field.mul(*x, *y), a * b),
            ];
            for (sign, element, integer) in laws {
                let (got, expected) = (field.to_integer(element), integer % p);
                if got != expected {
                    return Err(format!("{a} {sign} {b} gives {got}, not {expected}"));
                }
            }
        }
        if field.inv(*x).map(|y| field.mul(*x, y)) != (a.bits() > 0).then(|| field.one()) {
            return Err(format!("the inverse of {a} is wrong"));
        }
    }
    Ok(())
}

/// Rabin's test: the ring is a field exactly if it has an x with `x^(p^d) = x` for which
/// `x^(p^e) − x` is a unit whenever e is a proper divisor of d.
fn check_extension<B: Backend>(field: &B) -> Result<(), String> {
    let spec = field.spec();
    let degree = spec.degree();
    if degree == 1 {
        return Ok(());
    }
    let p = spec.characteristic().to_u64_digits();
    let units = (spec.size() - 1u32).to_u64_digits();
    let generates = |x: B::Elem| {
        let mut conjugate = x;
        (1..=degree).all(|e| {
            conjugate = plain::pow(field, conjugate, &p);
            let is_unit = || plain::pow(field, field.sub(conjugate, x), &units) == field.one();
            if e == degree { conjugate == x } else { !degree.is_multiple_of(e) || is_unit() }
        })
    };
    let mut state = 1u64;
    let mut next = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        state
    };
    if (0..GENERATOR_TRIES).any(|_| generates(field.sample(&mut next))) {
        Ok(())
    } else {
        Err("the extension is not a field, so its NONRESIDUE may be a residue".into())
    }
}
