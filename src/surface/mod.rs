//! Memory and colour: the framebuffer, paints and blending. Nothing here knows of shapes.

mod airbrush;
mod band;
mod blend;
mod brush;
mod color;
#[cfg(feature = "embedded-graphics")]
mod draw_target;
mod framebuffer;
mod gradient;
mod lanes;
mod paint;
mod prefetch;
mod stencil;

pub(crate) use airbrush::Airbrush;
pub(crate) use band::{Band, Bands};
pub(crate) use blend::{Opaque, Translucent};
pub(crate) use brush::{Brush, with_brush};
pub use color::Color;
pub use framebuffer::{Framebuffer, Size};
pub(crate) use gradient::Gradient;
pub(crate) use paint::Paint;
pub(crate) use prefetch::prefetch;
pub(crate) use stencil::StencilMemory;
