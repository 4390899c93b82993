//! Setting up small shapes eight at a time, with one shape in each lane.
//!
//! The order of shapes matters only when they are blended. So a *chunk* of neighbouring shapes is sorted by
//! kind, and each kind's [kernel](kernels) makes the records of its shapes. Then the records go into the bins in
//! the shapes' own order. A shape that no kernel has taken is set up by itself when its turn comes.

mod group;
mod kernels;

use std::ops::Range;

use fearless_simd::{prelude::*, u8x64};

use self::kernels::{Kernel, Work};
use super::binner::Binner;
use super::style::LineMethod;
use super::{ResolvedStyle, Setup};
use crate::raster::fill::fast::lanes::Edges;
use crate::raster::grid_lanes::PackedPixel;
use crate::raster::set_bits;
use crate::render::record::Record;
use crate::render::stats::CullResult;
use crate::scene::{Batch, Kind, Members};
use crate::simd::{LANES, store, with_simd};

/// An index within a chunk fits a byte.
const CHUNK: usize = 256;
/// Fewer shapes than this are set up quicker one by one than in the lanes of a vector.
const FEWEST: usize = 3;

/// Is a batch worth sorting?
pub(super) fn suit(batch: &Batch<'_>, style: &ResolvedStyle<'_>) -> bool {
    batch.len() >= LANES && !(style.has_perspective || style.is_mask)
}

/// Working memory.
#[derive(Default)]
pub(super) struct Scratch {
    results: Results,
    edges: Edges,
}

/// What the kernels have made of each shape of a chunk.
struct Results {
    outcomes: [Outcome; CHUNK],
    records: [Record; CHUNK],
    /// The first row of each record as x, and the one past its last as y.
    rows: [PackedPixel; CHUNK],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    /// The shape has a record, and lies inside the clip.
    Inside,
    /// The shape has a record, and its box crosses the border of the clip.
    Cut,
    Rejected,
    /// The shape must be set up by itself.
    NotTaken,
}

impl Outcome {
    const ALL: [Self; 4] = [Self::Inside, Self::Cut, Self::Rejected, Self::NotTaken];
}

impl Default for Results {
    fn default() -> Self {
        Self {
            outcomes: [Outcome::NotTaken; _],
            records: [Record::Style(0); _],
            rows: [PackedPixel::default(); _],
        }
    }
}

impl Setup<'_> {
    /// Sets up all the shapes of a batch, and counts them.
    #[inline(never)]
    pub(super) fn in_lanes(&mut self, batch: &Batch<'_>, Scratch { results, edges }: &mut Scratch) {
        for first in (0..batch.len()).step_by(CHUNK) {
            let chunk = &batch.part(first..batch.len().min(first + CHUNK));
            results.outcomes.fill(Outcome::NotTaken);
            let masks = &mut self.binner.bins.pools.masks;
            let work =
                &mut Work { chunk, style: self.style, results, edges, masks, lines_inside: 0 };
            let kinds = &kinds(chunk);
            let lines_inside = with_simd!(work.style.level, |simd| {
                let mut indices = [0; CHUNK + LANES];
                for kernel in Kernel::ALL {
                    if work.style.allows(kernel) {
                        work.run(simd, kernel, groups_of(simd, kernel.kind(), kinds, &mut indices));
                    }
                }
                work.lines_inside
            });
            self.binner.tally.line_shapes += lines_inside;
            self.bin_in_order(chunk, results);
        }
    }

    #[inline(always)]
    fn bin_in_order(&mut self, chunk: &Batch<'_>, results: &Results) {
        let mut index = 0;
        loop {
            self.binner.shader = self.paint;
            index = bin_while_sure(&mut self.binner, results, index..chunk.len());
            if index == chunk.len() {
                return;
            }
            match (results.outcomes[index], results.records[index]) {
                (Outcome::Cut, record @ Record::Masks { first, color, .. }) => {
                    self.binner.color = color;
                    self.binner.pooled_masks(first, record.bounds());
                    self.binner.tally.count(CullResult::Cut, 1);
                }
                _ => self.by_itself(chunk, index),
            }
            index += 1;
        }
    }
}

