//! `cargo xtask package`: what a stranger does with the committed workspace.

use std::{fs, path::Path, process::Command};

use anyhow::{Context, Result, ensure};

use crate::process::{output, root};

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// What a user of the pruners alone must not have to build.
const NOT_FOR_PRUNERS: [&str; 8] =
    ["frs", "frs-decode", "frs-code", "frs-poly", "frs-text", "clap", "serde", "tempfile"];

/// Runs cargo in `folder`, with one build folder for all steps.
fn cargo(scratch: &Path, folder: &Path) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(folder).env("CARGO_TARGET_DIR", scratch.join("target"));
    command
}

pub(crate) fn check() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let scratch = scratch.path();
    let url = format!("file://{}", root().display());
    output(
        cargo(scratch, scratch)
            .args(["install", "--locked", "--git", &url, "frs-cli", "--root"])
            .arg(scratch),
    )?;
    print!("{}", output(Command::new(scratch.join("bin/frs")).arg("demo"))?);

    output(cargo(scratch, root()).args(["package", "--workspace", "--locked"]))?;
    let mut patches = String::new();
    for entry in fs::read_dir(root().join("crates"))? {
        let name = entry?.file_name().display().to_string();
        let archive = format!("target/package/{name}-{VERSION}.crate");
        output(Command::new("tar").current_dir(scratch).args(["-xzf", &archive]))?;
        patches += &format!("{name} = {{ path = \"../{name}-{VERSION}\" }}\n");
    }
    let packaged = |name: &str, file: &str| {
        fs::read_to_string(scratch.join(format!("{name}-{VERSION}/{file}")))
    };
    let project = |name: &str, dependencies: &[&str], main: &str| -> Result<String> {
        let folder = scratch.join(name);
        fs::create_dir_all(folder.join("src"))?;
        let dependencies: Vec<_> =
            dependencies.iter().map(|name| format!("{name} = \"={VERSION}\"\n")).collect();
        let package =
            format!("[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2024\"\n");
        fs::write(
            folder.join("Cargo.toml"),
            format!(
                "{package}[dependencies]\n{}[patch.crates-io]\n{patches}",
                dependencies.concat()
            ),
        )?;
        fs::write(folder.join("src/main.rs"), main)?;
        print!("{}", output(cargo(scratch, &folder).args(["run", "--quiet"]))?);
        output(cargo(scratch, &folder).args(["tree", "--quiet", "--prefix", "none"]))
    };

    let readme = packaged("frs", "README.md")?;
    let example = readme
        .split("```")
        .find_map(|block| block.strip_prefix("rust\n"))
        .context("the README has no example")?;
    project("decodes", &["frs"], example)?;
    let tree = project(
        "prunes",
        &["frs-subspace", "frs-prune-det"],
        &packaged("frs-prune-det", "examples/reed_muller.rs")?,
    )?;
    let crates: Vec<&str> = tree.lines().filter_map(|line| line.split(' ').next()).collect();
    ensure!(crates.contains(&"frs-prune-det"), "cannot read the dependency tree:\n{tree}");
    ensure!(
        !NOT_FOR_PRUNERS.iter().any(|name| crates.contains(name)),
        "the pruners pull in too much:\n{tree}"
    );
    println!("the command installs, and the packaged crates work on their own");
    Ok(())
}
