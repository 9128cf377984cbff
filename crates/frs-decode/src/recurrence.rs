//! An equation read coefficient by coefficient, and unrolled by divide and conquer.
//!
//! The coefficient of `X^d` in `Σ Aⱼ·Tʲ(f)` is `B(μ_d)·f_d` plus terms in earlier coefficients of f,
//! where `B(Z) = Σ Aⱼ(0)·Zʲ`. B is not zero and the `μ_d` are distinct, so fewer than s coefficients
//! are free and the others follow in turn.

use frs_code::PolynomialCode;
use frs_field::{Backend, parallel};
use frs_poly::dot_window;

/// Coefficients found one by one before products take over. Set by the `solve` benchmarks.
const BLOCK: usize = 128;

pub(crate) struct Recurrence<'a, B: Backend> {
    field: &'a B,
    factors: Vec<&'a [B::Elem]>,
    eigenvalues: Vec<B::Elem>,
    /// `−1/B(μ_d)`, or zero where `f_d` is free.
    multipliers: Vec<B::Elem>,
    /// The factors' coefficients of degree `BLOCK, …, 1`, those of one degree together.
    taps: Vec<B::Elem>,
}

struct State<E> {
    /// The equation's coefficients, as far as the known part of f contributes to them.
    sums: Vec<E>,
    /// `Tʲ(f)` for each j.
    images: Vec<Vec<E>>,
    /// The free coefficient that is one; the others are zero.
    seed: Option<usize>,
    /// The images within the current block, laid out like the taps.
    history: Vec<E>,
}

impl<'a, B: Backend> Recurrence<'a, B> {
    /// Some factor must have a constant term.
    pub(crate) fn new(code: &'a dyn PolynomialCode<B>, factors: Vec<&'a [B::Elem]>) -> Self {
        let (field, len) = (code.field(), code.params().message_len());
        let coefficient =
            |factor: &[B::Elem], degree: usize| factor.get(degree).copied().unwrap_or(field.zero());
        let mut eigenvalues = vec![field.zero(); len];
        code.fill_eigenvalues(&mut eigenvalues);
        let (mut multipliers, mut powers) = (vec![field.zero(); len], vec![field.one(); len]);
        for factor in &factors {
            field.add_scaled(&mut multipliers, &powers, field.neg(coefficient(factor, 0)));
            field.mul_assign(&mut powers, &eigenvalues);
        }
        field.invert_all(&mut multipliers);
        let taps = (1..=BLOCK)
            .rev()
            .flat_map(|degree| factors.iter().map(move |factor| coefficient(factor, degree)))
            .collect();
        Self { field, factors, eigenvalues, multipliers, taps }
    }

    pub(crate) fn free_degrees(&self) -> impl Iterator<Item = usize> {
        (0..self.multipliers.len()).filter(|&degree| self.multipliers[degree] == self.field.zero())
    }

    /// Returns the equation's coefficients that f is not chosen to cancel, then f. The former reach
    /// to degree `min_len` at least.
    pub(crate) fn run(
        &self,
        constant: &[B::Elem],
        seed: Option<usize>,
        min_len: usize,
    ) -> (Vec<B::Elem>, Vec<B::Elem>) {
        let (field, len) = (self.field, self.multipliers.len());
        let longest = self.factors.iter().map(|factor| factor.len()).max().unwrap_or(1);
        let mut sums = constant.to_vec();
        sums.resize(min_len.max(len + longest - 1), field.zero());
        let images = vec![vec![field.zero(); len]; self.factors.len()];
        let mut state = State { sums, images, seed, history: Vec::with_capacity(self.taps.len()) };
        self.unroll(&mut state, seed.unwrap_or(0), len);
        let end = state.sums.len();
        self.carry(&mut state, 0, len, end);
        let unmet = self.free_degrees().chain(len..end).map(|degree| state.sums[degree]).collect();
        (unmet, state.images.swap_remove(0))
    }

    fn unroll(&self, state: &mut State<B::Elem>, start: usize, end: usize) {
        if end - start <= BLOCK {
            return self.unroll_block(state, start, end);
        }
        let middle = start + (end - start).next_power_of_two() / 2;
        parallel::keep_awake(end - start, || {
            self.unroll(state, start, middle);
            self.carry(state, start, middle, end);
            self.unroll(state, middle, end);
        });
    }

    /// Adds what the coefficients from `start` to `middle` contribute from `middle` to `end`.
    fn carry(&self, state: &mut State<B::Elem>, start: usize, middle: usize, end: usize) {
        let known: Vec<&[B::Elem]> =
            state.images.iter().map(|image| &image[start..middle]).collect();
        let mut contribution = vec![self.field.zero(); end - middle];
        dot_window(self.field, &self.factors, &known, middle - start, &mut contribution);
        self.field.add_assign(&mut state.sums[middle..], &contribution);
    }

    fn unroll_block(&self, state: &mut State<B::Elem>, start: usize, end: usize) {
        let field = self.field;
        state.history.clear();
        for degree in start..end {
            let taps = &self.taps[self.taps.len() - state.history.len()..];
            let sum = field.add(state.sums[degree], field.dot(&state.history, taps));
            state.sums[degree] = sum;
            let mut value = if state.seed == Some(degree) {
                field.one()
            } else {
                field.mul(sum, self.multipliers[degree])
            };
            for image in &mut state.images {
                image[degree] = value;
                state.history.push(value);
                value = field.mul(value, self.eigenvalues[degree]);
            }
        }
    }
}
