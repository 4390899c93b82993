//! Walking lines into a [`PixelList`], which the blitter can then draw with any paint and blend mode.

use std::ops::Range;

use super::{CHUNK, LineRasterizer};
use crate::raster::line::fast::FastWalk;
use crate::raster::line::{Segment, Walk, Walker, Walks};
use crate::raster::output::{Group, PixelList};
use crate::raster::{Grid, Scissor};
use crate::render::bins::ColoredLine;
use crate::simd::{LANES, Level, with_simd};
use crate::surface::Blitter;

impl LineRasterizer {
    /// Lists the pixels of some lines of the current chunk.
    #[inline(always)]
    pub(super) fn list(
        &mut self,
        lines: &[ColoredLine],
        wanted: Range<usize>,
        blitter: &Blitter<'_>,
    ) {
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

/// Sets up one line by itself, and lists its pixels in the scissor.
#[inline(always)]
pub(in crate::render::draw) fn list_one(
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
