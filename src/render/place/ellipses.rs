//! Placing circles and ellipses. A transform can make either out of the other.

use super::paths::{self, ARC_TOLERANCE, Scratch};
use super::{Context, NEAR, all_finite, has_pixel, smooth, within};
use crate::geometry::path::Path;
use crate::geometry::{Point, Transform};
use crate::raster::circle::{Circle, fast};
use crate::raster::ellipse::{Ellipse, Tilted, midpoint};
use crate::raster::{Rect, round, round_point};
use crate::render::bins::Bins;
use crate::render::primitive::Primitive;
use crate::render::stats::Fate;
use crate::scene::Part;
use crate::{Algorithms, CircleAlgorithm, EllipseAlgorithm};

/// Rounds a circle whose centre is transformed, and whose radii are yet to be scaled. `None` unless
/// it is small enough for the tables of the `fast` algorithm.
#[inline(always)]
pub(in crate::render) fn small_circle(center: Point, radii: Point, scale: f64) -> Option<Circle> {
    let radius = radii.x.abs() * scale;
    let is_small =
        (radii.x == radii.y) & within(center, NEAR) & (radius <= f64::from(fast::LARGEST_RADIUS));
    is_small.then_some(Circle { center: round_point(center), radius: round(radius) })
}

/// An ellipse after its transform.
struct Placed {
    center: Point,
    /// Where its two radii went.
    axes: [Point; 2],
    /// Along x and y, unless it is tilted.
    upright_radii: Option<Point>,
}

impl Placed {
    #[inline(always)]
    fn new(center: Point, radii: Point, transform: &Transform) -> Self {
        let u = transform.apply_to_offset(Point::new(radii.x, 0.0));
        let v = transform.apply_to_offset(Point::new(0.0, radii.y));
        let upright_radii = match transform.uniform_scale() {
            Some(scale) if radii.x == radii.y => Some(radii.abs() * scale),
            _ if u.y == 0.0 && v.x == 0.0 => Some(Point::new(u.x, v.y).abs()),
            _ => {
                let reach = (u * u + v * v).map(f64::sqrt);
                let tilt = (u.x * u.y + v.x * v.y).abs();
                (tilt <= 1e-12 * reach.x * reach.y).then_some(reach)
            }
        };
        Self { center: transform.apply(center), axes: [u, v], upright_radii }
    }
}

/// Places any ellipse, in any style.
pub(super) fn any(
    center: Point,
    radii: Point,
    part: Part,
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Fate {
    let is_stroked = part == Part::Outline && context.pen.stroke.is_some();
    if !is_stroked && !context.pen.antialias {
        let oval = oval(center, radii, part, context, bins);
        return oval.map_or(Fate::Skipped, |oval| context.file(oval.primitive, oval.bounds, bins));
    }
    let placed = Placed::new(center, radii, context.transform);
    if !is_stroked
        && let Some(radii) = placed.upright_radii
        && let Some(fate) = smooth::ellipse(placed.center, radii, part, context, bins)
    {
        return fate;
    }
    let tolerance = ARC_TOLERANCE / context.transform.stretch();
    let build = |path: &mut Path| path.add_ellipse(center, radii, tolerance);
    match part {
        Part::Outline => paths::outline(context, scratch, bins, build),
        Part::Inside => paths::smooth_fill(context, scratch, bins, build),
    }
}

/// An aliased circle or ellipse that is ready to be filed.
pub(super) struct Oval {
    pub primitive: Primitive,
    pub bounds: Rect,
}

/// `None` if a number is not finite.
#[inline(always)]
pub(super) fn oval(
    center: Point,
    radii: Point,
    part: Part,
    context: Context<'_>,
    bins: &mut Bins,
) -> Option<Oval> {
    let Placed { center, axes: [u, v], upright_radii } =
        Placed::new(center, radii, context.transform);
    match upright_radii {
        Some(radii) if has_pixel(center) && has_pixel(radii) => {
            let ellipse = Ellipse { center: round_point(center), radii: round_point(radii) };
            let primitive = upright(ellipse, part, context.pen.algorithms);
            Some(Oval { primitive, bounds: ellipse.bounds() })
        }
        _ if all_finite(&[center, u, v]) => {
            let ellipse = Tilted::new(center, [u, v]);
            let index = bins.pools.tilted_ellipses.len() as u32;
            bins.pools.tilted_ellipses.push(ellipse);
            let primitive = Primitive::TiltedEllipse { index, part };
            Some(Oval { primitive, bounds: ellipse.bounds() })
        }
        _ => None,
    }
}

fn upright(ellipse: Ellipse, part: Part, algorithms: Algorithms) -> Primitive {
    let circle = Circle { center: ellipse.center, radius: ellipse.radii.x };
    if ellipse.radii.x != ellipse.radii.y {
        let walks = algorithms.ellipse == EllipseAlgorithm::Midpoint
            && ellipse.radii.max_element() <= midpoint::LARGEST_RADIUS;
        if walks {
            Primitive::MidpointEllipse(ellipse, part)
        } else {
            Primitive::Ellipse(ellipse, part)
        }
    } else if algorithms.circle == CircleAlgorithm::Fast && circle.radius <= fast::LARGEST_RADIUS {
        Primitive::TabledCircle(circle, part)
    } else {
        Primitive::Circle(circle, part, algorithms.circle)
    }
}
