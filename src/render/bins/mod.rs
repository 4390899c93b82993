//! Commands, sorted by band.
//!
//! A command goes into the bin of each band that it touches. A shape with many *elements*, such as the
//! edges of a polygon or the glyphs of a text, has each element binned by itself. Each bin that got any
//! then gets a command for just those. So a band's work does not grow with the rest of the shape.
//!
//! A line in a plain colour has no command. Each command tells how many lines come before it, and so
//! keeps the order. A bin with the lines `a b c` and a disc that comes after two lines draws `a`, `b`,
//! the disc, and `c`. A command that draws lines itself takes the next ones that are not yet drawn.

mod layers;

use std::ops::RangeInclusive;

use super::command::Command;
use crate::pool::Slot;
use crate::raster::Rect;
use crate::raster::fill::Edge;
use crate::raster::line::{PackedLine, Segment};
use crate::raster::oval::Oval;
use crate::raster::smooth::SmoothLine;
use crate::raster::smooth::polygon::Chain;
use crate::raster::text::PlacedGlyph;
use crate::simd::LANES;
use crate::surface::shader::Shaders;
use crate::surface::{Bands, Color, ColoredPixel, prefetch};

/// About how many pixels could be filled in the time of one small command or element.
const PIXELS_FOR_AN_ENTRY: u64 = 400;
/// About how many pixels could be filled in the time that a shader takes for one.
const PIXELS_FOR_A_SHADED_ONE: u64 = 8;

/// What one job of the geometry stage has made of its stretch of the scene.
#[derive(Default)]
#[repr(align(128))] // Threads fill neighbouring bins at once, and must not share a cache line.
pub(super) struct Bins {
    bands: Bands,
    by_band: Vec<Bin>,
    /// The bands whose bins have elements that no command points to yet.
    unclaimed: Vec<usize>,
    /// The area of the commands' scissors.
    area: u64,
    pub pools: Pools,
}

/// What to draw in one band: commands, and a list for each kind of element.
#[derive(Default)]
pub(super) struct Bin {
    pub commands: Vec<Command>,
    pub points: Vec<ColoredPixel>,
    pub lines: Vec<ColoredLine>,
    pub smooth_lines: Vec<SmoothLine>,
    pub chains: Vec<Chain>,
    pub glyphs: Vec<PlacedGlyph>,
    unclaimed: Option<UnclaimedElements>,
}

#[derive(Clone, Copy)]
struct UnclaimedElements {
    /// The index of the first in its list.
    first: usize,
    bounds: Rect,
}

#[derive(Clone, Copy)]
pub(super) struct ColoredLine {
    pub line: PackedLine,
    /// A shader overrides it. So does the colour of a polyline's command.
    pub color: Color,
}

/// What does not fit into a command, and is shared by all bands.
#[derive(Default)]
pub(super) struct Pools {
    pub edges: Vec<Edge>,
    pub segments: Vec<Segment>,
    pub ovals: Vec<Oval>,
    pub shaders: Shaders,
}

/// A kind of element. It names the list of a bin that such elements go into.
pub(super) trait Element: Clone {
    /// How many of a bin's lines come before a command whose first element has this index.
    #[inline(always)]
    fn lines_before(bin: &Bin, _first: usize) -> usize {
        bin.lines.len()
    }

    fn list(bin: &mut Bin) -> &mut Vec<Self>;
}

impl Element for ColoredPixel {
    #[inline(always)]
    fn list(bin: &mut Bin) -> &mut Vec<Self> {
        &mut bin.points
    }
}

impl Element for ColoredLine {
    #[inline(always)]
    fn lines_before(_bin: &Bin, first: usize) -> usize {
        first
    }

    #[inline(always)]
    fn list(bin: &mut Bin) -> &mut Vec<Self> {
        &mut bin.lines
    }
}

