//! Stamps: the pixels of small shapes within one band, in forms that one loop can blit whatever the shapes were.

use super::circle::fast::Tables;
use super::line::LineStamps;
use super::line::fast::FastWalk;
use super::output::{Offsets, Relative, RowMasks, Run};

/// The pixels of one shape, with no pixel twice.
pub(crate) enum Stamp<'a> {
    /// A point, by its address.
    Pixel(u32),
    /// An area, a small circle, or an outline that meets itself.
    Masks(RowMasks<'a>),
    /// A larger circle, or a line that a classic algorithm has walked.
    Offsets(Offsets<'a>),
    /// A larger disc.
    Runs(Relative<'a, Run>),
    /// A line of the `fast` algorithm, whose offsets are quicker to work out than to write and read.
    Walk(FastWalk),
}

/// Where the pixels of a stamp come from.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    Pixel,
    Line,
    Circle,
    Masks,
    Disc,
}

/// Some stamps, with an entry of each field for each. So a kernel can write eight at once, and the blitter has
/// nothing left to work out.
#[repr(align(64))]
pub(crate) struct StampTable {
    /// Each is a [`Form`].
    pub forms: [u32; Self::MOST],
    /// The address of a point, or the one that masks, offsets or runs count from.
    pub addresses: [u32; Self::MOST],
    /// The index of a stamp's first mask, offset or run in their pool, or that of its line.
    pub firsts: [u32; Self::MOST],
    /// How many of those it has, and how many columns the masks have.
    pub counts: [u32; Self::MOST],
    pub widths: [u32; Self::MOST],
    pub lines: LineStamps,
    /// Is every stamp a line in a colour of its own, with source-over blending? The lines then have the stamps' indices,
    /// and the other fields are not filled in.
    pub has_only_lines: bool,
}

impl StampTable {
    /// How many stamps the table holds. A set of them then fits a `u64`.
    pub(crate) const MOST: usize = LineStamps::MOST;
}

impl Default for StampTable {
    fn default() -> Self {
        let [forms, addresses, firsts, counts, widths] = [[0; _]; _];
        Self {
            forms,
            addresses,
            firsts,
            counts,
            widths,
            lines: LineStamps::default(),
            has_only_lines: false,
        }
    }
}

/// A table of stamps, with the pools that it points into.
#[derive(Clone, Copy)]
pub(crate) struct Stamps<'a> {
    pub table: &'a StampTable,
    pub masks: &'a [u32],
    pub circles: &'a Tables,
}

impl<'a> Stamps<'a> {
    #[inline(always)]
    pub(crate) fn get(self, index: usize) -> Stamp<'a> {
        let Self { table, masks, circles } = self;
        let [address, count] = [table.addresses[index], table.counts[index]];
        let first = table.firsts[index] as usize;
        match table.forms[index] {
            form if form == Form::Masks as u32 => {
                let masks = &masks[first..first + count as usize];
                Stamp::Masks(RowMasks { address, width: table.widths[index], masks })
            }
            form if form == Form::Line as u32 => table.lines.get(first),
            form if form == Form::Pixel as u32 => Stamp::Pixel(address),
            form if form == Form::Circle as u32 => Stamp::Offsets(Offsets {
                origin: address,
                count,
                padded: &circles.offsets()[first..],
            }),
            _ => {
                let entries = &circles.runs()[first..first + count as usize];
                Stamp::Runs(Relative { origin: address, entries })
            }
        }
    }
}
