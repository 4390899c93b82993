//! The constructors of circles, ellipses and their parts.

use super::{Ellipse, Sector, Shape, ShapeKind};
use crate::Point;
use crate::raster::oval::FillOrOutline;

/// # Circles, ellipses and their parts
impl Shape<'_> {
    /// The outline of a circle.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(7, 7)?)?;
    /// frame.draw(Shape::circle([3.0, 3.0], 3.0), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "..###..",
    ///     ".#...#.",
    ///     "#.....#",
    ///     "#.....#",
    ///     "#.....#",
    ///     ".#...#.",
    ///     "..###..",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn circle(center: impl Into<Point>, radius: f64) -> Self {
        Self::ellipse(center, [radius; 2])
    }

    /// A disc: a circle with its inside.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(7, 7)?)?;
    /// frame.draw(Shape::fill_circle([3.0, 3.0], 3.0), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "..###..",
    ///     ".#####.",
    ///     "#######",
    ///     "#######",
    ///     "#######",
    ///     ".#####.",
    ///     "..###..",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn fill_circle(center: impl Into<Point>, radius: f64) -> Self {
        Self::fill_ellipse(center, [radius; 2])
    }

    /// The outline of an ellipse, with a radius along x and one along y.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(11, 5)?)?;
    /// frame.draw(Shape::ellipse([5.0, 2.0], [5.0, 2.0]), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "..#######..",
    ///     ".#.......#.",
    ///     "#.........#",
    ///     ".#.......#.",
    ///     "..#######..",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn ellipse(center: impl Into<Point>, radii: impl Into<Point>) -> Self {
        Self(ShapeKind::Ellipse(
            Ellipse { center: center.into(), radii: radii.into() },
            FillOrOutline::Outline,
        ))
    }

    /// An ellipse with its inside.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(11, 5)?)?;
    /// frame.draw(Shape::fill_ellipse([5.0, 2.0], [5.0, 2.0]), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "..#######..",
    ///     ".#########.",
    ///     "###########",
    ///     ".#########.",
    ///     "..#######..",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn fill_ellipse(center: impl Into<Point>, radii: impl Into<Point>) -> Self {
        Self(ShapeKind::Ellipse(
            Ellipse { center: center.into(), radii: radii.into() },
            FillOrOutline::Fill,
        ))
    }

    /// The pixels of a circle within two angles, both included. The angles are in degrees from +x
    /// toward +y, and the sweep may be negative.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(7, 7)?)?;
    /// frame.draw(Shape::arc([3.0, 3.0], 3.0, 0.0, 180.0), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     ".......",
    ///     ".......",
    ///     ".......",
    ///     "#.....#",
    ///     "#.....#",
    ///     ".#...#.",
    ///     "..###..",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn arc(center: impl Into<Point>, radius: f64, start: f64, sweep: f64) -> Self {
        let sector = Sector { center: center.into(), radius, start, sweep };
        Self(ShapeKind::Sector(sector, FillOrOutline::Outline))
    }

    /// The pixels of a disc within the angles of an [`arc`](Self::arc).
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(7, 7)?)?;
    /// frame.draw(Shape::fill_pie([3.0, 3.0], 3.0, 45.0, 270.0), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "..###..",
    ///     ".#####.",
    ///     "#####..",
    ///     "####...",
    ///     "#####..",
    ///     ".#####.",
    ///     "..###..",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn fill_pie(center: impl Into<Point>, radius: f64, start: f64, sweep: f64) -> Self {
        let sector = Sector { center: center.into(), radius, start, sweep };
        Self(ShapeKind::Sector(sector, FillOrOutline::Fill))
    }
}
