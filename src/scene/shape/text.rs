//! The constructors of text.

use super::{Shape, ShapeKind};
use crate::{BitmapFont, Label, Point};

/// # Text
impl<'a> Shape<'a> {
    /// The width and height of one character of [`Shape::text`].
    pub const CHARACTER_SIZE: Point =
        Point::new(BitmapFont::Regular.cell().x as f64, BitmapFont::Regular.cell().y as f64);

    /// Text in a bitmap font, from its top left pixel. A `\n` starts a line. The letters are transformed
    /// like any polygon. A character that is not in Latin-1 shows as a question mark.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(14, 9)?)?;
    /// frame.draw(Shape::text([0.0, -2.0], "Hi"), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "#....#........",
    ///     "#....#....#...",
    ///     "#....#........",
    ///     "#....#...##...",
    ///     "######....#...",
    ///     "#....#....#...",
    ///     "#....#....#...",
    ///     "#....#....#...",
    ///     "#....#..#####.",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn text(top_left: impl Into<Point>, text: &'a str) -> Self {
        Self::text_in(BitmapFont::Regular, top_left, text)
    }

    /// A [`text`](Self::text) in the bitmap font of your choice.
    ///
    /// ```
    /// # use rasterlab::*;
    /// let mut frame = Framebuffer::new(Size::new(10, 6)?)?;
    /// frame.draw(Shape::text_in(BitmapFont::Small, [0.0, -1.0], "Hi"), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     "#..#...#..",
    ///     "#..#......",
    ///     "####..##..",
    ///     "#..#...#..",
    ///     "#..#...#..",
    ///     "#..#..###.",
    /// ]);
    /// # Ok::<(), Error>(())
    /// ```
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
    ///
    /// ```
    /// # use rasterlab::*;
    /// # #[cfg(feature = "font")] {
    /// let mut frame = Framebuffer::new(Size::new(13, 9)?)?;
    /// let label = Font::new(dejavu::sans::regular())?.label("Hi", 11.0);
    /// frame.draw(Shape::label(&label, [0.0, 8.0]), Color::WHITE);
    /// assert_eq!(frame.to_ascii(), [
    ///     ".#....#..#...",
    ///     ".#....#......",
    ///     ".#....#..#...",
    ///     ".######..#...",
    ///     ".#....#..#...",
    ///     ".#....#..#...",
    ///     ".#....#..#...",
    ///     ".#....#..#...",
    ///     ".............",
    /// ]);
    /// # }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn label(label: &'a Label, at: impl Into<Point>) -> Self {
        Self(ShapeKind::Label(at.into(), label))
    }
}
