//! The anti-aliased ellipse at any angle, or the ring between two, by its true area in each pixel.
//!
//! Take the part of the ellipse that lies both left of a pixel's corner and above it. Add and subtract the areas of
//! these parts for the pixel's four corners, and its own area is left.
//!
//! Such an area has a closed form. Let u and v be the corner's x and y as shares of the ellipse's reach, and rho
//! its shear as a share of its reach in x. If the corner is inside, a step in both u and v adds a rectangle, so the
//! area is `x * y` and two terms that each depend on only u or only v. If it is outside, each of the two lines
//! through it cuts off a cap that lies either wholly in the part or wholly out of it.

use std::f32::consts::FRAC_PI_4;

use fearless_simd::{f32x8, i32x8, prelude::*};
use glam::Vec2;

use super::disc::unit_cap;
use crate::geometry::conic::{Conic, Ring};
use crate::geometry::within;
use crate::raster::output::{Block, ListMemory};
use crate::raster::{Pixel, Rect, Scissor, round_point};
use crate::simd::{LANES, Level, lane_numbers, load, store, with_blend_simd};

/// Up to this many pixels, `f32` gives a pixel's area to about 1/500.
const LARGEST_REACH: f64 = 32.0;
/// The lines between the pixels of the largest ring, and a vector to spare.
const MOST_LINES: usize = 2 * LARGEST_REACH as usize + 4 * LANES;

/// Working memory: for each corner of the scissor's pixels, the area to the left of it and above.
#[derive(Default)]
pub(crate) struct Corners {
    areas: Vec<[f32; MOST_LINES]>,
    rows: Option<Box<Lines<[f32; MOST_LINES]>>>,
}

/// What is known of some lines between columns, or between rows.
#[derive(Clone, Copy)]
struct Lines<T> {
    /// How far each is from the centre: in pixels, and as a share of the reach.
    offset: T,
    share: T,
    /// The area on its near side.
    before: T,
    /// Its term in the area at a corner that is inside.
    term: T,
}

/// A conic in the numbers that the lanes take, as measured from a pixel near its centre.
struct Rounded {
    origin: Pixel,
    center: Vec2,
    reach: Vec2,
    rho: f32,
    /// `sqrt(1 - rho^2)`.
    slant: f32,
    /// Its area over pi.
    scale: f32,
}

impl Ring {
    /// Is it small enough for [`blocks`](Self::blocks)? One with a NaN never is.
    #[inline]
    pub(crate) fn suits_smoothing(&self) -> bool {
        within(self.outer.reach, LARGEST_REACH) & within(self.outer.center, 1e6)
    }

    /// Finds the coverage of each pixel of a scissor, which must lie within the pixels that it touches.
    pub(crate) fn blocks<'a>(
        &self,
        level: Level,
        scissor: &Scissor,
        corners: &mut Corners,
        memory: &'a mut ListMemory<Block>,
    ) -> &'a [Block] {
        let Corners { areas, rows } = corners;
        areas.resize(MOST_LINES, [0.0; _]);
        let corners = &mut areas[..=scissor.rect.row_count()];
        let rows = &mut **rows.get_or_insert_with(|| {
            Box::new(Lines { offset: [0.0; _], share: [0.0; _], before: [0.0; _], term: [0.0; _] })
        });
        with_blend_simd!(level, |simd| self.blocks_with(simd, *scissor, corners, rows, memory))
    }

    #[inline(always)]
    fn blocks_with<'a, S: Simd>(
        &self,
        simd: S,
        scissor: Scissor,
        corners: &mut [[f32; MOST_LINES]],
        rows: &mut Lines<[f32; MOST_LINES]>,
        memory: &'a mut ListMemory<Block>,
    ) -> &'a [Block] {
        let Scissor { rect, grid } = scissor;
        for (index, conic) in
            [Some(&self.outer), self.hole.as_ref()].into_iter().flatten().enumerate()
        {
            Rounded::new(conic).write_areas(simd, rect, index == 1, corners, rows);
        }
        // A pixel that is this near to empty or full is taken to be so. The errors grow with the areas.
        let noise = (self.outer.reach.element_product() * 4e-6) as f32;
        let mut blocks = memory.start_for(rect);
        for column in (0..rect.column_count()).step_by(LANES) {
            let is_visible =
                lane_numbers(simd).simd_lt((rect.column_count() - column) as i32).to_vector();
            let mut address = grid.address32(rect.corner()) + column as u32;
            let mut above = load::<S, f32x8<S>>(simd, &corners[0], column + 1)
                - load::<S, f32x8<S>>(simd, &corners[0], column);
            for line in &corners[1..] {
                let below = load::<S, f32x8<S>>(simd, line, column + 1)
                    - load::<S, f32x8<S>>(simd, line, column);
                let area = below - above;
                let coverage: i32x8<S> = (area.min(1.0) * 255.0 + 0.5).to_int();
                let coverage = (coverage | area.simd_gt(1.0 - noise).to_vector())
                    & area.simd_gt(noise).to_vector()
                    & 255;
                let block = Block::from_lanes(address, (coverage & is_visible).cast_unsigned());
                blocks.push_if(!block.is_empty(), block);
                address = address.wrapping_add(grid.stride32());
                above = below;
            }
        }
        blocks.finish()
    }
}

