//! Ellipses. But for the [`midpoint`] walk, each row is worked out on its own, so hidden rows cost
//! nothing.

mod conic;
pub(crate) mod midpoint;
mod upright;

pub(crate) use upright::{Ellipse, Reach};
