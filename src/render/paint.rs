//! The raster stage: clears one band, and hands each of its commands to a rasterizer.

use fearless_simd::{Level, Simd};

use super::Settings;
use super::bins::{Bins, Command, Figure, PlacedFigure, Primitive};
use super::shape::Part;
use crate::raster::line::PackedWalk;
use crate::raster::{Rect, Sink, circle, ellipse, fill, line, region};
use crate::surface::simd::with_simd;
use crate::surface::{Band, Brush, Color, Queue, Stencil};
use crate::{CircleAlgorithm, FillAlgorithm, LineAlgorithm};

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
    let (Job { band, index, background, bins }, level) = (job, settings.simd.level());
    let painter = &mut Painter { level, band, circles: settings.algorithms.circle, scratch };
    if let Some(color) = background {
        painter.band.clear(level, color);
    }
    let painted: u64 = bins.iter().map(|bins| painter.obey_all(&bins.by_band[index], bins)).sum();
    painter.brush::<true>(Color::BLACK).flush();
    painted + std::mem::take(&mut scratch.queue.painted)
}

struct Painter<'a> {
    level: Level,
    band: Band<'a>,
    circles: CircleAlgorithm,
    scratch: &'a mut Scratch,
}

impl Painter<'_> {
    #[inline(always)]
    fn brush<const OPAQUE: bool>(&mut self, color: Color) -> Brush<'_, OPAQUE> {
        Brush::new(self.level, &mut self.band, &mut self.scratch.queue, color)
    }

    /// Runs of one kind of command get a loop of their own, which keeps its state in registers.
    fn obey_all(&mut self, mut commands: &[Command], bins: &Bins) -> u64 {
        let mut painted = 0;
        while let Some(first) = commands.first() {
            let (painter, commands, is_opaque) =
                (&mut *self, &mut commands, first.color.is_opaque());
            painted += match first.primitive {
                Primitive::Walk(walk) if walk.is_fast() => {
                    with_simd!(painter.level, simd => painter.fast_lines(simd, commands))
                }
                Primitive::Walk(_) if is_opaque => painter.classic_lines::<true>(commands),
                Primitive::Walk(_) => painter.classic_lines::<false>(commands),
                Primitive::Stamp { .. } if is_opaque => {
                    with_simd!(painter.level, simd => painter.stamps::<true>(simd, commands))
                }
                Primitive::Stamp { .. } => {
                    with_simd!(painter.level, simd => painter.stamps::<false>(simd, commands))
                }
                Primitive::Circle(..) if is_opaque => painter.fast_circles::<true>(commands),
                Primitive::Circle(..) => painter.fast_circles::<false>(commands),
                Primitive::Tiles(..) => {
                    with_simd!(painter.level, simd => painter.tiles(simd, commands, bins))
                }
                Primitive::Figure(index) => {
                    commands.split_off_first();
                    painter.figure(&bins.figures[index as usize], first.color, bins)
                }
            };
        }
        painted
    }

    #[inline(always)]
    fn fast_lines(&mut self, simd: impl Simd, commands: &mut &[Command]) -> u64 {
        let mut brush = self.brush::<false>(Color::BLACK);
        while let [Command { color, primitive: Primitive::Walk(walk) }, rest @ ..] = commands
            && walk.is_fast()
        {
            (brush.color, *commands) = (*color, rest);
            line::fast::draw(simd, walk.unpacked(), &mut brush);
        }
        brush.painted
    }

    #[inline(never)]
    fn classic_lines<const OPAQUE: bool>(&mut self, commands: &mut &[Command]) -> u64 {
        let mut brush = self.brush::<OPAQUE>(Color::BLACK);
        brush.flush();
        let belongs =
            |walk: &PackedWalk, color: Color| !walk.is_fast() && color.is_opaque() == OPAQUE;
        while let [Command { color, primitive: Primitive::Walk(walk) }, rest @ ..] = commands
            && belongs(walk, *color)
        {
            (brush.color, *commands) = (*color, rest);
            line::follow(walk.unpacked(), &mut brush);
        }
        brush.painted
    }

    #[inline(always)]
    fn stamps<const OPAQUE: bool>(&mut self, simd: impl Simd, commands: &mut &[Command]) -> u64 {
        let band = self.band.rect.rows();
        let mut brush = self.brush::<OPAQUE>(Color::BLACK);
        brush.flush();
        while let [Command { color, primitive: Primitive::Stamp { stamp, top, bottom } }, rest @ ..] =
            commands
            && color.is_opaque() == OPAQUE
        {
            (brush.color, *commands) = (*color, rest);
            stamp.draw(simd, band.start.max(*top)..band.end.min(*bottom), &mut brush);
        }
        brush.painted
    }

    #[inline(never)]
    fn fast_circles<const OPAQUE: bool>(&mut self, commands: &mut &[Command]) -> u64 {
        let band = self.band.rect.rows();
        let mut brush = self.brush::<OPAQUE>(Color::BLACK);
        brush.flush();
        while let [Command { color, primitive: Primitive::Circle(shape, part, visible) }, rest @ ..] =
            commands
            && color.is_opaque() == OPAQUE
        {
            (brush.color, *commands) = (*color, rest);
            match part {
                Part::Outline => {
                    circle::fast::outline(*shape, visible.within_rows(&band), &mut brush)
                }
                Part::Inside => circle::fast::disc(*shape, visible.within_rows(&band), &mut brush),
            }
        }
        brush.painted
    }

    #[inline(always)]
    fn tiles(&mut self, simd: impl Simd, commands: &mut &[Command], bins: &Bins) -> u64 {
        let (rows, Scratch { queue, fill, .. }) = (self.band.rect.rows(), &mut *self.scratch);
        let mut brush = Brush::<false>::new(self.level, &mut self.band, queue, Color::BLACK);
        while let [Command { color, primitive: Primitive::Tiles(area, visible) }, rest @ ..] =
            commands
        {
            (brush.color, *commands) = (*color, rest);
            fill::tiles::draw(
                simd,
                bins.polygon(*area),
                visible.within_rows(&rows),
                fill,
                &mut brush,
            );
        }
        brush.painted
    }

    fn figure(&mut self, placed: &PlacedFigure, color: Color, bins: &Bins) -> u64 {
        self.brush::<false>(color).flush();
        let window = placed.visible.intersection(self.band.rect);
        if placed.gradient.is_some() || must_paint_once(&placed.figure, self.circles, color) {
            self.through_stencil(placed, window, color, bins)
        } else if color.is_opaque() {
            self.directly::<true>(&placed.figure, window, color, bins)
        } else {
            self.directly::<false>(&placed.figure, window, color, bins)
        }
    }

    #[inline(never)]
    fn directly<const OPAQUE: bool>(
        &mut self,
        figure: &Figure,
        window: Rect,
        color: Color,
        bins: &Bins,
    ) -> u64 {
        let Scratch { queue, fill, .. } = &mut *self.scratch;
        let mut brush = Brush::<OPAQUE>::new(self.level, &mut self.band, queue, color);
        rasterize(self.level, figure, self.circles, window, bins, fill, &mut brush);
        brush.painted
    }

    fn through_stencil(
        &mut self,
        placed: &PlacedFigure,
        window: Rect,
        color: Color,
        bins: &Bins,
    ) -> u64 {
        let Scratch { queue, fill, stencil, .. } = &mut *self.scratch;
        stencil.lay_over(window);
        rasterize(self.level, &placed.figure, self.circles, window, bins, fill, stencil);
        let mut brush = Brush::<false>::new(self.level, &mut self.band, queue, color);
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
fn must_paint_once(figure: &Figure, circles: CircleAlgorithm, color: Color) -> bool {
    match figure {
        Figure::Lines(segments, algorithm) => {
            segments.len() > 1 && (!color.is_opaque() || *algorithm == LineAlgorithm::Wu)
        }
        Figure::Circle(_, Part::Outline) => !circle::is_exact(circles) && !color.is_opaque(),
        _ => false,
    }
}

#[inline(always)]
fn rasterize(
    level: Level,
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
                line::draw(algorithm, segment, window, sink);
            }
        }
        Figure::Circle(shape, Part::Outline) => circle::outline(circles, shape, window, sink),
        Figure::Circle(shape, Part::Inside) => {
            circle::disc(circles, shape, window, &mut scratch.spans, sink)
        }
        Figure::Ellipse(shape, Part::Outline) => ellipse::outline(shape, window, sink),
        Figure::Ellipse(shape, Part::Inside) => ellipse::fill(shape, window, sink),
        Figure::Tilted(shape, Part::Outline) => ellipse::outline(shape, window, sink),
        Figure::Tilted(shape, Part::Inside) => ellipse::fill(shape, window, sink),
        Figure::Polygon(area, FillAlgorithm::EdgeTable) => {
            fill::edge_table::draw(bins.polygon(area), window, scratch, sink)
        }
        Figure::Polygon(area, FillAlgorithm::Parity) => {
            fill::parity::draw(bins.polygon(area), window, scratch, sink)
        }
        Figure::Polygon(area, FillAlgorithm::Fast) => {
            with_simd!(level, simd => fill::winding::draw(simd, bins.polygon(area), window, scratch, sink))
        }
        Figure::Antialiased(area) => {
            with_simd!(level, simd => fill::area::draw(simd, bins.polygon(area), window, scratch, sink))
        }
    }
}
