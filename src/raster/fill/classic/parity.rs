//! The parity fill.
//!
//! Draw the outline. Then scan each row of its box from the left, and switch between outside and
//! inside at each run of outline pixels. Pixels do not tell how many edges made them, and that is
//! the flaw: at a peak or a valley two edges make one run, and the fill leaks to the end of the box.

use crate::raster::fill::Polygon;
use crate::raster::line::{self, Segment, Walker};
use crate::raster::subpixel::nearest_pixel;
use crate::raster::{Address, Grid, Rect, Sink, Span};

/// The scissor must lie within the polygon's box. `outline` is working memory.
pub(crate) fn draw(
    polygon: Polygon<'_>,
    scissor: Rect,
    outline: &mut Vec<Span>,
    sink: &mut impl Sink,
) {
    let segments = polygon
        .edges
        .iter()
        .map(|edge| Segment { from: nearest_pixel(edge.from), to: nearest_pixel(edge.to) });
    // What a pixel becomes depends on everything to its left, in the scissor or not.
    let left = segments.clone().fold(scissor.left, |left, segment| left.min(segment.from.x));
    let scanned = Rect { left, ..scissor };
    outline.clear();
    for segment in segments {
        line::draw_by(
            Walker::RunSlice,
            segment,
            scanned,
            &mut SpanSink { grid: Grid::of(scanned), spans: outline },
        );
    }

    outline.sort_unstable();
    for row in outline.chunk_by(|a, b| a.y == b.y) {
        let mut fill =
            |left: i32, right| sink.span(Span { y: row[0].y, left: left.max(scissor.left), right });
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
            fill(x, scissor.right);
        }
    }
}

/// Collects the outline as spans.
struct SpanSink<'a> {
    grid: Grid,
    spans: &'a mut Vec<Span>,
}

impl Sink for SpanSink<'_> {
    fn grid(&self) -> Grid {
        self.grid
    }

    fn plot(&mut self, at: Address) {
        self.span(Span::of(self.grid.pixel(at)));
    }

    fn span(&mut self, span: Span) {
        self.spans.push(span);
    }
}
