//! Number theory on integers below 2^32.

pub(crate) fn is_prime(n: u64) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

pub(crate) fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let factor = if exponent >> bit & 1 == 1 { base % modulus } else { 1 };
        power * power % modulus * factor % modulus
    })
}

/// Whether `n` is a non-zero square modulo an odd prime, by Euler's criterion.
pub(crate) fn is_square(n: u64, prime: u64) -> bool {
    pow_mod(n, prime / 2, prime) == 1
}

/// The least integer from `start` on that has a property which infinitely many have.
pub(crate) fn next(start: u64, fits: impl Fn(u64) -> bool) -> u64 {
    let mut candidate = start;
    while !fits(candidate) {
        candidate += 1;
    }
    candidate
}
