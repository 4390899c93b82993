//! How a scene is drawn, in two stages.
//!
//! 1. The geometry stage, [`setup`], transforms and clips each shape, and rounds it to the pixel grid.
//!    It puts a [`record`] of that into the [bin](bins) of each band of rows that it touches.
//!    Threads take ranges of the scene.
//! 2. The raster stage, [`draw`], clears a band and draws the records of its bin in order. Threads
//!    take bands.
//!
//! No two threads share a pixel, and each band sees its shapes in the list's order. So the number
//! of threads cannot change the picture.

mod bins;
mod blur;
mod direct;
mod draw;
mod pick;
mod record;
mod region;
mod renderer;
mod settings;
mod setup;
mod stats;

pub use renderer::Renderer;
pub use settings::Settings;
pub use stats::Stats;
