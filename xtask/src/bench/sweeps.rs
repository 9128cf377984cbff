//! One parameter at a time.

use super::{
    case::{Case, Field, Job, Sample},
    results::Results,
};
use crate::{
    plot::{Axis, Line, Plot},
    report::{Report, cores, duration, rounded},
};

pub(super) struct Sweep {
    file: &'static str,
    title: &'static str,
    axis: Axis,
    /// The parameter that varies.
    position: fn(Case) -> f64,
    lines: Vec<(String, Vec<Case>)>,
}

fn line<T>(
    name: &str,
    values: impl IntoIterator<Item = T>,
    case: impl Fn(T) -> Case,
) -> (String, Vec<Case>) {
    (name.into(), values.into_iter().map(case).collect())
}

pub(super) fn all() -> Vec<Sweep> {
    use Field::*;
    let main = Case::MAIN;
    let lengths = |name: &str, case: Case, longest: u32| {
        line(name, (12..=longest).step_by(2), |log| case.at(log))
    };
    let fields =
        [(BabyBear, 22), (Goldilocks, 20), (Mersenne31, 20), (KoalaBear6, 18), (Bn254, 18)];
    let threads = || (0..).map(|log| 1 << log).take_while(|&threads| threads <= cores().max(2));
    let hyperplanes = |r: usize, longest: u32| {
        line(&format!("r = {r}"), (10..=longest).step_by(2), |log| {
            main.job(Job::Hyperplanes(r)).at(log)
        })
    };
    let length: fn(Case) -> f64 = |case| case.length() as f64;
    vec![
        Sweep {
            file: "length",
            title: "Decoding 64% errors at rate 1/4 on one thread (m = 64, s = 8)",
            axis: Axis::Log2("field elements n"),
            position: length,
            lines: fields
                .map(|(field, longest)| lengths(&format!("{field:?}"), main.over(field), longest))
                .into(),
        },
        Sweep {
            file: "order",
            title: "Decoding at the full radius of each order (BabyBear, n = 2^18, m = 256)",
            axis: Axis::Count("order s"),
            position: |case| case.order as f64,
            lines: [("folded", false), ("multiplicity", true)]
                .map(|(name, multiplicity)| {
                    line(name, [1, 2, 4, 8, 16, 24], |order| Case {
                        order,
                        multiplicity,
                        folding: 256,
                        ..main.at(18)
                    })
                })
                .into(),
        },
        Sweep {
            file: "errors",
            title: "The errors that are there (BabyBear, n = 2^20, radius 64%)",
            axis: Axis::Linear("wrong symbols, %"),
            position: |case| {
                if let Job::Percent(percent) = case.job { percent as f64 } else { f64::NAN }
            },
            lines: vec![line("random errors", [0, 1, 5, 10, 15, 30, 45, 63], |percent| {
                main.job(Job::Percent(percent))
            })],
        },
        Sweep {
            file: "threads",
            title: "Threads",
            axis: Axis::Count("threads"),
            position: |case| case.threads as f64,
            lines: [
                ("BabyBear, n = 2^20", main),
                ("Goldilocks, n = 2^20", main.over(Goldilocks)),
                ("a word in a batch, n = 1024", Case::SMALL.job(Job::Batch)),
            ]
            .map(|(name, case)| line(name, threads(), |threads| Case { threads, ..case }))
            .into(),
        },
        Sweep {
            file: "dealing",
            title: "Dealing on hyperplanes at ε = 1/4",
            axis: Axis::Log2("symbols N"),
            position: length,
            lines: vec![hyperplanes(2, 20), hyperplanes(3, 16)],
        },
    ]
}

impl Sweep {
    pub(super) fn cases(&self) -> impl Iterator<Item = Case> {
        self.lines.iter().flat_map(|(_, cases)| cases.iter().copied())
    }

    pub(super) fn report(&self, results: &Results, report: &mut Report) {
        let position = |case| (self.position)(results.scaled(case));
        let row = |name: &str, case: Case| {
            let Sample { total, interpolate, solve, prune, peak_mib, intersections, .. } =
                results.get(case);
            let times = [total, interpolate, solve, prune].map(duration).join(" | ");
            format!(
                "{name} | {} | {times} | {} | {intersections}",
                position(case),
                peak_mib.map_or(String::new(), rounded)
            )
        };
        let header = format!(
            "case | {} | time | interpolate | solve | prune | peak MiB | intersections",
            self.axis.name()
        );
        report.table(
            self.title,
            &header,
            self.lines.iter().flat_map(|(name, cases)| cases.iter().map(|&case| row(name, case))),
        );
        let lines = self.lines.iter().map(|(name, cases)| {
            Line::solid(name, cases.iter().map(|&case| (position(case), results.get(case).total)))
        });
        report.plot(Plot {
            file: self.file,
            title: self.title.into(),
            axes: [self.axis, Axis::Log10("seconds")],
            lines: lines.collect(),
        });
    }
}
