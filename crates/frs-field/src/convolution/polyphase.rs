//! A product too long for the transform primes, as a larger matrix product of half the length.
//!
//! With `a = a₀(X²) + X·a₁(X²)`, b likewise and `Y = X²`, the even part of `a·b` is
//! `a₀b₀ + a₁·Yb₁` and its odd part is `a₀b₁ + a₁b₀`.

use super::{Convolution, run_owned};

/// `width` is the number of words in a coefficient.
pub(super) fn multiply<W: Copy + Default>(
    job: Convolution<'_, W>,
    width: usize,
    run_half: &dyn Fn(Convolution<'_, W>),
) {
    let (half, rows) = (job.size / 2, job.rows());
    let part = |entry: &[W], parity: usize| -> Vec<W> {
        entry.chunks(width).skip(parity).step_by(2).flatten().copied().collect()
    };
    let times_y = |mut entry: Vec<W>| {
        entry.resize((entry.len() + width).min(half * width), W::default());
        entry.rotate_right(width);
        entry
    };
    let left: Vec<_> = job.left.iter().flat_map(|a| [part(a, 0), part(a, 1)]).collect();
    let mut right = Vec::new();
    for column in job.right.chunks(job.inner) {
        right.extend(column.iter().flat_map(|b| [part(b, 0), times_y(part(b, 1))]));
        right.extend(column.iter().flat_map(|b| [part(b, 1), part(b, 0)]));
    }
    let windows = std::iter::repeat_n((0, half * width), 2 * job.product.len());
    let parts = run_owned((half, 2 * job.inner), (&left, &right), windows, run_half);
    for (index, window) in job.product.into_iter().enumerate() {
        let even = index / rows * 2 * rows + index % rows;
        for (degree, value) in (window.start..).zip(window.values.chunks_mut(width)) {
            value.copy_from_slice(&parts[even + degree % 2 * rows][degree / 2 * width..][..width]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Word32;

    #[test]
    fn matches_the_definition() {
        let field = Word32::new(1019).unwrap();
        let entry =
            |len: usize| (0..len).map(|i| ((i + len).pow(3) % 1019) as u32).collect::<Vec<_>>();
        let left = [16, 15, 0, 1, 9, 16].map(entry);
        let right = [16, 3, 14, 0].map(entry);
        let run = |run: &dyn Fn(Convolution<'_, u32>)| {
            run_owned((16, 2), (&left, &right), (0..6).map(|start| (start, 16 - 2 * start)), run)
        };
        let halved = run(&|job| multiply(job, 1, &|half| half.schoolbook(&field)));
        assert_eq!(halved, run(&|job| job.schoolbook(&field)));
    }
}
