//! A software rasterizer for lines, circles, polygons and curves, whose every pixel is specified.
//!
//! Draw one shape into memory of your own:
//!
//! ```
//! use rasterlab::{Color, Framebuffer, Shape, Size};
//!
//! let mut pixels = vec![0; 640 * 480];
//! let mut frame = Framebuffer::borrowed(&mut pixels, Size::new(640, 480)?, 640)?;
//! frame.draw(Shape::line([5.0, 8.0], [600.0, 400.0]), Color::WHITE);
//! # Ok::<(), rasterlab::Error>(())
//! ```
//!
//! Or list many in a [`Scene`], each with a [`Transform`], a clip and a style, and let a
//! [`Renderer`] draw them on all cores. [`Scene::add_transformed`] and [`Renderer::build`] are for
//! a list that is made anew in each frame. [`Algorithms`] chooses among the classic methods,
//! [`trace`] shows their steps, and [`Drawing`] reads a scene from a file.
//!
//! Pixel (x, y) is centred on the point (x, y), and y grows downward. The clip, the number of
//! threads and the SIMD level never move a pixel.
//!
//! | Feature | Adds | Default |
//! |---|---|---|
//! | `app` | the `rasterlab` program: the lab, with SVG | yes |
//! | `lab` | the module `lab`: the window and the commands, around demos and algorithms of your own | with `app` |
//! | `svg` | `Drawing::from_svg` | with `app` |
//! | `decode` | `Image::decode` for PNG and JPEG, and a scene file's `image` | with `svg` or `lab` |
//! | `png` | `write_png`, for a frame or an image | with `decode` |
//! | `font` | `Font`: text from a TrueType or OpenType font, as a [`Label`] or a path | with `lab` |
//! | `embedded-graphics` | that crate's `DrawTarget` for [`Framebuffer`] | no |

// The lab names the library as its users do.
#[cfg(all(feature = "lab", not(test)))]
extern crate self as rasterlab;

mod algorithms;
mod choice;
mod error;
mod format;
mod function;
mod geometry;
// The lab's tests are run by `tests/lab.rs`.
#[cfg(all(feature = "lab", not(test)))]
pub mod lab;
mod pool;
mod raster;
mod render;
mod scene;
mod simd;
mod surface;
pub mod trace;

pub use algorithms::Algorithms;
pub use choice::{
    Choice, CircleAlgorithm, ClipAlgorithm, CoverageAlgorithm, CurveAlgorithm, EllipseAlgorithm,
    FillAlgorithm, LineAlgorithm, SimdLevel,
};
pub use error::Error;
#[cfg(feature = "font")]
pub use format::Font;
pub use format::{Drawing, ReadError};
pub use function::{CircleFunction, LineFunction};
pub use geometry::curve::Fit;
pub use geometry::path::Path;
pub use geometry::stroke::{Cap, Join, Stroke};
pub use geometry::{Bounds, FillRule, Number, Point, Transform, clip, point};
/// The homogeneous 3x3 matrix inside a [`Transform`]: glam's `DMat3`.
pub type Matrix = glam::DMat3;
pub use raster::region::Connectivity;
pub use raster::text::BitmapFont;
pub use raster::{Pixel, Rect};
pub use render::{Renderer, Settings, Stats};
pub use scene::{HorizontalAlign, Label, Scene, Shape, Sprite, VerticalAlign};
pub use surface::paint::{Image, Paint, Sampling, Spread, Stop};
pub use surface::{BlendMode, Color, Framebuffer, PixelFormat, Size};
