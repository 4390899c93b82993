//! The geometry stage: transforms a shape, clips it, and rounds it to a primitive.
//!
//! Each function here takes a shape's numbers and its [`Context`], files a primitive in the bins,
//! and tells what became of the shape.

mod areas;
mod boxes;
mod context;
mod ellipses;
mod line_groups;
mod lines;
mod paths;
mod sectors;
mod smooth;

pub(super) use areas::near_triangle;
pub(super) use context::{Context, Pen};
pub(super) use ellipses::small_circle;
pub(super) use lines::near_segment;

use super::bins::Bins;
use super::primitive::{Ink, Primitive};
use super::stats::{Fate, Tally};
use super::{Settings, Stats};
use crate::geometry::{Point, Transform};
use crate::raster::Rect;
use crate::scene::{Entry, LargeShape, Part, Shape, ShapeKind, ShapeList};
use crate::simd::with_simd;
use crate::surface::Color;
use crate::surface::paint::Shader;
use crate::{BlendMode, CircleAlgorithm, FillAlgorithm};

/// One thread's working memory.
pub(super) type Scratch = paths::Scratch;

/// Places some neighbouring entries of a list, and counts the shapes.
pub(super) fn run(
    list: &ShapeList,
    entries: &[Entry],
    settings: &Settings,
    frame: Rect,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Stats {
    let view = Some(&settings.view).filter(|&&view| view != Transform::IDENTITY);
    with_simd!(settings.simd.level(), simd => {
        let mut tally = Tally::default();
        let mut rest = entries;
        while let Some(first) = rest.first() {
            let style = list.style(first);
            let pen = &Pen::new(style, settings, frame);
            if list.paint(first).is_some() || style.blend_mode != BlendMode::Normal || style.is_mask {
                let count = rest.iter().take_while(|entry| entry.shares_style_with(first)).count();
                let tally = if style.is_mask { &mut Tally::default() } else { &mut tally };
                painted_run(list, &rest[..count], &settings.view, pen, scratch, bins, tally);
                rest = &rest[count..];
                continue;
            }
            while let Some(entry) = rest.first().filter(|entry| entry.shares_style_with(first)) {
                rest = &rest[1..];
                let own = list.transform(entry);
                let transform = if let Some(view) = view { &(*view * *own) } else { own };
                let context = Context { transform, pen, ink: Ink::Flat(entry.color()) };
                if common(list, entry, context, bins, &mut tally).is_none() {
                    uncommon(list, entry, context, scratch, bins, &mut tally);
                } else if matches!(entry.kind, ShapeKind::Line(_)) && view.is_none() {
                    let count = line_groups::place(simd, list, entry, rest, pen, bins);
                    tally.count_drawn_lines(count);
                    rest = &rest[count..];
                }
            }
        }
        tally.into()
    })
}

/// Places entries of one style that may have a paint or a blend mode.
#[inline(never)]
fn painted_run(
    list: &ShapeList,
    entries: &[Entry],
    view: &Transform,
    pen: &Pen<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
    tally: &mut Tally,
) {
    let airbrush = |entry| pen.airbrush(list.paint(entry), entry.color(), view);
    let mut ink = None;
    let mut color = None;
    for entry in entries {
        if color.replace(entry.color()) != color {
            ink = airbrush(entry).map(|airbrush| bins.pools.keep(airbrush));
        }
        let transform = &(*view * *list.transform(entry));
        let context = Context { transform, pen, ink: ink.unwrap_or(Ink::Flat(entry.color())) };
        if common(list, entry, context, bins, tally).is_none() {
            uncommon(list, entry, context, scratch, bins, tally);
        }
    }
}

/// The short way, for the commonest shapes. It gives up on anything unusual.
#[inline(always)]
fn common(
    list: &ShapeList,
    entry: &Entry,
    context: Context<'_>,
    bins: &mut Bins,
    tally: &mut Tally,
) -> Option<()> {
    let Context { transform, pen, ink } = context;
    match entry.kind {
        _ if !pen.is_plain => tally.count(smooth::common(list, entry, context, bins)?),
        ShapeKind::Line(ends) if let Ink::Flat(color) = ink => {
            tally.count_lines(lines::near_line(ends, color, context, bins)?);
        }
        ShapeKind::Ellipse { center, radii, part } => {
            let circle = small_circle(transform.apply(center), radii, transform.uniform_scale()?)?;
            let bounds = circle.near_bounds();
            // Filed in each arm: a primitive that is chosen first goes through memory, and stalls.
            tally.count(match pen.algorithms.circle {
                CircleAlgorithm::Fast => {
                    context.file(Primitive::TabledCircle(circle, part), bounds, bins)
                }
                classic => context.file(Primitive::Circle(circle, part, classic), bounds, bins),
            });
        }
        ShapeKind::Polygon(vertices, Part::Inside)
            if pen.algorithms.fill == FillAlgorithm::Fast =>
        {
            let &[a, b, c] = list.points(vertices).as_array()?;
            let triangle =
                near_triangle([transform.apply(a), transform.apply(b), transform.apply(c)])?;
            tally.count(context.file(Primitive::Triangle(triangle), triangle.bounds(), bins));
        }
        _ => return None,
    }
    Some(())
}

#[inline(always)]
fn uncommon(
    list: &ShapeList,
    entry: &Entry,
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
    tally: &mut Tally,
) {
    if let ShapeKind::Layer(step) = entry.kind {
        return bins.file_layer_step(step, context.pen.clip);
    }
    let shape = list.shape(entry);
    let fate = any(shape, entry.color(), context, scratch, bins);
    if is_of_lines(shape, context.pen) {
        tally.count_lines(fate);
    } else {
        tally.count(fate);
    }
}

/// The long way, for any shape but a region fill. A gradient line starts in `color`, and an image
/// is tinted by it.
#[inline(never)]
pub(super) fn any(
    shape: Shape<'_>,
    color: Color,
    context: Context<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Fate {
    let pen = context.pen;
    let shown = |part| if pen.wireframe { Part::Outline } else { part };
    match shape.0 {
        ShapeKind::Point(at) => lines::point(at, context, bins),
        ShapeKind::Line(ends) => paths::polyline(&ends, context, scratch, bins),
        ShapeKind::GradientLine(ends, last_color) => {
            if pen.is_plain
                && let Some(fate) =
                    lines::near_gradient_line(ends, [color, last_color], context, bins)
            {
                return fate;
            }
            let shader = Shader::Line(lines::gradient(ends, [color, last_color], context));
            paths::polyline(&ends, context.with_shader(shader, bins), scratch, bins)
        }
        ShapeKind::Polyline(points) => paths::polyline(points, context, scratch, bins),
        ShapeKind::Polygon(vertices, part) => match shown(part) {
            Part::Outline => paths::polygon_outline(vertices, context, scratch, bins),
            Part::Inside => areas::polygon(vertices, context, &mut scratch.contours, bins),
        },
        ShapeKind::Ellipse { center, radii, part } => {
            ellipses::any(center, radii, shown(part), context, scratch, bins)
        }
        ShapeKind::Path(path, part) => paths::path(path, shown(part), context, scratch, bins),
        ShapeKind::Text(top_left, text) => {
            areas::text(top_left, text, context, &mut scratch.contours, bins)
        }
        ShapeKind::Large(LargeShape::Box(shape, part)) => {
            boxes::rounded_box(shape, shown(part), context, scratch, bins)
        }
        ShapeKind::Large(LargeShape::Sector(shape, part)) => {
            sectors::sector(shape, shown(part), context, scratch, bins)
        }
        ShapeKind::Large(LargeShape::GradientTriangle(corners, _)) if pen.wireframe => {
            paths::polygon_outline(&corners, context, scratch, bins)
        }
        ShapeKind::Large(LargeShape::GradientTriangle(corners, colors)) => {
            areas::gradient_triangle(corners, colors, context, &mut scratch.contours, bins)
        }
        ShapeKind::Large(LargeShape::Sprite(sprite)) => {
            boxes::sprite(sprite, color, context, scratch, bins)
        }
        // A region fill is not placed: it runs between batches.
        ShapeKind::Region(..) | ShapeKind::Layer(_) => Fate::Rejected,
    }
}

/// Does the chosen line algorithm draw this shape?
#[inline(always)]
fn is_of_lines(shape: Shape<'_>, pen: &Pen<'_>) -> bool {
    let is_outline = match shape.0 {
        ShapeKind::Line(_) | ShapeKind::GradientLine(..) | ShapeKind::Polyline(_) => true,
        ShapeKind::Polygon(_, part) | ShapeKind::Path(_, part) => {
            (part == Part::Outline) | pen.wireframe
        }
        // With dashes, these are paths.
        ShapeKind::Ellipse { part, .. }
        | ShapeKind::Large(LargeShape::Box(_, part) | LargeShape::Sector(_, part)) => {
            (part == Part::Outline) & pen.stroke.is_some()
        }
        ShapeKind::Large(LargeShape::GradientTriangle(..)) => pen.wireframe,
        _ => false,
    };
    is_outline & !pen.has_smooth_lines() & pen.stroke.is_none_or(|stroke| stroke.width == 0.0)
}

#[inline(always)]
fn all_finite(points: &[Point]) -> bool {
    points.iter().all(|point| point.is_finite())
}

/// Within this distance of the origin, no sum or difference of coordinates overflows.
const NEAR: f64 = (1 << 29) as f64;

/// Are both coordinates at most `range` from zero? Never, for a NaN.
#[inline(always)]
fn within(point: Point, range: f64) -> bool {
    (point.x.abs() <= range) & (point.y.abs() <= range)
}

/// Does the point round to a pixel with `i32` coordinates?
#[inline(always)]
fn has_pixel(point: Point) -> bool {
    within(point + 0.5, 2_147_483_647.999)
}
