//! DetPrune's work against the number of symbols.

use anyhow::Result;
use frs::prune_det::{Constants, DetPrune, Pairing};

use crate::{
    hyperplanes::Hyperplanes,
    plot::{Axis, Line, Plot},
};

pub(super) fn of_pairings(quick: bool) -> Result<Plot> {
    let expander = Pairing::Expander(Constants::Sharp);
    let runs = [
        ("dealing, r = 2", Pairing::Dealing, 2, 20),
        ("dealing, r = 3", Pairing::Dealing, 3, 16),
        ("expander, r = 2", expander, 2, 14),
        ("expander, r = 3", expander, 3, 8),
    ];
    let lines = runs.into_iter().map(|(name, pairing, dimension, longest)| {
        let pruner = DetPrune::new().with_pairing(pairing).with_work_limit(u64::MAX);
        let points = (6..=if quick { longest / 2 + 2 } else { longest }).step_by(2).map(|log| {
            let work = Hyperplanes::new(1 << log, dimension)?.prune(&pruner)?;
            let symbols = f64::from(1 << log);
            Ok((symbols, work.intersections as f64 / symbols))
        });
        Ok(Line::solid(name, points.collect::<Result<Vec<_>>>()?))
    });
    Ok(Plot {
        file: "pairings",
        title: "DetPrune's intersections per symbol on hyperplanes (ε = 1/4)".into(),
        axes: [Axis::Log2("symbols N"), Axis::Log10("intersections per symbol")],
        lines: lines.collect::<Result<_>>()?,
    })
}
