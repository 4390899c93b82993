//! Memory and colour: the framebuffer, paints and blending. Nothing here knows of shapes.

mod airbrush;
mod band;
mod blend;
mod blend_mode;
mod brush;
mod color;
#[cfg(feature = "embedded-graphics")]
mod draw_target;
mod format;
mod framebuffer;
mod lanes;
pub(crate) mod layers;
pub(crate) mod paint;
mod prefetch;
mod stencil;

pub(crate) use airbrush::Airbrush;
pub(crate) use band::{Band, Bands};
pub(crate) use blend::{Opaque, Translucent};
pub use blend_mode::BlendMode;
pub(crate) use brush::{Brush, with_brush};
pub use color::Color;
use format::Pigment;
pub use format::PixelFormat;
pub use framebuffer::{Framebuffer, Size};
pub(crate) use prefetch::prefetch;
pub(crate) use stencil::StencilMemory;
