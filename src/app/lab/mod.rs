//! The lab. It knows no window, no file and no command line.
//!
//! A front end gives [`Input`] and time to the [`Lab`], and shows the picture that the [`Screen`]
//! makes of it.

#[macro_use]
pub mod lessons;

pub mod clock;
pub mod demos;
pub mod difference;
pub mod family;
mod listings;
pub mod measure;
pub mod palette;
pub mod screen;
pub mod source;
pub mod state;
mod typeface;
pub mod units;

pub use screen::Screen;
pub use state::{Effect, Input, Key, Lab};
