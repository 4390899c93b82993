//! Drawing one-pixel lines and outlines. Their pixels go to the blitter as a [`PixelList`], but those of
//! a line in a plain colour mostly go straight to a [`Plotter`].

use std::ops::Range;

use fearless_simd::Simd;

use crate::raster::circle::{self, Circle};
use crate::raster::line::fast::FastWalk;
use crate::raster::line::{self, Segment, Walk, Walker, Walks};
use crate::raster::output::{CoverageMask, Group, PixelList, PixelSink};
use crate::raster::smooth::SmoothLine;
use crate::raster::{Grid, Scissor};
use crate::render::bins::ColoredLine;
use crate::simd::{LANES, Level, with_simd};
use crate::surface::{Band, Blitter, Color, Plotter};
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

    /// Plots some lines of the current chunk, and gives their number. A classic algorithm stops at one that
    /// is not opaque, since its pixels are blended much faster from a list than one by one.
    #[inline(always)]
    fn plot(
        &self,
        lines: &[ColoredLine],
        wanted: Range<usize>,
        blitter: &mut Blitter<'_>,
    ) -> usize {
        let first = wanted.start;
        let lines = &lines[wanted];
        // Each algorithm gets a loop of its own, which does not ask again for each line.
        match self.walker() {
            Walker::Fast => with_simd!(blitter.level, |simd| self.plot_each(
                first,
                lines,
                blitter,
                #[inline(always)]
                |walks, lane, plotter| {
                    let walk = walks.get_fast(lane);
                    plotter.fast_walk(simd, walk);
                    walk.pixel_count()
                }
            )),
            Walker::Bresenham => self.plot_by(|| Walker::Bresenham, first, lines, blitter),
            Walker::RunSlice => self.plot_by(|| Walker::RunSlice, first, lines, blitter),
            Walker::Dda => self.plot_by(|| Walker::Dda, first, lines, blitter),
            Walker::DdaFixed => self.plot_by(|| Walker::DdaFixed, first, lines, blitter),
        }
    }

    /// `walker` is a closure, since each closure has a type of its own. So the compiler makes a copy of
    /// this function for each algorithm, in which the algorithm is a constant.
    #[inline(never)]
    fn plot_by(
        &self,
        walker: impl Fn() -> Walker,
        first: usize,
        lines: &[ColoredLine],
        blitter: &mut Blitter<'_>,
    ) -> usize {
        let opaque = lines.iter().take_while(|line| line.color.is_opaque()).count();
        self.plot_each(
            first,
            &lines[..opaque],
            blitter,
            #[inline(always)]
            |walks, lane, plotter| {
                let walk = walks.get(lane, walker());
                line::follow(walker(), walk, plotter);
                walk.count()
            },
        )
    }

    /// `first` is the index of the first line in its bin. `plot` plots the walk in one lane of some walks,
    /// and gives the number of its pixels.
    #[inline(always)]
    fn plot_each(
        &self,
        first: usize,
        lines: &[ColoredLine],
        blitter: &mut Blitter<'_>,
        plot: impl Fn(&Walks, usize, &mut Plotter<'_>) -> usize,
    ) -> usize {
        let mut band = blitter.band.reborrow();

        let mut pixels = 0;
        for (index, line) in (first..).zip(lines) {
            pixels += plot(
                &self.walks[index % CHUNK / LANES],
                index % LANES,
                &mut Plotter::new(&mut band, line.color),
            );
        }
        blitter.written += pixels as u64;
        lines.len()
    }

    /// Lists the pixels of some lines of the current chunk.
    #[inline(always)]
    fn list(&mut self, lines: &[ColoredLine], wanted: Range<usize>, blitter: &Blitter<'_>) {
        let grid = blitter.band.grid();
        match self.walker() {
            Walker::Fast => with_simd!(blitter.level, |simd| self.list_each(
                lines,
                wanted,
                #[inline(always)]
                |walks, lane, groups| {
                    let walk = walks.get_fast(lane);
                    walk.write(simd, groups);
                    walk.pixel_count()
                }
            )),
            Walker::Bresenham => self.list_by(|| Walker::Bresenham, lines, wanted, grid),
            Walker::RunSlice => self.list_by(|| Walker::RunSlice, lines, wanted, grid),
            Walker::Dda => self.list_by(|| Walker::Dda, lines, wanted, grid),
            Walker::DdaFixed => self.list_by(|| Walker::DdaFixed, lines, wanted, grid),
        }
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

    #[inline(never)]
    fn list_by(
        &mut self,
        walker: impl Fn() -> Walker,
        lines: &[ColoredLine],
        wanted: Range<usize>,
        grid: Grid,
    ) {
        self.list_each(lines, wanted, |walks, lane, groups| {
            let walk = walks.get(lane, walker());
            walk.write(walker(), grid, groups);
            walk.count()
        });
    }

    /// Lists some lines of the current chunk. `write` writes the pixels of the walk in one lane of some
    /// walks into groups, and gives their number.
    #[inline(always)]
    fn list_each(
        &mut self,
        lines: &[ColoredLine],
        wanted: Range<usize>,
        write: impl Fn(&Walks, usize, &mut [Group]) -> usize,
    ) {
        let room = self.list.room(0);
        let colors = &mut self.colors[..];
        let mut group_count = 0;
        let mut pixel_count = 0;
        for (index, line) in wanted.clone().zip(&lines[wanted]) {
            let pixels =
                write(&self.walks[index % CHUNK / LANES], index % LANES, &mut room[group_count..]);
            let end = group_count + pixels.div_ceil(LANES);
            // With eight colours in each turn, this loop nearly always ends after the first.
            loop {
                colors[group_count..group_count + LANES].fill(line.color);
                group_count += LANES;
                if group_count >= end {
                    break;
                }
            }
            group_count = end;
            pixel_count += pixels;
        }
        self.list.commit(group_count, pixel_count);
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

/// Sets up one opaque line by itself, and stores its pixels in a band.
#[inline(always)]
pub(in crate::render) fn plot_one(
    level: Level,
    walker: Walker,
    segment: &Segment,
    band: &mut Band<'_>,
    color: Color,
) {
    match walker {
        Walker::Fast => with_simd!(level, |simd| {
            let Some(walk) = Walk::of(Walker::Fast, *segment, band.rect, band.grid()) else {
                return;
            };
            let plotter = &mut Plotter::new(band, color);
            match FastWalk::of(walk) {
                Some(fast) => plotter.fast_walk(simd, fast),
                None => line::follow(Walker::Fast, walk, plotter),
            }
        }),
        Walker::Bresenham => plot_one_by(|| Walker::Bresenham, segment, band, color),
        Walker::RunSlice => plot_one_by(|| Walker::RunSlice, segment, band, color),
        Walker::Dda => plot_one_by(|| Walker::Dda, segment, band, color),
        Walker::DdaFixed => plot_one_by(|| Walker::DdaFixed, segment, band, color),
    }
}

#[inline(never)]
fn plot_one_by(walker: impl Fn() -> Walker, segment: &Segment, band: &mut Band<'_>, color: Color) {
    if let Some(walk) = Walk::of(walker(), *segment, band.rect, band.grid()) {
        line::follow(walker(), walk, &mut Plotter::new(band, color));
    }
}

/// Sets up one line by itself, and lists its pixels in the scissor.
#[inline(always)]
pub(super) fn list_one(
    level: Level,
    walker: Walker,
    segment: Segment,
    scissor: &Scissor,
    list: &mut PixelList,
) {
    let Some(walk) = Walk::of(walker, segment, scissor.rect, scissor.grid) else { return };
    let groups = walk.count().div_ceil(LANES);
    let room = list.room(groups + 1);
    match FastWalk::of(walk).filter(|_| walker == Walker::Fast) {
        Some(fast) => with_simd!(level, |simd| fast.write(simd, room)),
        None => walk.write(walker, scissor.grid, room),
    }
    list.commit(groups, walk.count());
}
