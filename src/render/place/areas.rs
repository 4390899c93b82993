//! Placing filled polygons, and text.

use super::{Context, Pen, all_finite, within};
use crate::geometry::clip::HalfPlane;
use crate::geometry::polylines::Polylines;
use crate::geometry::{Bounds, Point, sides};
use crate::pool::Slot;
use crate::raster::fill::{self, Chain, Edge, FillRule, Triangle, pixels_between, snap};
use crate::raster::{Rect, font, smooth};
use crate::render::bins::Bins;
use crate::render::primitive::{FillMethod, Ink, Primitive};
use crate::render::stats::Fate;
use crate::scene::Part;
use crate::surface::paint::{Shader, TriangleShader};
use crate::{ClipAlgorithm, Color, FillAlgorithm};

const EXACT_RANGE: Bounds =
    Bounds { min: Point::splat(-fill::RANGE), max: Point::splat(fill::RANGE) };

/// Transformed outlines on their way to being filled, and the memory for cutting them.
#[derive(Default)]
pub(in crate::render) struct Contours {
    pub polylines: Polylines,
    cut: Vec<Point>,
    spare: Vec<Point>,
}

/// How an area is filled.
#[derive(Clone, Copy)]
pub(super) struct Filling {
    rule: FillRule,
    algorithm: FillAlgorithm,
}

impl Filling {
    /// For letters and boxes.
    pub(super) const NON_ZERO: Self =
        Self { rule: FillRule::NonZero, algorithm: FillAlgorithm::Fast };

    /// For polygons and paths.
    pub(super) fn chosen(pen: &Pen<'_>) -> Self {
        Self { rule: pen.fill_rule, algorithm: pen.algorithms.fill }
    }

    /// For strokes. Their parts overlap, which the parity fill cannot draw at all. And they are
    /// thin, so that edge functions would test hardly anything but empty pixels.
    pub(super) fn of_strokes(pen: &Pen<'_>) -> Self {
        let algorithm = match pen.algorithms.fill {
            FillAlgorithm::Parity | FillAlgorithm::EdgeFunction => FillAlgorithm::Fast,
            chosen => chosen,
        };
        Self { rule: FillRule::NonZero, algorithm }
    }

    fn primitive(self, edges: Slot, bounds: Rect, context: Context<'_>) -> Primitive {
        let is_flat = matches!(context.ink, Ink::Flat(_));
        let suits_tiles = is_flat && fill::tiles::applies(edges.range().len(), bounds);
        let method = match self.algorithm {
            FillAlgorithm::Fast if suits_tiles => {
                return Primitive::TiledPolygon { edges, rule: self.rule };
            }
            FillAlgorithm::Fast => FillMethod::Winding,
            FillAlgorithm::EdgeTable => FillMethod::EdgeTable,
            FillAlgorithm::Parity => FillMethod::Parity,
            FillAlgorithm::EdgeFunction
                if edges.range().len() <= fill::edge_function::MOST_EDGES =>
            {
                FillMethod::EdgeFunction
            }
            FillAlgorithm::EdgeFunction => FillMethod::EdgeTable,
        };
        Primitive::Polygon { edges, rule: self.rule, method }
    }
}

/// Rounds a transformed triangle. `None` if a vertex is far away.
#[inline(always)]
pub(in crate::render) fn near_triangle([a, b, c]: [Point; 3]) -> Option<Triangle> {
    let is_near =
        within(a, Triangle::RANGE) & within(b, Triangle::RANGE) & within(c, Triangle::RANGE);
    is_near.then_some(Triangle { vertices: [snap(a), snap(b), snap(c)] })
}

pub(super) fn polygon(
    vertices: &[Point],
    context: Context<'_>,
    contours: &mut Contours,
    bins: &mut Bins,
) -> Fate {
    if context.pen.algorithms.clip == ClipAlgorithm::Exact
        && !context.pen.antialias
        && let Some(fate) = uncut_polygon(vertices, context, bins)
    {
        return fate;
    }
    contours.polylines.clear();
    contours.polylines.add(vertices.iter().map(|&vertex| context.transform.apply(vertex)));
    contours.fill(Filling::chosen(context.pen), context, bins)
}

/// In one pass over the vertices. `None` if one is out of range.
fn uncut_polygon(vertices: &[Point], context: Context<'_>, bins: &mut Bins) -> Option<Fate> {
    let pool = &mut bins.pools.edges;
    let first = pool.len();
    let transform = *context.transform;
    let mut from = snap(transform.apply(*vertices.last()?));
    let mut min = from;
    let mut max = from;
    let mut is_in_range = true;
    pool.extend(vertices.iter().map(|&vertex| {
        let vertex = transform.apply(vertex);
        is_in_range &= within(vertex, fill::RANGE);
        let to = snap(vertex);
        min = min.min(to);
        max = max.max(to);
        Edge { from: std::mem::replace(&mut from, to), to }
    }));
    if !is_in_range {
        pool.truncate(first);
        return None;
    }
    let bounds = pixels_between(min, max);
    let edges = Slot::new(first..pool.len());
    let primitive = Filling::chosen(context.pen).primitive(edges, bounds, context);
    Some(context.file(primitive, bounds, bins))
}

