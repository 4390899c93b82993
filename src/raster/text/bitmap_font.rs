//! The bitmap font: X11's public-domain 7x13 fixed font, with the letters of Latin-1.

use std::sync::LazyLock;

use embedded_graphics::geometry::{OriginDimensions, Point};
use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::iso_8859_1::FONT_7X13;

use crate::geometry::glyph::Glyph;
use crate::geometry::path::Path;
use crate::raster::{Pixel, Rect};

/// The width and height of a character's cell.
pub(crate) const CELL: Pixel = Pixel::new(7, 13);

static GLYPHS: LazyLock<Vec<Glyph>> =
    LazyLock::new(|| ('\0'..='\u{ff}').map(outline).map(Glyph::new).collect());

/// A character's glyph, whose origin is the top left corner of its cell. A character outside Latin-1
/// gets a question mark.
pub(crate) fn glyph(character: char) -> &'static Glyph {
    GLYPHS.get(character as usize).unwrap_or(&GLYPHS[usize::from(b'?')])
}

fn outline(character: char) -> Path {
    let mut path = Path::new();
    for rect in rectangles(character) {
        path.add_polyline(&rect.centers().grown(0.5).corners().map(|corner| corner + 0.5));
    }
    path
}

/// Rectangles that together make up the lit pixels of a character's cell.
fn rectangles(character: char) -> Vec<Rect> {
    let index = FONT_7X13.glyph_mapping.index(character) as i32;
    let in_row = FONT_7X13.image.size().width as i32 / CELL.x;
    let corner = Point::new(index % in_row * CELL.x, index / in_row * CELL.y);
    let is_lit =
        |x, y| FONT_7X13.image.pixel(corner + Point::new(x, y)).is_some_and(|pixel| pixel.is_on());

    let mut parts: Vec<Rect> = Vec::new();
    for y in 0..CELL.y {
        for left in (0..CELL.x).filter(|&x| is_lit(x, y) && (x == 0 || !is_lit(x - 1, y))) {
            let right = (left..CELL.x).find(|&x| !is_lit(x, y)).unwrap_or(CELL.x);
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
