//! How a scene is drawn.
//!
//! 1. [`place`] transforms and clips each shape, and rounds it to a [`primitive`] in integers. It
//!    files that in [`bins`], under each band of rows that it touches. Threads take runs of shapes.
//! 2. [`paint`] clears a band and rasterizes its primitives in order. Threads take bands.
//!
//! No two threads share a pixel, and each band sees its shapes in the list's order. So the number
//! of threads cannot change the picture.

mod bins;
mod clock;
mod crew;
mod direct;
mod paint;
mod place;
mod primitive;
mod region;
mod renderer;
mod settings;
mod stats;

pub use renderer::Renderer;
pub use settings::Settings;
pub use stats::Stats;