impl Element for SmoothLine {
    #[inline(always)]
    fn list(bin: &mut Bin) -> &mut Vec<Self> {
        &mut bin.smooth_lines
    }
}

impl Element for Chain {
    #[inline(always)]
    fn list(bin: &mut Bin) -> &mut Vec<Self> {
        &mut bin.chains
    }
}

impl Element for PlacedGlyph {
    #[inline(always)]
    fn list(bin: &mut Bin) -> &mut Vec<Self> {
        &mut bin.glyphs
    }
}

impl Bin {
    /// Appends a command, after all the lines so far.
    #[inline(always)]
    fn push(&mut self, command: Command) {
        append(&mut self.commands, command.after_lines(self.lines.len()));
    }

    /// Appends an element, and calls `if_first` if no other is unclaimed.
    #[inline(always)]
    fn add_element<E: Element>(
        &mut self,
        element: E,
        if_first: impl FnOnce(),
    ) -> &mut UnclaimedElements {
        let first = E::list(self).len();
        append(E::list(self), element);
        self.unclaimed.get_or_insert_with(|| {
            if_first();
            UnclaimedElements { first, bounds: Rect::NOTHING }
        })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.commands.is_empty() && self.lines.is_empty()
    }

    fn clear(&mut self) {
        self.commands.clear();
        self.points.clear();
        self.lines.clear();
        self.smooth_lines.clear();
        self.chains.clear();
        self.glyphs.clear();
    }

    fn entries(&self) -> usize {
        let Self { commands, points, lines, smooth_lines, chains, glyphs, .. } = self;
        commands.len()
            + points.len()
            + lines.len()
            + smooth_lines.len()
            + chains.len() * LANES
            + glyphs.len()
    }
}

impl Bins {
    pub(super) fn reset(&mut self, bands: Bands) {
        self.bands = bands;
        self.by_band.resize_with(bands.count(), Bin::default);
        self.by_band.iter_mut().for_each(Bin::clear);
        self.area = 0;
        self.pools.edges.clear();
        self.pools.segments.clear();
        self.pools.ovals.clear();
        self.pools.shaders.clear();
    }

    #[inline]
    pub(super) fn of_band(&self, band: usize) -> &Bin {
        &self.by_band[band]
    }

    /// The number of commands, elements, edges and so on: a measure of the memory in use.
    pub(super) fn entries(&self) -> usize {
        let Pools { edges, segments, ovals, shaders } = &self.pools;
        let binned: usize = self.by_band.iter().map(Bin::entries).sum();
        binned + edges.len() + segments.len() + ovals.len() + shaders.len()
    }

    /// A guess at the raster stage's work, as a number of pixels to fill.
    pub(super) fn work(&self) -> u64 {
        let slowness = if self.pools.shaders.len() == 0 { 1 } else { PIXELS_FOR_A_SHADED_ONE };
        self.area * slowness + self.entries() as u64 * PIXELS_FOR_AN_ENTRY
    }

    /// Puts a command into the bin of each band that its scissor, which is not empty, touches.
    #[inline(always)]
    pub(super) fn add(&mut self, command: Command, scissor: Rect) {
        self.bands.for_each_in(
            scissor.top..=scissor.bottom - 1,
            #[inline(always)]
            |band| self.by_band[band].push(command),
        );
        self.count_area(scissor);
    }

    #[inline(always)]
    pub(super) fn count_area(&mut self, scissor: Rect) {
        self.area += ((scissor.right - scissor.left) * (scissor.bottom - scissor.top)) as u64;
    }

    /// Puts a line into the bins of some rows of the frame, to be drawn in its own colour and in the normal
    /// blend mode. It needs no command.
    #[inline(always)]
    pub(super) fn add_plain_line(&mut self, line: ColoredLine, rows: RangeInclusive<i32>) {
        self.bands.for_each_in(
            rows,
            #[inline(always)]
            |band| append(&mut self.by_band[band].lines, line),
        );
    }

