//! The geometry stage: transforms each shape, clips it, and rounds it to a primitive.
//!
//! All three choices for a shape are made here. Its kind and style choose the primitive, its paint
//! chooses the shader, and its style has the blend mode. Each function of [`Setup`] takes a shape's
//! numbers and its transform, puts a command into the bins, and tells where the shape was found to lie.

mod boxes;
mod ellipses;
mod functions;
mod glyph_cache;
mod lines;
mod paths;
mod perspective;
mod points;
mod polygons;
mod projected_paths;
mod rounding;
mod sectors;
mod style;
mod text;
mod textures;

use std::ops::Range;

pub(super) use ellipses::round_small_circle;
pub(super) use lines::round_line;
pub(super) use polygons::round_triangle;
pub(super) use style::ResolvedStyle;

use self::functions::Plotted;
use self::glyph_cache::GlyphCache;
use self::projected_paths::PlaneScratch;
use self::rounding::RoundedEnds;
use super::bins::{Bins, Element};
use super::command::{Command, Primitive};
use super::stats::{CullResult, Tally};
use super::{Settings, Stats};
use crate::geometry::path::Path;
use crate::geometry::polylines::Polylines;
use crate::geometry::stroke::Stroker;
use crate::geometry::{Affine, Bounds, Point, Transform};
use crate::pool::Slot;
use crate::raster::{Pixel, Rect};
use crate::scene::{Batch, BatchKey, Item, Kind, ShapeList, Style};
use crate::simd::Level;
use crate::surface::{Color, PaintSource};

/// One thread's working memory.
#[derive(Default)]
pub(super) struct Scratch {
    /// A shape as a path, and that path transformed.
    source: Path,
    transformed: Path,
    /// The transformed and flattened outline of a shape, on its way to be filled or drawn as lines.
    contours: Polylines,
    stroker: Stroker,
    /// For halving curves, and for cutting polygons.
    spare_points: [Vec<Point>; 2],
    plane: PlaneScratch,
    glyph_cache: GlyphCache,
    rounded_ends: RoundedEnds,
    pub plotted: Plotted,
}

/// What shapes are set up for.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub frame: Rect,
    /// For picking: only this pixel is drawn, and always in the normal blend mode.
    pub probe: Option<Pixel>,
}

impl Target {
    /// All of a frame.
    pub(super) fn whole(frame: Rect) -> Self {
        Self { frame, probe: None }
    }
}

/// Sets up the shapes at some positions of a list, and counts them.
pub(super) fn shapes(
    list: &ShapeList,
    positions: Range<usize>,
    settings: &Settings,
    target: Target,
    scratch: &mut Scratch,
    bins: &mut Bins,
) -> Stats {
    let view = Some(&settings.view).filter(|&&view| view != Transform::IDENTITY);
    let mut setup = Setup {
        list,
        settings,
        view: view.and_then(Transform::as_affine),
        level: settings.simd.level(),
        style: ResolvedStyle::new(&Style::PLAIN, settings, target),
        paint: None,
        color: Color::WHITE,
        source: PaintSource::Color(Color::WHITE),
        tally: Tally::default(),
        scratch,
        bins,
    };
    // Neighbouring batches mostly share their style and paint, so those are kept until they change.
    let mut previous = BatchKey { kind: Kind::Point, style: 0, paint: 0 };
    for batch in list.batches(positions) {
        let BatchKey { style, paint, .. } = batch.key;
        if style != previous.style {
            setup.style = ResolvedStyle::new(&list.states.styles[style as usize], settings, target);
        }
        if style != previous.style || paint != previous.paint {
            let paint = list.states.paints[paint as usize].as_ref();
            setup.paint = paint.map(|paint| {
                setup.bins.pools.shaders.add_paint(paint, view, setup.style.sampling, target.frame)
            });
        }
        previous = batch.key;
        if setup.style.is_mask | setup.style.has_perspective {
            setup.rare_batch(batch);
        } else {
            setup.batch(batch);
        }
    }
    setup.tally.into()
}

/// What setting up a shape depends on, besides its numbers and its transform.
struct Setup<'a> {
    list: &'a ShapeList,
    settings: &'a Settings,
    /// It acts after each shape's own transform. `None` is the identity, or a view with perspective.
    view: Option<&'a Affine>,
    level: Level,
    /// The style and the paint of the current batch.
    style: ResolvedStyle<'a>,
    paint: Option<PaintSource>,
    /// The current shape's own colour, and where its pixels' colours come from: that, the paint, or
    /// a shader that the shape has made for itself.
    color: Color,
    source: PaintSource,
    tally: Tally,
    scratch: &'a mut Scratch,
    bins: &'a mut Bins,
}

impl<'a> Setup<'a> {
    /// Sets up a batch that is under perspective, or is part of a mask.
    #[inline(never)]
    fn rare_batch(&mut self, batch: Batch) {
        let tally = self.tally;
        if self.style.has_perspective {
            self.batch_in_perspective(batch)
        } else {
            self.batch(batch)
        }
        // The shapes of a mask are not seen themselves, and so are not counted.
        if self.style.is_mask {
            self.tally = tally;
        }
    }

