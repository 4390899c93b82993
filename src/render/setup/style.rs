//! A scene's style, as one frame with one set of settings sees it.

use super::Target;
use crate::geometry::stroke::Stroke;
use crate::geometry::{Bounds, Point, Transform, projection};
use crate::raster::Rect;
use crate::raster::fill::FillRule;
use crate::raster::line::Walker;
use crate::render::Settings;
use crate::render::stats::CullResult;
use crate::scene::{FillOrOutline, Style};
use crate::{Algorithms, BlendMode, ClipAlgorithm, CoverageAlgorithm, LineAlgorithm, Sampling};

#[derive(Clone, Copy)]
pub(in crate::render) struct ResolvedStyle<'a> {
    pub frame: Rect,
    /// It lies within the frame, and may be empty.
    pub clip: Rect,
    /// The squares of the clip's pixels. A point rounds to one of those pixels if it is in this box,
    /// but not on its right or bottom side.
    pub clip_squares: Bounds,
    pub algorithms: Algorithms,
    pub fill_rule: FillRule,
    pub antialias: bool,
    pub wireframe: bool,
    pub blend_mode: BlendMode,
    pub sampling: Sampling,
    pub is_mask: bool,
    /// Is the last row of its own transform, or of the view, other than `0 0 1`?
    pub has_perspective: bool,
    /// Half a pixel of the scene, up and left, as the view shows it. Boxes move by this much.
    pub box_shift: Point,
    /// `None` is the solid one-pixel line.
    pub stroke: Option<&'a Stroke>,
}

impl<'a> ResolvedStyle<'a> {
    pub(in crate::render) fn new(style: &'a Style, settings: &Settings, target: Target) -> Self {
        let Target { frame, probe } = target;
        let wireframe = settings.wireframe && !style.is_mask;
        let clip = viewed(style.clip, &settings.view)
            .intersection(probe.map_or(frame, |pixel| Rect::spanning(pixel, pixel)));
        let affine_view = settings.view.as_affine();
        Self {
            frame,
            clip,
            clip_squares: clip.centers().grown(0.5),
            algorithms: settings.algorithms,
            fill_rule: style.fill_rule,
            antialias: settings.antialias.unwrap_or(style.antialias) && !wireframe,
            wireframe,
            blend_mode: if probe.is_some() { BlendMode::Normal } else { style.blend_mode },
            sampling: style.sampling,
            is_mask: style.is_mask,
            has_perspective: style.perspective.is_some() || affine_view.is_none(),
            box_shift: affine_view
                .map_or(Point::ZERO, |view| view.apply_to_offset(Point::splat(-0.5))),
            stroke: style.stroke.as_ref().filter(|_| !wireframe),
        }
    }

    /// What is drawn of a closed shape. A wireframe has only outlines.
    #[inline]
    pub(super) fn shown(&self, drawn: FillOrOutline) -> FillOrOutline {
        if self.wireframe { FillOrOutline::Outline } else { drawn }
    }

    /// Do shapes keep their geometry at the clip, or does a classic clipper cut it first?
    #[inline]
    pub(super) fn clips_exactly(&self) -> bool {
        self.algorithms.clip == ClipAlgorithm::Exact
    }

    /// Anti-aliasing has a line of its own. Wu's is smooth already, and stays as it is if chosen.
    #[inline]
    pub(super) fn has_smooth_lines(&self) -> bool {
        self.antialias
            & (self.algorithms.line != LineAlgorithm::Wu || self.algorithms.line_function.is_some())
    }

    /// The incremental algorithm that draws one-pixel lines, if one does.
    #[inline]
    pub(super) fn walker(&self) -> Option<Walker> {
        Walker::of(self.algorithms.line)
            .filter(|_| !self.antialias & self.algorithms.line_function.is_none())
    }

    /// Are fills anti-aliased by their true area? The simplest shapes have a formula for that.
    #[inline]
    pub(super) fn covers_by_area(&self) -> bool {
        self.antialias & (self.algorithms.coverage == CoverageAlgorithm::Area)
    }

    /// Does a transformed point round to a pixel of the clip? A NaN never does.
    #[inline(always)]
    pub(super) fn holds(&self, point: Point) -> bool {
        let Bounds { min, max } = self.clip_squares;
        (point.x >= min.x) & (point.y >= min.y) & (point.x < max.x) & (point.y < max.y)
    }

    /// Where a shape lies whose transformed outline has these points.
    #[inline]
    pub(super) fn cull(&self, points: &[Point]) -> CullResult {
        if points.iter().fold(!points.is_empty(), |so_far, &point| so_far & self.holds(point)) {
            CullResult::Inside
        } else if !super::all_finite(points) {
            CullResult::Skipped
        } else if self.misses(Bounds::around(points)) {
            CullResult::Rejected
        } else {
            CullResult::Cut
        }
    }

    /// Is everything in this box too far from the clip to light a pixel?
    #[inline]
    pub(super) fn misses(&self, bounds: Bounds) -> bool {
        self.clip.is_empty() || !self.clip_squares.grown(0.5).overlaps(bounds)
    }
}

/// The upright rectangle around a clip, as a view shows it.
fn viewed(clip: Rect, view: &Transform) -> Rect {
    if clip == Rect::EVERYTHING || clip.is_empty() || *view == Transform::IDENTITY {
        return clip;
    }
    Rect::touching(projection::bounds_after(clip.centers().grown(0.5), view).grown(-1e-6))
}
