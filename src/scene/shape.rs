//! The things that can be drawn.

use crate::geometry::Point;
use crate::geometry::path::{Path, PathSlice};
use crate::raster::region::Connectivity;
use crate::raster::{Rect, font};
use crate::surface::layers::LayerStep;
use crate::{Color, Image};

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

pub(crate) type Borrowed<'a> =
    ShapeKind<&'a [Point], PathSlice<'a>, &'a str, LargeShape<&'a Image>>;

/// The inside of a [`Shape`]. Data of any length is borrowed from the caller, or kept in a scene.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ShapeKind<Points, Contours, Letters, Large> {
    Point(Point),
    Line([Point; 2]),
    GradientLine([Point; 2], Color),
    Polyline(Points),
    Polygon(Points, Part),
    Ellipse {
        center: Point,
        radii: Point,
        part: Part,
    },
    Path(Contours, Part),
    Text(Point, Letters),
    Region(Point, Region),
    Large(Large),
    /// No shape, but it has its place among them.
    Layer(LayerStep),
}

/// The shapes with so many numbers that they would make every entry of a list longer.
#[derive(Clone, Copy, Debug)]
pub(crate) enum LargeShape<Picture> {
    Box(RoundedBox, Part),
    Sector(Sector, Part),
    GradientTriangle([Point; 3], [Color; 3]),
    Sprite(Sprite<Picture>),
}

impl<Picture> LargeShape<Picture> {
    /// The same shape, with its image held in another way.
    #[inline(always)]
    pub(super) fn map<Other>(self, hold: impl FnOnce(Picture) -> Other) -> LargeShape<Other> {
        match self {
            Self::Box(shape, part) => LargeShape::Box(shape, part),
            Self::Sector(shape, part) => LargeShape::Sector(shape, part),
            Self::GradientTriangle(corners, colors) => {
                LargeShape::GradientTriangle(corners, colors)
            }
            Self::Sprite(Sprite { image, part, corner }) => {
                LargeShape::Sprite(Sprite { image: hold(image), part, corner })
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RoundedBox {
    pub corner: Point,
    pub size: Point,
    pub radius: f64,
}

/// The part of a circle between two angles, in degrees.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sector {
    pub center: Point,
    pub radius: f64,
    pub start: f64,
    pub sweep: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sprite<Picture> {
    pub image: Picture,
    /// Within the image.
    pub part: Rect,
    pub corner: Point,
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

    /// The inside of a triangle, with a colour at each corner. The current colour is not used.
    #[inline]
    pub fn gradient_triangle(corners: [impl Into<Point>; 3], colors: [Color; 3]) -> Self {
        Self(ShapeKind::Large(LargeShape::GradientTriangle(corners.map(Into::into), colors)))
    }

    /// The outline of a box. One pixel wide, it is the outermost pixels of the filled one.
    #[inline]
    pub fn rect(corner: impl Into<Point>, size: impl Into<Point>) -> Self {
        Self::rounded_rect(corner, size, 0.0)
    }

    /// A filled box. Boxes are measured between the pixels' corners, not their centres: this one
    /// at (2, 3) with the size (5, 4) is the columns 2 to 6 of the rows 3 to 6, with no soft edge.
    #[inline]
    pub fn fill_rect(corner: impl Into<Point>, size: impl Into<Point>) -> Self {
        Self::fill_rounded_rect(corner, size, 0.0)
    }

    /// The outline of a box with round corners. The radius is at most half the shorter side.
    #[inline]
    pub fn rounded_rect(corner: impl Into<Point>, size: impl Into<Point>, radius: f64) -> Self {
        let shape = RoundedBox { corner: corner.into(), size: size.into(), radius };
        Self(ShapeKind::Large(LargeShape::Box(shape, Part::Outline)))
    }

    /// A filled box with round corners.
    #[inline]
    pub fn fill_rounded_rect(
        corner: impl Into<Point>,
        size: impl Into<Point>,
        radius: f64,
    ) -> Self {
        let shape = RoundedBox { corner: corner.into(), size: size.into(), radius };
        Self(ShapeKind::Large(LargeShape::Box(shape, Part::Inside)))
    }

    /// An image, tinted by the colour that it is drawn with: white leaves it as it is. It fills a
    /// box of its own size, which a transform can scale and turn.
    #[inline]
    pub fn image(image: &'a Image, corner: impl Into<Point>) -> Self {
        Self::image_part(image, image.size().rect(), corner)
    }

    /// The same for the pixels of an image that are in a rectangle, as from a sprite sheet. Those
    /// outside it are never read, so no neighbour bleeds in.
    #[inline]
    pub fn image_part(image: &'a Image, part: Rect, corner: impl Into<Point>) -> Self {
        let inside = Some(part.intersection(image.size().rect())).filter(|part| !part.is_empty());
        let inside = inside.unwrap_or(Rect::new(0, 0, 0, 0));
        let corner = corner.into() + (inside.corner().as_dvec2() - part.corner().as_dvec2());
        Self(ShapeKind::Large(LargeShape::Sprite(Sprite { image, part: inside, corner })))
    }

    /// The pixels of a circle within two angles, both included. The angles are in degrees from +x
    /// toward +y, and the sweep may be negative.
    #[inline]
    pub fn arc(center: impl Into<Point>, radius: f64, start: f64, sweep: f64) -> Self {
        let sector = Sector { center: center.into(), radius, start, sweep };
        Self(ShapeKind::Large(LargeShape::Sector(sector, Part::Outline)))
    }

    /// The pixels of a disc within the angles of an [`arc`](Self::arc).
    #[inline]
    pub fn fill_pie(center: impl Into<Point>, radius: f64, start: f64, sweep: f64) -> Self {
        let sector = Sector { center: center.into(), radius, start, sweep };
        Self(ShapeKind::Large(LargeShape::Sector(sector, Part::Inside)))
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
