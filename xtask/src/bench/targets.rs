//! The figures that the project aims at.

use serde::Serialize;

use super::{
    case::{Case, Field, Job},
    results::Results,
};
use crate::report::{Report, duration, rounded};

#[derive(Clone, Copy)]
enum Figure {
    Units(Case),
    Milliseconds(Case),
    Mebibytes(Case),
    TimeRatio(Case, Case),
    MemoryRatio(Case, Case),
    /// The share of the time that pruning takes.
    PruneShare(Case),
    /// The growth of the intersections per symbol.
    WorkRatio(Case, Case),
}

pub(super) struct Target {
    name: &'static str,
    figure: Figure,
    limit: f64,
}

#[derive(Serialize)]
pub(super) struct Verdict {
    name: &'static str,
    value: f64,
    limit: f64,
    unit: &'static str,
    /// `None` in quick mode, or where the system does not tell the memory.
    met: Option<bool>,
}

pub(super) fn all() -> Vec<Target> {
    use Figure::*;
    let main = Case::MAIN;
    let growing = Case { log_length: 18, folding: 32, order: 4, ..main };
    let growth = |case: Case| TimeRatio(case, case.at(14));
    let multiplicity = Case { multiplicity: true, ..growing };
    let [plane, space] = [2, 3].map(|dimension| main.job(Job::Hyperplanes(dimension)));
    let targets = [
        ("BabyBear", Units(main), 60.0),
        ("BabyBear, memory", Mebibytes(main), 400.0),
        ("KoalaBear", Units(main.over(Field::KoalaBear)), 60.0),
        ("Goldilocks", Units(main.over(Field::Goldilocks)), 200.0),
        ("Mersenne31", Units(main.over(Field::Mersenne31)), 240.0),
        ("10% of the symbols wrong", Units(main.job(Job::Percent(10))), 15.0),
        ("clean word", Units(main.job(Job::Percent(0))), 2.0),
        ("encoding", Units(main.job(Job::Encode)), 0.5),
        ("two threads against one", TimeRatio(Case { threads: 2, ..main }, main), 0.62),
        ("n = 2^20 against 2^16", TimeRatio(main, main.at(16)), 30.0),
        ("n = 2^23 against 2^20", TimeRatio(main.at(23), main), 11.0),
        ("n = 2^23 against 2^20, memory", MemoryRatio(main.at(23), main), 9.0),
        ("n = 1024, m = 32, s = 5, decoder reused", Milliseconds(Case::SMALL), 1.0),
        ("pruning's share on a star, det", PruneShare(main.job(Job::StarDet)), 0.2),
        ("pruning's share on a star, rand", PruneShare(main.job(Job::StarRand)), 0.2),
        ("growth, multiplicity code", growth(multiplicity), 32.0),
        ("growth, half the symbols erased", growth(growing.job(Job::HalfErased)), 32.0),
        ("growth, Mersenne31", growth(growing.over(Field::Mersenne31)), 32.0),
        ("growth, BN254", growth(growing.over(Field::Bn254)), 32.0),
        ("growth, KoalaBear of degree 6", growth(growing.over(Field::KoalaBear6)), 32.0),
        ("multiplicity against folded, n = 2^18", TimeRatio(multiplicity, growing), 3.0),
        (
            "multiplicity against folded, n = 2^14",
            TimeRatio(multiplicity.at(14), growing.at(14)),
            3.0,
        ),
        (
            "hyperplanes, r = 2, N = 2^20 against 2^10, work per symbol",
            WorkRatio(plane, plane.at(10)),
            1.25,
        ),
        (
            "hyperplanes, r = 3, N = 2^16 against 2^10, work per symbol",
            WorkRatio(space.at(16), space.at(10)),
            1.25,
        ),
        (
            "hyperplanes, r = 2, N = 2^20 against 2^16, memory",
            MemoryRatio(plane, plane.at(16)),
            16.0,
        ),
        (
            "hyperplanes, r = 3, N = 2^16 against 2^12, memory",
            MemoryRatio(space.at(16), space.at(12)),
            16.0,
        ),
    ];
    targets.into_iter().map(|(name, figure, limit)| Target { name, figure, limit }).collect()
}

impl Target {
    pub(super) fn cases(&self) -> [Case; 2] {
        use Figure::*;
        match self.figure {
            Units(case) | Milliseconds(case) | Mebibytes(case) | PruneShare(case) => [case, case],
            TimeRatio(case, base) | MemoryRatio(case, base) | WorkRatio(case, base) => [case, base],
        }
    }

    fn verdict(&self, results: &Results) -> Verdict {
        let time = |case| results.get(case).total;
        let memory = |case| results.get(case).peak_mib.unwrap_or(f64::NAN);
        let work =
            |case| results.get(case).intersections as f64 / results.scaled(case).length() as f64;
        let (value, unit) = match self.figure {
            Figure::Units(case) => (time(case) / results.unit(), " U"),
            Figure::Milliseconds(case) => (1e3 * time(case), " ms"),
            Figure::Mebibytes(case) => (memory(case), " MiB"),
            Figure::TimeRatio(case, base) => (time(case) / time(base), "×"),
            Figure::MemoryRatio(case, base) => (memory(case) / memory(base), "×"),
            Figure::PruneShare(case) => (results.get(case).prune / time(case), ""),
            Figure::WorkRatio(case, base) => (work(case) / work(base), "×"),
        };
        let met = (!results.quick && value.is_finite()).then_some(value <= self.limit);
        Verdict { name: self.name, value, limit: self.limit, unit, met }
    }
}

pub(super) fn report(targets: &[Target], results: &Results, report: &mut Report) -> Vec<Verdict> {
    let verdicts: Vec<_> = targets.iter().map(|target| target.verdict(results)).collect();
    let rows =
        verdicts.iter().zip(targets).map(|(Verdict { name, value, limit, unit, met }, target)| {
            let met = met.map_or("", |met| if met { "yes" } else { "**no**" });
            let time = duration(results.get(target.cases()[0]).total);
            format!("{name} | {time} | {}{unit} | {limit}{unit} | {met}", rounded(*value))
        });
    report.table("Targets", "case | time | figure | at most | met", rows);
    report.text("Growth is from n = 2^14 to 2^18 at m = 32 and s = 4.");
    verdicts
}
