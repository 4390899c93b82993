//! The exact fill of a triangle, eight rows at a time.
//!
//! Each row crosses two edges, so there is nothing to sort. One is always the long edge, from the
//! top vertex to the bottom one. The other is the upper edge down to the middle vertex, and from
//! there the lower edge.

use std::hint::select_unpredictable;

use fearless_simd::{i32x4, prelude::*};

use super::slopes::{self, Slopes, floats, rows_from};
use crate::geometry::{Point, within};
use crate::raster::output::{ListMemory, Run};
use crate::raster::subpixel::{Subpixel, first_pixel_from, pixels_between, snap};
use crate::raster::{Pixel, Rect, Scissor};
use crate::simd::{LANES, Level, lane_numbers, with_simd};

#[derive(Clone, Copy)]
pub(crate) struct Triangle {
    pub vertices: [Subpixel; 3],
}

impl Triangle {
    /// Rounds the vertices. `None` if one is too far from the origin for this rasterizer.
    #[inline(always)]
    pub(crate) fn round([a, b, c]: [Point; 3]) -> Option<Self> {
        let reach = f64::from(slopes::REACH);
        (within(a, reach) & within(b, reach) & within(c, reach))
            .then_some(Self { vertices: [snap(a), snap(b), snap(c)] })
    }

    #[inline(always)]
    pub(crate) fn bounds(self) -> Rect {
        let [a, b, c] = self.vertices;
        pixels_between(a.min(b).min(c), a.max(b).max(c))
    }

    /// Finds the run on each of the scissor's rows that the triangle crosses.
    #[inline(always)]
    pub(crate) fn runs<'a>(
        &self,
        level: Level,
        scissor: &Scissor,
        memory: &'a mut ListMemory<Run>,
    ) -> &'a [Run] {
        with_simd!(level, |simd| self.runs_with(simd, scissor, memory))
    }

    #[inline(always)]
    fn runs_with<'a, S: Simd>(
        self,
        simd: S,
        scissor: &Scissor,
        memory: &'a mut ListMemory<Run>,
    ) -> &'a [Run] {
        let Scissor { rect, grid } = *scissor;
        let mut runs = memory.start(rect.row_count() + LANES);
        let [top, middle, bottom] = self.downward();
        let start_x = i32x4::load_array(simd, [top.x, top.x, middle.x, top.x]);
        let start_y = i32x4::load_array(simd, [top.y, top.y, middle.y, top.y]);
        let end_x = i32x4::load_array(simd, [bottom.x, middle.x, bottom.x, bottom.x]);
        let end_y = i32x4::load_array(simd, [bottom.y, middle.y, bottom.y, bottom.y]);
        let edges = Slopes::new(
            [floats(start_x), floats(start_y)],
            [floats(end_x - start_x), floats(end_y - start_y)],
        );
        let [long, upper, lower] = [edges.get(0), edges.get(1), edges.get(2)];
        let middle_row = first_pixel_from(middle.y);
        let end_row = first_pixel_from(bottom.y).min(rect.bottom);

        let mut y = first_pixel_from(top.y).max(rect.top);
        let mut row_addresses =
            lane_numbers(simd).cast_unsigned() * grid.stride32() + grid.address32(Pixel::new(0, y));
        while y < end_row {
            let rows = rows_from(simd, y);
            let is_upper = lane_numbers(simd).simd_lt(middle_row - y);
            let one = long.crossings(rows);
            let other = is_upper.select(upper.crossings(rows), lower.crossings(rows));
            let left = one.min(other).max(rect.left).min(rect.right);
            let right = one.max(other).min(rect.right).max(left);
            let fields = [row_addresses + left.cast_unsigned(), (right - left).cast_unsigned()];
            runs.push_lanes((end_row - y).min(LANES as i32) as u32, fields, |address, length| {
                Run { address, length }
            });
            row_addresses += grid.stride32().wrapping_mul(LANES as u32);
            y += LANES as i32;
        }
        runs.finish()
    }

    /// The vertices from the top down.
    #[inline(always)]
    fn downward(self) -> [Subpixel; 3] {
        let in_order = |p: Subpixel, q: Subpixel| {
            [select_unpredictable(p.y <= q.y, p, q), select_unpredictable(p.y <= q.y, q, p)]
        };
        let [a, b, c] = self.vertices;
        let [a, b] = in_order(a, b);
        let [b, bottom] = in_order(b, c);
        let [top, middle] = in_order(a, b);
        [top, middle, bottom]
    }
}
