//! Blitting stamps with a shader.
//!
//! A shader gives a pixel the same colour whatever the shape, so the order of its stamps does not matter.
//! Pixels that lie apart can then wait in a list, until they are enough for the shader's steps.

use super::{Blitter, ColoredStampSink, Stamps};
use crate::Color;
use crate::raster::line::fast::FastWalk;
use crate::raster::output::{Offsets, PixelList, RowMasks, StampSink};
use crate::surface::shader::{Shader, VECTORS};

pub(super) struct ShadedStamps<'a, 'band> {
    blitter: &'a mut Blitter<'band>,
    waiting: &'a mut PixelList,
}

impl<'a, 'band> ShadedStamps<'a, 'band> {
    #[inline(never)]
    pub(super) fn blit_all(
        blitter: &'a mut Blitter<'band>,
        waiting: &'a mut PixelList,
        stamps: &mut impl Stamps,
    ) {
        let mut sink = Self { blitter, waiting };
        stamps.give_all(&mut sink);
        sink.flush();
    }

    #[inline(never)]
    fn flush(&mut self) {
        self.blitter.pixels(self.waiting);
    }
}

impl ColoredStampSink for ShadedStamps<'_, '_> {
    /// Only a flat shader takes each shape's own colour.
    fn set_color(&mut self, color: Color) {
        if let Shader::Flat(_) = self.blitter.shader {
            self.flush();
            self.blitter.shader = Shader::Flat(color);
        } else if self.waiting.groups().len() >= VECTORS {
            self.flush();
        }
    }
}

impl StampSink for ShadedStamps<'_, '_> {
    fn pixel(&mut self, address: u32) {
        self.waiting.add_shape(1, |slots| slots[0] = address);
    }

    fn masks(&mut self, masks: RowMasks<'_>) {
        self.blitter.written += self.blitter.shaded().row_masks(masks);
    }

    fn offsets(&mut self, offsets: Offsets<'_>) {
        self.waiting.add_offsets(offsets);
    }

    fn walk(&mut self, walk: FastWalk) {
        self.waiting.add_walk(self.blitter.level, walk);
    }
}
