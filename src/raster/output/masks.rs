//! Row masks: the pixels of a narrow shape, as one bit for each.

use fearless_simd::{prelude::*, u32x8};

use crate::raster::{Address, Grid, Pixel, Sink};
use crate::simd::{LANES, store, transposed};

/// A mask for each of some rows. Bit `i` of a mask stands for the pixel `i` columns right of the first.
#[derive(Clone, Copy)]
pub(crate) struct RowMasks<'a> {
    /// The address of the top left pixel.
    pub address: u32,
    /// No mask has a bit beyond this many columns.
    pub width: u32,
    pub masks: &'a [u32],
}

impl RowMasks<'_> {
    /// A mask has a bit for this many columns.
    pub(crate) const WIDEST: i32 = u32::BITS as i32;

    /// The mask of the first 1 to 32 columns.
    #[inline(always)]
    pub(crate) fn first_columns(count: usize) -> u32 {
        u32::MAX >> (u32::BITS as usize - count)
    }
}

/// The row masks of many shapes, one shape after the other.
#[derive(Default)]
pub(crate) struct MaskPool {
    /// Only the first `length` are in use. The others are room to write into.
    masks: Vec<u32>,
    length: usize,
}

impl MaskPool {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.length
    }

    /// All the masks, and then some numbers that mean nothing.
    #[inline(always)]
    pub(crate) fn all(&self) -> &[u32] {
        &self.masks
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    /// Appends some masks, and gives them to be written. The slice is `spare` longer, for a kernel that
    /// writes whole vectors.
    #[inline(always)]
    pub(crate) fn append(&mut self, count: usize, spare: usize) -> &mut [u32] {
        let first = self.length;
        self.length += count;
        if self.masks.len() < self.length + spare {
            self.grow(self.length + spare);
        }
        &mut self.masks[first..self.length + spare]
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, length: usize) {
        self.masks.resize(length.next_multiple_of(1024), 0);
    }

    /// Appends the masks of eight shapes, which have up to 32 rows each. `rows_from` gives eight rows from
    /// one down, each as a vector with a lane for each shape. The result is where each shape's masks start.
    #[inline(always)]
    pub(crate) fn append_lanes<S: Simd>(
        &mut self,
        heights: u32x8<S>,
        mut rows_from: impl FnMut(u32) -> [u32x8<S>; LANES],
    ) -> u32x8<S> {
        let mut starts = [0; LANES];
        let mut count = 0;
        for (start, height) in starts.iter_mut().zip(heights.to_array()) {
            *start = count;
            count += height;
        }
        let first = self.length as u32;
        let masks = self.append(count as usize, 32);
        // A shape's vector may run over into the shapes after it. From the bottom up, and from the first
        // shape to the last, the right masks are always the last to be written.
        for block in (0..heights.reduce_max().div_ceil(LANES as u32)).rev() {
            let top = block * LANES as u32;
            for (start, own) in starts.into_iter().zip(transposed(rows_from(top))) {
                store(own, masks, (start + top) as usize);
            }
        }
        u32x8::load_array(heights.token(), starts) + first
    }

    /// Appends some masks, and gives the index of the first. `make` gets the earlier masks and the number of a row.
    #[inline]
    pub(crate) fn append_made(
        &mut self,
        count: usize,
        make: impl Fn(&[u32], usize) -> u32,
    ) -> usize {
        let first = self.length;
        self.append(count, 0);
        let (earlier, new) = self.masks[..self.length].split_at_mut(first);
        for (row, mask) in new.iter_mut().enumerate() {
            *mask = make(earlier, row);
        }
        first
    }
}

/// A sink that sets a bit in some row masks for each pixel. A pixel may be given twice.
pub(crate) struct MaskSink<'a> {
    /// The pixel of the first mask's lowest bit.
    pub corner: Pixel,
    pub masks: &'a mut [u32],
}

impl MaskSink<'_> {
    /// Adds some masks whose first has its lowest bit at a pixel. The sink must have a mask for each.
    #[inline(always)]
    pub(crate) fn add_masks<const ROWS: usize>(&mut self, corner: Pixel, masks: &[u32; ROWS]) {
        let Pixel { x, y } = corner - self.corner;
        let masks = masks.map(|mask| mask << x);
        for (own, mask) in self.masks[y as usize..][..ROWS].iter_mut().zip(masks) {
            *own |= mask;
        }
    }
}

impl Sink for MaskSink<'_> {
    #[inline(always)]
    fn grid(&self) -> Grid {
        Grid { origin: self.corner, stride: RowMasks::WIDEST as isize }
    }

    #[inline(always)]
    fn plot(&mut self, at: Address) {
        let width = RowMasks::WIDEST as usize;
        self.masks[at as usize / width] |= 1 << (at as usize % width);
    }
}
