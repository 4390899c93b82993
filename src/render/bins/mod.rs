//! Commands, filed by band.

mod layers;

use super::primitive::{Command, Ink, Primitive};
use crate::CoverageAlgorithm;
use crate::pool::Slot;
use crate::raster::ellipse::Tilted;
use crate::raster::fill::{Chain, Edge, FillRule};
use crate::raster::line::{NearLine, Segment};
use crate::raster::smooth::SmoothLine;
use crate::raster::wedge::Wedge;
use crate::raster::{BLOCK, LANES, Rect};
use crate::surface::{Airbrush, Bands, Color, prefetch};

/// About how many pixels could be filled in the time of one small command, edge or segment.
const PIXELS_FOR_AN_ENTRY: u64 = 400;
const PIXELS_FOR_A_SHADED_ONE: u64 = 8;

/// The placed shapes of one run of the scene.
#[derive(Default)]
#[repr(align(128))] // Threads fill neighbouring bins at once, and must not share a cache line.
pub(super) struct Bins {
    bands: Bands,
    by_band: Vec<Bin>,
    /// The area of the boxes of everything but lines.
    area: u64,
    pub pools: Pools,
}

/// What to draw in one band. Lines are kept apart, so that eight can be set up at once even where
/// other shapes come between them.
#[derive(Default)]
pub(super) struct Bin {
    pub commands: Vec<Command>,
    pub lines: Vec<ColoredLine>,
    /// The edges of smooth polygons. A band reads only its own, however large the polygon.
    pub chains: Vec<Chain>,
    /// The chains that no command has yet: the index of the first, and the box around them.
    first_loose_chain: usize,
    loose_bounds: Option<Rect>,
}

impl Bin {
    pub(super) fn len(&self) -> usize {
        self.commands.len() + self.lines.len() + self.chains.len() * LANES
    }
}

#[derive(Clone, Copy)]
pub(super) struct ColoredLine {
    pub line: NearLine,
    pub color: Color,
}

/// What does not fit into a command.
#[derive(Default)]
pub(super) struct Pools {
    pub edges: Vec<Edge>,
    pub segments: Vec<Segment>,
    pub smooth_lines: Vec<SmoothLine>,
    pub tilted_ellipses: Vec<Tilted>,
    pub sectors: Vec<WedgedOval>,
    pub airbrushes: Vec<Airbrush>,
}

/// An arc or a pie: a circle or an ellipse, and the angle that is kept of it.
pub(super) struct WedgedOval {
    pub oval: Primitive,
    pub wedge: Wedge,
}

impl Pools {
    #[inline(always)]
    pub(super) fn keep(&mut self, airbrush: Airbrush) -> Ink {
        self.airbrushes.push(airbrush);
        Ink::Airbrush(self.airbrushes.len() as u32 - 1)
    }
}

impl Bins {
    pub(super) fn reset(&mut self, bands: Bands) {
        self.bands = bands;
        self.by_band.resize_with(bands.count(), Bin::default);
        for bin in &mut self.by_band {
            bin.commands.clear();
            bin.lines.clear();
            bin.chains.clear();
            bin.first_loose_chain = 0;
        }
        self.area = 0;
        self.pools.edges.clear();
        self.pools.segments.clear();
        self.pools.smooth_lines.clear();
        self.pools.tilted_ellipses.clear();
        self.pools.sectors.clear();
        self.pools.airbrushes.clear();
    }

    /// An image that its owner drops should not live on until the next frame.
    pub(super) fn let_go_of_images(&mut self) {
        self.pools.airbrushes.clear();
    }

    #[inline(always)]
    pub(super) fn of_band(&self, band: usize) -> &Bin {
        &self.by_band[band]
    }

