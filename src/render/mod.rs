//! The shape list, and its trip to the framebuffer.
//!
//! 1. [`place`] transforms and clips each shape, rounds it to integers, and files it in [`bins`]
//!    under each band of rows that it touches. Threads take runs of shapes.
//! 2. [`paint`] clears a band and rasterizes its bins in order. Threads take bands.
//!
//! No two threads share a pixel, and each band sees its shapes in the list's order. So the number
//! of threads cannot change the picture.

mod bins;
mod crew;
mod direct;
mod gradient;
mod paint;
mod place;
mod region;
mod renderer;
mod scene;
mod settings;
mod shape;
mod stats;

pub use renderer::Renderer;
pub use scene::Scene;
pub use settings::Settings;
pub use shape::Shape;
pub use stats::Stats;
