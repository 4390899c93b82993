//! Painting the lines of a bin: all are set up first, and then walked as their turns come.

use std::ops::Range;

use fearless_simd::Simd;

use crate::LineAlgorithm;
use crate::raster::LANES;
use crate::raster::line::{self, Walker, Walks};
use crate::render::bins::ColoredLine;
use crate::simd::in_level;
use crate::surface::{Band, with_brush};

pub(super) struct PendingLines<'a> {
    walker: Walker,
    lines: &'a [ColoredLine],
    walks: &'a [Walks],
    /// How many are painted.
    done: usize,
}

impl<'a> PendingLines<'a> {
    /// `walks` is working memory.
    #[inline(always)]
    pub(super) fn new(
        simd: impl Simd,
        algorithm: LineAlgorithm,
        lines: &'a [ColoredLine],
        band: &Band<'_>,
        walks: &'a mut Vec<Walks>,
    ) -> Self {
        // With an algorithm that does not walk, only points come here.
        let walker = Walker::of(algorithm).unwrap_or(Walker::Bresenham);
        walks.clear();
        let (groups, rest) = lines.as_chunks::<LANES>();
        let last_group = rest
            .first()
            .map(|&filler| std::array::from_fn(|lane| rest.get(lane).copied().unwrap_or(filler)));
        for group in groups.iter().chain(&last_group) {
            walks.push(Walks::plan(
                simd,
                walker,
                |lane| group[lane].line,
                band.rect.rows(),
                band.grid(),
            ));
        }
        Self { walker, lines, walks, done: 0 }
    }

    /// Paints those of the first `count` lines that are left. Gives the number of pixels written.
    #[inline(always)]
    pub(super) fn paint_up_to(
        &mut self,
        simd: impl Simd,
        count: usize,
        band: &mut Band<'_>,
    ) -> u64 {
        let turn = self.done..count;
        if turn.is_empty() {
            return 0;
        }
        self.done = count;
        // Each algorithm gets a loop of its own, which does not ask again for each line.
        match self.walker {
            Walker::Fast => self.paint(simd, || Walker::Fast, turn, band),
            Walker::Bresenham => self.paint(simd, || Walker::Bresenham, turn, band),
            Walker::RunSlice => self.paint(simd, || Walker::RunSlice, turn, band),
            Walker::Dda => self.paint(simd, || Walker::Dda, turn, band),
            Walker::DdaFixed => self.paint(simd, || Walker::DdaFixed, turn, band),
        }
    }

    #[inline(never)]
    fn paint(
        &self,
        simd: impl Simd,
        walker: impl Fn() -> Walker,
        turn: Range<usize>,
        band: &mut Band<'_>,
    ) -> u64 {
        in_level!(simd => {
            let Self { lines, walks, .. } = *self;
            let band = &mut band.reborrow();
            let mut painted = 0;
            for (index, line) in turn.clone().zip(&lines[turn]) {
                let group = &walks[index / LANES];
                let lane = index % LANES;
                painted += with_brush!(simd, band, line.color, brush => match walker() {
                    Walker::Fast => group.get_fast(lane).draw(simd, brush),
                    walker => line::follow(simd, walker, group.get(lane, walker), brush),
                });
            }
            painted
        })
    }
}
