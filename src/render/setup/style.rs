//! A scene's style, as one frame with one set of settings sees it.

use super::Target;
use crate::geometry::projection::Projection;
use crate::geometry::stroke::{self, Stroke};
use crate::geometry::{Affine, Bounds, Point, Transform, projection};
use crate::raster::circle::fast;
use crate::raster::fill::FillRule;
use crate::raster::line::Walker;
use crate::raster::{Rect, mask_tables};
use crate::render::Settings;
use crate::render::record::RecordKind;
use crate::render::stats::CullResult;
use crate::scene::{FillOrOutline, Style};
use crate::simd::{LANES, Level, blended_lanes};
use crate::{
    Algorithms, BlendMode, CircleAlgorithm, ClipAlgorithm, CoverageAlgorithm, FillAlgorithm,
    LineAlgorithm, LineFunction, Sampling,
};

/// A style combined with the frame's settings. It is worked out once for many shapes.
pub(in crate::render) struct ResolvedStyle<'a> {
    pub frame: Rect,
    /// The clip lies within the frame, and may be empty.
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
    /// For an aliased stroke with round caps or joins: the rest of it.
    pub stroke_without_arcs: Option<Stroke>,
    /// The view acts after each shape's own transform. `None` is the identity, or a view with perspective.
    pub view: Option<&'a Affine>,
    pub level: Level,
    /// Do shapes keep their geometry at the clip, or does a classic clipper cut it first?
    pub clips_exactly: bool,
    pub line_method: LineMethod,
    /// Do outlines of circles, and do discs, come from the tables of the `fast` algorithm?
    pub has_circle_tables: bool,
    pub has_disc_tables: bool,
    /// Are polygons filled by the `fast` algorithm, aliased and with nothing cut first?
    pub fills_fast: bool,
    /// Are fills anti-aliased by their true area? The simplest shapes have a formula for that.
    pub covers_by_area: bool,
}

/// The projections from a scene's plane to the frame. Under perspective, they stand for the view and a style's own transform.
pub(super) struct Planes {
    pub of_vertices: Projection,
    /// The projection for boxes, which includes their shift by half a pixel.
    pub of_boxes: Projection,
}

impl Planes {
    #[inline(never)]
    pub(super) fn new(style: &Style, settings: &Settings) -> Self {
        let (view, own) = (settings.view, style.perspective.unwrap_or_default());
        let shifted_view = Projection::new(view).after(Affine::BOX_SHIFT).transform();
        Self {
            of_vertices: Projection::new(view * own),
            of_boxes: Projection::new(shifted_view * own),
        }
    }
}

/// A larger disc is a command. The areas of commands tell whether a frame is worth sharing among threads.
const LARGEST_DISC_STAMP: i32 = 48;

/// The stamps of circles, or those of discs, by radius.
pub(super) struct RoundStamps {
    /// Where their masks start in the pool, and up to which radius those are used.
    pub first_mask: i32,
    pub largest_with_masks: i32,
    /// The record of a larger one, and up to which radius that is used.
    pub larger_kind: RecordKind,
    pub largest: i32,
}

/// How one-pixel lines are drawn.
#[derive(Clone, Copy)]
pub(in crate::render) enum LineMethod {
    /// By an incremental algorithm, in lanes.
    Stamps(Walker),
    /// One by one: the algorithm is not incremental, or a classic clipper cuts each line first.
    Segments,
    Smooth,
    Function(LineFunction),
}

impl LineMethod {
    fn new(algorithms: Algorithms, antialias: bool) -> Self {
        match (algorithms.line_function, Walker::of(algorithms.line)) {
            // Anti-aliasing has a line of its own. Wu's is smooth already, and stays as it is if chosen.
            (None, _) if algorithms.line == LineAlgorithm::Wu => Self::Segments,
            _ if antialias => Self::Smooth,
            (Some(function), _) => Self::Function(function),
            (None, Some(walker)) if algorithms.clip == ClipAlgorithm::Exact => Self::Stamps(walker),
            (None, _) => Self::Segments,
        }
    }
}

