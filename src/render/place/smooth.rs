//! Placing the anti-aliased shapes that need not become polygons.

use super::Context;
use crate::geometry::Point;
use crate::geometry::polylines::Polylines;
use crate::pool::Slot;
use crate::raster::Rect;
use crate::raster::fill::{SUBPIXELS, Triangle, nearest_subpixel, smooth_triangle};
use crate::raster::smooth::{RANGE, SmoothDisc, SmoothLine, SmoothRing};
use crate::render::bins::Bins;
use crate::render::primitive::{Ink, Primitive};
use crate::render::stats::Fate;
use crate::scene::{Entry, Part, ShapeKind, ShapeList};
use crate::{ClipAlgorithm, CoverageAlgorithm};

/// The short way, for discs, circles and triangles. It gives up on anything unusual.
#[inline(always)]
pub(super) fn common(
    list: &ShapeList,
    entry: &Entry,
    context: Context<'_>,
    bins: &mut Bins,
) -> Option<Fate> {
    let Context { transform, pen, .. } = context;
    if !pen.has_smooth_formulas() {
        return None;
    }
    match entry.kind {
        ShapeKind::Ellipse { center, radii, part } if radii.x == radii.y => {
            let radii = radii.abs() * transform.uniform_scale()?;
            ellipse(transform.apply(center), radii, part, context, bins)
        }
        ShapeKind::Polygon(vertices, Part::Inside) => {
            let &[a, b, c] = list.points(vertices).as_array()?;
            triangle([transform.apply(a), transform.apply(b), transform.apply(c)], context, bins)
        }
        _ => None,
    }
}

/// Takes transformed vertices. `None` unless it is small, in range, and covered by area.
#[inline(always)]
pub(super) fn triangle(
    [a, b, c]: [Point; 3],
    context: Context<'_>,
    bins: &mut Bins,
) -> Option<Fate> {
    let is_in_range = RANGE.contains(a) & RANGE.contains(b) & RANGE.contains(c);
    if !is_in_range || context.pen.algorithms.coverage != CoverageAlgorithm::Area {
        return None;
    }
    let vertices = [nearest_subpixel(a), nearest_subpixel(b), nearest_subpixel(c)];
    let triangle = Triangle { vertices };
    let bounds = triangle.bounds();
    let is_small = bounds.right - bounds.left <= smooth_triangle::WIDEST;
    is_small.then(|| context.file(Primitive::SmoothTriangle(triangle), bounds, bins))
}

/// Takes an upright ellipse that is transformed. `None` if it must be drawn as a path.
#[inline(always)]
pub(super) fn ellipse(
    center: Point,
    radii: Point,
    part: Part,
    context: Context<'_>,
    bins: &mut Bins,
) -> Option<Fate> {
    let largest = radii.max_element();
    if !(RANGE.contains(center) && radii.is_finite()) {
        return None;
    }
    let center = nearest_subpixel(center);
    match part {
        Part::Outline if radii.x == radii.y && largest <= SmoothRing::LARGEST_RADIUS => {
            let ring = SmoothRing { center, radius: largest as f32 };
            Some(context.file(Primitive::SmoothRing(ring), ring.bounds(), bins))
        }
        Part::Inside
            if context.pen.algorithms.coverage == CoverageAlgorithm::Area
                && largest <= SmoothDisc::LARGEST_RADIUS =>
        {
            let radii = (radii * f64::from(SUBPIXELS)).max(Point::splat(1e-6)).as_vec2();
            let disc = SmoothDisc { center, radii };
            Some(context.file(Primitive::SmoothDisc(disc), disc.bounds(), bins))
        }
        _ => None,
    }
}

/// Places transformed polylines as one shape.
pub(super) fn polylines(polylines: &Polylines, context: Context<'_>, bins: &mut Bins) -> Fate {
    let pen = context.pen;
    let fate = pen.foresee(polylines.points());
    if fate == Fate::Skipped {
        return fate;
    }
    let window = match pen.algorithms.clip {
        ClipAlgorithm::Exact => RANGE,
        _ => pen.clip.centers(),
    };
    let pool = &mut bins.pools.smooth_lines;
    let first = pool.len();
    let mut bounds = Rect::NOTHING;
    for &ends in polylines.iter().flat_map(<[Point]>::array_windows) {
        let is_inside = window.contains(ends[0]) & window.contains(ends[1]);
        let Some([from, to]) = (if is_inside {
            Some(ends)
        } else {
            super::lines::cut_first(ends, window, pen.algorithms.clip)
        }) else {
            continue;
        };
        let line = SmoothLine { from: from.as_vec2(), to: to.as_vec2() };
        if !line.bounds().intersection(pen.clip).is_empty() {
            bounds = bounds.union(line.bounds());
            pool.push(line);
        }
    }
    let primitive = match (&pool[first..], context.ink) {
        ([], _) => return Fate::Rejected,
        (&[only], Ink::Flat(_)) => {
            pool.truncate(first);
            Primitive::SmoothLine(only)
        }
        _ => Primitive::SmoothLines(Slot::new(first..pool.len())),
    };
    context.file(primitive, bounds, bins);
    // Past its ends, a line may reach a little into a clip that they miss.
    if fate == Fate::Drawn { fate } else { Fate::Cut }
}
