//! Setting up lines, polylines and polygons.

use super::Setup;
use super::binner::{Filling, round_line};
use super::style::LineMethod;
use crate::geometry::{Affine, Point};
use crate::render::stats::CullResult;
use crate::scene::{FillOrOutline, GradientLine};
use crate::surface::shader::LineShader;

impl Setup<'_> {
    #[inline(always)]
    pub(super) fn line(&mut self, ends @ [from, to]: [Point; 2], transform: &Affine) -> CullResult {
        if let (LineMethod::Stamps(walker), None) = (self.style.line_method, self.style.stroke)
            && let Some(segment) = round_line([transform.apply(from), transform.apply(to)])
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
        let points = if let &[only] = points { &[only, only] } else { points };
        if self.style.stroke.is_some() {
            let path = self.path.cleared().add_polyline(points).as_slice();
            return self.binner.outline(self.outliner.stroke(path, transform));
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
                let path = self.path.cleared().add_polyline(vertices).close().as_slice();
                self.binner.outline(self.outliner.stroke(path, transform))
            }
            FillOrOutline::Outline => {
                let closed = transformed.clone().chain(transformed.take(1));
                self.binner.lines(self.polylines.set(closed))
            }
        }
    }
}
