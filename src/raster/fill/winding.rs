//! The exact fill with no sorting, for polygons with many edges.
//!
//! Each crossing adds its direction to one cell, and a running sum along the row gives every
//! pixel's winding number. The time is in step with the number of crossings.

use fearless_simd::Simd;

use super::cells::Unit;
use super::{Crossing, Polygon, Scratch};
use crate::raster::{Rect, Sink};

#[inline(always)]
pub(crate) fn draw(
    simd: impl Simd,
    polygon: Polygon<'_>,
    window: Rect,
    scratch: &mut Scratch,
    sink: &mut impl Sink,
) {
    let mut cells = scratch.cells.over(window);
    for &edge in polygon.edges {
        let Some(mut crossing) = Crossing::first(edge, window) else { continue };
        for y in crossing.rows.clone() {
            let x = crossing.x.clamp(window.left.into(), window.right.into());
            cells.add(cells.row(y) + x as isize, [crossing.winding, 0]);
            crossing.next_row();
        }
    }
    cells.sweep(simd, Unit::Winding, polygon.rule, sink);
}
