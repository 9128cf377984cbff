//! A product over any backend, as a product over its prime field.
//!
//! Over an extension with basis `e₀, …, e_{d−1}`, multiplying by b is the d × d matrix whose row i
//! holds the coordinates of `eᵢ·b`. So each left entry becomes a row of d coordinates and each right
//! entry such a block.

use super::{Convolution, run_owned};
use crate::{
    Backend, parallel,
    simd::{Modulus, Prime},
};

pub(crate) fn by_coordinates<B: Backend>(field: &B, convolution: Convolution<'_, B::Elem>) {
    let convolver = field.spec().convolver();
    convolution.run_or_schoolbook(field, |job| match &convolver.modulus {
        Some(modulus) => {
            let table = structure_constants(field, modulus);
            let blocks =
                |entry: &[B::Elem]| blocks_by_table(modulus, &table, &planes(field, entry));
            multiply(field, job, blocks, |job| convolver.narrow(job));
        }
        None => {
            let basis = basis(field);
            multiply(
                field,
                job,
                |entry| blocks_by_products(field, &basis, entry),
                |job| convolver.wide(job),
            );
        }
    });
}

/// A word that holds one limb of a coordinate.
trait Limb: Copy + Default + Send + Sync + Into<u64> {
    fn truncate(limb: u64) -> Self;
}

impl Limb for u32 {
    fn truncate(limb: u64) -> Self {
        limb as u32
    }
}

impl Limb for u64 {
    fn truncate(limb: u64) -> Self {
        limb
    }
}

/// `blocks` gives coordinate j of `eᵢ·entry` at index `i·d + j`.
fn multiply<B: Backend, W: Limb>(
    field: &B,
    job: Convolution<'_, B::Elem>,
    blocks: impl Fn(&[B::Elem]) -> Vec<Vec<W>> + Send + Sync,
    run: impl FnOnce(Convolution<'_, W>),
) {
    let (degree, width, rows) =
        (field.spec().degree(), field.spec().coordinate_limbs(), job.rows());
    let work = |entries: usize| entries * job.size * 16 * degree * width;
    let left = parallel::map(work(job.left.len()), job.left, |entry| planes(field, entry));
    let left: Vec<Vec<W>> = left.into_iter().flatten().collect();
    let mut right = Vec::new();
    for column in
        parallel::map(work(job.right.len()), job.right, |entry| blocks(entry)).chunks_mut(job.inner)
    {
        for j in 0..degree {
            right.extend(
                column
                    .iter_mut()
                    .flat_map(|block| block[j..].iter_mut().step_by(degree).map(std::mem::take)),
            );
        }
    }
    let windows =
        job.product.chunks(rows).flat_map(|column| std::iter::repeat_n(column, degree).flatten());
    let windows = windows.map(|window| (window.start, window.values.len() * width));
    // Over an extension, the planes of a transposed matrix are not the transposed planes.
    let recall = job.recall.filter(|_| degree == 1);
    let results = run_owned((job.size, job.inner * degree), (&left, &right), windows, |planar| {
        run(Convolution { recall, ..planar })
    });
    parallel::map(
        work(job.product.len()),
        job.product.into_iter().enumerate(),
        |(index, window)| {
            let coordinates =
                results[index / rows * rows * degree + index % rows..].iter().step_by(rows);
            let mut limbs = vec![0; degree * width];
            for (position, value) in window.values.iter_mut().enumerate() {
                for (limbs, plane) in limbs.chunks_exact_mut(width).zip(coordinates.clone()) {
                    limbs
                        .iter_mut()
                        .zip(&plane[position * width..])
                        .for_each(|(limb, &word)| *limb = word.into());
                }
                *value = field.read_limbs(&limbs).unwrap_or(field.zero());
            }
        },
    );
}

/// One polynomial over the prime field for each coordinate.
fn planes<B: Backend, W: Limb>(field: &B, entry: &[B::Elem]) -> Vec<Vec<W>> {
    let (degree, width) = (field.spec().degree(), field.spec().coordinate_limbs());
    let mut planes = vec![vec![W::default(); entry.len() * width]; degree];
    let mut limbs = vec![0; degree * width];
    for (position, &value) in entry.iter().enumerate() {
        field.write_limbs(value, &mut limbs);
        for (plane, limbs) in planes.iter_mut().zip(limbs.chunks_exact(width)) {
            plane[position * width..]
                .iter_mut()
                .zip(limbs)
                .for_each(|(word, &limb)| *word = W::truncate(limb));
        }
    }
    planes
}

fn basis<B: Backend>(field: &B) -> Vec<B::Elem> {
    let spec = field.spec();
    let unit = |i: usize| {
        let mut limbs = vec![0; spec.limbs()];
        limbs[i * spec.coordinate_limbs()] = 1;
        field.read_limbs(&limbs).unwrap_or(field.zero())
    };
    (0..spec.degree()).map(unit).collect()
}

fn blocks_by_products<B: Backend>(
    field: &B,
    basis: &[B::Elem],
    entry: &[B::Elem],
) -> Vec<Vec<u64>> {
    let mut blocks = planes(field, entry);
    for &unit in &basis[1..] {
        let mut scaled = entry.to_vec();
        field.scale(&mut scaled, unit);
        blocks.extend(planes(field, &scaled));
    }
    blocks
}

/// Entry `i·d + j` lists coordinate j of `eᵢ·eₗ` for each l.
fn structure_constants<B: Backend>(field: &B, modulus: &Modulus) -> Vec<Vec<u32>> {
    let basis = basis(field);
    let table = blocks_by_products(field, &basis, &basis);
    table.iter().map(|row| row.iter().map(|&x| modulus.reduce(x)).collect()).collect()
}

/// The same blocks as [`blocks_by_products`], on vector instructions.
fn blocks_by_table(modulus: &Modulus, table: &[Vec<u32>], planes: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let combine = |constants: &Vec<u32>| {
        let mut sum = vec![0; planes[0].len()];
        for (plane, &constant) in
            planes.iter().zip(constants).filter(|(_, constant)| **constant != 0)
        {
            modulus.add_scaled(&mut sum, plane, modulus.factor(constant));
        }
        sum
    };
    table.iter().map(combine).collect()
}
