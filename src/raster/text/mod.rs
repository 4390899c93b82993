//! Text: the bitmap font, and the coverage masks that glyphs are drawn from.

pub(crate) mod bitmap_font;
mod glyph_mask;

pub(crate) use glyph_mask::{GlyphMask, PlacedGlyph, TextMask};
