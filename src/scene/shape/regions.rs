//! The constructors of region fills.

use super::{RegionFill, Shape, ShapeKind};
use crate::{Color, Connectivity, Point};

/// # Region fills
impl Shape<'_> {
    /// The region connected to the seed that has the seed's colour.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(9, 7)?)?;
    /// frame.draw(Shape::circle([4.0, 3.0], 3.0), Color::WHITE);
    /// frame.draw(Shape::line([2.0, 3.0], [6.0, 3.0]), Color::GRAY);
    /// frame.draw(Shape::flood_fill([4.0, 1.0], Connectivity::Four), Color::rgb(51, 0, 0));
    /// assert_eq!(frame.to_ascii(), [
    ///     "...###...",
    ///     "..#222#..",
    ///     ".#22222#.",
    ///     ".#55555#.",
    ///     ".#.....#.",
    ///     "..#...#..",
    ///     "...###...",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn flood_fill(seed: impl Into<Point>, connectivity: Connectivity) -> Self {
        Self(ShapeKind::RegionFill(RegionFill { seed: seed.into(), boundary: None, connectivity }))
    }

    /// The region connected to the seed whose pixels do not have the boundary colour.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(9, 7)?)?;
    /// frame.draw(Shape::circle([4.0, 3.0], 3.0), Color::WHITE);
    /// frame.draw(Shape::line([2.0, 3.0], [6.0, 3.0]), Color::GRAY);
    /// let shape = Shape::boundary_fill([4.0, 1.0], Color::WHITE, Connectivity::Four);
    /// frame.draw(shape, Color::rgb(51, 0, 0));
    /// assert_eq!(frame.to_ascii(), [
    ///     "...###...",
    ///     "..#222#..",
    ///     ".#22222#.",
    ///     ".#22222#.",
    ///     ".#22222#.",
    ///     "..#222#..",
    ///     "...###...",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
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