impl<'a> ResolvedStyle<'a> {
    pub(in crate::render) fn new(style: &'a Style, settings: &'a Settings, target: Target) -> Self {
        let Target { frame, probe } = target;
        let wireframe = settings.wireframe && !style.is_mask;
        let clip = viewed(style.clip, &settings.view).intersection(probe.unwrap_or(frame));
        let affine_view = settings.view.as_affine();
        let algorithms = settings.algorithms;
        let antialias = settings.antialias.unwrap_or(style.antialias) && !wireframe;
        let stroke = style.stroke.as_ref().filter(|_| !wireframe);
        let has_perspective = style.perspective.is_some() || affine_view.is_none();
        let clips_exactly = algorithms.clip == ClipAlgorithm::Exact;
        let has_tables = algorithms.circle == CircleAlgorithm::Fast && !antialias;
        Self {
            frame,
            clip,
            clip_squares: clip.centers().grown(0.5),
            algorithms,
            fill_rule: style.fill_rule,
            antialias,
            wireframe,
            blend_mode: if probe.is_some() { BlendMode::Normal } else { style.blend_mode },
            sampling: style.sampling,
            is_mask: style.is_mask,
            has_perspective,
            box_shift: affine_view
                .map_or(Point::ZERO, |view| view.apply_to_offset(Point::splat(-0.5))),
            stroke,
            stroke_without_arcs: stroke.filter(|_| !antialias).and_then(Stroke::without_arcs),
            view: affine_view.filter(|&&view| view != Affine::IDENTITY),
            level: settings.simd.level(),
            clips_exactly,
            line_method: LineMethod::new(algorithms, antialias),
            has_circle_tables: has_tables
                && stroke.is_none()
                && algorithms.circle_function.is_none(),
            has_disc_tables: has_tables && !wireframe,
            fills_fast: algorithms.fill == FillAlgorithm::Fast
                && clips_exactly
                && !antialias
                && !wireframe,
            covers_by_area: antialias && algorithms.coverage == CoverageAlgorithm::Area,
        }
    }

    /// What is drawn of a closed shape. A wireframe has only outlines.
    #[inline]
    pub(super) fn shown(&self, drawn: FillOrOutline) -> FillOrOutline {
        if self.wireframe { FillOrOutline::Outline } else { drawn }
    }

    /// Which stamps circles or discs have. Masks cover a shape's whole box, of which a circle has only a few
    /// pixels. So its offsets are quicker, unless the processor has sixteen lanes and masked stores.
    #[inline(always)]
    pub(super) fn round_stamps(&self, drawn: FillOrOutline) -> RoundStamps {
        let has_masked_stores = blended_lanes(self.level) as usize > LANES;
        match drawn {
            FillOrOutline::Fill => RoundStamps {
                first_mask: mask_tables::DISCS,
                largest_with_masks: mask_tables::LARGEST_RADIUS,
                larger_kind: RecordKind::Disc,
                largest: LARGEST_DISC_STAMP,
            },
            FillOrOutline::Outline => RoundStamps {
                first_mask: mask_tables::CIRCLES,
                largest_with_masks: if has_masked_stores { mask_tables::LARGEST_RADIUS } else { 0 },
                larger_kind: RecordKind::Circle,
                largest: fast::LARGEST_RADIUS,
            },
        }
    }

    /// The box within which outlines must be right. Where one is cut must not depend on the clip.
    pub(super) fn near_frame(&self) -> Bounds {
        self.frame.centers().grown(2.0)
    }

    /// How a stroke is seen that is expanded to the frame's coordinates.
    pub(super) fn stroke_view(&self) -> stroke::View<'static> {
        let clip = self.clip_squares.grown(2.0);
        stroke::View { frame: self.near_frame(), clip, perspective: None }
    }

    /// Where a shape lies whose box has some pixels inside the clip.
    #[inline(always)]
    pub(super) fn place_of(&self, bounds: Rect) -> CullResult {
        if self.clip.encloses(bounds) { CullResult::Inside } else { CullResult::Cut }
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

/// The axis-aligned rectangle around a clip, as a view shows it.
fn viewed(clip: Rect, view: &Transform) -> Rect {
    if clip == Rect::EVERYTHING || clip.is_empty() || *view == Transform::IDENTITY {
        return clip;
    }
    Rect::touching(projection::bounds_after(clip.centers().grown(0.5), view).grown(-1e-6))
}
