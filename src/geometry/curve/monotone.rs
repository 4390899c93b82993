//! A curve through points that never overshoots them.
//!
//! A Bezier piece stays within the box of its control points. So keep each piece's inner control
//! points within the box of its ends: in each coordinate, pass a point at the lower of the speeds
//! of the two chords that meet there, and stop where they run opposite ways.

use crate::geometry::Point;

/// The Bezier control points of each piece. Needs a point, and no two neighbours may be the same.
pub(super) fn cubics(points: &[Point]) -> impl Iterator<Item = [Point; 4]> {
    let last = points.len() - 1;
    let chord = move |piece: usize| points[last.min(piece + 1)] - points[piece];
    let velocity = move |index: usize| {
        let before = chord(index.saturating_sub(1)).normalize_or_zero();
        let after = chord(index.min(last.saturating_sub(1))).normalize_or_zero();
        // In each coordinate, take the median of `before`, `after` and zero.
        Point::ZERO.clamp(before.min(after), before.max(after))
    };
    (0..last.max(1)).map(move |piece| {
        let next = last.min(piece + 1);
        let time = chord(piece).length() / 3.0;
        let [from, to] = [points[piece], points[next]];
        [from, from + velocity(piece) * time, to - velocity(next) * time, to]
    })
}
