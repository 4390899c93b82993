//! The bitmap font: X11's public-domain 7x13 fixed font, with the letters of Latin-1.

use std::sync::LazyLock;

use embedded_graphics::geometry::{OriginDimensions, Point};
use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::iso_8859_1::FONT_7X13;

use super::{Pixel, Rect};

/// The width and height of a character's cell.
pub(crate) const CELL: Pixel = Pixel::new(7, 13);

static GLYPHS: LazyLock<Vec<Vec<Rect>>> =
    LazyLock::new(|| ('\0'..='\u{ff}').map(read_glyph).collect());

/// Rectangles that together make a character, within its cell. Outside Latin-1, a question mark.
pub(crate) fn glyph(character: char) -> &'static [Rect] {
    GLYPHS.get(character as usize).unwrap_or(&GLYPHS[usize::from(b'?')])
}

fn read_glyph(character: char) -> Vec<Rect> {
    let index = FONT_7X13.glyph_mapping.index(character) as i32;
    let in_row = FONT_7X13.image.size().width as i32 / CELL.x;
    let corner = Point::new(index % in_row * CELL.x, index / in_row * CELL.y);
    let is_ink =
        |x, y| FONT_7X13.image.pixel(corner + Point::new(x, y)).is_some_and(|ink| ink.is_on());

    let mut parts: Vec<Rect> = Vec::new();
    for y in 0..CELL.y {
        for left in (0..CELL.x).filter(|&x| is_ink(x, y) && (x == 0 || !is_ink(x - 1, y))) {
            let right = (left..CELL.x).find(|&x| !is_ink(x, y)).unwrap_or(CELL.x);
            // A run under an equal run makes that rectangle taller.
            match parts.iter_mut().find(|part| part.columns() == (left..right) && part.bottom == y)
            {
                Some(part) => part.bottom += 1,
                None => parts.push(Rect { left, top: y, right, bottom: y + 1 }),
            }
        }
    }
    parts
}
