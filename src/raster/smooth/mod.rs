//! Anti-aliased shapes. Each gives a pixel a coverage from 0 to 255.
//!
//! Any shape can be drawn as a [`polygon`]. The simplest ones have a formula for their coverage,
//! which is much quicker. A pixel's value depends on nothing but its own place, and on no fused or
//! approximate operation. So it is the same in any scissor and at any SIMD level.

pub(crate) mod conic;
mod disc;
mod line;
pub(crate) mod polygon;
mod rect;
mod ring;
mod slabs;

pub(crate) use disc::{Borders, SmoothDisc};
pub(crate) use line::SmoothLine;
pub(crate) use rect::SmoothRect;
pub(crate) use ring::SmoothRing;

use crate::geometry::{Bounds, Point};

/// Smooth lines and polygons are cut to this box, which holds any frame. Within it, `f32` is good
/// to 1/500 pixel.
pub(crate) const RANGE: Bounds = Bounds { min: Point::splat(-2048.0), max: Point::splat(18_432.0) };
