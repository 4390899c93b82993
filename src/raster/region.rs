//! Flood fill and boundary fill, by spans and without recursion.
//!
//! Take a seed from the stack, and grow it left and right into a span. Then look along the rows
//! above and below, and push one seed for each run of pixels there that belongs to the region. One
//! bit for each pixel records what is taken, so the fill ends even if painting changes nothing,
//! and each pixel is painted once. Rows are looked at a word of 32 pixels at a time, as bits.
//!
//! Listing: `src/app/lab/listings/flood_fill.rs`.

use std::ops::Range;

use super::{Event, Pixel, Rect, Sink, Span, set_bits};

/// How many pixels a word of bits stands for.
pub(crate) const WORD: i32 = u32::BITS as i32;

/// Which neighbours of a pixel a region fill spreads to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Connectivity {
    /// Left, right, up and down.
    #[default]
    Four,
    /// The diagonal ones too, so the fill slips through a diagonal line.
    Eight,
}

/// A sink that can be read as well.
pub(crate) trait Terrain: Sink {
    /// Which of the [`WORD`] pixels from `first` to the right may the region take in? The first is
    /// in the window. The answer is not used for pixels that are painted, or outside the window.
    fn admitted(&self, first: Pixel) -> u32;
}

/// Working memory. No pixel is marked as taken between fills.
#[derive(Default)]
pub(crate) struct Scratch {
    pending: Vec<Pixel>,
    taken: Vec<u32>,
    /// Which words of `taken` are not zero.
    used_words: Vec<usize>,
}

/// The seed is in the window.
#[inline(always)]
pub(crate) fn fill(
    seed: Pixel,
    connectivity: Connectivity,
    window: Rect,
    scratch: &mut Scratch,
    terrain: &mut impl Terrain,
) {
    let Scratch { pending, taken, used_words } = scratch;
    let mut map = Map::over(window, taken, used_words);
    let diagonal = i32::from(connectivity == Connectivity::Eight);

    pending.push(seed);
    while let Some(seed) = pending.pop() {
        let Some(span) = map.span_around(seed, terrain) else { continue };
        let touched = span.left - diagonal..span.right + diagonal;
        for y in [span.y - 1, span.y + 1] {
            map.push_seeds(y, touched.clone(), terrain, pending);
        }
        terrain.observe(|| Event::Seed { pixel: seed, pending: pending.clone() });
        terrain.span(span);
        map.take(span);
    }
    map.release();
}

/// Which pixels of the window are taken. Each row starts a new word.
struct Map<'a> {
    window: Rect,
    words_in_row: usize,
    taken: &'a mut [u32],
    used_words: &'a mut Vec<usize>,
}

impl<'a> Map<'a> {
    fn over(window: Rect, taken: &'a mut Vec<u32>, used_words: &'a mut Vec<usize>) -> Self {
        let words_in_row = window.columns().len().div_ceil(WORD as usize);
        taken.resize(taken.len().max(words_in_row * window.rows().len()), 0);
        Self { window, words_in_row, taken, used_words }
    }

    /// The open pixels left and right of a seed. `None` if the seed is not open itself.
    #[inline(always)]
    fn span_around(&self, seed: Pixel, terrain: &impl Terrain) -> Option<Span> {
        let first = Pixel::new(self.word_start(seed.x), seed.y);
        let open = self.open(first, terrain);
        let bit = seed.x - first.x;
        if open >> bit & 1 == 0 {
            return None;
        }
        let mut left = seed.x + 1 - (open << (WORD - 1 - bit)).leading_ones() as i32;
        let mut word = first;
        while left == word.x && left > self.window.left {
            word.x -= WORD;
            left -= self.open(word, terrain).leading_ones() as i32;
        }
        let mut right = seed.x + (open >> bit).trailing_ones() as i32;
        let mut word = first;
        while right == word.x + WORD && right < self.window.right {
            word.x += WORD;
            right += self.open(word, terrain).trailing_ones() as i32;
        }
        Some(Span { y: seed.y, left, right })
    }

    /// Pushes the first pixel of each open run within some columns of a row.
    #[inline(always)]
    fn push_seeds(
        &self,
        y: i32,
        columns: Range<i32>,
        terrain: &impl Terrain,
        pending: &mut Vec<Pixel>,
    ) {
        if !self.window.rows().contains(&y) {
            return;
        }
        let columns = columns.start.max(self.window.left)..columns.end.min(self.window.right);
        let mut open_before = 0;
        for x in (self.word_start(columns.start)..columns.end).step_by(WORD as usize) {
            let open = self.open(Pixel::new(x, y), terrain) & bits_of(&columns, x);
            let run_starts = open & !(open << 1 | open_before >> (WORD - 1));
            for bit in set_bits(run_starts.into()) {
                pending.push(Pixel::new(x + bit as i32, y));
            }
            open_before = open;
        }
    }

    #[inline(always)]
    fn take(&mut self, span: Span) {
        for x in (self.word_start(span.left)..span.right).step_by(WORD as usize) {
            let index = self.index(Pixel::new(x, span.y));
            if self.taken[index] == 0 {
                self.used_words.push(index);
            }
            self.taken[index] |= bits_of(&(span.left..span.right), x);
        }
    }

    /// Clears only what was used, so that a small region costs little in a large window.
    fn release(self) {
        self.used_words.drain(..).for_each(|index| self.taken[index] = 0);
    }

    /// The pixels of one word that belong to the region, and are not taken yet.
    #[inline(always)]
    fn open(&self, first: Pixel, terrain: &impl Terrain) -> u32 {
        let free = bits_of(&self.window.columns(), first.x) & !self.taken[self.index(first)];
        if free == 0 { 0 } else { free & terrain.admitted(first) }
    }

    /// The first column of the word that holds column `x`.
    #[inline(always)]
    fn word_start(&self, x: i32) -> i32 {
        x - (x - self.window.left).rem_euclid(WORD)
    }

    #[inline(always)]
    fn index(&self, first: Pixel) -> usize {
        let offset = first - self.window.corner();
        offset.y as usize * self.words_in_row + offset.x as usize / WORD as usize
    }
}

/// Some columns, as the bits of the word that starts at column `x`.
#[inline(always)]
fn bits_of(columns: &Range<i32>, x: i32) -> u32 {
    let from = |column: i32| (u64::MAX << (column - x).clamp(0, WORD)) as u32;
    from(columns.start) & !from(columns.end)
}
