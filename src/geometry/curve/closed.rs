//! Curves that come back to their start, as smoothly as they pass any other point.
//!
//! Write the points round and round, and make the open curve. Far enough from its ends, one lap of
//! it is the closed one.

use super::{basis, centripetal, join_cubics, need_points, spline};
use crate::Error;
use crate::geometry::Point;
use crate::geometry::path::Path;

/// In a spline, a point's pull falls to about a quarter with each point between. After this many,
/// it is below the precision of `f64`.
const SPLINE_REACH: usize = 30;

/// Each needs at least 3 points. The first is not to be repeated at the end.
impl Path {
    /// The closed form of [`bspline`](Self::bspline).
    ///
    /// # Errors
    /// With fewer than 3 points.
    pub fn closed_bspline(controls: &[Point]) -> Result<Self, Error> {
        Ok(lap(basis::B_SPLINE.cubics(&wrapped(controls, 1)?)))
    }

    /// The closed form of [`catmull_rom`](Self::catmull_rom).
    ///
    /// # Errors
    /// With fewer than 3 points.
    pub fn closed_catmull_rom(points: &[Point]) -> Result<Self, Error> {
        Ok(lap(basis::CATMULL_ROM.cubics(&wrapped(points, 1)?)))
    }

    /// The closed form of [`centripetal`](Self::centripetal).
    ///
    /// # Errors
    /// With fewer than 3 points.
    pub fn closed_centripetal(points: &[Point]) -> Result<Self, Error> {
        Ok(lap(centripetal::cubics(&wrapped(points, 1)?)))
    }

    /// The closed form of [`spline`](Self::spline).
    ///
    /// # Errors
    /// With fewer than 3 points.
    pub fn closed_spline(points: &[Point]) -> Result<Self, Error> {
        let laps = wrapped(points, SPLINE_REACH)?;
        Ok(lap(spline::cubics(&laps).skip(SPLINE_REACH).take(points.len())))
    }
}

/// One lap from the first point back to it, with `extra` more points before and after.
fn wrapped(points: &[Point], extra: usize) -> Result<Vec<Point>, Error> {
    need_points("a closed curve", 3, points)?;
    let count = points.len();
    let round_and_round = points.iter().copied().cycle();
    Ok(round_and_round.skip(count - extra % count).take(count + 1 + 2 * extra).collect())
}

fn lap(cubics: impl Iterator<Item = [Point; 4]>) -> Path {
    let mut path = join_cubics(cubics);
    // A rounding error here would be a tiny side, with two corners.
    let last = path.points.len() - 1;
    path.points[last] = path.points[0];
    path.close();
    path
}
