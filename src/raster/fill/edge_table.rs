//! The scan-line fill with an edge table.
//!
//! Sort the edges by their first row: that is the edge table. Going down the rows, keep a list of
//! the active edges, those that cross the current row, and sort it by where they cross. Between
//! two neighbouring crossings, all pixels are inside or none is. Level edges cross no row, and an
//! edge leaves before the row of its bottom end, so a vertex needs no special case.

use std::cmp::Reverse;

use super::{Crossing, Polygon, Scratch};
use crate::raster::{Event, Rect, Sink, Span};

pub(crate) fn draw(
    polygon: Polygon<'_>,
    window: Rect,
    scratch: &mut Scratch,
    sink: &mut impl Sink,
) {
    let Scratch { waiting, active, .. } = scratch;
    waiting.clear();
    waiting.extend(polygon.edges.iter().filter_map(|&edge| Crossing::first(edge, window)));
    waiting.sort_unstable_by_key(|edge| Reverse((edge.rows.start, edge.x)));
    sink.observe(|| Event::EdgeTable {
        edges: waiting.iter().rev().map(Crossing::describe).collect(),
    });

    active.clear();
    for y in window.rows() {
        active.retain(|edge| y < edge.rows.end);
        while let Some(edge) = waiting.pop_if(|edge| edge.rows.start == y) {
            active.push(edge);
        }
        active.sort_unstable_by_key(|edge| edge.x);
        sink.observe(|| Event::Row { y, active: active.iter().map(Crossing::describe).collect() });

        let mut winding = 0;
        for pair in active.windows(2) {
            winding += pair[0].winding;
            if polygon.rule.is_inside(winding) {
                sink.span(Span::between(y, pair[0].x, pair[1].x - 1, window));
            }
        }
        active.iter_mut().for_each(Crossing::next_row);
    }
}