    /// The number of commands, lines, edges, segments and so on.
    pub(super) fn entries(&self) -> usize {
        let filed: usize = self.by_band.iter().map(Bin::len).sum();
        let Pools { edges, segments, smooth_lines, sectors, airbrushes, .. } = &self.pools;
        filed + edges.len() + segments.len() + smooth_lines.len() + sectors.len() + airbrushes.len()
    }

    /// A guess at the raster stage's work, as a number of pixels to fill.
    pub(super) fn work(&self) -> u64 {
        let slowness = if self.pools.airbrushes.is_empty() { 1 } else { PIXELS_FOR_A_SHADED_ONE };
        self.area * slowness + self.entries() as u64 * PIXELS_FOR_AN_ENTRY
    }

    /// Files a primitive under each band that its window, which is not empty, touches.
    #[inline(always)]
    pub(super) fn file(&mut self, primitive: Primitive, ink: Ink, window: Rect) {
        let mut command = Command::new(primitive, ink, window);
        self.for_each_bin(
            window.top,
            window.bottom - 1,
            #[inline(always)]
            |bin| {
                command.lines_before = bin.lines.len() as u32;
                append(&mut bin.commands, command);
            },
        );
        self.count_area(window);
    }

    /// Files a chain of a smooth polygon under the bands in which it crosses the window's rows.
    #[inline(always)]
    pub(super) fn file_chain(&mut self, chain: Chain, bounds: Rect, window: Rect) {
        let Rect { top, bottom, .. } = bounds.intersection(window);
        if top < bottom {
            self.for_each_bin(
                top,
                bottom - 1,
                #[inline(always)]
                |bin| {
                    append(&mut bin.chains, chain);
                    bin.loose_bounds = Some(bin.loose_bounds.unwrap_or(bounds).union(bounds));
                },
            );
        }
    }

    /// Files the chains since the last smooth polygon as the next.
    pub(super) fn file_smooth_polygon(
        &mut self,
        rule: FillRule,
        algorithm: CoverageAlgorithm,
        ink: Ink,
        window: Rect,
        clip: Rect,
    ) {
        self.for_each_bin(window.top, window.bottom - 1, |bin| {
            let chains = Slot::new(bin.first_loose_chain..bin.chains.len());
            bin.first_loose_chain = bin.chains.len();
            let mut window = window.intersection(bin.loose_bounds.take().unwrap_or(Rect::NOTHING));
            if !window.is_empty() {
                // Whole blocks are painted fastest.
                let width = window.columns().len().next_multiple_of(BLOCK);
                window.right = clip.right.min(window.left + width as i32);
                let primitive = Primitive::SmoothPolygon { chains, rule, algorithm };
                let mut command = Command::new(primitive, ink, window);
                command.lines_before = bin.lines.len() as u32;
                append(&mut bin.commands, command);
            }
        });
        self.count_area(window);
    }

    #[inline(always)]
    fn count_area(&mut self, window: Rect) {
        self.area += ((window.right - window.left) * (window.bottom - window.top)) as u64;
    }

    /// Files a line under the bands of its visible rows, from `top` to `bottom`.
    #[inline(always)]
    pub(super) fn file_line(&mut self, line: ColoredLine, top: i32, bottom: i32) {
        self.for_each_bin(
            top,
            bottom,
            #[inline(always)]
            |bin| append(&mut bin.lines, line),
        );
    }

    #[inline(always)]
    fn for_each_bin(&mut self, top: i32, bottom: i32, mut visit: impl FnMut(&mut Bin)) {
        let mut band = self.bands.index_of(top);
        let last = self.bands.index_of(bottom);
        loop {
            visit(&mut self.by_band[band]);
            if band == last {
                break;
            }
            band += 1;
        }
    }
}

/// The last frame's pixels have pushed the bins out of the cache, and the processor does not follow
/// so many streams of stores by itself.
#[inline(always)]
fn append<T>(list: &mut Vec<T>, entry: T) {
    prefetch(list.as_ptr().wrapping_add(list.len()).wrapping_byte_add(128));
    list.push(entry);
}
