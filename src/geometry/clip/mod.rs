//! The textbook clippers, which cut geometry before it is drawn.
//!
//! A [`Renderer`](crate::Renderer) needs no help to clip. These are for studying the algorithms,
//! and for windows that are not upright rectangles.

pub(crate) mod cohen_sutherland;
pub(crate) mod cyrus_beck;
mod half_plane;
mod interval;
pub(crate) mod liang_barsky;
mod sutherland_hodgman;

pub use cohen_sutherland::{Outcode, line};
pub use cyrus_beck::cyrus_beck;
pub(crate) use half_plane::HalfPlane;
pub(crate) use interval::{Inequality, Interval};
pub use liang_barsky::liang_barsky;
pub use sutherland_hodgman::polygon;

use super::Point;

/// Where the segment between two points passes from one side of a border to the other, given
/// each end's signed distance from that border. Working in halves keeps huge numbers finite.
fn crossing([from, to]: [Point; 2], [from_distance, to_distance]: [f64; 2]) -> Point {
    // Starting from the nearer end loses the fewest digits.
    if from_distance.abs() > to_distance.abs() {
        return crossing([to, from], [to_distance, from_distance]);
    }
    let fraction = from_distance / (from_distance / 2.0 - to_distance / 2.0);
    from + (to / 2.0 - from / 2.0) * fraction
}
