//! Paints in perspective.
//!
//! Across the frame, a paint's u and v are not linear, but `u / w`, `v / w` and `1 / w` are. So the mapping
//! works out those three for each pixel, and divides the first two by the third. From that point on, the
//! colour is fetched as for any other paint.

use fearless_simd::{f32x8, prelude::*, u32x8};
use glam::{DMat3, Vec3};

use super::gradient::Gradient;
use super::image::{NUDGE, Sampler, apply_tint};
use super::line::LineShader;
use super::mapping::{Mapping, PointBuffer, Points, Positions, VECTORS};
use super::mipmap::Mipmap;
use super::triangle::TriangleShader;
use crate::geometry::{Point, Transform};
use crate::raster::{Pixel, Rect};
use crate::simd::{LANES, Level, with_simd};
use crate::surface::blend::AlphaKind;
use crate::surface::paint::{Image, Sampling, Spread};
use crate::surface::{Color, Size};

/// A pixel whose `1 / w` is less than this is on the horizon, or beyond it. No point is then infinite or
/// a NaN, which each SIMD level would treat in its own way.
const HORIZON: f32 = 1e-9;

/// Takes a pixel to `u / w`, `v / w` and `1 / w`. It is measured from a pixel near the paint's origin, so that
/// `f32` is precise enough, and scaled so that none of the three is larger than 1 in any frame.
#[derive(Clone, Copy)]
pub(super) struct PerspectiveMapping {
    anchor: Pixel,
    at_anchor: Vec3,
    pub per_column: Vec3,
    pub per_row: Vec3,
}

impl PerspectiveMapping {
    /// `None` if the matrix, from the frame to the paint, is zero or not finite.
    fn new(matrix: DMat3) -> Option<Self> {
        let reach = Size::MAX_SIDE as f64;
        let origin = matrix.row(0).cross(matrix.row(1));
        let in_range =
            |coordinate: f64| if (0.0..reach).contains(&coordinate) { coordinate } else { 0.0 };
        let anchor = (origin.truncate() / origin.z).map(in_range).as_ivec2();
        let at_anchor = matrix * anchor.as_dvec2().extend(1.0);
        let largest =
            (at_anchor.abs() + (matrix.x_axis.abs() + matrix.y_axis.abs()) * reach).max_element();
        (matrix.is_finite() && largest.is_normal()).then(|| Self {
            anchor,
            at_anchor: (at_anchor / largest).as_vec3(),
            per_column: (matrix.x_axis / largest).as_vec3(),
            per_row: (matrix.y_axis / largest).as_vec3(),
        })
    }

    /// Does the horizon cross a rectangle of the frame, or nearly so?
    fn has_horizon_in(&self, rect: Rect) -> bool {
        rect.centers().grown(1.0).corners().iter().any(|&corner| {
            let offset = (corner - self.anchor.as_dvec2()).as_vec2();
            offset.x * self.per_column.z + offset.y * self.per_row.z + self.at_anchor.z
                <= 2.0 * HORIZON
        })
    }

    /// Replaces each pixel's offset from the anchor with its point, and notes its depth.
    #[inline(always)]
    fn divide<S: Simd>(self, simd: S, points: &mut Points<'_>, depths: &mut [[f32; LANES]]) {
        let Self { at_anchor, per_column, per_row, .. } = self;
        for ((x, y), depths) in points.x.iter_mut().zip(&mut *points.y).zip(depths) {
            let columns = f32x8::load_array_ref(simd, x);
            let rows = f32x8::load_array_ref(simd, y);
            let u_over_w = columns * per_column.x + (rows * per_row.x + at_anchor.x);
            let v_over_w = columns * per_column.y + (rows * per_row.y + at_anchor.y);
            let one_over_w = columns * per_column.z + (rows * per_row.z + at_anchor.z);
            let w = f32x8::splat(simd, 1.0) / one_over_w.max(HORIZON);
            (u_over_w * w).store_array(x);
            (v_over_w * w).store_array(y);
            w.store_array(depths);
        }
    }
}

/// The matrix from the frame back to a plane, up to a positive factor. `None` if the plane is seen edge on.
pub(super) fn frame_to_plane(placement: Transform) -> Option<DMat3> {
    let matrix = placement.matrix();
    let matrix =
        matrix / matrix.to_cols_array().into_iter().fold(0.0, |most, entry| entry.abs().max(most));
    // The adjugate is the inverse times the determinant, so only the determinant's sign is needed.
    let DMat3 { x_axis, y_axis, z_axis } = matrix;
    let adjugate =
        DMat3::from_cols(y_axis.cross(z_axis), z_axis.cross(x_axis), x_axis.cross(y_axis))
            .transpose();
    let determinant = matrix.determinant();
    determinant.is_normal().then(|| adjugate * determinant.signum())
}

