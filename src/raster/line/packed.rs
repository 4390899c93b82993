//! A walk in 20 bytes, for bins. Filing a short line is bound by the stores that it takes.

use super::walk::{Heading, Stepper, Walk};
use crate::raster::Pixel;

/// A walk within a framebuffer, whose coordinates and count fit 16 bits each.
#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
pub(crate) struct PackedWalk {
    /// x, y and the count, and from [`STEEP`] on, the flags.
    pub(super) place: u64,
    /// The error, and above it the low half of the rise.
    pub(super) fractions: u64,
    pub(super) length: u32,
}

// Where the parts of `place` start.
pub(super) const Y: u32 = 16;
pub(super) const COUNT: u32 = 32;
pub(super) const STEEP: u32 = 48;
pub(super) const FALLING: u32 = 49;
/// The 33rd bit of the rise.
pub(super) const WHOLE_RISE: u32 = 50;
pub(super) const STEPPER: u32 = 51;

impl PackedWalk {
    #[inline(always)]
    pub(crate) fn new(walk: Walk) -> Self {
        let flags = u64::from(walk.heading.steep) << STEEP
            | u64::from(walk.heading.falling) << FALLING
            | (walk.rise >> 32) << WHOLE_RISE
            | (walk.stepper as u64) << STEPPER;
        Self {
            place: walk.start.x as u64
                | (walk.start.y as u64) << Y
                | u64::from(walk.count) << COUNT
                | flags,
            fractions: u64::from(walk.error) | walk.rise << 32,
            length: walk.length,
        }
    }

    #[inline(always)]
    pub(crate) fn unpacked(self) -> Walk {
        let Self { place, fractions, length } = self;
        Walk {
            start: Pixel::new((place as u16).into(), self.y()),
            count: ((place >> COUNT) as u16).into(),
            heading: Heading { steep: place >> STEEP & 1 != 0, falling: place >> FALLING & 1 != 0 },
            stepper: Stepper::ALL[(place >> STEPPER) as usize],
            rise: fractions >> 32 | (place >> WHOLE_RISE & 1) << 32,
            error: fractions as u32,
            length,
        }
    }

    /// The row that it starts on.
    #[inline(always)]
    pub(crate) fn y(self) -> i32 {
        ((self.place >> Y) as u16).into()
    }

    /// Is it planned for [`fast::draw`](super::fast::draw)?
    #[inline(always)]
    pub(crate) fn is_fast(self) -> bool {
        self.place >> STEPPER == Stepper::Fast as u64
    }
}
