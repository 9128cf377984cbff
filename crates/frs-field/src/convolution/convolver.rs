//! Chooses how a prime field computes a product of each size, and caches the tables.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use num_bigint::BigUint;

use super::{Convolution, crt::Crt, polyphase, residues::Residues, scratch::Pool, spectral};
use crate::{
    Simd,
    simd::{Goldilocks, Modulus, Ntt, Prime},
};

const SIZES: usize = Convolution::<()>::MAX_SIZE.ilog2() as usize + 1;

/// Products modulo one odd prime.
pub(crate) struct Convolver {
    prime: BigUint,
    simd: Simd,
    /// The prime, if it is below 2^31.
    pub(super) modulus: Option<Modulus>,
    narrow: Direct<Modulus>,
    goldilocks: Direct<Goldilocks>,
    remainders: [Mutex<Vec<Arc<Crt>>>; SIZES],
    pool: Pool,
}

/// The transforms modulo the field's own prime, where it has the roots of unity.
struct Direct<P: Prime>([OnceLock<Option<Ntt<P>>>; SIZES]);

impl<P: Prime> Direct<P> {
    fn new() -> Self {
        Self(Default::default())
    }

    fn transform(&self, prime: Option<P>, size: usize) -> Option<&Ntt<P>> {
        self.0[size.ilog2() as usize].get_or_init(|| Ntt::new(prime?, size)).as_ref()
    }
}

impl Convolver {
    pub(crate) fn new(prime: &BigUint, simd: Simd) -> Self {
        Self {
            prime: prime.clone(),
            simd,
            modulus: u64::try_from(prime).ok().and_then(|p| Modulus::new(p, simd)),
            narrow: Direct::new(),
            goldilocks: Direct::new(),
            remainders: Default::default(),
            pool: Pool::default(),
        }
    }

    /// For a prime below 2^31.
    pub(crate) fn narrow(&self, job: Convolution<'_, u32>) {
        match self.narrow.transform(self.modulus, job.size) {
            Some(ntt) => spectral::multiply(ntt, &self.pool, job),
            None => self.by_remainders(job, 1, &|half| self.narrow(half)),
        }
    }

    /// For any prime; a coefficient is as many words as the prime has limbs.
    pub(crate) fn wide(&self, job: Convolution<'_, u64>) {
        let prime = u64::try_from(&self.prime).ok().and_then(|p| Goldilocks::new(p, self.simd));
        match self.goldilocks.transform(prime, job.size) {
            Some(ntt) => spectral::multiply(ntt, &self.pool, job),
            None => self.by_remainders(job, self.prime.bits().div_ceil(64) as usize, &|half| {
                self.wide(half)
            }),
        }
    }

    fn by_remainders<W>(
        &self,
        job: Convolution<'_, W>,
        width: usize,
        again: &dyn Fn(Convolution<'_, W>),
    ) where
        W: Copy + Default + Send + Sync,
        Crt: Residues<W, Prime = Modulus>,
    {
        let longest =
            |entries: &[&[W]]| entries.iter().map(|entry| entry.len() / width).max().unwrap_or(0);
        let terms = job.inner as u64 * longest(job.left).min(longest(job.right)) as u64;
        // An integer coefficient is below terms·p², and must be below half the primes' product.
        let bits = 2 * self.prime.bits() + u64::from(terms.next_power_of_two().ilog2()) + 1;
        match self.crt(job.size, bits) {
            Some(crt) => spectral::multiply(&*crt, &self.pool, job),
            None => polyphase::multiply(job, width, again),
        }
    }

    fn crt(&self, size: usize, bits: u64) -> Option<Arc<Crt>> {
        let mut cache =
            self.remainders[size.ilog2() as usize].lock().unwrap_or_else(PoisonError::into_inner);
        // More than 30 spare bits would mean a prime too many.
        if let Some(crt) = cache.iter().find(|crt| (bits..=bits + 30).contains(&crt.capacity)) {
            return Some(crt.clone());
        }
        let crt = Arc::new(Crt::new(&self.prime, size, bits, self.simd)?);
        cache.push(crt.clone());
        Some(crt)
    }
}
