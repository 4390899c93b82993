//! Which rasterizer draws which primitive, for any sink.

use fearless_simd::Simd;

use crate::raster::fill::{Chain, Polygon, SmoothPolygon};
use crate::raster::smooth::Borders;
use crate::raster::{PixelList, Rect, Sink, Span, SpanList, VectorSink};
use crate::raster::{circle, ellipse, fill, line};
use crate::render::bins::{Pools, WedgedOval};
use crate::render::primitive::{FillMethod, Primitive};
use crate::scene::Part;
use crate::{CircleAlgorithm, LineAlgorithm};

/// One thread's working memory.
#[derive(Default)]
pub(super) struct Memory {
    pub fill: fill::Scratch,
    pub circle_offsets: circle::fast::Offsets,
    pub disc_borders: Borders,
    spans: Vec<Span>,
    pixels: Vec<u32>,
}

/// A primitive, with what it points into and the part of it that is to be drawn.
#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub primitive: &'a Primitive,
    pub pools: &'a Pools,
    pub chains: &'a [Chain],
    pub window: Rect,
}

impl Task<'_> {
    /// Could it give a pixel twice? That shows unless the pixel is simply overwritten.
    pub(super) fn may_repeat(self) -> bool {
        match *self.primitive {
            Primitive::Lines { segments, .. } => segments.range().len() > 1,
            Primitive::SmoothLines(_) => true,
            Primitive::Circle(_, Part::Outline, algorithm) => !circle::is_exact(algorithm),
            Primitive::Sector { index } => {
                Self { primitive: &self.pools.sectors[index as usize].oval, ..self }.may_repeat()
            }
            _ => false,
        }
    }

    /// Could it give a pixel twice, and cover it only in part?
    pub(super) fn may_shade_twice(self) -> bool {
        let shades = matches!(
            self.primitive,
            Primitive::Lines { algorithm: LineAlgorithm::Wu, .. } | Primitive::SmoothLines(_)
        );
        shades && self.may_repeat()
    }

    /// Draws any primitive.
    #[inline(always)]
    pub(super) fn draw<S: Simd>(self, simd: S, memory: &mut Memory, sink: &mut impl VectorSink<S>) {
        let window = self.window;
        match *self.primitive {
            Primitive::Line(segment, walker) => {
                line::draw_by(simd, walker, segment.into(), window, sink);
            }
            Primitive::TabledCircle(shape, Part::Outline) => {
                circle::fast::outline(shape, window, &mut memory.circle_offsets, sink);
            }
            Primitive::TabledCircle(shape, Part::Inside) => circle::fast::disc(shape, window, sink),
            Primitive::Triangle(triangle) => triangle.draw(simd, window, sink),
            Primitive::SmoothDisc(disc) => disc.draw(simd, window, &mut memory.disc_borders, sink),
            Primitive::SmoothRing(ring) => ring.draw(simd, window, sink),
            Primitive::SmoothTriangle(triangle) => {
                fill::smooth_triangle::draw(simd, triangle, window, sink);
            }
            _ => self.draw_uncommon(simd, memory, sink),
        }
    }

    /// Draws any that has no [run](super::runs) of its own in a flat colour.
    #[inline(always)]
    pub(super) fn draw_uncommon<S: Simd>(
        self,
        simd: S,
        memory: &mut Memory,
        sink: &mut impl VectorSink<S>,
    ) {
        let Self { pools, chains, window, .. } = self;
        match *self.primitive {
            Primitive::Polygon { edges, rule, method: FillMethod::Winding } => {
                let polygon = Polygon { edges: &pools.edges[edges.range()], rule };
                fill::winding::draw(simd, polygon, window, &mut memory.fill, sink);
            }
            Primitive::SmoothPolygon { chains: own, rule, algorithm } => {
                let polygon = SmoothPolygon { chains: &chains[own.range()], rule };
                polygon.draw(simd, algorithm, window, &mut memory.fill, sink);
            }
            _ => self.draw_lines_or_spans(simd, memory, sink),
        }
    }

    /// That takes in all which may repeat a pixel.
    #[inline(always)]
    pub(super) fn draw_lines_or_spans<S: Simd>(
        self,
        simd: S,
        memory: &mut Memory,
        sink: &mut impl VectorSink<S>,
    ) {
        let Self { pools, window, .. } = self;
        match *self.primitive {
            Primitive::Lines { segments, algorithm } => {
                for &segment in &pools.segments[segments.range()] {
                    line::draw(simd, algorithm, segment, window, sink);
                }
            }
            Primitive::SmoothLines(lines) => {
                for line in &pools.smooth_lines[lines.range()] {
                    if !line.bounds().intersection(window).is_empty() {
                        line.draw(simd, window, sink);
                    }
                }
            }
            Primitive::Circle(shape, Part::Outline, algorithm) => {
                let mut pixels = PixelList::new(sink.grid(), &mut memory.pixels);
                circle::outline(algorithm, shape, window, &mut pixels);
                pixels.hand_to(sink);
            }
            _ => {
                let mut spans = SpanList::new(sink.grid(), &mut memory.spans);
                self.list_spans(&mut memory.fill, &mut spans);
                spans.hand_to(sink);
            }
        }
    }

    /// For the algorithms that use no vectors, and so are compiled only once.
    #[inline(never)]
    fn list_spans(self, scratch: &mut fill::Scratch, spans: &mut SpanList<'_>) {
        let Self { pools, window, .. } = self;
        match *self.primitive {
            Primitive::Rect => {
                let Rect { left, right, .. } = window;
                spans.open(window.rows().map(|y| Span { y, left, right }));
            }
            Primitive::Convex { edges, part } => {
                let edges = &pools.edges[edges.range()];
                match part {
                    Part::Outline => fill::convex::rim(edges, window, scratch, spans),
                    Part::Inside => fill::convex::fill(edges, window, scratch, spans),
                }
            }
            Primitive::Polygon { edges, rule, method } => {
                let polygon = Polygon { edges: &pools.edges[edges.range()], rule };
                match method {
                    FillMethod::Parity => fill::parity::draw(polygon, window, scratch, spans),
                    FillMethod::EdgeFunction => {
                        fill::edge_function::draw(polygon, window, scratch, spans)
                    }
                    _ => fill::edge_table::draw(polygon, window, scratch, spans),
                }
            }
            Primitive::TabledCircle(shape, part) => {
                circle_spans(shape, part, CircleAlgorithm::Fast, window, spans);
            }
            Primitive::Circle(shape, part, algorithm) => {
                circle_spans(shape, part, algorithm, window, spans);
            }
            Primitive::Ellipse(shape, part) => ellipse_spans(shape, part, window, spans),
            Primitive::MidpointEllipse(shape, part) => match part {
                Part::Outline => ellipse::midpoint::outline(shape, window, spans),
                Part::Inside => ellipse::midpoint::fill(shape, window, spans),
            },
            Primitive::TiltedEllipse { index, part } => {
                ellipse_spans(pools.tilted_ellipses[index as usize], part, window, spans);
            }
            Primitive::Sector { index } => {
                let WedgedOval { oval, wedge } = &pools.sectors[index as usize];
                Self { primitive: oval, ..self }.list_spans(scratch, spans);
                spans.cut(|span| wedge.cut(span));
            }
            _ => unreachable!("the others are drawn by a caller, or filed only for a run"),
        }
    }
}

fn circle_spans(
    shape: circle::Circle,
    part: Part,
    algorithm: CircleAlgorithm,
    window: Rect,
    spans: &mut SpanList<'_>,
) {
    match part {
        Part::Outline => circle::outline(algorithm, shape, window, spans),
        Part::Inside => circle::disc(algorithm, shape, window, spans),
    }
}

fn ellipse_spans(shape: impl ellipse::Oval, part: Part, window: Rect, spans: &mut impl Sink) {
    match part {
        Part::Outline => ellipse::outline(shape, window, spans),
        Part::Inside => ellipse::fill(shape, window, spans),
    }
}