pub(in crate::surface) struct PerspectiveShader {
    mapping: PerspectiveMapping,
    content: Content,
    /// Are some pixels that it may be asked for beyond the horizon? Those get no colour.
    has_sky: bool,
}

/// What gives a colour to a point.
pub(super) enum Content {
    Line(LineShader),
    Triangle(TriangleShader),
    Gradient(Gradient),
    Texture(Texture),
}

pub(super) struct Texture {
    /// An index into the images that are kept beside the shaders.
    pub image: u32,
    pub part: Rect,
    pub sampling: Sampling,
    pub spread: Spread,
    pub tint: Color,
    pub is_opaque: bool,
}

impl PerspectiveShader {
    /// For a shape that lies in the paint's own plane. Its pixels may round to just beyond the horizon,
    /// and are coloured all the same.
    pub(super) fn new(frame_to_paint: DMat3, content: Content) -> Option<Self> {
        let shift = match &content {
            Content::Texture(Texture { sampling: Sampling::Nearest, .. }) => NUDGE,
            Content::Texture(Texture { sampling: Sampling::Bilinear, .. }) => -0.5,
            _ => 0.0,
        };
        let mapping =
            PerspectiveMapping::new(DMat3::from_translation(Point::splat(shift)) * frame_to_paint)?;
        Some(Self { mapping, content, has_sky: false })
    }

    /// The same shader for any shape within a frame.
    pub(super) fn for_all_of(self, frame: Rect) -> Self {
        Self { has_sky: self.mapping.has_horizon_in(frame), ..self }
    }

    pub(super) fn is_opaque(&self) -> bool {
        let is_opaque = match &self.content {
            Content::Line(line) => line.is_opaque(),
            Content::Triangle(triangle) => triangle.is_opaque(),
            Content::Gradient(gradient) => gradient.is_opaque(),
            Content::Texture(texture) => texture.is_opaque,
        };
        is_opaque && !self.has_sky
    }

    pub(super) fn alpha_kind(&self) -> AlphaKind {
        match &self.content {
            Content::Texture(texture) if texture.sampling != Sampling::Nearest => {
                AlphaKind::Premultiplied
            }
            _ => AlphaKind::Straight,
        }
    }

    pub(super) fn fetch(
        &self,
        level: Level,
        images: &[Image],
        positions: Positions<'_>,
        buffer: &mut PointBuffer,
        colors: &mut [[u32; LANES]],
    ) {
        let offsets = Mapping { anchor: self.mapping.anchor, ..Mapping::IDENTITY };
        let mut points = offsets.apply(level, positions, buffer);
        // These are the pixels' w, up to a factor that all share.
        let mut depths = [[0.0; LANES]; VECTORS];
        let depths = &mut depths[..colors.len()];
        let (to_divide, to_note) = (&mut points, &mut *depths);
        with_simd!(level, |simd| self.mapping.divide(simd, to_divide, to_note));

        match &self.content {
            Content::Line(line) => line.shade(level, points, colors),
            Content::Triangle(triangle) => triangle.shade(level, points, colors),
            Content::Gradient(gradient) => gradient.shade(level, points, colors),
            Content::Texture(texture) => {
                let image = &images[texture.image as usize];
                let Texture { part, spread, .. } = *texture;
                match texture.sampling {
                    Sampling::Nearest => {
                        Sampler::straight(image, part, spread).nearest(level, image, points, colors)
                    }
                    Sampling::Bilinear => Sampler::premultiplied(image, part, spread)
                        .bilinear(level, image, points, colors),
                    Sampling::Mipmap => {
                        Mipmap { image, spread }.shade(level, &self.mapping, points, depths, colors)
                    }
                }
                apply_tint(level, texture.tint, self.alpha_kind(), colors);
            }
        }
        if self.has_sky {
            with_simd!(level, |simd| for (colors, depths) in colors.iter_mut().zip(&*depths) {
                let is_in_front = f32x8::load_array_ref(simd, depths).simd_lt(1.0 / HORIZON);
                (u32x8::load_array_ref(simd, colors) & is_in_front.to_vector().cast_unsigned())
                    .store_array(colors);
            });
        }
    }
}
