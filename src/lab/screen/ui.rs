//! Boxes, text and buttons, in the units of a [`Layout`].

use rasterlab::{Bounds, Color, Label, Point, Rect, Scene, Shape};

use crate::lab::layout::{Layout, LessonGrid};
use crate::lab::state::{Hotspot, Input};
use crate::lab::typeface::{self, Face, LINE_HEIGHT};

#[derive(Clone, Copy)]
pub struct TextStyle {
    pub face: Face,
    pub size: f64,
    pub color: Color,
}

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Center,
    Right,
}

/// Text gets this much smaller to fit its place. Beyond that it loses its end.
const MOST_SHRUNK: f64 = 0.7;

impl TextStyle {
    pub const fn sans(size: f64, color: Color) -> Self {
        Self { face: Face::Sans, size, color }
    }

    pub const fn mono(size: f64, color: Color) -> Self {
        Self { face: Face::Mono, size, color }
    }

    pub fn colored(self, color: Color) -> Self {
        Self { color, ..self }
    }

    pub fn width(self, text: &str) -> f64 {
        self.face.width(text) * self.size
    }

    pub fn height(self) -> f64 {
        self.size * LINE_HEIGHT
    }

    /// Breaks text at spaces into lines of a width.
    pub fn wrap(self, text: &str, width: f64) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        let mut words: Vec<String> = Vec::new();
        for word in text.split_whitespace() {
            match words.last_mut().filter(|before| belong_together(before, word)) {
                Some(before) => before.extend([" ", word]),
                None => words.push(word.into()),
            }
        }
        for word in words {
            match lines.last_mut().filter(|line| self.width(&format!("{line} {word}")) <= width) {
                Some(line) => line.extend([" ", &word]),
                None => lines.push(word),
            }
        }
        lines
    }
}

/// A point or a short formula is no place to break a line.
fn belong_together(before: &str, word: &str) -> bool {
    const SIGNS: [&str; 5] = ["+", "-", "<", ">", "="];
    let is_in_point = before.starts_with('(') && before.ends_with(',') && !before.contains(')');
    let follows_sign = SIGNS.iter().any(|sign| before.ends_with(&format!(" {sign}")));
    is_in_point || follows_sign || SIGNS.contains(&word) || before == "add"
}

pub fn area(corner: impl Into<Point>, size: impl Into<Point>) -> Bounds {
    let corner = corner.into();
    Bounds::new(corner, corner + size.into().max(Point::ZERO))
}

pub fn size_of(area: Bounds) -> Point {
    area.max() - area.min()
}

pub fn inset(outer: Bounds, margin: impl Into<Point>) -> Bounds {
    let margin = margin.into();
    area(outer.min() + margin, size_of(outer) - 2.0 * margin)
}

/// Takes a row off the top of an area.
pub fn take_top(rest: &mut Bounds, height: f64) -> Bounds {
    let taken = area(rest.min(), [size_of(*rest).x, height.min(size_of(*rest).y)]);
    *rest = Bounds::new([rest.min().x, taken.max().y], rest.max());
    taken
}

pub fn take_left(rest: &mut Bounds, width: f64) -> Bounds {
    let taken = area(rest.min(), [width.min(size_of(*rest).x), size_of(*rest).y]);
    *rest = Bounds::new([taken.max().x, rest.min().y], rest.max());
    taken
}

/// A line of text that has been laid out.
struct Line {
    text: String,
    style: TextStyle,
    /// It is measured in pixels, and the width in units.
    label: Label,
    width: f64,
}

impl Line {
    fn new(text: String, style: TextStyle, pixels_in_a_unit: f64) -> Self {
        let label = style.face.label(&text, style.size * pixels_in_a_unit);
        Self { text, style, width: label.size().x / pixels_in_a_unit, label }
    }
}

/// A line of text as it was set.
#[cfg(test)]
pub struct Written {
    pub text: String,
    pub place: Bounds,
    pub is_cut: bool,
}

pub struct Ui<'a> {
    scene: &'a mut Scene,
    pub layout: Layout,
    /// In units.
    pub pointer: Option<Point>,
    pub hotspots: Vec<Hotspot>,
    pub lesson_grid: Option<LessonGrid>,
    #[cfg(test)]
    pub written: Vec<Written>,
}

