//! Placing arcs and pies.

use super::paths::{self, ARC_TOLERANCE, Scratch};
use super::{Context, ellipses};
use crate::geometry::{Point, Transform};
use crate::raster::wedge::Wedge;
use crate::render::bins::{Bins, WedgedOval};
use crate::render::primitive::Primitive;
use crate::render::stats::Fate;
use crate::scene::{Part, Sector};

pub(super) fn sector(
    sector: Sector,
    part: Part,
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Fate {
    let Sector { center, radius, start, sweep } = sector;
    if !(start.is_finite() && sweep.is_finite()) {
        return Fate::Skipped;
    }
    let start = start % 360.0;
    let radii = Point::splat(radius.abs());
    if sweep.abs() >= 360.0 {
        return ellipses::any(center, radii, part, context, scratch, bins);
    }

    let Context { transform, pen, .. } = context;
    if pen.antialias || (part == Part::Outline && pen.stroke.is_some()) {
        let tolerance = ARC_TOLERANCE / transform.stretch();
        let degrees = start..start + sweep;
        return match part {
            Part::Outline => paths::outline(context, scratch, bins, |path| {
                path.arc_to(center, radii, degrees, tolerance);
            }),
            Part::Inside => paths::smooth_fill(context, scratch, bins, |path| {
                path.move_to(center).arc_to(center, radii, degrees, tolerance);
            }),
        };
    }

    let Some(oval) = ellipses::oval(center, radii, part, context, bins) else {
        return Fate::Skipped;
    };
    let direction =
        |degrees| transform.apply_to_offset(Transform::rotation(degrees).apply(Point::X));
    let mut sides = [direction(start), direction(start + sweep)];
    let is_mirrored = transform.matrix().determinant() < 0.0;
    if is_mirrored != (sweep < 0.0) {
        sides.reverse();
    }
    let apex = (transform.apply(center) + 0.5).floor().as_ivec2();
    let wedge = Wedge::new(apex, sides, direction(start + sweep / 2.0), sweep.abs());
    let index = bins.pools.sectors.len() as u32;
    bins.pools.sectors.push(WedgedOval { oval: oval.primitive, wedge });
    context.file(Primitive::Sector { index }, oval.bounds, bins)
}
