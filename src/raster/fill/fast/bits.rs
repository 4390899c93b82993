//! The exact fill of a narrow polygon, with no sorting.
//!
//! Each of eight rows is a SIMD lane, with a bit for each pixel. An edge changes the winding number of
//! every pixel from its crossing to the right, so it flips the bits `!0 << x` in all eight rows at once.
//! When every edge has had its turn, the bits that are set are the pixels inside. For the non-zero
//! rule, five vectors hold the five binary digits of each winding number.

use fearless_simd::{prelude::*, u32x8};

use super::edges::{Crossings, FewEdges};
use crate::raster::fill::{Edge, FillRule, Polygon};
use crate::raster::output::{BitBlock, ListMemory};
use crate::raster::{Rect, Scissor, set_bits};
use crate::simd::{LANES, Level, lane_numbers, with_simd};

/// A lane has a bit for this many columns.
pub(crate) const WIDEST: usize = u32::BITS as usize;
/// Winding numbers are kept modulo 32. That is enough: a row crosses as many edges that run up as run down,
/// so a polygon with at most 48 edges winds at most 24 times.
const WINDING_DIGITS: usize = 5;

/// Finds the pixels of a polygon with [few edges](super::edges::are_few), in a scissor that is at most
/// [`WIDEST`].
#[inline]
pub(crate) fn fill<'a>(
    level: Level,
    polygon: Polygon<'_>,
    scissor: &Scissor,
    table: &mut FewEdges,
    memory: &'a mut ListMemory<BitBlock>,
) -> &'a [BitBlock] {
    let edges = polygon.edges;
    // Four edges cannot wind twice, so for them the rules agree.
    if polygon.rule == FillRule::EvenOdd || edges.len() <= 4 {
        with_simd!(level, |simd| fill_with::<1, _>(simd, edges, scissor, table, memory))
    } else {
        with_simd!(level, |simd| fill_with::<WINDING_DIGITS, _>(
            simd, edges, scissor, table, memory
        ))
    }
}

#[inline(always)]
fn fill_with<'a, const DIGITS: usize, S: Simd>(
    simd: S,
    edges: &[Edge],
    scissor: &Scissor,
    table: &mut FewEdges,
    memory: &'a mut ListMemory<BitBlock>,
) -> &'a [BitBlock] {
    let Scissor { rect, grid } = *scissor;
    let mut blocks = memory.start(2 * (rect.row_count() + LANES));
    table.set(simd, edges, rect);
    let mut addresses =
        lane_numbers(simd).cast_unsigned() * grid.stride32() + grid.address32(rect.corner());
    let mut top = rect.top;
    while top < rect.bottom {
        let mut windings = Windings::<DIGITS, S> { digits: [u32x8::splat(simd, 0); DIGITS] };
        for edge in set_bits(table.active(simd, top)) {
            windings.cross(table.crossings(simd, edge, top, rect), table.upward[edge] as u32, rect);
        }
        let inside = windings.inside();
        let block = |address, bits| BitBlock { address, bits };
        blocks.push_nonzero_lanes([addresses, inside & 0xffff], block);
        blocks.push_nonzero_lanes([addresses + BitBlock::WIDTH as u32, inside >> 16], block);
        addresses += grid.stride32().wrapping_mul(LANES as u32);
        top += LANES as i32;
    }
    blocks.finish()
}

/// The winding numbers of eight rows of pixels, as one vector of bits for each binary digit.
struct Windings<const DIGITS: usize, S: Simd> {
    digits: [u32x8<S>; DIGITS],
}

impl<const DIGITS: usize, S: Simd> Windings<DIGITS, S> {
    /// Adds 1 from each row's crossing on, or subtracts it if `upward` is all ones.
    #[inline(always)]
    fn cross(&mut self, crossings: Crossings<S>, upward: u32, scissor: Rect) {
        let x = (crossings.x - scissor.left).cast_unsigned();
        let all = crossings.crosses.to_vector().cast_unsigned();
        let mut carry = x.simd_lt(WIDEST as u32).select(all << x, u32x8::splat(x.token(), 0));
        for digit in &mut self.digits {
            let next_carry = (*digit ^ upward) & carry;
            *digit ^= carry;
            carry = next_carry;
        }
    }

    /// The pixels whose winding number is not a multiple of `2^DIGITS`.
    #[inline(always)]
    fn inside(self) -> u32x8<S> {
        let mut inside = self.digits[0];
        for &digit in &self.digits[1..] {
            inside |= digit;
        }
        inside
    }
}
