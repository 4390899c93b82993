//! Setting up shapes under perspective.
//!
//! Perspective keeps nothing but straight lines: a circle becomes a conic, and a box any quadrilateral. So
//! each shape is made a path in its own plane, and the [projection](crate::geometry::projection) turns that into
//! outlines in the frame. Those are then filled, or drawn as lines, as any others are.

use glam::DMat3;

use super::Placement;
use super::Setup;
use super::binner::Filling;
use crate::geometry::curve::Flattening;
use crate::geometry::glyph::Glyph;
use crate::geometry::projection::Projection;
use crate::geometry::{Affine, Point};
use crate::render::stats::CullResult;
use crate::scene::FillOrOutline::Fill;
use crate::scene::{
    Batch, GradientLine, GradientTriangle, ImagePart, Member, RoundedBox, ShapeKind,
};

impl Setup<'_> {
    /// Does for a shape under perspective what [`shape`](Self::shape) does for any other.
    #[inline(never)]
    pub(super) fn in_perspective(&mut self, batch: &Batch<'_>, index: usize) -> CullResult {
        let (Some(Member { shape, transform, .. }), Some(planes)) = (batch.get(index), self.planes)
        else {
            return CullResult::Skipped;
        };
        let is_box =
            matches!(shape, ShapeKind::Box(..) | ShapeKind::Sprite(_) | ShapeKind::Label(..));
        let projection =
            &if is_box { &planes.of_boxes } else { &planes.of_vertices }.after(transform);
        let placement = Placement::Projected(projection);
        match shape {
            ShapeKind::Point(at) => self.projected_point(at, projection),
            ShapeKind::Line(ends) => self.polyline_as_path(&ends, placement),
            ShapeKind::GradientLine(line) => self.projected_gradient_line(&line, projection),
            ShapeKind::Polyline(points) => self.polyline_as_path(points, placement),
            ShapeKind::Polygon(vertices, drawn) => self.polygon_as_path(vertices, drawn, placement),
            ShapeKind::Triangle(corners) => self.polygon_as_path(corners, Fill, placement),
            ShapeKind::GradientTriangle(triangle) => {
                self.projected_gradient_triangle(&triangle, projection)
            }
            ShapeKind::TextureTriangle(triangle) if self.use_texture(&triangle, projection) => {
                self.polygon_as_path(triangle.corners, Fill, placement)
            }
            ShapeKind::Ellipse(ellipse, drawn) => {
                self.ellipse_as_path(&ellipse, None, drawn, placement)
            }
            ShapeKind::Sector(sector, drawn) => self.sector(&sector, drawn, placement),
            ShapeKind::Box(shape, drawn) => {
                self.box_as_polygon(&shape, self.style.shown(drawn), placement)
            }
            ShapeKind::Sprite(sprite) => self.projected_sprite(&sprite, projection),
            ShapeKind::Path(path, drawn) => self.path(path, drawn, placement),
            ShapeKind::Text(at, text, font) => {
                let projection = &projection.after(Affine::translation(at - 0.5));
                let window = self.window_on_cells(text, font, Placement::Projected(projection));
                self.projected_glyphs(font.lay_out(text, window), 1.0, projection)
            }
            ShapeKind::Label(at, label) => {
                let projection = &projection.after(Affine::translation(at));
                let window = self.window_on_text(label.bounds(), Placement::Projected(projection));
                self.projected_glyphs(label.glyphs_in(window), label.scale(), projection)
            }
            ShapeKind::TextureTriangle(_)
            | ShapeKind::RegionFill(_)
            | ShapeKind::Blur { .. }
            | ShapeKind::LayerStep(_) => CullResult::Skipped,
        }
    }

    fn projected_point(&mut self, at: Point, projection: &Projection) -> CullResult {
        if !projection.keeps_finite(&[at]) {
            return CullResult::Skipped;
        }
        let visible = projection.project(at).filter(|&at| self.style.holds(at));
        visible.map_or(CullResult::Rejected, |at| self.binner.point(at))
    }

    fn projected_gradient_line(
        &mut self,
        line: &GradientLine,
        projection: &Projection,
    ) -> CullResult {
        let [from, to] = line.ends;
        let placement =
            projection.after(Affine::from_columns([to - from, (to - from).perp(), from]));
        let colors = [self.binner.color, line.last_color];
        let shader = self.binner.shaders().add_line_in_perspective(placement.transform(), colors);
        self.binner.shader = shader.or(self.paint);
        self.polyline_as_path(&line.ends, Placement::Projected(projection))
    }

    fn projected_gradient_triangle(
        &mut self,
        triangle: &GradientTriangle,
        projection: &Projection,
    ) -> CullResult {
        if !self.style.wireframe {
            let placement = projection.after(Affine::onto_triangle(triangle.corners)).transform();
            let shader =
                self.binner.shaders().add_triangle_in_perspective(placement, triangle.colors);
            self.binner.shader = shader.or(self.paint);
        }
        self.polygon_as_path(&triangle.corners, Fill, Placement::Projected(projection))
    }

    fn projected_sprite(
        &mut self,
        &ImagePart { image, part, corner }: &ImagePart<'_>,
        projection: &Projection,
    ) -> CullResult {
        if !self.style.wireframe {
            let usage = self.texture(image, part);
            let placement = projection.after(Affine::translation(corner)).transform();
            self.binner.shader =
                Some(self.binner.shaders().add_texture(placement, DMat3::IDENTITY, usage));
        }
        let shape = RoundedBox { corner, size: part.extent().as_dvec2(), radius: 0.0 };
        self.box_as_polygon(&shape, self.style.shown(Fill), Placement::Projected(projection))
    }

    /// Sets up glyphs as one filled path. Each comes with its origin, and `scale` is that of their outlines.
    fn projected_glyphs<'g>(
        &mut self,
        glyphs: impl Iterator<Item = (&'g Glyph, Point)>,
        scale: f64,
        projection: &Projection,
    ) -> CullResult {
        let view = self.style.near_frame();
        let path = self.path.cleared();
        for (glyph, origin) in glyphs {
            let placement = Affine::translation(origin) * Affine::scaling(Point::splat(scale));
            if !projection.hides(&glyph.bounds.transformed(&placement).corners(), view) {
                path.add_transformed(glyph.outline.as_slice(), &placement);
            }
        }
        let (tolerance, filling) = (Flattening::TENTH_PIXEL, Filling::NON_ZERO);
        self.binner.outline(self.outliner.fill(
            path.as_slice(),
            Placement::Projected(projection),
            tolerance,
            filling,
        ))
    }
}
