//! Lanes on AVX2. `pulp`'s token proves that the processor has it, so no call here is unsafe.

use std::arch::x86_64::__m256i;

use pulp::{cast, x86::V3};

use super::lanes::{Block, Lanes};

const ODD_LANES: i32 = 0b1010_1010;

#[derive(Clone, Copy, Debug)]
pub(super) struct Avx2(V3);

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        V3::try_new().map(Self)
    }

    /// Runs a kernel in a function that is compiled for AVX2.
    #[inline(always)]
    pub(super) fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        self.0.vectorize(kernel)
    }

    /// Copies each odd lane to the even lane below it, where the wide product reads it.
    #[inline(always)]
    fn odd(self, a: __m256i) -> __m256i {
        cast(self.0.avx._mm256_movehdup_ps(cast(a)))
    }
}

impl Lanes for Avx2 {
    type Vector = __m256i;
    /// The even lanes, then the odd ones.
    type Wide = [__m256i; 2];

    #[inline(always)]
    fn load(self, block: &Block) -> __m256i {
        cast(*block)
    }

    #[inline(always)]
    fn store(self, a: __m256i) -> Block {
        cast(a)
    }

    #[inline(always)]
    fn splat(self, value: u32) -> __m256i {
        self.0.avx._mm256_set1_epi32(value as i32)
    }

    #[inline(always)]
    fn spread<const RUN: usize>(self, values: &[u32]) -> __m256i {
        let values = &values[..8 / RUN];
        let lane = |i: usize| values[i / RUN];
        cast([lane(0), lane(1), lane(2), lane(3), lane(4), lane(5), lane(6), lane(7)])
    }

    #[inline(always)]
    fn interleave<const RUN: usize>(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        let avx2 = self.0.avx2;
        match RUN {
            4 => [
                avx2._mm256_permute2x128_si256::<0x20>(a, b),
                avx2._mm256_permute2x128_si256::<0x31>(a, b),
            ],
            2 => [avx2._mm256_unpacklo_epi64(a, b), avx2._mm256_unpackhi_epi64(a, b)],
            _ => [
                avx2._mm256_blend_epi32::<ODD_LANES>(a, avx2._mm256_slli_epi64::<32>(b)),
                self.high([a, b]),
            ],
        }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        self.0.avx2._mm256_add_epi32(a, b)
    }

    #[inline(always)]
    fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        self.0.avx2._mm256_sub_epi32(a, b)
    }

    #[inline(always)]
    fn min(self, a: __m256i, b: __m256i) -> __m256i {
        self.0.avx2._mm256_min_epu32(a, b)
    }

    #[inline(always)]
    fn mul_low(self, a: __m256i, b: __m256i) -> __m256i {
        self.0.avx2._mm256_mullo_epi32(a, b)
    }

    #[inline(always)]
    fn mul_wide(self, a: __m256i, b: __m256i) -> Self::Wide {
        let avx2 = self.0.avx2;
        [avx2._mm256_mul_epu32(a, b), avx2._mm256_mul_epu32(self.odd(a), self.odd(b))]
    }

    #[inline(always)]
    fn add_wide(self, a: Self::Wide, b: Self::Wide) -> Self::Wide {
        let avx2 = self.0.avx2;
        [avx2._mm256_add_epi64(a[0], b[0]), avx2._mm256_add_epi64(a[1], b[1])]
    }

    #[inline(always)]
    fn high(self, [even, odd]: Self::Wide) -> __m256i {
        self.0.avx2._mm256_blend_epi32::<ODD_LANES>(self.odd(even), odd)
    }

    #[inline(always)]
    fn fold(self, [even, odd]: Self::Wide, p: __m256i) -> Self::Wide {
        let high_p = self.0.avx2._mm256_slli_epi64::<32>(p);
        [self.min(even, self.sub(even, high_p)), self.min(odd, self.sub(odd, high_p))]
    }

    #[inline(always)]
    fn cancel_low(self, [even, odd]: Self::Wide, p: __m256i, p_inverse: __m256i) -> __m256i {
        let avx2 = self.0.avx2;
        let even_multiple = avx2._mm256_mul_epu32(avx2._mm256_mul_epu32(even, p_inverse), p);
        let odd_multiple = avx2._mm256_mul_epu32(avx2._mm256_mul_epu32(odd, p_inverse), p);
        self.high([self.sub(even, even_multiple), self.sub(odd, odd_multiple)])
    }
}
