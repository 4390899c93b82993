//! What colour each pixel gets. Which pixels get any is a rasterizer's business.
//!
//! A *shader* is a paint that has been set up for the frame. It fetches colours in two steps. Its
//! [`mapping`] takes each pixel back to a point of the paint, and the paint gives its colour at that
//! point. So a colour depends on nothing but its pixel, and no clip or band can change it.

mod aligned;
mod gradient;
mod image;
mod line;
mod mapping;
mod triangle;

use std::ops::Range;

pub(super) use aligned::Rows;
pub(crate) use image::ImageUse;
pub(crate) use line::LineShader;
pub(super) use mapping::{PointBuffer, Positions, VECTORS};
pub(crate) use triangle::TriangleShader;

use self::gradient::GradientShader;
use self::image::ImageShader;
use self::mapping::Mapping;
use super::blend::AlphaKind;
use super::paint::{Image, Paint};
use crate::geometry::{Point, Transform};
use crate::pool::keep;
use crate::raster::{Pixel, Rect};
use crate::simd::{LANES, Level};
use crate::surface::Color;
use crate::surface::paint::{Content, Form, Ramp, Sampling, Spread};

/// Where a shape's colours come from: one colour, or a shader by its index among the [`Shaders`] of its kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PaintSource {
    Color(Color),
    Line(u32),
    Triangle(u32),
    Gradient(u32),
    Image(u32),
}

/// The shaders that some commands use.
#[derive(Default)]
pub(crate) struct Shaders {
    lines: Vec<LineShader>,
    triangles: Vec<TriangleShader>,
    gradients: Vec<GradientShader>,
    image_shaders: Vec<ImageShader>,
    images: Vec<Image>,
}

impl Shaders {
    pub(crate) fn clear(&mut self) {
        self.lines.clear();
        self.triangles.clear();
        self.gradients.clear();
        self.image_shaders.clear();
        self.images.clear();
    }

    pub(crate) fn len(&self) -> usize {
        self.lines.len() + self.triangles.len() + self.gradients.len() + self.image_shaders.len()
    }

    pub(crate) fn add_line(&mut self, shader: LineShader) -> PaintSource {
        PaintSource::Line(keep(shader, &mut self.lines))
    }

    pub(crate) fn add_triangle(&mut self, shader: TriangleShader) -> PaintSource {
        PaintSource::Triangle(keep(shader, &mut self.triangles))
    }

    /// `None` if the placement flattens the image.
    #[inline(always)]
    pub(crate) fn add_image(&mut self, usage: ImageUse<'_>) -> Option<PaintSource> {
        let usage = usage.at_mipmap_level();
        let shader = ImageShader::new(usage, usage.image.keep_in(&mut self.images))?;
        Some(PaintSource::Image(keep(shader, &mut self.image_shaders)))
    }

    /// Adds the shader of a sprite whose texels lie on the frame's pixels, the top left one on `corner`.
    #[inline(always)]
    pub(crate) fn add_unscaled_image(
        &mut self,
        image: &Image,
        part: Rect,
        corner: Pixel,
        tint: Color,
    ) -> PaintSource {
        let shader =
            ImageShader::unscaled(image, image.keep_in(&mut self.images), part, corner, tint);
        PaintSource::Image(keep(shader, &mut self.image_shaders))
    }

    /// Has every colour from this source an alpha of 255?
    pub(crate) fn is_opaque(&self, source: PaintSource) -> bool {
        match self.get(source) {
            Ok(shader) => shader.is_opaque(),
            Err(color) => color.is_opaque(),
        }
    }

    /// Sets a paint up as it is seen through a view, if any. A gradient that has no extent there has
    /// its last colour, and an image that has none is transparent.
    pub(crate) fn add_paint(
        &mut self,
        paint: &Paint,
        view: Option<&Transform>,
        sampling: Sampling,
    ) -> PaintSource {
        match &paint.content {
            Content::Gradient(form, ramp) => {
                let placement = view.map_or(paint.transform, |view| *view * paint.transform);
                let Some(mapping) = Mapping::undoing(&placement) else {
                    return self.add_flat(ramp.last_color());
                };
                let shader = GradientShader {
                    form: *form,
                    ramp: ramp.clone(),
                    spread: paint.spread,
                    mapping,
                };
                PaintSource::Gradient(keep(shader, &mut self.gradients))
            }
            Content::Image(image) => {
                let placement = match view {
                    Some(view) => *view * Transform::BOX_SHIFT * paint.transform,
                    None => paint.transform.shifted(Point::splat(-0.5)),
                };
                let usage = ImageUse {
                    image,
                    part: image.size().rect(),
                    placement,
                    sampling,
                    spread: paint.spread,
                    tint: Color::WHITE,
                };
                self.add_image(usage).unwrap_or_else(|| self.add_flat(Color::TRANSPARENT))
            }
        }
    }

