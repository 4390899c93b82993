//! The command line's outline. Each command declares its own arguments.

use clap::{Parser, Subcommand};

use crate::commands::{bench, compare, render, run, trace};
use crate::options::Options;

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
    /// Print an algorithm's steps as a table, with the pixel grid
    Trace(trace::Call),
    /// List the demos and the algorithms
    List,
}
