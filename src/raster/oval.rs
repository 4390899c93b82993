//! Aliased ellipses, and the parts of circles and ellipses that lie within an angle.

use super::circle::{self, Circle};
use super::ellipse::{self, Ellipse, Tilted, midpoint};
use super::output::RunSink;
use super::wedge::Wedge;
use super::{Address, Grid, Pixel, Rect, Sink, Span};
use crate::CircleAlgorithm;

#[derive(Clone, Copy)]
pub(crate) struct Oval {
    pub curve: Curve,
    pub drawn: FillOrOutline,
    /// For an arc or a pie, the angle that is kept.
    pub wedge: Option<Wedge>,
}

/// A closed curve, with the method that finds its pixels.
#[derive(Clone, Copy)]
pub(crate) enum Curve {
    Circle(Circle, CircleAlgorithm),
    Upright(Ellipse),
    Midpoint(Ellipse),
    Tilted(Tilted),
}

/// What is drawn of a closed shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FillOrOutline {
    Outline,
    Fill,
}

impl Curve {
    pub(crate) fn bounds(self) -> Rect {
        match self {
            Self::Circle(circle, _) => circle.bounds(),
            Self::Upright(ellipse) | Self::Midpoint(ellipse) => ellipse.bounds(),
            Self::Tilted(ellipse) => ellipse.bounds(),
        }
    }
}

impl Oval {
    /// Lists each of its pixels once. The scissor must lie within its bounds, and `rows` is working memory.
    pub(crate) fn draw(&self, scissor: Rect, rows: &mut Vec<Span>, runs: &mut RunSink<'_>) {
        let sink = &mut WithinWedge { wedge: self.wedge.as_ref(), runs };
        match (self.curve, self.drawn) {
            (Curve::Circle(circle, algorithm), FillOrOutline::Outline) => {
                circle::outline(algorithm, circle, scissor, sink);
                if !circle::is_exact(algorithm) {
                    runs.remove_repeats();
                }
            }
            (Curve::Circle(circle, algorithm), FillOrOutline::Fill) => {
                circle::disc(algorithm, circle, scissor, rows, sink)
            }
            (Curve::Upright(shape), FillOrOutline::Outline) => {
                ellipse::outline(shape, scissor, sink)
            }
            (Curve::Upright(shape), FillOrOutline::Fill) => ellipse::fill(shape, scissor, sink),
            (Curve::Midpoint(shape), FillOrOutline::Outline) => {
                midpoint::outline(shape, scissor, sink)
            }
            (Curve::Midpoint(shape), FillOrOutline::Fill) => midpoint::fill(shape, scissor, sink),
            (Curve::Tilted(shape), FillOrOutline::Outline) => {
                ellipse::outline(shape, scissor, sink)
            }
            (Curve::Tilted(shape), FillOrOutline::Fill) => ellipse::fill(shape, scissor, sink),
        }
    }
}

/// A sink that passes on only the pixels within a wedge, or all if there is none.
struct WithinWedge<'a, 'runs> {
    wedge: Option<&'a Wedge>,
    runs: &'a mut RunSink<'runs>,
}

impl Sink for WithinWedge<'_, '_> {
    fn grid(&self) -> Grid {
        self.runs.grid()
    }

    fn plot(&mut self, at: Address) {
        self.pixel(self.grid().pixel(at));
    }

    #[inline]
    fn pixel(&mut self, pixel: Pixel) {
        if self.wedge.is_none_or(|wedge| wedge.contains(pixel)) {
            self.runs.pixel(pixel);
        }
    }

    #[inline(always)]
    fn span(&mut self, span: Span) {
        match self.wedge {
            Some(wedge) => wedge.cut(span).into_iter().for_each(|part| self.runs.span(part)),
            None => self.runs.span(span),
        }
    }
}
