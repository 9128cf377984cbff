//! Gathering samples.

use std::{hint::black_box, process::Command, time::Instant};

use anyhow::Result;
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use frs::{Code, fields::BabyBear};
use serde::Serialize;

use super::case::{Case, Sample};
use crate::{
    process,
    report::{duration, median},
};

const UNIT_LENGTH: usize = 1 << 20;

#[derive(Serialize)]
pub(super) struct Results {
    pub(super) quick: bool,
    /// The seconds of one ark-poly FFT of 2^20 BabyBear points, taken before each run.
    units: Vec<f64>,
    cases: Vec<Measured>,
}

#[derive(Serialize)]
struct Measured {
    case: Case,
    samples: Vec<Sample>,
}

impl Results {
    /// Runs all cases in turn, `runs` times over, so that a slow spell of the machine spreads evenly.
    pub(super) fn gather(
        cases: impl Iterator<Item = Case>,
        runs: u16,
        quick: bool,
    ) -> Result<Self> {
        let mut results = Self { quick, units: Vec::new(), cases: Vec::new() };
        for case in cases {
            if results.samples(case).is_none() {
                results.cases.push(Measured { case: results.scaled(case), samples: Vec::new() });
            }
        }
        let mut points = Code::<BabyBear>::folded(UNIT_LENGTH, 1, UNIT_LENGTH)?.random_message(1);
        let domain =
            Radix2EvaluationDomain::<BabyBear>::new(UNIT_LENGTH).expect("BabyBear has these roots");
        let total = usize::from(runs) * results.cases.len();
        for (done, index) in (1..=total).zip((0..results.cases.len()).cycle()) {
            let start = Instant::now();
            domain.fft_in_place(black_box(&mut points));
            results.units.push(start.elapsed().as_secs_f64());

            let Measured { case, samples } = &mut results.cases[index];
            let Case { job, field, log_length, order, threads, .. } = *case;
            eprint!(
                "[{done}/{total}] {job:?}, {field:?}, n = 2^{log_length}, s = {order}, {threads} thread(s): "
            );
            let output = process::output(
                Command::new(std::env::current_exe()?)
                    .args(["measure", &serde_json::to_string(case)?]),
            )?;
            let sample: Sample = serde_json::from_str(&output)?;
            eprintln!("{}", duration(sample.total));
            samples.push(sample);
        }
        Ok(results)
    }

    /// The case that is run in place of this one.
    pub(super) fn scaled(&self, case: Case) -> Case {
        if self.quick { case.at(case.log_length.saturating_sub(4).max(10)) } else { case }
    }

    fn samples(&self, case: Case) -> Option<&[Sample]> {
        Some(&self.cases.iter().find(|measured| measured.case == self.scaled(case))?.samples)
    }

    /// U, in seconds.
    pub(super) fn unit(&self) -> f64 {
        median(self.units.iter().copied())
    }

    /// The run of median time of a case that was gathered.
    pub(super) fn get(&self, case: Case) -> Sample {
        let mut samples = self.samples(case).expect("every case is gathered first").to_vec();
        samples.sort_by(|a, b| a.total.total_cmp(&b.total));
        samples[samples.len() / 2]
    }
}
