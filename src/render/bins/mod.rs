//! Records, sorted by band.
//!
//! A [record](Record) goes into the bin of each band that it touches. What does not fit into a record is kept
//! once, in pools that all the bins share.

mod layers;
mod small_layers;

use std::hint::select_unpredictable;
use std::ops::Range;

use super::record::{Command, Primitive, Record, RecordKind, StampStyle};
use crate::geometry::conic::Ring;
use crate::pool::keep;
use crate::raster::fill::Edge;
use crate::raster::line::Segment;
use crate::raster::output::MaskPool;
use crate::raster::oval::Oval;
use crate::raster::smooth::SmoothLine;
use crate::raster::smooth::polygon::Chain;
use crate::raster::text::PlacedGlyph;
use crate::raster::{Rect, mask_tables};
use crate::surface::layers::LayerStep;
use crate::surface::shader::Shaders;
use crate::surface::{Bands, prefetch, prefetch_item};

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
    /// Only the first `length` are in use. The others are room to write into.
    records: Vec<Record>,
    length: usize,
    /// How many styles the pool had when this bin was last told one.
    known_styles: usize,
}

#[derive(Default)]
pub(super) struct Pools {
    pub masks: MaskPool,
    pub styles: Vec<StampStyle>,
    pub commands: Vec<Command>,
    pub edges: Vec<Edge>,
    pub ovals: Vec<Oval>,
    pub rings: Vec<Ring>,
    pub segments: Vec<Segment>,
    pub smooth_lines: Vec<SmoothLine>,
    pub chains: Vec<Chain>,
    pub glyphs: Vec<PlacedGlyph>,
    pub layer_steps: Vec<LayerStep>,
    pub shaders: Shaders,
}

impl Bins {
    pub(super) fn reset(&mut self, bands: Bands) {
        self.bands = bands;
        self.by_band.resize_with(bands.count(), Bin::default);
        for bin in &mut self.by_band {
            (bin.length, bin.known_styles) = (0, 0);
        }
        self.area = 0;
        self.pools.clear();
    }

    #[inline]
    pub(super) fn of_band(&self, band: usize) -> &[Record] {
        self.by_band[band].used()
    }

    /// Asks for the first records of a band, which the processor cannot know to be next.
    pub(super) fn prefetch(&self, band: usize) {
        self.of_band(band).iter().take(32).step_by(4).for_each(|record| prefetch(record));
    }

    fn record_count(&self) -> usize {
        self.by_band.iter().map(|bin| bin.length).sum()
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
        StampBins { bands: self.bands, by_band: &mut self.by_band, styles: styles.len() }
    }

    /// Bins any other shape, with a scissor that is not empty.
    #[inline(always)]
    pub(super) fn add_command(&mut self, command: Command, scissor: Rect) {
        let index = keep(command, &mut self.pools.commands);
        self.add(RecordKind::Command, index, scissor);
        self.area += (scissor.column_count() * scissor.row_count()) as u64;
    }

    /// Bins what is no stamp. Its box lies within the frame, and has at least one row. A part's rows must all be
    /// in the scissor of its command.
    #[inline(always)]
    pub(super) fn add(&mut self, kind: RecordKind, index: u32, bounds: Rect) {
        let record = &Record::new(kind, index, bounds);
        self.bands.for_each_in(bounds.rows(), |band| self.by_band[band].push_if(true, record));
    }
}

/// The bins, as they take small shapes in the latest style of the pool.
pub(super) struct StampBins<'a> {
    bands: Bands,
    by_band: &'a mut [Bin],
    styles: usize,
}