    /// Chooses the set-up for the batch's kind of shape. No later step asks for the kind again.
    fn batch(&mut self, Batch { key, items }: Batch) {
        let pools = &self.list.shapes;
        match key.kind {
            Kind::Point => self.points(&pools.points[items]),
            Kind::Line => self.lines(&pools.lines[items]),
            Kind::GradientLine => self.each(&pools.gradient_lines[items], Self::gradient_line),
            Kind::Polyline => self.each(&pools.polylines[items], |setup, &points, transform| {
                setup.polyline(pools.vertices(points), transform)
            }),
            Kind::Polygon(drawn) => {
                self.each(&pools.polygons[items], |setup, &vertices, transform| {
                    setup.polygon(pools.vertices(vertices), drawn, transform)
                })
            }
            Kind::Triangle => self.each(&pools.triangles[items], Self::triangle),
            Kind::GradientTriangle => {
                self.each(&pools.gradient_triangles[items], Self::gradient_triangle)
            }
            Kind::TextureTriangle => {
                self.each(&pools.texture_triangles[items], Self::texture_triangle)
            }
            Kind::Ellipse(drawn) => self
                .each(&pools.ellipses[items], |setup, ellipse, transform| {
                    setup.ellipse(ellipse, drawn, transform)
                }),
            Kind::Sector(drawn) => self.each(&pools.sectors[items], |setup, sector, transform| {
                setup.sector(sector, drawn, transform)
            }),
            Kind::Box(drawn) => self.each(&pools.boxes[items], |setup, shape, transform| {
                setup.rounded_box(shape, drawn, transform)
            }),
            Kind::Sprite => self.each(&pools.sprites[items], Self::sprite),
            Kind::Path(drawn) => self.each(&pools.paths[items], |setup, &path, transform| {
                setup.path(pools.path(path), drawn, transform)
            }),
            Kind::Text => self.each(&pools.texts[items], |setup, text, transform| {
                setup.text(
                    text.at,
                    pools.letters(text.content.letters),
                    text.content.font,
                    transform,
                )
            }),
            Kind::Label => self.each(&pools.labels[items], |setup, text, transform| {
                setup.label(text.at, &text.content, transform)
            }),
            Kind::LayerStep => {
                for step in &pools.layer_steps[items] {
                    self.bins.add_layer_step(step.geometry, self.style.clip);
                }
            }
            // The renderer does these itself, between two passes.
            Kind::RegionFill | Kind::Blur => {}
        }
    }

    /// Sets up each shape of a batch by one function, and counts the results.
    #[inline(never)]
    fn each<Geometry>(
        &mut self,
        items: &[Item<Geometry>],
        set_up: impl Fn(&mut Self, &Geometry, &Affine) -> CullResult,
    ) {
        for item in items {
            self.set_color(item.color);
            let result = self.with_transform(
                item.transform,
                #[inline(always)]
                |setup, transform| set_up(setup, &item.geometry, transform),
            );
            self.tally.count(result, 1);
        }
    }

    /// Starts a shape of this colour.
    #[inline(always)]
    fn set_color(&mut self, color: Color) {
        self.color = color;
        self.source = self.paint.unwrap_or(PaintSource::Color(color));
    }

    /// Calls `work` with one of the list's transforms, as the view shows it.
    #[inline(always)]
    fn with_transform<R>(&mut self, index: u32, work: impl FnOnce(&mut Self, &Affine) -> R) -> R {
        let own = self.list.transform(index);
        let transform = if let Some(view) = self.view { &(*view * *own) } else { own };
        work(self, transform)
    }

    /// The box within which outlines must be right. Where one is cut must not depend on the clip.
    fn near_frame(&self) -> Bounds {
        self.style.frame.centers().grown(2.0)
    }

    /// A command to draw a primitive of the current shape.
    #[inline(always)]
    fn command(&self, primitive: Primitive, scissor: Rect) -> Command {
        Command::new(primitive, self.source, self.style.blend_mode, scissor)
    }

    /// Bins a primitive of the current shape, if any of its box is inside the clip.
    #[inline(always)]
    fn bin(&mut self, primitive: Primitive, bounds: Rect) -> CullResult {
        let Rect { left, top, right, bottom } = bounds;
        let clip = self.style.clip;
        let is_inside =
            clip.left <= left && right <= clip.right && clip.top <= top && bottom <= clip.bottom;
        let (scissor, result) = if is_inside {
            (bounds, CullResult::Inside)
        } else {
            std::hint::cold_path();
            (bounds.intersection(clip), CullResult::Cut)
        };
        if scissor.is_empty() {
            return CullResult::Rejected;
        }
        self.bins.add(self.command(primitive, scissor), scissor);
        result
    }

    /// Gives the elements that were just binned their commands. `primitive` makes the primitive for one
    /// bin's elements, and `scissor` its scissor from the box around them.
    #[inline(always)]
    fn claim<E: Element>(
        &mut self,
        primitive: impl Fn(Slot) -> Primitive,
        scissor: impl Fn(Rect) -> Rect,
    ) {
        let Command { source, mode, .. } = self.command(Primitive::Rect, Rect::NOTHING);
        self.bins.claim::<E>(|elements, bounds| {
            let scissor = scissor(bounds);
            (!scissor.is_empty()).then(|| Command::new(primitive(elements), source, mode, scissor))
        });
    }

    /// Claims elements that were cut to the clip before they were binned.
    #[inline(always)]
    fn claim_clipped<E: Element>(&mut self, primitive: impl Fn(Slot) -> Primitive) {
        let clip = self.style.clip;
        self.claim::<E>(primitive, |_| clip);
    }
}

#[inline]
fn all_finite(points: &[Point]) -> bool {
    points.iter().fold(true, |so_far, point| so_far & point.is_finite())
}

/// Are both coordinates at most `range` from zero? A NaN never is.
#[inline(always)]
fn within(point: Point, range: f64) -> bool {
    (point.x.abs() <= range) & (point.y.abs() <= range)
}

/// Does the point round to a pixel with `i32` coordinates?
#[inline(always)]
fn has_pixel(point: Point) -> bool {
    within(point + 0.5, 2_147_483_647.999)
}
