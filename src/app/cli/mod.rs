//! The command line, and all that reads or writes a file. Each command declares its own arguments.

pub mod commands;
pub mod files;
pub mod image;
mod machine;
pub mod options;
pub mod output;
mod slides;

use clap::{Parser, Subcommand};

use crate::cli::commands::{bench, compare, render, run, trace};
use crate::cli::options::Options;

/// A software rasterizer, and a lab for its algorithms.
///
/// With no command, it opens the window on the `storm` demo, or with no display measures the
/// `duel` demo. SCENE is a demo's name, a scene file,
/// an SVG file, or `-` for a scene file on standard input.
#[derive(Parser)]
#[command(version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Subcommand)]
pub enum Command {
    /// Open the window
    Run(run::Call),
    /// Write a picture or an animation, with no display
    Render(render::Call),
    /// Measure one scene, or every algorithm at several shape sizes
    Bench(bench::Call),
    /// Time two algorithms on one scene, and count the pixels that differ
    Compare(compare::Call),
    /// Print an algorithm's steps as a table, or make a picture or an animation of them
    Trace(trace::Call),
    /// List the demos, the lessons and the algorithms
    List,
}
