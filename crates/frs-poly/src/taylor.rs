//! Taylor expansion and Hermite interpolation at the points `1, r, r², …`.
//!
//! Both walk a tree over the points. A node stands for a run of them and holds a fraction whose
//! denominator G vanishes there, written in `Z = 1/X`. Dilating X moves every run to start at 1, so
//! all nodes of a level share their denominators and the level is one matrix product.

use std::sync::OnceLock;

use frs_field::{Backend, BigUint, parallel};

use crate::{
    PolyError, dilate, dilation_product,
    error::{check_len, check_range},
    geometric::check_ratio,
    mul, mul_window, series,
    slicing::Factors,
};

/// The points `ratioⁱ` for `i < count`, each taken `terms` times.
#[derive(Clone, Debug)]
pub struct TaylorPoints<B: Backend> {
    field: B,
    ratio: B::Elem,
    inverse_ratio: B::Elem,
    count: usize,
    terms: usize,
    tree: OnceLock<Tree<B::Elem>>,
    /// For each point, the inverse of what summing the fractions multiplies its expansion by.
    weights: OnceLock<Vec<B::Elem>>,
}

#[derive(Clone, Debug)]
struct Tree<E> {
    locators: Locators<E>,
    inverse_root: Vec<E>,
    factorials: Vec<E>,
    inverse_factorials: Vec<E>,
}

/// The reversed denominator of a run, after its number of points. A level has at most two.
#[derive(Clone, Debug)]
struct Locators<E>(Vec<(usize, Vec<E>)>);

impl<E> Locators<E> {
    fn find(&self, count: usize) -> Option<&[E]> {
        self.0.iter().find(|(points, _)| *points == count).map(|(_, locator)| locator.as_slice())
    }

    fn get(&self, count: usize) -> &[E] {
        self.find(count).expect("the locator of every node is made with the tree")
    }
}

/// The sizes of a node's children. The left one is a power of two.
fn halves(count: usize) -> (usize, usize) {
    let left = count.next_power_of_two() / 2;
    (left, count - left)
}

/// `i!` and `1/i!` for `i < count`, which is at most the characteristic.
pub(crate) fn factorials<B: Backend>(field: &B, count: usize) -> (Vec<B::Elem>, Vec<B::Elem>) {
    let mut factorials = vec![field.one(); count];
    for i in 1..count {
        factorials[i] = field.mul(factorials[i - 1], field.residue(i as u64));
    }
    let mut inverses = factorials.clone();
    field.invert_all(&mut inverses);
    (factorials, inverses)
}

impl<B: Backend> TaylorPoints<B> {
    /// The first `count` powers of `ratio`, with `terms` Taylor coefficients at each. Tables are
    /// built when they are first needed.
    ///
    /// # Errors
    /// [`PolyError::RepeatedPoints`], [`PolyError::SmallCharacteristic`], or
    /// [`PolyError::OutOfRange`] unless `count·terms` is from 1 to 2^30.
    pub fn new(field: B, ratio: B::Elem, count: usize, terms: usize) -> Result<Self, PolyError> {
        check_len("the number of Taylor coefficients in all", count.saturating_mul(terms))?;
        let inverse_ratio = check_ratio(&field, ratio, count)?;
        if *field.spec().characteristic() < BigUint::from(terms) {
            return Err(PolyError::SmallCharacteristic { terms });
        }
        Ok(Self {
            field,
            ratio,
            inverse_ratio,
            count,
            terms,
            tree: OnceLock::new(),
            weights: OnceLock::new(),
        })
    }

    /// The field's backend.
    pub fn field(&self) -> &B {
        &self.field
    }

    /// The ratio of each point to the one before.
    pub fn ratio(&self) -> B::Elem {
        self.ratio
    }

    fn len(&self) -> usize {
        self.count * self.terms
    }

    /// The first `terms` Taylor coefficients (Hasse derivatives) of `poly` at each point in turn.
    ///
    /// # Errors
    /// [`PolyError::OutOfRange`] if it has more than `count·terms` coefficients.
    pub fn evaluate(&self, poly: &[B::Elem]) -> Result<Vec<B::Elem>, PolyError> {
        check_range("the number of coefficients", poly.len(), 0, self.len())?;
        let mut values = self.expand(&poly.iter().rev().copied().collect::<Vec<_>>());
        self.dilate_each(&mut values, self.inverse_ratio);
        Ok(values)
    }

