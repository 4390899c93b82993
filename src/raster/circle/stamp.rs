//! The smallest exact circles and discs, as one or two columns of masks from a table by radius.

use std::array;
use std::ops::Range;
use std::sync::LazyLock;

use fearless_simd::Simd;

use super::Circle;
use crate::raster::{BLOCK, Masks, Pixel, Sink};

const RADII: usize = Stamp::LARGEST_RADIUS as usize + 1;
const ROWS: usize = 2 * RADII;

/// For each radius, the outline and the disc; for each of those, the left column and the right.
static TABLES: LazyLock<[[[Column; 2]; 2]; RADII]> = LazyLock::new(|| {
    array::from_fn(|radius| {
        [false, true].map(|filled| [0, 1].map(|side| Column::new(radius as i32, filled, side)))
    })
});

struct Column {
    masks: [u16; ROWS],
    /// How many pixels are above each row.
    pixels_above: [u16; ROWS],
    /// The masks of the other rows are empty.
    rows: Range<usize>,
}

impl Column {
    fn new(radius: i32, filled: bool, side: usize) -> Self {
        let (shape, middle) =
            (Circle { center: Pixel::ZERO, radius }.as_ellipse(), i64::from(radius));
        let mut masks = [0u16; ROWS];
        for (y, mask) in (-radius..=radius).zip(&mut masks) {
            let run = shape.run(y.unsigned_abs());
            let columns = if filled { 0 } else { run.inner }..=run.outer;
            let bits = columns.fold(0u32, |bits, x| bits | 1 << (middle - x) | 1 << (middle + x));
            *mask = (bits >> (side * BLOCK)) as u16;
        }
        let pixels_above =
            array::from_fn(|row| masks[..row].iter().map(|mask| mask.count_ones() as u16).sum());
        let first = masks.iter().take_while(|&&mask| mask == 0).count();
        Self { masks, pixels_above, rows: first..(2 * radius as usize + 1).saturating_sub(first) }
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

    /// Draws some of the rows of the circle's box.
    #[inline(always)]
    pub(crate) fn draw(self, simd: impl Simd, rows: Range<i32>, sink: &mut impl Sink) {
        let [left, right] = &TABLES[usize::from(self.radius) % RADII][usize::from(self.filled)];
        let (top, end) = (
            (rows.start - self.corner.y) as usize % ROWS,
            (rows.end - self.corner.y) as usize % ROWS,
        );
        sink.masks(simd, self.masks(left, 0, top..end));
        let (top, end) = (top.max(right.rows.start), end.min(right.rows.end));
        if top < end {
            sink.masks(simd, self.masks(right, BLOCK as i32, top..end));
        }
    }

    #[inline(always)]
    fn masks(self, column: &Column, x: i32, rows: Range<usize>) -> Masks<'_> {
        Masks {
            first: self.corner + Pixel::new(x, rows.start as i32),
            pixel_count: (column.pixels_above[rows.end] - column.pixels_above[rows.start]).into(),
            rows: &column.masks[rows],
        }
    }
}
