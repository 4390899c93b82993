//! Setting up arcs and pies.

use super::Placement;
use super::Setup;
use crate::geometry::{Affine, Point};
use crate::raster::oval::Oval;
use crate::raster::wedge::Wedge;
use crate::render::stats::CullResult;
use crate::scene::{Ellipse, FillOrOutline, Sector};

impl Setup<'_> {
    pub(super) fn sector(
        &mut self,
        sector: &Sector,
        drawn: FillOrOutline,
        placement: Placement<'_>,
    ) -> CullResult {
        let Sector { center, radius, start, sweep } = *sector;
        if !(start.is_finite() && sweep.is_finite()) {
            return CullResult::Skipped;
        }
        let drawn = self.style.shown(drawn);
        let start = start % 360.0;
        let radii = Point::splat(radius.abs());
        let circle = Ellipse { center, radii };
        let is_stroked = drawn == FillOrOutline::Outline && self.style.stroke.is_some();
        let transform = match placement {
            Placement::Affine(transform) if sweep.abs() >= 360.0 => {
                return self.ellipse(&circle, drawn, transform);
            }
            Placement::Affine(transform) if !(self.style.antialias || is_stroked) => transform,
            _ => {
                let degrees = (sweep.abs() < 360.0).then_some(start..start + sweep);
                return self.ellipse_as_path(&circle, degrees, drawn, placement);
            }
        };
        let Some(curve) = self.aliased_curve(&circle, transform) else {
            return CullResult::Skipped;
        };
        let direction =
            |degrees| transform.apply_to_offset(Affine::rotation(degrees).apply(Point::X));
        let mut sides = [direction(start), direction(start + sweep)];
        let is_mirrored = transform.mirrors();
        if is_mirrored != (sweep < 0.0) {
            sides.reverse();
        }
        let apex = (transform.apply(center) + 0.5).floor().as_ivec2();
        let wedge = Wedge::new(apex, sides, sweep.abs());
        self.bin_oval(Oval { curve, drawn, wedge: Some(wedge) })
    }
}
