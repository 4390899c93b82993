//! Exact circles and discs from tables by radius.
//!
//! The pixels of a circle depend on nothing but its radius, so for the common radii they are worked
//! out once. To rasterize one is then to pick the rows of its table that are in the scissor.

use std::ops::Range;

use super::Circle;
use crate::geometry::{Point, within};
use crate::raster::ellipse::Reach;
use crate::raster::output::{ListMemory, Offsets, Relative, Run};
use crate::raster::{self, Grid, Pixel, Scissor, round_point};
use crate::simd::LANES;

/// Larger circles go to Bresenham's, the quickest of the exact walks.
pub(crate) const LARGEST_RADIUS: i32 = u8::MAX as i32;

/// Within this distance of the origin, no sum of a small circle's numbers overflows.
const FARTHEST_CENTER: f64 = (1 << 29) as f64;

/// Rounds an axis-aligned ellipse. `None` unless it is a circle that has a table.
#[inline(always)]
pub(crate) fn round(center: Point, radii: Point) -> Option<Circle> {
    let radius = radii.x.abs();
    let is_small = (radii.x == radii.y)
        & within(center, FARTHEST_CENTER)
        & (radius <= f64::from(LARGEST_RADIUS));
    is_small.then_some(Circle { center: round_point(center), radius: raster::round(radius) })
}

/// The circles that one thread has worked out so far, one after the other. All of them together take about 2 MB.
///
/// A circle's addresses count from the top left corner of its box, and so hold for only one stride.
pub(crate) struct Tables {
    stride: u32,
    /// For each radius, the index of its first row.
    first_rows: [Option<u32>; LARGEST_RADIUS as usize + 1],
    /// The outlines' addresses in reading order, each outline with a vector of padding.
    offsets: Vec<u32>,
    /// The column of each of those pixels.
    columns: Vec<u16>,
    /// For each row, and for the one past a circle's last: the index of its first offset, and the disc's run.
    row_starts: Vec<u32>,
    runs: Vec<Run>,
}

impl Default for Tables {
    fn default() -> Self {
        let (offsets, columns, row_starts, runs) = Default::default();
        Self { stride: 0, first_rows: [None; _], offsets, columns, row_starts, runs }
    }
}

impl Tables {
    #[inline(always)]
    pub(crate) fn offsets(&self) -> &[u32] {
        &self.offsets
    }

    #[inline(always)]
    pub(crate) fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// The index of the top row of the circle with a radius. That of a row is also that of its disc's [run](Self::runs).
    #[inline(always)]
    pub(crate) fn top_row(&mut self, radius: i32, grid: Grid) -> u32 {
        match self.first_rows[usize::from(radius as u8)] {
            Some(first) if self.stride == grid.stride32() => first,
            _ => self.work_out(radius, grid.stride32()),
        }
    }

    /// The indices of those of a circle's rows that are in a scissor.
    #[inline(always)]
    fn rows(&mut self, circle: Circle, &Scissor { rect, grid }: &Scissor) -> Range<usize> {
        let first = self.top_row(circle.radius, grid);
        let index = |y: i32| (first as i32 + y - (circle.center.y - circle.radius)) as usize;
        index(rect.top)..index(rect.bottom)
    }

    /// The indices of the [offsets](Self::offsets) in some rows of one circle.
    #[inline(always)]
    pub(crate) fn outline_in(&self, rows: Range<usize>) -> Range<usize> {
        self.row_starts[rows.start] as usize..self.row_starts[rows.end] as usize
    }