impl Rounded {
    #[inline(always)]
    fn new(conic: &Conic) -> Self {
        let origin = round_point(conic.center);
        let reach = conic.reach.max(glam::DVec2::splat(1e-9));
        Self {
            origin,
            center: (conic.center - origin.as_dvec2()).as_vec2(),
            reach: reach.as_vec2(),
            rho: (conic.shear / reach.x).clamp(-1.0, 1.0) as f32,
            slant: (conic.waist / reach.x) as f32,
            scale: (conic.waist * conic.reach.y) as f32,
        }
    }

    /// The lines before some columns or rows. `axis` is 0 for columns, and 1 for rows.
    #[inline(always)]
    fn lines<S: Simd>(&self, simd: S, axis: usize, first: i32) -> Lines<S::f32s> {
        let pixels =
            S::f32s::from_fn(simd, |lane| lane as f32) + (first - self.origin[axis]) as f32;
        let share =
            ((pixels - (self.center[axis] + 0.5)) * self.reach[axis].recip()).max(-1.0).min(1.0);
        let area = from_center(share) * self.scale;
        let term = area - share * share * (self.rho * self.reach.element_product() / 2.0);
        Lines {
            offset: share * self.reach[axis],
            share,
            before: (area + FRAC_PI_4 * self.scale) * 2.0,
            term,
        }
    }

    /// Writes its areas at the corners of a rectangle's pixels. Those of a hole are taken from what is there.
    #[inline(always)]
    fn write_areas<S: Simd>(
        &self,
        simd: S,
        rect: Rect,
        is_hole: bool,
        corners: &mut [[f32; MOST_LINES]],
        rows: &mut Lines<[f32; MOST_LINES]>,
    ) {
        let Self { rho, slant, scale, .. } = *self;
        let zero = S::f32s::splat(simd, 0.0);
        let at_center = (from_center(zero + rho) + (FRAC_PI_4 - rho * slant / 2.0)) * scale;
        for row in (0..corners.len()).step_by(S::f32s::LEN) {
            let lines = self.lines(simd, 1, rect.top + row as i32);
            store(lines.offset, &mut rows.offset, row);
            store(lines.share, &mut rows.share, row);
            store(lines.before, &mut rows.before, row);
            store(lines.term + at_center, &mut rows.term, row);
        }
        for column in (0..rect.column_count() + 1).step_by(S::f32s::LEN) {
            let Lines { offset: x, share: u, before, term } =
                self.lines(simd, 0, rect.left + column as i32);
            let room = (-u + 1.0) * (u + 1.0) * (slant * slant);
            for (row, line) in corners.iter_mut().enumerate().take(MOST_LINES) {
                let v = S::f32s::splat(simd, rows.share[row]);
                // How far the corner is below the middle of its column's chord, and right of that of its row's.
                let [below, right] = [v - u * rho, u - v * rho];
                let inside = x * rows.offset[row] + term + rows.term[row];
                let if_below = right
                    .simd_gt(0.0)
                    .select(before + (rows.before[row] - 4.0 * FRAC_PI_4 * scale), before);
                let if_above =
                    right.simd_gt(0.0).select(S::f32s::splat(simd, rows.before[row]), zero);
                let area = (below * below)
                    .simd_lt(room)
                    .select(inside, below.simd_gt(0.0).select(if_below, if_above));
                store(
                    if is_hole { load::<S, S::f32s>(simd, line, column) - area } else { area },
                    line,
                    column,
                );
            }
        }
    }
}

/// The area of the upper half of the unit disc from its centre up to each x, which is negative on the left.
#[inline(always)]
fn from_center<S: Simd, V: SimdFloat<S, Element = f32>>(x: V) -> V {
    (-unit_cap(-x.abs() + 1.0) + FRAC_PI_4).copysign(x)
}
