//! A matrix product by transforms: each entry is transformed once, the matrices are multiplied
//! point by point, and each entry of the result is transformed back.

use super::{Convolution, scratch::Pool};
use crate::{parallel, simd::Ntt};

/// Words between spectra, so that equal positions fall in different cache sets.
const PADDING: usize = 16;
/// The right matrix is transformed in groups of columns of about this many words.
const GROUP_WORDS: usize = 1 << 18;

/// A way to carry coefficients, stored as words `W`, to and from residues modulo transform primes.
pub(super) trait Residues<W>: Sync {
    /// One transform for each prime.
    fn transforms(&self) -> &[Ntt];

    /// Words per coefficient.
    fn width(&self) -> usize;

    /// Writes the residues modulo prime i at the start of the i-th run of `size` words.
    fn split(&self, coefficients: &[W], residues: &mut [u32], size: usize, scratch: &mut Vec<u32>);

    /// Recovers coefficients from residues that start every `size` words and carry a spurious factor
    /// of `size / 2^32`.
    fn join(&self, residues: &mut [u32], size: usize, coefficients: &mut [W]);
}

pub(super) fn multiply<W: Send + Sync>(
    carrier: &impl Residues<W>,
    pool: &Pool,
    mut job: Convolution<'_, W>,
) {
    let (size, inner, rows) = (job.size, job.inner, job.rows());
    let transforms = carrier.transforms();
    let spectrum_len = transforms.len() * size;
    let stride = spectrum_len + PADDING;
    let transform_work = spectrum_len * size.ilog2() as usize / 2;
    let forward = |entries: &mut dyn Iterator<Item = (&&[W], &mut [u32])>, count: usize| {
        parallel::for_each_with(
            count * transform_work,
            entries,
            Vec::new,
            |scratch, (entry, spectrum)| {
                if entry.is_empty() {
                    return spectrum.fill(0);
                }
                carrier.split(entry, spectrum, size, scratch);
                for (ntt, part) in transforms.iter().zip(spectrum.chunks_exact_mut(size)) {
                    ntt.forward(part, entry.len() / carrier.width());
                }
            },
        );
    };

    let line = inner * stride;
    let group =
        (GROUP_WORDS / line).max(if rows == 1 { 2 } else { 1 }).min(job.right.len() / inner);
    let mut storage = pool.take((rows + group) * line);
    let (left, right) = storage.words().split_at_mut(rows * line);
    let mut pending = job.left;
    for (entries, windows) in
        job.right.chunks(group * inner).zip(job.product.chunks_mut(group * rows))
    {
        let left_tasks = pending.iter().zip(left.chunks_mut(stride));
        forward(
            &mut left_tasks.chain(entries.iter().zip(right.chunks_mut(stride))),
            pending.len() + entries.len(),
        );
        pending = &[];

        let work = windows.len() * (transform_work + inner * spectrum_len / 2);
        let tasks = windows.iter_mut().enumerate().filter(|(_, window)| !window.values.is_empty());
        parallel::for_each_with(
            work,
            tasks,
            || pool.take(spectrum_len),
            |sum, (index, window)| {
                let (row, column) =
                    (&left[index % rows * line..][..line], &right[index / rows * line..][..line]);
                let sum = sum.words();
                for (i, (ntt, part)) in
                    transforms.iter().zip(sum.chunks_exact_mut(size)).enumerate()
                {
                    ntt.modulus.pointwise_dot(
                        part,
                        &row[i * size..],
                        &column[i * size..],
                        stride,
                        inner,
                    );
                    ntt.inverse(part);
                }
                carrier.join(&mut sum[window.start..], size, window.values);
            },
        );
    }
}

/// The field's own prime, when it has the roots of unity.
#[derive(Debug)]
pub(super) struct Direct {
    transform: [Ntt; 1],
    correction: u32,
}

impl Direct {
    pub(super) fn new(ntt: Ntt, size: usize) -> Self {
        Self { correction: ntt.correction(size), transform: [ntt] }
    }
}

impl Residues<u32> for Direct {
    fn transforms(&self) -> &[Ntt] {
        &self.transform
    }

    fn width(&self) -> usize {
        1
    }

    fn split(&self, coefficients: &[u32], residues: &mut [u32], _: usize, _: &mut Vec<u32>) {
        residues[..coefficients.len()].copy_from_slice(coefficients);
    }

    fn join(&self, residues: &mut [u32], _: usize, coefficients: &mut [u32]) {
        let modulus = &self.transform[0].modulus;
        modulus.copy_scaled(coefficients, residues, modulus.factor(self.correction));
    }
}
