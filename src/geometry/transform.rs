//! Homogeneous 3x3 transforms.
//!
//! A point is the column (x, y, 1). The constant 1 lets one matrix product express translation
//! along with scaling and rotation, so any chain of them collapses into a single matrix.
//!
//! ```text
//! | x_axis.x  y_axis.x  origin.x |   | x |
//! | x_axis.y  y_axis.y  origin.y | * | y |
//! |    0         0         1     |   | 1 |
//! ```
//!
//! The last row never changes, so it is neither stored nor multiplied.
//!
//! Listing: `src/lab/listings/pivot.rs`.

use std::ops::Mul;

use glam::DMat3;

use super::Point;
use crate::Error;

/// An affine transform: a 3x3 matrix whose last row is `0 0 1`.
///
/// In `a * b`, `b` acts first, as in SVG and the HTML canvas.
///
/// ```
/// use rasterlab::{Point, Transform};
///
/// let turn = Transform::rotation(90.0).about([10.0, 10.0]);
/// assert_eq!(turn.apply([15.0, 10.0]), Point::new(10.0, 15.0));
/// assert_eq!(turn.inverse().unwrap() * turn, Transform::IDENTITY);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Transform {
    // The columns: where the two unit vectors and the origin go.
    x_axis: Point,
    y_axis: Point,
    origin: Point,
}

impl Transform {
    /// Leaves every point where it is.
    pub const IDENTITY: Self = Self { x_axis: Point::X, y_axis: Point::Y, origin: Point::ZERO };

    /// Boxes are measured between the pixels' corners, which lie this far from their centres.
    pub(crate) const BOX_SHIFT: Self = Self { origin: Point::splat(-0.5), ..Self::IDENTITY };

    /// From SVG's `matrix(a b c d e f)`: x becomes `a*x + c*y + e`, and y becomes `b*x + d*y + f`.
    #[inline]
    pub fn from_coefficients([a, b, c, d, e, f]: [f64; 6]) -> Self {
        Self { x_axis: Point::new(a, b), y_axis: Point::new(c, d), origin: Point::new(e, f) }
    }

    /// Moves by an offset.
    #[inline]
    pub fn translation(offset: impl Into<Point>) -> Self {
        Self { origin: offset.into(), ..Self::IDENTITY }
    }

    /// Scales about the origin by a factor for each axis. A negative factor mirrors.
    pub fn scaling(factors: impl Into<Point>) -> Self {
        let factors = factors.into();
        Self::from_coefficients([factors.x, 0.0, 0.0, factors.y, 0.0, 0.0])
    }

    /// Turns +x toward +y about the origin. Multiples of 90 degrees are exact.
    pub fn rotation(degrees: f64) -> Self {
        // A floating-point remainder is slow, so each is taken only where it can matter.
        let degrees = if degrees.abs() < 360.0 { degrees } else { degrees % 360.0 };
        let quarter_turns = degrees as i32 / 90;
        let (sin, cos) = if degrees == f64::from(quarter_turns * 90) {
            [(0.0, 1.0), (1.0, 0.0), (0.0, -1.0), (-1.0, 0.0)][quarter_turns.rem_euclid(4) as usize]
        } else {
            // libm gives the same bits on every platform; the standard library does not.
            libm::sincos(degrees.to_radians())
        };
        Self::from_coefficients([cos, sin, -sin, cos, 0.0, 0.0])
    }

    /// Slants: x becomes `x + factors.x * y`, and y becomes `y + factors.y * x`.
    pub fn shear(factors: impl Into<Point>) -> Self {
        let factors = factors.into();
        Self::from_coefficients([1.0, factors.y, factors.x, 1.0, 0.0, 0.0])
    }

    /// Mirrors in the line through two points.
    ///
    /// # Errors
    /// If the points are the same, or not finite.
    pub fn reflection(from: impl Into<Point>, to: impl Into<Point>) -> Result<Self, Error> {
        let from = from.into();
        let along = to.into() - from;
        let Point { x, y } = along / along.abs().max_element();
        // The cosine and sine of twice the line's angle. With no root, a diagonal is exact.
        let cos = (x * x - y * y) / (x * x + y * y);
        let sin = 2.0 * x * y / (x * x + y * y);
        if !cos.is_finite() {
            return Err(Error::OutOfRange { what: "a mirror's two points", range: "different" });
        }
        Ok(Self::from_coefficients([cos, sin, sin, -cos, 0.0, 0.0]).about(from))
    }

    /// Maps a window of the world onto a viewport, first corner to first and second to second.
    /// For y up, give one of the two its bottom corner first.
    ///
    /// ```
    /// use rasterlab::{Point, Transform};
    ///
    /// let world = [Point::new(-1.0, -1.0), Point::new(1.0, 1.0)];
    /// let y_up = Transform::viewport(world, [Point::new(0.0, 100.0), Point::new(100.0, 0.0)])?;
    /// assert_eq!(y_up.apply([0.0, 0.5]), Point::new(50.0, 25.0));
    /// # Ok::<(), rasterlab::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the window has no width or no height.
    pub fn viewport(window: [Point; 2], viewport: [Point; 2]) -> Result<Self, Error> {
        let extent = window[1] - window[0];
        if extent.x == 0.0 || extent.y == 0.0 {
            return Err(Error::EmptyWindow);
        }
        let stretch = Self::scaling((viewport[1] - viewport[0]) / extent);
        Ok(Self::translation(viewport[0]) * stretch * Self::translation(-window[0]))
    }

