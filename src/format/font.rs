//! Text from a font file, as a path.

use std::fmt;

use harfrust::{Buffer, ShapeOptions, ShaperFont};
use skrifa::font::glyph::outline::{DrawOptions, PathSink};
use skrifa::{DrawMemory, GlyphId};

use super::ReadError;
use crate::{Path, Point, Transform};

/// A TrueType or OpenType font. It sets one line of text at a time, with kerning and ligatures.
///
/// ```no_run
/// use rasterlab::{FillRule, Font, Scene, Shape};
///
/// let font = Font::new(std::fs::read("DejaVuSans.ttf")?)?;
/// let title = font.outline("Hello", [20.0, 80.0], 64.0);
///
/// let mut scene = Scene::new();
/// scene.set_antialias(true).set_fill_rule(FillRule::NonZero).add(Shape::fill_path(&title));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Font(skrifa::Font);

/// A line of glyphs, in the font's units, with y upward.
#[derive(Default)]
struct Line {
    glyphs: Vec<Glyph>,
    end: Point,
}

struct Glyph {
    id: GlyphId,
    origin: Point,
}

impl Font {
    /// Reads the contents of a `.ttf` or `.otf` file, or the first font of a `.ttc` file.
    ///
    /// # Errors
    /// If it is none of these, or has no outlines.
    pub fn new(bytes: impl Into<Vec<u8>>) -> Result<Self, ReadError> {
        let bytes = bytes.into();
        if bytes.starts_with(b"wOF") {
            return Err(ReadError::new("this is a web font; unpack it to a .ttf or .otf file"));
        }
        let font = skrifa::Font::new(bytes, 0)
            .ok_or_else(|| ReadError::new("this is not a TrueType or OpenType font"))?;
        if font.outline_glyphs().get(GlyphId::NOTDEF).is_none() {
            return Err(ReadError::new("the font has no outlines, or is damaged"));
        }
        Ok(Self(font))
    }

    /// The outlines of some text, to fill by the non-zero rule. Its baseline starts at `origin`,
    /// and `size` is the height of an em. A character that the font lacks is the font's empty box.
    pub fn outline(&self, text: &str, origin: impl Into<Point>, size: f64) -> Path {
        let scale = self.scale(size);
        let to_page = Transform::translation(origin) * Transform::scaling([scale, -scale]);
        let outlines = self.0.outline_glyphs();
        let mut path = Path::new();
        for glyph in self.shape(text).glyphs {
            let Some(outline) = outlines.get(glyph.id) else { continue };
            let transform = to_page * Transform::translation(glyph.origin);
            let mut pen = Pen { path: &mut path, transform };
            // One damaged glyph leaves a gap, and the rest can still be read.
            let _ = outline.draw(&DrawOptions::default(), DrawMemory::Scratch, &mut pen);
        }
        path
    }

    /// How far the text advances along its baseline.
    pub fn width(&self, text: &str, size: f64) -> f64 {
        self.shape(text).end.x * self.scale(size)
    }

    fn scale(&self, size: f64) -> f64 {
        size / f64::from(self.0.units_per_em())
    }

    fn shape(&self, text: &str) -> Line {
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        buffer.guess_segment_properties();
        let mut line = Line::default();
        if harfrust::shape(&ShaperFont::new(&self.0), &mut buffer, ShapeOptions::new()).is_err() {
            return line;
        }
        for (info, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let offset = Point::new(position.x_offset.into(), position.y_offset.into());
            line.glyphs.push(Glyph { id: GlyphId::new(info.glyph_id), origin: line.end + offset });
            line.end += Point::new(position.x_advance.into(), position.y_advance.into());
        }
        line
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Font({} glyphs)", self.0.num_glyphs())
    }
}

struct Pen<'a> {
    path: &'a mut Path,
    transform: Transform,
}

impl Pen<'_> {
    fn point(&self, x: f32, y: f32) -> Point {
        self.transform.apply([x, y].map(f64::from))
    }
}

impl PathSink for Pen<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.point(x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.point(x1, y1), self.point(x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.cubic_to(self.point(x1, y1), self.point(x2, y2), self.point(x, y));
    }

    fn close(&mut self) {
        self.path.close();
    }
}