pub(super) fn gradient_triangle(
    corners: [Point; 3],
    colors: [Color; 3],
    context: Context<'_>,
    contours: &mut Contours,
    bins: &mut Bins,
) -> Fate {
    let placed = corners.map(|corner| context.transform.apply(corner));
    let unit = f64::from(fill::SUBPIXELS);
    let snapped = placed.map(|corner| (corner * unit + 0.5).floor() / unit);
    let context = context.with_shader(Shader::Triangle(TriangleShader::new(snapped, colors)), bins);
    let pen = context.pen;
    let fate = match near_triangle(placed) {
        Some(triangle) if pen.is_plain && pen.algorithms.fill == FillAlgorithm::Fast => {
            Some(context.file(Primitive::Triangle(triangle), triangle.bounds(), bins))
        }
        _ if pen.has_smooth_formulas() => super::smooth::triangle(placed, context, bins),
        _ => None,
    };
    fate.unwrap_or_else(|| polygon(&corners, context, contours, bins))
}

pub(super) fn text(
    top_left: Point,
    text: &str,
    context: Context<'_>,
    contours: &mut Contours,
    bins: &mut Bins,
) -> Fate {
    let transform = context.transform;
    if !transform.apply(top_left).is_finite() {
        return Fate::Skipped;
    }
    contours.polylines.clear();
    for (i, character) in text.chars().enumerate() {
        let origin = top_left + Point::new(i as f64 * f64::from(font::CELL.x), 0.0);
        let cell = Bounds::new(origin - 0.5, origin + font::CELL.as_dvec2());
        if context.pen.misses(cell.transformed(transform)) {
            continue;
        }
        for part in font::glyph(character) {
            let corners = part.centers().grown(0.5).corners();
            contours.polylines.add(corners.map(|corner| transform.apply(origin + corner)));
        }
    }
    contours.fill(Filling::NON_ZERO, context, bins)
}

/// The pixels that the part of a box within a range touches.
#[inline(always)]
fn pixels_around(bounds: Bounds, range: Bounds) -> Rect {
    pixels_between(snap(range.nearest(bounds.min)), snap(range.nearest(bounds.max)))
}

impl Contours {
    /// Places the polylines, closed, as one area.
    pub(super) fn fill(&mut self, filling: Filling, context: Context<'_>, bins: &mut Bins) -> Fate {
        if !all_finite(self.polylines.points()) {
            return Fate::Skipped;
        }
        let pen = context.pen;
        let bounds = Bounds::around(self.polylines.points());
        if pen.misses(bounds) {
            return Fate::Rejected;
        }
        let range = if pen.antialias { smooth::RANGE } else { EXACT_RANGE };
        let limits = match pen.algorithms.clip {
            ClipAlgorithm::Exact => range,
            _ => pen.clip.centers().grown(0.5),
        };
        let limits = Some(limits).filter(|limits| !limits.encloses(bounds));
        let bounds = pixels_around(bounds, range);

        if pen.antialias {
            let window = bounds.intersection(pen.clip);
            if window.is_empty() {
                return Fate::Rejected;
            }
            self.for_each_cut(limits, |vertices| {
                Chain::for_each(vertices, |chain, bounds| bins.file_chain(chain, bounds, window));
            });
            bins.file_smooth_polygon(
                filling.rule,
                pen.algorithms.coverage,
                context.ink,
                window,
                pen.clip,
            );
            return if window == bounds { Fate::Drawn } else { Fate::Cut };
        }
        let edges = self.edges(limits, bins);
        context.file(filling.primitive(edges, bounds, context), bounds, bins)
    }

    /// Places one convex contour, with no anti-aliasing.
    pub(super) fn convex(&mut self, part: Part, context: Context<'_>, bins: &mut Bins) -> Fate {
        if !all_finite(self.polylines.points()) {
            return Fate::Skipped;
        }
        let bounds = Bounds::around(self.polylines.points());
        if context.pen.misses(bounds) {
            return Fate::Rejected;
        }
        let edges = self.edges(Some(EXACT_RANGE).filter(|range| !range.encloses(bounds)), bins);
        context.file(Primitive::Convex { edges, part }, pixels_around(bounds, EXACT_RANGE), bins)
    }

    #[inline(always)]
    fn edges(&mut self, limits: Option<Bounds>, bins: &mut Bins) -> Slot {
        let pool = &mut bins.pools.edges;
        let first = pool.len();
        self.for_each_cut(limits, |vertices| {
            pool.extend(sides(vertices).map(|[from, to]| Edge { from: snap(from), to: snap(to) }));
        });
        Slot::new(first..pool.len())
    }

    /// Cuts each contour to the limits, if there are any.
    #[inline(always)]
    fn for_each_cut(&mut self, limits: Option<Bounds>, mut visit: impl FnMut(&[Point])) {
        let Self { polylines, cut, spare } = self;
        for mut vertices in polylines.iter() {
            if let Some(limits) = limits {
                vertices.clone_into(cut);
                for border in HalfPlane::of_bounds(limits) {
                    border.cut(cut, spare);
                }
                cut.iter_mut().for_each(|vertex| *vertex = limits.nearest(*vertex));
                vertices = cut;
            }
            visit(vertices);
        }
    }
}
