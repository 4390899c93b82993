//! Text that has been laid out in a font.

use std::sync::Arc;

use crate::geometry::Point;
use crate::geometry::glyph::Glyph;

/// Text that is laid out once, to be drawn any number of times by
/// [`Shape::label`](crate::Shape::label). `Font::label` makes one. It is cheap to clone.
#[derive(Clone, Debug)]
#[must_use]
pub struct Label {
    layout: Arc<Layout>,
    horizontal: HorizontalAlign,
    vertical: VerticalAlign,
}

/// Which part of each line of a [`Label`] is put at the label's point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HorizontalAlign {
    /// Its left end.
    #[default]
    Left,
    /// Its middle.
    Center,
    /// Its right end.
    Right,
}

/// Which height of a [`Label`] is put at the label's point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum VerticalAlign {
    /// The top of its first line, which is an [ascent](Label::ascent) above the baseline.
    Top,
    /// Halfway between its top and its bottom.
    Middle,
    /// The line that the letters of its first line stand on.
    #[default]
    Baseline,
    /// The bottom of its last line, below the tails of the letters.
    Bottom,
}

/// Lines of glyphs. All lengths are in the label's units, which are pixels before any transform.
#[derive(Debug)]
pub(crate) struct Layout {
    pub lines: Vec<Line>,
    /// How many of the label's units make one unit of the glyphs' outlines.
    pub scale: f64,
    pub ascent: f64,
    /// How far the font reaches below the baseline.
    pub descent: f64,
    pub line_height: f64,
}

#[derive(Debug, Default)]
pub(crate) struct Line {
    /// Their origins are measured from the left end of the line's baseline.
    pub glyphs: Vec<(Arc<Glyph>, Point)>,
    pub width: f64,
}

impl Label {
    #[cfg_attr(not(feature = "font"), expect(dead_code, reason = "only a font makes labels"))]
    pub(crate) fn new(layout: Layout) -> Self {
        Self {
            layout: Arc::new(layout),
            horizontal: HorizontalAlign::Left,
            vertical: VerticalAlign::Baseline,
        }
    }

    /// Chooses which point of the label is put where it is drawn. At first that is the left end of
    /// its first baseline.
    pub fn aligned(self, horizontal: HorizontalAlign, vertical: VerticalAlign) -> Self {
        Self { horizontal, vertical, ..self }
    }

    /// The width of its longest line, and the height from its top to its bottom.
    pub fn size(&self) -> Point {
        let width = self.layout.lines.iter().map(|line| line.width).fold(0.0, f64::max);
        Point::new(width, self.height())
    }

    /// How far its top is above its first baseline.
    pub fn ascent(&self) -> f64 {
        self.layout.ascent
    }

    /// The distance from one baseline to the next.
    pub fn line_height(&self) -> f64 {
        self.layout.line_height
    }

    fn height(&self) -> f64 {
        let Layout { lines, ascent, descent, line_height, .. } = &*self.layout;
        ascent + (lines.len() - 1) as f64 * line_height + descent
    }

    pub(crate) fn scale(&self) -> f64 {
        self.layout.scale
    }

    pub(crate) fn glyph_count(&self) -> usize {
        self.layout.lines.iter().map(|line| line.glyphs.len()).sum()
    }

    /// Each glyph that has an outline, with its origin as measured from the label's point.
    pub(crate) fn glyphs(&self) -> impl Iterator<Item = (&Glyph, Point)> + Clone {
        let first_baseline = match self.vertical {
            VerticalAlign::Top => self.ascent(),
            VerticalAlign::Middle => self.ascent() - self.height() / 2.0,
            VerticalAlign::Baseline => 0.0,
            VerticalAlign::Bottom => self.ascent() - self.height(),
        };
        let share_on_the_left = match self.horizontal {
            HorizontalAlign::Left => 0.0,
            HorizontalAlign::Center => 0.5,
            HorizontalAlign::Right => 1.0,
        };
        self.layout.lines.iter().enumerate().flat_map(move |(index, line)| {
            let start = Point::new(
                -share_on_the_left * line.width,
                first_baseline + index as f64 * self.line_height(),
            );
            line.glyphs.iter().map(move |(glyph, origin)| (&**glyph, start + *origin))
        })
    }
}