impl StampBins<'_> {
    /// Bins a shape that has pixels in some rows of the frame, of which there is at least one.
    #[inline(always)]
    pub(super) fn add(&mut self, record: &Record, rows: Range<i32>) {
        self.bands.for_each_in(rows, |band| self.push_if(true, band, record));
    }

    /// Bins one of many shapes that lie anywhere inside the clip, whose record has its upper pixel first. Whether it
    /// reaches into a second band is a matter of chance, so that case takes no branch.
    #[inline(always)]
    pub(super) fn add_scattered(&mut self, record: &Record) {
        let rows = record.bounds().rows();
        let first = self.bands.index_of(rows.start);
        self.push_if(true, first, record);
        if record.kind() != RecordKind::Pixel {
            let last = self.bands.index_of(rows.end - 1);
            (first + 1..last).for_each(|band| self.push_if(true, band, record));
            self.push_if(first < last, last, record);
        }
    }

    #[inline(always)]
    fn push_if(&mut self, condition: bool, band: usize, record: &Record) {
        let bin = &mut self.by_band[band];
        if bin.known_styles != self.styles {
            bin.tell_style(self.styles);
        }
        bin.push_if(condition, record);
    }
}

impl Bin {
    #[inline(always)]
    fn used(&self) -> &[Record] {
        &self.records[..self.length]
    }

    /// Adding a record also asks for the memory that the next records will need. The last frame's pixels have pushed that out
    /// of the cache, and the processor does not follow so many streams of stores by itself.
    #[inline(always)]
    fn push_if(&mut self, condition: bool, record: &Record) {
        let length = self.length;
        prefetch(self.records.as_ptr().wrapping_add(length + 8));
        *(if let Some(place) = self.records.get_mut(length) { place } else { self.grow() }) =
            *record;
        self.length = length + usize::from(condition);
    }

    /// Makes more room, and gives its first place.
    #[cold]
    #[inline(never)]
    fn grow(&mut self) -> &mut Record {
        self.records.resize(self.length + self.length / 4 + 16, Record::default());
        &mut self.records[self.length]
    }

    #[cold]
    #[inline(never)]
    fn tell_style(&mut self, styles: usize) {
        self.known_styles = styles;
        self.push_if(true, &Record::new(RecordKind::Style, styles as u32 - 1, Rect::default()));
    }
}

impl Pools {
    /// Asks for what the commands after the first of some records will need. A band reads only a few of each pool's
    /// items, so the processor cannot foresee which. A command is asked for earlier than its shader and its edges.
    #[inline(always)]
    pub(super) fn prefetch(&self, records: &[Record]) {
        prefetch(records.as_ptr().wrapping_add(32));
        if let Some(record) = records.get(8) {
            let chain = self.chains.as_ptr().wrapping_add(record.index()).cast::<u8>();
            let command = self.commands.as_ptr().wrapping_add(record.index()).cast();
            let item = select_unpredictable(record.kind() == RecordKind::Chain, chain, command);
            [item, item.wrapping_add(64)].into_iter().for_each(prefetch);
        }
        let Some(record) = records.get(3) else { return };
        if record.kind() == RecordKind::Command {
            let command = &self.commands[record.index()];
            self.shaders.prefetch(command.source);
            if let Primitive::Polygon { edges, .. } = command.primitive {
                prefetch_item(&self.edges, edges.start);
            }
        } else if record.kind() == RecordKind::Style
            && let Some(shader) = self.styles[record.index()].shader
        {
            self.shaders.prefetch(shader);
        }
    }

    fn clear(&mut self) {
        mask_tables::reset(&mut self.masks);
        self.styles.clear();
        self.commands.clear();
        self.edges.clear();
        self.ovals.clear();
        self.rings.clear();
        self.segments.clear();
        self.smooth_lines.clear();
        self.chains.clear();
        self.glyphs.clear();
        self.layer_steps.clear();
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
            + size_of_val(&self.rings[..])
            + size_of_val(&self.segments[..])
            + size_of_val(&self.smooth_lines[..])
            + size_of_val(&self.chains[..])
            + size_of_val(&self.glyphs[..])
            + self.shaders.len() * SHADER_BYTES
    }
}
