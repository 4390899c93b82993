//! The things that can be drawn.

use crate::geometry::Point;
use crate::geometry::path::{Path, PathSlice};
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
pub struct Shape<'a>(pub(crate) Borrowed<'a>);

pub(crate) type Borrowed<'a> = ShapeKind<&'a [Point], PathSlice<'a>, &'a str>;

/// The inside of a [`Shape`]. Data of any length is borrowed from the caller, or kept in a scene.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ShapeKind<Points, Contours, Letters> {
    Point(Point),
    Line([Point; 2]),
    GradientLine([Point; 2], Color),
    Polyline(Points),
    Polygon(Points, Part),
    Ellipse { center: Point, radii: Point, part: Part },
    Path(Contours, Part),
    Text(Point, Letters),
    Region(Point, Region),
}

/// Which part of a closed shape is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Outline,
    Inside,
}

/// How a region fill spreads. Without a boundary colour, it is a flood fill.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Region {
    pub boundary: Option<[u8; 3]>,
    pub connectivity: Connectivity,
}

impl<'a> Shape<'a> {
    /// The width and height of one character of [`Shape::text`].
    pub const CHARACTER_SIZE: Point = Point::new(font::CELL.x as f64, font::CELL.y as f64);

    /// The pixel nearest to a point.
    #[inline]
    pub fn point(at: impl Into<Point>) -> Self {
        Self(ShapeKind::Point(at.into()))
    }

    /// A line, both ends included.
    #[inline]
    pub fn line(from: impl Into<Point>, to: impl Into<Point>) -> Self {
        Self(ShapeKind::Line([from.into(), to.into()]))
    }

    /// A line that starts in the colour that it is drawn with, and ends in `last_color`.
    #[inline]
    pub fn gradient_line(from: impl Into<Point>, to: impl Into<Point>, last_color: Color) -> Self {
        Self(ShapeKind::GradientLine([from.into(), to.into()], last_color))
    }

    /// Lines from each point to the next.
    #[inline]
    pub fn polyline(points: &'a [Point]) -> Self {
        Self(ShapeKind::Polyline(points))
    }

    /// The outline of a polygon.
    #[inline]
    pub fn polygon(vertices: &'a [Point]) -> Self {
        Self(ShapeKind::Polygon(vertices, Part::Outline))
    }

    /// The inside of a polygon, which may be concave or cross itself.
    #[inline]
    pub fn fill_polygon(vertices: &'a [Point]) -> Self {
        Self(ShapeKind::Polygon(vertices, Part::Inside))
    }

    /// The outline of a circle.
    #[inline]
    pub fn circle(center: impl Into<Point>, radius: f64) -> Self {
        Self::ellipse(center, [radius; 2])
    }

    /// A disc: a circle with its inside.
    #[inline]
    pub fn fill_circle(center: impl Into<Point>, radius: f64) -> Self {
        Self::fill_ellipse(center, [radius; 2])
    }

    /// The outline of an ellipse, with a radius along x and one along y.
    #[inline]
    pub fn ellipse(center: impl Into<Point>, radii: impl Into<Point>) -> Self {
        Self(ShapeKind::Ellipse { center: center.into(), radii: radii.into(), part: Part::Outline })
    }

    /// An ellipse with its inside.
    #[inline]
    pub fn fill_ellipse(center: impl Into<Point>, radii: impl Into<Point>) -> Self {
        Self(ShapeKind::Ellipse { center: center.into(), radii: radii.into(), part: Part::Inside })
    }

    /// The lines and curves of a path.
    #[inline]
    pub fn path(path: &'a Path) -> Self {
        Self(ShapeKind::Path(path.as_slice(), Part::Outline))
    }

    /// The inside of a path's contours.
    #[inline]
    pub fn fill_path(path: &'a Path) -> Self {
        Self(ShapeKind::Path(path.as_slice(), Part::Inside))
    }

    /// One line of text in a bitmap font, from its top left pixel. The letters are transformed
    /// like any polygon. A character that is not in Latin-1 shows as a question mark.
    #[inline]
    pub fn text(top_left: impl Into<Point>, text: &'a str) -> Self {
        Self(ShapeKind::Text(top_left.into(), text))
    }

    /// The region connected to the seed that has the seed's colour.
    #[inline]
    pub fn flood_fill(seed: impl Into<Point>, connectivity: Connectivity) -> Self {
        Self(ShapeKind::Region(seed.into(), Region { boundary: None, connectivity }))
    }

    /// The region connected to the seed whose pixels do not have the boundary colour.
    #[inline]
    pub fn boundary_fill(
        seed: impl Into<Point>,
        boundary: Color,
        connectivity: Connectivity,
    ) -> Self {
        let [red, green, blue, _] = boundary.to_rgba();
        Self(ShapeKind::Region(
            seed.into(),
            Region { boundary: Some([red, green, blue]), connectivity },
        ))
    }
}