    /// The polynomial of `count·terms` coefficients with these Taylor coefficients.
    ///
    /// # Errors
    /// [`PolyError::OutOfRange`] unless there are `count·terms` values.
    pub fn interpolate(&self, values: &[B::Elem]) -> Result<Vec<B::Elem>, PolyError> {
        check_range("the number of values", values.len(), self.len(), self.len())?;
        let weights = parallel::cached(&self.weights, || self.weights());
        let mut local = values.to_vec();
        self.dilate_each(&mut local, self.ratio);
        let pairs = local.chunks_mut(self.terms).zip(weights.chunks(self.terms));
        parallel::map(parallel::PRODUCT_WORK * self.len(), pairs, |(jet, weight)| {
            let unweighted = jet.to_vec();
            mul_window(&self.field, &unweighted, weight, 0, jet);
        });
        let mut poly = self.sum_fractions(local);
        poly.reverse();
        Ok(poly)
    }

    /// Dilates the expansion at point i by `stepⁱ`.
    fn dilate_each(&self, values: &mut [B::Elem], step: B::Elem) {
        let mut base = vec![self.field.one(); self.terms];
        self.field.fill_powers(&mut base, step);
        let mut powers = base.clone();
        for jet in values.chunks_mut(self.terms).skip(1) {
            self.field.mul_assign(jet, &powers);
            self.field.mul_assign(&mut powers, &base);
        }
    }

    fn tree(&self) -> &Tree<B::Elem> {
        let field = &self.field;
        parallel::cached(&self.tree, || {
            // The point 1 alone has the locator `(1 − Z)^terms`.
            let (one, copies) = (field.one(), vec![true; self.terms]);
            let leaf = dilation_product(field, &[one, field.neg(one)], one, &copies);
            let mut locators = Locators(vec![(1, leaf)]);
            self.add_locator(&mut locators, self.count);
            let mut inverse_root = vec![field.zero(); self.len()];
            series::invert(field, locators.get(self.count), field.one(), &mut inverse_root);
            let (factorials, inverse_factorials) = factorials(field, self.terms);
            Tree { locators, inverse_root, factorials, inverse_factorials }
        })
    }

    fn add_locator(&self, locators: &mut Locators<B::Elem>, count: usize) {
        if locators.find(count).is_none() {
            let (left, right) = halves(count);
            self.add_locator(locators, left);
            self.add_locator(locators, right);
            let [low, high] = self.child_locators(locators, count);
            locators.0.push((count, mul(&self.field, &low, &high)));
        }
    }

    fn child_locators(&self, locators: &Locators<B::Elem>, count: usize) -> [Vec<B::Elem>; 2] {
        let (left, right) = halves(count);
        let mut high = locators.get(right).to_vec();
        dilate(&self.field, &mut high, self.field.pow(self.ratio, left as u64));
        [locators.get(left).to_vec(), high]
    }

    /// Multiplies each run of `terms` values by `factor`, modulo `Z^terms`.
    fn mul_each(&self, values: &[B::Elem], factor: &[B::Elem]) -> Vec<B::Elem> {
        let mut out = vec![self.field.zero(); values.len()];
        let right: Vec<_> = values.chunks(self.terms).collect();
        Factors { inner: 1, left: &[factor], right: &right }.window(&self.field, 0, &mut out);
        out
    }

    /// `xₗ ← Σₐ C(l, a)·sign^(l−a)·xₐ` on each run. With sign 1 it takes the coefficients of
    /// `1/(X − 1)^(a+1)` to those of `Z^(l+1)`, and with sign −1 back.
    fn binomial_transform(&self, mut values: Vec<B::Elem>, sign: B::Elem) -> Vec<B::Elem> {
        let (field, tree) = (&self.field, self.tree());
        let mut exponential = tree.inverse_factorials.clone();
        dilate(field, &mut exponential, sign);
        values
            .chunks_mut(self.terms)
            .for_each(|run| field.mul_assign(run, &tree.inverse_factorials));
        let mut values = self.mul_each(&values, &exponential);
        values.chunks_mut(self.terms).for_each(|run| field.mul_assign(run, &tree.factorials));
        values
    }

