//! Setting up small shapes eight at a time, with one shape in each lane.
//!
//! The order of shapes matters only when they are blended. So a *chunk* of neighbouring shapes is sorted by
//! kind, and each kind's [kernel](kernels) makes the records of its shapes. Then the records go into the bins in
//! the shapes' own order. A shape that no kernel has taken is set up by itself when its turn comes.

mod group;
mod kernels;
mod point_cloud;

use fearless_simd::{prelude::*, u8x64};

use self::kernels::Kernels;
use super::style::LineMethod;
use super::{ResolvedStyle, Setup};
use crate::raster::fill::fast::lanes::Edges;
use crate::raster::set_bits;
use crate::render::record::Record;
use crate::render::stats::CullResult;
use crate::scene::{Batch, Kind};
use crate::simd::{LANES, lacks_avx2, store, with_simd};

/// An index within a chunk fits a byte.
const CHUNK: usize = 256;
/// Fewer shapes than this are set up quicker one by one than in the lanes of a vector.
const FEWEST: usize = 3;

/// Is a batch worth sorting?
pub(super) fn suit(batch: &Batch<'_>, style: &ResolvedStyle<'_>) -> bool {
    batch.len() >= LANES && !style.has_perspective
}

/// Working memory: what the kernels have made of each shape of a chunk.
pub(super) struct Scratch {
    /// Each is an [`Outcome`].
    outcomes: [u8; CHUNK],
    records: [Record; CHUNK],
    edges: Edges,
}

impl Default for Scratch {
    fn default() -> Self {
        Self { outcomes: [0; _], records: [Record::default(); _], edges: Edges::default() }
    }
}

#[derive(Clone, Copy)]
enum Outcome {
    /// The shape has a record, and lies inside the clip.
    Inside,
    /// The shape has masks, and its box crosses the border of the clip.
    CutMasks,
    Rejected,
    /// The shape must be set up by itself.
    NotTaken,
}

/// Some of a chunk's shapes, with a bit for each.
#[derive(Clone, Copy, Default)]
struct ShapeSet([u64; CHUNK / 64]);

impl ShapeSet {
    /// The shapes for which an array has this byte.
    #[inline(always)]
    fn with<S: Simd>(simd: S, bytes: &[u8; CHUNK], wanted: u8) -> Self {
        let mut set = Self::default();
        for (word, bytes) in set.0.iter_mut().zip(bytes.as_chunks().0) {
            *word = u8x64::load_array_ref(simd, bytes).simd_eq(wanted).to_bitmask();
        }
        set
    }

    /// Writes their indices into `memory`, and gives them in groups of eight. The last group is filled up by
    /// repeating its last shape. There is no group if the shapes are too few.
    #[inline(always)]
    fn groups<S: Simd>(self, simd: S, memory: &mut [u8; CHUNK + LANES]) -> &[[u8; LANES]] {
        let mut count = 0;
        for (first, word) in (0..).step_by(64).zip(self.0) {
            if word == u64::MAX {
                store(u8x64::from_fn(simd, |place| place as u8) + first as u8, memory, count);
                count += 64;
                continue;
            }
            for place in set_bits(word) {
                memory[count % CHUNK] = (first + place) as u8;
                count += 1;
            }
        }
        if count < FEWEST {
            return &[];
        }
        let last = memory[count - 1];
        memory[count..count + LANES].fill(last);
        &memory.as_chunks().0[..count.div_ceil(LANES)]
    }
}

