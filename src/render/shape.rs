//! The things that can be drawn.

use crate::geometry::Point;
use crate::geometry::path::Path;
use crate::raster::font;
use crate::raster::region::Connectivity;
use crate::surface::Color;

/// Something to draw: straight into a [`Framebuffer`](crate::Framebuffer), or as part of a
/// [`Scene`](crate::Scene). A shape with a NaN or an infinity in it draws nothing.
///
/// ```
/// use rasterlab::{Color, Framebuffer, Shape, Size};
///
/// let mut frame = Framebuffer::new(Size::new(40, 40)?)?;
/// frame.draw(Shape::circle([20.0, 20.0], 14.0), Color::WHITE);
/// assert_eq!(frame.pixels().iter().filter(|&&pixel| pixel != 0).count(), 80);
/// # Ok::<(), rasterlab::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Shape<'a>(pub(super) Form<'a>);

#[derive(Clone, Copy, Debug)]
pub(super) enum Form<'a> {
    Point(Point),
    Line([Point; 2]),
    GradientLine([Point; 2], Color),
    Polyline(&'a [Point]),
    Polygon(&'a [Point], Part),
    Ellipse { center: Point, radii: Point, part: Part },
    Path(&'a Path, Part),
    Text(Point, &'a str),
    Region(Point, Region),
}

/// Which part of a closed shape is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Outline,
    Inside,
}

/// How a region fill spreads. Without a boundary colour, it is a flood fill.
#[derive(Clone, Copy, Debug)]
pub(super) struct Region {
    pub boundary: Option<[u8; 3]>,
    pub connectivity: Connectivity,
}

impl<'a> Shape<'a> {
    /// The width and height of one character of [`Shape::text`].
    pub const CHARACTER_SIZE: Point = Point::new(font::CELL.x as f64, font::CELL.y as f64);

    /// The pixel nearest to a point.
    pub fn point(at: impl Into<Point>) -> Self {
        Self(Form::Point(at.into()))
    }

    /// A line, both ends included.
    pub fn line(from: impl Into<Point>, to: impl Into<Point>) -> Self {
        Self(Form::Line([from.into(), to.into()]))
    }

    /// A line that starts in the colour that it is drawn with, and ends in `last_color`.
    pub fn gradient_line(from: impl Into<Point>, to: impl Into<Point>, last_color: Color) -> Self {
        Self(Form::GradientLine([from.into(), to.into()], last_color))
    }

    /// Lines from each point to the next.
    pub fn polyline(points: &'a [Point]) -> Self {
        Self(Form::Polyline(points))
    }

    /// The outline of a polygon.
    pub fn polygon(vertices: &'a [Point]) -> Self {
        Self(Form::Polygon(vertices, Part::Outline))
    }

    /// The inside of a polygon, which may be concave or cross itself.
    pub fn fill_polygon(vertices: &'a [Point]) -> Self {
        Self(Form::Polygon(vertices, Part::Inside))
    }

    /// The outline of a circle.
    pub fn circle(center: impl Into<Point>, radius: f64) -> Self {
        Self::ellipse(center, [radius; 2])
    }

    /// A disc: a circle with its inside.
    pub fn fill_circle(center: impl Into<Point>, radius: f64) -> Self {
        Self::fill_ellipse(center, [radius; 2])
    }

    /// The outline of an ellipse, with a radius along x and one along y.
    pub fn ellipse(center: impl Into<Point>, radii: impl Into<Point>) -> Self {
        Self(Form::Ellipse { center: center.into(), radii: radii.into(), part: Part::Outline })
    }

    /// An ellipse with its inside.
    pub fn fill_ellipse(center: impl Into<Point>, radii: impl Into<Point>) -> Self {
        Self(Form::Ellipse { center: center.into(), radii: radii.into(), part: Part::Inside })
    }

    /// The lines and curves of a path.
    pub fn path(path: &'a Path) -> Self {
        Self(Form::Path(path, Part::Outline))
    }

    /// The inside of a path's contours.
    pub fn fill_path(path: &'a Path) -> Self {
        Self(Form::Path(path, Part::Inside))
    }

    /// One line of text in a bitmap font, from its top left pixel. The letters are transformed
    /// like any polygon. A character that is not in Latin-1 shows as a question mark.
    pub fn text(top_left: impl Into<Point>, text: &'a str) -> Self {
        Self(Form::Text(top_left.into(), text))
    }

    /// The region connected to the seed that has the seed's colour.
    pub fn flood_fill(seed: impl Into<Point>, connectivity: Connectivity) -> Self {
        Self(Form::Region(seed.into(), Region { boundary: None, connectivity }))
    }

    /// The region connected to the seed whose pixels do not have the boundary colour.
    pub fn boundary_fill(
        seed: impl Into<Point>,
        boundary: Color,
        connectivity: Connectivity,
    ) -> Self {
        let [red, green, blue, _] = boundary.to_rgba();
        Self(Form::Region(seed.into(), Region { boundary: Some([red, green, blue]), connectivity }))
    }
}
