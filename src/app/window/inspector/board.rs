//! The inspector's coarse grid, and drawing on it in its own coordinates.

use rasterlab::{Bounds, Color, Pixel, Point, Shape, Size, Stroke, Transform};

use crate::layout::{extent, zoom};
use crate::palette::{FAINT, GRID};
use crate::window::ui::{CHARACTER, Ui, width_of};

/// The grid's columns and rows.
pub const CELLS: Point = Point::new(29.0, 23.0);
/// Room for the tabs above the grid, the numbers beside it, and the footer below.
const TOP_LEFT: Point = Point::new(26.0, 48.0);
const BELOW: f64 = 74.0;

/// The width of the panel to the right of the grid.
pub fn panel_width(room: Point) -> f64 {
    (room.x * 0.42).clamp(290.0, 500.0).floor()
}

#[derive(Clone, Copy)]
pub struct Board {
    /// The top left corner and the side of a cell, in the units of the [`Ui`].
    corner: Point,
    cell: f64,
    zoom: f64,
}

impl Board {
    pub fn in_window(size: Size) -> Self {
        Self::within(Ui::room(size), zoom(extent(size)))
    }

    pub fn within(room: Point, zoom: f64) -> Self {
        let free = room - TOP_LEFT - Point::new(panel_width(room) + 8.0, BELOW);
        let cell = (free / CELLS).min_element().floor().max(1.0);
        Self {
            corner: TOP_LEFT + ((free - CELLS * cell) / 2.0).floor().max(Point::ZERO),
            cell,
            zoom,
        }
    }

    /// The point of the grid under a pixel of the window.
    pub fn point_at(self, pixel: Point) -> Point {
        (pixel / self.zoom - self.corner) / self.cell - 0.5
    }

    pub fn draw_grid(self, ui: &mut Ui<'_>) {
        let every = if self.cell >= 20.0 { 1 } else { 2 };
        for axis in 0..2 {
            let (along, across) = (Point::AXES[axis], Point::AXES[1 - axis]);
            for line in 0..=CELLS[axis] as usize {
                let start = self.corner + along * line as f64 * self.cell;
                ui.rectangle(start, across * CELLS * self.cell + 1.0, GRID);
                if line % every == 0 && line < CELLS[axis] as usize {
                    let size = Point::new(width_of(&line.to_string()), CHARACTER.y);
                    let at =
                        start + along * ((self.cell - size) / 2.0 + 1.0) - across * (size + 3.0);
                    ui.text(at, FAINT, &line.to_string());
                }
            }
        }
    }

    pub fn fill_cell(self, ui: &mut Ui<'_>, pixel: Pixel, color: Color) {
        if Bounds::new(Point::ZERO, CELLS - 1.0).contains(pixel.into()) {
            ui.rectangle(
                self.corner + pixel.as_dvec2() * self.cell + 1.0,
                Point::splat(self.cell - 1.0),
                color,
            );
        }
    }

    pub fn outline_cell(self, ui: &mut Ui<'_>, pixel: Pixel, color: Color) {
        let square = Bounds::new(pixel.as_dvec2() - 0.4, pixel.as_dvec2() + 0.4);
        self.stroke(ui, Shape::polygon(&square.corners()), color, 2.0);
    }

    pub fn dot(self, ui: &mut Ui<'_>, center: Point, color: Color) {
        self.stroke(ui, Shape::fill_circle(center, (3.0 / self.cell).max(0.16)), color, 0.0);
    }

    /// Draws a shape smoothly, within the grid. The width is in the units of the [`Ui`].
    pub fn stroke(self, ui: &mut Ui<'_>, shape: Shape<'_>, color: Color, width: f64) {
        let (corner, size) = (self.corner * self.zoom, (CELLS * self.cell + 1.0) * self.zoom);
        let origin = corner + (self.cell + 1.0) * self.zoom / 2.0 - 0.5;
        ui.scene.scoped(|scene| {
            scene.clip(rasterlab::Rect::new(
                corner.x as i32,
                corner.y as i32,
                size.x as u32,
                size.y as u32,
            ));
            scene.transform(
                Transform::translation(origin) * Transform::scaling([self.cell * self.zoom; 2]),
            );
            scene.set_stroke(Stroke::default().with_width(width / self.cell).unwrap_or_default());
            scene.set_antialias(true).set_color(color).add(shape);
        });
    }

    /// Writes beside a point, on whichever side keeps the text on the grid.
    pub fn label(self, ui: &mut Ui<'_>, near: Point, color: Color, text: &str) {
        let size = Point::new(width_of(text) + 4.0, CHARACTER.y + 1.0);
        let wanted = (near + Point::new(1.1, -0.1)) * self.cell - Point::Y * size.y;
        let corner = (self.corner + wanted.min(CELLS * self.cell - size).max(Point::ZERO)).floor();
        ui.rectangle(corner, size, crate::palette::PANEL.with_alpha(220));
        ui.text(corner + Point::X * 2.0, color, text);
    }
}
