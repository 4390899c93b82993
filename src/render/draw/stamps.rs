//! From the records of small shapes to their stamps in one band.

use std::ops::Range;

use super::LOOK_AHEAD;
use crate::raster::circle::{Circle, fast};
use crate::raster::line::{LineStamps, PackedLine, Walker};
use crate::raster::output::RowMasks;
use crate::raster::{Pixel, Rect, Scissor};
use crate::render::bins::Pools;
use crate::render::record::{Record, RecordKind};
use crate::simd::Level;
use crate::surface::{ColoredStampSink, Stamps};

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
        scissor: &Scissor,
    ) {
        if !(self.waiting.is_empty() && records[0].kind() == RecordKind::Line) {
            return;
        }
        let mut lines = [PackedLine::default(); LineStamps::MOST];
        let mut count = 0;
        for record in records {
            let Some(next) = lines.get_mut(count) else { break };
            if record.kind() == RecordKind::Style && pools.styles[record.index()].clip != clip {
                break;
            }
            *next = record.line();
            count += usize::from(record.kind() == RecordKind::Line);
        }
        self.stamps.make(level, walker, &mut lines, count, scissor);
        self.waiting = 0..count;
    }
}

/// Gives the stamps of some records, up to one that is no small shape, or is a line with no stamp yet.
pub(super) struct BandStamps<'a, 'memory> {
    /// Those that are left.
    pub records: &'a [Record],
    pub pools: &'a Pools,
    pub scissor: Scissor,
    pub lines: &'memory mut NextLines,
    pub circles: &'memory mut fast::Tables,
}

impl Stamps for BandStamps<'_, '_> {
    #[inline(always)]
    fn give_all(&mut self, sink: &mut impl ColoredStampSink) {
        let Self { mut records, pools, scissor: Scissor { rect, grid }, .. } = *self;
        let masks = pools.masks.all();
        let mut waiting = self.lines.waiting.clone();
        while let [record, rest @ ..] = records {
            let bounds = || record.bounds();
            let rows = || rect.top.max(bounds().top)..rect.bottom.min(bounds().bottom);
            // A chain of tests is resolved sooner than a jump through a table.
            if record.kind() == RecordKind::Masks {
                pools.prefetch(rest.get(LOOK_AHEAD).unwrap_or(record));
                let Range { start, end } = rows();
                let first = record.index() + (start - bounds().top) as u32 as usize;
                sink.set_color(record.color());
                sink.masks(RowMasks {
                    address: grid.address32(Pixel::new(bounds().left, start)),
                    width: bounds().column_count() as u32,
                    masks: &masks[first..first + (end - start) as u32 as usize],
                });
            } else if record.kind() == RecordKind::Line {
                pools.prefetch(rest.get(LOOK_AHEAD).unwrap_or(record));
                let Some(index) = waiting.next() else { break };
                sink.set_color(record.color());
                self.lines.stamps.give(index, sink);
            } else if record.kind() == RecordKind::Pixel {
                sink.set_color(record.color());
                sink.pixel(grid.address32(bounds().corner()));
            } else if record.kind() == RecordKind::Circle {
                let radius = bounds().extent().x / 2;
                let circle = Circle { center: bounds().corner() + radius, radius };
                sink.set_color(record.color());
                sink.offsets(self.circles.outline_in_rows(circle, rows(), grid));
            } else {
                break;
            }
            records = rest;
        }
        self.records = records;
        self.lines.waiting = waiting;
    }
}
