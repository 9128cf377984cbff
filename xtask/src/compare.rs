//! `cargo xtask compare`.

use std::{
    io::{BufRead, BufReader},
    path::{Path, PathBuf},
    process::{Command, Stdio},
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::{Duration, Instant},
};

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use frs::{Channel, Code, Options, Radius, fields::BabyBear};
use serde_json::json;

use crate::{
    hyperplanes::BABY_BEAR,
    plot::{Axis, Line, Plot},
    process::{output, root},
    report::{Destination, Report, duration, median},
};

const LENGTH: usize = 1024;
const MESSAGE_LEN: usize = LENGTH / 4;
const FOLDING: usize = 32;
/// Wrong elements for Sage, from the unique radius to just below the Johnson radius.
const SAGE_ERRORS: [usize; 7] = [384, 416, 448, 464, 480, 496, 512];
const PACKAGES: [&str; 6] = ["modules", "flint", "ntl", "pari", "linbox", "symbolics"];
const WARM_UP_CAP: Duration = Duration::from_secs(300);
const WORDS: u64 = 101;

/// Time SageMath's Guruswami-Sudan decoder beside frs; installs it from PyPI into target/sage
#[derive(Debug, Args)]
pub(crate) struct Compare {
    /// Stop at the first radius that takes Sage longer than this
    #[arg(long, value_name = "SECONDS", default_value_t = 120)]
    time_cap: u64,
    /// The Python that makes the virtual environment
    #[arg(long, default_value = "python3")]
    python: PathBuf,
    #[command(flatten)]
    destination: Destination,
}

impl Compare {
    pub(crate) fn run(&self) -> Result<()> {
        let (python, version) = self.install()?;
        let code = Code::<BabyBear>::folded(LENGTH, FOLDING, MESSAGE_LEN)?;
        let mut sage = Vec::new();
        for errors in SAGE_ERRORS {
            eprintln!("Sage, {errors} errors");
            let Some(seconds) = self.time_sage(&python, code.gamma(), errors)? else { break };
            sage.push((100.0 * errors as f64 / LENGTH as f64, seconds));
        }
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
        let radii = code.params().unique_radius()..=code.params().furthest().max_errors;
        let ours = radii.map(|errors| {
            Ok((
                (100 * errors * FOLDING) as f64 / LENGTH as f64,
                pool.install(|| time_frs(&code, errors))?,
            ))
        });
        let lines = vec![
            Line::solid("Sage: wrong elements", sage),
            Line::solid("frs: wrong symbols of 32", ours.collect::<Result<Vec<_>>>()?),
        ];

        let mut report = Report::default();
        report.text(&format!(
            "passagemath {version}; BabyBear, n = {LENGTH}, rate 1/4, one thread, after a warm-up. Sage stops at the first radius \
             that takes more than {} s.\n\nThe error models differ: Sage counts wrong field elements, and frs counts wrong \
             symbols of {FOLDING} elements. Errors scattered over the elements spoil far more symbols.",
            self.time_cap
        ));
        for Line { name, points, .. } in &lines {
            report.table(
                name,
                "radius | time",
                points
                    .iter()
                    .map(|&(percent, seconds)| format!("{percent:.1}% | {}", duration(seconds))),
            );
        }
        let results = json!({"passagemath": version, "time_cap": self.time_cap, "percent_and_seconds": lines});
        let (title, axes) = (
            "Guruswami-Sudan in Sage, and frs (n = 1024, rate 1/4)".into(),
            [Axis::Linear("radius, %"), Axis::Log10("seconds")],
        );
        report.plot(Plot { file: "compare", title, axes, lines });
        report.write(&self.destination, "compare", results)
    }

    /// The environment's Python, and the version of Sage in it.
    fn install(&self) -> Result<(PathBuf, String)> {
        let environment = root().join("target/sage");
        let python = environment.join("bin/python");
        if !python.exists() {
            output(Command::new(&self.python).args(["-m", "venv"]).arg(&environment))?;
        }
        eprintln!("installing passagemath into {}", environment.display());
        let packages = PACKAGES.map(|name| format!("passagemath-{name}"));
        output(
            Command::new(&python)
                .args(["-m", "pip", "install", "--quiet", "--only-binary", ":all:"])
                .args(packages),
        )?;
        let version = output(Command::new(&python).args([
            "-c",
            "from importlib.metadata import version; print(version('passagemath-modules'))",
        ]))?;
        Ok((python, version.trim().into()))
    }

    /// `None` past the time cap.
    fn time_sage(&self, python: &Path, gamma: BabyBear, errors: usize) -> Result<Option<f64>> {
        let mut child = Command::new(python)
            .arg(root().join("xtask/guruswami_sudan.py"))
            .args([BABY_BEAR.to_string(), gamma.to_string()])
            .args([LENGTH, MESSAGE_LEN, errors].map(|number| number.to_string()))
            .stdout(Stdio::piped())
            .spawn()?;
        let (stdout, (sender, lines)) = (child.stdout.take().context("no pipe")?, mpsc::channel());
        thread::spawn(move || {
            BufReader::new(stdout)
                .lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        let answer = lines
            .recv_timeout(WARM_UP_CAP)
            .and_then(|_| lines.recv_timeout(Duration::from_secs(self.time_cap)));
        child.kill()?;
        child.wait()?;
        match answer {
            Ok(seconds) => Ok(Some(seconds.parse()?)),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => bail!("Sage failed at {errors} errors"),
        }
    }
}

/// The median time over many words, so that the first one's set-up does not count.
fn time_frs(code: &Code<BabyBear>, errors: usize) -> Result<f64> {
    let decoder = code.decoder(Options::new().radius(Radius::Errors(errors)))?;
    let times = (0..WORDS).map(|seed| {
        let message = code.random_message(seed);
        let word = Channel::new()
            .errors(errors)
            .seed(seed)
            .transmit(code.field(), &code.encode(&message)?)?;
        let start = Instant::now();
        let decoded = decoder.decode(&word)?;
        let seconds = start.elapsed().as_secs_f64();
        ensure!(decoded.messages().eq([&message]), "the list is not the message sent");
        Ok(seconds)
    });
    Ok(median(times.collect::<Result<Vec<_>>>()?))
}
