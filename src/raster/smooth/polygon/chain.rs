//! A chain is eight consecutive edges: the unit in which smooth polygons are binned and set up.
//!
//! Neighbouring edges lie close together, so a band gets few that it does not need.

use std::array;

use crate::geometry::{Bounds, Point};
use crate::raster::Rect;
use crate::raster::fill::Edge;
use crate::raster::subpixel::{Subpixel, nearest_subpixel, pixels_between};
use crate::simd::LANES;

/// The nine vertices of eight edges, in subpixels. A contour's last chain is padded with the contour's
/// first vertex, which closes it.
#[derive(Clone, Copy)]
pub(crate) struct Chain {
    pub(super) x: [i32; LANES + 1],
    pub(super) y: [i32; LANES + 1],
}

impl Chain {
    /// Shows `visit` the chains of a closed contour, each with the pixels that its box meets. The
    /// vertices must be within [`smooth::RANGE`](crate::raster::smooth::RANGE).
    #[inline(always)]
    pub(crate) fn for_each(contour: &[Point], mut visit: impl FnMut(Self, Rect)) {
        let mut rest = contour;
        while !rest.is_empty() {
            let padded;
            let vertices: &[Point; LANES + 1] = match rest.first_chunk() {
                Some(vertices) => vertices,
                None => {
                    padded = array::from_fn(|index| *rest.get(index).unwrap_or(&contour[0]));
                    &padded
                }
            };
            let mut chain = Self { x: [0; _], y: [0; _] };
            for (index, &vertex) in vertices.iter().enumerate() {
                [chain.x[index], chain.y[index]] = nearest_subpixel(vertex).to_array();
            }
            let Bounds { min, max } = Bounds::around(vertices);
            visit(chain, pixels_between(nearest_subpixel(min), nearest_subpixel(max)));
            rest = &rest[rest.len().min(LANES)..];
        }
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> {
        let vertex = |index: usize| Subpixel::new(self.x[index], self.y[index]);
        (0..LANES).map(move |index| Edge { from: vertex(index), to: vertex(index + 1) })
    }
}
