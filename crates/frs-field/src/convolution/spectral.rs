//! A matrix product by transforms: each entry is transformed once, the matrices are multiplied
//! point by point, and each entry of the result is transformed back.

use super::{Convolution, Window, scratch::Pool};
use crate::{
    parallel,
    simd::{Ntt, Prime},
};

/// Words between spectra, so that equal positions fall in different cache sets.
const PADDING: usize = 16;
// The rest is set by the `order_basis` benchmarks.
/// The right matrix is transformed in groups of columns of about this many bytes.
const GROUP_BYTES: usize = 1 << 20;
/// A left matrix of more bytes leaves the second-level cache, and is multiplied by tiles.
const TILED_BYTES: usize = 1 << 19;
/// Rows and columns of a tile of the product, whose entries share their reads from memory.
const TILE: usize = 3;
/// Points that one entry of a tile takes before the next entry has its turn.
const TILE_POINTS: usize = 256;

type Residue<R, W> = <<R as Residues<W>>::Prime as Prime>::Word;

/// A way to carry coefficients, stored as words `W`, to and from residues modulo transform primes.
pub(super) trait Residues<W>: Sync {
    type Prime: Prime;

    /// One transform for each prime.
    fn transforms(&self) -> &[Ntt<Self::Prime>];

    /// Words per coefficient.
    fn width(&self) -> usize;

    /// Writes the residues modulo prime i at the start of the i-th run of `size` words.
    fn split(
        &self,
        coefficients: &[W],
        residues: &mut [Residue<Self, W>],
        size: usize,
        scratch: &mut Vec<u32>,
    );

    /// Recovers coefficients from residues that start every `size` words and lack their transform's
    /// [correction](Ntt::correction).
    fn join(&self, residues: &mut [Residue<Self, W>], size: usize, coefficients: &mut [W]);
}

/// The field's own prime.
impl<P: Prime> Residues<P::Word> for Ntt<P> {
    type Prime = P;

    fn transforms(&self) -> &[Self] {
        std::slice::from_ref(self)
    }

    fn width(&self) -> usize {
        1
    }

    fn split(
        &self,
        coefficients: &[P::Word],
        residues: &mut [P::Word],
        _: usize,
        _: &mut Vec<u32>,
    ) {
        residues[..coefficients.len()].copy_from_slice(coefficients);
    }

    fn join(&self, residues: &mut [P::Word], _: usize, coefficients: &mut [P::Word]) {
        self.prime.copy_scaled(coefficients, residues, self.prime.factor(self.correction));
    }
}

/// The layout of spectra: one every `stride` words, with `size` words for each prime.
struct Spectra<'a, R> {
    carrier: &'a R,
    size: usize,
    stride: usize,
    inner: usize,
}

/// An entry of the product, with the spectra of its row and its column.
struct Entry<'a, 'b, W, S> {
    window: &'a mut Window<'b, W>,
    row: &'a [S],
    column: &'a [S],
}

impl<R> Spectra<'_, R> {
    fn forward<W>(&self, entry: &[W], spectrum: &mut [Residue<R, W>], scratch: &mut Vec<u32>)
    where
        R: Residues<W>,
    {
        if entry.is_empty() {
            return spectrum.fill(0.into());
        }
        self.carrier.split(entry, spectrum, self.size, scratch);
        for (ntt, part) in
            self.carrier.transforms().iter().zip(spectrum.chunks_exact_mut(self.size))
        {
            ntt.forward(part, entry.len() / self.carrier.width());
        }
    }

    fn finish<W>(&self, tile: &mut [Entry<'_, '_, W, Residue<R, W>>], sums: &mut [Residue<R, W>])
    where
        R: Residues<W>,
    {
        let Self { carrier, size, stride, inner } = *self;
        let points = if tile.len() == 1 { size } else { TILE_POINTS.min(size) };
        for (start, ntt) in (0..).step_by(size).zip(carrier.transforms()) {
            for at in (start..start + size).step_by(points) {
                for (index, entry) in tile.iter().enumerate() {
                    let sum = &mut sums[index * stride + at..][..points];
                    ntt.prime.pointwise_dot(
                        sum,
                        &entry.row[at..],
                        &entry.column[at..],
                        stride,
                        inner,
                    );
                }
            }
        }
        for (index, entry) in tile.iter_mut().enumerate() {
            let sum = &mut sums[index * stride..][..stride];
            for (ntt, part) in carrier.transforms().iter().zip(sum.chunks_exact_mut(size)) {
                ntt.inverse(part);
            }
            carrier.join(&mut sum[entry.window.start..], size, entry.window.values);
        }
    }
}

pub(super) fn multiply<W: Send + Sync, R: Residues<W>>(
    carrier: &R,
    pool: &Pool,
    mut job: Convolution<'_, W>,
) {
    let (size, inner, rows) = (job.size, job.inner, job.rows());
    let stride = carrier.transforms().len() * size + PADDING;
    let spectra = Spectra { carrier, size, stride, inner };
    let line = inner * stride;
    let line_bytes = line * size_of::<Residue<R, W>>();
    let entry_work = line_bytes / inner * size.ilog2() as usize / 8;
    let side = if rows >= TILE && rows * line_bytes > TILED_BYTES { TILE } else { 1 };
    let group =
        (GROUP_BYTES / line_bytes).max(2).next_multiple_of(side).min(job.right.len() / inner);

    let mut storage = pool.take((rows + group) * line_bytes);
    let (left, right) = storage.words().split_at_mut(rows * line);
    let mut pending = job.left;
    for (entries, windows) in
        job.right.chunks(group * inner).zip(job.product.chunks_mut(group * rows))
    {
        let work = (pending.len() + entries.len()) * entry_work;
        let left_tasks = std::mem::take(&mut pending).iter().zip(left.chunks_mut(stride));
        let mut tasks: Vec<_> =
            left_tasks.chain(entries.iter().zip(right.chunks_mut(stride))).collect();
        parallel::for_each_piece(work, &mut tasks, &|piece| {
            let mut scratch = Vec::new();
            piece
                .iter_mut()
                .for_each(|(entry, spectrum)| spectra.forward(entry, spectrum, &mut scratch));
        });

        // Row by row within each band of `side` columns, so that a tile's entries are consecutive.
        let mut product = Vec::with_capacity(windows.len());
        for (band, columns) in windows.chunks_mut(side * rows).zip(right.chunks(side * line)) {
            let first = product.len();
            for (windows, column) in band.chunks_mut(rows).zip(columns.chunks(line)) {
                product.extend(
                    windows.iter_mut().zip(left.chunks(line)).map(|(window, row)| Entry {
                        window,
                        row,
                        column,
                    }),
                );
            }
            if side > 1 {
                product[first..].sort_by_key(|entry| entry.row.as_ptr());
            }
        }
        let work = product.len() * (entry_work + line_bytes / 8);
        let mut tiles: Vec<_> = product.chunks_mut(side * side).collect();
        parallel::for_each_piece(work, &mut tiles, &|piece| {
            let mut sums = pool.take(side * side * line_bytes / inner);
            piece.iter_mut().for_each(|tile| spectra.finish(tile, sums.words()));
        });
    }
}
