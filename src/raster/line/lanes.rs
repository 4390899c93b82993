//! Making the stamps of many lines at once, with one line in each lane.
//!
//! A classic algorithm takes its own steps, as it does for one line, but for eight lines side by side. So
//! each step gives one pixel of each line. After eight steps those 64 addresses are transposed, which
//! gives eight neighbouring pixels for each line's list.

use fearless_simd::{i32x8, prelude::*, u32x8};

use super::fast::{FastWalk, FastWalks};
use super::setup_lanes::{PackedLine, Walks};
use super::{Walker, bresenham, dda, dda_fixed};
use crate::raster::Scissor;
use crate::raster::output::{Offsets, PixelList};
use crate::raster::stamps::Stamp;
use crate::simd::{LANES, Level, store, transposed, with_simd};

/// The inner loop of a line algorithm, for eight lines.
pub(super) trait Stepper<S: Simd> {
    fn new(walks: &Walks<S>) -> Self;

    /// Gives the address of each line's current pixel, and takes a step. Past a line's end, its addresses
    /// mean nothing.
    fn step(&mut self) -> i32x8<S>;
}

/// The stamps of up to [`MOST`](Self::MOST) lines. It is working memory.
pub(crate) struct LineStamps {
    /// Are the stamps `walks`, and not `lists`?
    pub are_walks: bool,
    walks: FastWalks<{ Self::MOST }>,
    lists: [List; Self::MOST],
    addresses: Vec<u32>,
}

/// Where one line's pixels are among the addresses.
#[derive(Clone, Copy, Default)]
struct List {
    first: u32,
    count: u32,
}

impl Default for LineStamps {
    fn default() -> Self {
        Self {
            are_walks: false,
            walks: FastWalks::default(),
            lists: [List::default(); _],
            addresses: Vec::new(),
        }
    }
}

impl LineStamps {
    /// The pixels of this many lines mostly stay in the first-level cache until they are blitted.
    pub(crate) const MOST: usize = 8 * LANES;

    /// Makes the stamps of the first `count` lines within a scissor, which has at most
    /// [`MOST_ROWS`](super::MOST_ROWS). The lines after `count` are padding.
    #[inline(never)]
    pub(crate) fn make(
        &mut self,
        level: Level,
        walker: Walker,
        lines: &mut [PackedLine; Self::MOST],
        count: usize,
        scissor: &Scissor,
    ) {
        // A lane with no line of its own repeats the last, and so takes no more steps than that.
        let last = lines[count - 1];
        lines[count..count.next_multiple_of(LANES)].fill(last);
        let groups = &lines.as_chunks().0[..count.div_ceil(LANES)];
        self.are_walks = walker == Walker::Fast;
        with_simd!(level, |simd| self.make_with(simd, walker, groups, scissor));
    }

    #[inline(always)]
    fn make_with<S: Simd>(
        &mut self,
        simd: S,
        walker: Walker,
        groups: &[[PackedLine; LANES]],
        scissor: &Scissor,
    ) {
        let mut first = 0;
        for (index, lines) in groups.iter().enumerate() {
            let walks = &Walks::new(simd, walker, lines, *scissor);
            if walker == Walker::Fast {
                self.walks.set(index * LANES, walks);
                continue;
            }
            // Each line gets the room of the longest, in whole vectors.
            let room = (walks.count.reduce_max() as usize).next_multiple_of(LANES);
            for (lane, list) in self.lists.as_chunks_mut::<LANES>().0[index].iter_mut().enumerate()
            {
                *list =
                    List { first: (first + lane * room) as u32, count: walks.count[lane] as u32 };
            }
            let end = first + LANES * room;
            if self.addresses.len() < end {
                self.addresses.resize(end, 0);
            }
            let lists = &mut self.addresses[first..end];
            match walker {
                Walker::Dda => walk::<S, dda::Lanes<S>>(walks, lists),
                Walker::DdaFixed => walk::<S, dda_fixed::Lanes<S>>(walks, lists),
                Walker::RunSlice => walk_run_slices(walks, scissor, lists),
                Walker::Fast | Walker::Bresenham => walk::<S, bresenham::Lanes<S>>(walks, lists),
            }
            first = end;
        }
    }

    /// The stamp of one of the lines.
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Stamp<'_> {
        let index = index % Self::MOST;
        if self.are_walks {
            Stamp::Walk(self.walks.get(index))
        } else {
            Stamp::Offsets(self.offsets(index))
        }
    }

    /// Adds the pixels of one of the lines to a list.
    #[inline]
    pub(crate) fn list(&self, level: Level, index: usize, list: &mut PixelList) {
        if self.are_walks {
            list.add_scattered(level, self.walks.get(index))
        } else {
            list.add_scattered(level, self.offsets(index))
        }
    }

    /// One of the lines, if they [are walks](Self::are_walks).
    #[inline(always)]
    pub(crate) fn walk(&self, index: usize) -> FastWalk {
        self.walks.get(index)
    }

    /// One of the lines, if they are not.
    #[inline(always)]
    pub(crate) fn offsets(&self, index: usize) -> Offsets<'_> {
        let List { first, count } = self.lists[index];
        Offsets { origin: 0, count, padded: &self.addresses[first as usize..] }
    }
}

/// Runs an inner loop until it has filled eight lists of one length.
#[inline(always)]
fn walk<S: Simd, Algorithm: Stepper<S>>(walks: &Walks<S>, lists: &mut [u32]) {
    let room = lists.len() / LANES;
    let mut algorithm = Algorithm::new(walks);
    let mut first_step = 0;
    while first_step < room {
        let mut steps = [u32x8::splat(walks.start.token(), 0); LANES];
        for addresses in &mut steps {
            *addresses = algorithm.step().cast_unsigned();
        }
        for (lane, addresses) in transposed(steps).into_iter().enumerate() {
            store(addresses, lists, lane * room + first_step);
        }
        first_step += LANES;
    }
}

/// A step of the run-slice line gives any number of pixels, so its lines are walked one by one.
#[inline(always)]
fn walk_run_slices<S: Simd>(walks: &Walks<S>, scissor: &Scissor, lists: &mut [u32]) {
    let room = lists.len() / LANES;
    for lane in 0..LANES {
        if let Some(walk) = walks.exact_walk(lane) {
            walk.write(Walker::RunSlice, scissor.grid, &mut lists[lane * room..]);
        }
    }
}
