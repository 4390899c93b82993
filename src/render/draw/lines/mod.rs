//! Drawing one-pixel lines and outlines.
//!
//! A bin's lines are set up in chunks, here. The pixels of a line in a plain colour then mostly go
//! straight into the band, by [`to_plotter`]. All others go to the blitter as a list, by [`to_list`].

mod to_list;
mod to_plotter;

pub(super) use to_list::list_one;
pub(in crate::render) use to_plotter::plot_one;

use std::ops::Range;

use fearless_simd::Simd;

use crate::raster::Scissor;
use crate::raster::circle::{self, Circle};
use crate::raster::line::{self, Segment, Walker, Walks};
use crate::raster::output::{CoverageMask, PixelList, PixelSink};
use crate::raster::smooth::SmoothLine;
use crate::render::bins::ColoredLine;
use crate::simd::{LANES, Level, with_simd};
use crate::surface::{Band, Blitter, Color};
use crate::{CircleAlgorithm, LineAlgorithm};

/// This many of a bin's lines are set up together, even if commands come between them. Their pixels
/// are few enough to stay in the first-level cache until they are blitted.
const CHUNK: usize = 2 * LANES;

/// Draws the lines of a bin in order. It is working memory.
#[derive(Default)]
pub(super) struct LineRasterizer {
    algorithm: LineAlgorithm,
    /// How many of the bin's lines have been drawn, and how many have been set up.
    drawn: usize,
    set_up: usize,
    /// The walks of the last chunk that was set up.
    walks: [Walks; CHUNK / LANES],
    /// It is empty between shapes.
    pub list: PixelList,
    /// A colour for each group of the list.
    colors: Vec<Color>,
    sink: PixelSink,
    mask: CoverageMask,
}

impl LineRasterizer {
    pub(super) fn start_bin(&mut self, algorithm: LineAlgorithm) {
        self.algorithm = algorithm;
        self.drawn = 0;
        self.set_up = 0;
    }

    #[inline(always)]
    pub(super) fn drawn(&self) -> usize {
        self.drawn
    }

    /// Draws the bin's next lines up to an index, each as a shape of its own.
    #[inline(never)]
    pub(super) fn separate(
        &mut self,
        lines: &[ColoredLine],
        end: usize,
        blitter: &mut Blitter<'_>,
    ) {
        while self.drawn < end {
            let wanted = self.next_lines(lines, end, blitter);
            let plotted =
                if blitter.is_plain() { self.plot(lines, wanted.clone(), blitter) } else { 0 };
            if plotted < wanted.len() {
                self.list(lines, wanted.start + plotted..wanted.end, blitter);
                blitter.colored_pixels(&mut self.list, &mut self.colors);
            }
        }
    }

    /// Draws the bin's next lines up to an index, as one shape.
    #[inline(never)]
    pub(super) fn joined(&mut self, lines: &[ColoredLine], end: usize, blitter: &mut Blitter<'_>) {
        let must_merge = end - self.drawn > 1 && !blitter.may_repeat_pixels();
        while self.drawn < end {
            let wanted = self.next_lines(lines, end, blitter);
            self.list(lines, wanted, blitter);
            self.pass_on(must_merge, blitter);
        }
        self.finish_shape(blitter);
    }

    /// Draws lines that are in no bin as one shape, setting each up by itself.
    #[inline(never)]
    pub(super) fn segments(
        &mut self,
        segments: &[Segment],
        scissor: &Scissor,
        blitter: &mut Blitter<'_>,
    ) {
        let algorithm = self.algorithm;
        let must_merge =
            segments.len() > 1 && (algorithm == LineAlgorithm::Wu || !blitter.may_repeat_pixels());
        for &segment in segments {
            // Wu's second pixel may lie just outside the line's own box.
            if segment.bounds().grown(1).intersection(scissor.rect).is_empty() {
                continue;
            }
            match Walker::of(algorithm) {
                Some(walker) => list_one(blitter.level, walker, segment, scissor, &mut self.list),
                None => self.sink.collect(scissor.grid, &mut self.list, |sink| {
                    line::draw(algorithm, segment, scissor.rect, sink)
                }),
            }
            self.pass_on(must_merge, blitter);
        }
        self.finish_shape(blitter);
    }

