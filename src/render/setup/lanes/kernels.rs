//! The kernels that make the records of eight small shapes of one kind.
//!
//! Each gives a shape the very pixels that it gets when it is set up by itself, and finds it in the same
//! place with respect to the clip. A lane that a kernel cannot be sure of is left to that other route.

use fearless_simd::{f64x8, i32x8, mask32x8, prelude::*};

use super::group::Group;
use super::{Groups, Outcome, Results};
use crate::geometry::lanes::{Affines, Points};
use crate::geometry::{Bounds, Point};
use crate::raster::circle::fast;
use crate::raster::fill::FillRule;
use crate::raster::fill::fast::lanes::{Edges, LARGEST_SIDE, MOST_VERTICES, SmallPolygons};
use crate::raster::grid_lanes::{self, Pixels, Rects, round_scaled};
use crate::raster::line::{GUARD_BAND, PackedLine};
use crate::raster::output::{MaskPool, RowMasks};
use crate::raster::{Pixel, Rect};
use crate::render::record::Record;
use crate::render::setup::ResolvedStyle;
use crate::scene::{Batch, FillOrOutline, Kind};
use crate::simd::LANES;

#[derive(Clone, Copy)]
pub(super) enum Kernel {
    Points,
    Lines,
    Circles,
    Discs,
    Triangles,
    Polygons,
    Boxes,
}

impl Kernel {
    pub(super) const ALL: [Self; 7] = [
        Self::Points,
        Self::Lines,
        Self::Circles,
        Self::Discs,
        Self::Triangles,
        Self::Polygons,
        Self::Boxes,
    ];

    /// The kind of shape that it takes.
    #[inline(always)]
    pub(super) fn kind(self) -> Kind {
        match self {
            Self::Points => Kind::Point,
            Self::Lines => Kind::Line,
            Self::Circles => Kind::EllipseOutline,
            Self::Discs => Kind::Ellipse,
            Self::Triangles => Kind::Triangle,
            Self::Polygons => Kind::Polygon,
            Self::Boxes => Kind::Box,
        }
    }
}

/// What the kernels read and write.
pub(super) struct Work<'a> {
    pub chunk: &'a Batch<'a>,
    pub style: &'a ResolvedStyle<'a>,
    pub results: &'a mut Results,
    pub edges: &'a mut Edges,
    pub masks: &'a mut MaskPool,
    /// How many lines have been found to lie inside the clip.
    pub lines_inside: usize,
}

/// Where eight shapes lie.
struct Places<S: Simd> {
    /// The box that is held against the clip.
    bounds: Rects<S>,
    /// The lanes in which that box is right, and among them those that have a record.
    known: mask32x8<S>,
    taken: mask32x8<S>,
    /// The box of each record.
    stamps: Rects<S>,
}

/// Eight polygons in the frame.
struct Vertices<'a, S: Simd> {
    all: &'a [Pixels<S>],
    /// The corners of their boxes, in subpixels.
    min: Pixels<S>,
    max: Pixels<S>,
    are_near: mask32x8<S>,
}

