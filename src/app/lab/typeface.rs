//! The lab's letters: DejaVu's outlines, filled by our own rasterizer.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::LazyLock;

use rasterlab::{FillRule, Font, Path, Point, Scene, Shape, Transform};

/// In ems.
pub const LINE_HEIGHT: f64 = 1.3;
const BASELINE: f64 = 1.0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Face {
    Sans,
    Mono,
}

/// One em high.
struct Glyph {
    outline: Path,
    advance: f64,
}

thread_local! {
    static GLYPHS: RefCell<[HashMap<char, Glyph>; 2]> = RefCell::default();
}

impl Face {
    /// In ems.
    pub fn width(self, text: &str) -> f64 {
        let mut width = 0.0;
        self.for_each_glyph(text, |glyph| width += glyph.advance);
        width
    }

    /// Adds one line in the current colour. `corner` is the top left of its line, in pixels.
    pub fn write(self, scene: &mut Scene, corner: Point, size: f64, text: &str) {
        // A baseline between two rows of pixels is sharp.
        let mut pen = Point::new(corner.x, (corner.y + BASELINE * size).round()) - 0.5;
        scene.scoped(|scene| {
            scene.set_antialias(true).set_fill_rule(FillRule::NonZero);
            self.for_each_glyph(text, |glyph| {
                let pose = Transform::from_coefficients([size, 0.0, 0.0, size, pen.x, pen.y]);
                scene.add_transformed(Shape::fill_path(&glyph.outline), pose);
                pen.x += glyph.advance * size;
            });
        });
    }

    fn for_each_glyph(self, text: &str, mut visit: impl FnMut(&Glyph)) {
        GLYPHS.with_borrow_mut(|glyphs| {
            for letter in text.chars() {
                visit(glyphs[self as usize].entry(letter).or_insert_with(|| self.glyph(letter)));
            }
        });
    }

    fn glyph(self, letter: char) -> Glyph {
        static FONTS: LazyLock<[Font; 2]> = LazyLock::new(|| {
            let files = [dejavu::sans::regular(), dejavu::sans_mono::regular()];
            files.map(|bytes| Font::new(bytes).expect("the built-in fonts are sound"))
        });
        let font = &FONTS[self as usize];
        let text = letter.to_string();
        Glyph { outline: font.outline(&text, Point::ZERO, 1.0), advance: font.width(&text, 1.0) }
    }
}
