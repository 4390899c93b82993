//! The kernels of the `erase` blend mode. It mixes each pixel back toward the backdrop, which is what
//! was there when the innermost layer opened. Of a shape's colours, only the alpha counts.
//!
//! The backdrop has the band's addresses, and a vector more. With no layer, `erase` is a formula like any other.

use fearless_simd::{prelude::*, u32x8};

use crate::raster::Rect;
use crate::raster::output::Group;
use crate::simd::{LANES, Level, lane_numbers, load, with_simd};
use crate::surface::shader::Rows;
use crate::surface::{Band, channels, lanes};

/// Erases rectangles of the band by rows of colours.
pub(super) fn rects(
    level: Level,
    band: &mut Band<'_>,
    backdrop: &[u32],
    rects: &[Rect],
    rows: &Rows<'_>,
) {
    with_simd!(level, |simd| rects_with(simd, band, backdrop, rects, rows));
}

#[inline(always)]
fn rects_with<S: Simd>(
    simd: S,
    band: &mut Band<'_>,
    backdrop: &[u32],
    rects: &[Rect],
    rows: &Rows<'_>,
) {
    let mut first_color = rows.first;
    for rect in rects {
        let width = rect.columns().len();
        let first_pixel = band.address(rect.corner());
        for row in 0..rect.rows().len() {
            let from = first_color.wrapping_add_signed(row as i32 * rows.stride) as usize;
            for x in (0..width).step_by(LANES) {
                let address = first_pixel + row * band.stride + x;
                let is_wanted = lane_numbers(simd).simd_lt((width - x) as i32);
                let colors = load::<S, u32x8<S>>(simd, rows.colors, from + x)
                    & is_wanted.to_vector().cast_unsigned();
                let behind = load(simd, backdrop, address);
                lanes::update(
                    simd,
                    band.pixels,
                    address,
                    #[inline(always)]
                    |old| erased(colors, behind, old),
                );
            }
        }
        first_color += width.next_multiple_of(LANES) as u32;
    }
}

/// Erases the pixels at each group of addresses by a vector of colours.
#[inline(never)]
pub(super) fn scattered(
    level: Level,
    band: &mut Band<'_>,
    backdrop: &[u32],
    groups: &[Group],
    colors: &[[u32; LANES]],
) {
    with_simd!(level, |simd| for (group, colors) in groups.iter().zip(colors) {
        let behind = u32x8::from_fn(simd, |lane| backdrop[group[lane] as usize]);
        let colors = u32x8::load_array_ref(simd, colors);
        lanes::update_scattered(
            simd,
            band.pixels,
            group,
            #[inline(always)]
            |old| erased(colors, behind, old),
        );
    });
}

#[inline(always)]
fn erased<S: Simd>(colors: u32x8<S>, behind: u32x8<S>, old: u32x8<S>) -> u32x8<S> {
    channels::mix(behind, old, channels::factors(colors >> 24))
}
