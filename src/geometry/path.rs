//! Paths: contours of lines and Bezier curves.

use std::ops::Range;

use smallvec::SmallVec;

use super::{Affine, Point};

/// One or more contours of lines and Bezier curves, to outline or to fill.
///
/// ```
/// use rasterlab::{Color, Framebuffer, Path, Shape, Size};
///
/// let mut leaf = Path::new();
/// leaf.move_to([2.0, 30.0]).quad_to([2.0, 2.0], [30.0, 2.0]).quad_to([30.0, 30.0], [2.0, 30.0]);
///
/// let mut frame = Framebuffer::new(Size::new(32, 32)?)?;
/// frame.draw(Shape::fill_path(&leaf), Color::WHITE);
/// assert_eq!(frame.pixel([16, 16]), Some(Color::WHITE));
/// # Ok::<(), rasterlab::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    pub(crate) verbs: Vec<Verb>,
    pub(crate) points: Vec<Point>,
    /// Where the latest contour began.
    start: Point,
}

/// What to do with the next few points of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verb {
    Move,
    /// Goes on from the point before, through `degree` more. Degree 1 is a line.
    Bezier {
        degree: u16,
    },
    /// The next verb goes on with the same curve, so a stroke has no join here.
    Knot,
    Close,
}

impl Path {
    /// A path with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts a contour. Without it, drawing starts where the last contour did, or at the origin.
    pub fn move_to(&mut self, point: impl Into<Point>) -> &mut Self {
        self.start = point.into();
        self.verbs.push(Verb::Move);
        self.points.push(self.start);
        self
    }

    /// Adds a line.
    #[inline]
    pub fn line_to(&mut self, end: impl Into<Point>) -> &mut Self {
        self.bezier_to(&[end.into()])
    }

    /// Adds a quadratic Bezier curve.
    pub fn quad_to(&mut self, control: impl Into<Point>, end: impl Into<Point>) -> &mut Self {
        self.bezier_to(&[control.into(), end.into()])
    }

    /// Adds a cubic Bezier curve.
    #[inline]
    pub fn cubic_to(
        &mut self,
        first_control: impl Into<Point>,
        second_control: impl Into<Point>,
        end: impl Into<Point>,
    ) -> &mut Self {
        self.bezier_to(&[first_control.into(), second_control.into(), end.into()])
    }

    /// Joins the end of the contour to its start. Fills close every contour anyway.
    pub fn close(&mut self) -> &mut Self {
        if self.is_open() {
            self.verbs.push(Verb::Close);
        }
        self
    }

    #[inline(always)]
    pub(crate) fn bezier_to(&mut self, controls: &[Point]) -> &mut Self {
        if !self.is_open() {
            self.move_to(self.start);
        }
        self.verbs.push(Verb::Bezier { degree: controls.len() as u16 });
        self.points.extend_from_slice(controls);
        self
    }

    /// Says that the curve does not end here.
    pub(crate) fn knot(&mut self) -> &mut Self {
        self.verbs.push(Verb::Knot);
        self
    }

    #[inline]
    fn is_open(&self) -> bool {
        self.verbs.last().is_some_and(|&verb| verb != Verb::Close)
    }

    /// Adds an arc of a circle, with a line to its start if a contour is open. The angles are in degrees from
    /// +x toward +y. The sweep may be negative, and counts as at most a full turn.
    ///
    /// ```
    /// use rasterlab::{FillRule, Path};
    ///
    /// let mut mouth = Path::new();
    /// mouth.move_to([0.0, 0.0]).arc([0.0, 0.0], 10.0, 30.0, 300.0).close();
    /// assert!(mouth.contains([-9.9, 0.0], FillRule::EvenOdd));
    /// assert!(!mouth.contains([5.0, 0.0], FillRule::EvenOdd));
    /// ```
    pub fn arc(
        &mut self,
        center: impl Into<Point>,
        radius: f64,
        start: f64,
        sweep: f64,
    ) -> &mut Self {
        // How large the path will be drawn is not known. This keeps within 1/20 pixel up to a radius of 10,000.
        const TOLERANCE: f64 = 5e-6;
        let start = start % 360.0;
        let arc = UnitArc::new(start..start + sweep.clamp(-360.0, 360.0), TOLERANCE);
        self.add_arc(&arc, center.into(), Point::splat(radius.abs()))
    }

    /// Makes the path as new, but keeps its memory.
    pub fn clear(&mut self) {
        self.verbs.clear();
        self.points.clear();
        self.start = Point::ZERO;
    }

    #[inline]
    pub(crate) fn cleared(&mut self) -> &mut Self {
        self.clear();
        self
    }

    pub(crate) fn set_transformed(&mut self, path: PathSlice<'_>, transform: &Affine) {
        self.clear();
        self.add_transformed(path, transform);
    }

    pub(crate) fn add_transformed(&mut self, path: PathSlice<'_>, transform: &Affine) {
        self.verbs.extend_from_slice(path.verbs);
        self.points.extend(path.points.iter().map(|&point| transform.apply(point)));
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> PathSlice<'_> {
        PathSlice { verbs: &self.verbs, points: &self.points }
    }

    /// Lends its verbs to a polyline, whose points then need no copy.
    #[inline]
    pub(crate) fn as_polyline<'a>(&'a mut self, points: &'a [Point]) -> PathSlice<'a> {
        self.clear();
        self.verbs.resize(points.len(), Verb::Bezier { degree: 1 });
        if let Some(first) = self.verbs.first_mut() {
            *first = Verb::Move;
        }
        PathSlice { verbs: &self.verbs, points }
    }

    pub(crate) fn add_polyline(&mut self, points: &[Point]) -> &mut Self {
        if let Some((&first, rest)) = points.split_first() {
            self.move_to(first);
            for &point in rest {
                self.line_to(point);
            }
        }
        self
    }

