//! The blitter: it takes the pixels that a rasterizer has listed, gives each its colour, and blends
//! that into the frame. It has one method for each [form of list](crate::raster::output).
//!
//! With one colour, a single kernel of [`stamps`] or [`solid`] does all of that. With a shader, the steps
//! of [`shaded`] work out the colours first. Both blend by the formulas of [`blend`](super::blend).

mod erase;
mod fetched;
mod plotter;
mod shaded;
mod solid;
mod stamps;

pub(crate) use shaded::ShaderBuffers;

use self::shaded::ShaderBlitter;
use self::solid::Solid;
use super::blend::{AnyMode, Over, Replace};
use super::layers::LayerStack;
use super::shader::{PaintSource, Shader, Shaders};
use super::{Band, BlendMode, Color, PixelFormat};
use crate::raster::Rect;
use crate::raster::output::{
    Block, BlocksAndRuns, Offsets, PixelList, Relative, RepeatedBlock, Run,
};
use crate::simd::{Level, with_blend_simd, with_simd};

/// Writes into one band. Every pixel that it is given must lie in that band.
pub(crate) struct Blitter<'a> {
    pub level: Level,
    pub band: Band<'a>,
    method: Method,
    shader: Shader<'a>,
    solid: Solid,
    buffers: &'a mut ShaderBuffers,
    /// Do the buffers have the backdrop of the current layer?
    has_backdrop: bool,
    /// How many pixels it has written.
    pub written: u64,
}

/// How the current paint is blitted. The first three are for one colour, and name its formula.
#[derive(Clone, Copy)]
enum Method {
    Replace,
    Over,
    AnyMode,
    Shaded,
}

impl<'a> Blitter<'a> {
    /// Makes a blitter that draws in one colour, with source-over blending.
    #[inline(always)]
    pub(crate) fn new(
        level: Level,
        band: Band<'a>,
        color: Color,
        buffers: &'a mut ShaderBuffers,
    ) -> Self {
        let solid = Solid::new(color, AnyMode::straight(BlendMode::Normal, band.format));
        let method = if color.is_opaque() { Method::Replace } else { Method::Over };
        let shader = Shader::Flat(color);
        Self { level, band, method, shader, solid, buffers, has_backdrop: false, written: 0 }
    }

    /// Prepares for a blend mode within some layers: `erase` leads to the innermost one's backdrop.
    #[inline(always)]
    pub(crate) fn prepare_for(&mut self, mode: BlendMode, layers: &mut LayerStack) {
        if mode == BlendMode::Erase && !self.has_backdrop {
            layers.copy_backdrop(&self.band, &mut self.buffers.backdrop);
            self.has_backdrop = true;
        }
    }

    /// Chooses the colours and the blending of what follows.
    #[inline(always)]
    pub(crate) fn set_paint(&mut self, source: PaintSource, mode: BlendMode, shaders: &'a Shaders) {
        self.shader = shaders.get(source);
        self.solid.any_mode = AnyMode::straight(mode, self.band.format);
        let PaintSource::Color(color) = source else { return self.method = Method::Shaded };
        self.solid = Solid::new(color, self.solid.any_mode);
        self.method = match mode {
            BlendMode::Normal if color.is_opaque() => Method::Replace,
            BlendMode::Normal => Method::Over,
            BlendMode::Erase if !self.buffers.backdrop.is_empty() => Method::Shaded,
            _ => Method::AnyMode,
        };
    }

    /// Starts to draw in another layer, whose pixels may be in another format.
    pub(crate) fn enter_layer(&mut self, format: PixelFormat) {
        self.band.format = format;
        self.has_backdrop = false;
    }

    /// Is a pixel the same after it has been blitted twice as after once?
    #[inline]
    pub(crate) fn may_repeat_pixels(&self) -> bool {
        match self.method {
            Method::Replace => true,
            Method::Over | Method::AnyMode => false,
            Method::Shaded => {
                self.solid.any_mode.mode == BlendMode::Normal && self.shader.is_opaque()
            }
        }
    }

