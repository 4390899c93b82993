//! From the records of small shapes to their stamps in one band.
//!
//! Stamps are made some way ahead of their turn. So they fill the lanes even where other shapes come between them,
//! and their masks are in the cache when they are blitted.

use std::ops::Range;

use fearless_simd::{prelude::*, u32x4};

use crate::raster::circle::fast;
use crate::raster::grid_lanes::Pixels;
use crate::raster::line::{PackedLine, Walker};
use crate::raster::stamps::StampTable;
use crate::raster::{Grid, Rect, Scissor, mask_tables, set_bits};
use crate::render::bins::Pools;
use crate::render::record::{Record, RecordKind};
use crate::simd::{LANES, Level, fields_of, store, with_simd};
use crate::surface::{prefetch, prefetch_item};

/// The stamps of some neighbouring records of a bin. It is working memory.
pub(super) struct NextStamps {
    pub table: StampTable,
    pub colors: [u32; StampTable::MOST],
    /// A bit for each of those records that has a stamp and has not been drawn.
    waiting: u64,
}

impl Default for NextStamps {
    fn default() -> Self {
        Self { table: StampTable::default(), colors: [0; _], waiting: 0 }
    }
}

/// What the stamps of a band are made with.
pub(super) struct Maker<'a> {
    pub level: Level,
    pub walker: Walker,
    pub pools: &'a Pools,
    pub circles: &'a mut fast::Tables,
    /// Does each stamp have a colour of its own, with source-over blending?
    pub is_solid: bool,
    pub clip: Rect,
    /// The clip's part of the band.
    pub scissor: Scissor,
}

/// A bit for each of some records that is of a kind.
#[derive(Default)]
struct Kinds {
    stamps: u64,
    lines: u64,
    circles: u64,
    discs: u64,
    /// The records with masks of their own, and not those of a table.
    own_masks: u64,
    /// How many records were looked at. The bits after theirs mean nothing.
    count: usize,
}

