//! The blitter: it takes the pixels that a rasterizer has listed, gives each its colour, and blends
//! that into the frame. It has one method for each [form of list](crate::raster::output).
//!
//! With one colour, a single kernel of [`solid`] does all of that. With a shader, the steps of
//! [`shaded`] work out the colours first. Both blend by the formulas of [`blend`](super::blend).

mod erase;
mod fetched;
mod plotter;
mod shaded;
mod solid;

pub(crate) use plotter::Plotter;
pub(crate) use shaded::ShaderBuffers;

use self::shaded::ShaderBlitter;
use self::solid::Solid;
use super::blend::{AlphaKind, AnyMode, Over, Replace};
use super::layers::LayerStack;
use super::shader::{PaintSource, Shader, Shaders};
use super::{Band, BlendMode, Color, PixelFormat};
use crate::raster::output::{
    BitBlock, Block, BlocksAndRuns, PixelList, Relative, RepeatedBlock, Run,
};
use crate::raster::{Pixel, Rect};
use crate::simd::{LANES, Level, with_simd};

/// A point that has been set up.
#[derive(Clone, Copy)]
pub(crate) struct ColoredPixel {
    x: u16,
    y: u16,
    /// It counts only if the blitter has no shader.
    pub color: Color,
}

impl ColoredPixel {
    /// The pixel must lie in a frame.
    #[inline(always)]
    pub(crate) fn new(pixel: Pixel, color: Color) -> Self {
        Self { x: pixel.x as u16, y: pixel.y as u16, color }
    }

    #[inline(always)]
    pub(crate) fn pixel(self) -> Pixel {
        Pixel::new(self.x.into(), self.y.into())
    }
}

/// Writes into one band. Every pixel that it is given must lie in that band.
pub(crate) struct Blitter<'a> {
    pub level: Level,
    pub band: Band<'a>,
    method: Method<'a>,
    solid: Solid,
    buffers: &'a mut ShaderBuffers,
    /// How many pixels it has written.
    pub written: u64,
}

/// How the current paint is blitted. The first three are for one colour, and name its formula.
#[derive(Clone, Copy)]
#[repr(u8)] // A tag of its own is quicker to test than one that is folded into the shader's.
enum Method<'a> {
    Replace,
    Over,
    AnyMode,
    Shaded(Shader<'a>),
}

/// Makes a [`ShaderBlitter`]. A method could not borrow the band while the shader is borrowed too.
macro_rules! shaded {
    ($blitter:ident, $shader:ident) => {
        ShaderBlitter::new(
            $blitter.level,
            &mut $blitter.band,
            $shader,
            $blitter.solid.any_mode.mode,
            $blitter.buffers,
        )
    };
}

/// Runs one of [`Solid`]'s kernels with the blitter's formula, or else a method of [`ShaderBlitter`].
macro_rules! blit {
    ($blitter:ident, |$simd:ident, $blend:ident, $solid:ident, $band:ident| $kernel:expr, |$shaded:ident| $steps:expr) => {{
        let ($solid, $band) = (&$blitter.solid, &mut $blitter.band);
        $blitter.written += match $blitter.method {
            Method::Replace => with_simd!($blitter.level, |$simd| {
                let $blend = Replace;
                $kernel
            }),
            Method::Over => with_simd!($blitter.level, |$simd| {
                let $blend = Over;
                $kernel
            }),
            Method::AnyMode => with_simd!($blitter.level, |$simd| {
                let $blend = $solid.any_mode;
                $kernel
            }),
            Method::Shaded(ref shader) => {
                let $shaded = &mut shaded!($blitter, shader);
                $steps
            }
        };
    }};
}

impl<'a> Blitter<'a> {
    /// Makes a blitter that draws in one colour, in the normal blend mode.
    #[inline(always)]
    pub(crate) fn new(
        level: Level,
        band: Band<'a>,
        color: Color,
        buffers: &'a mut ShaderBuffers,
    ) -> Self {
        let any_mode = AnyMode {
            mode: BlendMode::Normal,
            alpha_kind: AlphaKind::Straight,
            format: band.format,
        };
        let solid = Solid { pixel: 0, alpha: 0, any_mode };
        let mut blitter = Self { level, band, method: Method::Over, solid, buffers, written: 0 };
        blitter.set_color(color, BlendMode::Normal);
        blitter
    }

