//! Ready-made arkworks fields. Any other arkworks field, such as `ark_bn254::Fr`, works as well.

use ark_ff::{CubicExtConfig, CubicExtField, Fp2, Fp2Config, SqrtPrecomputation};

/// The types that `define_field!` generates, which come without documentation.
mod generated {
    use ark_ff::define_field;

    define_field!(modulus = "2013265921", generator = "31", name = BabyBear);
    define_field!(modulus = "2130706433", generator = "3", name = KoalaBear);
    define_field!(modulus = "2147483647", generator = "7", name = Mersenne31);
    define_field!(modulus = "18446744069414584321", generator = "7", name = Goldilocks);
}

/// The prime field of 2^31 − 2^27 + 1.
pub type BabyBear = generated::BabyBear;
/// The prime field of 2^31 − 2^24 + 1.
pub type KoalaBear = generated::KoalaBear;
/// The prime field of 2^31 − 1.
pub type Mersenne31 = generated::Mersenne31;
/// The prime field of 2^64 − 2^32 + 1.
pub type Goldilocks = generated::Goldilocks;
/// `KoalaBear[u] / (u² − 3)`.
pub type KoalaBear2 = Fp2<KoalaBear2Config>;
/// `KoalaBear2[v] / (v³ − (1 + u))`, of degree 6 over [`KoalaBear`].
pub type KoalaBear6 = CubicExtField<KoalaBear6Config>;

const fn koala_bear(value: u128) -> KoalaBear {
    generated::KoalaBearConfig::from_u128(value)
}

const fn quadratic(c0: u128, c1: u128) -> KoalaBear2 {
    KoalaBear2::new(koala_bear(c0), koala_bear(c1))
}

/// The parameters of [`KoalaBear2`].
#[derive(Clone, Copy, Debug)]
pub struct KoalaBear2Config;

impl Fp2Config for KoalaBear2Config {
    type Fp = KoalaBear;
    const NONRESIDUE: KoalaBear = koala_bear(3);
    const FROBENIUS_COEFF_FP2_C1: &[KoalaBear] = &[koala_bear(1), koala_bear(2130706432)];
}

/// The parameters of [`KoalaBear6`].
#[derive(Clone, Copy, Debug)]
pub struct KoalaBear6Config;

impl CubicExtConfig for KoalaBear6Config {
    type BasePrimeField = KoalaBear;
    type BaseField = KoalaBear2;
    type FrobCoeff = KoalaBear2;

    const SQRT_PRECOMP: Option<SqrtPrecomputation<KoalaBear6>> = None;
    const DEGREE_OVER_BASE_PRIME_FIELD: usize = 6;
    const NONRESIDUE: KoalaBear2 = quadratic(1, 1);
    /// `(1 + u)^⌊pⁱ/3⌋`.
    const FROBENIUS_COEFF_C1: &[KoalaBear2] = &[
        quadratic(1, 0),
        quadratic(463699036, 285003076),
        quadratic(1065353216, 1056997377),
        quadratic(1318708264, 811998169),
        quadratic(1065353216, 1073709056),
        quadratic(348299133, 1033705188),
    ];
    /// `(1 + u)^⌊2pⁱ/3⌋`.
    const FROBENIUS_COEFF_C2: &[KoalaBear2] = &[
        quadratic(1, 0),
        quadratic(1935672222, 283040797),
        quadratic(1065353216, 1073709056),
        quadratic(654088180, 1476618253),
        quadratic(1065353216, 1056997377),
        quadratic(1671652464, 371047383),
    ];

    fn mul_base_field_by_frob_coeff(c1: &mut KoalaBear2, c2: &mut KoalaBear2, power: usize) {
        *c1 *= Self::FROBENIUS_COEFF_C1[power % 6];
        *c2 *= Self::FROBENIUS_COEFF_C2[power % 6];
        // As p ≡ 2 mod 3, odd powers exchange v and v², which `Fp6Config` cannot express.
        if power % 2 == 1 {
            std::mem::swap(c1, c2);
        }
    }
}
