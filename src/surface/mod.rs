//! Memory and colour: the framebuffer, paints, shaders and blending. Nothing here knows of shapes.

mod band;
mod blend;
mod blit;
pub(crate) mod blur;
pub(crate) mod canvas;
mod channels;
mod color;
#[cfg(feature = "embedded-graphics")]
mod draw_target;
mod format;
mod framebuffer;
mod lanes;
pub(crate) mod layers;
mod memory;
mod named_colors;
pub(crate) mod paint;
mod prefetch;
mod run_length;
pub(crate) mod shader;
mod vector;

pub(crate) use band::{Band, Bands};
pub use blend::BlendMode;
pub(crate) use blit::{Blitter, ShaderBuffers};
pub use color::Color;
pub use format::PixelFormat;
pub use framebuffer::{Framebuffer, Size};
pub(crate) use paint::{PaintPool, PaintRef};
pub(crate) use prefetch::{prefetch, prefetch_item};
pub(crate) use shader::PaintSource;
