//! A list of pixels that lie apart, as those of a line or an outline do.

use fearless_simd::prelude::*;

use super::Scattered;
use crate::raster::{Address, Grid, Pixel, Sink};
use crate::simd::{LANES, Level, with_simd};

/// The addresses of eight pixels in a band's grid, or their coverages.
pub(crate) type Group = [u32; LANES];

/// Pixels in groups of eight. A blitter reads all pixels of a group before it writes any, so a
/// pixel that stands twice in one group is blended once. A shape's last group is filled up in that
/// way, and so no group holds pixels of two shapes.
#[derive(Default)]
pub(crate) struct PixelList {
    /// Only the first `group_count` are in use. The others are room to write into.
    addresses: Vec<Group>,
    /// Empty if all the pixels are wholly covered.
    coverages: Vec<Group>,
    group_count: usize,
    /// How many pixels the groups hold, without those that only fill them up.
    pixel_count: usize,
}

impl PixelList {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.coverages.clear();
        self.group_count = 0;
        self.pixel_count = 0;
    }

    #[inline(always)]
    pub(crate) fn groups(&self) -> &[Group] {
        &self.addresses[..self.group_count]
    }

    /// A coverage for each address, or none if all are 255.
    #[inline(always)]
    pub(crate) fn coverages(&self) -> &[Group] {
        &self.coverages
    }

    #[inline(always)]
    pub(crate) fn pixel_count(&self) -> usize {
        self.pixel_count
    }

    /// Room after the last group, for at least this many. What is written there is part of
    /// the list after a call of [`commit`](Self::commit).
    #[inline(always)]
    fn room(&mut self, groups: usize) -> &mut [Group] {
        if self.addresses.len() < self.group_count + groups {
            self.grow(self.group_count + groups);
        }
        &mut self.addresses[self.group_count..]
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, groups: usize) {
        self.addresses.resize(groups.next_power_of_two(), [0; LANES]);
    }

    /// Counts some groups that were written into the room, and the different pixels in them.
    #[inline(always)]
    fn commit(&mut self, groups: usize, pixels: usize) {
        self.group_count += groups;
        self.pixel_count += pixels;
    }

    /// Adds one shape of `count` pixels, at least one, whose addresses `write` puts at the start of
    /// a slice. That slice is longer than they need.
    #[inline(always)]
    pub(crate) fn add_shape(&mut self, count: usize, write: impl FnOnce(&mut [u32])) {
        let groups = count.div_ceil(LANES);
        let slots = self.room(groups + 1).as_flattened_mut();
        write(slots);
        let last = slots[count - 1];
        slots[count..count + LANES].fill(last);
        self.commit(groups, count);
    }

    /// Adds one stamp.
    #[inline]
    pub(crate) fn add_scattered(&mut self, level: Level, stamp: impl Scattered) {
        let groups = stamp.pixel_count().div_ceil(LANES);
        let mut room = self.room(groups).iter_mut();
        with_simd!(level, |simd| stamp.for_each_group(
            simd,
            #[inline(always)]
            |addresses| {
                if let Some(group) = room.next() {
                    addresses.store_array(group);
                }
            }
        ));
        self.commit(groups, stamp.pixel_count());
    }

    /// Adds a group of pixels that are covered in part. `count` of them have some coverage. All the
    /// groups of a list must come in this way, or none.
    #[inline(always)]
    pub(crate) fn add_partial(&mut self, addresses: Group, coverages: Group, count: usize) {
        self.room(1)[0] = addresses;
        self.coverages.push(coverages);
        self.commit(1, count);
    }
}

/// Collects one shape from a classic algorithm, whose number of pixels is not known beforehand.
#[derive(Default)]
pub(crate) struct PixelSink {
    grid: Grid,
    addresses: Vec<u32>,
    /// An algorithm gives a coverage with each of its pixels, or with none.
    coverages: Vec<u32>,
}

impl PixelSink {
    /// Runs `draw` with the addresses of a grid, and adds the pixels that it gives to a list.
    pub(crate) fn collect(
        &mut self,
        grid: Grid,
        list: &mut PixelList,
        draw: impl FnOnce(&mut Self),
    ) {
        self.grid = grid;
        self.addresses.clear();
        self.coverages.clear();
        draw(self);

        let count = self.addresses.len();
        if !self.coverages.is_empty() {
            for (addresses, coverages) in
                self.addresses.chunks(LANES).zip(self.coverages.chunks(LANES))
            {
                list.add_partial(filled_up(addresses), filled_up(coverages), addresses.len());
            }
        } else if count > 0 {
            list.add_shape(count, |slots| slots[..count].copy_from_slice(&self.addresses));
        }
    }
}

/// Makes a group of one to eight values by repeating the last.
#[inline]
pub(super) fn filled_up(values: &[u32]) -> Group {
    match values.first_chunk() {
        Some(&whole) => whole,
        None => std::array::from_fn(|lane| values[lane.min(values.len() - 1)]),
    }
}

impl Sink for PixelSink {
    #[inline]
    fn grid(&self) -> Grid {
        self.grid
    }

    #[inline]
    fn plot(&mut self, at: Address) {
        self.addresses.push(at as u32);
    }

    #[inline]
    fn partial_pixel(&mut self, pixel: Pixel, coverage: u8) {
        if coverage > 0 {
            self.pixel(pixel);
            self.coverages.push(coverage.into());
        }
    }
}
