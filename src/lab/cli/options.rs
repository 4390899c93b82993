//! The options that all commands share, and the forms in which people type them.

use std::ops::RangeInclusive;

use anyhow::Result;
use clap::Args;
use rasterlab::{
    Algorithms, ClipAlgorithm, CoverageAlgorithm, CurveAlgorithm, EllipseAlgorithm, FillAlgorithm,
    Settings, SimdLevel, Size,
};

use crate::lab::family::{Family, Pair};
use crate::lab::units::grouped;

/// A mistake in the command line. The exit status for it is 2.
#[derive(Debug)]
pub struct UsageError(pub String);

impl std::fmt::Display for UsageError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for UsageError {}

pub fn usage_error<T>(message: impl Into<String>) -> Result<T> {
    Err(UsageError(message.into()).into())
}

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Shared options", about = None, long_about = None)]
pub struct Options {
    /// The line algorithm (`rasterlab list` names them all; `compare` takes two, as A,B)
    #[arg(long, global = true, value_name = "NAME", value_delimiter = ',', value_parser = |name: &str| Family::Line.index_of(name))]
    line: Vec<usize>,
    /// The circle algorithm
    #[arg(long, global = true, value_name = "NAME", value_delimiter = ',', value_parser = |name: &str| Family::Circle.index_of(name))]
    circle: Vec<usize>,
    /// The ellipse algorithm
    #[arg(long, global = true, value_name = "NAME", value_delimiter = ',')]
    ellipse: Vec<EllipseAlgorithm>,
    /// The polygon fill algorithm
    #[arg(long, global = true, value_name = "NAME", value_delimiter = ',')]
    fill: Vec<FillAlgorithm>,
    /// The clipping algorithm
    #[arg(long, global = true, value_name = "NAME", value_delimiter = ',')]
    clip: Vec<ClipAlgorithm>,
    /// The curve algorithm
    #[arg(long, global = true, value_name = "NAME", value_delimiter = ',')]
    curve: Vec<CurveAlgorithm>,
    /// How anti-aliased fills and wide strokes find a pixel's coverage
    #[arg(long, global = true, value_name = "NAME", value_delimiter = ',')]
    coverage: Vec<CoverageAlgorithm>,
    /// Turn anti-aliasing on for every shape, or off with --antialias=off
    #[arg(long, global = true, value_name = "on|off", num_args = 0..=1, require_equals = true,
        default_missing_value = "on", hide_possible_values = true, value_parser = clap::builder::BoolishValueParser::new())]
    antialias: Option<bool>,
    /// The most threads to use [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = whole_number(1..=256))]
    threads: Option<usize>,
    /// The widest vectors to use: auto, avx512, avx2, sse2, neon, simd128 or scalar [default: auto]
    #[arg(long, global = true, value_name = "LEVEL")]
    simd: Option<SimdLevel>,
    /// The size of a demo, a window or a lesson [default: 1280x720] or of an SVG drawing [default: its own]
    #[arg(long, global = true, value_name = "WxH", value_parser = size)]
    pub size: Option<Size>,
    /// The number of shapes in a demo
    #[arg(long, global = true, value_name = "N", value_parser = whole_number(0..=10_000_000))]
    pub count: Option<usize>,
    /// The seed of a demo's random choices [default: 1]
    #[arg(long, global = true, value_name = "N", value_parser = digits)]
    pub seed: Option<u64>,
    /// How large the text of the window or of a lesson's picture is, as far as it fits [default: 1]
    #[arg(long, global = true, value_name = "FACTOR", value_parser = ui_scale)]
    ui_scale: Option<f64>,
}

/// What `compare` sets against each other, and the settings that both sides have.
pub struct Contest {
    pub pair: Pair,
    pub shared: Settings,
}

impl Options {
    pub fn ui_scale(&self) -> f64 {
        self.ui_scale.unwrap_or(1.0)
    }

    /// The settings for a command that runs one algorithm of each family.
    pub fn settings(&self, defaults: Algorithms) -> Result<Settings> {
        match Family::ALL.into_iter().find(|&family| self.given(family) > 1) {
            Some(family) => {
                usage_error(format!("--{family} takes one algorithm here; `compare` takes two"))
            }
            None => Ok(self.nth_settings(0, defaults)),
        }
    }

    pub fn contest(&self) -> Result<Contest> {
        let sides = [0, 1].map(|side| self.nth_settings(side, Algorithms::default()));
        let paired: Vec<_> =
            Family::ALL.into_iter().filter(|&family| self.given(family) > 1).collect();
        match paired[..] {
            [] if Family::ALL.iter().all(|&family| self.given(family) == 0) => {
                Ok(Contest { shared: sides[0], pair: Pair::dda_and_bresenham() })
            }
            [family] if self.given(family) == 2 => {
                let pair = Pair::new(family, sides.map(|side| side.algorithms));
                Ok(Contest { shared: sides[0], pair })
            }
            _ => usage_error("give two algorithms of one family, such as --line dda,bresenham"),
        }
    }

