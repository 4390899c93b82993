//! Text: the bitmap fonts, and the coverage masks that glyphs are drawn from.

mod bitmap_font;
mod glyph_mask;

pub use bitmap_font::BitmapFont;
pub(crate) use glyph_mask::{GlyphMask, PlacedGlyph, TextMask};
