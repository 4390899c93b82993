//! One failure in ASCII: what was plotted, beside what is right.

use std::collections::HashSet;

use rasterlab::Pixel;

use super::{Input, Outcome, PATIENCE, Trial};

/// A picture shows at most this many columns and rows, around the first mistake.
const SIDE: i32 = 17;

pub(super) fn of<I: Input>(name: &str, trial: &Trial<I>) -> String {
    match &trial.outcome {
        Outcome::Stopped(cause) => format!("  It was stopped: {cause}."),
        Outcome::Hung => format!(
            "  It had not returned after {} seconds, so nothing more was tried.",
            PATIENCE.as_secs()
        ),
        _ => side_by_side(name, trial),
    }
}

fn side_by_side<I: Input>(name: &str, trial: &Trial<I>) -> String {
    let exact = trial.input.exact();
    let [min, max] = shown_corners(&exact, trial);
    let own = |pixel| match (trial.extra.contains(&pixel), trial.missing.contains(&pixel)) {
        (true, _) => 'X',
        (_, true) => 'o',
        _ if exact.contains(&pixel) => '#',
        _ => '.',
    };
    let right = |pixel| if exact.contains(&pixel) { '#' } else { '.' };
    let row = |y: i32, mark: &dyn Fn(Pixel) -> char| {
        (min.x..=max.x).flat_map(|x| [mark(Pixel::new(x, y)), ' ']).collect::<String>()
    };
    let width = (2 * (max.x - min.x + 1) as usize).max(name.len() + 1) + 4;

    let mut lines = vec![format!("  {:6}{name:width$}exact", "y")];
    lines.extend(
        (min.y..=max.y)
            .map(|y| format!("  {y:<6}{:width$}{}", row(y, &own), row(y, &right).trim_end())),
    );
    lines.push(format!(
        "\n  x runs from {} to {}. # is right, X should not be there, and o is missing.",
        min.x, max.x
    ));
    let is_shown = |pixel: &&Pixel| pixel.cmpge(min).all() && pixel.cmple(max).all();
    if let Some(Pixel { x, y }) = trial
        .plotted
        .iter()
        .filter(|pixel| trial.extra.contains(pixel))
        .find(|pixel| !is_shown(pixel))
    {
        lines.push(format!(
            "  More wrong pixels lie outside this picture, the first at ({x}, {y})."
        ));
    }
    lines.join("\n")
}

/// The exact shape with the wrong pixels that are near it, or as much of that as fits.
fn shown_corners<I>(exact: &HashSet<Pixel>, trial: &Trial<I>) -> [Pixel; 2] {
    let corners = |pixels: &[Pixel]| {
        [Pixel::min, Pixel::max].map(|pick| pixels.iter().copied().reduce(pick).unwrap_or_default())
    };
    let mut pixels: Vec<_> = exact.iter().copied().collect();
    let [min, max] = corners(&pixels);
    pixels.extend(
        trial.extra.iter().filter(|pixel| pixel.cmpge(min - 4).all() && pixel.cmple(max + 4).all()),
    );
    let [min, max] = corners(&pixels);
    let first_mistake =
        trial.missing.iter().min_by_key(|pixel| pixel.to_array()).copied().unwrap_or(min);
    let first = (first_mistake - SIDE / 2).min(max - (SIDE - 1)).max(min);
    [first, max.min(first + (SIDE - 1))]
}