    /// The algorithms that are named first, and those that are named second.
    pub fn each_choice(&self) -> impl Iterator<Item = Algorithms> {
        (0..self.line.len().max(self.circle.len()))
            .map(|n| self.nth_settings(n, Algorithms::default()).algorithms)
    }

    /// How many algorithms of a family are named.
    pub fn given(&self, family: Family) -> usize {
        match family {
            Family::Line => self.line.len(),
            Family::Circle => self.circle.len(),
            Family::Ellipse => self.ellipse.len(),
            Family::Fill => self.fill.len(),
            Family::Clip => self.clip.len(),
            Family::Curve => self.curve.len(),
            Family::Coverage => self.coverage.len(),
        }
    }

    fn nth_settings(&self, n: usize, defaults: Algorithms) -> Settings {
        fn nth<T: Copy>(given: &[T], n: usize, default: T) -> T {
            given.get(n).or(given.first()).copied().unwrap_or(default)
        }
        let mut settings = Settings::default();
        settings.algorithms = defaults;
        // These are places among a family's members, which may be the user's own.
        for (family, given) in [(Family::Line, &self.line), (Family::Circle, &self.circle)] {
            if let Some(&index) = given.get(n).or(given.first()) {
                family.select(index, &mut settings.algorithms);
            }
        }
        settings.algorithms.ellipse = nth(&self.ellipse, n, defaults.ellipse);
        settings.algorithms.fill = nth(&self.fill, n, defaults.fill);
        settings.algorithms.clip = nth(&self.clip, n, defaults.clip);
        settings.algorithms.curve = nth(&self.curve, n, defaults.curve);
        settings.algorithms.coverage = nth(&self.coverage, n, defaults.coverage);
        settings.threads = self.threads.unwrap_or(settings.threads);
        settings.simd = self.simd.unwrap_or_default();
        settings.antialias = self.antialias;
        settings
    }
}

/// Reads `10000`, `10_000` or `10,000`.
fn digits(text: &str) -> Result<u64, String> {
    let in_threes = text.trim().split(',').skip(1).all(|group| group.len() == 3);
    match text.trim().replace(['_', ','], "").parse::<u64>() {
        Ok(number) if in_threes => Ok(number),
        Err(error) if *error.kind() == std::num::IntErrorKind::PosOverflow => {
            Err("the number is too large".into())
        }
        _ => Err("expected a whole number, such as 10000 or 10_000".into()),
    }
}

pub fn whole_number(
    range: RangeInclusive<usize>,
) -> impl Fn(&str) -> Result<usize, String> + Clone {
    move |text| match usize::try_from(digits(text)?) {
        Ok(number) if range.contains(&number) => Ok(number),
        Ok(number) if number < *range.start() => {
            Err(format!("it must be at least {}", range.start()))
        }
        _ => Err(format!("it is over the limit of {}", grouped(*range.end()))),
    }
}

fn ui_scale(text: &str) -> Result<f64, &'static str> {
    let factor = match text.strip_suffix('%') {
        Some(percent) => percent.parse().map(|percent: f64| percent / 100.0),
        None => text.parse(),
    };
    factor
        .ok()
        .filter(|factor| (0.5..=4.0).contains(factor))
        .ok_or("expected a factor from 0.5 to 4, such as 1.25")
}

fn size(text: &str) -> Result<Size, String> {
    let (width, height) =
        text.split_once(['x', 'X', '×', '*']).ok_or("expected a size such as 1920x1080")?;
    let side = whole_number(1..=usize::MAX);
    Size::new(side(width)?, side(height)?).map_err(|error| error.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_and_numbers_are_read_as_people_type_them() {
        for text in ["1920x1080", "1920X1080", "1920×1080", "1_920 x 1080"] {
            assert_eq!(size(text), Ok(Size::new(1920, 1080).unwrap()), "{text}");
        }
        for text in ["10000", "10_000", "10,000", "+10000"] {
            assert_eq!(digits(text), Ok(10_000), "{text}");
        }
    }

    #[test]
    fn doubtful_forms_are_refused() {
        assert!(["1,5", "1.5", "-3", "", "ten"].iter().all(|text| digits(text).is_err()));
        assert!(["1920", "0x10", "x", "16385x1"].iter().all(|text| size(text).is_err()));
    }
}
