//! From the records of small shapes to their stamps in one band.

use std::ops::Range;

use crate::raster::circle::{Circle, fast};
use crate::raster::line::{LineStamps, PackedLine, Walker};
use crate::raster::output::RowMasks;
use crate::raster::{Grid, Pixel, Rect, Scissor};
use crate::render::bins::Pools;
use crate::render::record::Record;
use crate::simd::Level;
use crate::surface::{ColoredStampSink, Stamps, prefetch};

/// The masks of the record this many places ahead are asked for, so that they are in the cache in time.
const LOOK_AHEAD: usize = 6;

/// The stamps of the next lines of a bin. They are made ahead of their turn, so that they fill the lanes
/// even where other shapes come between them.
#[derive(Default)]
pub(super) struct NextLines {
    stamps: LineStamps,
    /// Those that are made and not yet drawn.
    waiting: Range<usize>,
}

impl NextLines {
    /// Makes the stamps of the first lines among some records, if the first record is a line with no stamp
    /// yet. It stops at a style with another clip.
    #[inline(always)]
    pub(super) fn make(
        &mut self,
        level: Level,
        walker: Walker,
        records: &[Record],
        pools: &Pools,
        clip: Rect,
        band: Scissor,
    ) {
        if !(self.waiting.is_empty() && matches!(records[0], Record::Line { .. })) {
            return;
        }
        let mut lines = [PackedLine::default(); LineStamps::MOST];
        let mut count = 0;
        for record in records {
            let Some(next) = lines.get_mut(count) else { break };
            if let Record::Style(index) = *record
                && pools.styles[index as usize].clip != clip
            {
                break;
            }
            *next =
                if let Record::Line { line, .. } = *record { line } else { PackedLine::default() };
            count += usize::from(matches!(record, Record::Line { .. }));
        }
        let scissor = &Scissor { rect: clip.intersection(band.rect), ..band };
        self.stamps.make(level, walker, &mut lines, count, scissor);
        self.waiting = 0..count;
    }
}

/// Gives the stamps of some records, up to one that is no small shape, or is a line with no stamp yet.
pub(super) struct BandStamps<'a, 'memory> {
    /// Those that are left.
    pub records: &'a [Record],
    pub masks: &'a [u32],
    pub rows: Range<i32>,
    pub grid: Grid,
    pub lines: &'memory mut NextLines,
    pub circles: &'memory mut fast::Tables,
}

impl Stamps for BandStamps<'_, '_> {
    #[inline(always)]
    fn give_all(&mut self, sink: &mut impl ColoredStampSink) {
        let Self { mut records, masks, rows: Range { start: top, end: bottom }, grid, .. } = *self;
        // A band has whole rows, so the compiler may know where they start.
        let grid = Grid { origin: Pixel::new(0, top), ..grid };
        let lines = &mut *self.lines;
        while let [record, rest @ ..] = records {
            match *record {
                Record::Pixel { at, color } => {
                    sink.set_color(color);
                    sink.pixel(grid.address32(at.get()));
                }
                Record::Line { color, .. } => {
                    let Some(index) = lines.waiting.next() else { break };
                    sink.set_color(color);
                    lines.stamps.give(index, sink);
                }
                Record::Circle { center, radius, color } => {
                    let (center, radius) = (center.get(), radius.into());
                    let rows = top.max(center.y - radius)..bottom.min(center.y + radius + 1);
                    sink.set_color(color);
                    sink.offsets(self.circles.outline_in_rows(
                        Circle { center, radius },
                        rows,
                        grid,
                    ));
                }
                Record::Masks { corner, width, height, first, color } => {
                    if let Some(&Record::Masks { first, .. }) = rest.get(LOOK_AHEAD) {
                        prefetch(masks.as_ptr().wrapping_add(first as usize));
                    }
                    let Pixel { x, y } = corner.get();
                    let rows = top.max(y)..bottom.min(y + i32::from(height));
                    let index = |row: i32| first as usize + (row - y) as u32 as usize;
                    sink.set_color(color);
                    sink.masks(RowMasks {
                        address: grid.address32(Pixel::new(x, rows.start)),
                        width: width.into(),
                        masks: &masks[index(rows.start)..index(rows.end)],
                    });
                }
                _ => break,
            }
            records = rest;
        }
        self.records = records;
    }
}
