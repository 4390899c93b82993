//! The kernels that make the records of eight small shapes of one kind.
//!
//! Each gives a shape the very pixels that it gets when it is set up by itself, and finds it in the same
//! place with respect to the clip. A lane that a kernel cannot be sure of is left to that other route.

use fearless_simd::{i32x8, mask32x8, prelude::*};

use super::group::Group;
use super::{Outcome, Scratch};
use crate::geometry::Point;
use crate::geometry::lanes::{Affines, Points};
use crate::raster::fill::FillRule;
use crate::raster::fill::fast::lanes::{Filled, MOST_VERTICES, Polygons};
use crate::raster::grid_lanes::{Pixels, Rects, can_be_rounded, narrowed, round_scaled};
use crate::raster::line::GUARD_BAND;
use crate::raster::output::MaskPool;
use crate::raster::{Pixel, Rect, mask_tables};
use crate::render::record::{Record, RecordKind};
use crate::render::setup::ResolvedStyle;
use crate::scene::{Batch, FillOrOutline, Kind, Models};
use crate::simd::{LANES, structs_of};

/// What the kernels read and write.
pub(super) struct Kernels<'a> {
    pub chunk: &'a Batch<'a>,
    pub style: &'a ResolvedStyle<'a>,
    pub results: &'a mut Scratch,
    pub masks: &'a mut MaskPool,
}

/// What a kernel has made of eight shapes.
struct Made<S: Simd> {
    /// The box that is held against the clip.
    bounds: Rects<S>,
    /// The lanes whose `bounds` are valid.
    known: mask32x8<S>,
    /// The known lanes that get a record.
    taken: mask32x8<S>,
    /// The two packed pixels of each record, with the upper one first, and its tag.
    ends: [i32x8<S>; 2],
    tags: i32x8<S>,
}

impl<S: Simd> Made<S> {
    /// Takes the box of each shape, and where its masks start.
    #[inline(always)]
    fn masks(bounds: Rects<S>, known: mask32x8<S>, taken: mask32x8<S>, starts: i32x8<S>) -> Self {
        let tags = starts << Record::KIND_BITS | RecordKind::Masks as i32;
        Self {
            bounds,
            known,
            taken,
            ends: [bounds.corner.packed(), bounds.end.plus(-1).packed()],
            tags,
        }
    }

    /// Takes the ends of lines. A point is its own two ends.
    #[inline(always)]
    fn lines(kind: RecordKind, from: Points<S>, to: Points<S>) -> Self {
        let known = can_be_rounded(from.taxicab_length() + to.taxicab_length());
        let [from, to] = [Pixels::round(from), Pixels::round(to)];
        let ends = [from.packed().min(to.packed()), from.packed().max(to.packed())];
        let tags = i32x8::splat(known.token(), kind as i32);
        Self { bounds: Rects::spanning(from, to), known, taken: known, ends, tags }
    }
}

