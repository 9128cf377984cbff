//! The subcommands: each one's flags and what it does.

mod completions;
mod corrupt;
mod decode;
mod demo;
mod encode;
mod listing;
mod plan;
mod pruner;

pub(crate) use completions::Completions;
pub(crate) use corrupt::Corrupt;
pub(crate) use decode::Decode;
pub(crate) use demo::Demo;
pub(crate) use encode::Encode;
pub(crate) use plan::Plan;

/// How a command ends when its input is good.
pub(crate) enum Outcome {
    Done,
    NothingFound,
}
