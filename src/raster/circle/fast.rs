//! Exact circles and discs from tables by radius.
//!
//! The pixels of a circle depend on nothing but its radius, so for the common radii they are
//! worked out once. Drawing is then only stores, in the order of the rows, with no decision to
//! mispredict. The window must lie within the bounds.

use std::sync::OnceLock;

use fearless_simd::{prelude::*, u32x8};

use super::Circle;
use crate::raster::ellipse::Run;
use crate::raster::{CenteredSpans, LANES, Pixel, Rect, Sink, Span, take_lanes};

/// Larger circles go to Bresenham's, the quickest of the exact walks.
pub(crate) const LARGEST_RADIUS: i32 = u8::MAX as i32;

static TABLES: [OnceLock<Table>; LARGEST_RADIUS as usize + 1] = [const { OnceLock::new() }; _];

/// One circle, measured from the top left corner of its box.
struct Table {
    /// The outline's pixels in reading order, each as `y << 16 | x`, and then a vector of padding.
    outline: Box<[u32]>,
    /// How far each row reaches from the centre.
    reaches: Box<[i32]>,
    /// For each row, and for the one past the last.
    above: Box<[PixelsAbove]>,
}

#[derive(Clone, Copy, Default)]
struct PixelsAbove {
    outline: u32,
    disc: u32,
}

impl Table {
    #[inline(always)]
    fn of(radius: i32) -> &'static Self {
        TABLES[radius as usize].get_or_init(|| Self::new(radius))
    }

    fn new(radius: i32) -> Self {
        let ellipse = Circle { center: Pixel::ZERO, radius }.as_ellipse();
        let mut outline = Vec::new();
        let mut reaches = Vec::new();
        let mut above = vec![PixelsAbove::default()];
        let mut disc = 0;
        for y in 0..=2 * radius {
            let Run { inner, outer } = ellipse.run(y.abs_diff(radius));
            let offsets = (-outer..=-inner).chain(inner.max(1)..=outer);
            outline.extend(offsets.map(|x| (y << 16 | (radius + x as i32)) as u32));
            reaches.push(outer as i32);
            disc += 2 * outer as u32 + 1;
            above.push(PixelsAbove { outline: outline.len() as u32, disc });
        }
        outline.extend([0; LANES]);
        Self { outline: outline.into(), reaches: reaches.into(), above: above.into() }
    }
}

#[inline(always)]
pub(crate) fn outline(simd: impl Simd, circle: Circle, window: Rect, sink: &mut impl Sink) {
    let table = Table::of(circle.radius);
    let corner = circle.center - circle.radius;
    let first = table.above[(window.top - corner.y) as usize].outline as usize;
    let end = table.above[(window.bottom - corner.y) as usize].outline as usize;

    if is_cut_at_a_side(circle, window) {
        for &entry in &table.outline[first..end] {
            let pixel = corner + Pixel::new(entry as i32 & 0xffff, entry as i32 >> 16);
            if window.columns().contains(&pixel.x) {
                sink.pixel(pixel);
            }
        }
        return;
    }

    let grid = sink.grid();
    let mut padded = &table.outline[first..];
    sink.scatter(
        end - first,
        #[inline(always)]
        || {
            let entries = u32x8::load_array(simd, take_lanes(&mut padded));
            let offsets = (entries >> 16) * grid.stride as u32 + (entries & 0xffff);
            (offsets + grid.address(corner) as u32).to_array()
        },
    );
}

#[inline(always)]
pub(crate) fn disc(circle: Circle, window: Rect, sink: &mut impl Sink) {
    let table = Table::of(circle.radius);
    let top = circle.center.y - circle.radius;
    let first = (window.top - top) as usize;
    let end = (window.bottom - top) as usize;
    let spans = CenteredSpans {
        top: Pixel::new(circle.center.x, window.top),
        reaches: &table.reaches[first..end],
        farthest: circle.radius,
        pixel_count: table.above[end].disc - table.above[first].disc,
    };
    if !is_cut_at_a_side(circle, window) {
        return sink.centered_spans(spans);
    }
    for Span { y, left, right } in spans.iter() {
        sink.span(Span { y, left: left.max(window.left), right: right.min(window.right) });
    }
}

#[inline(always)]
fn is_cut_at_a_side(circle: Circle, window: Rect) -> bool {
    window.right - window.left <= 2 * circle.radius
}
