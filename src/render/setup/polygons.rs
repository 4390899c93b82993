//! Setting up filled polygons.

use super::{ResolvedStyle, Setup, all_finite, within};
use crate::FillAlgorithm;
use crate::geometry::clip::HalfPlane;
use crate::geometry::polylines::Polylines;
use crate::geometry::{Affine, Bounds, Point};
use crate::pool::Slot;
use crate::raster::fill::classic::edge_function;
use crate::raster::fill::fast::edges::are_few;
use crate::raster::fill::fast::triangle::Triangle;
use crate::raster::fill::{self, Edge, FillRule};
use crate::raster::smooth::polygon::{Chain, triangle};
use crate::raster::subpixel::{SUBPIXELS, nearest_subpixel, pixels_between, snap};
use crate::raster::{Rect, smooth};
use crate::render::command::{FillMethod, Primitive};
use crate::render::stats::CullResult;
use crate::scene::{FillOrOutline, GradientTriangle};
use crate::simd::LANES;
use crate::surface::shader::TriangleShader;

const EXACT_RANGE: Bounds =
    Bounds { min: Point::splat(-fill::RANGE), max: Point::splat(fill::RANGE) };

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
    pub(super) fn chosen(style: &ResolvedStyle<'_>) -> Self {
        Self { rule: style.fill_rule, algorithm: style.algorithms.fill }
    }

    /// For strokes. Their parts overlap, which the parity fill cannot draw at all. And they are
    /// thin, so that edge functions would test hardly anything but empty pixels.
    pub(super) fn of_strokes(style: &ResolvedStyle<'_>) -> Self {
        let algorithm = match style.algorithms.fill {
            FillAlgorithm::Parity | FillAlgorithm::EdgeFunction => FillAlgorithm::Fast,
            chosen => chosen,
        };
        Self { rule: FillRule::NonZero, algorithm }
    }

    /// The primitive for an aliased polygon with these edges and this box.
    #[inline]
    fn primitive(self, edges: Slot, bounds: Rect) -> Primitive {
        let count = edges.range().len();
        let method = match self.algorithm {
            FillAlgorithm::Fast if are_few(count, bounds) => FillMethod::FewEdges,
            FillAlgorithm::Fast => FillMethod::Winding,
            FillAlgorithm::EdgeFunction if count <= edge_function::MOST_EDGES => {
                FillMethod::EdgeFunction
            }
            FillAlgorithm::EdgeFunction | FillAlgorithm::EdgeTable => FillMethod::EdgeTable,
            FillAlgorithm::Parity => FillMethod::Parity,
        };
        Primitive::Polygon { edges, rule: self.rule, method }
    }
}

/// Rounds a transformed triangle. `None` if a vertex is too far away for the triangle's rasterizer.
#[inline(always)]
pub(in crate::render) fn round_triangle([a, b, c]: [Point; 3]) -> Option<Triangle> {
    let is_in_range =
        within(a, Triangle::RANGE) & within(b, Triangle::RANGE) & within(c, Triangle::RANGE);
    is_in_range.then_some(Triangle { vertices: [snap(a), snap(b), snap(c)] })
}

