//! Aliased ellipses, and the parts of circles and ellipses that lie within an angle.

use fearless_simd::prelude::*;

use super::circle::{self, Circle};
use super::ellipse::{Ellipse, midpoint};
use super::output::RunSink;
use super::spans::Spans;
use super::wedge::Wedge;
use super::{Address, Grid, Pixel, Rect, Sink, Span, round_point};
use crate::geometry::conic::Conic;
use crate::geometry::{Point, has_pixel};
use crate::simd::{LANES, Level, shared_without_avx2, with_blend_simd, with_simd};
use crate::{Algorithms, CircleAlgorithm, EllipseAlgorithm};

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
    AxisAligned(Ellipse),
    Midpoint(Ellipse),
    Rotated(Conic),
}

/// What is drawn of a closed shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FillOrOutline {
    Outline,
    Fill,
}

impl Curve {
    /// Rounds an axis-aligned ellipse. `None` if that would take it beyond `i32`.
    #[inline]
    pub(crate) fn round(center: Point, radii: Point, algorithms: Algorithms) -> Option<Self> {
        if !(has_pixel(center) && has_pixel(radii)) {
            return None;
        }
        let (center, radii) = (round_point(center), round_point(radii));
        Some(if radii.x == radii.y {
            Self::Circle(Circle { center, radius: radii.x }, algorithms.circle)
        } else if algorithms.ellipse == EllipseAlgorithm::Midpoint
            && radii.max_element() <= midpoint::LARGEST_RADIUS
        {
            Self::Midpoint(Ellipse { center, radii })
        } else {
            Self::AxisAligned(Ellipse { center, radii })
        })
    }

    /// Is each row worked out by itself, and not by the steps of a classic algorithm?
    pub(crate) fn goes_by_rows(&self) -> bool {
        matches!(
            self,
            Self::Circle(_, CircleAlgorithm::Fast) | Self::AxisAligned(_) | Self::Rotated(_)
        )
    }

    #[inline]
    pub(crate) fn bounds(self) -> Rect {
        match self {
            Self::Circle(circle, _) => circle.bounds(),
            Self::AxisAligned(ellipse) | Self::Midpoint(ellipse) => ellipse.bounds(),
            Self::Rotated(conic) => Rect::touching(conic.bounds()),
        }
    }
}

impl Oval {
    /// Lists each of its pixels once. The scissor must lie within its bounds, and `rows` is working memory.
    pub(crate) fn draw(
        &self,
        level: Level,
        scissor: Rect,
        rows: &mut Vec<Span>,
        runs: &mut RunSink<'_>,
    ) {
        let sink = &mut WithinWedge { wedge: self.wedge.as_ref(), runs };
        match (self.curve, self.drawn) {
            (Curve::AxisAligned(_) | Curve::Rotated(_), _)
            | (Curve::Circle(_, CircleAlgorithm::Fast), FillOrOutline::Fill) => {
                self.draw_rows(level, scissor, sink)
            }
            (Curve::Circle(circle, algorithm), FillOrOutline::Outline) => {
                circle::outline(algorithm, circle, scissor, sink);
                if !circle::is_exact(algorithm) {
                    runs.remove_repeats();
                }
            }
            (Curve::Circle(circle, algorithm), FillOrOutline::Fill) => {
                circle::disc(algorithm, circle, scissor, rows, sink)
            }
            (Curve::Midpoint(shape), FillOrOutline::Outline) => {
                midpoint::outline(shape, scissor, sink)
            }
            (Curve::Midpoint(shape), FillOrOutline::Fill) => midpoint::fill(shape, scissor, sink),
        }
    }

    fn draw_rows(&self, level: Level, scissor: Rect, sink: &mut WithinWedge<'_, '_>) {
        with_simd!(level, |simd| for top in scissor.rows().step_by(LANES) {
            let [left, right] = self.spans(simd, top, scissor);
            for (lane, y) in (top..scissor.bottom).take(LANES).enumerate() {
                sink.span(left.get(lane, y));
                sink.span(right.get(lane, y));
            }
        });
    }

    /// Writes a mask for each row of a scissor, which has at most 32 columns. The curve must go by rows.
    pub(crate) fn write_masks(&self, level: Level, scissor: Rect, masks: &mut [[u32; LANES]]) {
        with_blend_simd!(
            level,
            |simd| for (top, masks) in (scissor.top..).step_by(LANES).zip(masks) {
                let [left, right] = self.spans(simd, top, scissor);
                let mut bits = left.masks(scissor) | right.masks(scissor);
                if let Some(wedge) = &self.wedge {
                    bits &= wedge.masks(simd, top, scissor);
                }
                bits.store_array(masks);
            }
        );
    }

    /// Its pixels in the rows from `top` down, whatever the wedge, as two spans that do not overlap.
    #[inline(always)]
    fn spans<S: Simd>(&self, simd: S, top: i32, scissor: Rect) -> [Spans<S>; 2] {
        shared_without_avx2(
            simd,
            #[inline(always)]
            || {
                let [left, right] = 'sides: {
                    let ellipse = match &self.curve {
                        Curve::Rotated(conic) => break 'sides conic.sides(simd, top, scissor),
                        Curve::Circle(circle, _) => circle.as_ellipse(),
                        Curve::AxisAligned(ellipse) | Curve::Midpoint(ellipse) => *ellipse,
                    };
                    ellipse.sides(simd, top, scissor)
                };
                match self.drawn {
                    FillOrOutline::Outline => {
                        [left, Spans { left: right.left.max(left.right), ..right }]
                    }
                    FillOrOutline::Fill => [
                        Spans { right: right.right.max(left.right), ..left },
                        Spans { right: right.left, ..right },
                    ],
                }
            },
        )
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