    /// Chooses the colours and the blending of what follows.
    #[inline(always)]
    pub(crate) fn set_paint(&mut self, source: PaintSource, mode: BlendMode, shaders: &'a Shaders) {
        match shaders.get(source) {
            Err(color) => self.set_color(color, mode),
            Ok(shader) => {
                self.solid.any_mode.mode = mode;
                self.method = Method::Shaded(shader);
            }
        }
    }

    #[inline(always)]
    pub(crate) fn set_color(&mut self, color: Color, mode: BlendMode) {
        self.solid.pixel = self.band.format.encode(color);
        self.solid.alpha = color.alpha();
        self.solid.any_mode.mode = mode;
        self.method = match mode {
            BlendMode::Normal if color.is_opaque() => Method::Replace,
            BlendMode::Normal => Method::Over,
            BlendMode::Erase if !self.buffers.backdrop.is_empty() => {
                Method::Shaded(Shader::Flat(color))
            }
            _ => Method::AnyMode,
        };
    }

    /// Takes the backdrop that `erase` leads to from the open layers, from the next paint on.
    pub(crate) fn take_backdrop(&mut self, layers: &mut LayerStack) {
        layers.copy_backdrop(&self.band, &mut self.buffers.backdrop);
    }

    /// Takes the band's pixels to be in another format, from the next paint on.
    pub(crate) fn set_format(&mut self, format: PixelFormat) {
        self.band.format = format;
        self.solid.any_mode.format = format;
    }

    /// Does it draw with no shader, and in the normal blend mode? An opaque colour is then just stored.
    #[inline(always)]
    pub(crate) fn is_plain(&self) -> bool {
        matches!(self.method, Method::Replace | Method::Over)
    }

    /// Is a pixel the same after it has been blitted twice as after once?
    #[inline]
    pub(crate) fn may_repeat_pixels(&self) -> bool {
        match self.method {
            Method::Replace => true,
            Method::Over | Method::AnyMode => false,
            Method::Shaded(shader) => {
                self.solid.any_mode.mode == BlendMode::Normal && shader.is_opaque()
            }
        }
    }

    /// Blits all the pixels of a rectangle that is not empty.
    #[inline(always)]
    pub(crate) fn rect(&mut self, rect: &Rect) {
        blit!(self, |simd, blend, solid, band| solid.rect(simd, blend, band, rect), |shaded| {
            shaded.rect(rect)
        });
    }

    #[inline(always)]
    pub(crate) fn runs(&mut self, runs: &[Run]) {
        self.relative_runs(Relative { origin: 0, entries: runs });
    }

    #[inline(always)]
    pub(crate) fn relative_runs(&mut self, Relative { origin, entries: runs }: Relative<'_, Run>) {
        blit!(
            self,
            |simd, blend, solid, band| solid.runs(simd, blend, band.pixels, origin, runs),
            |shaded| shaded.runs(origin, runs)
        );
    }

    #[inline]
    pub(crate) fn bit_blocks(&mut self, blocks: &[BitBlock]) {
        blit!(
            self,
            |simd, blend, solid, band| solid.bit_blocks(simd, blend, band.pixels, blocks),
            |shaded| shaded.bit_blocks(blocks)
        );
    }

    #[inline]
    pub(crate) fn blocks(&mut self, blocks: &[Block]) {
        let (solid, band) = (&self.solid, &mut self.band);
        // A pixel that is covered in part is mixed even with an opaque colour.
        self.written += match self.method {
            Method::Replace => with_simd!(self.level, |simd| solid.blocks::<true, _>(
                simd,
                Over,
                band.pixels,
                blocks
            )),
            Method::Over => with_simd!(self.level, |simd| solid.blocks::<false, _>(
                simd,
                Over,
                band.pixels,
                blocks
            )),
            Method::AnyMode => with_simd!(self.level, |simd| solid.blocks::<false, _>(
                simd,
                solid.any_mode,
                band.pixels,
                blocks
            )),
            Method::Shaded(ref shader) => shaded!(self, shader).blocks(blocks),
        };
    }

