//! Exact circles and discs from tables by radius.
//!
//! The pixels of a circle depend on nothing but its radius, so for the common radii they are
//! worked out once. Drawing is then only stores, in the order of the rows, with no decision to
//! mispredict. The window must lie within the bounds.

use std::sync::OnceLock;

use super::Circle;
use crate::raster::ellipse::Run;
use crate::raster::{CenteredSpans, LANES, Pattern, Pixel, Rect, Sink, Span};

/// Larger circles go to Bresenham's, the quickest of the exact walks.
pub(crate) const LARGEST_RADIUS: i32 = u8::MAX as i32;

static TABLES: [OnceLock<Table>; LARGEST_RADIUS as usize + 1] = [const { OnceLock::new() }; _];

/// One circle, measured from the top left corner of its box.
struct Table {
    /// The outline's pixels in reading order, each as x and y.
    outline: Box<[[u16; 2]]>,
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
            outline.extend(offsets.map(|x| [(radius + x as i32) as u16, y as u16]));
            reaches.push(outer as i32);
            disc += 2 * outer as u32 + 1;
            above.push(PixelsAbove { outline: outline.len() as u32, disc });
        }
        Self { outline: outline.into(), reaches: reaches.into(), above: above.into() }
    }
}

/// The tables' outlines as offsets between addresses, so that a pixel costs a load and a store.
/// Those depend on the stride, so each thread keeps its own.
#[derive(Default)]
pub(crate) struct Offsets {
    by_radius: Vec<OffsetsAtStride>,
}

#[derive(Default)]
struct OffsetsAtStride {
    stride: isize,
    padded: Vec<u32>,
}

impl Offsets {
    #[inline(always)]
    fn of(&mut self, radius: i32, stride: isize) -> &[u32] {
        if self.by_radius.get(radius as usize).is_none_or(|known| known.stride != stride) {
            self.work_out(radius, stride);
        }
        &self.by_radius[radius as usize].padded
    }

    #[cold]
    fn work_out(&mut self, radius: i32, stride: isize) {
        self.by_radius.resize_with(TABLES.len(), Default::default);
        let offset = |&[x, y]: &[u16; 2]| (y as isize * stride + x as isize) as u32;
        let offsets = &mut self.by_radius[radius as usize];
        offsets.stride = stride;
        offsets.padded.clear();
        offsets.padded.extend(Table::of(radius).outline.iter().map(offset));
        offsets.padded.extend([0; LANES]);
    }
}

#[inline(always)]
pub(crate) fn outline(circle: Circle, window: Rect, offsets: &mut Offsets, sink: &mut impl Sink) {
    let table = Table::of(circle.radius);
    let corner = circle.center - circle.radius;
    let first = table.above[(window.top - corner.y) as usize].outline as usize;
    let end = table.above[(window.bottom - corner.y) as usize].outline as usize;

    if is_cut_at_a_side(circle, window) {
        for &[x, y] in &table.outline[first..end] {
            let pixel = corner + Pixel::new(x.into(), y.into());
            if window.columns().contains(&pixel.x) {
                sink.pixel(pixel);
            }
        }
        return;
    }

    let grid = sink.grid();
    let padded_offsets = &offsets.of(circle.radius, grid.stride)[first..];
    sink.pattern(Pattern { origin: grid.address(corner), padded_offsets, count: end - first });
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
