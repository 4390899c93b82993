//! A queue of opaque pixels.
//!
//! A line's own loop ends at a length that the processor cannot foresee. Many lines' pixels, lined
//! up here by vector stores, are written by one long loop that has no such cost.

use crate::raster::BLOCK;

const CAPACITY: usize = 1024;
const BATCH: usize = 2 * BLOCK;

pub(crate) struct Queue {
    addresses: [u32; CAPACITY + BATCH],
    colors: [u32; CAPACITY + BATCH],
    length: usize,
}

impl Default for Queue {
    fn default() -> Self {
        Self { addresses: [0; CAPACITY + BATCH], colors: [0; CAPACITY + BATCH], length: 0 }
    }
}

impl Queue {
    /// Copies the whole batch, but keeps only the first `count`.
    #[inline(always)]
    pub(super) fn push(
        &mut self,
        addresses: &[u32; BATCH],
        count: usize,
        color: u32,
        pixels: &mut [u32],
    ) {
        if self.length > CAPACITY {
            self.flush(pixels);
        }
        let end = self.length;
        self.addresses[end..end + BATCH].copy_from_slice(addresses);
        self.colors[end..end + BATCH].fill(color);
        self.length = end + count;
    }

    /// Writes what waits. This must happen before the pixels are read or written in any other way.
    #[inline(always)]
    pub(super) fn flush(&mut self, pixels: &mut [u32]) {
        if self.length > 0 {
            store(&self.addresses[..self.length], &self.colors[..self.length], pixels);
            self.length = 0;
        }
    }
}

#[inline(never)]
fn store(addresses: &[u32], colors: &[u32], pixels: &mut [u32]) {
    let (address_groups, last_addresses) = addresses.as_chunks::<4>();
    let (color_groups, last_colors) = colors.as_chunks::<4>();
    let mut store_each = |addresses: &[u32], colors: &[u32]| {
        for (&address, &color) in addresses.iter().zip(colors) {
            pixels[address as usize] = color;
        }
    };
    // In groups of four, which the compiler unrolls.
    address_groups
        .iter()
        .zip(color_groups)
        .for_each(|(addresses, colors)| store_each(addresses, colors));
    store_each(last_addresses, last_colors);
}

impl super::Band<'_> {
    #[inline(always)]
    pub(crate) fn flush(&mut self, queue: &mut Queue) {
        queue.flush(self.pixels);
    }
}
