//! How many errors each decoder order corrects.

use crate::{CodeError, Params};

/// The largest decoder order s.
pub const MAX_ORDER: usize = 256;
/// [`Radius::Default`] looks at orders up to this; cost grows with about the square of the order.
const DEFAULT_MAX_ORDER: usize = 16;
/// [`Radius::Default`] gives up one error in this many symbols if that lowers the order.
const DEFAULT_SLACK: usize = 128;

/// How far to decode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Radius {
    /// A large radius at a sensible cost: that of the least order which comes within `N/128` errors
    /// of the best order up to 16.
    #[default]
    Default,
    /// The full radius of this order.
    Order(usize),
    /// Exactly this many errors, with the least order that reaches them.
    Errors(usize),
}

/// A decoder order and the radius that it is used for. A list has at most `order` entries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reach {
    /// The order s.
    pub order: usize,
    /// The most wrong symbols that a listed codeword has.
    pub max_errors: usize,
}

impl Params {
    fn max_order(self) -> usize {
        self.folding().min(MAX_ORDER)
    }

    /// `t = ⌊(N·w + s(k − 1)) / ((s + 1)·w)⌋ + 1`, for the window `w = m − s + 1`.
    fn agreement(self, order: usize) -> usize {
        let [n, k, s, w] = [self.symbols(), self.message_len(), order, self.folding() + 1 - order]
            .map(|x| x as u64);
        ((n * w + s * (k - 1)) / ((s + 1) * w) + 1) as usize
    }

    /// The radius of the decoder of this order. It is not monotone in the order.
    ///
    /// # Errors
    /// [`CodeError::Order`], or [`CodeError::UselessOrder`] if not even a codeword decodes.
    pub fn max_errors(self, order: usize) -> Result<usize, CodeError> {
        if !(1..=self.max_order()).contains(&order) {
            return Err(CodeError::Order { order, max_order: self.max_order() });
        }
        let (symbols, agreement) = (self.symbols(), self.agreement(order));
        symbols.checked_sub(agreement).ok_or_else(|| {
            let Reach { order: best_order, max_errors: reach } = self.furthest();
            CodeError::UselessOrder { order, agreement, symbols, best_order, reach }
        })
    }

    /// Each order that decodes anything, with its radius. Order 1 always does.
    pub fn reaches(self) -> impl Iterator<Item = Reach> {
        (1..=self.max_order()).filter_map(move |order| {
            Some(Reach { order, max_errors: self.symbols().checked_sub(self.agreement(order))? })
        })
    }

    /// The largest radius of any order, with the least order that has it.
    pub fn furthest(self) -> Reach {
        self.furthest_up_to(MAX_ORDER)
    }

    fn furthest_up_to(self, max_order: usize) -> Reach {
        let reaches = self.reaches().take_while(|reach| reach.order <= max_order);
        reaches.fold(Reach { order: 1, max_errors: 0 }, |best, next| {
            if next.max_errors > best.max_errors { next } else { best }
        })
    }

    pub(crate) fn least_reaching(self, errors: usize) -> Option<Reach> {
        self.reaches().find(|reach| reach.max_errors >= errors)
    }

    /// The order and the error count that a request comes to.
    ///
    /// # Errors
    /// Those of [`max_errors`](Self::max_errors), or [`CodeError::OutOfReach`].
    pub fn resolve(self, radius: Radius) -> Result<Reach, CodeError> {
        match radius {
            Radius::Order(order) => Ok(Reach { order, max_errors: self.max_errors(order)? }),
            Radius::Errors(errors) => match self.least_reaching(errors) {
                Some(reach) => Ok(Reach { max_errors: errors, ..reach }),
                None => {
                    let Reach { order, max_errors: reach } = self.furthest();
                    Err(CodeError::OutOfReach {
                        errors,
                        reach,
                        order,
                        folding: self.folding_to_reach(errors),
                    })
                }
            },
            Radius::Default => {
                let best = self.furthest_up_to(DEFAULT_MAX_ORDER);
                let enough = best.max_errors.saturating_sub(self.symbols() / DEFAULT_SLACK);
                Ok(self.least_reaching(enough).unwrap_or(best))
            }
        }
    }

    /// The least of 2m, 4m, … that reaches `errors` with as many symbols and the same rate.
    fn folding_to_reach(self, errors: usize) -> Option<usize> {
        let doubled = |params: &Self| {
            Self::new(2 * params.length(), 2 * params.folding(), 2 * params.message_len()).ok()
        };
        let mut wider = std::iter::successors(Some(self), doubled);
        wider.find(|params| params.least_reaching(errors).is_some()).map(Self::folding)
    }
}