impl Kernels<'_> {
    /// The kinds of shape that have a kernel.
    pub(super) const KINDS: [Kind; 8] = [
        Kind::Point,
        Kind::Line,
        Kind::EllipseOutline,
        Kind::Ellipse,
        Kind::Triangle,
        Kind::Polygon,
        Kind::Box,
        Kind::BoxOutline,
    ];

    /// Runs a kind's kernel for some groups of shapes, which are given by their indices in the chunk.
    #[inline(always)]
    pub(super) fn run<S: Simd>(&mut self, simd: S, kind: Kind, groups: &[[u8; LANES]]) {
        let models = self.chunk.models;
        let zero = i32x8::splat(simd, 0);
        let memory = &mut [Pixels { x: zero, y: zero }; MOST_VERTICES];
        for indices in groups {
            let group = &Group::gather(simd, &self.chunk.members, indices, self.style.view);
            let polygons = &mut Polygons::new(simd, memory, self.style.fill_rule);
            match kind {
                Kind::Point => {
                    let at = group.transforms.apply(group.points(&models.points, |&at| at));
                    self.finish(group, Made::lines(RecordKind::Pixel, at, at));
                    continue;
                }
                Kind::Line => {
                    let from = group.points(&models.lines, |ends| ends[0]);
                    let to = group.points(&models.lines, |ends| ends[1]);
                    let Some(stroke) = self.style.stroke else {
                        let [from, to] = [group.transforms.apply(from), group.transforms.apply(to)];
                        self.finish(group, Made::lines(RecordKind::Line, from, to));
                        continue;
                    };
                    polygons.add_vertices(&stroke.rectangles(from, to), &group.transforms);
                }
                Kind::Ellipse | Kind::EllipseOutline => {
                    let drawn = if kind == Kind::Ellipse {
                        FillOrOutline::Fill
                    } else {
                        FillOrOutline::Outline
                    };
                    self.finish(group, self.circles(group, drawn));
                    continue;
                }
                Kind::Triangle => {
                    for corner in 0..3 {
                        let in_model = group.points(&models.triangles, |corners| corners[corner]);
                        polygons.add_vertex(group.transforms.apply(in_model));
                    }
                }
                Kind::Polygon => add_outlines(group, models, polygons),
                _ if self.boxes(group, kind, polygons) => continue,
                _ => {}
            }
            let Filled { touched, stamps, taken, starts } =
                polygons.fill(self.style.clip, &mut self.results.edges, self.masks);
            self.finish(
                group,
                Made { bounds: touched, ..Made::masks(stamps, polygons.known(), taken, starts) },
            );
        }
    }

    #[inline(always)]
    fn circles<S: Simd>(&self, group: &Group<S>, drawn: FillOrOutline) -> Made<S> {
        let ellipses = &self.chunk.models.ellipses;
        let centers = group.transforms.apply(group.points(ellipses, |ellipse| ellipse.center));
        let Points { x: radii, y: other_radii } = group.points(ellipses, |ellipse| ellipse.radii);
        let are_circles = narrowed(group.simd, radii.simd_eq(other_radii).to_bitmask());
        let radii = radii.abs() * group.transforms.uniform_scales();
        let known = are_circles & can_be_rounded(centers.taxicab_length() + radii);
        let centers = Pixels::round(centers);
        let radii = round_scaled(radii, 1.0);
        let bounds = Rects { corner: centers.plus(-radii), end: centers.plus(radii + 1) };
        let stamps = self.style.round_stamps(drawn);
        let taken = !radii.simd_gt(stamps.largest);
        let made = Made::masks(bounds, known, taken, radii * radii + stamps.first_mask);
        let larger_tags = i32x8::splat(group.simd, stamps.larger_kind as i32);
        Made {
            tags: radii.simd_gt(stamps.largest_with_masks).select(larger_tags, made.tags),
            ..made
        }
    }

    /// Gives boxes their corners. Tells whether that has settled them: if all are axis-aligned, they need no fill.
    #[inline(always)]
    fn boxes<S: Simd>(
        &mut self,
        group: &Group<S>,
        kind: Kind,
        polygons: &mut Polygons<'_, S>,
    ) -> bool {
        let boxes = &self.chunk.models.boxes;
        let min = group.points(boxes, |shape| shape.corner);
        let max = min.plus(group.points(boxes, |shape| shape.size));
        let are_square =
            group.points(boxes, |shape| Point::splat(shape.radius)).x.simd_eq(0.0).to_bitmask();
        let are_axis_aligned = group.transforms.keep_axes_aligned();
        let shift = Points::splat(group.simd, self.style.box_shift);
        let transforms =
            Affines { origin: group.transforms.origin.plus(shift), ..group.transforms };
        polygons.rule = FillRule::NonZero;
        if let (Kind::BoxOutline, Some(stroke)) = (kind, self.style.stroke) {
            polygons.known &= narrowed(group.simd, are_square);
            polygons.add_vertices(&stroke.frames(min, max), &transforms);
            return false;
        }
        if are_axis_aligned != u64::from(u8::MAX) {
            polygons.known &= narrowed(group.simd, are_square & !are_axis_aligned);
            polygons.add_vertices(&Points::corners(min, max), &transforms);
            return self.style.antialias;
        }
        polygons.add_vertices(&[min, max], &transforms);
        let Polygons { min, max, .. } = *polygons;
        let mut known = polygons.known() & narrowed(group.simd, are_square);
        if self.style.antialias {
            known &= min.are_pixel_corners() & max.are_pixel_corners();
        }
        let bounds = Rects { corner: min.first_pixels_from(), end: max.first_pixels_from() };
        let taken = !bounds.widths().max(bounds.heights()).simd_gt(mask_tables::LARGEST_SIDE);
        let starts = (bounds.widths() - 1) * mask_tables::LARGEST_SIDE + mask_tables::RECTS;
        self.finish(group, Made::masks(bounds, known, taken, starts));
        true
    }

    /// Tests each shape's box against the clip, and keeps its record.
    #[inline(always)]
    fn finish<S: Simd>(&mut self, group: &Group<S>, made: Made<S>) {
        let Made { bounds, known, taken, ends: [first, last], tags } = made;
        let clip = self.style.clip;
        let known =
            known & bounds.are_within(Rect::around(Pixel::ZERO, Pixel::splat(GUARD_BAND - 1)));
        let all = |outcome: Outcome| i32x8::splat(group.simd, outcome as i32);
        let have_masks = (tags & Record::KIND_MASK as i32).simd_eq(RecordKind::Masks as i32);
        let if_cut = have_masks.select(all(Outcome::CutMasks), all(Outcome::NotTaken));
        let if_taken = bounds.are_within(clip).select(all(Outcome::Inside), if_cut);
        let if_visible = taken.select(if_taken, all(Outcome::NotTaken));
        let if_known = bounds.overlap(clip).select(if_visible, all(Outcome::Rejected));
        let outcomes = known.select(if_known, all(Outcome::NotTaken)).to_array();
        let words =
            [first.cast_unsigned(), last.cast_unsigned(), group.colors, tags.cast_unsigned()];
        let results = &mut *self.results;
        for (lane, record) in structs_of(words).into_iter().enumerate() {
            let index = usize::from(group.indices[lane]);
            results.outcomes[index] = outcomes[lane] as u8;
            record.store_array(&mut results.records[index].0);
        }
    }
}

/// Gives polygons the vertices of their models. One with fewer than the others repeats its last. One with none, or
/// too many, gets a vertex that cannot be rounded.
#[inline(always)]
fn add_outlines<S: Simd>(group: &Group<S>, models: &Models, polygons: &mut Polygons<'_, S>) {
    let mut outlines: [&[Point]; LANES] = [&[Point::NAN]; LANES];
    let mut count = 1;
    let different = if group.has_one_model { 1 } else { LANES };
    for (outline, model) in outlines[..different].iter_mut().zip(group.models) {
        let own = &models.vertices[models.polygons[model as usize].range()];
        if (1..=MOST_VERTICES).contains(&own.len()) {
            (*outline, count) = (own, count.max(own.len()));
        }
    }
    for index in 0..count {
        let vertex = |lane: usize| outlines[lane][index.min(outlines[lane].len() - 1)];
        polygons.add_vertex(group.transforms.apply(match group.has_one_model {
            true => Points::splat(group.simd, vertex(0)),
            false => Points::from_fn(group.simd, vertex),
        }));
    }
}