    /// Blits one shape's pixels that lie apart. `list` is an empty list to work in.
    #[inline(always)]
    pub(crate) fn offsets(&mut self, offsets: &Offsets<'_>, list: &mut PixelList) {
        let Self { level, ref solid, band: Band { ref mut pixels, .. }, .. } = *self;
        if let Method::Replace = self.method {
            with_simd!(level, |simd| stamps::scattered(simd, Replace, *solid, pixels, *offsets));
            self.written += u64::from(offsets.count);
        } else {
            list.add_scattered(level, *offsets);
            self.pixels(list);
        }
    }

    /// Blits all the pixels of a rectangle that is not empty.
    #[inline(always)]
    pub(crate) fn rect(&mut self, rect: &Rect) {
        let Self { level, ref solid, ref mut band, .. } = *self;
        self.written += match self.method {
            Method::Replace => {
                with_blend_simd!(level, |simd| solid.rect(simd, Replace, band, rect))
            }
            Method::Over => with_blend_simd!(level, |simd| solid.rect(simd, Over, band, rect)),
            Method::AnyMode => {
                with_blend_simd!(level, |simd| solid.rect(simd, solid.any_mode, band, rect))
            }
            Method::Shaded => self.shaded().rect(rect),
        };
    }

    #[inline(always)]
    pub(crate) fn runs(&mut self, runs: &[Run]) {
        self.relative_runs(Relative { origin: 0, entries: runs });
    }

    #[inline(always)]
    pub(crate) fn relative_runs(&mut self, runs: Relative<'_, Run>) {
        self.written += match self.method {
            Method::Shaded => self.shaded().runs(runs.origin, runs.entries),
            _ => self.solid.blit_runs(self.level, self.band.pixels, runs),
        };
    }

    #[inline]
    pub(crate) fn blocks(&mut self, blocks: &[Block]) {
        let Self { level, ref solid, band: Band { ref mut pixels, .. }, .. } = *self;
        self.written += match self.method {
            // A pixel that is covered in part is mixed even with an opaque colour.
            Method::Replace | Method::Over => {
                with_simd!(level, |simd| solid.blocks(simd, Over, pixels, blocks))
            }
            Method::AnyMode => {
                with_simd!(level, |simd| solid.blocks(simd, solid.any_mode, pixels, blocks))
            }
            Method::Shaded => self.shaded().blocks(blocks),
        };
    }

    #[inline]
    pub(crate) fn repeated_blocks(&mut self, blocks: &[RepeatedBlock]) {
        let Self { level, ref solid, ref mut band, .. } = *self;
        self.written += match self.method {
            Method::Replace | Method::Over => {
                with_blend_simd!(level, |simd| solid.repeated_blocks(simd, Over, band, blocks))
            }
            Method::AnyMode => {
                with_blend_simd!(level, |simd| solid.repeated_blocks(
                    simd,
                    solid.any_mode,
                    band,
                    blocks
                ))
            }
            Method::Shaded => self.shaded().repeated_blocks(blocks),
        };
    }

    #[inline]
    pub(crate) fn blocks_and_runs(&mut self, covered: BlocksAndRuns<'_>) {
        if !covered.blocks.is_empty() {
            self.blocks(covered.blocks);
        }
        if !covered.runs.is_empty() {
            self.runs(covered.runs);
        }
    }

    /// Blits the pixels of a list, and empties it.
    #[inline(always)]
    pub(crate) fn pixels(&mut self, list: &mut PixelList) {
        let Self { level, ref solid, band: Band { ref mut pixels, .. }, .. } = *self;
        let listed = &*list;
        match self.method {
            Method::Replace if list.coverages().is_empty() => {
                with_simd!(level, |simd| solid.fill_groups(simd, pixels, listed.groups()))
            }
            Method::Replace | Method::Over => {
                with_simd!(level, |simd| solid.groups(simd, Over, pixels, listed))
            }
            Method::AnyMode => {
                with_simd!(level, |simd| solid.groups(simd, solid.any_mode, pixels, listed))
            }
            Method::Shaded => self.shaded().pixels(listed),
        }
        self.written += list.pixel_count() as u64;
        list.clear();
    }

    #[inline(always)]
    fn shaded(&mut self) -> ShaderBlitter<'_, 'a> {
        let mode = self.solid.any_mode.mode;
        ShaderBlitter::new(self.level, &mut self.band, &self.shader, mode, self.buffers)
    }
}
