//! What can be wrong with a field or a request to one.

use num_bigint::BigUint;

/// A field that cannot be used, or a request that it cannot meet.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FieldError {
    /// The modulus is not a prime.
    #[error("the modulus {modulus} is not a prime; the next prime is {next_prime}")]
    NotPrime {
        /// The modulus given.
        modulus: BigUint,
        /// The least prime above it.
        next_prime: BigUint,
    },
    /// The modulus is outside the range of [`Word32`](crate::Word32).
    #[error("Word32 takes odd primes below 2^31, not {modulus}; use Word64")]
    NotNarrow {
        /// The modulus given.
        modulus: u64,
    },
    /// The extension degree is zero or the field is too large.
    #[error(
        "a field of degree {degree} over a {bits}-bit prime is not supported; the degree must be \
         at least 1 and degree × bits at most {limit}"
    )]
    UnsupportedSize {
        /// The extension degree given.
        degree: usize,
        /// The bit length of the characteristic.
        bits: u64,
        /// The largest supported product of the two.
        limit: u64,
    },
    /// The arithmetic breaks a field law.
    #[error(
        "the arithmetic of this field of characteristic {characteristic} is wrong ({law}); \
         arkworks' SmallFp, which define_field! picks, miscomputes for many primes: define the \
         field with Fp64 and #[derive(MontConfig)], or use a word backend"
    )]
    BrokenArithmetic {
        /// The characteristic that the field claims.
        characteristic: BigUint,
        /// The first law found broken.
        law: String,
    },
    /// No element has the multiplicative order that is needed.
    #[error(
        "{needed} distinct evaluation points are needed but the field has only {available} \
         non-zero elements; use a larger field or a shorter code"
    )]
    TooSmall {
        /// The order needed.
        needed: usize,
        /// The number of non-zero elements.
        available: BigUint,
    },
    /// The parts of a [`Convolution`](crate::Convolution) do not fit together.
    #[error("malformed convolution: {requirement}")]
    MalformedConvolution {
        /// The requirement that is not met.
        requirement: &'static str,
    },
}
