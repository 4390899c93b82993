//! Placing circles and ellipses. A transform can make either out of the other.

use super::{Fate, NEAR, Placer, all_finite, has_pixel, within};
use crate::CircleAlgorithm;
use crate::geometry::Point;
use crate::raster::circle::{Circle, Stamp, fast};
use crate::raster::ellipse::{Ellipse, Tilted};
use crate::raster::{Rect, round, round_point};
use crate::render::bins::{Figure, Primitive, Visible};
use crate::render::shape::Part;

impl Placer<'_> {
    #[inline(always)]
    pub(super) fn near_circle(&mut self, center: Point, radii: Point, part: Part) -> Option<Fate> {
        let (center, scale) =
            (self.style.transform.apply(center), self.style.transform.uniform_scale()?);
        let reach = radii.x.abs() * scale;
        let is_near_circle = (radii.x == radii.y) & within(center, NEAR) & (reach <= NEAR);
        (is_near_circle && self.algorithms.circle == CircleAlgorithm::Fast).then(|| {
            self.file_fast_circle(
                Circle { center: round_point(center), radius: round(reach) },
                part,
            )
        })
    }

    /// The circle's centre and radius are within [`NEAR`].
    #[inline(always)]
    pub(super) fn file_fast_circle(&mut self, circle: Circle, part: Part) -> Fate {
        let (corner, end) = (circle.center - circle.radius, circle.center + circle.radius + 1);
        let bounds = Rect { left: corner.x, top: corner.y, right: end.x, bottom: end.y };
        if circle.radius > fast::LARGEST_RADIUS {
            return self.file_figure(Figure::Circle(circle, part), bounds);
        }
        let is_cut_at_a_side = (corner.x < self.style.clip.left) | (end.x > self.style.clip.right);
        if circle.radius > Stamp::LARGEST_RADIUS || is_cut_at_a_side {
            return self
                .file(bounds, |_, visible| Primitive::Circle(circle, part, Visible::new(visible)));
        }
        let stamp = Stamp { corner, radius: circle.radius as u8, filled: part == Part::Inside };
        self.file(bounds, |_, Rect { top, bottom, .. }| Primitive::Stamp { stamp, top, bottom })
    }

    pub(super) fn ellipse(&mut self, center: Point, radii: Point, part: Part) -> Fate {
        if self.style.antialias || (part == Part::Outline && self.style.stroke.is_some()) {
            return self.ellipse_as_path(center, radii, part);
        }
        let transform = &self.style.transform;
        let center = transform.apply(center);
        let u = transform.apply_to_offset(Point::new(radii.x, 0.0));
        let v = transform.apply_to_offset(Point::new(0.0, radii.y));
        let (reach, is_upright) = match transform.uniform_scale() {
            Some(scale) if radii.x == radii.y => (radii.abs() * scale, true),
            _ if u.y == 0.0 && v.x == 0.0 => (Point::new(u.x, v.y).abs(), true),
            _ => {
                let reach = (u * u + v * v).map(f64::sqrt);
                (reach, (u.x * u.y + v.x * v.y).abs() <= 1e-12 * reach.x * reach.y)
            }
        };
        if !(is_upright && has_pixel(center) && has_pixel(reach)) {
            return self.tilted(center, [u, v], part);
        }

        let (center, radii) = (round_point(center), round_point(reach));
        if radii.x != radii.y {
            let ellipse = Ellipse { center, radii };
            return self.file_figure(Figure::Ellipse(ellipse, part), ellipse.bounds());
        }
        let circle = Circle { center, radius: radii.x };
        self.file_figure(Figure::Circle(circle, part), circle.bounds())
    }

    fn tilted(&mut self, center: Point, [u, v]: [Point; 2], part: Part) -> Fate {
        if !all_finite(&[center, u, v]) {
            return Fate::Skipped;
        }
        let ellipse = Tilted::new(center, [u, v]);
        self.file_figure(Figure::Tilted(ellipse, part), ellipse.bounds())
    }
}