    /// From the reverse of f to the expansions of `f(ratioⁱ·X)` at 1.
    fn expand(&self, reversed: &[B::Elem]) -> Vec<B::Elem> {
        let field = &self.field;
        let mut fraction = vec![field.zero(); self.len()];
        mul_window(
            field,
            reversed,
            &self.tree().inverse_root,
            0,
            &mut fraction[self.len() - reversed.len()..],
        );
        let mut jets =
            self.binomial_transform(self.descend(self.count, fraction), field.neg(field.one()));
        jets.chunks_mut(self.terms).for_each(<[_]>::reverse);
        jets
    }

    /// Splits the series of `f/G` into those of its leaves, for a batch of nodes of `count` points.
    /// Only full nodes come in batches.
    fn descend(&self, count: usize, series: Vec<B::Elem>) -> Vec<B::Elem> {
        if count == 1 {
            return series;
        }
        let (field, (left, right)) = (&self.field, halves(count));
        let (left_len, right_len) = (left * self.terms, right * self.terms);
        let [low, high] = self.child_locators(&self.tree().locators, count);
        let mut out = vec![field.zero(); series.len()];
        if left == right {
            let nodes: Vec<_> = series.chunks(2 * left_len).collect();
            Factors { inner: 1, left: &[&high, &low], right: &nodes }
                .window(field, left_len, &mut out);
        } else {
            mul_window(field, &high, &series, right_len, &mut out[..left_len]);
            mul_window(field, &low, &series, left_len, &mut out[left_len..]);
        }
        drop(series);
        let mut powers = self.shift_powers(left, right_len);
        powers.reverse();
        out.chunks_mut(count * self.terms)
            .for_each(|node| field.mul_assign(&mut node[left_len..], &powers));
        if left == right {
            return self.descend(left, out);
        }
        let tail = out.split_off(left_len);
        [self.descend(left, out), self.descend(right, tail)].concat()
    }

    /// The first `len` powers of `ratio^shift`.
    fn shift_powers(&self, shift: usize, len: usize) -> Vec<B::Elem> {
        let mut powers = vec![self.field.one(); len];
        self.field.fill_powers(&mut powers, self.field.pow(self.ratio, shift as u64));
        powers
    }

    /// The reversed numerator of `Σ jetᵢ(X/xᵢ − 1) / (X − xᵢ)^terms`, up to a constant in each term.
    fn sum_fractions(&self, mut jets: Vec<B::Elem>) -> Vec<B::Elem> {
        jets.chunks_mut(self.terms).for_each(<[_]>::reverse);
        let series = self.binomial_transform(jets, self.field.one());
        self.ascend(self.count, self.mul_each(&series, self.tree().locators.get(1)))
    }

    /// Adds up the leaves' fractions, given by their numerators, for a batch of nodes.
    fn ascend(&self, count: usize, mut leaves: Vec<B::Elem>) -> Vec<B::Elem> {
        if count == 1 {
            return leaves;
        }
        let (field, (left, right)) = (&self.field, halves(count));
        let left_len = left * self.terms;
        let mut children = if left == right {
            self.ascend(left, leaves)
        } else {
            let tail = leaves.split_off(left_len);
            [self.ascend(left, leaves), self.ascend(right, tail)].concat()
        };
        let powers = self.shift_powers(left, right * self.terms);
        children
            .chunks_mut(count * self.terms)
            .for_each(|node| field.mul_assign(&mut node[left_len..], &powers));
        let [low, high] = self.child_locators(&self.tree().locators, count);
        let numerators: Vec<_> = children.chunks(left_len).collect();
        let mut out = vec![field.zero(); children.len()];
        Factors { inner: 2, left: &[&high, &low], right: &numerators }.window(field, 0, &mut out);
        out
    }

    fn weights(&self) -> Vec<B::Elem> {
        let field = &self.field;
        let mut ones = vec![field.zero(); self.len()];
        ones.iter_mut().step_by(self.terms).for_each(|constant| *constant = field.one());
        let cofactors = self.expand(&self.sum_fractions(ones));
        let mut constants: Vec<_> = cofactors.iter().step_by(self.terms).copied().collect();
        field.invert_all(&mut constants);
        let mut weights = vec![field.zero(); self.len()];
        let tasks = weights.chunks_mut(self.terms).zip(cofactors.chunks(self.terms)).zip(constants);
        parallel::map(
            parallel::PRODUCT_WORK * self.len(),
            tasks,
            |((weight, cofactor), constant)| {
                series::invert(field, cofactor, constant, weight);
            },
        );
        weights
    }
}
