//! Placing boxes: rectangles, with or without round corners, and images.

use super::areas::Filling;
use super::paths::{self, ARC_TOLERANCE, Scratch};
use super::{Context, all_finite, within};
use crate::geometry::curve::Flattening;
use crate::geometry::{Bounds, Point, Transform};
use crate::raster::fill::{self, SUBPIXELS, pixels_inside, snap};
use crate::render::bins::Bins;
use crate::render::primitive::Primitive;
use crate::render::stats::Fate;
use crate::scene::{Part, RoundedBox, Sprite};
use crate::surface::Color;
use crate::surface::paint::{Image, Sampler};

pub(super) fn rounded_box(
    shape: RoundedBox,
    part: Part,
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Fate {
    let transform = &context.transform.shifted(context.pen.box_shift);
    let context = Context { transform, ..context };
    let opposite = shape.corner + shape.size;
    let bounds = Bounds::new(shape.corner, opposite);
    let corners = bounds.corners().map(|corner| transform.apply(corner));
    if !(all_finite(&corners) && all_finite(&[shape.corner, opposite, Point::splat(shape.radius)]))
    {
        return Fate::Skipped;
    }
    let radius = shape.radius.min(shape.size.abs().min_element() / 2.0).max(0.0);
    let border = Border { bounds, radii: Point::splat(radius) };
    let tolerance = || ARC_TOLERANCE / transform.stretch();

    if part == Part::Outline
        && let Some(stroke) = context.pen.stroke
    {
        // One-pixel dashes run through the centres of the outermost pixels.
        let inset = if stroke.width > 0.0 { None } else { border.inset(0.5, transform) };
        let Border { bounds, radii } = inset.unwrap_or(border);
        return paths::outline(context, scratch, bins, |path| {
            path.add_box(bounds.min, bounds.max, radii, tolerance());
        });
    }
    if part == Part::Inside && radius == 0.0 {
        if let Some(fate) = upright(corners, context, bins) {
            return fate;
        }
        scratch.contours.polylines.clear();
        scratch.contours.polylines.add(corners);
    } else {
        paths::flatten(Flattening::TENTH_PIXEL, context, scratch, |path| {
            path.add_box(bounds.min, bounds.max, border.radii, tolerance());
            if part == Part::Outline
                && context.pen.antialias
                && let Some(Border { bounds, radii }) = border.inset(1.0, transform)
            {
                // Mirrored, it winds the other way and makes a hole.
                let [_, top_right, _, bottom_left] = bounds.corners();
                path.add_box(top_right, bottom_left, radii, tolerance());
            }
        });
    }
    if context.pen.antialias {
        scratch.contours.fill(Filling::NON_ZERO, context, bins)
    } else {
        scratch.contours.convex(part, context, bins)
    }
}

/// `None` unless the transformed box is a rectangle of whole pixels.
fn upright([a, b, c, _]: [Point; 4], context: Context<'_>, bins: &mut Bins) -> Option<Fate> {
    let is_upright = (a.y == b.y && b.x == c.x) || (a.x == b.x && b.y == c.y);
    if !(is_upright && within(a, fill::RANGE) && within(c, fill::RANGE)) {
        return None;
    }
    let min = snap(a.min(c));
    let max = snap(a.max(c));
    let is_crisp =
        [min, max].iter().all(|&corner| (corner + SUBPIXELS / 2) % SUBPIXELS == [0, 0].into());
    if context.pen.antialias && !is_crisp {
        return None;
    }
    let pixels = pixels_inside(min, max);
    Some(if pixels.is_empty() {
        Fate::Rejected
    } else {
        context.file(Primitive::Rect, pixels, bins)
    })
}

#[derive(Clone, Copy)]
struct Border {
    bounds: Bounds,
    radii: Point,
}

impl Border {
    /// Moved inward by some pixels of the frame. `None` if nothing is left.
    fn inset(self, pixels: f64, transform: &Transform) -> Option<Self> {
        let across = transform.apply_to_offset(Point::X);
        let down = transform.apply_to_offset(Point::Y);
        let margin =
            Point::new(down.length(), across.length()) * pixels / across.perp_dot(down).abs();
        let bounds = Bounds { min: self.bounds.min + margin, max: self.bounds.max - margin };
        let radii = (self.radii - margin).max(Point::ZERO);
        bounds.min.cmplt(bounds.max).all().then_some(Self { bounds, radii })
    }
}

pub(super) fn sprite(
    sprite: Sprite<&Image>,
    tint: Color,
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Fate {
    let Sprite { image, part, corner } = sprite;
    let pen = context.pen;
    let shape = RoundedBox { corner, size: part.extent().as_dvec2(), radius: 0.0 };
    if pen.wireframe {
        return rounded_box(shape, Part::Outline, context, scratch, bins);
    }
    let placement = context.transform.shifted(pen.box_shift) * Transform::translation(corner);
    let Some(sampler) = Sampler::new(image, part, placement, pen.sampling) else {
        return if placement.matrix().is_finite() { Fate::Rejected } else { Fate::Skipped };
    };
    let context = context.with_shader(sampler.with_tint(tint).into(), bins);
    rounded_box(shape, Part::Inside, context, scratch, bins)
}