    /// Adds an ellipse of cubic arcs that stray from it by at most `tolerance`.
    pub(crate) fn add_ellipse(&mut self, center: Point, radii: Point, tolerance: f64) -> &mut Self {
        self.close().arc_to(center, radii, 0.0..360.0, tolerance).knot().close()
    }

    /// Adds a box whose corners are quarters of an ellipse. It winds from `from` along x.
    pub(crate) fn add_box(
        &mut self,
        from: Point,
        to: Point,
        radii: Point,
        tolerance: f64,
    ) -> &mut Self {
        let corners = [Point::new(to.x, from.y), to, Point::new(from.x, to.y), from];
        if radii.min_element() <= 0.0 {
            return self.add_polyline(&[from, corners[0], to, corners[2]]).close();
        }
        let radii = radii.copysign(to - from);
        let inward = [[-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0], [1.0, 1.0]].map(Point::from);
        self.move_to(from + radii * Point::X);
        // The four corners are one arc, rotated by 90 degrees each time.
        let mut arc = UnitArc::new(-90.0..0.0, tolerance / radii.abs().max_element());
        for (corner, inward) in corners.into_iter().zip(inward) {
            self.add_arc(&arc, corner + radii * inward, radii);
            arc.0.iter_mut().for_each(|point| *point = point.perp());
        }
        self.close()
    }

    /// Adds an arc of at most a full turn, with a line to its start if a contour is open.
    pub(crate) fn arc_to(
        &mut self,
        center: Point,
        radii: Point,
        degrees: Range<f64>,
        tolerance: f64,
    ) -> &mut Self {
        self.add_arc(&UnitArc::new(degrees, tolerance / radii.abs().max_element()), center, radii)
    }

    #[inline]
    fn add_arc(&mut self, arc: &UnitArc, center: Point, radii: Point) -> &mut Self {
        let place = |unit: Point| center + radii * unit;
        if self.is_open() {
            self.line_to(place(arc.0[0]));
        } else {
            self.move_to(place(arc.0[0]));
        }
        for (index, cubic) in arc.0[1..].as_chunks::<3>().0.iter().enumerate() {
            if index > 0 {
                self.knot();
            }
            self.bezier_to(&cubic.map(place));
        }
        self
    }
}

/// An arc of the unit circle, as cubics: its start, and then three control points for each.
struct UnitArc(SmallVec<[Point; 25]>);

impl UnitArc {
    /// The cubics stray from the circle by at most `tolerance`.
    #[inline(always)]
    fn new(degrees: Range<f64>, tolerance: f64) -> Self {
        // A quadrant's cubic strays by this much. That falls with the sixth power of the angle.
        const QUADRANT_ERROR: f64 = 2.8e-4;
        let allowed = tolerance.max(1e-14);
        let sweep = degrees.end - degrees.start;
        let quadrants = (1..4).find(|&count| sweep.abs() <= 90.0 * f64::from(count)).unwrap_or(4);
        let is_too_few = |count: &u32| allowed * f64::from(count.pow(3)).powi(2) <= QUADRANT_ERROR;
        let cubics = quadrants * ((1..).take_while(is_too_few).count() as u32 + 1);
        let handle = handle_length(sweep / f64::from(cubics));

        let direction = |swept: f64| Affine::rotation(degrees.start + swept).apply(Point::X);
        let mut from = direction(0.0);
        let mut points = SmallVec::new();
        points.push(from);
        for cubic in 1..=cubics {
            let to = direction(sweep * f64::from(cubic) / f64::from(cubics));
            points.push(from + from.perp() * handle);
            points.push(to - to.perp() * handle);
            points.push(to);
            from = to;
        }
        Self(points)
    }
}

/// How far a cubic's inner control points lie from its ends, if it is to follow an arc of the unit
/// circle. With handles this long, its middle is on the circle.
fn handle_length(degrees: f64) -> f64 {
    if degrees == 90.0 {
        return 4.0 / 3.0 * (std::f64::consts::SQRT_2 - 1.0);
    }
    4.0 / 3.0 * libm::tan(degrees.to_radians() / 4.0)
}

/// A path to read, wherever it is kept.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PathSlice<'a> {
    pub verbs: &'a [Verb],
    pub points: &'a [Point],
}

impl<'a> PathSlice<'a> {
    pub(crate) fn has_curves(self) -> bool {
        self.verbs.iter().any(|verb| matches!(verb, Verb::Bezier { degree: 2.. }))
    }

    /// Tells for each contour whether it is closed.
    pub(crate) fn closings(self) -> impl Iterator<Item = Closing> {
        let contours = self.verbs.chunk_by(|_, next| *next != Verb::Move);
        contours.map(
            |verbs| if verbs.ends_with(&[Verb::Close]) { Closing::Closed } else { Closing::Open },
        )
    }

    pub(crate) fn pieces(self) -> impl Iterator<Item = Piece<'a>> {
        let mut next = 0;
        self.verbs.iter().map(move |verb| match *verb {
            Verb::Move => {
                next += 1;
                Piece::Move(self.points[next - 1])
            }
            Verb::Bezier { degree } => {
                let first = next - 1;
                next += usize::from(degree);
                Piece::Bezier(&self.points[first..next])
            }
            Verb::Knot => Piece::Knot,
            Verb::Close => Piece::Close,
        })
    }
}

/// A verb with its points.
#[derive(Clone, Copy)]
pub(crate) enum Piece<'a> {
    Move(Point),
    /// All control points, both ends included.
    Bezier(&'a [Point]),
    Knot,
    Close,
}

/// Does an outline's last point lead back to its first?
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Closing {
    Open,
    Closed,
}