    #[inline]
    pub(crate) fn repeated_blocks(&mut self, blocks: &[RepeatedBlock]) {
        let (solid, band) = (&self.solid, &mut self.band);
        self.written += match self.method {
            Method::Replace | Method::Over => {
                with_simd!(self.level, |simd| solid.repeated_blocks(simd, Over, band, blocks))
            }
            Method::AnyMode => with_simd!(self.level, |simd| solid.repeated_blocks(
                simd,
                solid.any_mode,
                band,
                blocks
            )),
            Method::Shaded(ref shader) => shaded!(self, shader).repeated_blocks(blocks),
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

    /// Blits pixels that lie apart. `list` is an empty list to work in.
    #[inline(always)]
    pub(crate) fn relative_pixels(&mut self, pixels: Relative<'_, u32>, list: &mut PixelList) {
        if let Method::Replace = self.method {
            let (solid, band, pixels) = (&self.solid, &mut self.band, &pixels);
            self.written +=
                with_simd!(self.level, |simd| solid.fill_relative(simd, band.pixels, pixels));
        } else {
            self.list_and_blit(pixels, list);
        }
    }

    #[inline(never)]
    fn list_and_blit(
        &mut self,
        Relative { origin, entries }: Relative<'_, u32>,
        list: &mut PixelList,
    ) {
        if !entries.is_empty() {
            list.add_shape(entries.len(), |slots| {
                slots
                    .iter_mut()
                    .zip(entries)
                    .for_each(|(slot, offset)| *slot = origin.wrapping_add(*offset));
            });
            self.pixels(list);
        }
    }

    /// Blits the pixels of a list, and empties it.
    #[inline(always)]
    pub(crate) fn pixels(&mut self, list: &mut PixelList) {
        let (solid, band, listed) = (&self.solid, &mut self.band, &*list);
        match self.method {
            Method::Replace if list.coverages().is_empty() => {
                with_simd!(self.level, |simd| solid.fill_groups(simd, band.pixels, listed.groups()))
            }
            Method::Replace | Method::Over => with_simd!(self.level, |simd| solid.groups(
                simd,
                Over,
                band.pixels,
                listed.groups(),
                listed.coverages()
            )),
            Method::AnyMode => with_simd!(self.level, |simd| solid.groups(
                simd,
                solid.any_mode,
                band.pixels,
                listed.groups(),
                listed.coverages()
            )),
            Method::Shaded(ref shader) => shaded!(self, shader).pixels(listed),
        }
        self.written += list.pixel_count() as u64;
        list.clear();
    }

    /// Blits the wholly covered pixels of many shapes at once, and empties their list. `colors` has a
    /// colour for each group of the list, in place of the blitter's own. A shader overrides them.
    #[inline(always)]
    pub(crate) fn colored_pixels(&mut self, list: &mut PixelList, colors: &mut [Color]) {
        if self.band.format == PixelFormat::Abgr {
            colors
                .iter_mut()
                .take(list.groups().len())
                .for_each(|color| *color = color.with_red_and_blue_swapped());
        }
        let (solid, band, listed, colors) = (&self.solid, &mut self.band, &*list, &*colors);
        match self.method {
            Method::Replace | Method::Over => with_simd!(self.level, |simd| solid::colored_groups(
                simd,
                Over,
                band,
                listed.groups(),
                colors
            )),
            Method::AnyMode => with_simd!(self.level, |simd| solid::colored_groups(
                simd,
                solid.any_mode,
                band,
                listed.groups(),
                colors
            )),
            Method::Shaded(Shader::Flat(_)) => {
                for (group, color) in listed.groups().chunks(1).zip(colors) {
                    let (backdrop, colors) = (&self.buffers.backdrop, &[[color.to_bits(); LANES]]);
                    erase::scattered(self.level, band, backdrop, group, colors);
                }
            }
            Method::Shaded(ref shader) => shaded!(self, shader).pixels(listed),
        }
        self.written += list.pixel_count() as u64;
        list.clear();
    }

    /// Blits points in order. `list` is an empty list to work in.
    #[inline(never)]
    pub(crate) fn points(&mut self, points: &[ColoredPixel], list: &mut PixelList) {
        let is_plain = self.is_plain();
        let mut rest = points;
        while !rest.is_empty() {
            let stored =
                if is_plain { solid::store_opaque_points(&mut self.band, rest) } else { 0 };
            self.written += stored as u64;
            rest = &rest[stored..];

            // Two points may be one pixel, so each that is blended needs a group to itself.
            let mut colors = [Color::WHITE; 32];
            let blended = rest.split_off(..rest.len().min(colors.len())).unwrap_or_default();
            for (point, color) in blended.iter().zip(&mut colors) {
                list.add_shape(1, |slots| slots[0] = self.band.address(point.pixel()) as u32);
                *color = point.color;
            }
            self.colored_pixels(list, &mut colors);
        }
    }
}
