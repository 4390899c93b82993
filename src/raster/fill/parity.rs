//! The parity fill.
//!
//! Draw the outline. Then scan each row of its box from the left, and switch between outside and
//! inside at each run of outline pixels. Pixels do not tell how many edges made them, and that is
//! the flaw: at a peak or a valley two edges make one run, and the fill leaks to the end of the box.

use fearless_simd::Fallback;

use super::{Polygon, Scratch, nearest_pixel};
use crate::raster::line::{self, Segment, Walker};
use crate::raster::{Grid, Rect, Sink, Span, SpanList};

/// The window must lie within the polygon's box.
pub(crate) fn draw(
    polygon: Polygon<'_>,
    window: Rect,
    scratch: &mut Scratch,
    sink: &mut impl Sink,
) {
    let segments = polygon
        .edges
        .iter()
        .map(|edge| Segment { from: nearest_pixel(edge.from), to: nearest_pixel(edge.to) });
    // What a pixel becomes depends on everything to its left, in the window or not.
    let left = segments.clone().fold(window.left, |left, segment| left.min(segment.from.x));
    let scanned = Rect { left, ..window };
    let mut outline = SpanList::new(Grid::of(scanned), &mut scratch.outline);
    for segment in segments {
        line::draw_by(Fallback::new(), Walker::RunSlice, segment, scanned, &mut outline);
    }

    for row in outline.sorted().chunk_by(|a, b| a.y == b.y) {
        let mut fill =
            |left: i32, right| sink.span(Span { y: row[0].y, left: left.max(window.left), right });
        let mut x = left - 1;
        let mut inside = false;
        for border in row {
            if border.left > x {
                if inside {
                    fill(x, border.left);
                }
                inside = !inside;
            }
            fill(x.max(border.left), border.right);
            x = x.max(border.right);
        }
        if inside {
            fill(x, window.right);
        }
    }
}