impl<'a> Ui<'a> {
    pub fn new(scene: &'a mut Scene, layout: Layout) -> Self {
        scene.clear();
        Self {
            scene,
            layout,
            pointer: None,
            hotspots: Vec::new(),
            lesson_grid: None,

            #[cfg(test)]
            written: Vec::new(),
        }
    }

    pub fn window(&self) -> Bounds {
        area(Point::ZERO, self.layout.room)
    }

    /// Fills a place, and draws within it.
    pub fn panel(&mut self, place: Bounds, background: Color, draw: impl FnOnce(&mut Self)) {
        let pixels = self.pixels_of(place);
        self.scene.push().clip(pixels);
        self.fill(place, background);
        draw(self);
        self.scene.pop().expect("the panel has pushed");
    }

    /// Gives the scene itself, in pixels.
    pub fn draw(&mut self, draw: impl FnOnce(&mut Scene)) {
        self.scene.scoped(draw);
    }

    /// Nothing that follows reaches beyond these pixels.
    pub fn keep_within(&mut self, pixels: Rect) {
        self.scene.clip(pixels);
    }

    /// Converts a box from layout units to pixels, and rounds its corners to whole numbers.
    pub fn in_pixels(&self, place: Bounds) -> Bounds {
        let [min, max] =
            [place.min(), place.max()].map(|corner| (corner * self.layout.scale).round());
        Bounds::new(min, max)
    }

    pub fn pixels_of(&self, place: Bounds) -> Rect {
        let pixels = self.in_pixels(place);
        let corner = pixels.min().as_ivec2();
        Rect::new(corner.x, corner.y, size_of(pixels).x as u32, size_of(pixels).y as u32)
    }

    pub fn fill(&mut self, place: Bounds, color: Color) {
        let pixels = self.in_pixels(place);
        self.draw(|scene| {
            _ = scene.set_color(color).add(Shape::fill_rect(pixels.min(), size_of(pixels)))
        });
    }

    pub fn rounded(&mut self, place: Bounds, radius: f64, color: Color) {
        let pixels = self.in_pixels(place);
        let shape =
            Shape::fill_rounded_rect(pixels.min(), size_of(pixels), radius * self.layout.scale);
        self.draw(|scene| _ = scene.set_antialias(true).set_color(color).add(shape));
    }

    /// Sets one line in the middle of a place's height. Gives the width that it takes.
    pub fn text(&mut self, place: Bounds, align: Align, style: TextStyle, text: &str) -> f64 {
        let room = size_of(place);
        let scale = self.layout.scale;
        let mut line = Line::new(text.to_owned(), style, scale);
        if line.width > room.x {
            let size = style.size * (room.x / line.width).max(MOST_SHRUNK);
            line = Line::new(line.text, TextStyle { size, ..style }, scale);
        }
        while line.width > room.x + 0.01 && !line.text.is_empty() {
            let kept = line.text.chars().count().min(300).saturating_sub(2);
            let shorter = line.text.chars().take(kept).chain((kept > 0).then_some('…')).collect();
            line = Line::new(shorter, line.style, scale);
        }
        let size = Point::new(line.width, line.style.height());
        let share = Point::new([0.0, 0.5, 1.0][align as usize], 0.5);
        let corner = place.min() + (room - size) * share;
        self.draw(|scene| {
            typeface::write(
                scene.set_color(style.color),
                corner * scale,
                line.style.size * scale,
                &line.label,
            )
        });
        #[cfg(test)]
        self.written.push(Written {
            place: area(corner, size),
            is_cut: line.text != text,
            text: line.text,
        });
        size.x
    }

    /// Takes its lines off the top of an area.
    pub fn paragraph(&mut self, rest: &mut Bounds, style: TextStyle, text: &str) {
        for line in style.wrap(text, size_of(*rest).x) {
            if size_of(*rest).y >= style.height() {
                self.text(take_top(rest, style.height()), Align::Left, style, &line);
            }
        }
    }

    /// Makes a click on a place do something. Tells whether the pointer is over it.
    pub fn hotspot(&mut self, place: Bounds, input: Input) -> bool {
        self.hotspots.push(Hotspot { place: self.in_pixels(place), input });
        self.pointer.is_some_and(|pointer| place.contains(pointer))
    }
}
