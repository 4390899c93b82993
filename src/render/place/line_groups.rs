//! Placing many lines in a row.
//!
//! From a line's numbers to its bin is one long chain of steps, each waiting for the one before.
//! With a group of lines all rounded first and then all filed, many chains are under way at once.

use fearless_simd::{f64x4, prelude::*, u32x4, u64x4};

use super::Pen;
use crate::geometry::{Point, Transform};
use crate::raster::line::{NearLine, Segment};
use crate::raster::{Pixel, ROUNDER};
use crate::render::bins::{Bins, ColoredLine};
use crate::scene::{Entry, ShapeKind, ShapeList};

const GROUP: usize = 32;

/// Places the entries after a near line while they are lines of its style, wholly inside the clip.
/// Gives their number, which is 0 if the list does not seem to go on with many.
#[inline(always)]
pub(super) fn place<S: Simd>(
    simd: S,
    list: &ShapeList,
    line: &Entry,
    following: &[Entry],
    pen: &Pen<'_>,
    bins: &mut Bins,
) -> usize {
    let Some(group) = following.first_chunk::<GROUP>() else { return 0 };
    // With one branch, so that a mixed list loses next to nothing.
    let is_line = |index: usize| matches!(group[index].kind, ShapeKind::Line(_));
    if !(is_line(0) & is_line(1) & is_line(2) & is_line(3) & is_line(4) & is_line(5)) {
        return 0;
    }

    let squares = pen.clip.centers().grown(0.5);
    let mut rounded = [[0; 4]; GROUP];
    let mut count = 0;
    for entry in group.iter().take_while(|entry| entry.shares_style_with(line)) {
        let ShapeKind::Line(ends) = entry.kind else { break };
        let ends = transformed(simd, ends, list.transform(entry));
        let is_inside =
            ends.simd_ge(twice(simd, squares.min)) & ends.simd_lt(twice(simd, squares.max));
        if !is_inside.all_true() {
            break;
        }
        rounded[count] = round(ends).to_array();
        count += 1;
    }

    for (entry, &[x0, y0, x1, y1]) in group.iter().zip(&rounded[..count]) {
        let from = Pixel::new(x0 as i32, y0 as i32);
        let to = Pixel::new(x1 as i32, y1 as i32);
        let line = NearLine::new(Segment { from, to }, NearLine::ALL_STEPS);
        let line = ColoredLine { line, color: entry.color() };
        bins.file_line(line, from.y.min(to.y), from.y.max(to.y));
    }
    count
}

/// [`Transform::apply`] for both ends at once. The lanes are x, y, x and y.
#[inline(always)]
fn transformed<S: Simd>(simd: S, [from, to]: [Point; 2], transform: &Transform) -> f64x4<S> {
    let matrix = transform.matrix();
    let xs = f64x4::load_array(simd, [from.x, from.x, to.x, to.x]);
    let ys = f64x4::load_array(simd, [from.y, from.y, to.y, to.y]);
    let offsets =
        twice(simd, matrix.x_axis.truncate()) * xs + twice(simd, matrix.y_axis.truncate()) * ys;
    offsets + twice(simd, matrix.z_axis.truncate())
}

#[inline(always)]
fn twice<S: Simd>(simd: S, point: Point) -> f64x4<S> {
    f64x4::load_array(simd, [point.x, point.y, point.x, point.y])
}

/// `floor(value + 1/2)` is `(floor(2 * value) + 1) / 2`, and no step of that has a rounding error.
#[inline(always)]
fn round<S: Simd>(values: f64x4<S>) -> u32x4<S> {
    let (from, to) = ((values + values).floor() + (ROUNDER + 1.0)).bitcast::<u64x4<S>>().split();
    from.narrow(to) >> 1
}
