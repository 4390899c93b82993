//! Setting up circles and ellipses. A transform can make either out of the other.

use super::Placement;
use super::{Setup, all_finite, has_pixel};
use crate::EllipseAlgorithm;
use crate::geometry::{Affine, Point};
use crate::pool::keep;
use crate::raster::circle::{Circle, fast};
use crate::raster::ellipse::{self, Tilted, midpoint};
use crate::raster::oval::{Curve, Oval};
use crate::raster::round_point;
use crate::raster::smooth::{self, SmoothDisc, SmoothRing};
use crate::raster::subpixel::{SUBPIXELS, nearest_subpixel};
use crate::render::record::Primitive;
use crate::render::stats::CullResult;
use crate::scene::{Ellipse, FillOrOutline};

/// An ellipse after its transform.
struct Transformed {
    center: Point,
    /// Its radii along x and y, unless it is tilted.
    upright_radii: Option<Point>,
}

impl Transformed {
    #[inline(always)]
    fn new(ellipse: &Ellipse, transform: &Affine) -> Self {
        let upright_radii = match transform.uniform_scale() {
            Some(scale) if ellipse.radii.x == ellipse.radii.y => Some(ellipse.radii.abs() * scale),
            _ => upright_radii(axes(ellipse, transform)),
        };
        Self { center: transform.apply(ellipse.center), upright_radii }
    }
}

/// Where a transform takes an ellipse's two radii.
fn axes(ellipse: &Ellipse, transform: &Affine) -> [Point; 2] {
    [Point::new(ellipse.radii.x, 0.0), Point::new(0.0, ellipse.radii.y)]
        .map(|radius| transform.apply_to_offset(radius))
}

/// The radii along x and y of the ellipse with these axes, unless it is tilted.
fn upright_radii([u, v]: [Point; 2]) -> Option<Point> {
    if u.y == 0.0 && v.x == 0.0 {
        return Some(Point::new(u.x, v.y).abs());
    }
    let reach = (u * u + v * v).map(f64::sqrt);
    let tilt = (u.x * u.y + v.x * v.y).abs();
    (tilt <= 1e-12 * reach.x * reach.y).then_some(reach)
}

impl Setup<'_> {
    #[inline(always)]
    pub(super) fn ellipse(
        &mut self,
        ellipse: &Ellipse,
        drawn: FillOrOutline,
        transform: &Affine,
    ) -> CullResult {
        let drawn = self.style.shown(drawn);
        let has_tables = match drawn {
            FillOrOutline::Outline => self.style.has_circle_tables,
            FillOrOutline::Fill => self.style.has_disc_tables,
        };
        if has_tables
            && let Transformed { center, upright_radii: Some(radii) } =
                Transformed::new(ellipse, transform)
            && let Some(circle) = fast::round(center, radii)
        {
            return self.binner.small_circle(circle, drawn);
        }
        if self.style.antialias | ((drawn == FillOrOutline::Outline) & self.style.stroke.is_some())
        {
            return self.smooth_or_stroked_ellipse(ellipse, drawn, transform);
        }
        self.ellipse_without_table(ellipse, drawn, transform)
    }

    fn ellipse_without_table(
        &mut self,
        ellipse: &Ellipse,
        drawn: FillOrOutline,
        transform: &Affine,
    ) -> CullResult {
        match self.aliased_curve(ellipse, transform) {
            None => CullResult::Skipped,
            Some(Curve::Circle(circle, _)) if drawn == FillOrOutline::Outline => {
                let function = self.style.algorithms.circle_function;
                let by_function =
                    function.and_then(|function| self.binner.circle_by(function, circle));
                by_function.unwrap_or_else(|| {
                    self.binner.primitive(Primitive::ClassicCircle(circle), circle.bounds())
                })
            }
            Some(curve) => self.bin_oval(Oval { curve, drawn, wedge: None }),
        }
    }

    pub(super) fn bin_oval(&mut self, oval: Oval) -> CullResult {
        let index = keep(oval, &mut self.binner.bins.pools.ovals);
        self.binner.primitive(Primitive::Oval(index), oval.curve.bounds())
    }

    /// Transforms and rounds an ellipse. `None` if a number is not finite.
    #[inline(always)]
    pub(super) fn aliased_curve(&self, ellipse: &Ellipse, transform: &Affine) -> Option<Curve> {
        let Transformed { center, upright_radii } = Transformed::new(ellipse, transform);
        let Some(radii) = upright_radii.filter(|&radii| has_pixel(center) && has_pixel(radii))
        else {
            let [u, v] = axes(ellipse, transform);
            return all_finite(&[center, u, v]).then(|| Curve::Tilted(Tilted::new(center, [u, v])));
        };
        let (center, radii) = (round_point(center), round_point(radii));
        let algorithms = self.style.algorithms;
        Some(if radii.x == radii.y {
            Curve::Circle(Circle { center, radius: radii.x }, algorithms.circle)
        } else if algorithms.ellipse == EllipseAlgorithm::Midpoint
            && radii.max_element() <= midpoint::LARGEST_RADIUS
        {
            Curve::Midpoint(ellipse::Ellipse { center, radii })
        } else {
            Curve::Upright(ellipse::Ellipse { center, radii })
        })
    }

    fn smooth_or_stroked_ellipse(
        &mut self,
        ellipse: &Ellipse,
        drawn: FillOrOutline,
        transform: &Affine,
    ) -> CullResult {
        let is_stroked = drawn == FillOrOutline::Outline && self.style.stroke.is_some();
        let Transformed { center, upright_radii } = Transformed::new(ellipse, transform);
        if !is_stroked
            && smooth::RANGE.contains(center)
            && let Some(radii) = upright_radii.filter(|radii| radii.is_finite())
        {
            let center = nearest_subpixel(center);
            let largest = radii.max_element();
            if drawn == FillOrOutline::Outline
                && radii.x == radii.y
                && largest <= SmoothRing::LARGEST_RADIUS
            {
                let ring = SmoothRing { center, radius: largest as f32 };
                return self.binner.primitive(Primitive::SmoothRing(ring), ring.bounds());
            }
            if drawn == FillOrOutline::Fill
                && self.style.covers_by_area
                && largest <= SmoothDisc::LARGEST_RADIUS
            {
                let radii = (radii * f64::from(SUBPIXELS)).max(Point::splat(1e-6)).as_vec2();
                let disc = SmoothDisc { center, radii };
                return self.binner.primitive(Primitive::SmoothDisc(disc), disc.bounds());
            }
        }
        self.ellipse_as_path(ellipse, None, drawn, Placement::Affine(transform))
    }
}
