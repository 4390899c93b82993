//! Flood fill and boundary fill, by spans and without recursion.
//!
//! Take a seed from the stack, and grow it left and right into a span. Then look along the rows
//! above and below, and push one seed for each run of pixels there that belongs to the region. One
//! bit for each pixel records what is taken, so the fill ends even if painting changes nothing,
//! and each pixel is painted once.

use super::{Event, Grid, Pixel, Rect, Sink, Span};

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
    /// May the region take in this pixel? It is asked only of pixels that are not painted yet.
    fn admits(&self, pixel: Pixel) -> bool;
}

/// Working memory. No pixel is marked as taken between fills.
#[derive(Default)]
pub(crate) struct Scratch {
    pending: Vec<Pixel>,
    taken: Vec<u64>,
    /// Which words of `taken` are not zero.
    used_words: Vec<usize>,
}

pub(crate) fn fill(
    seed: Pixel,
    connectivity: Connectivity,
    window: Rect,
    scratch: &mut Scratch,
    terrain: &mut impl Terrain,
) {
    let Scratch { pending, taken, used_words } = scratch;
    let words = (window.columns().len() * window.rows().len()).div_ceil(64);
    taken.resize(taken.len().max(words), 0);
    let mut taken = Taken { window, bits: taken, used_words };
    let corner = i32::from(connectivity == Connectivity::Eight);

    pending.push(seed);
    while let Some(seed) = pending.pop() {
        let is_open = |x, y| taken.is_free(Pixel::new(x, y)) && terrain.admits(Pixel::new(x, y));
        if !is_open(seed.x, seed.y) {
            continue;
        }
        let mut span = Span::of(seed);
        while is_open(span.left - 1, span.y) {
            span.left -= 1;
        }
        while is_open(span.right, span.y) {
            span.right += 1;
        }
        for y in [span.y - 1, span.y + 1] {
            let mut in_run = false;
            for x in span.left - corner..span.right + corner {
                let open = is_open(x, y);
                if open && !in_run {
                    pending.push(Pixel::new(x, y));
                }
                in_run = open;
            }
        }
        terrain.observe(|| Event::Seed { pixel: seed, pending: pending.clone() });
        terrain.span(span);
        span.pixels().for_each(|pixel| taken.take(pixel));
    }
    taken.release();
}

struct Taken<'a> {
    window: Rect,
    bits: &'a mut [u64],
    used_words: &'a mut Vec<usize>,
}

impl Taken<'_> {
    #[inline]
    fn index(&self, pixel: Pixel) -> usize {
        Grid::of(self.window).address(pixel) as usize
    }

    #[inline]
    fn is_free(&self, pixel: Pixel) -> bool {
        self.window.contains(pixel)
            && self.bits[self.index(pixel) / 64] >> (self.index(pixel) % 64) & 1 == 0
    }

    #[inline]
    fn take(&mut self, pixel: Pixel) {
        let index = self.index(pixel);
        if self.bits[index / 64] == 0 {
            self.used_words.push(index / 64);
        }
        self.bits[index / 64] |= 1 << (index % 64);
    }

    /// Clears only what was used, so that a small region costs little in a large window.
    fn release(self) {
        self.used_words.drain(..).for_each(|word| self.bits[word] = 0);
    }
}
