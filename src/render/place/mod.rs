//! The geometry stage: transforms a shape, clips it, rounds it to integers, and files it in bins.

mod areas;
mod ellipses;
mod lines;
mod paths;
mod runs;

use super::bins::{Bins, Command, Figure, PlacedFigure, Primitive};
use super::gradient::Gradient;
use super::scene::{Context, Item, Run, Scene};
use super::shape::{Form, Part};
use super::stats::Fate;
use super::{Settings, Stats};
use crate::geometry::path::Path;
use crate::geometry::polylines::Polylines;
use crate::geometry::stroke::{Stroke, Stroker};
use crate::geometry::{Bounds, Point, Transform};
use crate::raster::Rect;
use crate::raster::fill::FillRule;
use crate::raster::line::courses::{LANES, Stretches};
use crate::surface::{Bands, Color, Framebuffer};
use crate::{Algorithms, ClipAlgorithm};

/// What is the same for every shape of a frame.
#[derive(Clone, Copy)]
pub(super) struct Stage<'a> {
    pub settings: &'a Settings,
    pub bands: Bands,
    frame: Rect,
    has_view: bool,
}

/// A scene's context, with the frame and the settings applied.
pub(super) struct Style<'a> {
    pub transform: Transform,
    /// Within the frame. It may be empty.
    pub clip: Rect,
    fill_rule: FillRule,
    antialias: bool,
    /// `None` is the solid one-pixel line.
    stroke: Option<&'a Stroke>,
    /// Shapes are drawn as they are: not stroked, smoothed, outlined or cut first.
    is_plain: bool,
}

impl<'a> Stage<'a> {
    pub(super) fn new(settings: &'a Settings, frame: &Framebuffer<'_>, bands: Bands) -> Self {
        Self {
            settings,
            bands,
            frame: frame.size().rect(),
            has_view: settings.view != Transform::IDENTITY,
        }
    }

    #[inline(always)]
    fn transform(&self, context: &Context) -> Transform {
        if self.has_view { self.settings.view * context.transform } else { context.transform }
    }

    #[inline(always)]
    pub(super) fn style(&self, context: &Context, stroke: Option<&'a Stroke>) -> Style<'a> {
        let Settings { algorithms, view, antialias, wireframe, .. } = self.settings;
        let (transform, clip) = (
            self.transform(context),
            if self.has_view { viewed(context.clip, view) } else { context.clip },
        );
        let antialias = antialias.unwrap_or(context.antialias);
        Style {
            is_plain: stroke.is_none()
                & !antialias
                & !wireframe
                & (algorithms.clip == ClipAlgorithm::Exact),
            transform,
            clip: clip.intersection(self.frame),
            fill_rule: context.fill_rule,
            antialias: antialias && !wireframe,
            stroke: stroke.filter(|_| !wireframe),
        }
    }
}

fn viewed(clip: Rect, view: &Transform) -> Rect {
    if clip == Rect::EVERYTHING || clip.is_empty() {
        return clip;
    }
    Rect::touching(clip.centers().grown(0.5).transformed(view).grown(-1e-6))
}

/// One thread's working memory.
#[derive(Default)]
pub(super) struct Scratch {
    /// A shape as a path; that path transformed or stroked; and the ink of a smooth thin curve.
    source: Path,
    placed: Path,
    ink: Path,
    stroker: Stroker,
    polylines: Polylines,
    contour: Vec<Point>,
    spare: Vec<Point>,
    /// For each band that a run of lines reaches, a stretch of each.
    stretches: Vec<[Stretches; Run::LONGEST / LANES]>,
}

/// Replaces the contents of `bins` with a run of a scene's shapes.
pub(super) fn run(
    scene: &Scene,
    items: &[Item],
    stage: Stage<'_>,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Stats {
    let mut placer = Placer::new(stage, stage.style(&Context::default(), None), scratch, bins);
    placer.place_all(scene, items)
}

pub(super) struct Placer<'a> {
    stage: Stage<'a>,
    algorithms: Algorithms,
    style: Style<'a>,
    color: Color,
    gradient: Option<Gradient>,
    scratch: &'a mut Scratch,
    bins: &'a mut Bins,
}

impl<'a> Placer<'a> {
    /// Empties the bins.
    pub(super) fn new(
        stage: Stage<'a>,
        style: Style<'a>,
        scratch: &'a mut Scratch,
        bins: &'a mut Bins,
    ) -> Self {
        bins.reset(stage.bands);
        let algorithms = stage.settings.algorithms;
        Self { stage, algorithms, style, color: Color::WHITE, gradient: None, scratch, bins }
    }

