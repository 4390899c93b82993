//! Setting up triangles: in one paint, with a colour at each corner, or with a texture.

use glam::DMat3;

use super::{Setup, all_finite};
use crate::geometry::projection::Projection;
use crate::geometry::{Affine, Point, Transform};
use crate::raster::fill::fast::triangle::Triangle;
use crate::raster::smooth::polygon::triangle;
use crate::raster::subpixel::{SUBPIXELS, nearest_subpixel};
use crate::raster::{Rect, smooth};
use crate::render::record::Primitive;
use crate::render::stats::CullResult;
use crate::scene::{FillOrOutline, GradientTriangle, TextureTriangle};
use crate::surface::shader::{ImageUse, TriangleShader};
use crate::{Image, Spread};

impl Setup<'_> {
    #[inline(always)]
    pub(super) fn triangle(&mut self, corners: &[Point; 3], transform: &Affine) -> CullResult {
        let [a, b, c] =
            [transform.apply(corners[0]), transform.apply(corners[1]), transform.apply(corners[2])];
        let style = self.style;
        if style.fills_fast
            && let Some(triangle) = Triangle::round([a, b, c])
        {
            return self.binner.primitive(Primitive::Triangle(triangle), triangle.bounds());
        }
        if style.covers_by_area & style.clips_exactly
            && smooth::RANGE.contains(a) & smooth::RANGE.contains(b) & smooth::RANGE.contains(c)
        {
            let triangle = Triangle {
                vertices: [nearest_subpixel(a), nearest_subpixel(b), nearest_subpixel(c)],
            };
            if triangle.bounds().extent().x <= triangle::WIDEST {
                return self
                    .binner
                    .primitive(Primitive::SmoothTriangle(triangle), triangle.bounds());
            }
        }
        self.polygon(corners, FillOrOutline::Fill, transform)
    }

    pub(super) fn gradient_triangle(
        &mut self,
        triangle: &GradientTriangle,
        transform: &Affine,
    ) -> CullResult {
        if !self.style.wireframe {
            let unit = f64::from(SUBPIXELS);
            let snapped = triangle
                .corners
                .map(|corner| (transform.apply(corner) * unit + 0.5).floor() / unit);
            let shader = TriangleShader::new(snapped, triangle.colors);
            self.binner.shader = Some(self.binner.shaders().add_triangle(shader));
        }
        self.triangle(&triangle.corners, transform)
    }

    pub(super) fn texture_triangle(
        &mut self,
        triangle: &TextureTriangle<'_>,
        transform: &Affine,
    ) -> CullResult {
        if !self.use_texture(triangle, &Projection::new(Transform::from_affine(*transform))) {
            return CullResult::Skipped;
        }
        self.triangle(triangle.corners, transform)
    }

    /// Makes a triangle's texture the current shape's shader. Tells whether its numbers make sense.
    pub(super) fn use_texture(
        &mut self,
        triangle: &TextureTriangle<'_>,
        projection: &Projection,
    ) -> bool {
        let has_depths = triangle.depths.iter().all(|&depth| depth > 0.0 && depth.is_finite());
        if !(has_depths && all_finite(triangle.image_points)) {
            return false;
        }
        if self.style.wireframe {
            return true;
        }
        // What is linear across the triangle is each corner's (u, v, 1) over its w.
        let [a, b, c] = [0, 1, 2]
            .map(|corner| triangle.image_points[corner].extend(1.0) / triangle.depths[corner]);
        let to_image = DMat3::from_cols(b - a, c - a, a);
        let placement = projection.after(Affine::onto_triangle(*triangle.corners)).transform();
        let usage = self.texture(triangle.image, triangle.image.size().rect());
        self.binner.shader = Some(self.binner.shaders().add_texture(placement, to_image, usage));
        true
    }

    /// How the current shape shows a part of an image.
    #[inline(always)]
    pub(super) fn texture<'i>(&self, image: &'i Image, part: Rect) -> ImageUse<'i> {
        let sampling = self.style.sampling;
        ImageUse { image, part, sampling, spread: Spread::Pad, tint: self.binner.color }
    }
}
