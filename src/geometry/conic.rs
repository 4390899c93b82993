//! Ellipses at any angle.
//!
//! Any affine transform of a circle is an ellipse. So is a circle in perspective, as long as all of it is in front
//! of the eye. And every ellipse is an axis-aligned one, sheared sideways. With t running from -1 at its top to 1 at
//! its bottom, its two sides are at `shear * t` plus or minus `waist * sqrt(1 - t^2)`.

use super::projection::Placement;
use super::{Affine, Bounds, Point};

/// An ellipse, in the form in which a row meets it.
#[derive(Clone, Copy)]
pub(crate) struct Conic {
    pub center: Point,
    /// Half the width and half the height of its bounding box.
    pub reach: Point,
    pub shear: f64,
    pub waist: f64,
}

/// The inside of one ellipse, without that of another which lies in it.
#[derive(Clone, Copy)]
pub(crate) struct Ring {
    pub outer: Conic,
    pub hole: Option<Conic>,
}

/// A stroke's borders may stray this far from the true ones, in pixels.
const BORDER_TOLERANCE: f64 = 0.05;

impl Conic {
    pub(crate) fn axis_aligned(center: Point, radii: Point) -> Self {
        Self { center, reach: radii.abs(), shear: 0.0, waist: radii.x.abs() }
    }

    /// The curve `center + u * cos(a) + v * sin(a)`.
    #[inline]
    pub(crate) fn new(center: Point, [u, v]: [Point; 2]) -> Self {
        let squares = u * u + v * v;
        let reach = if squares.min_element() > 1e-200 && squares.max_element() < 1e200 {
            squares.map(f64::sqrt)
        } else {
            Point::new(libm::hypot(u.x, v.x), libm::hypot(u.y, v.y))
        };
        // The cosine and sine of the angle at which the curve is lowest.
        let lowest = if reach.y > 0.0 { Point::new(u.y, v.y) / reach.y } else { Point::X };
        let xs = Point::new(u.x, v.x);
        Self { center, reach, shear: xs.dot(lowest), waist: xs.perp_dot(lowest).abs() }
    }

    #[inline]
    pub(crate) fn bounds(&self) -> Bounds {
        Bounds { min: self.center - self.reach, max: self.center + self.reach }
    }

    /// Is it so round and so large that a pixel on its outline has about the angle of the curve there?
    pub(crate) fn is_nearly_round(&self) -> bool {
        let area = self.waist * self.reach.y;
        area >= 4.0 && area >= 0.4 * self.reach.length_squared()
    }

    /// The ellipse in the frame. `None` if some of it is behind the eye, or nearly so.
    #[inline]
    pub(crate) fn placed(&self, placement: Placement<'_>) -> Option<Self> {
        let axes = [Point::new(self.waist, 0.0), Point::new(self.shear, self.reach.y)];
        let projection = match placement {
            Placement::Affine(transform) => {
                let [u, v] =
                    [transform.apply_to_offset(axes[0]), transform.apply_to_offset(axes[1])];
                return Some(Self::new(transform.apply(self.center), [u, v]));
            }
            Placement::Projected(projection) => projection,
        };
        let matrix = projection
            .after(Affine::from_columns([axes[0], axes[1], self.center]))
            .transform()
            .matrix();
        // Divided by the centre's w, the w of the point at an angle is `1 + tilt . (cos, sin)`.
        let depth = matrix.z_axis.z;
        let [u, v, center] = [matrix.x_axis / depth, matrix.y_axis / depth, matrix.z_axis / depth];
        let tilt = Point::new(u.z, v.z);
        let room = 1.0 - tilt.length_squared();
        if !(depth > 0.0 && room > 1e-4) {
            return None;
        }
        // As seen from the centre's image, that point is at `(u * cos + v * sin) / w`. The near side is
        // magnified more than the far one, which moves the middle toward it and lengthens the axis that points there.
        let center = center.truncate();
        let [u, v] = [u.truncate() - center * tilt.x, v.truncate() - center * tilt.y];
        let toward_far_side = u * tilt.x + v * tilt.y;
        let root = room.sqrt();
        let lengthening = toward_far_side / (room * (1.0 + root));
        let axes = [u / root + lengthening * tilt.x, v / root + lengthening * tilt.y];
        Some(Self::new(center - toward_far_side / room, axes))
    }

    /// The ring that a stroke along it covers. `pixel` is the length of one in its units.
    ///
    /// Around a circle, the borders are circles. Around an ellipse they are only nearly the ellipses whose radii
    /// are longer and shorter by the half width. `None` if those would stray too far.
    #[inline]
    pub(crate) fn stroked(&self, half_width: f64, pixel: impl FnOnce() -> f64) -> Option<Ring> {
        let Self { center, reach, shear, waist } = *self;
        if shear == 0.0 && reach.x == reach.y {
            let circle = |radius: f64| Self::axis_aligned(center, Point::splat(radius));
            let hole = (half_width < waist).then(|| circle(waist - half_width));
            return Some(Ring { outer: circle(waist + half_width), hole });
        }
        let product = waist * reach.y;
        let sum = (reach.length_squared() + 2.0 * product).sqrt();
        let difference = (reach.length_squared() - 2.0 * product).max(0.0).sqrt();
        let [longer, shorter] = [(sum + difference) / 2.0, (sum - difference) / 2.0];
        // The ring is right at the ends of the axes, and too thin between them. This much more evens that out.
        let widening = half_width * (difference / sum).powi(2) / 4.0;
        let has_smooth_inner_border = shorter * shorter >= (half_width + widening) * longer;
        // The square root of the ellipse's matrix has its axes' directions and radii.
        let across = Point::new(reach.x * reach.x + product, shear * reach.y) / sum;
        let down = Point::new(across.y, (reach.y * reach.y + product) / sum);
        let grown = |by: f64| Self::new(center, [across + Point::X * by, down + Point::Y * by]);
        (has_smooth_inner_border && 1.6 * widening <= BORDER_TOLERANCE * pixel()).then(|| Ring {
            outer: grown(half_width + widening),
            hole: Some(grown(-half_width - widening)),
        })
    }
}

impl Ring {
    #[inline]
    pub(crate) fn placed(&self, placement: Placement<'_>) -> Option<Self> {
        let hole = if let Some(hole) = &self.hole { Some(hole.placed(placement)?) } else { None };
        Some(Self { outer: self.outer.placed(placement)?, hole })
    }
}
