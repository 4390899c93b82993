//! The exact fill with no sorting, for polygons with many edges.
//!
//! In the [accumulation buffer](AccumulationBuffer), each crossing adds its direction to the pixels on its
//! right, and the sums are their winding numbers. The time is in step with the number of crossings.

use crate::raster::accumulation::{AccumulationBuffer, WHOLE};
use crate::raster::fill::Polygon;
use crate::raster::fill::crossing::Crossing;
use crate::raster::output::{BlocksAndRuns, Lists};
use crate::raster::{Pixel, Scissor};
use crate::simd::Level;

pub(crate) fn fill<'a>(
    level: Level,
    polygon: Polygon<'_>,
    scissor: &Scissor,
    buffer: &mut AccumulationBuffer,
    lists: &'a mut Lists,
) -> BlocksAndRuns<'a> {
    let mut accumulator = buffer.over(scissor.rect);
    for &edge in polygon.edges {
        let Some(mut crossing) = Crossing::first(edge, scissor.rect) else { continue };
        for y in crossing.rows.clone() {
            let x = crossing.x.clamp(scissor.rect.left.into(), scissor.rect.right.into());
            accumulator.add_from(Pixel::new(x as i32, y), crossing.winding * WHOLE);
            crossing.next_row();
        }
    }
    accumulator.sweep(level, polygon.rule, scissor.grid, lists)
}
