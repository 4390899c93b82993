//! Merging the pixels that a shape gives more than once.
//!
//! A polyline meets itself at its joints and where it crosses, but must be blended only once at each
//! pixel. So its pixels first go into a mask, which keeps the largest coverage that each has had.

use super::pixels::{PixelList, filled_up};
use crate::simd::LANES;

/// A coverage for each address of a band. All are zero between shapes.
#[derive(Default)]
pub(crate) struct CoverageMask {
    coverages: Vec<u8>,
    /// The first `touched_count` are the addresses whose coverage is not zero.
    touched: Vec<u32>,
    touched_count: usize,
}

impl CoverageMask {
    pub(crate) fn is_empty(&self) -> bool {
        self.touched_count == 0
    }

    /// Takes all the pixels out of a list. Their addresses are less than `address_count`.
    pub(crate) fn absorb(&mut self, list: &mut PixelList, address_count: usize) {
        let addresses = list.groups().as_flattened();
        self.coverages.resize(self.coverages.len().max(address_count), 0);
        self.touched.resize(self.touched.len().max(self.touched_count + addresses.len()), 0);

        let Self { coverages, touched, touched_count } = self;
        let (coverages, touched) = (&mut coverages[..], &mut touched[..]);
        let mut count = *touched_count;
        let mut cover = |at: u32, coverage: u8| {
            let so_far = &mut coverages[at as usize];
            // The address is written in any case and kept only if it is new, which takes no branch.
            touched[count] = at;
            count += usize::from((*so_far == 0) & (coverage > 0));
            *so_far = coverage.max(*so_far);
        };
        match list.coverages() {
            [] => addresses.iter().for_each(|&at| cover(at, 255)),
            given => {
                let pixels = addresses.iter().zip(given.as_flattened());
                pixels.for_each(|(&at, &coverage)| cover(at, coverage as u8));
            }
        }
        *touched_count = count;
        list.clear();
    }

    /// Puts each pixel that was absorbed into an empty list once, and clears the mask.
    pub(crate) fn release(&mut self, list: &mut PixelList) {
        for touched in self.touched[..self.touched_count].chunks(LANES) {
            let addresses = filled_up(touched);
            let coverages = addresses.map(|at| self.coverages[at as usize].into());
            addresses.iter().for_each(|&at| self.coverages[at as usize] = 0);
            list.add_partial(addresses, coverages, touched.len());
        }
        self.touched_count = 0;
    }
}
