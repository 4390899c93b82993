//! The exact fill of a narrow polygon, with no sorting.
//!
//! Each of eight rows is a SIMD lane, with a bit for each pixel. An edge changes the winding number of
//! every pixel from its crossing to the right, so it flips the bits `!0 << x` in all eight rows at once.
//! When every edge has had its turn, the bits that are set are the pixels inside. For the non-zero
//! rule, five vectors hold the five binary digits of each winding number.

use fearless_simd::{prelude::*, u32x8};

use super::edges::{Crossings, FewEdges};
use crate::raster::fill::{Edge, FillRule, Polygon};
use crate::raster::output::{MaskPool, RowMasks};
use crate::raster::{Rect, set_bits};
use crate::simd::{LANES, Level, with_simd};

/// Winding numbers are kept modulo 32. That is enough: a row crosses as many edges that run up as run down,
/// so a polygon with at most 48 edges winds at most 24 times.
const WINDING_DIGITS: usize = 5;

/// Appends a mask to a pool for each row of a scissor, which is at most [`RowMasks::WIDEST`]. The polygon
/// must have [few edges](super::edges::are_few).
#[inline]
pub(crate) fn fill(
    level: Level,
    polygon: Polygon<'_>,
    scissor: Rect,
    table: &mut FewEdges,
    pool: &mut MaskPool,
) {
    let edges = polygon.edges;
    let masks = pool.append(scissor.row_count(), LANES - 1).as_chunks_mut().0;
    // Four edges cannot wind twice, so for them the rules agree.
    if polygon.rule == FillRule::EvenOdd || edges.len() <= 4 {
        with_simd!(level, |simd| fill_with::<1, _>(simd, edges, scissor, table, masks))
    } else {
        with_simd!(level, |simd| fill_with::<WINDING_DIGITS, _>(simd, edges, scissor, table, masks))
    }
}

#[inline(always)]
fn fill_with<const DIGITS: usize, S: Simd>(
    simd: S,
    edges: &[Edge],
    scissor: Rect,
    table: &mut FewEdges,
    masks: &mut [[u32; LANES]],
) {
    table.set(simd, edges, scissor);
    let mut top = scissor.top;
    for eight_rows in masks {
        let mut windings = Windings::<DIGITS, S>::zero(simd);
        for edge in set_bits(table.active(simd, top)) {
            let Crossings { x, crosses } = table.crossings(simd, edge, top, scissor);
            let x = x - scissor.left;
            let all_if_crossed = (crosses & x.simd_lt(RowMasks::WIDEST)).to_vector();
            let upward = u32x8::splat(simd, table.upward[edge] as u32);
            windings.count((all_if_crossed << x).cast_unsigned(), upward);
        }
        windings.inside().store_array(eight_rows);
        top += LANES as i32;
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