    /// Draws anti-aliased lines as one shape.
    #[inline(never)]
    pub(super) fn smooth(
        &mut self,
        lines: &[SmoothLine],
        scissor: &Scissor,
        blitter: &mut Blitter<'_>,
    ) {
        for chunk in lines.chunks(CHUNK) {
            let list = &mut self.list;
            with_simd!(blitter.level, |simd| for line in chunk {
                line.list(simd, scissor.rect, scissor.grid, list);
            });
            self.pass_on(lines.len() > 1, blitter);
        }
        self.finish_shape(blitter);
    }

    /// Draws a circle's outline by an algorithm that gives its pixels one by one.
    #[inline(never)]
    pub(super) fn classic_circle(
        &mut self,
        algorithm: CircleAlgorithm,
        circle: Circle,
        scissor: &Scissor,
        blitter: &mut Blitter<'_>,
    ) {
        self.sink.collect(scissor.grid, &mut self.list, |sink| {
            circle::outline(algorithm, circle, scissor.rect, sink)
        });
        self.pass_on(!circle::is_exact(algorithm) && !blitter.may_repeat_pixels(), blitter);
        self.finish_shape(blitter);
    }

    /// Empties the list: into the frame or, if the shape's pixels must be merged, into the mask.
    fn pass_on(&mut self, must_merge: bool, blitter: &mut Blitter<'_>) {
        if must_merge {
            self.mask.absorb(&mut self.list, blitter.band.address_count());
        } else {
            blitter.pixels(&mut self.list);
        }
    }

    /// Blits whatever a shape has left in the mask.
    #[inline]
    fn finish_shape(&mut self, blitter: &mut Blitter<'_>) {
        if !self.mask.is_empty() {
            self.mask.release(&mut self.list);
            self.pass_on(false, blitter);
        }
    }

    /// Only the lines of an incremental algorithm are binned one by one.
    #[inline(always)]
    fn walker(&self) -> Walker {
        Walker::of(self.algorithm).unwrap_or(Walker::Fast)
    }

    /// Sets up the bin's next lines, up to an index or to the end of their chunk, and gives their indices.
    #[inline(always)]
    fn next_lines(
        &mut self,
        lines: &[ColoredLine],
        end: usize,
        blitter: &Blitter<'_>,
    ) -> Range<usize> {
        if self.drawn == self.set_up {
            self.set_up_chunk(blitter.level, self.walker(), lines, &blitter.band);
        }
        let wanted = self.drawn..end.min(self.set_up);
        self.drawn = wanted.end;
        wanted
    }

    /// Finds the part of each line of the next chunk that is in the band, and makes room for their pixels.
    #[inline(never)]
    fn set_up_chunk(
        &mut self,
        level: Level,
        walker: Walker,
        lines: &[ColoredLine],
        band: &Band<'_>,
    ) {
        let chunk = &lines[self.set_up..lines.len().min(self.set_up + CHUNK)];
        self.set_up += chunk.len();
        let walks = &mut self.walks;
        let pixels = with_simd!(level, |simd| set_up(simd, walker, chunk, band, walks));
        let groups = pixels / LANES + CHUNK + LANES;
        self.list.room(groups);
        self.colors.resize(self.colors.len().max(groups), Color::WHITE);
    }
}

/// Sets up the part of each line that is in a band. Gives at least the number of their pixels.
#[inline(always)]
fn set_up(
    simd: impl Simd,
    walker: Walker,
    lines: &[ColoredLine],
    band: &Band<'_>,
    walks: &mut [Walks],
) -> usize {
    let mut pixels = 0;
    for (lines, walks) in lines.chunks(LANES).zip(walks) {
        let filled_up;
        let group: &[ColoredLine; LANES] = match lines.as_array() {
            Some(group) => group,
            None => {
                filled_up = std::array::from_fn(|lane| lines[lane.min(lines.len() - 1)]);
                &filled_up
            }
        };
        *walks = Walks::new(simd, walker, |lane| group[lane].line, band.rect.rows(), band.grid());
        pixels += walks.pixel_count();
    }
    pixels
}
