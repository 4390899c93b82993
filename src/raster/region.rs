//! Flood fill and boundary fill, by spans and without recursion.
//!
//! Take a seed from the stack, and grow it left and right into a span. Then look along the rows
//! above and below, and push one seed for each run of pixels there that belongs to the region. One
//! bit for each pixel records what is taken, so the fill ends even if filling changes nothing,
//! and each pixel is filled once. Rows are looked at a word of 32 pixels at a time, as bits.
//!
//! Listing: `src/lab/listings/flood_fill.rs`.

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

/// A picture that a region fill reads, and whose spans it then fills.
pub(crate) trait Canvas: Sink {
    /// Which of the [`WORD`] pixels from `first` to the right may the region take in? The first is
    /// in the scissor. The answer is not used for pixels that are filled, or outside the scissor.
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

/// Fills the region around a seed, which must be in the scissor.
pub(crate) fn fill(
    seed: Pixel,
    connectivity: Connectivity,
    scissor: Rect,
    scratch: &mut Scratch,
    canvas: &mut impl Canvas,
) {
    let Scratch { pending, taken, used_words } = scratch;
    let mut map = FilledBits::over(scissor, taken, used_words);
    let diagonal = i32::from(connectivity == Connectivity::Eight);

    pending.push(seed);
    while let Some(seed) = pending.pop() {
        let Some(span) = map.span_around(seed, canvas) else { continue };
        let touched = span.left - diagonal..span.right + diagonal;
        for y in [span.y - 1, span.y + 1] {
            map.push_seeds(y, touched.clone(), canvas, pending);
        }
        canvas.observe(|| Event::Seed { pixel: seed, pending: pending.clone() });
        canvas.span(span);
        map.take(span);
    }
    map.release();
}

/// Which pixels of the scissor are taken. Each row starts a new word.
struct FilledBits<'a> {
    scissor: Rect,
    words_in_row: usize,
    taken: &'a mut [u32],
    used_words: &'a mut Vec<usize>,
}

impl<'a> FilledBits<'a> {
    fn over(scissor: Rect, taken: &'a mut Vec<u32>, used_words: &'a mut Vec<usize>) -> Self {
        let words_in_row = scissor.columns().len().div_ceil(WORD as usize);
        taken.resize(taken.len().max(words_in_row * scissor.rows().len()), 0);
        Self { scissor, words_in_row, taken, used_words }
    }

    /// The open pixels left and right of a seed. `None` if the seed is not open itself.
    fn span_around(&self, seed: Pixel, canvas: &impl Canvas) -> Option<Span> {
        let first = Pixel::new(self.word_start(seed.x), seed.y);
        let open = self.open(first, canvas);
        let bit = seed.x - first.x;
        if open >> bit & 1 == 0 {
            return None;
        }
        let mut left = seed.x + 1 - (open << (WORD - 1 - bit)).leading_ones() as i32;
        let mut word = first;
        while left == word.x && left > self.scissor.left {
            word.x -= WORD;
            left -= self.open(word, canvas).leading_ones() as i32;
        }
        let mut right = seed.x + (open >> bit).trailing_ones() as i32;
        let mut word = first;
        while right == word.x + WORD && right < self.scissor.right {
            word.x += WORD;
            right += self.open(word, canvas).trailing_ones() as i32;
        }
        Some(Span { y: seed.y, left, right })
    }

    /// Pushes the first pixel of each open run within some columns of a row.
    fn push_seeds(
        &self,
        y: i32,
        columns: Range<i32>,
        canvas: &impl Canvas,
        pending: &mut Vec<Pixel>,
    ) {
        if !self.scissor.rows().contains(&y) {
            return;
        }
        let columns = columns.start.max(self.scissor.left)..columns.end.min(self.scissor.right);
        let mut open_before = 0;
        for x in (self.word_start(columns.start)..columns.end).step_by(WORD as usize) {
            let open = self.open(Pixel::new(x, y), canvas) & bits_of(&columns, x);
            let run_starts = open & !(open << 1 | open_before >> (WORD - 1));
            for bit in set_bits(run_starts.into()) {
                pending.push(Pixel::new(x + bit as i32, y));
            }
            open_before = open;
        }
    }

    fn take(&mut self, span: Span) {
        for x in (self.word_start(span.left)..span.right).step_by(WORD as usize) {
            let index = self.index(Pixel::new(x, span.y));
            if self.taken[index] == 0 {
                self.used_words.push(index);
            }
            self.taken[index] |= bits_of(&(span.left..span.right), x);
        }
    }

    /// Clears only what was used, so that a small region costs little in a large scissor.
    fn release(self) {
        self.used_words.drain(..).for_each(|index| self.taken[index] = 0);
    }

    /// The pixels of one word that belong to the region, and are not taken yet.
    fn open(&self, first: Pixel, canvas: &impl Canvas) -> u32 {
        let free = bits_of(&self.scissor.columns(), first.x) & !self.taken[self.index(first)];
        if free == 0 { 0 } else { free & canvas.admitted(first) }
    }

    /// The first column of the word that holds column `x`.
    fn word_start(&self, x: i32) -> i32 {
        x - (x - self.scissor.left).rem_euclid(WORD)
    }

    fn index(&self, first: Pixel) -> usize {
        let offset = first - self.scissor.corner();
        offset.y as usize * self.words_in_row + offset.x as usize / WORD as usize
    }
}

/// Some columns, as the bits of the word that starts at column `x`.
fn bits_of(columns: &Range<i32>, x: i32) -> u32 {
    let from = |column: i32| (u64::MAX << (column - x).clamp(0, WORD)) as u32;
    from(columns.start) & !from(columns.end)
}
