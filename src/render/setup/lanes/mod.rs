//! Setting up small shapes eight at a time, with one shape in each lane.
//!
//! The order of shapes matters only when they are blended. So a *chunk* of neighbouring shapes is sorted by
//! kind, and each kind's [kernel](kernels) makes the records of its shapes. Then the records go into the bins in
//! the shapes' own order. A shape that no kernel has taken is set up by itself when its turn comes.

mod group;
mod kernels;

use fearless_simd::{prelude::*, u8x64};

use self::kernels::Kernels;
use super::style::LineMethod;
use super::{ResolvedStyle, Setup};
use crate::raster::fill::fast::lanes::Edges;
use crate::raster::set_bits;
use crate::render::record::{Record, RecordKind};
use crate::render::stats::CullResult;
use crate::scene::{Batch, Kind};
use crate::simd::{LANES, store, with_simd};

/// An index within a chunk fits a byte.
const CHUNK: usize = 256;
/// Fewer shapes than this are set up quicker one by one than in the lanes of a vector.
const FEWEST: usize = 3;

/// Is a batch worth sorting?
pub(super) fn suit(batch: &Batch<'_>, style: &ResolvedStyle<'_>) -> bool {
    batch.len() >= LANES && !(style.has_perspective || style.is_mask)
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
    /// The shape has a record, and its box crosses the border of the clip.
    Cut,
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
        for first in (0..batch.len()).step_by(CHUNK) {
            let chunk = &batch.part(first..batch.len().min(first + CHUNK));
            let kinds = &mut [u8::MAX; CHUNK];
            chunk.write_kinds(kinds);
            scratch.outcomes.fill(Outcome::NotTaken as u8);
            let masks = &mut self.binner.bins.pools.masks;
            let kernels = &mut Kernels { chunk, style: self.style, results: scratch, masks };
            let [inside, rejected, lines] = with_simd!(kernels.style.level, |simd| {
                let memory = &mut [0; CHUNK + LANES];
                for kind in Kernels::KINDS {
                    if kernels.can_take(kind) {
                        let shapes = ShapeSet::with(simd, kinds, kind as u8);
                        kernels.run(simd, kind, shapes.groups(simd, memory));
                    }
                }
                [
                    ShapeSet::with(simd, &kernels.results.outcomes, Outcome::Inside as u8),
                    ShapeSet::with(simd, &kernels.results.outcomes, Outcome::Rejected as u8),
                    ShapeSet::with(simd, kinds, Kind::Line as u8),
                ]
            });
            for (word, first) in (0..chunk.len()).step_by(64).enumerate() {
                let [inside, rejected] = [inside.0[word], rejected.0[word]];
                let tally = &mut self.binner.tally;
                tally.count(CullResult::Inside, inside.count_ones() as usize);
                tally.count(CullResult::Rejected, rejected.count_ones() as usize);
                tally.line_shapes += (inside & lines.0[word]).count_ones() as usize;
                let all = u64::MAX >> (first + 64).saturating_sub(chunk.len());
                self.bin_in_order(chunk, scratch, first, inside, all & !(inside | rejected));
            }
        }
    }

    /// Bins up to 64 shapes, from an index on. `inside` has a bit for each whose record is ready, and `others`
    /// for each that needs more work.
    #[inline(always)]
    fn bin_in_order(
        &mut self,
        chunk: &Batch<'_>,
        results: &Scratch,
        first: usize,
        mut inside: u64,
        mut others: u64,
    ) {
        loop {
            let before_other = inside & others.wrapping_sub(1) & !others;
            if before_other != 0 {
                self.binner.shader = self.paint;
                let mut bins = self.binner.stamp_bins();
                for place in set_bits(before_other) {
                    let record = results.records[(first + place) % CHUNK];
                    bins.add(record, record.bounds().rows());
                }
            }
            let Some(place) = set_bits(others).next() else { return };
            (inside, others) = (inside ^ before_other, others ^ 1 << place);
            let record = &results.records[first + place];
            if results.outcomes[first + place] == Outcome::Cut as u8
                && record.kind() == RecordKind::Masks
            {
                (self.binner.color, self.binner.shader) = (record.color(), self.paint);
                self.binner.pooled_masks(record.index(), record.bounds());
                self.binner.tally.count(CullResult::Cut, 1);
            } else {
                self.by_itself(chunk, first + place);
            }
        }
    }
}

impl Kernels<'_> {
    /// Are a kernel's pixels the right ones in this style, and by the chosen algorithms?
    fn can_take(&self, kind: Kind) -> bool {
        let style = self.style;
        match kind {
            Kind::Line => {
                matches!(style.line_method, LineMethod::Stamps(_)) && style.stroke.is_none()
            }
            Kind::EllipseOutline => style.has_circle_tables,
            Kind::Ellipse => style.has_disc_tables,
            Kind::Triangle | Kind::Polygon => style.fills_fast,
            Kind::Box => !style.wireframe && self.chunk.paint.is_none(),
            _ => kind == Kind::Point,
        }
    }
}
