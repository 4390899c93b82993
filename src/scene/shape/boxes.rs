//! The constructors of boxes.

use super::{RoundedBox, Shape, ShapeKind};
use crate::Point;
use crate::raster::oval::FillOrOutline;

/// # Boxes
impl Shape<'_> {
    /// The outline of a box. One pixel wide, it is the outermost pixels of the filled one.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(8, 6)?)?;
    /// frame.draw(Shape::rect([1.0, 1.0], [6.0, 4.0]), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "........",
    ///     ".######.",
    ///     ".#....#.",
    ///     ".#....#.",
    ///     ".######.",
    ///     "........",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn rect(corner: impl Into<Point>, size: impl Into<Point>) -> Self {
        Self::rounded_rect(corner, size, 0.0)
    }

    /// A filled box. Boxes are measured between the pixels' corners, not their centres: this one
    /// at (2, 3) with the size (5, 4) is the columns 2 to 6 of the rows 3 to 6, with no soft edge.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(8, 8)?)?;
    /// frame.draw(Shape::fill_rect([2.0, 3.0], [5.0, 4.0]), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "........",
    ///     "........",
    ///     "........",
    ///     "..#####.",
    ///     "..#####.",
    ///     "..#####.",
    ///     "..#####.",
    ///     "........",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn fill_rect(corner: impl Into<Point>, size: impl Into<Point>) -> Self {
        Self::fill_rounded_rect(corner, size, 0.0)
    }

    /// The outline of a box with round corners. The radius is at most half the shorter side.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(11, 7)?)?;
    /// frame.draw(Shape::rounded_rect([0.0, 0.0], [11.0, 7.0], 3.0), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     ".#########.",
    ///     "#.........#",
    ///     "#.........#",
    ///     "#.........#",
    ///     "#.........#",
    ///     "#.........#",
    ///     ".#########.",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn rounded_rect(corner: impl Into<Point>, size: impl Into<Point>, radius: f64) -> Self {
        let shape = RoundedBox { corner: corner.into(), size: size.into(), radius };
        Self(ShapeKind::Box(shape, FillOrOutline::Outline))
    }

    /// A filled box with round corners.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(11, 7)?)?;
    /// frame.draw(Shape::fill_rounded_rect([0.0, 0.0], [11.0, 7.0], 3.0), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     ".#########.",
    ///     "###########",
    ///     "###########",
    ///     "###########",
    ///     "###########",
    ///     "###########",
    ///     ".#########.",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn fill_rounded_rect(
        corner: impl Into<Point>,
        size: impl Into<Point>,
        radius: f64,
    ) -> Self {
        let shape = RoundedBox { corner: corner.into(), size: size.into(), radius };
        Self(ShapeKind::Box(shape, FillOrOutline::Fill))
    }
}