impl Work<'_> {
    /// Runs a kernel for some groups of shapes, which are given by their indices in the chunk.
    #[inline(always)]
    pub(super) fn run<S: Simd>(&mut self, simd: S, kernel: Kernel, groups: Groups<'_>) {
        let zero = i32x8::splat(simd, 0);
        let vertices = &mut [Pixels { x: zero, y: zero }; MOST_VERTICES];
        for &indices in groups.indices {
            let group = &Group::gather(simd, &self.chunk.members, indices, self.style.view);
            match kernel {
                Kernel::Points => self.points(group),
                Kernel::Lines => self.lines(group),
                Kernel::Circles => self.circles(group, FillOrOutline::Outline),
                Kernel::Discs => self.circles(group, FillOrOutline::Fill),
                Kernel::Triangles | Kernel::Polygons | Kernel::Boxes => {
                    self.areas(group, kernel, vertices)
                }
            }
        }
        if let Kernel::Lines = kernel {
            let lines = &groups.indices.as_flattened()[..groups.count];
            let is_inside =
                |&&index: &&u8| self.results.outcomes[usize::from(index)] == Outcome::Inside;
            self.lines_inside = lines.iter().filter(is_inside).count();
        }
    }

    #[inline(always)]
    fn points<S: Simd>(&mut self, group: &Group<S>) {
        let models = group.models_in(&self.chunk.models.points);
        let at = group.transforms.apply(group.points(|lane| *models[lane]));
        let known = can_be_rounded(at.taxicab_length());
        let pixels = Pixels::round(at);
        let bounds = Rects::spanning(pixels, pixels);
        let at = pixels.packed();
        self.finish(group, Places { bounds, known, taken: known, stamps: bounds }, |lane| {
            Record::Pixel { at: at[lane], color: group.colors[lane] }
        });
    }

    #[inline(always)]
    fn lines<S: Simd>(&mut self, group: &Group<S>) {
        let models = group.models_in(&self.chunk.models.lines);
        let from = group.transforms.apply(group.points(|lane| models[lane][0]));
        let to = group.transforms.apply(group.points(|lane| models[lane][1]));
        let known = can_be_rounded(from.taxicab_length() + to.taxicab_length());
        let [from, to] = [Pixels::round(from), Pixels::round(to)];
        let bounds = Rects::spanning(from, to);
        let [from, to] = [from.packed(), to.packed()];
        self.finish(group, Places { bounds, known, taken: known, stamps: bounds }, |lane| {
            Record::Line {
                line: PackedLine { from: from[lane], to: to[lane] },
                color: group.colors[lane],
            }
        });
    }

    #[inline(always)]
    fn circles<S: Simd>(&mut self, group: &Group<S>, drawn: FillOrOutline) {
        let models = group.models_in(&self.chunk.models.ellipses);
        let centers = group.transforms.apply(group.points(|lane| models[lane].center));
        let Points { x: radii, y: other_radii } = group.points(|lane| models[lane].radii);
        let are_circles = narrowed(group.simd, radii.simd_eq(other_radii).to_bitmask());
        let radii = radii.abs() * group.transforms.uniform_scales();
        let known = are_circles & can_be_rounded(centers.taxicab_length() + radii);
        let centers = Pixels::round(centers);
        let radii = round_scaled(radii, 1.0);
        let bounds = Rects { corner: centers.plus(-radii), end: centers.plus(radii + 1) };
        if drawn == FillOrOutline::Fill {
            let taken = known & !radii.simd_gt(fast::LARGEST_MASKED_RADIUS);
            let starts = (radii * radii).cast_unsigned().to_array();
            return self.finish_masks(
                group,
                Places { bounds, known, taken, stamps: bounds },
                starts,
            );
        }
        let taken = known & radii.simd_lt(fast::LARGEST_RADIUS);
        let (centers, radii) = (centers.packed(), radii.to_array());
        self.finish(group, Places { bounds, known, taken, stamps: bounds }, |lane| {
            Record::Circle {
                center: centers[lane],
                radius: radii[lane] as u8,
                color: group.colors[lane],
            }
        });
    }

    /// Makes the masks of triangles, polygons or boxes.
    #[inline(always)]
    fn areas<S: Simd>(
        &mut self,
        group: &Group<S>,
        kernel: Kernel,
        memory: &mut [Pixels<S>; MOST_VERTICES],
    ) {
        let simd = group.simd;
        let models = self.chunk.models;
        let mut transforms = group.transforms;
        let mut rule = self.style.fill_rule;
        let mut are_upright_boxes = mask32x8::splat(simd, false);
        let mut corners;
        let mut outlines: [&[Point]; LANES] = [&[]; LANES];
        match kernel {
            Kernel::Boxes => {
                corners = [[Point::ZERO; 4]; LANES];
                let boxes = group.models_in(&models.boxes);
                for ((shape, corners), outline) in
                    boxes.into_iter().zip(&mut corners).zip(&mut outlines)
                {
                    *corners =
                        Bounds { min: shape.corner, max: shape.corner + shape.size }.corners();
                    *outline = if shape.radius == 0.0 { corners } else { &[] };
                }
                transforms.origin =
                    transforms.origin.plus(Points::splat(simd, self.style.box_shift));
                are_upright_boxes = narrowed(simd, transforms.keep_upright());
                rule = FillRule::NonZero;
            }
            Kernel::Triangles => {
                for (outline, corners) in
                    outlines.iter_mut().zip(group.models_in(&models.triangles))
                {
                    *outline = corners;
                }
            }
            _ => {
                for (outline, slot) in outlines.iter_mut().zip(group.models_in(&models.polygons)) {
                    *outline = &models.vertices[slot.range()];
                }
            }
        }
        let Vertices { all: vertices, min, max, are_near: known } =
            Vertices::of(group, &transforms, outlines, memory);

        // A polygon is held against the clip by the pixels that it touches, and an upright box by those that it fills.
        let filled = Rects { corner: min.first_pixels_from(), end: max.first_pixels_from() };
        let touched = Rects { corner: min.nearest_pixels(), end: max.nearest_pixels().plus(1) };
        let bounds = filled.where_else(are_upright_boxes, touched);
        // A shape that fills no pixel gets one empty mask, within the pixels that it touches.
        let corner = filled.corner.min(touched.end.plus(-1));
        let stamps = Rects { corner, end: filled.end.max(corner.plus(1)) };
        let is_small = !stamps.widths().max(stamps.heights()).simd_gt(LARGEST_SIDE);
        let taken = known & is_small & bounds.overlap(self.style.clip);
        let heights = (stamps.heights() & taken.to_vector()).cast_unsigned();

        let starts = if !taken.any_true() {
            [0; LANES]
        } else if are_upright_boxes.all_true() {
            let unused_columns = (-stamps.widths() + RowMasks::WIDEST).cast_unsigned();
            let row = (i32x8::splat(simd, -1).cast_unsigned()) >> unused_columns;
            self.masks.append_lanes(heights, |_| [row; LANES])
        } else {
            SmallPolygons { vertices, rule, corners: corner, heights }.fill(self.edges, self.masks)
        };
        self.finish_masks(group, Places { bounds, known, taken, stamps }, starts);
    }

    /// `starts` tells where each shape's masks are in their pool.
    #[inline(always)]
    fn finish_masks<S: Simd>(&mut self, group: &Group<S>, places: Places<S>, starts: [u32; LANES]) {
        let corners = places.stamps.corner.packed();
        let [widths, heights] =
            [places.stamps.widths().to_array(), places.stamps.heights().to_array()];
        self.finish(group, places, |lane| Record::Masks {
            corner: corners[lane],
            width: widths[lane] as u8,
            height: heights[lane] as u8,
            first: starts[lane],
            color: group.colors[lane],
        });
    }

    /// Holds each shape against the clip, and keeps its record.
    #[inline(always)]
    fn finish<S: Simd>(
        &mut self,
        group: &Group<S>,
        places: Places<S>,
        record: impl Fn(usize) -> Record,
    ) {
        let Places { bounds, known, taken, stamps } = places;
        let known =
            known & bounds.are_within(Rect::around(Pixel::ZERO, Pixel::splat(GUARD_BAND - 1)));
        let all = |outcome: Outcome| i32x8::splat(group.simd, outcome as i32);
        let if_taken =
            bounds.are_within(self.style.clip).select(all(Outcome::Inside), all(Outcome::Cut));
        let if_visible = (known & taken).select(if_taken, all(Outcome::NotTaken));
        let outcomes =
            (known & !bounds.overlap(self.style.clip)).select(all(Outcome::Rejected), if_visible);
        let outcomes = outcomes.to_array();
        let rows = Pixels { x: stamps.corner.y, y: stamps.end.y }.packed();
        let results = &mut *self.results;
        for lane in 0..LANES {
            let index = usize::from(group.indices[lane]);
            results.outcomes[index] = Outcome::ALL[outcomes[lane] as usize % Outcome::ALL.len()];
            results.records[index] = record(lane);
            results.rows[index] = rows[lane];
        }
    }
}

