//! The exact fill of a convex polygon, and its rim. Boxes and images are drawn so.
//!
//! Each row has one span, from the leftmost crossing to the rightmost, so nothing is sorted.

use super::{Crossing, Edge, Scratch};
use crate::raster::{Rect, Sink, Span, SpanList};

pub(crate) fn fill(edges: &[Edge], window: Rect, scratch: &mut Scratch, sink: &mut SpanList<'_>) {
    for &span in rows(edges, window, &mut scratch.outline) {
        sink.span(span);
    }
}

/// The filled pixels that have an empty one beside, above or below them.
pub(crate) fn rim(edges: &[Edge], window: Rect, scratch: &mut Scratch, sink: &mut SpanList<'_>) {
    for &[above, row, below] in rows(edges, window.grown(1), &mut scratch.outline).array_windows() {
        let left = row.left.max(window.left);
        let right = row.right.min(window.right);
        let inner_left = (row.left + 1).max(above.left).max(below.left);
        let inner_right = (row.right - 1).min(above.right).min(below.right);
        if inner_left < inner_right {
            sink.span(Span { left, right: inner_left, ..row });
            sink.span(Span { left: inner_right, right, ..row });
        } else {
            sink.span(Span { left, right, ..row });
        }
    }
}

/// A span for each row of the window. It may be empty.
fn rows<'a>(edges: &[Edge], window: Rect, rows: &'a mut Vec<Span>) -> &'a [Span] {
    rows.clear();
    rows.extend(window.rows().map(|y| Span { y, left: window.right, right: window.left }));
    for &edge in edges {
        let Some(mut crossing) = Crossing::first(edge, window) else { continue };
        let first = (crossing.rows.start - window.top) as usize;
        for row in &mut rows[first..][..crossing.rows.len()] {
            let x = crossing.x.max(window.left.into()).min(window.right.into()) as i32;
            row.left = row.left.min(x);
            row.right = row.right.max(x);
            crossing.next_row();
        }
    }
    rows
}
