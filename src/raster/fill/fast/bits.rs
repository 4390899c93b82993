//! The exact fill of a narrow polygon, with no sorting.
//!
//! Each of eight rows is a SIMD lane, with a bit for each pixel. An edge changes the winding number of
//! every pixel from its crossing to the right, so it flips the bits `!0 << x` in all eight rows at once.
//! When every edge has had its turn, the bits that are set are the pixels inside. For the non-zero
//! rule, a vector holds each binary digit of the winding numbers.

use fearless_simd::{prelude::*, u32x8};

use super::edges::{self, Crossings, FewEdges};
use crate::raster::fill::{Edge, FillRule, Polygon};
use crate::raster::output::RowMasks;
use crate::raster::{Rect, set_bits};
use crate::simd::{LANES, Level, with_simd};

/// The most edges and rows of a polygon.
pub(crate) const MOST_EDGES: usize = 254;
pub(crate) const MOST_ROWS: usize = 13 * LANES;
/// Winding numbers are kept modulo 128. That is enough: a row crosses as many edges that run up as run down, so a
/// polygon winds at most half as many times as it has edges.
const WINDING_DIGITS: usize = 7;

/// Writes a mask for each row of a scissor, which is at most [`RowMasks::WIDEST`]. The polygon must be
/// [near the origin](super::edges::are_near).
#[inline]
pub(crate) fn fill(
    level: Level,
    polygon: Polygon<'_>,
    scissor: Rect,
    table: &mut FewEdges,
    masks: &mut [[u32; LANES]],
) {
    let edges = polygon.edges;
    // Four edges cannot wind twice, so for them the rules agree.
    if polygon.rule == FillRule::EvenOdd || edges.len() <= 4 {
        with_simd!(level, |simd| fill_with::<1, _>(simd, edges, scissor, table, masks))
    } else {
        with_simd!(level, |simd| fill_with::<WINDING_DIGITS, _>(simd, edges, scissor, table, masks))
    }
}

/// The table takes only some of the edges at a time. Between those batches, the winding numbers wait in memory.
#[inline(always)]
fn fill_with<const DIGITS: usize, S: Simd>(
    simd: S,
    edges: &[Edge],
    scissor: Rect,
    table: &mut FewEdges,
    masks: &mut [[u32; LANES]],
) {
    let zero = Windings::<DIGITS, S>::zero(simd);
    let has_batches = edges.len() > edges::MOST_EDGES;
    let mut waiting = if has_batches { Some([zero; MOST_ROWS / LANES]) } else { None };
    let mut rest = edges;
    loop {
        let batch;
        (batch, rest) = rest.split_at(rest.len().min(edges::MOST_EDGES));
        table.set(simd, batch, scissor);
        for (index, eight_rows) in masks.iter_mut().enumerate() {
            let top = scissor.top + (index * LANES) as i32;
            let mut windings = waiting.as_ref().map_or(zero, |all| all[index]);
            for edge in set_bits(table.active(simd, top)) {
                let Crossings { x, crosses } = table.crossings(simd, edge, top, scissor);
                let x = x - scissor.left;
                let all_if_crossed = (crosses & x.simd_lt(RowMasks::WIDEST)).to_vector();
                let upward = u32x8::splat(simd, table.upward[edge] as u32);
                windings.count((all_if_crossed << x).cast_unsigned(), upward);
            }
            match &mut waiting {
                Some(all) if !rest.is_empty() => all[index] = windings,
                _ => windings.inside().store_array(eight_rows),
            }
        }
        if rest.is_empty() {
            return;
        }
    }
}

/// The winding numbers of a row of pixels in each lane, as one vector of bits for each binary digit.
#[derive(Clone, Copy)]
pub(super) struct Windings<const DIGITS: usize, S: Simd> {
    digits: [u32x8<S>; DIGITS],
}

impl<const DIGITS: usize, S: Simd> Windings<DIGITS, S> {
    #[inline(always)]
    pub(super) fn zero(simd: S) -> Self {
        Self { digits: [u32x8::splat(simd, 0); DIGITS] }
    }

    /// Adds 1 for each pixel that has its bit set, or subtracts 1 in a lane where `upward` is all ones.
    #[inline(always)]
    pub(super) fn count(&mut self, pixels: u32x8<S>, upward: u32x8<S>) {
        let mut carry = pixels;
        for digit in &mut self.digits {
            let next_carry = (*digit ^ upward) & carry;
            *digit ^= carry;
            carry = next_carry;
        }
    }

    /// The pixels whose winding number is not a multiple of `2^DIGITS`.
    #[inline(always)]
    pub(super) fn inside(self) -> u32x8<S> {
        let mut inside = self.digits[0];
        for &digit in &self.digits[1..] {
            inside |= digit;
        }
        inside
    }
}
