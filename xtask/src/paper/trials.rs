//! How often one trial finds a given codeword.

use anyhow::{Context, Result};
use frs::{
    field::Word32,
    prune_rand::{Krsw, RandPrune},
    subspace::{Arrangement, PruneError},
};
use rayon::prelude::*;

use super::lists::Star;
use crate::{
    hyperplanes::Hyperplanes,
    plot::{Axis, Line, Plot},
};

const AXES: [Axis; 2] = [Axis::Count("dimension r"), Axis::Log10("success of one trial")];

/// An arrangement with the points of its list.
struct Problem<'a> {
    field: &'a Word32,
    arrangement: &'a Arrangement<u32>,
    agreement: usize,
    points: &'a [Vec<u32>],
}

impl Problem<'_> {
    /// The rates of RandPrune and of KRSW, each on the point that it finds least often.
    fn rates(&self, order: usize, trials: u64) -> Result<[f64; 2]> {
        let Self { field, arrangement, agreement, points } = *self;
        let least =
            |trial: &(dyn Fn(u64) -> Result<Option<Vec<u32>>, PruneError> + Sync)| -> Result<f64> {
                let found: Vec<_> =
                    (0..trials).into_par_iter().map(trial).collect::<Result<_, _>>()?;
                let hits = points
                    .iter()
                    .map(|point| found.iter().flatten().filter(|&found| found == point).count());
                Ok(hits.min().unwrap_or(0) as f64 / trials as f64)
            };
        let rand = RandPrune::new(order)?;
        Ok([
            least(&|index| rand.trial(field, arrangement, agreement, index))?,
            least(&|index| Krsw::new().trial(field, arrangement, agreement, index))?,
        ])
    }
}

/// `rows` holds the dimension, the two rates and the gap ε.
fn lines(rows: &[(usize, [f64; 2], f64)]) -> Vec<Line> {
    let curve = |value: fn(f64, [f64; 2], f64) -> f64| {
        rows.iter().map(move |&(r, rates, gap)| (r as f64, value(r as f64, rates, gap)))
    };
    vec![
        Line::solid("RandPrune", curve(|_, rates, _| rates[0])),
        Line::solid("KRSW", curve(|_, rates, _| rates[1])),
        Line::dashed("RandPrune's 1/(s·r + 1)", curve(|r, _, _| 1.0 / ((r + 1.0) * r + 1.0))),
        Line::dashed("KRSW's ε^r", curve(|r, _, gap| gap.powf(r))),
    ]
}

pub(super) fn on_stars(quick: bool) -> Result<Plot> {
    let (dimensions, trials) = if quick { (1..=3, 1000) } else { (1..=8, 40_000) };
    let rows = dimensions.map(|dimension| {
        let Star { decoder, planted, agreement } = Star::new(512, dimension + 1)?;
        let (code, params) = (decoder.code(), decoder.code().params());
        let space = decoder.affine_space(&planted.word)?.context("the star's space is empty")?;
        let points =
            planted.messages.iter().map(|message| space.coordinates(code.field(), message));
        let points: Vec<_> =
            points.collect::<Option<_>>().context("a codeword is outside the space")?;
        let problem = Problem {
            field: code.field(),
            arrangement: &space.arrangement(code, &planted.word)?,
            agreement,
            points: &points,
        };
        let gap = (agreement - params.max_overlap()) as f64 / params.symbols() as f64;
        Ok((space.dimension(), problem.rates(dimension + 1, trials)?, gap))
    });
    let title = "Trials on full stars of a folded code (m = 512, s = r + 1)".into();
    Ok(Plot {
        file: "trials-star",
        title,
        axes: AXES,
        lines: lines(&rows.collect::<Result<Vec<_>>>()?),
    })
}

pub(super) fn on_hyperplanes(quick: bool) -> Result<Plot> {
    let (dimensions, trials) = if quick { (1..=3, 1000) } else { (1..=6, 100_000) };
    let rows = dimensions.map(|dimension| {
        let Hyperplanes { field, arrangement, agreement, points } =
            &Hyperplanes::new(512, dimension)?;
        let problem = Problem { field, arrangement, agreement: *agreement, points };
        Ok((dimension, problem.rates(dimension + 1, trials)?, 0.25))
    });
    let title =
        "Trials on hyperplanes (m = 1, ε = 1/4), where RandPrune's bound is not claimed".into();
    Ok(Plot {
        file: "trials-hyperplanes",
        title,
        axes: AXES,
        lines: lines(&rows.collect::<Result<Vec<_>>>()?),
    })
}
