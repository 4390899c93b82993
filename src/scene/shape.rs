//! The things that can be drawn.

use super::Label;
use crate::geometry::Point;
use crate::geometry::path::{Path, PathSlice};
use crate::raster::Rect;
use crate::raster::oval::FillOrOutline;
use crate::raster::region::Connectivity;
use crate::{BitmapFont, Color, Image};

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
pub struct Shape<'a>(pub(crate) ShapeKind<'a>);

/// The inside of a [`Shape`]. Data of any length is borrowed from the caller.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ShapeKind<'a> {
    Point(Point),
    Line([Point; 2]),
    GradientLine(GradientLine),
    Polyline(&'a [Point]),
    Polygon(&'a [Point], FillOrOutline),
    /// The inside of a polygon with three vertices.
    Triangle(&'a [Point; 3]),
    GradientTriangle(GradientTriangle),
    TextureTriangle {
        image: &'a Image,
        corners: &'a [Point; 3],
        image_points: &'a [Point; 3],
        depths: [f64; 3],
    },
    Ellipse(Ellipse, FillOrOutline),
    Sector(Sector, FillOrOutline),
    Box(RoundedBox, FillOrOutline),
    /// The part lies within the image.
    Sprite {
        image: &'a Image,
        part: Rect,
        corner: Point,
    },
    Path(PathSlice<'a>, FillOrOutline),
    Text(Point, &'a str, BitmapFont),
    Label(Point, &'a Label),
    RegionFill(RegionFill),
}

/// A line that starts in the colour that it is drawn with.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GradientLine {
    pub ends: [Point; 2],
    pub last_color: Color,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct GradientTriangle {
    pub corners: [Point; 3],
    pub colors: [Color; 3],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ellipse {
    pub center: Point,
    pub radii: Point,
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

/// A boundary fill or, without a boundary colour, a flood fill.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RegionFill {
    pub seed: Point,
    pub boundary: Option<Color>,
    pub connectivity: Connectivity,
}

impl<'a> Shape<'a> {
    /// The width and height of one character of [`Shape::text`].
    pub const CHARACTER_SIZE: Point =
        Point::new(BitmapFont::Regular.cell().x as f64, BitmapFont::Regular.cell().y as f64);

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
        Self(ShapeKind::GradientLine(GradientLine { ends: [from.into(), to.into()], last_color }))
    }

    /// Lines from each point to the next.
    #[inline]
    pub fn polyline(points: &'a [Point]) -> Self {
        Self(ShapeKind::Polyline(points))
    }

    /// The outline of a polygon.
    #[inline]
    pub fn polygon(vertices: &'a [Point]) -> Self {
        Self(ShapeKind::Polygon(vertices, FillOrOutline::Outline))
    }

    /// The inside of a polygon, which may be concave or cross itself.
    #[inline]
    pub fn fill_polygon(vertices: &'a [Point]) -> Self {
        Self(
            vertices
                .as_array()
                .map_or(ShapeKind::Polygon(vertices, FillOrOutline::Fill), ShapeKind::Triangle),
        )
    }

    /// The inside of a triangle, with a colour at each corner. The current colour is not used.
    #[inline]
    pub fn gradient_triangle(corners: [impl Into<Point>; 3], colors: [Color; 3]) -> Self {
        Self(ShapeKind::GradientTriangle(GradientTriangle {
            corners: corners.map(Into::into),
            colors,
        }))
    }

    /// The inside of a triangle, showing the triangle of an image that lies between three of its points. Those
    /// are in the image's pixels, between their corners. It is tinted as an [`image`](Self::image) is.
    ///
    /// `depths` has the w of each corner, as a 3D projection gives it. With `[1.0; 3]`, the mapping is affine.
    /// Unless all three are more than 0, nothing is drawn.
    #[inline]
    pub fn texture_triangle(
        image: &'a Image,
        corners: &'a [Point; 3],
        image_points: &'a [Point; 3],
        depths: [f64; 3],
    ) -> Self {
        Self(ShapeKind::TextureTriangle { image, corners, image_points, depths })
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
        Self(ShapeKind::Box(shape, FillOrOutline::Outline))
    }

    /// A filled box with round corners.
    #[inline]
    pub fn fill_rounded_rect(
        corner: impl Into<Point>,
        size: impl Into<Point>,
        radius: f64,
    ) -> Self {
        let shape = RoundedBox { corner: corner.into(), size: size.into(), radius };
        Self(ShapeKind::Box(shape, FillOrOutline::Fill))
    }

    /// An image, tinted by the colour that it is drawn with: white leaves it as it is. It fills a
    /// box of its own size, which a transform can scale and turn.
    #[inline]
    pub fn image(image: &'a Image, corner: impl Into<Point>) -> Self {
        Self::image_part(image, image.size().rect(), corner)
    }

    /// The pixels of an [image](Self::image) that are in a rectangle, as from a sprite sheet. Those
    /// outside it are never read, so no neighbour bleeds in.
    #[inline]
    pub fn image_part(image: &'a Image, part: Rect, corner: impl Into<Point>) -> Self {
        let inside = Some(part.intersection(image.size().rect())).filter(|part| !part.is_empty());
        let inside = inside.unwrap_or(Rect::new(0, 0, 0, 0));
        let corner = corner.into() + (inside.corner().as_dvec2() - part.corner().as_dvec2());
        Self(ShapeKind::Sprite { image, part: inside, corner })
    }

    /// The pixels of a circle within two angles, both included. The angles are in degrees from +x
    /// toward +y, and the sweep may be negative.
    #[inline]
    pub fn arc(center: impl Into<Point>, radius: f64, start: f64, sweep: f64) -> Self {
        let sector = Sector { center: center.into(), radius, start, sweep };
        Self(ShapeKind::Sector(sector, FillOrOutline::Outline))
    }

    /// The pixels of a disc within the angles of an [`arc`](Self::arc).
    #[inline]
    pub fn fill_pie(center: impl Into<Point>, radius: f64, start: f64, sweep: f64) -> Self {
        let sector = Sector { center: center.into(), radius, start, sweep };
        Self(ShapeKind::Sector(sector, FillOrOutline::Fill))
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
        Self(ShapeKind::Ellipse(
            Ellipse { center: center.into(), radii: radii.into() },
            FillOrOutline::Outline,
        ))
    }

    /// An ellipse with its inside.
    #[inline]
    pub fn fill_ellipse(center: impl Into<Point>, radii: impl Into<Point>) -> Self {
        Self(ShapeKind::Ellipse(
            Ellipse { center: center.into(), radii: radii.into() },
            FillOrOutline::Fill,
        ))
    }

    /// The lines and curves of a path.
    #[inline]
    pub fn path(path: &'a Path) -> Self {
        Self(ShapeKind::Path(path.as_slice(), FillOrOutline::Outline))
    }

    /// The inside of a path's contours.
    #[inline]
    pub fn fill_path(path: &'a Path) -> Self {
        Self(ShapeKind::Path(path.as_slice(), FillOrOutline::Fill))
    }

    /// Text in a bitmap font, from its top left pixel. A `\n` starts a line. The letters are transformed
    /// like any polygon. A character that is not in Latin-1 shows as a question mark.
    #[inline]
    pub fn text(top_left: impl Into<Point>, text: &'a str) -> Self {
        Self::text_in(BitmapFont::Regular, top_left, text)
    }

    /// A [`text`](Self::text) in the bitmap font of your choice.
    #[inline]
    pub fn text_in(font: BitmapFont, top_left: impl Into<Point>, text: &'a str) -> Self {
        Self(ShapeKind::Text(top_left.into(), text, font))
    }

    /// A [`Label`], with the left end of its first baseline at a point, unless it is
    /// [aligned](Label::aligned) otherwise. As for a box, the point is measured between the pixels'
    /// corners. Its letters are smooth where the scene has anti-aliasing on.
    ///
    /// If the transform only moves and scales evenly, each letter's origin is rounded to a quarter
    /// pixel in x and a whole pixel in y. It is then drawn from a mask that is made once.
    #[inline]
    pub fn label(label: &'a Label, at: impl Into<Point>) -> Self {
        Self(ShapeKind::Label(at.into(), label))
    }

    /// The region connected to the seed that has the seed's colour.
    #[inline]
    pub fn flood_fill(seed: impl Into<Point>, connectivity: Connectivity) -> Self {
        Self(ShapeKind::RegionFill(RegionFill { seed: seed.into(), boundary: None, connectivity }))
    }

    /// The region connected to the seed whose pixels do not have the boundary colour.
    #[inline]
    pub fn boundary_fill(
        seed: impl Into<Point>,
        boundary: Color,
        connectivity: Connectivity,
    ) -> Self {
        Self(ShapeKind::RegionFill(RegionFill {
            seed: seed.into(),
            boundary: Some(boundary),
            connectivity,
        }))
    }
}
