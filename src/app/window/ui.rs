//! Panels and text, in units that grow with the window.

use rasterlab::{Bounds, Color, Point, Scene, Shape, Size};

use crate::layout::{extent, magnified, zoom};
use crate::palette::{GOLD, GRID, MUTED, PANEL};

pub const CHARACTER: Point = Shape::CHARACTER_SIZE;
pub const LINE_HEIGHT: f64 = 15.0;
pub const MARGIN: f64 = 8.0;

/// A key, and what it does.
pub type Hint = (&'static str, &'static str);

pub struct Ui<'a> {
    pub scene: &'a mut Scene,
    /// The window's size in these units, and how many pixels one is.
    pub room: Point,
    pub zoom: f64,
}

pub fn width_of(text: &str) -> f64 {
    text.chars().count() as f64 * CHARACTER.x
}

/// Breaks text at spaces into lines no wider than `width`. A word that is too long is broken too.
pub fn wrapped(text: &str, width: f64) -> Vec<String> {
    let columns = ((width / CHARACTER.x) as usize).max(1);
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        for part in word.chars().collect::<Vec<_>>().chunks(columns) {
            match lines.last_mut().filter(|line| line.chars().count() + part.len() < columns) {
                Some(line) => line.extend([' '].iter().chain(part)),
                None => lines.push(part.iter().collect()),
            }
        }
    }
    lines
}

impl<'a> Ui<'a> {
    pub fn new(scene: &'a mut Scene, size: Size) -> Self {
        Self { scene, room: Self::room(size), zoom: zoom(extent(size)) }
    }

    pub fn room(size: Size) -> Point {
        extent(size) / zoom(extent(size))
    }

    fn add(&mut self, color: Color, shape: Shape<'_>) {
        self.scene.scoped(|scene| {
            scene.transform(magnified(self.zoom)).set_color(color).add(shape);
        });
    }

    pub fn rectangle(&mut self, corner: Point, size: Point, color: Color) {
        self.add(
            color,
            Shape::fill_polygon(&Bounds::new(corner - 0.5, corner + size - 0.5).corners()),
        );
    }

    pub fn panel(&mut self, corner: Point, size: Point) {
        self.rectangle(corner, size, PANEL.with_alpha(235));
        let border = Bounds::new(corner * self.zoom, (corner + size) * self.zoom - 1.0);
        self.scene.set_color(GRID).add(Shape::polygon(&border.corners()));
    }

    /// Gives the place just after the text.
    pub fn text(&mut self, corner: Point, color: Color, text: &str) -> Point {
        self.add(color, Shape::text(corner.floor(), text));
        corner + Point::X * width_of(text)
    }

    pub fn text_ending_at(&mut self, top_right: Point, color: Color, text: &str) {
        self.text(top_right - Point::X * width_of(text), color, text);
    }

    /// Draws a panel along the bottom, with some lines of text and then the keys. Gives its top.
    pub fn footer(&mut self, lines: &[(Color, &str)], hints: &[Hint]) -> f64 {
        let width = self.room.x - 2.0 * MARGIN;
        let lines: Vec<_> = lines
            .iter()
            .flat_map(|&(color, text)| {
                wrapped(text, width).into_iter().map(move |line| (color, line))
            })
            .collect();
        let mut next = Point::new(0.0, lines.len() as f64 * LINE_HEIGHT);
        let place = |(key, action): &Hint| {
            let length = width_of(key) + width_of(action) + CHARACTER.x;
            let at =
                if next.x + length > width { Point::new(0.0, next.y + LINE_HEIGHT) } else { next };
            next = at + Point::X * (length + 2.0 * CHARACTER.x);
            at
        };
        let places: Vec<Point> = hints.iter().map(place).collect();

        let top = (self.room.y - next.y - LINE_HEIGHT - MARGIN).floor();
        self.panel(Point::new(-1.0, top), self.room + 2.0);
        let origin = Point::new(MARGIN, top + 5.0);
        for (row, (color, line)) in lines.iter().enumerate() {
            self.text(origin + Point::Y * row as f64 * LINE_HEIGHT, *color, line);
        }
        for (&at, (key, action)) in places.iter().zip(hints) {
            let after = self.text(origin + at, GOLD, key);
            self.text(after + Point::X * CHARACTER.x, MUTED, action);
        }
        top
    }
}