impl Setup<'_> {
    /// Sets up all the shapes of a batch, and counts them.
    #[inline(never)]
    pub(super) fn in_lanes(&mut self, batch: &Batch<'_>, scratch: &mut Scratch) {
        let mut done = 0;
        while done < batch.len() {
            done += self.point_cloud(&batch.part(done..batch.len()));
            let chunk = &batch.part(done..batch.len().min(done + CHUNK));
            done += chunk.len();
            let kinds = &mut [u8::MAX; CHUNK];
            chunk.write_kinds(kinds);
            scratch.outcomes.fill(Outcome::NotTaken as u8);
            let masks = &mut self.binner.bins.pools.masks;
            let kernels = &mut Kernels { chunk, style: self.style, results: scratch, masks };
            let [inside, cut, rejected, lines] = with_simd!(kernels.style.level, |simd| {
                kernels.run_all(simd, kinds);
                let outcomes = &kernels.results.outcomes;
                [
                    ShapeSet::with(simd, outcomes, Outcome::Inside as u8),
                    ShapeSet::with(simd, outcomes, Outcome::CutMasks as u8),
                    ShapeSet::with(simd, outcomes, Outcome::Rejected as u8),
                    ShapeSet::with(simd, kinds, Kind::Line as u8),
                ]
            });
            for (word, first) in (0..chunk.len()).step_by(64).enumerate() {
                let [inside, cut, rejected] = [inside.0[word], cut.0[word], rejected.0[word]];
                let tally = &mut self.binner.tally;
                tally.count(CullResult::Inside, inside.count_ones() as usize);
                tally.count(CullResult::Cut, cut.count_ones() as usize);
                tally.count(CullResult::Rejected, rejected.count_ones() as usize);
                if self.style.stroke.is_none() {
                    tally.line_shapes += (inside & lines.0[word]).count_ones() as usize;
                }
                let shapes = chunk.part(first..chunk.len().min(first + 64));
                let not_taken = u64::MAX >> (64 - shapes.len()) & !(inside | cut | rejected);
                let records = &scratch.records.as_chunks().0[word];
                self.bin_in_order(&shapes, records, Ready { inside, cut, not_taken });
            }
        }
    }

    /// Bins up to 64 shapes.
    #[inline(always)]
    fn bin_in_order(&mut self, shapes: &Batch<'_>, records: &[Record; 64], ready: Ready) {
        let Ready { inside, cut, not_taken } = ready;
        let mut left = inside | cut | not_taken;
        while left != 0 {
            let first = left.trailing_zeros() as usize;
            self.binner.shader = self.paint;
            left ^= if inside >> first & 1 == 1 {
                // Subtracting 1 sets the bits below the first shape that needs more work.
                let before_next = (left & !inside).wrapping_sub(1) & left & inside;
                let mut bins = self.binner.stamp_bins();
                set_bits(before_next).for_each(|place| bins.add_scattered(&records[place % 64]));
                before_next
            } else if cut >> first & 1 == 1 {
                self.binner.color = records[first].color();
                self.binner.pooled_masks(records[first].index(), records[first].bounds());
                1 << first
            } else {
                let count = (not_taken >> first).trailing_ones() as usize;
                self.one_by_one(shapes, first..first + count);
                u64::MAX >> (64 - count) << first
            };
        }
    }
}

/// A bit for each of 64 shapes that has an [`Outcome`].
struct Ready {
    inside: u64,
    cut: u64,
    not_taken: u64,
}

impl Kernels<'_> {
    /// Runs the kernel of each kind. The few x86 processors without AVX2 set up every shape by itself. Lanes
    /// would make their frames 1.2 to 1.7 times as fast, but everyone's build of the library a quarter longer.
    #[inline(always)]
    fn run_all<S: Simd>(&mut self, simd: S, kinds: &[u8; CHUNK]) {
        if const { !lacks_avx2::<S>() } {
            let memory = &mut [0; CHUNK + LANES];
            for kind in Self::KINDS {
                if self.can_take(kind) {
                    let shapes = ShapeSet::with(simd, kinds, kind as u8);
                    self.run(simd, kind, shapes.groups(simd, memory));
                }
            }
        }
    }

    /// Are a kernel's pixels the right ones in this style, and by the chosen algorithms?
    fn can_take(&self, kind: Kind) -> bool {
        let style = self.style;
        match kind {
            Kind::Line => match style.stroke {
                None => matches!(style.line_method, LineMethod::Stamps(_)),
                Some(stroke) => {
                    style.fills_fast && stroke.makes_rectangles() && !stroke.is_in_pixels
                }
            },
            Kind::BoxOutline => {
                style.fills_fast && style.stroke.is_some_and(|stroke| stroke.makes_frames())
            }
            Kind::EllipseOutline => style.has_circle_tables,
            Kind::Ellipse => style.has_disc_tables,
            Kind::Triangle | Kind::Polygon => style.fills_fast,
            Kind::Box => !style.wireframe && self.chunk.paint.is_none(),
            _ => kind == Kind::Point,
        }
    }
}
