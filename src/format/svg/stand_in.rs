//! Things that are kept out of usvg's tree. In the tree, a small group *stands in* for each, and
//! its id is the thing's number.

use super::Document;
use crate::Image;

/// Ids that the reader makes up start with this character, which is for private use.
pub(super) const MADE_UP: char = '\u{10fffd}';

pub(super) enum Content {
    /// An embedded PNG or JPEG.
    Raster(Image),
    /// An embedded SVG.
    Svg(Box<Document>),
    /// A file that holds a [piece](super::pieces) of a large one, and the number of images around that.
    Piece { text: String, nesting: usize },
}

pub(super) fn id(number: usize) -> String {
    format!("{MADE_UP}:{number}")
}

pub(super) fn number(id: &str) -> Option<usize> {
    id.strip_prefix(MADE_UP)?.strip_prefix(':')?.parse().ok()
}

/// A group that draws nothing, but has this box.
pub(super) fn group(number: usize, bounds: usvg::Rect) -> String {
    let diagonal =
        format!("M{} {}L{} {}", bounds.left(), bounds.top(), bounds.right(), bounds.bottom());
    let unpainted = r#"fill="none" stroke="none" marker-start="none" marker-end="none""#;
    format!(r#"<g id="{}"><path d="{diagonal}" {unpainted}/></g>"#, id(number))
}
