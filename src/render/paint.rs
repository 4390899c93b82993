//! The raster stage: clears one band, and hands each of its commands to a rasterizer.

use fearless_simd::{Fallback, Simd, dispatch};

use super::Settings;
use super::bins::{Bins, Command, Figure, PlacedFigure, Primitive};
use super::shape::Part;
use crate::raster::{Rect, Sink, circle, ellipse, fill, line, region};
use crate::surface::{Band, Brush, Color, Queue, Stencil};
use crate::{CircleAlgorithm, LineAlgorithm};

/// One thread's working memory.
#[derive(Default)]
pub(super) struct Scratch {
    pub queue: Queue,
    pub region: region::Scratch,
    fill: fill::Scratch,
    stencil: Stencil,
}

pub(super) struct Job<'a> {
    pub band: Band<'a>,
    pub index: usize,
    pub background: Option<Color>,
    pub bins: &'a [Bins],
}

/// Gives the number of pixels that the shapes wrote.
pub(super) fn band(job: Job<'_>, settings: &Settings, scratch: &mut Scratch) -> u64 {
    let Job { band, index, background, bins } = job;
    let mut painter = Painter { band, circles: settings.algorithms.circle, scratch };
    dispatch!(settings.simd.level(), simd => painter.paint(simd, background, bins, index))
}

struct Painter<'a> {
    band: Band<'a>,
    circles: CircleAlgorithm,
    scratch: &'a mut Scratch,
}

impl Painter<'_> {
    #[inline(always)]
    fn paint(
        &mut self,
        simd: impl Simd,
        background: Option<Color>,
        bins: &[Bins],
        index: usize,
    ) -> u64 {
        if let Some(color) = background {
            self.band.clear(color);
        }
        let mut painted = 0;
        for bins in bins {
            for command in &bins.by_band[index] {
                painted += if command.color.is_opaque() {
                    self.obey::<true>(simd, command, bins)
                } else {
                    self.obey::<false>(simd, command, bins)
                };
            }
        }
        self.band.flush(&mut self.scratch.queue);
        painted
    }

    #[inline(always)]
    fn obey<const OPAQUE: bool>(&mut self, simd: impl Simd, command: &Command, bins: &Bins) -> u64 {
        let (Scratch { queue, fill, .. }, rect) = (&mut *self.scratch, self.band.rect);
        let joins_queue =
            OPAQUE && matches!(&command.primitive, Primitive::Walk(walk) if walk.scatters());
        if !joins_queue {
            self.band.flush(queue);
        }
        let brush = &mut Brush::<_, OPAQUE>::new(simd, &mut self.band, queue, command.color);
        match command.primitive {
            Primitive::Walk(walk) => line::follow(simd, walk, brush),
            Primitive::Circle(shape, visible) => {
                circle::outline(self.circles, shape, visible.intersection(rect), brush)
            }
            Primitive::Disc(shape, visible) => circle::disc(
                self.circles,
                shape,
                visible.intersection(rect),
                &mut fill.spans,
                brush,
            ),
            Primitive::Polygon(area, algorithm, visible) => {
                fill::draw(
                    simd,
                    algorithm,
                    bins.polygon(area),
                    visible.intersection(rect),
                    fill,
                    brush,
                );
            }
            Primitive::Figure(index) => {
                return self.figure::<OPAQUE>(
                    simd,
                    &bins.figures[index as usize],
                    command.color,
                    bins,
                );
            }
        }
        brush.painted
    }

    #[inline(never)]
    fn figure<const OPAQUE: bool>(
        &mut self,
        simd: impl Simd,
        placed: &PlacedFigure,
        color: Color,
        bins: &Bins,
    ) -> u64 {
        let window = placed.visible.intersection(self.band.rect);
        if placed.gradient.is_some() || must_paint_once(&placed.figure, color) {
            return self.through_stencil(placed, window, color, bins);
        }
        let Scratch { queue, fill, .. } = &mut *self.scratch;
        simd.vectorize(
            #[inline(always)]
            || {
                let mut brush = Brush::<_, OPAQUE>::new(simd, &mut self.band, queue, color);
                rasterize(simd, &placed.figure, self.circles, window, bins, fill, &mut brush);
                brush.painted
            },
        )
    }

    fn through_stencil(
        &mut self,
        placed: &PlacedFigure,
        window: Rect,
        color: Color,
        bins: &Bins,
    ) -> u64 {
        let (Scratch { queue, fill, stencil, .. }, simd) = (&mut *self.scratch, Fallback::new());
        stencil.lay_over(window);
        rasterize(simd, &placed.figure, self.circles, window, bins, fill, stencil);
        let mut brush = Brush::<_, false>::new(simd, &mut self.band, queue, color);
        stencil.drain(|pixel, coverage| {
            if let Some(gradient) = &placed.gradient {
                brush.color = gradient.at(pixel);
            }
            brush.shade(pixel, coverage);
        });
        brush.painted
    }
}

/// Could the figure give a pixel twice, and would it show?
fn must_paint_once(figure: &Figure, color: Color) -> bool {
    match figure {
        Figure::Lines(segments, algorithm) => {
            segments.len() > 1 && (!color.is_opaque() || *algorithm == LineAlgorithm::Wu)
        }
        Figure::InexactCircle(_) => !color.is_opaque(),
        _ => false,
    }
}

#[inline(always)]
fn rasterize(
    simd: impl Simd,
    figure: &Figure,
    circles: CircleAlgorithm,
    window: Rect,
    bins: &Bins,
    scratch: &mut fill::Scratch,
    sink: &mut impl Sink,
) {
    match *figure {
        Figure::Lines(ref segments, algorithm) => {
            for &segment in &bins.segments[segments.clone()] {
                line::draw(simd, algorithm, segment, window, sink);
            }
        }
        Figure::InexactCircle(shape) => circle::classic_outline(circles, shape, window, sink),
        Figure::Ellipse(shape, Part::Outline) => ellipse::outline(shape, window, sink),
        Figure::Ellipse(shape, Part::Inside) => ellipse::fill(shape, window, sink),
        Figure::Tilted(shape, Part::Outline) => ellipse::outline(shape, window, sink),
        Figure::Tilted(shape, Part::Inside) => ellipse::fill(shape, window, sink),
        Figure::Polygon(area, algorithm) => {
            fill::draw(simd, algorithm, bins.polygon(area), window, scratch, sink)
        }
        Figure::Antialiased(area) => {
            fill::area::draw(simd, bins.polygon(area), window, scratch, sink)
        }
    }
}