    /// Adds a shader that has one colour everywhere.
    #[cold]
    fn add_flat(&mut self, color: Color) -> PaintSource {
        let shader = GradientShader {
            form: Form::Linear,
            ramp: Ramp::flat(color),
            spread: Spread::Pad,
            mapping: Mapping::IDENTITY,
        };
        PaintSource::Gradient(keep(shader, &mut self.gradients))
    }

    /// The shader that a source names, or else its one colour.
    #[inline(always)]
    pub(super) fn get(&self, source: PaintSource) -> Result<Shader<'_>, Color> {
        Ok(match source {
            PaintSource::Color(color) => return Err(color),
            PaintSource::Line(index) => Shader::Line(&self.lines[index as usize]),
            PaintSource::Triangle(index) => Shader::Triangle(&self.triangles[index as usize]),
            PaintSource::Gradient(index) => Shader::Gradient(&self.gradients[index as usize]),
            PaintSource::Image(index) => {
                let shader = &self.image_shaders[index as usize];
                Shader::Image(shader, &self.images[shader.image as usize])
            }
        })
    }
}

/// Gives a colour to every pixel of the frame.
#[derive(Clone, Copy)]
pub(super) enum Shader<'a> {
    Line(&'a LineShader),
    Triangle(&'a TriangleShader),
    Gradient(&'a GradientShader),
    Image(&'a ImageShader, &'a Image),
}

impl<'a> Shader<'a> {
    /// Has every colour that it gives an alpha of 255?
    #[inline]
    pub(super) fn is_opaque(self) -> bool {
        match self {
            Self::Line(line) => line.is_opaque(),
            Self::Triangle(triangle) => triangle.is_opaque(),
            Self::Gradient(gradient) => gradient.is_opaque(),
            Self::Image(shader, _) => shader.is_opaque,
        }
    }

    #[inline]
    pub(super) fn alpha_kind(self) -> AlphaKind {
        match self {
            Self::Image(shader, _) => shader.alpha_kind(),
            Self::Line(_) | Self::Triangle(_) | Self::Gradient(_) => AlphaKind::Straight,
        }
    }

    /// Writes the colours of some pixels, as `0xAARRGGBB`, with a vector for each of `colors`.
    pub(super) fn fetch(
        &self,
        level: Level,
        positions: Positions<'_>,
        buffer: &mut PointBuffer,
        colors: &mut [[u32; LANES]],
    ) {
        match *self {
            Self::Line(line) => {
                line.shade(level, Mapping::IDENTITY.apply(level, positions, buffer), colors)
            }
            Self::Triangle(triangle) => match positions {
                Positions::FirstRows(rects) => triangle.shade_rows(level, rects, colors),
                Positions::Scattered(..) => {
                    triangle.shade(level, Mapping::IDENTITY.apply(level, positions, buffer), colors)
                }
            },
            Self::Gradient(gradient) => gradient.fetch(level, positions, buffer, colors),
            Self::Image(shader, image) => shader.fetch(level, image, positions, buffer, colors),
        }
    }

    /// The colours of a rectangle of the frame, if they already lie in memory as its rows do.
    #[inline]
    pub(super) fn stored_rows(self, rect: Rect, alpha_kind: AlphaKind) -> Option<Rows<'a>> {
        match self {
            Self::Image(shader, image) => shader.stored_rows(image, rect, alpha_kind),
            Self::Line(_) | Self::Triangle(_) | Self::Gradient(_) => None,
        }
    }

    /// The first of some rows whose colours may differ from the first row's, or their end.
    #[inline]
    pub(super) fn end_of_equal_rows(self, rows: Range<i32>) -> i32 {
        match self {
            Self::Image(shader, _) => shader.end_of_equal_rows(rows),
            Self::Gradient(gradient) if gradient.has_equal_rows() => rows.end,
            Self::Line(_) | Self::Triangle(_) | Self::Gradient(_) => rows.start + 1,
        }
    }
}
