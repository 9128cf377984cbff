//! Vector kernels for odd moduli below 2^31, written once for every instruction set.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod lanes;
mod modulus;
mod ntt;
mod portable;

pub(crate) use lanes::{Factor, WIDTH};
pub(crate) use modulus::Modulus;
pub(crate) use ntt::{MIN_SIZE, Ntt};

/// The instructions that vector kernels run on. Every choice gives the same results.
#[derive(Clone, Copy, Debug)]
pub struct Simd(Instructions);

#[derive(Clone, Copy, Debug)]
enum Instructions {
    Portable(portable::Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
}

impl Simd {
    /// The fastest instructions that this processor has.
    pub fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(lanes) = avx2::Avx2::detect() {
            return Self(Instructions::Avx2(lanes));
        }
        Self::portable()
    }

    /// Plain Rust, which runs anywhere.
    pub fn portable() -> Self {
        Self(Instructions::Portable(portable::Portable))
    }

    /// `"avx2"` or `"portable"`.
    pub fn name(self) -> &'static str {
        match self.0 {
            Instructions::Portable(_) => "portable",
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(_) => "avx2",
        }
    }
}

/// Evaluates `$body` with `$lanes` bound to the vector arithmetic of `$modulus`.
///
/// Whatever the body calls must be inlined into it to be compiled for the chosen instructions.
macro_rules! vectorized {
    ($modulus:expr, |$lanes:ident| $body:expr) => {
        match $modulus.simd.0 {
            $crate::simd::Instructions::Portable(lanes) => {
                let $lanes = $crate::simd::lanes::Modular::new(lanes, $modulus);
                $body
            }
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Instructions::Avx2(lanes) => lanes.enable(
                #[inline(always)]
                move || {
                    let $lanes = $crate::simd::lanes::Modular::new(lanes, $modulus);
                    $body
                },
            ),
        }
    };
}
use vectorized;