    /// Adds whole lines as [`add_plain_line`](Self::add_plain_line) does. Each starts where the last has ended,
    /// so it mostly goes into the same bin, which need not be looked up again.
    #[inline(always)]
    pub(super) fn add_plain_polyline(
        &mut self,
        mut segments: impl Iterator<Item = Segment>,
        color: Color,
    ) {
        let colored = |segment: Segment| ColoredLine { line: PackedLine::whole(segment), color };
        let mut next = segments.next();
        while let Some(segment @ Segment { from, to }) = next {
            self.add_plain_line(colored(segment), from.y.min(to.y)..=from.y.max(to.y));
            let band = self.bands.index_of(to.y);
            let rows = self.bands.rows(band);
            let mut lines = std::mem::take(&mut self.by_band[band].lines);
            next = segments.next();
            while let Some(segment) = next.filter(|segment| rows.contains(&segment.to.y)) {
                append(&mut lines, colored(segment));
                next = segments.next();
            }
            self.by_band[band].lines = lines;
        }
    }

    /// Puts an element into the bins of some rows of the frame. It is drawn once it is [claimed](Self::claim).
    #[inline(always)]
    pub(super) fn add_element<E: Element>(&mut self, element: E, rows: RangeInclusive<i32>) {
        self.add_element_and(element, rows, |_| {});
    }

    /// Adds points of the frame as elements. Each lies in only one band.
    #[inline(always)]
    pub(super) fn add_points(&mut self, points: impl Iterator<Item = ColoredPixel>) {
        let Self { bands, .. } = *self;
        let by_band = &mut self.by_band[..];
        for point in points {
            let band = bands.index_of(point.pixel().y);
            by_band[band].add_element(point, || self.unclaimed.push(band));
        }
    }

    /// Adds an element as [`add_element`](Self::add_element) does, in the rows that its box shares with the clip.
    /// Each bin also keeps the box around its own elements.
    #[inline(always)]
    pub(super) fn add_bounded_element<E: Element>(&mut self, element: E, bounds: Rect, clip: Rect) {
        let Rect { top, bottom, .. } = bounds.intersection(clip);
        if top < bottom {
            self.add_element_and(element, top..=bottom - 1, |elements| {
                elements.bounds = elements.bounds.union(bounds)
            });
        }
    }

    #[inline(always)]
    fn add_element_and<E: Element>(
        &mut self,
        element: E,
        rows: RangeInclusive<i32>,
        note: impl Fn(&mut UnclaimedElements),
    ) {
        let last = self.bands.index_of(*rows.end());
        for band in self.bands.index_of(*rows.start())..last {
            note(self.by_band[band].add_element(element.clone(), || self.unclaimed.push(band)));
        }
        note(self.by_band[last].add_element(element, || self.unclaimed.push(last)));
    }

    /// Gives each bin that has got elements since the last claim a command for them. `command` makes
    /// that from their place in the bin's list and the box around them, or refuses them.
    #[inline(always)]
    pub(super) fn claim<E: Element>(&mut self, command: impl Fn(Slot, Rect) -> Option<Command>) {
        for band in self.unclaimed.drain(..) {
            let bin = &mut self.by_band[band];
            let Some(UnclaimedElements { first, bounds }) = bin.unclaimed.take() else { continue };
            let Some(command) = command(Slot::new(first..E::list(bin).len()), bounds) else {
                continue;
            };
            let lines_before = E::lines_before(bin, first);
            append(&mut bin.commands, command.after_lines(lines_before));
        }
    }
}

/// Appends to one of a bin's lists, and asks for the memory that its next entries will need. The
/// last frame's pixels have pushed that out of the cache, and the processor does not follow so many
/// streams of stores by itself.
#[inline(always)]
fn append<T>(list: &mut Vec<T>, entry: T) {
    prefetch(list.as_ptr().wrapping_add(list.len()).wrapping_byte_add(128));
    list.push(entry);
}
