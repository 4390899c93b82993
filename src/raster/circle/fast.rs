//! Exact circles and discs from tables by radius.
//!
//! The pixels of a circle depend on nothing but its radius, so for the common radii they are worked
//! out once. To rasterize one is then to pick the rows of its table that are in the scissor.

use std::ops::Range;

use super::Circle;
use crate::raster::ellipse::Reach;
use crate::raster::output::{ListMemory, Offsets, Relative, Run};
use crate::raster::{Grid, Pixel, Scissor};
use crate::simd::LANES;

/// Larger circles go to Bresenham's, the quickest of the exact walks.
pub(crate) const LARGEST_RADIUS: i32 = u8::MAX as i32;

/// The tables that one thread has made so far. All of them together take about 3 MB.
pub(crate) struct Tables([Table; LARGEST_RADIUS as usize + 1]);

/// One circle. Its addresses count from the top left corner of its box, and so depend on the stride.
#[derive(Default)]
struct Table {
    /// It is 0 if the table has not been made.
    stride: u32,
    /// The outline's addresses in reading order, and a vector of padding.
    outline: Vec<u32>,
    /// The column of each of those pixels.
    columns: Vec<u16>,
    /// For each row, and for the one past the last: how many pixels of the outline lie above it.
    pixels_above: Vec<u32>,
    /// The disc's run on each row.
    disc: Vec<Run>,
}

impl Default for Tables {
    fn default() -> Self {
        Self(std::array::from_fn(|_| Table::default()))
    }
}

impl Tables {
    #[inline(always)]
    fn of(&mut self, circle: Circle, grid: Grid) -> &Table {
        let table = &mut self.0[usize::from(circle.radius as u8)];
        if table.stride != grid.stride32() {
            table.work_out(circle.radius, grid.stride32());
        }
        table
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
        if !is_cut_at_a_side(circle, scissor) {
            return self.outline_in_rows(circle, rect.rows(), grid);
        }
        let table = self.of(circle, grid);
        let corner = circle.center - circle.radius;
        let pixels = table.pixels_in(rect.top - corner.y..rect.bottom - corner.y);
        let padded = table.cut_outline(pixels, rect.left - corner.x..rect.right - corner.x, memory);
        Offsets { origin: grid.address32(corner), count: (padded.len() - LANES) as u32, padded }
    }

    /// Finds the pixels that a circle's outline has in some of its rows.
    #[inline(always)]
    pub(crate) fn outline_in_rows(
        &mut self,
        circle: Circle,
        rows: Range<i32>,
        grid: Grid,
    ) -> Offsets<'_> {
        let table = self.of(circle, grid);
        let corner = circle.center - circle.radius;
        let Range { start, end } = table.pixels_in(rows.start - corner.y..rows.end - corner.y);
        let padded = &table.outline[start..];
        Offsets { origin: grid.address32(corner), count: (end - start) as u32, padded }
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
        let rows = (rect.top - corner.y) as usize..(rect.bottom - corner.y) as usize;
        let mut runs = &self.of(circle, grid).disc[rows];
        if is_cut_at_a_side(circle, scissor) {
            runs =
                cut_runs(runs, circle.radius, rect.left - corner.x..rect.right - corner.x, memory);
        }
        Relative { origin: grid.address32(corner), entries: runs }
    }
}

impl Table {
    #[cold]
    #[inline(never)]
    fn work_out(&mut self, radius: i32, stride: u32) {
        let ellipse = Circle { center: Pixel::ZERO, radius }.as_ellipse();
        self.stride = stride;
        self.outline.clear();
        self.columns.clear();
        self.pixels_above.clear();
        self.disc.clear();
        for y in 0..=2 * radius {
            let Reach { inner, outer } = ellipse.reach(y.abs_diff(radius));
            let column = |from_center: i64| (radius + from_center as i32) as u16;
            let address = |x: u16| (y as u32).wrapping_mul(stride).wrapping_add(x.into());
            let columns = (-outer..=-inner).chain(inner.max(1)..=outer).map(column);
            self.pixels_above.push(self.outline.len() as u32);
            self.outline.extend(columns.clone().map(address));
            self.columns.extend(columns);
            self.disc.push(Run { address: address(column(-outer)), length: 2 * outer as u32 + 1 });
        }
        self.pixels_above.push(self.outline.len() as u32);
        self.outline.extend([0; LANES]);
    }

    /// The indices of the outline's pixels in some rows of the box.
    #[inline(always)]
    fn pixels_in(&self, rows: Range<i32>) -> Range<usize> {
        let above = |row: i32| self.pixels_above[row as usize] as usize;
        above(rows.start)..above(rows.end)
    }

    /// Lists the outline's pixels whose index is in `pixels` and whose column in the box is in `columns`, and
    /// then a vector of padding.
    #[inline(never)]
    fn cut_outline<'a>(
        &self,
        pixels: Range<usize>,
        columns: Range<i32>,
        memory: &'a mut ListMemory<u32>,
    ) -> &'a [u32] {
        let mut visible = memory.start(pixels.len() + LANES);
        for (&address, &column) in self.outline[pixels.clone()].iter().zip(&self.columns[pixels]) {
            visible.push_if(columns.contains(&column.into()), address);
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
