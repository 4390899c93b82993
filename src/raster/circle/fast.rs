//! Exact circles and discs from tables by radius.
//!
//! The pixels of a circle depend on nothing but its radius, so for the common radii they are
//! worked out once. Drawing is then only stores, in the order of the rows, with no decision to
//! mispredict. Larger circles go row by row as ellipses.

use std::ops::Range;
use std::sync::LazyLock;

use super::Circle;
use crate::raster::ellipse::{self, Ellipse};
use crate::raster::{Address, BLOCK, Pixel, Rect, Sink, Span};

const TABLED_RADII: usize = 256;
/// Up to this radius, a row without its last column fits one mask.
const STAMPED_RADIUS: i32 = BLOCK as i32 / 2;

static TABLES: LazyLock<Vec<Table>> =
    LazyLock::new(|| (0..TABLED_RADII as i32).map(Table::new).collect());

/// One circle. Rows are counted from its top.
struct Table {
    half_widths: Vec<u8>,
    /// The outline's pixels right of the centre column, from the top down.
    right_half: Vec<Offset>,
    /// Where each row starts in `right_half`, and where the last ends.
    row_starts: Vec<u16>,
    /// Each row as bits, for small circles.
    outline_bits: Vec<u32>,
    disc_bits: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Offset {
    x: i16,
    y: i16,
}

impl Table {
    fn new(radius: i32) -> Self {
        let shape = Ellipse { center: Pixel::ZERO, radii: Pixel::splat(radius) };
        let runs: Vec<_> = (-radius..=radius).map(|y| shape.run(y.unsigned_abs())).collect();
        let (mut right_half, mut row_starts) = (Vec::new(), vec![0]);
        for (y, run) in (-radius..).zip(&runs) {
            right_half.extend(
                (run.inner.max(1)..=run.outer).map(|x| Offset { x: x as i16, y: y as i16 }),
            );
            row_starts.push(right_half.len() as u16);
        }
        let small = runs.iter().filter(|_| radius <= STAMPED_RADIUS);
        let bits = |inner: i64, outer: i64| {
            (inner..=outer).fold(0, |bits, x| {
                bits | 1 << (i64::from(radius) - x) | 1 << (i64::from(radius) + x)
            })
        };
        Self {
            half_widths: runs.iter().map(|run| run.outer as u8).collect(),
            right_half,
            row_starts,
            outline_bits: small.clone().map(|run| bits(run.inner, run.outer)).collect(),
            disc_bits: small.map(|run| bits(0, run.outer)).collect(),
        }
    }
}

#[inline(always)]
pub(super) fn outline(circle: Circle, window: Rect, sink: &mut impl Sink) {
    let Some(table) = TABLES.get(circle.radius as usize) else {
        return ellipse::outline(as_ellipse(circle), window, sink);
    };
    let (center, rows) = (circle.center, visible_rows(circle, window));
    if circle.radius <= STAMPED_RADIUS {
        return stamp(circle, &table.outline_bits[rows], window, sink);
    }
    for pole in [center - Pixel::Y * circle.radius, center + Pixel::Y * circle.radius] {
        if window.contains(pole) {
            sink.pixel(pole);
        }
    }
    let offsets =
        &table.right_half[table.row_starts[rows.start].into()..table.row_starts[rows.end].into()];
    let grid = sink.grid();
    let middle = grid.address(center);
    let is_whole =
        window.left <= center.x - circle.radius && center.x + circle.radius < window.right;
    for &Offset { x, y } in offsets {
        let row = middle + Address::from(y) * grid.stride;
        for x in [-x, x] {
            if is_whole || window.columns().contains(&(center.x + i32::from(x))) {
                sink.plot(row + Address::from(x));
            }
        }
    }
}

#[inline(always)]
pub(super) fn disc(circle: Circle, window: Rect, sink: &mut impl Sink) {
    let Some(table) = TABLES.get(circle.radius as usize) else {
        return ellipse::fill(as_ellipse(circle), window, sink);
    };
    let (x, rows) = (circle.center.x, visible_rows(circle, window));
    if circle.radius <= STAMPED_RADIUS {
        return stamp(circle, &table.disc_bits[rows], window, sink);
    }
    for (y, &half) in window.rows().zip(&table.half_widths[rows]) {
        let half = i32::from(half);
        sink.span(Span {
            y,
            left: window.left.max(x - half),
            right: window.right.min(x + half + 1),
        });
    }
}

#[inline(always)]
fn stamp(circle: Circle, rows: &[u32], window: Rect, sink: &mut impl Sink) {
    let hidden_on_the_left = window.left - (circle.center.x - circle.radius);
    let visible = (1u32 << (window.right - window.left)) - 1;
    for (y, row) in window.rows().zip(rows) {
        let bits = row >> hidden_on_the_left & visible;
        sink.mask(Pixel::new(window.left, y), bits as u16);
        if bits >> BLOCK != 0 {
            sink.pixel(Pixel::new(window.left + BLOCK as i32, y));
        }
    }
}

/// The window must lie within the circle's bounds.
#[inline(always)]
fn visible_rows(circle: Circle, window: Rect) -> Range<usize> {
    let top = circle.center.y - circle.radius;
    (window.top - top) as usize..(window.bottom - top) as usize
}

#[inline(always)]
fn as_ellipse(circle: Circle) -> Ellipse {
    Ellipse { center: circle.center, radii: Pixel::splat(circle.radius) }
}
