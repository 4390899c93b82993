//! Curves. Every kind becomes Bezier pieces when it is made. An affine transform of a Bezier
//! curve is the curve of its transformed control points, so it is flattened after the transform,
//! when its size on screen is known.

mod basis;
mod centripetal;
mod closed;
mod fit;
pub(crate) mod hermite;
pub(crate) mod matrix;
mod monotone;
mod spline;
pub(crate) mod subdivision;

pub use fit::Fit;

use super::path::{Path, PathSlice, Piece};
use super::polylines::Polylines;
use super::{Bounds, Point};
use crate::{CurveAlgorithm, Error};

/// How to turn curves into lines.
#[derive(Clone, Copy)]
pub(crate) struct Flattening {
    /// How far the lines may stray from the curve.
    pub tolerance: f64,
    /// A part of a curve that lies outside this box becomes one line. That line is outside too,
    /// so neither an outline nor a fill changes inside the box.
    pub view: Bounds,
}

impl Flattening {
    /// The tolerance of one-pixel curves, in pixels.
    pub(crate) const QUARTER_PIXEL: f64 = 0.25;
    /// The tolerance of fills, in pixels. An error of a quarter pixel would show in an anti-aliased edge.
    pub(crate) const TENTH_PIXEL: f64 = 0.1;

    /// Replaces `lines` with the path, flattened. `stack` is working memory.
    pub(crate) fn flatten(
        self,
        path: PathSlice<'_>,
        algorithm: CurveAlgorithm,
        stack: &mut Vec<Point>,
        lines: &mut Polylines,
    ) {
        flatten_by(path, lines, |controls, lines| match as_cubic(controls) {
            Some(cubic) if algorithm == CurveAlgorithm::Matrix => {
                matrix::flatten(cubic, self, lines);
            }
            Some(cubic) if self.view.encloses(Bounds::around(controls)) => match *controls {
                [from, control, to] => {
                    subdivision::flatten_in_view([from, control, to], self.tolerance, lines)
                }
                _ => subdivision::flatten_in_view(cubic, self.tolerance, lines),
            },
            _ => subdivision::flatten(controls, self, stack, |part, verdict| {
                if verdict == subdivision::Verdict::Done {
                    lines.line_to(part[part.len() - 1]);
                }
            }),
        });
    }

    /// A Bezier curve stays within the box of its control points.
    #[inline(always)]
    fn hides(self, controls: &[Point]) -> bool {
        !self.view.overlaps(Bounds::around(controls))
    }
}

/// Replaces `lines` with a path. `flatten_curve` gets the control points of each curve, and appends its lines.
#[inline(always)]
pub(super) fn flatten_by(
    path: PathSlice<'_>,
    lines: &mut Polylines,
    mut flatten_curve: impl FnMut(&[Point], &mut Polylines),
) {
    lines.clear();
    for piece in path.pieces() {
        match piece {
            Piece::Move(point) => lines.move_to(point),
            Piece::Knot => {}
            Piece::Close => lines.close(),
            Piece::Bezier(&[_, end]) => lines.line_to(end),
            Piece::Bezier(controls) => flatten_curve(controls, lines),
        }
    }
}

/// The four control points of a quadratic or cubic curve.
pub(crate) fn as_cubic(controls: &[Point]) -> Option<[Point; 4]> {
    match *controls {
        [from, a, to] => Some([from, from / 3.0 + a / 1.5, to / 3.0 + a / 1.5, to]),
        [from, a, b, to] => Some([from, a, b, to]),
        _ => None,
    }
}

fn need_points(curve: &'static str, needed: usize, points: &[Point]) -> Result<(), Error> {
    let given = points.len();
    if given < needed { Err(Error::TooFewPoints { curve, needed, given }) } else { Ok(()) }
}

/// Repeats the first and the last point, since each piece of the curve needs one more point on each side.
fn padded(points: &[Point]) -> Vec<Point> {
    [&points[..1], points, &points[points.len() - 1..]].concat()
}

/// Joins cubics, each of which starts where the one before ends.
fn join_cubics(cubics: impl Iterator<Item = [Point; 4]>) -> Path {
    let mut path = Path::new();
    for [from, a, b, to] in cubics {
        if path.points.is_empty() {
            path.move_to(from);
        } else {
            path.knot();
        }
        path.cubic_to(a, b, to);
    }
    path
}

/// The classic curves.
///
/// ```
/// use rasterlab::{Color, Framebuffer, Path, Point, Shape, Size};
///
/// let points = [[0.0, 20.0], [10.0, 3.0], [20.0, 25.0], [30.0, 5.0]].map(Point::from);
/// let mut frame = Framebuffer::new(Size::new(32, 32)?)?;
/// frame.draw(Shape::path(&Path::catmull_rom(&points)?), Color::WHITE);
/// assert_eq!(frame.pixel([10, 3]), Some(Color::WHITE));
/// # Ok::<(), rasterlab::Error>(())
/// ```
impl Path {
    /// A Bezier curve of any degree.
    ///
    /// # Errors
    /// With fewer than 3 control points, or more than 1,024.
    pub fn bezier(controls: &[Point]) -> Result<Self, Error> {
        need_points("a Bezier curve", 3, controls)?;
        if controls.len() > 1024 {
            return Err(Error::TooManyControlPoints { given: controls.len() });
        }
        let mut path = Self::new();
        path.move_to(controls[0]).bezier_to(&controls[1..]);
        Ok(path)
    }

    /// A uniform cubic B-spline. It passes near its control points, with continuous curvature.
    ///
    /// # Errors
    /// With fewer than 4 control points.
    pub fn bspline(controls: &[Point]) -> Result<Self, Error> {
        need_points("a B-spline", 4, controls)?;
        Ok(join_cubics(basis::B_SPLINE.cubics(controls)))
    }

    /// A Catmull-Rom curve through every point, the first and the last too.
    ///
    /// # Errors
    /// With fewer than 2 points.
    pub fn catmull_rom(points: &[Point]) -> Result<Self, Error> {
        need_points("a Catmull-Rom curve", 2, points)?;
        Ok(join_cubics(basis::CATMULL_ROM.cubics(&padded(points))))
    }

    /// The centripetal Catmull-Rom curve, which makes no loop where points are close together.
    ///
    /// # Errors
    /// With fewer than 2 points.
    pub fn centripetal(points: &[Point]) -> Result<Self, Error> {
        need_points("a Catmull-Rom curve", 2, points)?;
        Ok(join_cubics(centripetal::cubics(&padded(points))))
    }

    /// The natural cubic spline through every point, with continuous curvature.
    ///
    /// # Errors
    /// With fewer than 2 points.
    pub fn spline(points: &[Point]) -> Result<Self, Error> {
        need_points("a spline", 2, points)?;
        Ok(join_cubics(spline::cubics(points)))
    }

    /// The cubic B-spline that is nearest to the points by least squares. With too few different
    /// points to settle it, a curve through them that does not overshoot.
    ///
    /// # Errors
    /// With fewer than 4 points, a count below 4 or above the number of points, or a tolerance
    /// that is negative or not a number.
    pub fn fit(points: &[Point], goal: Fit) -> Result<Self, Error> {
        fit::path(points, goal)
    }
}
