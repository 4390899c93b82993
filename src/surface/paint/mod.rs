//! What colour each pixel gets. Which pixels get any is a rasterizer's business.
//!
//! A [`Paint`] is given in a shape's coordinates. Placed in the frame, it is a [`Shader`].

mod gradient;
mod image;
mod line;
mod mapping;
mod ramp;
mod sampler;
mod shader;
mod triangle;

use std::sync::Arc;

pub use image::Image;
pub(crate) use line::LineShader;
pub use mapping::Spread;
pub use ramp::Stop;
pub(crate) use sampler::Sampler;
pub use sampler::Sampling;
pub(crate) use shader::Shader;
pub(super) use shader::{Shade, colors_of, columns_from};
pub(crate) use triangle::TriangleShader;

use self::gradient::{Form, GradientShader};
use self::ramp::Ramp;
use super::Color;
use crate::Error;
use crate::geometry::{Point, Transform};

/// A gradient or an image, to paint any fill or outline with. It is cheap to clone.
///
/// ```
/// use rasterlab::{Color, Framebuffer, Paint, Renderer, Scene, Shape, Size};
///
/// let dusk = Paint::linear_gradient([0.0, 0.0], [100.0, 0.0], [Color::WHITE, Color::BLACK])?;
/// let mut scene = Scene::new();
/// scene.set_paint(&dusk).add(Shape::fill_circle([50.0, 50.0], 40.0));
///
/// let mut frame = Framebuffer::new(Size::new(100, 100)?)?;
/// Renderer::new().render(&scene, &mut frame);
/// assert_eq!(frame.pixel([75, 50]), Some(Color::rgb(64, 64, 64)));
/// # Ok::<(), rasterlab::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Paint {
    source: Source,
    transform: Transform,
    spread: Spread,
}

#[derive(Clone, Debug)]
enum Source {
    Gradient(Form, Arc<Ramp>),
    Image(Image),
}

impl Paint {
    /// A gradient that runs through its stops from one point to another.
    ///
    /// # Errors
    /// If there are fewer than two stops, or a number is not finite.
    pub fn linear_gradient(
        from: impl Into<Point>,
        to: impl Into<Point>,
        stops: impl IntoIterator<Item = impl Into<Stop>>,
    ) -> Result<Self, Error> {
        let from = from.into();
        let axis = to.into() - from;
        let placement = [axis.x, axis.y, -axis.y, axis.x, from.x, from.y];
        Self::gradient(Form::Linear, Transform::from_coefficients(placement), stops)
    }

    /// A gradient that runs through its stops from a circle's centre to its border.
    ///
    /// # Errors
    /// If there are fewer than two stops, a number is not finite, or the radius is negative.
    pub fn radial_gradient(
        center: impl Into<Point>,
        radius: f64,
        stops: impl IntoIterator<Item = impl Into<Stop>>,
    ) -> Result<Self, Error> {
        let center = center.into();
        Self::focal_gradient(center, 0.0, center, radius, stops)
    }

    /// A gradient from a focal circle to another, as in SVG and the HTML canvas. Where none of the
    /// circles between and beyond them passes, it is transparent.
    ///
    /// # Errors
    /// As for [`radial_gradient`](Self::radial_gradient).
    pub fn focal_gradient(
        focus: impl Into<Point>,
        focal_radius: f64,
        center: impl Into<Point>,
        radius: f64,
        stops: impl IntoIterator<Item = impl Into<Stop>>,
    ) -> Result<Self, Error> {
        if ![focal_radius, radius].iter().all(|radius| (0.0..=f64::MAX).contains(radius)) {
            return Err(Error::OutOfRange { what: "a gradient's radius", range: "0 or more" });
        }
        let focus = focus.into();
        let drift = center.into() - focus;
        if !drift.is_finite() {
            return Err(NOT_FINITE);
        }
        let unit = drift.abs().max_element().max(radius).max(focal_radius).max(f64::MIN_POSITIVE);
        let form = Form::between_circles(focal_radius / unit, drift / unit, radius / unit);
        Self::gradient(form, Transform::translation(focus) * Transform::scaling([unit; 2]), stops)
    }

    fn gradient(
        form: Form,
        transform: Transform,
        stops: impl IntoIterator<Item = impl Into<Stop>>,
    ) -> Result<Self, Error> {
        if !transform.matrix().is_finite() {
            return Err(NOT_FINITE);
        }
        let ramp = Ramp::new(stops.into_iter().map(Into::into).collect())?;
        Ok(Self { source: Source::Gradient(form, Arc::new(ramp)), transform, spread: Spread::Pad })
    }

    /// An image, where [`Shape::image`](crate::Shape::image) would show it at the origin.
    pub fn image(image: &Image) -> Self {
        let source = Source::Image(image.clone());
        Self { source, transform: Transform::IDENTITY, spread: Spread::Pad }
    }

    /// Sets how it goes on beyond its ends or borders.
    pub fn with_spread(self, spread: Spread) -> Self {
        Self { spread, ..self }
    }

    /// The same paint, moved by a transform.
    pub fn transformed(self, transform: Transform) -> Self {
        Self { transform: transform * self.transform, ..self }
    }

    /// The paint as it is seen through a view.
    pub(crate) fn shader(&self, view: &Transform, sampling: Sampling) -> Shader {
        match &self.source {
            Source::Gradient(form, ramp) => {
                let placed = GradientShader::new(*form, ramp, self.spread, *view * self.transform);
                placed.map_or(Shader::Flat(ramp.last_color()), Shader::Gradient)
            }
            Source::Image(image) => {
                let placement = *view * Transform::BOX_SHIFT * self.transform;
                let sampler = Sampler::new(image, image.size().rect(), placement, sampling);
                let shader = sampler.map(|sampler| sampler.with_spread(self.spread).into());
                shader.unwrap_or(Shader::Flat(Color::TRANSPARENT))
            }
        }
    }
}

const NOT_FINITE: Error = Error::OutOfRange { what: "a gradient's numbers", range: "finite" };
