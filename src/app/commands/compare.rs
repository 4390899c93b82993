//! `rasterlab compare`.

use std::path::PathBuf;

use anyhow::Result;
use rasterlab::{Choice, Color, Framebuffer, Settings};
use serde_json::json;

use super::MOST_FRAMES;
use crate::difference;
use crate::family::Pair;
use crate::image::Destination;
use crate::measure::{Duel, Outcome};
use crate::options::{Options, whole_number};
use crate::output::{print, print_json};
use crate::source::Source;
use crate::units::{grouped, scaled};

#[derive(clap::Args)]
#[command(
    after_help = "Name the two algorithms as --line A,B (the default is dda,bresenham), or likewise with --circle, --fill, --clip or --curve."
)]
pub struct Call {
    /// A demo's name, a scene file, an SVG file, or - for standard input
    scene: PathBuf,
    /// Write the difference picture: A's pixels in orange, B's in blue
    #[arg(short, long, value_name = "FILE", value_parser = Destination::parser())]
    output: Option<Destination>,
    /// Which frame of a demo
    #[arg(long, value_name = "N", default_value = "0", value_parser = whole_number(0..=MOST_FRAMES))]
    frame: usize,
    /// How many times to time each algorithm
    #[arg(long, value_name = "N", default_value = "41", value_parser = whole_number(1..=MOST_FRAMES))]
    frames: usize,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(call: &Call, options: &Options) -> Result<()> {
    let (settings, pair) = options.comparison()?;
    let mut source = Source::open(&call.scene, options)?;
    let comparison = Comparison::hold(&mut source, call.frame, call.frames, settings, pair)?;
    if let Some(output) = &call.output {
        output.save(&comparison.picture)?;
    }
    if call.json { comparison.print_json() } else { comparison.print() }
}

pub struct Comparison {
    scene: String,
    primitives: usize,
    settings: Settings,
    pair: Pair,
    outcome: Outcome,
    own_pixels: [usize; 2],
    picture: Framebuffer<'static>,
}

impl Comparison {
    pub fn hold(
        source: &mut Source,
        frame: usize,
        rounds: usize,
        settings: Settings,
        pair: Pair,
    ) -> Result<Self> {
        let (name, size) = (source.name(), source.size());
        let (scene, mut duel, mut picture) =
            (source.frame(frame), Duel::new(size, rounds)?, Framebuffer::new(size)?);
        // One more than is kept: the first only warms up.
        for _ in 0..=rounds {
            duel.round(scene, pair.settings(settings));
        }
        let own_pixels = difference::paint(
            &duel.frames,
            scene.background().unwrap_or(Color::BLACK),
            &mut picture,
        );
        Ok(Self {
            scene: name,
            primitives: scene.len(),
            settings,
            pair,
            outcome: duel.outcome(),
            own_pixels,
            picture,
        })
    }

    pub fn print(&self) -> Result<()> {
        let (Self { scene, outcome, own_pixels, .. }, names) = (self, self.pair.names());
        let (primitives, size, threads) =
            (grouped(self.primitives), self.picture.size(), self.settings.threads);
        print(format_args!(
            "{scene}: {primitives} primitives at {size}, threads {threads}, SIMD {}\n",
            self.settings.simd.in_effect()
        ))?;
        print(format_args!(
            "{:14}{:>10}{:>15}{:>13}",
            self.pair.family(),
            "frame ms",
            "primitives/s",
            "own pixels"
        ))?;
        for side in 0..2 {
            let (rate, own) =
                (scaled(outcome.primitives_per_second[side]), grouped(own_pixels[side]));
            print(format_args!(
                "{:14}{:>10.3}{rate:>15}{own:>13}",
                names[side], outcome.frame_ms[side]
            ))?;
        }
        print(format_args!(
            "\n{}; {} pixels differ",
            outcome.verdict(names),
            grouped(own_pixels.iter().sum())
        ))
    }

    fn print_json(&self) -> Result<()> {
        let side = |side: usize| {
            json!({
                "algorithm": self.pair.names()[side],
                "frame_ms": self.outcome.frame_ms[side],
                "primitives_per_second": self.outcome.primitives_per_second[side],
                "own_pixels": self.own_pixels[side],
            })
        };
        print_json(&json!({
            "scene": self.scene,
            "family": self.pair.family().to_string(),
            "primitives": self.primitives,
            "threads": self.settings.threads,
            "simd": self.settings.simd.in_effect().name(),
            "a": side(0),
            "b": side(1),
            "speed_ratio": self.outcome.speed_ratio,
            "within_noise": self.outcome.within_noise,
            "differing_pixels": self.own_pixels.iter().sum::<usize>(),
        }))
    }
}
