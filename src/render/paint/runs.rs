//! Painting the commonest primitives.
//!
//! Each kind has a loop of its own, which is small enough to keep its state in registers. It goes
//! on for as long as the commands are of that kind.

use fearless_simd::Simd;

use crate::CoverageAlgorithm::Area;
use crate::raster::circle;
use crate::raster::fill::{self, Chain, Polygon};
use crate::raster::smooth::Borders;
use crate::render::bins::Pools;
use crate::render::primitive::Primitive::{
    SmoothDisc, SmoothLine, SmoothPolygon, SmoothRing, SmoothTriangle, TabledCircle, TiledPolygon,
    Triangle,
};
use crate::render::primitive::{Command, Ink};
use crate::scene::Part;
use crate::simd::in_level;
use crate::surface::{Band, with_brush};

/// The commands that a band has left. Painting takes some off the front, and gives the number of
/// pixels written.
pub(super) struct Run<'a, 'bin, 'frame> {
    pub commands: &'a mut &'bin [Command],
    pub pools: &'a Pools,
    pub band: &'a mut Band<'frame>,
}

/// Draws each of the first commands whose primitive fits a pattern, up to the next line.
macro_rules! while_matching {
    ($run:ident, $simd:ident, $pattern:pat => |$window:ident, $brush:ident| $draw:expr) => {
        in_level!($simd => {
            let band = &mut $run.band.reborrow();
            let mut commands = *$run.commands;
            let lines_before = commands[0].lines_before;
            let mut painted = 0;
            while let [command, rest @ ..] = commands
                && command.lines_before == lines_before
                && let Command { primitive: $pattern, ink: Ink::Flat(color), .. } = *command
            {
                let $window = command.window_in(band.rect);
                painted += with_brush!($simd, band, color, $brush => $draw);
                commands = rest;
            }
            *$run.commands = commands;
            painted
        })
    };
}

impl Run<'_, '_, '_> {
    #[inline(never)]
    pub(super) fn circles(self, simd: impl Simd, offsets: &mut circle::fast::Offsets) -> u64 {
        while_matching!(self, simd, TabledCircle(shape, Part::Outline) => |window, brush| {
            circle::fast::outline(shape, window, offsets, brush)
        })
    }

    #[inline(never)]
    pub(super) fn discs(self, simd: impl Simd) -> u64 {
        while_matching!(self, simd, TabledCircle(shape, Part::Inside) => |window, brush| {
            circle::fast::disc(shape, window, brush)
        })
    }

    #[inline(never)]
    pub(super) fn triangles(self, simd: impl Simd) -> u64 {
        while_matching!(self, simd, Triangle(triangle) => |window, brush| {
            triangle.draw(simd, window, brush)
        })
    }

    #[inline(never)]
    pub(super) fn tiles(self, simd: impl Simd, scratch: &mut fill::Scratch) -> u64 {
        while_matching!(self, simd, TiledPolygon { edges, rule } => |window, brush| {
            let polygon = Polygon { edges: &self.pools.edges[edges.range()], rule };
            fill::tiles::draw(simd, polygon, window, scratch, brush)
        })
    }

    #[inline(never)]
    pub(super) fn smooth_discs(self, simd: impl Simd, borders: &mut Borders) -> u64 {
        while_matching!(self, simd, SmoothDisc(disc) => |window, brush| {
            disc.draw(simd, window, borders, brush)
        })
    }

    #[inline(never)]
    pub(super) fn smooth_rings(self, simd: impl Simd) -> u64 {
        while_matching!(self, simd, SmoothRing(ring) => |window, brush| {
            ring.draw(simd, window, brush)
        })
    }

    #[inline(never)]
    pub(super) fn smooth_triangles(self, simd: impl Simd) -> u64 {
        while_matching!(self, simd, SmoothTriangle(triangle) => |window, brush| {
            fill::smooth_triangle::draw(simd, triangle, window, brush)
        })
    }

    #[inline(never)]
    pub(super) fn smooth_lines(self, simd: impl Simd) -> u64 {
        while_matching!(self, simd, SmoothLine(line) => |window, brush| {
            line.draw(simd, window, brush)
        })
    }

    #[inline(never)]
    pub(super) fn smooth_polygons(
        self,
        simd: impl Simd,
        band_chains: &[Chain],
        scratch: &mut fill::Scratch,
    ) -> u64 {
        while_matching!(self, simd, SmoothPolygon { chains, rule, algorithm: Area } => |window, brush| {
            let polygon = fill::SmoothPolygon { chains: &band_chains[chains.range()], rule };
            polygon.draw(simd, Area, window, scratch, brush)
        })
    }
}
