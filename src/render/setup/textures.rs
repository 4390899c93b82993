//! Setting up texture triangles.

use glam::DMat3;

use super::{Setup, all_finite};
use crate::Spread;
use crate::geometry::projection::Projection;
use crate::geometry::{Affine, Transform};
use crate::raster::Rect;
use crate::render::stats::CullResult;
use crate::scene::TextureTriangle;
use crate::surface::shader::ImageUse;

impl<'a> Setup<'a> {
    pub(super) fn texture_triangle(
        &mut self,
        triangle: &TextureTriangle,
        transform: &Affine,
    ) -> CullResult {
        if !self.use_texture(triangle, &Projection::new(Transform::from_affine(*transform))) {
            return CullResult::Skipped;
        }
        self.triangle(&triangle.corners, transform)
    }

    /// Makes a triangle's texture the current shape's paint source. Tells whether its numbers make sense.
    pub(super) fn use_texture(
        &mut self,
        triangle: &TextureTriangle,
        projection: &Projection,
    ) -> bool {
        let has_depths = triangle.depths.iter().all(|&depth| depth > 0.0 && depth.is_finite());
        if !(has_depths && all_finite(&triangle.image_points)) {
            return false;
        }
        if self.style.wireframe {
            return true;
        }
        // What is linear across the triangle is each corner's (u, v, 1) over its w.
        let [a, b, c] = [0, 1, 2]
            .map(|corner| triangle.image_points[corner].extend(1.0) / triangle.depths[corner]);
        let to_image = DMat3::from_cols(b - a, c - a, a);
        let placement = projection.after(Affine::onto_triangle(triangle.corners)).transform();
        let whole = self.list.shapes.images[triangle.image as usize].size().rect();
        let usage = self.texture(triangle.image, whole);
        self.source = self.bins.pools.shaders.add_texture(placement, to_image, usage);
        true
    }

    /// How the current shape shows a part of one of the list's images.
    #[inline(always)]
    pub(super) fn texture(&self, image: u32, part: Rect) -> ImageUse<'a> {
        let image = &self.list.shapes.images[image as usize];
        ImageUse {
            image,
            part,
            sampling: self.style.sampling,
            spread: Spread::Pad,
            tint: self.color,
        }
    }
}
