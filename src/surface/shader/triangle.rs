//! The colours of a triangle that has one at each corner: Gouraud shading.
//!
//! Each channel is a plane through its three values. The planes are in fixed point, and their sums
//! may wrap around: inside the triangle the true value is small, so it comes out right all the same.

use fearless_simd::{f32x8, i32x8, prelude::*, u32x8};

use super::mapping::Points;
use crate::geometry::Point;
use crate::raster::Rect;
use crate::simd::{LANES, Level, lane_numbers, with_simd};
use crate::surface::Color;

const FRACTION_BITS: u32 = 20;

#[derive(Clone, Copy)]
pub(crate) struct TriangleShader {
    /// Blue, green, red and alpha.
    channels: [Plane; 4],
    /// The least and the most of each channel. An anti-aliased edge has pixels outside the triangle,
    /// where the planes go beyond them.
    least: u32,
    most: u32,
}

#[derive(Clone, Copy)]
struct Plane {
    at_origin: i32,
    per_column: i32,
    per_row: i32,
}

impl TriangleShader {
    pub(crate) fn new([a, b, c]: [Point; 3], colors: [Color; 3]) -> Self {
        // The slopes of the second and the third corner's barycentric weights.
        let inverse_area = (b - a).perp_dot(c - a).recip();
        let toward_b = (a - c).perp() * inverse_area;
        let toward_c = (b - a).perp() * inverse_area;

        let fixed = |value: f64| (value * f64::from(1 << FRACTION_BITS)) as i64 as i32;
        let plane = |[at_a, at_b, at_c]: [f64; 3]| {
            let slope = toward_b * (at_b - at_a) + toward_c * (at_c - at_a);
            let at_origin = fixed(at_a - slope.dot(a) + 0.5);
            Plane { at_origin, per_column: fixed(slope.x), per_row: fixed(slope.y) }
        };
        let corners = colors.map(|color| color.to_bits().to_le_bytes());
        let values: [[u8; 3]; 4] = std::array::from_fn(|i| corners.map(|corner| corner[i]));
        Self {
            channels: values.map(|channel| plane(channel.map(f64::from))),
            least: u32::from_le_bytes(values.map(|[a, b, c]| a.min(b).min(c))),
            most: u32::from_le_bytes(values.map(|[a, b, c]| a.max(b).max(c))),
        }
    }

    pub(super) fn is_opaque(&self) -> bool {
        self.least >> 24 == 255
    }

    /// Gives a colour to each point, which is a pixel of the frame.
    pub(super) fn shade(&self, level: Level, points: Points<'_>, colors: &mut [[u32; LANES]]) {
        with_simd!(level, |simd| {
            let shader = *self;
            for ((x, y), colors) in points.x.iter().zip(&*points.y).zip(colors) {
                let x = f32x8::load_array_ref(simd, x).to_int();
                let y = f32x8::load_array_ref(simd, y).to_int();
                shader.colors(shader.values(x, y)).store_array(colors);
            }
        });
    }

    /// Gives a colour to each pixel in the first row of each rectangle. Along a row, each channel
    /// only needs an addition for each vector.
    pub(super) fn shade_rows(&self, level: Level, rects: &[Rect], colors: &mut [[u32; LANES]]) {
        with_simd!(level, |simd| {
            let shader = *self;
            let mut colors = colors.iter_mut();
            for rect in rects {
                let mut values =
                    shader.values(lane_numbers(simd) + rect.left, i32x8::splat(simd, rect.top));
                for colors in colors.by_ref().take(rect.column_count().div_ceil(LANES)) {
                    shader.colors(values).store_array(colors);
                    for (value, plane) in values.iter_mut().zip(shader.channels) {
                        *value += plane.per_column.wrapping_mul(LANES as i32);
                    }
                }
            }
        });
    }

    /// Each channel's plane at eight pixels.
    #[inline(always)]
    fn values<S: Simd>(&self, x: i32x8<S>, y: i32x8<S>) -> [i32x8<S>; 4] {
        let mut values = [x; 4];
        for (value, plane) in values.iter_mut().zip(self.channels) {
            *value = x * plane.per_column + (y * plane.per_row + plane.at_origin);
        }
        values
    }

    #[inline(always)]
    fn colors<S: Simd>(&self, values: [i32x8<S>; 4]) -> u32x8<S> {
        let simd = values[0].token();
        let mut colors = i32x8::splat(simd, 0);
        for (index, value) in values.into_iter().enumerate() {
            colors |= (value >> FRACTION_BITS).max(0).min(255) << (8 * index as u32);
        }
        let least = u32x8::splat(simd, self.least).to_bytes();
        let most = u32x8::splat(simd, self.most).to_bytes();
        colors.to_bytes().max(least).min(most).bitcast()
    }
}
