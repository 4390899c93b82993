//! Setting up lines, polylines and polygons.

use super::binner::Filling;
use super::style::LineMethod;
use super::{Placement, Setup};
use crate::geometry::{Affine, Point};
use crate::raster::line::Segment;
use crate::render::stats::CullResult;
use crate::scene::{FillOrOutline, GradientLine};
use crate::surface::shader::LineShader;

impl Setup<'_> {
    #[inline(always)]
    pub(super) fn line(&mut self, ends @ [from, to]: [Point; 2], transform: &Affine) -> CullResult {
        if let (LineMethod::Stamps(walker), None) = (self.style.line_method, self.style.stroke)
            && let Some(segment) = Segment::round([transform.apply(from), transform.apply(to)])
        {
            return self.binner.line(walker, segment);
        }
        self.polyline(&ends, transform)
    }

    pub(super) fn gradient_line(&mut self, line: &GradientLine, transform: &Affine) -> CullResult {
        let ends = line.ends.map(|end| transform.apply(end));
        let colors = [self.binner.color, line.last_color];
        let shader = if self.style.stroke.is_some_and(|stroke| stroke.width > 0.0) {
            LineShader::by_distance(ends, colors)
        } else {
            LineShader::by_steps(ends.map(|end| (end + 0.5).floor()), colors)
        };
        self.binner.shader = Some(self.binner.shaders().add_line(shader));
        self.line(line.ends, transform)
    }

    pub(super) fn polyline(&mut self, points: &[Point], transform: &Affine) -> CullResult {
        if self.style.stroke.is_some() || points.len() == 1 {
            return self.polyline_as_path(points, Placement::Affine(transform));
        }
        self.binner.lines(self.polylines.set(points.iter().map(|&point| transform.apply(point))))
    }

    pub(super) fn polygon(
        &mut self,
        vertices: &[Point],
        drawn: FillOrOutline,
        transform: &Affine,
    ) -> CullResult {
        let transformed = vertices.iter().map(|&vertex| transform.apply(vertex));
        match self.style.shown(drawn) {
            FillOrOutline::Fill => {
                self.binner.area(self.polylines.set(transformed), Filling::chosen(self.style))
            }
            FillOrOutline::Outline if self.style.stroke.is_some() => {
                self.polygon_as_path(vertices, drawn, Placement::Affine(transform))
            }
            FillOrOutline::Outline => {
                let closed = transformed.clone().chain(transformed.take(1));
                self.binner.lines(self.polylines.set(closed))
            }
        }
    }
}
