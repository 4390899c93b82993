//! The exact fill of eight small polygons at once, with one polygon in each lane.
//!
//! The idea is that of [`bits`](super::bits): in each row that an edge crosses, it flips the bits from its
//! crossing to the right. Here a crossing is a fixed-point number of 32 bits, with 27 after the point, and
//! going down a row adds the edge's slope to it.
//!
//! The slope is rounded, and yet every pixel is exact. Over 31 rows the crossing drifts by less than 17
//! units of its last bit. A true crossing is a multiple of `1 / (256 * dy)`, with `dy` in subpixels, so it
//! is either a whole number or at least 62 units from one. With [`BIAS`] between those two bounds, adding
//! `1 - BIAS` and dropping the fraction always gives the true crossing, rounded up.

use fearless_simd::{f64x8, i32x8, prelude::*, u32x8};

use super::bits::Windings;
use crate::raster::fill::FillRule;
use crate::raster::grid_lanes::{Pixels, nearest_integers};
use crate::raster::output::MaskPool;
use crate::raster::subpixel::{SUBPIXEL_BITS, SUBPIXELS};
use crate::simd::{LANES, floats};

/// The most columns and rows of a polygon. A crossing is then from 0 to 31, and fits five bits.
pub(crate) const LARGEST_SIDE: i32 = 31;
pub(crate) const MOST_VERTICES: usize = 16;
/// Sixteen edges wind around a point at most seven times.
const WINDING_DIGITS: usize = 3;

const FRACTION_BITS: u32 = 27;
const ONE: f64 = (1 << FRACTION_BITS) as f64;
const BIAS: f64 = 31.0;

/// Eight polygons, each of at most [`LARGEST_SIDE`] columns and rows.
pub(crate) struct SmallPolygons<'a, S: Simd> {
    /// In subpixels. A polygon with fewer vertices than the others repeats its last.
    pub vertices: &'a [Pixels<S>],
    pub rule: FillRule,
    /// The top left pixel of each one's masks. No pixel that it fills is above or left of that.
    pub corners: Pixels<S>,
    /// How many masks each is to get. A lane with none may hold any numbers.
    pub heights: u32x8<S>,
}

/// One vertex of each polygon, as measured from the corner of its masks.
#[derive(Clone, Copy)]
struct Vertex<S: Simd> {
    /// In the units of a crossing.
    x: f64x8<S>,
    /// In rows.
    y: f64x8<S>,
    /// A bit for each row that is level with the vertex or below it. The top bit is for row 0.
    rows_below: u32x8<S>,
}

/// One edge of each polygon. The arrays have the alignment of vectors.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Edge {
    /// Where the edge, made longer if need be, crosses row 0. It wraps around while it is outside the masks.
    crossing: [u32; LANES],
    slope: [u32; LANES],
    /// A bit for each row that it crosses. The top bit is for row 0.
    rows: [u32; LANES],
    /// All ones if it runs up, and else 0.
    upward: [u32; LANES],
}

/// Working memory.
#[derive(Default)]
pub(crate) struct Edges([Edge; MOST_VERTICES]);

impl<S: Simd> SmallPolygons<'_, S> {
    /// Appends each polygon's masks to a pool, and gives where they start.
    #[inline(always)]
    pub(crate) fn fill(&self, memory: &mut Edges, pool: &mut MaskPool) -> u32x8<S> {
        let simd = self.heights.token();
        let edges = &mut memory.0[..self.vertices.len()];
        let mut from = self.vertex(self.vertices[edges.len() - 1]);
        for (edge, &vertex) in edges.iter_mut().zip(self.vertices) {
            let to = self.vertex(vertex);
            *edge = Edge::between(from, to);
            from = to;
        }
        // Four edges cannot wind twice, so for them the rules agree.
        let is_even_odd = self.rule == FillRule::EvenOdd || edges.len() <= 4;
        pool.append_lanes(
            self.heights,
            #[inline(always)]
            |top| match is_even_odd {
                true => eight_rows::<1, S>(simd, edges, top),
                false => eight_rows::<WINDING_DIGITS, S>(simd, edges, top),
            },
        )
    }

    #[inline(always)]
    fn vertex(&self, Pixels { x, y }: Pixels<S>) -> Vertex<S> {
        let x = x - (self.corners.x << SUBPIXEL_BITS as u32);
        let y = y - (self.corners.y << SUBPIXEL_BITS as u32);
        let first_row = Pixels { x, y }.first_pixels_from().y.cast_unsigned();
        Vertex {
            x: floats(x) * (ONE / f64::from(SUBPIXELS)),
            y: floats(y) * f64::from(SUBPIXELS).recip(),
            rows_below: u32x8::splat(x.token(), u32::MAX) >> first_row,
        }
    }
}

impl Edge {
    /// A level edge crosses no row, so it does not matter that its slope is no number.
    #[inline(always)]
    fn between<S: Simd>(from: Vertex<S>, to: Vertex<S>) -> Self {
        let slope = (to.x - from.x) / (to.y - from.y);
        let crossing = from.x - slope * from.y + (ONE - BIAS);
        let is_upward = (to.rows_below & !from.rows_below).simd_ne(0);
        Self {
            crossing: nearest_integers(crossing).cast_unsigned().to_array(),
            slope: nearest_integers(slope).cast_unsigned().to_array(),
            rows: (from.rows_below ^ to.rows_below).to_array(),
            upward: is_upward.to_vector().cast_unsigned().to_array(),
        }
    }
}

/// The masks of eight rows from `top` down.
#[inline(always)]
fn eight_rows<const DIGITS: usize, S: Simd>(
    simd: S,
    edges: &[Edge],
    top: u32,
) -> [u32x8<S>; LANES] {
    let mut windings = [Windings::<DIGITS, S>::zero(simd); LANES];
    for edge in edges {
        let slope = u32x8::load_array_ref(simd, &edge.slope);
        let upward = u32x8::load_array_ref(simd, &edge.upward);
        let mut crossing = u32x8::load_array_ref(simd, &edge.crossing) + slope * top;
        let mut rows: i32x8<S> = (u32x8::load_array_ref(simd, &edge.rows) << top).cast_signed();
        for row in &mut windings {
            let all_if_crossed = (rows >> 31).cast_unsigned();
            row.count(all_if_crossed << (crossing >> FRACTION_BITS), upward);
            crossing += slope;
            rows += rows;
        }
    }
    let mut masks = [u32x8::splat(simd, 0); LANES];
    for (mask, row) in masks.iter_mut().zip(windings) {
        *mask = row.inside();
    }
    masks
}
