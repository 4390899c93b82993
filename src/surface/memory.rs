//! Memory for the pixels of a frame or an image.

use std::ops::{Deref, DerefMut};

use super::vector::Vector;

/// How many pixels fill a line of the processor's cache.
pub(super) const CACHE_LINE: usize = 16;

/// Where a run's second vector should start. A store that lies across two cache lines takes twice as
/// long. So in a long run it pays to overlap the first vector, such that all later ones are aligned.
#[inline(always)]
pub(super) fn second_vector<V: Vector>(run: &[u32]) -> usize {
    if run.len() < 8 * V::LEN {
        V::LEN
    } else {
        V::LEN - run.as_ptr().addr() / size_of::<u32>() % V::LEN
    }
}

/// Pixels that start on a cache line. A row of a 16-pixel tile is then one line to fetch, and not two.
pub(super) struct AlignedPixels {
    words: Vec<u32>,
    /// The words before this one are only there to reach the start of a line.
    first: usize,
}

impl AlignedPixels {
    /// Takes `length` pixels. If there are fewer, zeros follow. `None` if the memory cannot be had.
    pub(super) fn new(length: usize, pixels: impl IntoIterator<Item = u32>) -> Option<Self> {
        let mut words = Vec::<u32>::new();
        words.try_reserve_exact(length + CACHE_LINE).ok()?;
        Some(Self::within(words, length, pixels))
    }

    /// As [`new`](Self::new), but it ends the program if the memory cannot be had, as a `Vec` does.
    pub(super) fn collect(length: usize, pixels: impl IntoIterator<Item = u32>) -> Self {
        Self::within(Vec::with_capacity(length + CACHE_LINE), length, pixels)
    }

    fn within(mut words: Vec<u32>, length: usize, pixels: impl IntoIterator<Item = u32>) -> Self {
        let first = words.as_ptr().align_offset(CACHE_LINE * size_of::<u32>()).min(CACHE_LINE);
        words.resize(first, 0);
        words.extend(pixels.into_iter().take(length));
        words.resize(first + length, 0);
        Self { words, first }
    }
}

impl Deref for AlignedPixels {
    type Target = [u32];

    #[inline(always)]
    fn deref(&self) -> &[u32] {
        &self.words[self.first..]
    }
}

impl DerefMut for AlignedPixels {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u32] {
        &mut self.words[self.first..]
    }
}
