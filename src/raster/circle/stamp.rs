//! The smallest exact circles and discs, as lists of masks from a table by radius.

use std::array;
use std::sync::LazyLock;

use fearless_simd::Simd;

use super::Circle;
use crate::raster::{BLOCK, MaskedBlock, Pixel, Sink};

const RADII: usize = Stamp::LARGEST_RADIUS as usize + 1;
const BATCH: usize = 2 * BLOCK;

/// For each radius, the outline and the disc.
static TABLES: LazyLock<[[Table; 2]; RADII]> = LazyLock::new(|| {
    array::from_fn(|radius| [false, true].map(|filled| Table::new(radius as i32, filled)))
});

struct Table {
    /// At most two for each row, and then room to read a whole batch from any of them.
    blocks: [MaskedBlock; 4 * RADII + BATCH],
    /// Where each row starts in `blocks`, and where the last ends.
    row_starts: [u8; 2 * RADII],
}

impl Table {
    fn new(radius: i32, filled: bool) -> Self {
        let mut table = Self { blocks: [MaskedBlock::default(); _], row_starts: [0; _] };
        let (shape, middle, mut count) =
            (Circle { center: Pixel::ZERO, radius }.as_ellipse(), i64::from(radius), 0);
        for row in 0..=2 * radius {
            let run = shape.run(row.abs_diff(radius));
            let columns = if filled { 0 } else { run.inner }..=run.outer;
            let mut bits =
                columns.fold(0u64, |bits, x| bits | 1 << (middle - x) | 1 << (middle + x));
            while bits != 0 {
                let column = bits.trailing_zeros();
                table.blocks[count] =
                    MaskedBlock::new(Pixel::new(column as i32, row), (bits >> column) as u16);
                bits &= !(0xffff << column);
                count += 1;
            }
            table.row_starts[row as usize + 1] = count as u8;
        }
        table
    }
}

/// A circle that the clip does not cut at its sides.
#[derive(Clone, Copy)]
pub(crate) struct Stamp {
    /// The top left pixel of the circle's box.
    pub corner: Pixel,
    pub radius: u8,
    pub filled: bool,
}

impl Stamp {
    /// The widest circle whose rows fit two masks.
    pub(crate) const LARGEST_RADIUS: i32 = 15;

    /// Draws some of the circle's rows.
    #[inline(always)]
    pub(crate) fn draw(self, simd: impl Simd, rows: std::ops::Range<i32>, sink: &mut impl Sink) {
        let table = &TABLES[usize::from(self.radius) % RADII][usize::from(self.filled)];
        let start_of = |y: i32| {
            usize::from(table.row_starts[(y - self.corner.y) as usize % (2 * RADII)]) % (4 * RADII)
        };
        let (first, end) = (start_of(rows.start), start_of(rows.end));
        sink.blocks(
            simd,
            self.corner,
            &table.blocks[first..first + BATCH],
            (end - first).min(BATCH),
        );
        if end > first + BATCH {
            sink.blocks(
                simd,
                self.corner,
                &table.blocks[first + BATCH..][..BATCH],
                end - first - BATCH,
            );
        }
    }
}