    /// Finds the pixels of a circle's outline. The scissor must lie within the circle's bounds.
    #[inline(always)]
    pub(crate) fn outline<'a>(
        &'a mut self,
        circle: Circle,
        scissor: &Scissor,
        memory: &'a mut ListMemory<u32>,
    ) -> Offsets<'a> {
        let Scissor { rect, grid } = *scissor;
        let corner = circle.center - circle.radius;
        let origin = grid.address32(corner);
        let rows = self.rows(circle, scissor);
        let pixels = self.outline_in(rows);
        if !is_cut_at_a_side(circle, scissor) {
            return Offsets {
                origin,
                count: pixels.len() as u32,
                padded: &self.offsets[pixels.start..],
            };
        }
        let padded = self.cut_outline(pixels, rect.left - corner.x..rect.right - corner.x, memory);
        Offsets { origin, count: (padded.len() - LANES) as u32, padded }
    }

    /// Finds the runs of a disc. The scissor must lie within the disc's bounds.
    #[inline(always)]
    pub(crate) fn disc<'a>(
        &'a mut self,
        circle: Circle,
        scissor: &Scissor,
        memory: &'a mut ListMemory<Run>,
    ) -> Relative<'a, Run> {
        let Scissor { rect, grid } = *scissor;
        let corner = circle.center - circle.radius;
        let rows = self.rows(circle, scissor);
        let mut runs = &self.runs[rows];
        if is_cut_at_a_side(circle, scissor) {
            runs =
                cut_runs(runs, circle.radius, rect.left - corner.x..rect.right - corner.x, memory);
        }
        Relative { origin: grid.address32(corner), entries: runs }
    }

    /// Adds the table of a radius, and gives the index of its first row.
    #[cold]
    #[inline(never)]
    fn work_out(&mut self, radius: i32, stride: u32) -> u32 {
        if self.stride != stride {
            self.stride = stride;
            self.first_rows.fill(None);
            self.offsets.clear();
            self.columns.clear();
            self.row_starts.clear();
            self.runs.clear();
        }
        let first = self.runs.len() as u32;
        let ellipse = Circle { center: Pixel::ZERO, radius }.as_ellipse();
        for y in 0..=2 * radius {
            let Reach { inner, outer } = ellipse.reach(y.abs_diff(radius));
            let column = |from_center: i64| (radius + from_center as i32) as u16;
            let address = |x: u16| (y as u32).wrapping_mul(stride).wrapping_add(x.into());
            let columns = (-outer..=-inner).chain(inner.max(1)..=outer).map(column);
            self.row_starts.push(self.offsets.len() as u32);
            self.runs.push(Run { address: address(column(-outer)), length: 2 * outer as u32 + 1 });
            self.offsets.extend(columns.clone().map(address));
            self.columns.extend(columns);
        }
        self.row_starts.push(self.offsets.len() as u32);
        self.runs.push(Run::default());
        self.offsets.extend([0; LANES]);
        self.columns.extend([0; LANES]);
        *self.first_rows[radius as usize].insert(first)
    }

    /// Lists the offsets whose index is in `pixels` and whose column in the box is in `columns`, and then a vector
    /// of padding.
    #[inline(never)]
    fn cut_outline<'a>(
        &self,
        pixels: Range<usize>,
        columns: Range<i32>,
        memory: &'a mut ListMemory<u32>,
    ) -> &'a [u32] {
        let mut visible = memory.start(pixels.len() + LANES);
        for (&address, &column) in self.offsets[pixels.clone()].iter().zip(&self.columns[pixels]) {
            // As an unsigned number, a distance that is less than zero is too large.
            visible.push_if(
                ((i32::from(column) - columns.start) as u32) < columns.len() as u32,
                address,
            );
        }
        (0..LANES).for_each(|_| visible.push(0));
        visible.finish()
    }
}

/// Cuts a disc's runs to some columns of its box.
#[inline(never)]
fn cut_runs<'a>(
    runs: &[Run],
    radius: i32,
    columns: Range<i32>,
    memory: &'a mut ListMemory<Run>,
) -> &'a [Run] {
    let mut cut = memory.start(runs.len());
    for &Run { address, length } in runs {
        let left = radius - length as i32 / 2;
        let visible = left.max(columns.start)..(left + length as i32).min(columns.end);
        let run = Run {
            address: address.wrapping_add_signed(visible.start - left),
            length: visible.len() as u32,
        };
        cut.push_if(!visible.is_empty(), run);
    }
    cut.finish()
}

#[inline(always)]
fn is_cut_at_a_side(circle: Circle, scissor: &Scissor) -> bool {
    scissor.rect.right - scissor.rect.left <= 2 * circle.radius
}
