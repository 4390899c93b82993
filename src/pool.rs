//! Many short lists in one long one, so that making a list allocates nothing.

use std::ops::Range;

/// Where one short list lies in its pool.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    start: u32,
    end: u32,
}

impl Slot {
    #[inline(always)]
    pub(crate) fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    /// Appends the items to the pool.
    #[inline(always)]
    pub(crate) fn copy<T: Copy>(items: &[T], pool: &mut Vec<T>) -> Self {
        let start = pool.len();
        pool.extend_from_slice(items);
        Self::new(start..pool.len())
    }

    #[inline(always)]
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
