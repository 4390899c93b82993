//! `rasterlab run`, and `rasterlab` alone.

use std::path::PathBuf;

use anyhow::{Context, Result};

use super::MOST_FRAMES;
use super::compare::Comparison;
use crate::family::Pair;
use crate::options::{Options, classic_algorithms, whole_number};
use crate::output::say;
use crate::source::Source;
use crate::window::Window;

const FIRST_DEMO: &str = "storm";
/// What is measured when there is no display.
const MEASURED_DEMO: &str = "duel";

#[derive(clap::Args)]
pub struct Call {
    /// A demo's name, a scene file, an SVG file, or - for standard input
    #[arg(default_value = FIRST_DEMO)]
    scene: PathBuf,
    /// Close the window after this many frames
    #[arg(long, value_name = "N", value_parser = whole_number(1..=MOST_FRAMES))]
    frames: Option<usize>,
}

pub fn run(call: &Call, options: &Options) -> Result<()> {
    let settings = options.settings(classic_algorithms())?;
    let source = Source::open(&call.scene, options)?;
    let window = Window::open(&source).context(
        "cannot open a window; `rasterlab render` and `rasterlab bench` need no display",
    )?;
    window.show(source, settings, call.frames)
}

pub fn window_or_measure(options: &Options) -> Result<()> {
    let settings = options.settings(classic_algorithms())?;
    let source = Source::open(FIRST_DEMO.as_ref(), options)?;
    match Window::open(&source) {
        Ok(window) => window.show(source, settings, None),
        Err(error) => {
            say(format_args!(
                "No display ({error}), so here are DDA and Bresenham measured without one."
            ));
            say("`rasterlab render duel -o duel.png` makes the picture.\n");
            let mut duel = Source::open(MEASURED_DEMO.as_ref(), options)?;
            Comparison::hold(&mut duel, 0, None, settings, Pair::dda_and_bresenham())?.print()
        }
    }
}
