//! The constructors of points, lines, polygons and paths.

use super::{GradientLine, GradientTriangle, Shape, ShapeKind};
use crate::raster::oval::FillOrOutline;
use crate::{Color, Path, Point};

/// # Points, lines, polygons and paths
impl<'a> Shape<'a> {
    /// The pixel nearest to a point.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(4, 3)?)?;
    /// frame.draw(Shape::point([1.6, 1.2]), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "....",
    ///     "..#.",
    ///     "....",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn point(at: impl Into<Point>) -> Self {
        Self(ShapeKind::Point(at.into()))
    }

    /// A line, both ends included.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(8, 4)?)?;
    /// frame.draw(Shape::line([0.0, 0.0], [7.0, 3.0]), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "##......",
    ///     "..##....",
    ///     "....##..",
    ///     "......##",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn line(from: impl Into<Point>, to: impl Into<Point>) -> Self {
        Self(ShapeKind::Line([from.into(), to.into()]))
    }

    /// A line that starts in the colour that it is drawn with, and ends in `last_color`.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(9, 3)?)?;
    /// let shape = Shape::gradient_line([0.0, 0.0], [8.0, 2.0], Color::rgb(51, 0, 0));
    /// frame.draw(shape, Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "#98......",
    ///     "...7654..",
    ///     ".......32",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn gradient_line(from: impl Into<Point>, to: impl Into<Point>, last_color: Color) -> Self {
        Self(ShapeKind::GradientLine(GradientLine { ends: [from.into(), to.into()], last_color }))
    }

    /// Lines from each point to the next.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(11, 7)?)?;
    /// let corners = [[0.0, 0.0], [10.0, 2.0], [3.0, 6.0], [5.0, 3.0]].map(Point::from);
    /// frame.draw(Shape::polyline(&corners), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "###........",
    ///     "...#####...",
    ///     "........###",
    ///     ".....#..##.",
    ///     "....#.##...",
    ///     "....##.....",
    ///     "...#.......",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn polyline(points: &'a [Point]) -> Self {
        Self(ShapeKind::Polyline(points))
    }

    /// The outline of a polygon.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(11, 7)?)?;
    /// let corners = [[0.0, 0.0], [10.0, 2.0], [3.0, 6.0], [5.0, 3.0]].map(Point::from);
    /// frame.draw(Shape::polygon(&corners), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "###........",
    ///     ".#######...",
    ///     "...##...###",
    ///     ".....#..##.",
    ///     "....#.##...",
    ///     "....##.....",
    ///     "...#.......",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn polygon(vertices: &'a [Point]) -> Self {
        Self(ShapeKind::Polygon(vertices, FillOrOutline::Outline))
    }

    /// The inside of a polygon, which may be concave or cross itself.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(11, 7)?)?;
    /// let corners = [[0.0, 0.0], [10.0, 2.0], [3.0, 6.0], [5.0, 3.0]].map(Point::from);
    /// frame.draw(Shape::fill_polygon(&corners), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "...........",
    ///     "..###......",
    ///     "....######.",
    ///     ".....####..",
    ///     ".....##....",
    ///     "....#......",
    ///     "...........",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn fill_polygon(vertices: &'a [Point]) -> Self {
        Self(
            vertices
                .as_array()
                .map_or(ShapeKind::Polygon(vertices, FillOrOutline::Fill), ShapeKind::Triangle),
        )
    }

    /// The inside of a triangle, with a colour at each corner. The current colour is not used.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(9, 5)?)?;
    /// let colors = [Color::WHITE, Color::rgb(26, 0, 0), Color::GRAY];
    /// let shape = Shape::gradient_triangle([[0.0, 0.0], [9.0, 0.0], [0.0, 5.0]], colors);
    /// frame.draw(shape, Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "#98765432",
    ///     "98765432.",
    ///     "876543...",
    ///     "7654.....",
    ///     "65.......",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn gradient_triangle(corners: [impl Into<Point>; 3], colors: [Color; 3]) -> Self {
        Self(ShapeKind::GradientTriangle(GradientTriangle {
            corners: corners.map(Into::into),
            colors,
        }))
    }

    /// The lines and curves of a path.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(11, 6)?)?;
    /// let mut arch = Path::new();
    /// arch.move_to([0.0, 5.0]).quad_to([5.0, -5.0], [10.0, 5.0]);
    /// frame.draw(Shape::path(&arch), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "....####...",
    ///     "...#....#..",
    ///     "..#.....#..",
    ///     ".#.......#.",
    ///     ".#.......#.",
    ///     "#.........#",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn path(path: &'a Path) -> Self {
        Self(ShapeKind::Path(path.as_slice(), FillOrOutline::Outline))
    }

    /// The inside of a path's contours.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(11, 6)?)?;
    /// let mut arch = Path::new();
    /// arch.move_to([0.0, 5.0]).quad_to([5.0, -5.0], [10.0, 5.0]);
    /// frame.draw(Shape::fill_path(&arch), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "...........",
    ///     "...#####...",
    ///     "..#######..",
    ///     "..#######..",
    ///     ".#########.",
    ///     "...........",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn fill_path(path: &'a Path) -> Self {
        Self(ShapeKind::Path(path.as_slice(), FillOrOutline::Fill))
    }
}
