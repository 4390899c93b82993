//! The smallest exact circles and discs, as rows of bits: sixteen rows in one vector.

use std::array;
use std::sync::LazyLock;

use fearless_simd::{prelude::*, u32x16};

use super::Circle;
use crate::raster::{Pixel, Rect, Sink, TILE_ROWS};

/// The rows of the tallest stamp, and then enough empty ones to load a whole tile from any of them.
type Rows = [u32; 48];

/// For each radius, the outline and the disc.
static STAMPS: LazyLock<[[Rows; 2]; Stamp::LARGEST_RADIUS as usize + 1]> = LazyLock::new(|| {
    array::from_fn(|radius| {
        [false, true].map(|filled| array::from_fn(|row| bits(radius as i32, row as i32, filled)))
    })
});

fn bits(radius: i32, row: i32, filled: bool) -> u32 {
    if row > 2 * radius {
        return 0;
    }
    let run = Circle { center: Pixel::ZERO, radius }.as_ellipse().run(row.abs_diff(radius));
    let (inner, middle) = (if filled { 0 } else { run.inner }, i64::from(radius));
    (inner..=run.outer).fold(0, |bits, x| bits | 1 << (middle - x) | 1 << (middle + x))
}

#[derive(Clone, Copy)]
pub(crate) struct Stamp {
    /// The top left pixel of the circle's box.
    pub corner: Pixel,
    pub radius: u8,
    pub filled: bool,
}

impl Stamp {
    /// The widest circle that fits the 32 bits of a lane.
    pub(crate) const LARGEST_RADIUS: i32 = 15;

    /// The window must lie within the circle's box.
    #[inline(always)]
    pub(crate) fn draw(self, simd: impl Simd, window: Rect, sink: &mut impl Sink) {
        let rows = &STAMPS[usize::from(self.radius)][usize::from(self.filled)];
        let lanes = u32x16::from_fn(simd, |lane| lane as u32);
        let (hidden_columns, visible) =
            ((window.left - self.corner.x) as u32, (1 << (window.right - window.left)) - 1);
        let mut y = window.top;
        while y < window.bottom {
            let tile = u32x16::from_slice(
                simd,
                &rows[(y - self.corner.y) as usize % 32..][..TILE_ROWS as usize],
            );
            let in_window = lanes.simd_lt((window.bottom - y) as u32);
            sink.tile(
                Pixel::new(window.left, y),
                in_window.select((tile >> hidden_columns) & visible, u32x16::splat(simd, 0)),
            );
            y += TILE_ROWS;
        }
    }
}