/// Bins and counts some shapes, up to the first that is neither inside the clip nor rejected. Gives its index.
#[inline(always)]
fn bin_while_sure(binner: &mut Binner<'_>, results: &Results, indices: Range<usize>) -> usize {
    let is_sure =
        |index: usize| matches!(results.outcomes[index], Outcome::Inside | Outcome::Rejected);
    if indices.is_empty() || !is_sure(indices.start) {
        return indices.start;
    }
    let mut bins = binner.stamp_bins();
    let mut rejected = 0;
    let mut index = indices.start;
    while index < indices.end.min(CHUNK) {
        if results.outcomes[index] == Outcome::Inside {
            let rows = results.rows[index].get();
            bins.add(&results.records[index], rows.x..rows.y);
        } else if is_sure(index) {
            rejected += 1;
        } else {
            break;
        }
        index += 1;
    }
    binner.tally.count(CullResult::Rejected, rejected);
    binner.tally.count(CullResult::Inside, index - indices.start - rejected);
    index
}

/// The kind of each shape of a chunk, as a byte. Where there is no shape or no model, it is no kind's byte.
#[inline(always)]
fn kinds(chunk: &Batch<'_>) -> [u8; CHUNK] {
    let mut kinds = [u8::MAX; CHUNK];
    match chunk.members {
        Members::Entries { entries, .. } => {
            kinds.iter_mut().zip(entries).for_each(|(kind, entry)| *kind = entry.model.kind as u8);
        }
        Members::Instances { instances, model_table, .. } => {
            for (kind, instance) in kinds.iter_mut().zip(instances) {
                if let Some(model) = model_table.get(usize::from(instance.model)) {
                    *kind = model.kind as u8;
                }
            }
        }
    }
    kinds
}

/// The indices of a chunk's shapes of one kind, in groups of eight. The last group is filled up by repeating
/// its last shape. There is no group if the shapes are too few.
#[inline(always)]
fn groups_of<'a, S: Simd>(
    simd: S,
    kind: Kind,
    kinds: &[u8; CHUNK],
    indices: &'a mut [u8; CHUNK + LANES],
) -> Groups<'a> {
    let mut count = 0;
    for (first, kinds) in (0..).step_by(64).zip(kinds.as_chunks().0) {
        let bits = u8x64::load_array_ref(simd, kinds).simd_eq(kind as u8).to_bitmask();
        if bits == u64::MAX {
            store(u8x64::from_fn(simd, |place| place as u8) + first as u8, indices, count);
            count += 64;
            continue;
        }
        for place in set_bits(bits) {
            indices[count % CHUNK] = (first + place) as u8;
            count += 1;
        }
    }
    if count < FEWEST {
        return Groups { indices: &[], count: 0 };
    }
    let last = indices[count - 1];
    indices[count..count + LANES].fill(last);
    Groups { indices: &indices.as_chunks().0[..count.div_ceil(LANES)], count }
}

/// The shapes of one kind in a chunk.
struct Groups<'a> {
    indices: &'a [[u8; LANES]],
    /// How many there are, without those that only fill up a group.
    count: usize,
}

impl ResolvedStyle<'_> {
    /// Are a kernel's pixels the right ones in this style, and by the chosen algorithms?
    fn allows(&self, kernel: Kernel) -> bool {
        match kernel {
            Kernel::Points => true,
            Kernel::Lines => {
                matches!(self.line_method, LineMethod::Stamps(_)) && self.stroke.is_none()
            }
            Kernel::Circles => self.has_circle_tables,
            Kernel::Discs => self.has_disc_tables,
            Kernel::Triangles | Kernel::Polygons => self.fills_fast,
            Kernel::Boxes => !(self.antialias || self.wireframe),
        }
    }
}
