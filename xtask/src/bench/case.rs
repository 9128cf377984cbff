//! What is measured, and what comes out.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Field {
    BabyBear,
    KoalaBear,
    Goldilocks,
    Mersenne31,
    Bn254,
    KoalaBear6,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Job {
    /// Decode random errors at the full radius.
    Radius,
    /// Decode random errors in this many percent of the symbols, asking for the full radius.
    Percent(usize),
    /// The same as `Radius`, with half of the symbols erased.
    HalfErased,
    /// Decode the largest star with DetPrune.
    StarDet,
    /// Decode the largest star with RandPrune.
    StarRand,
    /// The time for each of many words, decoded in turn by one decoder.
    Reused,
    /// The same, as one batch.
    Batch,
    Encode,
    /// Prune hyperplanes in this dimension by dealing.
    Hyperplanes(usize),
}

/// A job on a code of rate 1/4.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Case {
    pub(crate) job: Job,
    pub(crate) field: Field,
    pub(crate) multiplicity: bool,
    pub(crate) log_length: u32,
    pub(crate) folding: usize,
    pub(crate) order: usize,
    pub(crate) threads: usize,
}

impl Case {
    /// The headline workload.
    pub(crate) const MAIN: Self = Self {
        job: Job::Radius,
        field: Field::BabyBear,
        multiplicity: false,
        log_length: 20,
        folding: 64,
        order: 8,
        threads: 1,
    };
    pub(crate) const SMALL: Self =
        Self { job: Job::Reused, log_length: 10, folding: 32, order: 5, ..Self::MAIN };

    pub(crate) fn length(self) -> usize {
        1 << self.log_length
    }

    pub(crate) fn job(self, job: Job) -> Self {
        Self { job, ..self }
    }

    pub(crate) fn over(self, field: Field) -> Self {
        Self { field, ..self }
    }

    pub(crate) fn at(self, log_length: u32) -> Self {
        Self { log_length, ..self }
    }
}

/// One run of a case. Times are in seconds.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Sample {
    /// With building the code and the decoder, unless the job reuses them.
    pub(crate) total: f64,
    pub(crate) interpolate: f64,
    pub(crate) solve: f64,
    pub(crate) prune: f64,
    /// The whole process's peak resident memory, where the system tells it.
    pub(crate) peak_mib: Option<f64>,
    pub(crate) list: usize,
    pub(crate) intersections: u64,
}
