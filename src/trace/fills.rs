//! Traces of the fills.

use super::{Event, MAX_PIXELS, MAX_STEPS, Recorder, Step};
use crate::geometry::sides;
use crate::raster::fill::classic::edge_function::EdgeFunctions;
use crate::raster::fill::classic::edge_table::{self, EdgeLists};
use crate::raster::fill::{Edge, Polygon};
use crate::raster::subpixel::{SUBPIXELS, snap};
use crate::raster::{Sink, region};
use crate::{
    Bounds, Connectivity, CoverageAlgorithm, Error, FillRule, Framebuffer, Pixel, Point, Rect,
    Renderer, Scene, Shape, Size, Transform,
};

/// Traces the edge-table fill of a polygon.
///
/// # Errors
/// If there would be over [`MAX_STEPS`](super::MAX_STEPS) steps, or a coordinate is beyond
/// [`MAX_COORDINATE`](super::MAX_COORDINATE).
pub fn fill_polygon(vertices: &[Point], rule: FillRule) -> Result<Vec<Step>, Error> {
    let mut recorder = Recorder::around(vertices)?;
    let edges: Vec<_> =
        sides(vertices).map(|ends| ends.map(snap)).map(|[from, to]| Edge { from, to }).collect();
    let Bounds { min, max } = Bounds::around(vertices);
    if ((max - min).max(Point::ONE).element_product()) > 4.0 * MAX_PIXELS as f64 {
        return Err(Error::TraceTooLong { limit: MAX_STEPS });
    }
    let scissor = Rect {
        top: recorder.scissor.top + 1,
        bottom: recorder.scissor.bottom - 1,
        ..recorder.scissor
    };
    let polygon = Polygon { edges: &edges, rule };
    edge_table::draw(polygon, scissor, &mut EdgeLists::default(), &mut recorder);
    recorder.finish()
}

/// Traces a flood fill of a picture, which is left as it is.
///
/// # Errors
/// If there would be over [`MAX_STEPS`](super::MAX_STEPS) steps, or a coordinate is beyond
/// [`MAX_COORDINATE`](super::MAX_COORDINATE).
pub fn flood_fill(
    picture: &Framebuffer<'_>,
    seed: Pixel,
    connectivity: Connectivity,
) -> Result<Vec<Step>, Error> {
    let mut recorder = Recorder::over(picture.size().rect());
    if let Some(color) = picture.pixel(seed) {
        let admits = |pixel| picture.pixel(pixel) == Some(color);
        recorder.admits = &admits;
        region::fill(
            seed,
            connectivity,
            recorder.scissor,
            &mut region::Scratch::default(),
            &mut recorder,
        );
        return recorder.finish();
    }
    Ok(Vec::new())
}

/// Traces a triangle's edge functions, with a step for each pixel of its box.
///
/// # Errors
/// If there would be over [`MAX_STEPS`](super::MAX_STEPS) steps, or a coordinate is beyond
/// [`MAX_COORDINATE`](super::MAX_COORDINATE).
pub fn fill_triangle(corners: [Point; 3]) -> Result<Vec<Step>, Error> {
    let mut recorder = Recorder::around(&corners)?;
    let Some(triangle) = EdgeFunctions::of(corners.map(snap)) else { return Ok(Vec::new()) };
    let bounds = require_few_pixels(triangle.bounds)?;
    for y in bounds.rows() {
        for (x, values) in bounds.columns().zip(triangle.along_row(Pixel::new(bounds.left, y))) {
            let pixel = Pixel::new(x, y);
            let in_pixels = values.as_dvec3() / f64::from(SUBPIXELS.pow(2));
            recorder.observe(|| Event::EdgeValues { pixel, values: in_pixels.into() });
            if triangle.is_inside(values) {
                recorder.pixel(pixel);
            }
        }
    }
    recorder.finish()
}

/// Draws a polygon by both coverage algorithms, and gives a step for each pixel of its box. The
/// steps' own coverages are those of `algorithm`.
///
/// # Errors
/// If there would be over [`MAX_STEPS`](super::MAX_STEPS) steps, or a coordinate is beyond
/// [`MAX_COORDINATE`](super::MAX_COORDINATE).
pub fn coverage(
    vertices: &[Point],
    rule: FillRule,
    algorithm: CoverageAlgorithm,
) -> Result<Vec<Step>, Error> {
    let mut recorder = Recorder::around(vertices)?;
    if vertices.is_empty() {
        return Ok(Vec::new());
    }
    let Bounds { min, max } = Bounds::around(vertices);
    let first = (min + 0.5).floor().as_ivec2();
    let end = (max + 0.5).ceil().as_ivec2();
    let bounds = require_few_pixels(Rect::between(first, end))?;

    let mut scene = Scene::new();
    scene.set_antialias(true).set_fill_rule(rule);
    scene.add_transformed(Shape::fill_polygon(vertices), Transform::translation(-first.as_dvec2()));
    let draw = |algorithm| -> Result<_, Error> {
        let mut frame = Framebuffer::new(Size::new(bounds.columns().len(), bounds.rows().len())?)?;
        let mut renderer = Renderer::new();
        renderer.settings_mut().algorithms.coverage = algorithm;
        renderer.render(&scene, &mut frame);
        Ok(frame.pixels().iter().map(|&white| white as u8).collect::<Vec<_>>())
    };
    let both =
        draw(CoverageAlgorithm::Area)?.into_iter().zip(draw(CoverageAlgorithm::Supersample)?);
    let pixels = bounds.rows().flat_map(|y| bounds.columns().map(move |x| Pixel::new(x, y)));
    for (pixel, (area, supersampled)) in pixels.zip(both) {
        recorder.observe(|| Event::Coverage { pixel, area, supersampled });
        recorder.partial_pixel(
            pixel,
            if algorithm == CoverageAlgorithm::Area { area } else { supersampled },
        );
    }
    recorder.finish()
}

fn require_few_pixels(bounds: Rect) -> Result<Rect, Error> {
    let pixels = bounds.columns().len().max(1).saturating_mul(bounds.rows().len().max(1));
    if pixels > MAX_STEPS { Err(Error::TraceTooLong { limit: MAX_STEPS }) } else { Ok(bounds) }
}
