//! Strokes: from a path and a style to the border of the stroked area, which is then filled.
//!
//! [`centerline`] cuts the path into nearly straight steps, [`dash`] picks the parts that are drawn, and
//! [`border`] goes around them. No curve is fitted to the border: it comes out as a polygon.

mod border;
mod centerline;
mod dash;
mod round;
mod sight;
mod step;
mod straight;
mod style;

pub(crate) use round::Pattern;
pub use style::{Cap, Join, Stroke};

use self::border::Border;
use self::centerline::{Centerline, Tolerances};
use self::dash::Dasher;
use self::sight::Sight;
use self::step::{Step, direction};
use super::curve::Flattening;
use super::path::PathSlice;
use super::polylines::Polylines;
use super::projection::Projection;
use super::{Affine, Bounds, Point};

/// A border may stray by a tenth of a pixel in all. `CENTER_TOLERANCE` is the part that comes from
/// flattening the centre line, and `TURN_TOLERANCE` the part that comes from the error in a step's
/// direction.
const CENTER_TOLERANCE: f64 = 0.06;
const TURN_TOLERANCE: f64 = 0.04;
/// The upper limit of `Tolerances::largest_tangent`. The tolerance would allow a thin stroke a larger angle between a
/// step and its curve, but the stroke would then be too narrow in its bends.
const LARGEST_TANGENT: f64 = 0.3;

/// How a stroke is seen. The boxes are in the coordinates that its transform leads to.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    /// The stroke is right within this box. Where curves and dashes are cut depends on it.
    pub frame: Bounds,
    /// Dashes outside this box may be left out. It changes nothing of the others.
    pub clip: Bounds,
    pub perspective: Option<Perspective<'a>>,
}

/// What makes dashes shorter as they get farther away.
#[derive(Clone, Copy)]
pub(crate) struct Perspective<'a> {
    /// The projection takes the path's own plane to the frame.
    pub projection: &'a Projection,
    pub antialias: bool,
}

/// Working memory for expanding strokes.
#[derive(Default)]
pub(crate) struct Stroker {
    centerline: Centerline,
    dasher: Dasher,
}

impl Stroker {
    /// Replaces `outlines` with the transformed stroke, right where it is `seen`. For width 0 that is the
    /// dashes' centre lines; otherwise it is polygons, to fill by the non-zero rule.
    pub(crate) fn expand(
        &mut self,
        path: PathSlice<'_>,
        stroke: &Stroke,
        transform: &Affine,
        seen: View<'_>,
        outlines: &mut Polylines,
    ) {
        let view = seen.frame;
        outlines.clear();
        let only_line = path.points.as_array().copied().filter(|_| path.verbs.len() == 2);
        if let Some(corners) = only_line.and_then(|[from, to]| stroke.rectangle(from, to)) {
            return outlines.add(corners.map(|corner| transform.apply(corner)));
        }
        let pixel = transform.max_scale().recip();
        let Self { centerline, dasher } = self;
        dasher.start(stroke, pixel, seen.perspective.is_some());
        let clip = seen.clip.grown(stroke.reach(path) / pixel);
        let sight = &Sight { transform, clip, perspective: seen.perspective, width: stroke.width };
        // One thin line in view is its own centre line, so it needs neither tolerances nor a list of steps.
        if let Some([from, to]) = only_line
            && stroke.width == 0.0
            && seen.perspective.is_none()
            && view.contains(transform.apply(from)) & view.contains(transform.apply(to))
            && let Some(way) = direction(from, to)
        {
            return dasher.for_each_dash_of_line(&Step::straight(from, to, way), sight, |dash| {
                outlines.add([transform.apply(dash.from), transform.apply(dash.to)])
            });
        }
        let tolerances = tolerances(path, stroke, transform, pixel, view);
        if tolerances.view.is_some_and(|view| !view.overlaps(Bounds::around(path.points))) {
            return;
        }
        if stroke.width == 0.0 {
            return centerline.for_each_contour(path, tolerances, |contour, ending| {
                dasher.for_each_dash(contour, ending, sight, |dash, _| {
                    outlines.move_to(transform.apply(dash[0].from));
                    dash.iter().for_each(|step| outlines.line_to(transform.apply(step.to)));
                });
            });
        }
        let mut border = Border::new(stroke, transform, pixel, view, outlines);
        centerline.for_each_contour(path, tolerances, |contour, ending| {
            dasher
                .for_each_dash(contour, ending, sight, |dash, ending| border.around(dash, ending));
        });
    }
}

fn tolerances(
    path: PathSlice<'_>,
    stroke: &Stroke,
    transform: &Affine,
    pixel: f64,
    view_in_pixels: Bounds,
) -> Tolerances {
    let mut visible = Bounds::around(path.points);
    let mut view = None;
    if !view_in_pixels.encloses(visible.transformed(transform))
        && let Some(inverse) = transform.inverse()
    {
        let in_reach = view_in_pixels.transformed(&inverse).grown(stroke.reach(path));
        visible = Bounds::new(in_reach.nearest(visible.min), in_reach.nearest(visible.max));
        view = Some(in_reach);
    }

    // Only an absurd width or scale asks for a tolerance that would take countless steps to meet,
    // or that is finer than floating point.
    let wanted = if stroke.width == 0.0 { Flattening::QUARTER_PIXEL } else { CENTER_TOLERANCE };
    let magnitude = Point::max(visible.min.abs(), visible.max.abs()).max_element();
    let attainable = (visible.longer_side() * 1e-7).max(magnitude * 1e-13).max(1e-300);
    let tolerance = attainable.max(wanted * pixel);

    // If the stroke is much wider than the path and the view together, only the part near its centre line
    // shows.
    let mut width = stroke.width;
    if width > view_in_pixels.longer_side() * pixel
        && let Some(inverse) = transform.inverse()
    {
        let both = view_in_pixels.transformed(&inverse).with(visible.min).with(visible.max);
        width = width.min(4.0 * both.longer_side());
    }

    // Where a step is at a small angle to its curve, the tip strays by half the angle squared,
    // times the half width.
    let largest_tangent = (4.0 * TURN_TOLERANCE * pixel / width).sqrt();
    let largest_tangent = if width == 0.0 || largest_tangent.is_nan() {
        LARGEST_TANGENT
    } else {
        largest_tangent.clamp(0.0005, LARGEST_TANGENT)
    };
    let noise = (tolerance * 1e-6).max(magnitude * 1e-15);
    Tolerances { tolerance, largest_tangent, noise, view, is_dashed: stroke.is_dashed() }
}
