//! Interleaved words, one layer at a time.
//!
//! A codeword agrees with the word on t symbols only if each of its layers does, on the same ones.
//! So every polynomial in the list of one layer starts a *branch*, and the next layer is decoded on
//! the candidates that agree with the branch, with the same t. Dropping candidates never puts t out
//! of reach.
//!
//! There are three ways to find the next layer, and each finds every polynomial that can follow. The
//! errors of the last layer suggest the cheapest:
//!
//! | the layer's errors | way |
//! |---|---|
//! | all in symbols that are dropped already | one division |
//! | mostly there | decode what is left of the layer |
//! | its own | decode the whole layer, with the decoder's tables and once for all branches |

use frs_code::Word;
use frs_field::{Backend, parallel};
use frs_poly::{Divisor, trimmed};

use crate::{
    DecodeError, Route,
    branch::{Branch, Entry, Errors},
    memory,
    search::{Found, Search},
};

/// A layer of a wrong symbol can be right by chance. That is reckoned with unless it takes this many
/// words for it to happen once.
const RARE: u32 = 64;

type Polys<B> = Vec<Vec<<B as Backend>::Elem>>;

impl<B: Backend> Search<'_, B> {
    /// The list of a word of any depth. `route` is for one of its layers.
    pub(crate) fn by_layers(
        &mut self,
        word: &Word<B::Elem>,
        route: Route,
    ) -> Result<Vec<Found<B::Elem>>, DecodeError> {
        if self.code.depth() == 1 {
            return self.without_layers(word, route);
        }
        let root = Branch::root(word)?;
        let polys = self.one_layer(&self.rest_of_layer(&root)?, route, None)?;
        let branches = self.children(word, root, polys)?;
        // With several candidates, the list of a whole layer can be far longer than the word's.
        self.finish(word, branches, Some(route).filter(|_| !word.has_alternatives()))
    }

    /// Every codeword within the radius whose first layers are one of `starts`. Each start is the
    /// polynomials of equally many first layers, and no two are equal.
    ///
    /// It refuses as [`route_for`](Self::route_for) does if a later layer has errors of its own, and
    /// the symbols that are left are too many for any method of one layer.
    pub(crate) fn extend(
        &mut self,
        word: &Word<B::Elem>,
        starts: Vec<Polys<B>>,
    ) -> Result<Vec<Found<B::Elem>>, DecodeError> {
        let mut branches = Vec::new();
        for polys in starts {
            let mut branch = Branch::root(word)?;
            for poly in polys {
                let narrowed = branch.narrowed(word, &self.code.evaluate(&poly)?);
                branch.grow(poly, narrowed);
            }
            if branch.agreement() >= self.agreement {
                branches.push(branch);
            }
        }
        self.finish(word, branches, None)
    }

    /// Follows the branches, which have equally many layers, through the others. `whole` is the route
    /// for a whole layer, if one may be decoded.
    fn finish<'w>(
        &mut self,
        word: &'w Word<B::Elem>,
        mut branches: Vec<Branch<'w, B::Elem>>,
        whole: Option<Route>,
    ) -> Result<Vec<Found<B::Elem>>, DecodeError> {
        while branches.first().is_some_and(|branch| branch.polys.len() < self.code.depth()) {
            let mut whole_list: Option<Polys<B>> = None;
            for mut branch in std::mem::take(&mut branches) {
                let whole = whole.filter(|_| self.expects_own_errors(&branch));
                if (whole.is_none() || self.second_shares_errors(word, &branch)?)
                    && self.grow_by_division(word, &mut branch)?
                {
                    if branch.agreement() >= self.agreement {
                        branches.push(branch);
                    }
                    continue;
                }
                let polys = match (&whole_list, whole) {
                    (Some(polys), _) => polys.clone(),
                    (None, Some(route)) => {
                        whole_list.insert(self.whole_list(word, &branch, route)?).clone()
                    }
                    (None, None) => {
                        let layer = self.rest_of_layer(&branch)?;
                        self.one_layer(&layer, self.route_for(&layer)?, None)?
                    }
                };
                branches.extend(self.children(word, branch, polys)?);
                self.check_list_len(branches.len())?;
            }
        }
        Ok(branches.into_iter().map(|branch| branch.found(word)).collect())
    }

    /// Whether any errors of the next layer in the agreeing symbols are likely to be most of its errors.
    fn expects_own_errors(&self, branch: &Branch<'_, B::Elem>) -> bool {
        let Errors { own, shared } = branch.errors;
        if branch.polys.len() > 1 {
            return shared == 0 || shared < own;
        }
        let symbol_bits = (self.code.field().spec().size().bits() - 1)
            .saturating_mul(self.code.params().folding() as u64);
        symbol_bits > (own.max(1).ilog2() + RARE.ilog2()).into()
    }

    /// Whether the next layer is the second, and seems to be wrong only where the first is. Nothing
    /// else tells yet, and a division in vain costs about as much as decoding a layer.
    fn second_shares_errors(
        &mut self,
        word: &Word<B::Elem>,
        branch: &Branch<'_, B::Elem>,
    ) -> Result<bool, DecodeError> {
        if branch.polys.len() != 1 || branch.errors.own == 0 {
            return Ok(false);
        }
        let Some((_, tables)) = self.tables.filter(|_| word.erasure_count() == 0) else {
            return Ok(true);
        };
        let layer = self.whole_layer(word, branch)?;
        let received = self.received(&layer)?;
        Ok(!self.is_codeword(&layer, &received)
            && tables.may_be_wrong_only_at(self.code, received, &branch.dropped(word))?)
    }

    /// The branches that these polynomials start in the next layer.
    fn children<'w>(
        &self,
        word: &Word<B::Elem>,
        mut parent: Branch<'w, B::Elem>,
        polys: Polys<B>,
    ) -> Result<Vec<Branch<'w, B::Elem>>, DecodeError> {
        memory::for_vectors::<Entry<'w, B::Elem>>(polys.len(), parent.agreeing.len())?;
        let mut followers = Vec::new();
        for poly in polys {
            let narrowed = parent.narrowed(word, self.codeword(&poly)?.values());
            if narrowed.agreement() >= self.agreement {
                followers.push((poly, narrowed));
            }
        }
        let Some((poly, narrowed)) = followers.pop() else { return Ok(Vec::new()) };
        let message_len = self.code.depth() * self.code.params().message_len();
        memory::for_vectors::<B::Elem>(followers.len(), message_len)?;
        let mut children = Vec::new();
        for (poly, narrowed) in followers {
            children.push(Branch { polys: [&parent.polys[..], &[poly]].concat(), ..narrowed });
        }
        parent.grow(poly, narrowed);
        children.push(parent);
        Ok(children)
    }

    /// Takes the polynomial through the next layer's first `⌈k/m⌉` agreeing symbols, if no other can
    /// have the agreement. Returns whether it did.
    fn grow_by_division(
        &self,
        word: &Word<B::Elem>,
        branch: &mut Branch<'_, B::Elem>,
    ) -> Result<bool, DecodeError> {
        let (field, params) = (self.code.field(), self.code.params());
        let (folding, mut values) = (params.folding(), self.blank_layer()?);
        let mut chosen = vec![false; params.symbols()];
        for entry in branch.firsts().take(params.max_overlap() + 1) {
            chosen[entry.symbol] = true;
            values[entry.symbol * folding..][..folding]
                .copy_from_slice(&entry.values[branch.next_layer(folding)]);
        }
        let locator = match &mut branch.locator {
            Some((symbols, locator)) if *symbols == chosen => locator,
            stale => {
                let locator = self.code.locator(&chosen, folding);
                let quotient_len = params.length() + 1 - locator.len();
                &mut stale.insert((chosen, Divisor::new(field, locator, quotient_len)?)).1
            }
        };
        let mut reversed = self.code.interpolate(&values)?;
        reversed.reverse();
        let mut poly = locator.remainder(field, reversed)?;
        if trimmed(field, &poly).len() > params.message_len() {
            return Ok(false);
        }
        poly.truncate(params.message_len());
        poly.shrink_to_fit();
        let narrowed = branch.narrowed(word, &self.code.evaluate(&poly)?);
        if !self.excludes_others(branch.agreeing.len() - narrowed.agreeing.len()) {
            return Ok(false);
        }
        branch.grow(poly, narrowed);
        Ok(true)
    }

    /// [`one_layer`](Self::one_layer) on all symbols of the branch's next layer. It probably has as many
    /// errors as the last one, if the radius has room for them.
    fn whole_list(
        &mut self,
        word: &Word<B::Elem>,
        branch: &Branch<'_, B::Elem>,
        route: Route,
    ) -> Result<Polys<B>, DecodeError> {
        let layer = self.whole_layer(word, branch)?;
        let errors = branch.errors.own.min(branch.agreement() - self.agreement);
        self.one_layer(&layer, route, (errors > 0).then_some(errors))
    }

    /// The branch's next layer, of a word without alternatives.
    fn whole_layer(
        &self,
        word: &Word<B::Elem>,
        branch: &Branch<'_, B::Elem>,
    ) -> Result<Word<B::Elem>, DecodeError> {
        let (folding, mut values) = (self.code.params().folding(), self.blank_layer()?);
        for (place, symbol) in values.chunks_mut(folding).zip(word.values().chunks(word.folding()))
        {
            place.copy_from_slice(&symbol[branch.next_layer(folding)]);
        }
        let mut layer = Word::new(values, folding)?;
        for symbol in (0..word.symbol_count()).filter(|&symbol| word.erased()[symbol]) {
            layer.erase(symbol)?;
        }
        Ok(layer)
    }

    /// The word of the branch's next layer whose only candidates are the agreeing ones.
    fn rest_of_layer(&self, branch: &Branch<'_, B::Elem>) -> Result<Word<B::Elem>, DecodeError> {
        let params = self.code.params();
        let folding = params.folding();
        memory::for_vectors::<B::Elem>(branch.agreeing.len(), folding)?;
        let mut layer = Word::new(self.blank_layer()?, folding)?;
        for symbol in 0..params.symbols() {
            layer.erase(symbol)?;
        }
        for entry in &branch.agreeing {
            layer.add_candidate(entry.symbol, &entry.values[branch.next_layer(folding)])?;
        }
        Ok(layer)
    }

    /// Zeros for one layer, once the system has granted the memory to work on it.
    fn blank_layer(&self) -> Result<Vec<B::Elem>, DecodeError> {
        parallel::checkpoint();
        let (field, len) = (self.code.field(), self.code.params().length());
        memory::for_products(field, len)?;
        Ok(vec![field.zero(); len])
    }
}
