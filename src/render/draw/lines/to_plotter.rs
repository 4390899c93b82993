//! Walking lines in a plain colour, with each pixel drawn by a [`Plotter`] as soon as it is found.

use std::ops::Range;

use super::{CHUNK, LineRasterizer};
use crate::raster::line::fast::FastWalk;
use crate::raster::line::{self, Segment, Walk, Walker, Walks};
use crate::render::bins::ColoredLine;
use crate::simd::{LANES, Level, with_simd};
use crate::surface::{Band, Blitter, Color, Plotter};

impl LineRasterizer {
    /// Plots some lines of the current chunk, and gives their number. A classic algorithm stops at one that
    /// is not opaque, since its pixels are blended much faster from a list than one by one.
    #[inline(always)]
    pub(super) fn plot(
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
