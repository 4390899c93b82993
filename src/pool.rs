//! Many short lists in one long one, so that making a list allocates nothing.

use std::ops::Range;

/// Where one short list lies in its pool.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub start: u32,
    pub end: u32,
}

impl Slot {
    #[inline]
    pub(crate) fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    /// Appends the items to the pool.
    #[inline]
    pub(crate) fn copy<T: Copy>(items: &[T], pool: &mut Vec<T>) -> Self {
        let start = pool.len();
        pool.extend(items.iter().copied());
        Self::new(start..pool.len())
    }

    #[inline]
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Appends an item to a pool, and gives its index there.
#[inline]
pub(crate) fn keep<T>(item: T, pool: &mut Vec<T>) -> u32 {
    let index = pool.len() as u32;
    pool.push(item);
    index
}

/// Does [`keep`], unless the pool already ends with such an item.
#[inline(always)]
pub(crate) fn keep_once<T: PartialEq>(item: T, pool: &mut Vec<T>) -> u32 {
    if pool.last() == Some(&item) { pool.len() as u32 - 1 } else { keep(item, pool) }
}

/// Does [`keep`] for a large item. Its place is there before `make` is called, so it need not be made
/// elsewhere and then copied.
#[inline(always)]
pub(crate) fn keep_made<T>(make: impl FnOnce() -> T, pool: &mut Vec<T>) -> u32 {
    let index = pool.len() as u32;
    pool.extend(std::iter::once_with(make));
    index
}

/// Some of the items of a pool, by their indices.
pub(crate) struct Selection<'a, T> {
    pub pool: &'a [T],
    pub indices: &'a [u32],
}

impl<'a, T> Selection<'a, T> {
    #[inline(always)]
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &'a T> + use<'a, T> {
        let pool = self.pool;
        self.indices.iter().map(move |&index| &pool[index as usize])
    }

    #[inline(always)]
    pub(crate) fn get(&self, place: usize) -> Option<&'a T> {
        self.indices.get(place).map(|&index| &self.pool[index as usize])
    }
}
