//! The library, through its public API.

mod antialias;
mod clipping;
mod curves;
mod extremes;
mod pictures;
mod properties;
mod reference;
mod regions;
mod scene_file;
mod scenes;
mod strokes;
mod support;
#[cfg(feature = "svg")]
mod svg;
mod traces;