impl<'a, S: Simd> Vertices<'a, S> {
    /// Transforms and rounds an outline in each lane. One with no vertex, or with too many, counts as not near.
    #[inline(always)]
    fn of(
        group: &Group<S>,
        transforms: &Affines<S>,
        mut outlines: [&[Point]; LANES],
        memory: &'a mut [Pixels<S>; MOST_VERTICES],
    ) -> Self {
        let simd = group.simd;
        let mut count = 0;
        for outline in &mut outlines {
            if !(1..=MOST_VERTICES).contains(&outline.len()) {
                *outline = &[Point::NAN];
            }
            count = count.max(outline.len());
        }
        let [least, most] = [i32x8::splat(simd, i32::MIN), i32x8::splat(simd, i32::MAX)];
        let mut min = Pixels { x: most, y: most };
        let mut max = Pixels { x: least, y: least };
        let mut lengths = f64x8::splat(simd, 0.0);
        for (index, vertex) in memory[..count].iter_mut().enumerate() {
            let in_model = group.points(
                #[inline(always)]
                |lane| outlines[lane][index.min(outlines[lane].len() - 1)],
            );
            let in_frame = transforms.apply(in_model);
            *vertex = Pixels::snap(in_frame);
            min = min.min(*vertex);
            max = max.max(*vertex);
            lengths += in_frame.taxicab_length();
        }
        Self { all: &memory[..count], min, max, are_near: can_be_rounded(lengths) }
    }
}

/// Takes the sum of the sizes of each lane's numbers, and tells whether all can be rounded. A NaN never can.
#[inline(always)]
fn can_be_rounded<S: Simd>(sums: f64x8<S>) -> mask32x8<S> {
    narrowed(sums.token(), sums.simd_lt(grid_lanes::RANGE).to_bitmask())
}

/// Makes a mask for lanes of 32 bits, out of the bits of one for wider lanes.
#[inline(always)]
fn narrowed<S: Simd>(simd: S, bits: u64) -> mask32x8<S> {
    mask32x8::from_bitmask(simd, bits)
}
