//! Sinks that list what they get, to hand it on later.
//!
//! An algorithm that draws into a list is compiled once, whatever paints the list. And the painting
//! can take many pixels at a time, although the algorithm found them one by one.

use super::{Address, Grid, LANES, Pixel, Sink, Span};

pub(crate) struct SpanList<'a> {
    grid: Grid,
    spans: &'a mut Vec<Span>,
}

impl<'a> SpanList<'a> {
    /// Starts empty, in the memory of `spans`.
    pub(crate) fn new(grid: Grid, spans: &'a mut Vec<Span>) -> Self {
        spans.clear();
        Self { grid, spans }
    }

    /// Adds spans that are still to be worked on.
    pub(crate) fn open(&mut self, spans: impl Iterator<Item = Span>) -> &mut [Span] {
        let first = self.spans.len();
        self.spans.extend(spans);
        &mut self.spans[first..]
    }

    /// Replaces each span with the two parts of it that `cut` leaves. Either may be empty.
    pub(crate) fn cut(&mut self, cut: impl Fn(Span) -> [Span; 2]) {
        let count = self.spans.len();
        for index in 0..count {
            cut(self.spans[index]).into_iter().for_each(|part| self.span(part));
        }
        self.spans.drain(..count);
    }

    /// In reading order.
    pub(crate) fn sorted(self) -> &'a [Span] {
        self.spans.sort_unstable();
        self.spans
    }

    #[inline(always)]
    pub(crate) fn hand_to(self, sink: &mut impl Sink) {
        for &span in self.spans.iter() {
            sink.span(span);
        }
    }
}

impl Sink for SpanList<'_> {
    fn grid(&self) -> Grid {
        self.grid
    }

    fn plot(&mut self, at: Address) {
        self.pixel(self.grid.pixel(at));
    }

    fn pixel(&mut self, pixel: Pixel) {
        self.span(Span::of(pixel));
    }

    #[inline(always)]
    fn span(&mut self, span: Span) {
        if span.left < span.right {
            self.spans.push(span);
        }
    }
}

pub(crate) struct PixelList<'a> {
    grid: Grid,
    addresses: &'a mut Vec<u32>,
}

impl<'a> PixelList<'a> {
    /// Starts empty, in the memory of `addresses`. The grid is that of the sink that will get them.
    pub(crate) fn new(grid: Grid, addresses: &'a mut Vec<u32>) -> Self {
        addresses.clear();
        Self { grid, addresses }
    }

    #[inline(always)]
    pub(crate) fn hand_to(self, sink: &mut impl Sink) {
        let count = self.addresses.len();
        if count > 0 {
            self.addresses.extend([0; LANES]);
            let mut padded = &self.addresses[..];
            sink.scatter(
                count,
                #[inline(always)]
                || take_lanes(&mut padded),
            );
        }
    }
}

impl Sink for PixelList<'_> {
    #[inline(always)]
    fn grid(&self) -> Grid {
        self.grid
    }

    #[inline(always)]
    fn plot(&mut self, at: Address) {
        self.addresses.push(at as u32);
    }

    #[inline(always)]
    fn scatter(&mut self, count: usize, mut next_addresses: impl FnMut() -> [u32; LANES]) {
        let end = self.addresses.len() + count;
        while self.addresses.len() < end {
            self.addresses.extend_from_slice(&next_addresses());
        }
        self.addresses.truncate(end);
    }
}

/// Takes one vector off the front of a list that has been padded for it.
#[inline(always)]
pub(crate) fn take_lanes(padded: &mut &[u32]) -> [u32; LANES] {
    let (lanes, rest) = padded.split_first_chunk().expect("the list is padded");
    *padded = rest;
    *lanes
}