impl NextStamps {
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.waiting == 0
    }

    /// Takes the stamps of the first records, up to one that has none. The first must be a small shape. The result
    /// is their places in the table.
    #[inline(always)]
    pub(super) fn take(&mut self, records: &[Record], maker: Maker<'_>) -> Range<usize> {
        if self.waiting == 0 {
            self.make(&records[..records.len().min(StampTable::MOST)], maker);
        }
        let first = self.waiting.trailing_zeros();
        let count = (self.waiting >> first).trailing_ones();
        // Adding the lowest bit carries through the run that it starts.
        self.waiting &= self.waiting.wrapping_add(1 << first);
        first as usize..(first + count) as usize
    }

    /// Makes the stamps of some records, up to a style with another clip.
    #[inline(never)]
    fn make(&mut self, records: &[Record], maker: Maker<'_>) {
        let Maker { level, walker, pools, circles, clip, ref scissor, .. } = maker;
        self.table.has_only_lines =
            maker.is_solid && records.iter().all(|record| record.kind() == RecordKind::Line);
        if self.table.has_only_lines {
            return self.make_only_lines(records, level, walker, scissor);
        }
        let this = &mut *self;
        let has_other_clip = |style: &Record| pools.styles[style.index()].clip != clip;
        let kinds = with_simd!(level, |simd| this.place(simd, records, scissor, has_other_clip));
        let wanted = u64::MAX >> (StampTable::MOST - kinds.count);
        self.waiting = kinds.stamps & wanted;

        let table = &mut self.table;
        // The blitter asks for the masks of later stamps itself.
        for at in set_bits(kinds.own_masks & wanted).take(4) {
            prefetch_item(pools.masks.all(), table.firsts[at]);
        }
        for at in set_bits(kinds.discs & wanted) {
            table.firsts[at] = find_in_tables(table, at, circles, scissor.grid);
        }
        for at in set_bits(kinds.circles & wanted) {
            let first_row = find_in_tables(table, at, circles, scissor.grid) as usize;
            let offsets = circles.outline_in(first_row..first_row + table.counts[at] as usize);
            (table.firsts[at], table.counts[at]) = (offsets.start as u32, offsets.len() as u32);
        }
        if kinds.lines & wanted != 0 {
            let lines = &mut [PackedLine::default(); StampTable::MOST];
            let mut count = 0;
            for at in set_bits(kinds.lines & wanted) {
                lines[count % StampTable::MOST] = records[at].line();
                table.firsts[at % StampTable::MOST] = count as u32;
                count += 1;
            }
            table.lines.make(level, walker, lines, count, scissor);
        }
    }

    /// Lines that are by themselves need no sorting out from other kinds. That spares a short one a fifth of its time.
    #[inline(always)]
    fn make_only_lines(
        &mut self,
        records: &[Record],
        level: Level,
        walker: Walker,
        scissor: &Scissor,
    ) {
        let lines = &mut [PackedLine::default(); StampTable::MOST];
        for ((record, line), color) in records.iter().zip(&mut *lines).zip(&mut self.colors) {
            (*line, *color) = (record.line(), record.color().to_bits());
        }
        for record in records.iter().step_by(4) {
            prefetch(std::ptr::from_ref(record).wrapping_add(StampTable::MOST));
        }
        self.table.lines.make(level, walker, lines, records.len(), scissor);
        self.waiting = u64::MAX >> (StampTable::MOST - records.len());
    }

    /// Fills the table as if each record had masks, which suits a point too, and finds the records' kinds. It
    /// stops at the first style that `ends`.
    #[inline(always)]
    fn place<S: Simd>(
        &mut self,
        simd: S,
        records: &[Record],
        scissor: &Scissor,
        ends: impl Fn(&Record) -> bool,
    ) -> Kinds {
        let Scissor { rect, grid } = *scissor;
        let mut kinds = Kinds { count: records.len(), ..Kinds::default() };
        for first in (0..records.len().min(StampTable::MOST)).step_by(LANES) {
            let mut words = [u32x4::splat(simd, 0); LANES];
            for (at, words) in (first..).zip(&mut words) {
                *words = u32x4::load_array_ref(simd, &records[at.min(records.len() - 1)].0);
            }
            for ahead in [first, first + LANES / 2] {
                prefetch(records.as_ptr().wrapping_add(StampTable::MOST + ahead));
            }
            let [corners, lasts, colors, tags] = fields_of(words);
            let [corner, last] =
                [Pixels::unpack(corners.cast_signed()), Pixels::unpack(lasts.cast_signed())];
            let (kind, index) = (tags & Record::KIND_MASK, tags >> Record::KIND_BITS);
            let top = corner.y.max(rect.top);
            let address = (top - grid.origin.y) * grid.stride32() as i32 + corner.x;

            let table = &mut self.table;
            store(kind, &mut table.forms, first);
            store(address.cast_unsigned(), &mut table.addresses, first);
            store(index + (top - corner.y).cast_unsigned(), &mut table.firsts, first);
            store(((last.y + 1).min(rect.bottom) - top).cast_unsigned(), &mut table.counts, first);
            store((last.x + 1 - corner.x).cast_unsigned(), &mut table.widths, first);
            store(colors, &mut self.colors, first);

            let [kind, index] = [kind.cast_signed(), index.cast_signed()];
            let is_own =
                kind.simd_eq(RecordKind::Masks as i32) & index.simd_gt(mask_tables::END - 1);
            kinds.stamps |= kind.simd_lt(RecordKind::Style as i32).to_bitmask() << first;
            kinds.lines |= kind.simd_eq(RecordKind::Line as i32).to_bitmask() << first;
            kinds.circles |= kind.simd_eq(RecordKind::Circle as i32).to_bitmask() << first;
            kinds.discs |= kind.simd_eq(RecordKind::Disc as i32).to_bitmask() << first;
            kinds.own_masks |= is_own.to_bitmask() << first;
            for at in set_bits(kind.simd_eq(RecordKind::Style as i32).to_bitmask() << first) {
                if records.get(at).is_some_and(&ends) {
                    return Kinds { count: at, ..kinds };
                }
            }
        }
        kinds
    }
}

/// Takes a circle or a disc that has been placed as if it had masks, and gives the index of its first visible row in
/// the tables. Their addresses count from its top row, so its own address moves there.
#[inline(always)]
fn find_in_tables(
    table: &mut StampTable,
    at: usize,
    circles: &mut fast::Tables,
    grid: Grid,
) -> u32 {
    let rows_above = table.firsts[at];
    table.addresses[at] =
        table.addresses[at].wrapping_sub(rows_above.wrapping_mul(grid.stride32()));
    circles.top_row(table.widths[at] as i32 / 2, grid) + rows_above
}
