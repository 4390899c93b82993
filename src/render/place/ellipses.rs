//! Placing circles and ellipses. A transform can make either out of the other.

use super::{Fate, Placer, all_finite, has_pixel};
use crate::geometry::Point;
use crate::raster::circle::{self, Circle};
use crate::raster::ellipse::{Ellipse, Tilted};
use crate::raster::round_point;
use crate::render::bins::{Figure, Primitive};
use crate::render::shape::Part;

impl Placer<'_> {
    #[inline(always)]
    pub(super) fn ellipse(&mut self, center: Point, radii: Point, part: Part) -> Fate {
        if self.style.antialias || (part == Part::Outline && self.style.stroke.is_some()) {
            return self.ellipse_as_path(center, radii, part);
        }
        let transform = &self.style.transform;
        let center = transform.apply(center);
        let u = transform.apply_to_offset(Point::new(radii.x, 0.0));
        let v = transform.apply_to_offset(Point::new(0.0, radii.y));
        let (reach, is_upright) = if (u.y == 0.0) & (v.x == 0.0) {
            (Point::new(u.x, v.y).abs(), true)
        } else {
            // A turned radius of 2.5 may come out a hair short, and must still round up.
            let reach = (u * u + v * v).map(f64::sqrt) * (1.0 + 4.0 * f64::EPSILON);
            (reach, (u.x * u.y + v.x * v.y).abs() <= 1e-12 * reach.x * reach.y)
        };
        if !(is_upright & has_pixel(center) & has_pixel(reach)) {
            return self.tilted(center, [u, v], part);
        }

        let (center, radii) = (round_point(center), round_point(reach));
        if radii.x != radii.y {
            let ellipse = Ellipse { center, radii };
            return self.file_figure(Figure::Ellipse(ellipse, part), ellipse.bounds());
        }
        let circle = Circle { center, radius: radii.x };
        if part == Part::Outline && !circle::is_exact(self.algorithms.circle) {
            return self.file_figure(Figure::InexactCircle(circle), circle.bounds());
        }
        self.file(circle.bounds(), |_, visible| match part {
            Part::Outline => Primitive::Circle(circle, visible),
            Part::Inside => Primitive::Disc(circle, visible),
        })
    }

    fn tilted(&mut self, center: Point, [u, v]: [Point; 2], part: Part) -> Fate {
        if !all_finite(&[center, u, v]) {
            return Fate::Skipped;
        }
        let ellipse = Tilted::new(center, [u, v]);
        self.file_figure(Figure::Tilted(ellipse, part), ellipse.bounds())
    }
}
