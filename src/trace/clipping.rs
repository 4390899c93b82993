//! Traces of the clippers.

use super::{Event, Recorder, Step};
use crate::geometry::clip::{self, HalfPlane, Inequality, Interval, cohen_sutherland};
use crate::geometry::sides;
use crate::raster::Sink;
use crate::{Bounds, Error, Point};

/// Traces Cohen-Sutherland clipping. It draws no pixels.
///
/// # Errors
/// If there would be over [`MAX_STEPS`](super::MAX_STEPS) steps, or a coordinate is beyond
/// [`MAX_COORDINATE`](super::MAX_COORDINATE).
pub fn clip_line(ends: [Point; 2], window: Bounds) -> Result<Vec<Step>, Error> {
    let mut recorder = Recorder::around(&[ends[0], ends[1], window.min, window.max])?;
    cohen_sutherland::observed(ends, window, |ends, codes| {
        recorder.observe(|| Event::Outcodes { ends, codes })
    });
    recorder.finish()
}

/// Traces Sutherland-Hodgman clipping. It draws no pixels.
///
/// # Errors
/// If there would be over [`MAX_STEPS`](super::MAX_STEPS) steps, or a coordinate is beyond
/// [`MAX_COORDINATE`](super::MAX_COORDINATE).
/// Also if the window is not convex.
pub fn clip_polygon(vertices: &[Point], window: &[Point]) -> Result<Vec<Step>, Error> {
    let mut recorder = Recorder::around(&[vertices, window].concat())?;
    let mut vertices = vertices.to_vec();
    for (border, side) in HalfPlane::of_window(window)?.into_iter().zip(real_sides(window)) {
        border.cut(&mut vertices, &mut Vec::new());
        recorder.observe(|| Event::Side { side, vertices: vertices.clone() });
    }
    recorder.finish()
}

/// Traces Liang-Barsky clipping. It draws no pixels.
///
/// # Errors
/// If there would be over [`MAX_STEPS`](super::MAX_STEPS) steps, or a coordinate is beyond
/// [`MAX_COORDINATE`](super::MAX_COORDINATE).
pub fn liang_barsky(ends: [Point; 2], window: Bounds) -> Result<Vec<Step>, Error> {
    let mut recorder = Recorder::around(&[ends[0], ends[1], window.min, window.max])?;
    let [a, b, c, d] = window.corners();
    clip::liang_barsky::observed(
        ends,
        window,
        observer([[d, a], [b, c], [a, b], [c, d]], &mut recorder),
    );
    recorder.finish()
}

/// Traces Cyrus-Beck clipping, with normals of length 1. It draws no pixels.
///
/// # Errors
/// If there would be over [`MAX_STEPS`](super::MAX_STEPS) steps, or a coordinate is beyond
/// [`MAX_COORDINATE`](super::MAX_COORDINATE).
/// Also if the window is not convex.
pub fn cyrus_beck(ends: [Point; 2], window: &[Point]) -> Result<Vec<Step>, Error> {
    let mut recorder = Recorder::around(&[&ends, window].concat())?;
    let borders = HalfPlane::of_window(window)?;
    clip::cyrus_beck::observed(ends, &borders, observer(real_sides(window), &mut recorder));
    recorder.finish()
}

/// The sides are in the order in which the clipper takes them.
fn observer(
    sides: impl IntoIterator<Item = [Point; 2]>,
    sink: &mut impl Sink,
) -> impl FnMut(Inequality, Interval) {
    let mut sides = sides.into_iter();
    move |Inequality { p, q }, Interval { enter, leave }| {
        let side = sides.next().unwrap_or_default();
        sink.observe(|| Event::Parameters { side, p, q, enter, leave });
    }
}

/// The window's sides, without those of no length.
fn real_sides(window: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    sides(window).filter(|&[from, to]| (to - from).try_normalize().is_some())
}
