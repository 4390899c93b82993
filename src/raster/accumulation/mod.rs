//! Filling by sums, with no sorting.
//!
//! An edge adds to every pixel on its right: its direction, or the area that it has there. The
//! [`buffer`] holds those sums, and the [`sweep`] turns them into coverage.

mod buffer;
mod sweep;

pub(crate) use buffer::AccumulationBuffer;
pub(super) use buffer::{Accumulator, WHOLE};
pub(super) use sweep::coverage;
