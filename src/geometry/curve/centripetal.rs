//! The centripetal Catmull-Rom curve.
//!
//! The uniform curve spends the same time on each piece. So it enters a short piece at the speed of
//! a long one, overshoots, and may loop. Here a piece's time is the square root of its chord's
//! length. Then no piece has a loop or a cusp (Yuksel, Schaefer and Keyser, 2011).

use crate::geometry::Point;

/// The Bezier control points of the piece between the middle two of each four neighbours.
pub(super) fn cubics(points: &[Point]) -> impl Iterator<Item = [Point; 4]> {
    points.array_windows().map(|&[before, from, to, after]| {
        let time = duration(from, to);
        let leaving = velocity([before, from, to]) * time;
        let arriving = velocity([from, to, after]) * time;
        [from, from + leaving / 3.0, to - arriving / 3.0, to]
    })
}

fn duration(from: Point, to: Point) -> f64 {
    from.distance(to).sqrt()
}

/// The velocity at the middle one of three points, on the parabola through them. It is zero at a repeated
/// point.
fn velocity([before, at, after]: [Point; 3]) -> Point {
    let time_in = duration(before, at);
    let time_out = duration(at, after);
    if time_in == 0.0 || time_out == 0.0 {
        return Point::ZERO;
    }
    let velocity_in = (at - before) / time_in;
    let velocity_out = (after - at) / time_out;
    (velocity_in * time_out + velocity_out * time_in) / (time_in + time_out)
}
