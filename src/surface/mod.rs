//! Memory and colour: the framebuffer, blending, and the SIMD writers. Nothing here knows of shapes.

mod band;
mod blend;
mod brush;
mod color;
#[cfg(feature = "embedded-graphics")]
mod draw_target;
mod framebuffer;
mod prefetch;
mod queue;
pub(crate) mod simd;
mod stencil;
mod writers;

pub(crate) use band::{Band, Bands};
pub(crate) use brush::Brush;
pub use color::Color;
pub use framebuffer::{Framebuffer, Size};
pub(crate) use prefetch::prefetch;
pub(crate) use queue::Queue;
pub(crate) use stencil::Stencil;
