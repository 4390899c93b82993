//! Records, sorted by band.
//!
//! A [record](Record) goes into the bin of each band that it touches. What does not fit into a record is kept
//! once, in pools that all the bins share.

mod layers;

use std::ops::Range;

use super::record::{Command, PackedRect, Record, StampStyle};
use crate::pool::keep;
use crate::raster::Rect;
use crate::raster::circle::fast::{DISC_MASKS, append_disc_masks};
use crate::raster::fill::Edge;
use crate::raster::line::Segment;
use crate::raster::output::MaskPool;
use crate::raster::oval::Oval;
use crate::raster::smooth::SmoothLine;
use crate::raster::smooth::polygon::Chain;
use crate::raster::text::PlacedGlyph;
use crate::surface::shader::Shaders;
use crate::surface::{Bands, prefetch};

/// About how many pixels could be filled in the time of one record.
const PIXELS_FOR_A_RECORD: u64 = 300;
/// About how many pixels could be filled in the time that a shader takes for one.
const PIXELS_FOR_A_SHADED_ONE: u64 = 8;
/// A chain of edges takes about as long as this many records.
const RECORDS_FOR_A_CHAIN: usize = 8;

/// What one job of the geometry stage has made of its part of the scene.
#[derive(Default)]
#[repr(align(128))] // Threads fill neighbouring bins at once, and must not share a cache line.
pub(super) struct Bins {
    bands: Bands,
    by_band: Vec<Bin>,
    /// The area of the commands' scissors.
    area: u64,
    pub pools: Pools,
}

/// What to draw in one band.
#[derive(Default)]
struct Bin {
    records: Vec<Record>,
    /// The index that the latest [`Record::Style`] has.
    style: StyleIndex,
}

/// The place of a [`StampStyle`] in its pool.
#[derive(Clone, Copy, PartialEq, Eq)]
struct StyleIndex(u32);

impl Default for StyleIndex {
    /// No style has this index.
    fn default() -> Self {
        Self(u32::MAX)
    }
}

#[derive(Default)]
pub(super) struct Pools {
    /// It starts with the masks of the small discs.
    pub masks: MaskPool,
    pub styles: Vec<StampStyle>,
    pub commands: Vec<Command>,
    pub edges: Vec<Edge>,
    pub ovals: Vec<Oval>,
    pub segments: Vec<Segment>,
    pub smooth_lines: Vec<SmoothLine>,
    pub chains: Vec<Chain>,
    pub glyphs: Vec<PlacedGlyph>,
    pub shaders: Shaders,
}

impl Bins {
    pub(super) fn reset(&mut self, bands: Bands) {
        self.bands = bands;
        self.by_band.resize_with(bands.count(), Bin::default);
        for bin in &mut self.by_band {
            bin.records.clear();
            bin.style = StyleIndex::default();
        }
        self.area = 0;
        self.pools.clear();
    }

    #[inline]
    pub(super) fn of_band(&self, band: usize) -> &[Record] {
        &self.by_band[band].records
    }

    fn record_count(&self) -> usize {
        self.by_band.iter().map(|bin| bin.records.len()).sum()
    }

    /// About how much memory is in use.
    pub(super) fn bytes(&self) -> usize {
        self.record_count() * size_of::<Record>() + self.pools.bytes()
    }

    /// A guess at the raster stage's work, as a number of pixels to fill.
    pub(super) fn work(&self) -> u64 {
        let Pools { shaders, chains, edges, .. } = &self.pools;
        let slowness = if shaders.len() == 0 { 1 } else { PIXELS_FOR_A_SHADED_ONE };
        let records = self.record_count() + chains.len() * RECORDS_FOR_A_CHAIN + edges.len();
        self.area * slowness + records as u64 * PIXELS_FOR_A_RECORD
    }

    /// Starts to bin small shapes in a style.
    #[inline(always)]
    pub(super) fn for_stamps(&mut self, style: StampStyle) -> StampBins<'_> {
        let styles = &mut self.pools.styles;
        if styles.last() != Some(&style) {
            styles.push(style);
        }
        let style = StyleIndex(styles.len() as u32 - 1);
        StampBins { bands: self.bands, by_band: &mut self.by_band, style }
    }

    /// Bins any other shape, with a scissor that is not empty.
    #[inline(always)]
    pub(super) fn add_command(&mut self, command: Command, scissor: Rect) {
        let index = keep(command, &mut self.pools.commands);
        self.add(Record::Command { index, scissor: PackedRect::new(scissor) }, scissor.rows());
        self.area += (scissor.column_count() * scissor.row_count()) as u64;
    }

    /// Bins a part of the next command, whose scissor must have all its rows. `bounds` lies within the frame,
    /// and has at least one row.
    #[inline(always)]
    pub(super) fn add_part(&mut self, index: u32, bounds: Rect) {
        self.add(Record::Part { index, bounds: PackedRect::new(bounds) }, bounds.rows());
    }

    #[inline(always)]
    fn add(&mut self, record: Record, rows: Range<i32>) {
        self.bands.for_each_in(
            rows,
            #[inline(always)]
            |band| self.by_band[band].push(record),
        );
    }
}

/// The bins, as they take small shapes in one style.
pub(super) struct StampBins<'a> {
    bands: Bands,
    by_band: &'a mut [Bin],
    style: StyleIndex,
}

impl StampBins<'_> {
    /// Bins a shape that has pixels in some rows of the frame, of which there is at least one.
    #[inline(always)]
    pub(super) fn add(&mut self, record: &Record, rows: Range<i32>) {
        self.bands.for_each_in(
            rows,
            #[inline(always)]
            |band| {
                let bin = &mut self.by_band[band];
                if bin.style != self.style {
                    bin.set_style(self.style);
                }
                bin.push(*record);
            },
        );
    }
}

impl Bin {
    /// Appends a record, and asks for the memory that the next ones will need. The last frame's pixels have
    /// pushed that out of the cache, and the processor does not follow so many streams of stores by itself.
    #[inline(always)]
    fn push(&mut self, record: Record) {
        prefetch(self.records.as_ptr().wrapping_add(self.records.len() + 8));
        self.records.push(record);
    }

    #[cold]
    #[inline(never)]
    fn set_style(&mut self, style: StyleIndex) {
        self.style = style;
        self.push(Record::Style(style.0));
    }
}

impl Pools {
    fn clear(&mut self) {
        self.masks.truncate(DISC_MASKS);
        if self.masks.len() == 0 {
            append_disc_masks(&mut self.masks);
        }
        self.styles.clear();
        self.commands.clear();
        self.edges.clear();
        self.ovals.clear();
        self.segments.clear();
        self.smooth_lines.clear();
        self.chains.clear();
        self.glyphs.clear();
        self.shaders.clear();
    }

    fn bytes(&self) -> usize {
        /// About the size of a shader of any kind.
        const SHADER_BYTES: usize = 128;
        self.masks.len() * size_of::<u32>()
            + size_of_val(&self.styles[..])
            + size_of_val(&self.commands[..])
            + size_of_val(&self.edges[..])
            + size_of_val(&self.ovals[..])
            + size_of_val(&self.segments[..])
            + size_of_val(&self.smooth_lines[..])
            + size_of_val(&self.chains[..])
            + size_of_val(&self.glyphs[..])
            + self.shaders.len() * SHADER_BYTES
    }
}