impl Setup<'_> {
    #[inline(always)]
    pub(super) fn triangle(&mut self, corners: &[Point; 3], transform: &Affine) -> CullResult {
        let [a, b, c] =
            [transform.apply(corners[0]), transform.apply(corners[1]), transform.apply(corners[2])];
        let style = &self.style;
        let is_uncut = style.clips_exactly() & !style.wireframe;
        if is_uncut & !style.antialias & (style.algorithms.fill == FillAlgorithm::Fast)
            && let Some(triangle) = round_triangle([a, b, c])
        {
            return self.bin(Primitive::Triangle(triangle), triangle.bounds());
        }
        if is_uncut & style.covers_by_area()
            && smooth::RANGE.contains(a) & smooth::RANGE.contains(b) & smooth::RANGE.contains(c)
        {
            let triangle = Triangle {
                vertices: [nearest_subpixel(a), nearest_subpixel(b), nearest_subpixel(c)],
            };
            if triangle.bounds().extent().x <= triangle::WIDEST {
                return self.bin(Primitive::SmoothTriangle(triangle), triangle.bounds());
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
            let shader =
                self.bins.pools.shaders.add_triangle(TriangleShader::new(snapped, triangle.colors));
            self.source = shader;
        }
        self.triangle(&triangle.corners, transform)
    }

    pub(super) fn polygon(
        &mut self,
        vertices: &[Point],
        drawn: FillOrOutline,
        transform: &Affine,
    ) -> CullResult {
        if self.style.shown(drawn) == FillOrOutline::Outline {
            return self.polygon_outline(vertices, transform);
        }
        self.scratch.contours.clear();
        self.scratch.contours.add(vertices.iter().map(|&vertex| transform.apply(vertex)));
        self.fill_contours(Filling::chosen(&self.style))
    }

    /// Sets up the scratch's contours, which are transformed, as one area.
    pub(super) fn fill_contours(&mut self, filling: Filling) -> CullResult {
        let bounds = match self.bounds_of_contours() {
            Ok(bounds) => bounds,
            Err(result) => return result,
        };
        let range = if self.style.antialias { smooth::RANGE } else { EXACT_RANGE };
        let limits = if self.style.clips_exactly() { range } else { self.style.clip_squares };
        let limits = Some(limits).filter(|limits| !limits.encloses(bounds));
        let bounds = pixels_around(bounds, range);
        if self.style.antialias {
            return self.smooth_polygon(filling.rule, limits, bounds);
        }
        let edges = self.keep_edges(limits);
        self.bin(filling.primitive(edges, bounds), bounds)
    }

    /// Sets up the scratch's one convex contour, with no anti-aliasing.
    pub(super) fn convex_contour(&mut self, drawn: FillOrOutline) -> CullResult {
        let bounds = match self.bounds_of_contours() {
            Ok(bounds) => bounds,
            Err(result) => return result,
        };
        let edges = self.keep_edges(Some(EXACT_RANGE).filter(|range| !range.encloses(bounds)));
        let method =
            if drawn == FillOrOutline::Fill { FillMethod::Convex } else { FillMethod::ConvexRim };
        self.bin(
            Primitive::Polygon { edges, rule: FillRule::NonZero, method },
            pixels_around(bounds, EXACT_RANGE),
        )
    }

    /// The box around the scratch's contours, or the reason why they are not drawn.
    #[inline]
    fn bounds_of_contours(&self) -> Result<Bounds, CullResult> {
        let points = self.scratch.contours.points();
        if !all_finite(points) {
            return Err(CullResult::Skipped);
        }
        let bounds = Bounds::around(points);
        if self.style.misses(bounds) { Err(CullResult::Rejected) } else { Ok(bounds) }
    }

    fn smooth_polygon(
        &mut self,
        rule: FillRule,
        limits: Option<Bounds>,
        bounds: Rect,
    ) -> CullResult {
        let clip = self.style.clip;
        let visible = bounds.intersection(clip);
        if visible.is_empty() {
            return CullResult::Rejected;
        }
        // A chain beside the clip is binned too, since its edges tell which pixels are inside.
        for_each_cut(&self.scratch.contours, limits, &mut self.scratch.spare_points, |vertices| {
            Chain::for_each(vertices, |chain, bounds| {
                self.bins.add_bounded_element(chain, bounds, visible)
            });
        });
        self.bins.count_area(visible);
        self.claim::<Chain>(
            |chains| Primitive::SmoothPolygon { chains, rule },
            |own_bounds| {
                let mut scissor = own_bounds.intersection(visible);
                // A scissor of whole blocks spares the sweep a mask for the last block of each row.
                let width = scissor.columns().len().next_multiple_of(LANES);
                scissor.right = clip.right.min(scissor.left + width as i32);
                scissor
            },
        );
        if visible == bounds { CullResult::Inside } else { CullResult::Cut }
    }

    /// Rounds the edges of the scratch's contours into the shared pool.
    #[inline]
    fn keep_edges(&mut self, limits: Option<Bounds>) -> Slot {
        let pool = &mut self.bins.pools.edges;
        let first = pool.len();
        for_each_cut(&self.scratch.contours, limits, &mut self.scratch.spare_points, |vertices| {
            keep_edges(vertices, pool)
        });
        Slot::new(first..pool.len())
    }
}

/// Rounds the sides of a polygon, and appends them to a pool.
#[inline]
pub(super) fn keep_edges(vertices: &[Point], pool: &mut Vec<Edge>) {
    let Some(&last) = vertices.last() else { return };
    let mut from = snap(last);
    pool.extend(vertices.iter().map(|&vertex| {
        let edge = Edge { from, to: snap(vertex) };
        from = edge.to;
        edge
    }));
}

/// The pixels that the part of a box within a range touches.
#[inline]
fn pixels_around(bounds: Bounds, range: Bounds) -> Rect {
    pixels_between(snap(range.nearest(bounds.min)), snap(range.nearest(bounds.max)))
}

/// Shows `visit` each contour, cut to the limits by Sutherland-Hodgman if there are any.
#[inline(always)]
fn for_each_cut(
    contours: &Polylines,
    limits: Option<Bounds>,
    [cut, spare]: &mut [Vec<Point>; 2],
    mut visit: impl FnMut(&[Point]),
) {
    for mut vertices in contours.iter() {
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
