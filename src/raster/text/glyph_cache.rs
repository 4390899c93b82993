//! The masks of the glyphs that one thread has drawn.
//!
//! A mask is made by the rasterizers that fill any other outline, so keeping it changes no pixel.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use foldhash::HashMap;

use super::GlyphMask;
use crate::geometry::curve::Flattening;
use crate::geometry::glyph::Glyph;
use crate::geometry::path::Path;
use crate::geometry::polylines::Polylines;
use crate::geometry::{Affine, Point};
use crate::pool::Selection;
use crate::raster::fill::fast::winding;
use crate::raster::fill::{Edge, FillRule, Polygon};
use crate::raster::output::{BlocksAndRuns, Lists};
use crate::raster::smooth::polygon::{self, Chain, SmoothPolygon};
use crate::raster::{Pixel, Rect, round_point};
use crate::simd::Level;
use crate::{CoverageAlgorithm, CurveAlgorithm};

/// A glyph's origin is rounded to this fraction of a pixel in x, and each place has a mask of its own.
pub(crate) const QUARTERS: i32 = 4;
/// A glyph that is larger than this many pixels gets no mask, since its outline is as quick to fill.
pub(crate) const LARGEST_MASK: f64 = 128.0;
/// When the masks take more bytes than this, all are dropped.
const MOST_BYTES: usize = 4 << 20;

/// All that a mask depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct MaskKey {
    glyph: u64,
    /// The bits of the factor from the outline's units to pixels.
    scale: u64,
    quarters: i32,
    /// `None` is aliased.
    smoothing: Option<CoverageAlgorithm>,
}

impl Hash for MaskKey {
    /// Hashes one number, which is quicker than four. Keys that differ only in smoothing share it.
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(
            self.glyph.rotate_left(2) ^ self.scale.rotate_left(32) ^ self.quarters as u64,
        );
    }
}

impl MaskKey {
    #[inline]
    pub(crate) fn new(
        glyph: &Glyph,
        scale: f64,
        quarters: i32,
        smoothing: Option<CoverageAlgorithm>,
    ) -> Self {
        Self { glyph: glyph.id, scale: scale.to_bits(), quarters, smoothing }
    }

    /// From the outline to pixels, if the origin is in pixel (0, 0) or on its left side.
    #[inline]
    fn transform(self) -> Affine {
        let scale = f64::from_bits(self.scale);
        let x = f64::from(self.quarters) / f64::from(QUARTERS);
        Affine::from_coefficients([scale, 0.0, 0.0, scale, x - 0.5, -0.5])
    }

    /// The pixels that the mask has, if the origin is in pixel (0, 0) or on its left side.
    fn bounds(self, glyph: &Glyph) -> Rect {
        let [min, max] =
            [glyph.bounds.min, glyph.bounds.max].map(|corner| self.transform().apply(corner));
        // A glyph that ends just at a pixel's side does not reach into that pixel.
        Rect::between(round_point(min), -round_point(-max) + 1)
    }
}

#[derive(Default)]
pub(crate) struct GlyphCache {
    masks: HashMap<MaskKey, Arc<GlyphMask>>,
    bytes: usize,
    rasterizer: Option<Box<Rasterizer>>,
}

/// Working memory for making masks.
#[derive(Default)]
struct Rasterizer {
    outline: Path,
    contours: Polylines,
    scratch: polygon::Scratch,
    lists: Lists,
}

impl GlyphCache {
    #[inline]
    pub(crate) fn mask(&mut self, level: Level, glyph: &Glyph, key: MaskKey) -> Arc<GlyphMask> {
        match self.masks.get(&key) {
            Some(mask) => Arc::clone(mask),
            None => self.add(level, glyph, key),
        }
    }

    #[cold]
    fn add(&mut self, level: Level, glyph: &Glyph, key: MaskKey) -> Arc<GlyphMask> {
        let mask = Arc::new(self.rasterizer.get_or_insert_default().rasterize(level, glyph, key));
        self.bytes += mask.bytes();
        if self.bytes > MOST_BYTES {
            self.masks.clear();
            self.bytes = mask.bytes();
        }
        self.masks.insert(key, Arc::clone(&mask));
        mask
    }
}

impl Rasterizer {
    fn rasterize(&mut self, level: Level, glyph: &Glyph, key: MaskKey) -> GlyphMask {
        let bounds = key.bounds(glyph);
        if bounds.is_empty() {
            return GlyphMask::new(
                Rect::between(Pixel::ZERO, Pixel::ONE),
                BlocksAndRuns { blocks: &[], runs: &[] },
            );
        }
        let scissor = &GlyphMask::scissor(bounds.extent());
        self.outline.set_transformed(
            glyph.outline.as_slice(),
            &key.transform().shifted(-Point::from(bounds.corner())),
        );
        let flattening = Flattening {
            tolerance: Flattening::TENTH_PIXEL,
            view: scissor.rect.centers().grown(2.0),
        };
        flattening.flatten(
            self.outline.as_slice(),
            CurveAlgorithm::Matrix,
            &mut Vec::new(),
            &mut self.contours,
        );

        let rule = FillRule::NonZero;
        let covered =
            if let Some(algorithm) = key.smoothing {
                let mut chains = Vec::new();
                self.contours
                    .iter()
                    .for_each(|contour| Chain::for_each(contour, |chain, _| chains.push(chain)));
                let indices = &Vec::from_iter(0..chains.len() as u32);
                SmoothPolygon { chains: &Selection { pool: &chains, indices }, rule, algorithm }
                    .fill(level, scissor, &mut self.scratch, &mut self.lists)
            } else {
                let mut edges = Vec::new();
                self.contours.iter().for_each(|contour| Edge::append_sides(contour, &mut edges));
                winding::fill(
                    level,
                    Polygon { edges: &edges, rule },
                    scissor,
                    &mut self.scratch.buffer,
                    &mut self.lists,
                )
            };
        GlyphMask::new(bounds, covered)
    }
}