    /// This transform with `pivot` in the role of the origin.
    pub fn about(self, pivot: impl Into<Point>) -> Self {
        let pivot = pivot.into();
        Self::translation(pivot) * self * Self::translation(-pivot)
    }

    /// The transform that undoes this one, or `None` if this one flattens the plane.
    pub fn inverse(&self) -> Option<Self> {
        let inverse = self.matrix().try_inverse()?;
        inverse.is_finite().then(|| Self::from_upper_rows(inverse))
    }

    /// Where a point goes.
    #[inline]
    pub fn apply(&self, point: impl Into<Point>) -> Point {
        self.apply_to_offset(point.into()) + self.origin
    }

    /// The matrix itself.
    pub fn matrix(&self) -> DMat3 {
        DMat3::from_cols(self.x_axis.extend(0.0), self.y_axis.extend(0.0), self.origin.extend(1.0))
    }

    fn from_upper_rows(matrix: DMat3) -> Self {
        let [a, b, _, c, d, _, e, f, _] = matrix.to_cols_array();
        Self::from_coefficients([a, b, c, d, e, f])
    }

    #[inline]
    pub(crate) fn apply_to_offset(&self, offset: Point) -> Point {
        self.x_axis * offset.x + self.y_axis * offset.y
    }

    /// Where the two unit vectors and the origin go.
    #[inline]
    pub(crate) fn columns(&self) -> [Point; 3] {
        [self.x_axis, self.y_axis, self.origin]
    }

    #[inline]
    pub(crate) fn is_finite(&self) -> bool {
        self.x_axis.is_finite() & self.y_axis.is_finite() & self.origin.is_finite()
    }

    /// Do horizontal and vertical lines stay so? They may swap, as in a quarter turn.
    #[inline]
    pub(crate) fn keeps_upright(&self) -> bool {
        let Self { x_axis: x, y_axis: y, .. } = *self;
        (x.y == 0.0) & (y.x == 0.0) | (x.x == 0.0) & (y.y == 0.0)
    }

    /// The factor by which it enlarges, if it neither turns, mirrors nor distorts.
    #[inline]
    pub(crate) fn zoom(&self) -> Option<f64> {
        let Self { x_axis: x, y_axis: y, .. } = *self;
        (x.y == 0.0 && y.x == 0.0 && x.x == y.y && x.x > 0.0).then_some(x.x)
    }

    /// A translation to a point, and then this transform.
    #[inline]
    pub(crate) fn moved_to(&self, point: Point) -> Self {
        Self { origin: self.apply(point), ..*self }
    }

    /// This transform, and then a translation.
    #[inline]
    pub(crate) fn shifted(&self, offset: Point) -> Self {
        Self { origin: self.origin + offset, ..*self }
    }

    /// The factor by which all lengths grow, if circles stay circles.
    #[inline]
    pub(crate) fn uniform_scale(&self) -> Option<f64> {
        let Self { x_axis: x, y_axis: y, .. } = *self;
        if y != x.perp() && y != -x.perp() {
            return None;
        }
        // A turn may leave a length very slightly short, and a radius of 2.5 must still round up.
        Some(if x.y == 0.0 { x.x.abs() } else { x.length() * (1.0 + 4.0 * f64::EPSILON) })
    }

    /// The largest factor by which any length grows: the larger singular value.
    pub(crate) fn stretch(&self) -> f64 {
        let Self { x_axis: x, y_axis: y, .. } = *self;
        (hypotenuse(x.x + y.y, x.y - y.x) + hypotenuse(x.x - y.y, x.y + y.x)) / 2.0
    }
}

/// `sqrt(a^2 + b^2)`. The slow and careful method is only for squares that overflow or vanish.
#[inline]
fn hypotenuse(a: f64, b: f64) -> f64 {
    let squares = a * a + b * b;
    if squares.is_normal() || (a == 0.0 && b == 0.0) { squares.sqrt() } else { libm::hypot(a, b) }
}

impl Default for Transform {
    fn default() -> Self {
        Self::IDENTITY
    }
}

impl Mul for Transform {
    type Output = Self;

    #[inline]
    fn mul(self, first: Self) -> Self {
        Self {
            x_axis: self.apply_to_offset(first.x_axis),
            y_axis: self.apply_to_offset(first.y_axis),
            origin: self.apply(first.origin),
        }
    }
}

impl TryFrom<DMat3> for Transform {
    type Error = Error;

    fn try_from(matrix: DMat3) -> Result<Self, Error> {
        if matrix.row(2) != glam::DVec3::Z {
            return Err(Error::NotAffine);
        }
        Ok(Self::from_upper_rows(matrix))
    }
}