    fn place_all(&mut self, scene: &'a Scene, mut items: &[Item]) -> Stats {
        let (mut fates, mut context_index) = ([0; 4], u32::MAX);
        let mut enter = |placer: &mut Self, item: &Item| {
            if item.context != context_index {
                context_index = item.context;
                let context = &scene.contexts[context_index as usize];
                placer.style = placer.stage.style(context, scene.stroke(context));
            }
        };
        while let Some(first) = items.first() {
            enter(self, first);
            let run = scene.run(items);
            let (now, later) = items.split_at(run.map_or(1, |run| run.items.len()));
            let placed = run
                .filter(|_| self.style.is_plain)
                .map_or(0, |run| self.place_run(run, &mut fates));
            for item in &now[placed..] {
                enter(self, item);
                fates[self.place(scene.form(item), item.color) as usize] += 1;
            }
            items = later;
        }
        Stats::of(fates)
    }

    /// The commonest shapes take a short cut, which gives up on anything unusual.
    #[inline(always)]
    pub(super) fn place(&mut self, form: Form<'_>, color: Color) -> Fate {
        self.color = color;
        let by_short_cut = match form {
            _ if !self.style.is_plain => None,
            Form::Line(ends) => self.near_line(ends),
            Form::Ellipse { center, radii, part } => self.near_circle(center, radii, part),
            Form::Polygon(vertices, Part::Inside) => self.near_polygon(vertices),
            _ => None,
        };
        by_short_cut.unwrap_or_else(|| self.place_any(form))
    }

    #[inline(never)]
    fn place_any(&mut self, form: Form<'_>) -> Fate {
        let wireframe = self.stage.settings.wireframe;
        let shown = |part| if wireframe { Part::Outline } else { part };
        match form {
            Form::Point(at) => self.point(at),
            Form::Line(ends) => self.polyline(&ends),
            Form::GradientLine(ends, last_color) => self.gradient_line(ends, last_color),
            Form::Polyline(points) => self.polyline(points),
            Form::Polygon(vertices, part) => match shown(part) {
                Part::Outline => self.polygon_outline(vertices),
                Part::Inside => self.fill_polygon(vertices),
            },
            Form::Ellipse { center, radii, part } => self.ellipse(center, radii, shown(part)),
            Form::Path(path, part) => match shown(part) {
                Part::Outline => self.path_outline(path),
                Part::Inside => self.fill_path(path),
            },
            Form::Text(top_left, text) => self.text(top_left, text),
            // Region fills are not placed: they run between batches.
            Form::Region(..) => Fate::Rejected,
        }
    }

    /// Files whatever `primitive` makes of the visible part of `bounds`, if there is one.
    #[inline(always)]
    fn file(&mut self, bounds: Rect, primitive: impl FnOnce(&mut Bins, Rect) -> Primitive) -> Fate {
        let visible = bounds.intersection(self.style.clip);
        if visible.is_empty() {
            return Fate::Rejected;
        }
        let command = Command { color: self.color, primitive: primitive(self.bins, visible) };
        self.bins.file(command, visible, self.stage.bands);
        if self.style.clip.encloses(bounds) { Fate::Drawn } else { Fate::Cut }
    }

    fn file_figure(&mut self, figure: Figure, bounds: Rect) -> Fate {
        let gradient = self.gradient;
        self.file(bounds, |bins, visible| {
            bins.figures.push(PlacedFigure { figure, visible, gradient });
            Primitive::Figure(bins.figures.len() as u32 - 1)
        })
    }

    /// What becomes of a shape whose transformed outline has these points.
    fn foresee(&self, points: &[Point]) -> Fate {
        if !all_finite(points) {
            return Fate::Skipped;
        }
        let (bounds, clip) = (Bounds::around(points), self.style.clip);
        if clip.is_empty() || !clip.centers().grown(1.0).overlaps(bounds) {
            Fate::Rejected
        } else if clip.encloses(Rect::touching(bounds)) {
            Fate::Drawn
        } else {
            Fate::Cut
        }
    }
}

fn all_finite(points: &[Point]) -> bool {
    points.iter().all(|point| point.is_finite())
}

/// Within this distance of the origin, no sum or difference of coordinates overflows.
const NEAR: f64 = (1 << 29) as f64;

/// Are both coordinates at most `range` from zero? Never, for a NaN.
#[inline(always)]
fn within(point: Point, range: f64) -> bool {
    (point.x.abs() <= range) & (point.y.abs() <= range)
}

/// Does the point round to a pixel with `i32` coordinates?
#[inline(always)]
fn has_pixel(point: Point) -> bool {
    within(point + 0.5, 2_147_483_647.999)
}
