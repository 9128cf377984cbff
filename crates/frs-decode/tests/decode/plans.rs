//! Planned codes keep their promise.

use frs_code::{Channel, Family, Fraction, Params, Planner, Radius};

use crate::{BABY_BEAR, code, decoder, messages, sent};

const GOALS: [(&str, &str); 7] = [
    ("1/4", "30%"),
    ("1/4", "1/2"),
    ("1/4", "60%"),
    ("1/4", "2/3"),
    ("1/2", "35%"),
    ("1/8", "3/4"),
    ("4/5", "12%"),
];

fn assert_decodes(params: Params, order: usize, errors: usize) {
    let code =
        code(Family::Folded, BABY_BEAR, [params.length(), params.folding(), params.message_len()]);
    let (message, word) = sent(&code, Channel::new().errors(errors), 1);
    let decoded = decoder(&code, Radius::Order(order)).decode(&word).unwrap();
    assert_eq!(messages(&decoded), [message], "{params:?}");
}

fn goals() -> impl Iterator<Item = (Fraction, Fraction)> {
    GOALS.iter().map(|(rate, radius)| (rate.parse().unwrap(), radius.parse().unwrap()))
}

#[test]
fn a_plan_for_a_length_decodes_its_radius_and_no_smaller_folding_does() {
    for ((rate, radius), length) in goals().flat_map(|goal| [(goal, 5040), (goal, 8192)]) {
        let plan = Planner::new(rate).length(length).for_radius(radius).unwrap();
        let params = plan.params.unwrap();
        let promised = |params: Params| {
            (params.symbols() * radius.numerator() as usize).div_ceil(radius.denominator() as usize)
        };
        assert_decodes(params, plan.order, promised(params));
        for smaller in
            (1..plan.folding).filter_map(|m| Params::new(length, m, params.message_len()).ok())
        {
            assert!(smaller.furthest().max_errors < promised(smaller), "{smaller:?}");
        }
    }
}

#[test]
fn a_plan_for_any_length_decodes_its_radius_and_no_smaller_folding_does() {
    for (rate, radius) in goals() {
        let plan = Planner::new(rate).for_radius(radius).unwrap();
        let params =
            |symbols: usize, m: usize| Params::new(symbols * m, m, rate.of(symbols * m)).unwrap();
        for symbols in [13, 60, 101] {
            assert_decodes(params(symbols, plan.folding), plan.order, radius.of(symbols));
        }
        let long = 1_200_000;
        assert!((1..plan.folding).all(|m| params(long, m).furthest().max_errors < radius.of(long)));
    }
}
