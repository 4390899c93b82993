//! Exact circles and discs from tables by radius.
//!
//! The pixels of a circle depend on nothing but its radius, so for the common radii they are
//! worked out once. Drawing is then only stores, in the order of the rows, with no decision to
//! mispredict. The window must lie within the bounds.

use std::sync::LazyLock;

use super::Circle;
use crate::raster::{Address, Pixel, Rect, Sink, Span};

/// Larger circles go to Bresenham's, the quickest of the exact walks.
pub(crate) const LARGEST_RADIUS: i32 = u8::MAX as i32;

static QUADRANTS: LazyLock<Vec<Quadrant>> =
    LazyLock::new(|| (0..=u8::MAX).map(Quadrant::new).collect());

/// A quarter of one circle, in bytes, so that the tables of many radii stay in the cache together.
struct Quadrant {
    half_widths: Vec<u8>,
    /// The outline's pixels off the vertical axis, as (x, y), row by row from the centre's.
    outline: Vec<[u8; 2]>,
    /// Where each row starts in `outline`, and where the last ends.
    row_starts: Vec<u16>,
}

impl Quadrant {
    fn new(radius: u8) -> Self {
        let shape = Circle { center: Pixel::ZERO, radius: radius.into() }.as_ellipse();
        let mut table = Self { half_widths: Vec::new(), outline: Vec::new(), row_starts: vec![0] };
        for y in 0..=radius {
            let run = shape.run(y.into());
            table.outline.extend((run.inner.max(1)..=run.outer).map(|x| [x as u8, y]));
            table.row_starts.push(table.outline.len() as u16);
            table.half_widths.push(run.outer as u8);
        }
        table
    }
}

#[inline(always)]
pub(crate) fn outline(circle: Circle, window: Rect, sink: &mut impl Sink) {
    let table = &QUADRANTS[circle.radius as usize];
    let (Circle { center, radius }, grid) = (circle, sink.grid());
    let (top, end) = (window.top - center.y, window.bottom - center.y);
    // The centre's own row goes with the lower half.
    for (sign, rows) in [(1, top.max(0)..end), (-1, (1 - end).max(1)..1 - top)] {
        if rows.is_empty() {
            continue;
        }
        let start_of = |row: i32| usize::from(table.row_starts[row as usize]);
        let (offsets, middle, stride) = (
            table.outline[start_of(rows.start)..start_of(rows.end)].iter(),
            grid.address(center),
            grid.stride * sign as Address,
        );
        let address = move |x: Address, y: u8| middle + Address::from(y) * stride + x;
        if window.right - window.left > 2 * radius {
            sink.plot_all(
                offsets
                    .flat_map(move |&[x, y]| [address(-Address::from(x), y), address(x.into(), y)]),
            );
        } else {
            for side in [-1, 1] {
                let is_visible = move |&&[x, _]: &&[u8; 2]| {
                    window.columns().contains(&(center.x + side * i32::from(x)))
                };
                sink.plot_all(
                    offsets
                        .clone()
                        .filter(is_visible)
                        .map(move |&[x, y]| address((side * i32::from(x)) as Address, y)),
                );
            }
        }
        let pole = center + Pixel::Y * sign * radius;
        if window.contains(pole) {
            sink.pixel(pole);
        }
    }
}

#[inline(always)]
pub(crate) fn disc(circle: Circle, window: Rect, sink: &mut impl Sink) {
    let table = &QUADRANTS[circle.radius as usize];
    let (center, half_widths) = (circle.center, &table.half_widths[..]);
    sink.spans(window.rows().map(move |y| {
        let half = i32::from(half_widths[y.abs_diff(center.y) as usize]);
        Span {
            y,
            left: window.left.max(center.x - half),
            right: window.right.min(center.x + half + 1),
        }
    }));
}
