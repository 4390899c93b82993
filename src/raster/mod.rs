//! Which pixels a shape covers: one file for each algorithm. Nothing here knows of colour or threads.
//!
//! A rasterizer takes geometry in the frame's pixels and a rectangle, the *scissor*. It finds the
//! shape's pixels within the scissor, and lists them in one of the forms of [`output`]. Moving the
//! scissor never moves a pixel, which is what lets the renderer cut a frame into bands.
//!
//! The classic algorithms give their pixels one by one to a [`Sink`], so that a trace can watch the
//! very code that draws. The others work on vectors, and write their lists directly.

mod accumulation;
pub(crate) mod circle;
pub(crate) mod dashes;
pub(crate) mod ellipse;
mod event;
pub(crate) mod figure;
pub(crate) mod fill;
mod grid;
pub(crate) mod grid_lanes;
pub(crate) mod line;
pub(crate) mod mask_tables;
pub(crate) mod output;
pub(crate) mod oval;
pub(crate) mod region;
mod sink;
pub(crate) mod smooth;
mod spans;
pub(crate) mod stamps;
pub(crate) mod subpixel;
pub(crate) mod text;
pub(crate) mod wedge;

pub(crate) use accumulation::AccumulationBuffer;
pub use event::{ActiveEdge, EllipseRegion, Event};
pub(crate) use grid::{Address, Grid, ROUNDER, Scissor, Span, round, round_point};
pub use grid::{Pixel, Rect};
pub(crate) use sink::{Silent, Sink};

/// The positions of the set bits, lowest first.
#[inline(always)]
pub(crate) fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
