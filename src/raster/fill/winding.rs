//! The exact fill with no sorting, for polygons with many edges.
//!
//! Each crossing adds its direction to the [cells](super::cells) on its right, and the sums are the
//! pixels' winding numbers. The time is in step with the number of crossings.

use fearless_simd::Simd;

use super::sweep::Unit;
use super::{Crossing, Polygon, Scratch};
use crate::raster::{Pixel, Rect, VectorSink};

#[inline(always)]
pub(crate) fn draw<S: Simd>(
    simd: S,
    polygon: Polygon<'_>,
    window: Rect,
    scratch: &mut Scratch,
    sink: &mut impl VectorSink<S>,
) {
    let mut sheet = scratch.cells.over(simd, window);
    for &edge in polygon.edges {
        let Some(mut crossing) = Crossing::first(edge, window) else { continue };
        for y in crossing.rows.clone() {
            let x = crossing.x.clamp(window.left.into(), window.right.into());
            sheet.add_from(Pixel::new(x as i32, y), crossing.winding);
            crossing.next_row();
        }
    }
    sheet.sweep(Unit::Winding, polygon.rule, sink);
}
