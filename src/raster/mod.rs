//! Which pixels: one file for each algorithm. Nothing here knows of colour or threads.
//!
//! A rasterizer takes integer geometry and a window, and hands the pixels that lie in the window
//! to a [`Sink`]. Moving the window never moves a pixel, which is what lets the renderer cut a
//! frame into bands.
//!
//! Hot functions are `#[inline(always)]` so that they are compiled anew for each SIMD level,
//! together with the sink that they write to.

pub(crate) mod circle;
mod coverage;
pub(crate) mod ellipse;
mod event;
pub(crate) mod fill;
pub(crate) mod font;
mod grid;
pub(crate) mod line;
mod lists;
pub(crate) mod region;
mod sink;
pub(crate) mod smooth;
mod vector_sink;
pub(crate) mod wedge;

pub(crate) use coverage::{Coverage, DOT_ADDRESS_BITS, DOT_COLUMN_BITS, Strip};
pub use event::{ActiveEdge, EllipseRegion, Event};
pub(crate) use grid::{Address, Grid, ROUNDER, Span, round, round_point};
pub use grid::{Pixel, Rect};
pub(crate) use lists::{PixelList, SpanList, take_lanes};
pub(crate) use sink::{
    BLOCK, CenteredSpans, LANES, Pattern, Silent, Sink, Spans, TILE_COLUMNS, TILE_ROWS, set_bits,
};
pub(crate) use vector_sink::{Shades, VectorSink};
