//! What placing a shape depends on, besides the shape.

use crate::geometry::stroke::Stroke;
use crate::geometry::{Bounds, Point, Transform};
use crate::raster::Rect;
use crate::raster::fill::FillRule;
use crate::render::Settings;
use crate::render::bins::Bins;
use crate::render::primitive::{Ink, Primitive};
use crate::render::stats::Fate;
use crate::scene::Style;
use crate::surface::Airbrush;
use crate::surface::paint::Shader;
use crate::{Algorithms, BlendMode, ClipAlgorithm, Color, LineAlgorithm, Paint, Sampling};

/// A scene's style, with the frame and the renderer's settings applied.
#[derive(Clone, Copy)]
pub(in crate::render) struct Pen<'a> {
    pub frame: Rect,
    /// Within the frame. It may be empty.
    pub clip: Rect,
    pub algorithms: Algorithms,
    pub fill_rule: FillRule,
    pub antialias: bool,
    pub wireframe: bool,
    pub blend_mode: BlendMode,
    pub sampling: Sampling,
    /// Half a pixel of the scene, up and left, as the view shows it.
    pub box_shift: Point,
    /// `None` is the solid one-pixel line.
    pub stroke: Option<&'a Stroke>,
    /// Shapes are drawn as they are: not stroked, smoothed, outlined or cut first.
    pub is_plain: bool,
}

impl<'a> Pen<'a> {
    #[inline(always)]
    pub(in crate::render) fn plain(frame: Rect, algorithms: Algorithms) -> Self {
        Self {
            frame,
            clip: frame,
            algorithms,
            fill_rule: Style::PLAIN.fill_rule,
            antialias: false,
            wireframe: false,
            blend_mode: Style::PLAIN.blend_mode,
            sampling: Style::PLAIN.sampling,
            box_shift: Transform::BOX_SHIFT.apply(Point::ZERO),
            stroke: None,
            is_plain: algorithms.clip == ClipAlgorithm::Exact,
        }
    }

    pub(in crate::render) fn new(style: &'a Style, settings: &Settings, frame: Rect) -> Self {
        let plain = Self::plain(frame, settings.algorithms);
        let wireframe = settings.wireframe && !style.is_mask;
        let antialias = settings.antialias.unwrap_or(style.antialias) && !wireframe;
        let stroke = style.stroke.as_ref().filter(|_| !wireframe);
        Self {
            clip: viewed(style.clip, &settings.view).intersection(frame),
            fill_rule: style.fill_rule,
            antialias,
            wireframe,
            blend_mode: style.blend_mode,
            sampling: style.sampling,
            box_shift: settings.view.apply_to_offset(plain.box_shift),
            stroke,
            is_plain: plain.is_plain && !antialias && !wireframe && stroke.is_none(),
            ..plain
        }
    }

    /// `None` where a flat colour does.
    pub(in crate::render) fn airbrush(
        &self,
        paint: Option<&Paint>,
        color: Color,
        view: &Transform,
    ) -> Option<Airbrush> {
        let shader = match paint {
            Some(paint) => paint.shader(view, self.sampling),
            None if self.blend_mode == BlendMode::Normal => return None,
            None => Shader::Flat(color),
        };
        Some(Airbrush { shader, mode: self.blend_mode })
    }

    /// Anti-aliasing has a line of its own. Wu's is smooth already, and stays as it is if chosen.
    #[inline(always)]
    pub(super) fn has_smooth_lines(&self) -> bool {
        self.antialias & (self.algorithms.line != LineAlgorithm::Wu)
    }

    /// May a small anti-aliased fill go by a formula, in place of becoming a polygon?
    #[inline(always)]
    pub(super) fn has_smooth_formulas(&self) -> bool {
        self.antialias && self.stroke.is_none() && self.algorithms.clip == ClipAlgorithm::Exact
    }

    /// What becomes of a shape whose transformed outline has these points.
    #[inline(always)]
    pub(super) fn foresee(&self, points: &[Point]) -> Fate {
        if !super::all_finite(points) {
            return Fate::Skipped;
        }
        let bounds = Bounds::around(points);
        let squares = self.clip.centers().grown(0.5);
        if self.misses(bounds) {
            Fate::Rejected
        } else if squares.min.cmple(bounds.min).all() && bounds.max.cmplt(squares.max).all() {
            Fate::Drawn
        } else {
            Fate::Cut
        }
    }

    /// Is everything in this box too far from the clip to light a pixel?
    #[inline(always)]
    pub(super) fn misses(&self, bounds: Bounds) -> bool {
        self.clip.is_empty() || !self.clip.centers().grown(1.0).overlaps(bounds)
    }
}

fn viewed(clip: Rect, view: &Transform) -> Rect {
    if clip == Rect::EVERYTHING || clip.is_empty() || *view == Transform::IDENTITY {
        return clip;
    }
    Rect::touching(clip.centers().grown(0.5).transformed(view).grown(-1e-6))
}

/// Where one shape goes, and how it looks.
#[derive(Clone, Copy)]
pub(in crate::render) struct Context<'a> {
    pub transform: &'a Transform,
    pub pen: &'a Pen<'a>,
    pub ink: Ink,
}

impl Context<'_> {
    /// The same context, with a shader for its ink.
    #[inline(always)]
    pub(super) fn with_shader(self, shader: Shader, bins: &mut Bins) -> Self {
        Self { ink: bins.pools.keep(Airbrush { shader, mode: self.pen.blend_mode }), ..self }
    }

    /// Files a primitive, if any of its box is inside the clip.
    #[inline(always)]
    pub(super) fn file(self, primitive: Primitive, bounds: Rect, bins: &mut Bins) -> Fate {
        if self.pen.clip.encloses(bounds) {
            bins.file(primitive, self.ink, bounds);
            return Fate::Drawn;
        }
        let window = bounds.intersection(self.pen.clip);
        if window.is_empty() {
            return Fate::Rejected;
        }
        bins.file(primitive, self.ink, window);
        Fate::Cut
    }
}
