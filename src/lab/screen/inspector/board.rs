//! A lesson's coarse grid, and drawing on it in its own coordinates.

use rasterlab::{Bounds, Color, Join, Pixel, Point, Scene, Shape, Stroke, Transform};

use crate::lab::layout::LessonGrid;
use crate::lab::palette::{GRID, MUTED, PANEL};
use crate::lab::screen::ui::{Align, TextStyle, Ui, area, inset, size_of};

const NUMBERS: TextStyle = TextStyle::sans(14.0, MUTED);
const LARGEST_CELL: f64 = 110.0;
/// Below this, the lines between cells would hide the cells.
const SMALLEST_RULED_CELL: f64 = 6.0;

#[derive(Clone, Copy)]
pub struct Board {
    pub grid: LessonGrid,
}

impl Board {
    /// Shows at least the pixels of `view`.
    pub fn new(place: Bounds, view: Bounds) -> Self {
        let widest =
            [view.min().y - 9.0, view.max().y + 9.0].map(|y| NUMBERS.width(&y.to_string()));
        let margin = Point::new(widest[0].max(widest[1]).min(70.0) + 12.0, NUMBERS.height() + 4.0);
        let room = (size_of(place) - margin).max(Point::ONE);
        let needed = size_of(view) + 1.0;
        let cell = (room / needed).min_element().min(LARGEST_CELL);
        let cells = (room / cell + 1e-6).floor().max(needed);
        let centered = view.min() - ((cells - needed) / 2.0).floor();
        // What needs no negative numbers gets none.
        let first =
            Point::select(view.min().cmpge(Point::ZERO), centered.max(Point::ZERO), centered);
        Self {
            grid: LessonGrid {
                place: area(place.min() + margin, cells * cell),
                cell,
                first,
                cells,
            },
        }
    }

    /// The pixels that it shows.
    pub fn view(self) -> Bounds {
        area(self.grid.first, self.grid.cells - 1.0)
    }

    fn on_page(self, point: Point) -> Point {
        self.grid.place.min() + (point - self.grid.first + 0.5) * self.grid.cell
    }

    pub fn draw_grid(self, ui: &mut Ui<'_>) {
        ui.fill(self.grid.place, PANEL);
        let hair = hairline(ui);
        for axis in 0..2 {
            let along = Point::AXES[axis];
            let across = Point::AXES[1 - axis];
            if self.grid.cell >= SMALLEST_RULED_CELL {
                for line in 0..=self.grid.cells[axis] as usize {
                    let start = self.grid.place.min() + along * line as f64 * self.grid.cell;
                    ui.fill(area(start, across * size_of(self.grid.place) + hair), GRID);
                }
            }
            self.number_axis(ui, axis);
        }
    }

    fn number_axis(self, ui: &mut Ui<'_>, axis: usize) {
        let [first, last] =
            [self.view().min(), self.view().max()].map(|corner| corner[axis] as i64);
        let width = [first, last]
            .map(|end| NUMBERS.width(&end.to_string()))
            .into_iter()
            .fold(0.0, f64::max);
        let size = Point::new(width, NUMBERS.height());
        let round_numbers =
            (0..9).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i64.pow(power)));
        let has_room =
            |&every: &i64| every as f64 * self.grid.cell >= size[axis] + [8.0, 2.0][axis];
        let every = round_numbers.into_iter().find(has_room).unwrap_or(i64::MAX);
        for number in (first + (-first).rem_euclid(every)..=last).step_by(every as usize) {
            let mut corner = self.on_page(Point::splat(number as f64)) - size / 2.0;
            corner[1 - axis] = self.grid.place.min()[1 - axis] - size[1 - axis] - [3.0, 6.0][axis];
            let is_within = corner[axis] >= self.grid.place.min()[axis] - 5.0
                && corner[axis] + size[axis] <= self.grid.place.max()[axis] + [5.0, 0.0][axis];
            if is_within {
                ui.text(
                    area(corner, size),
                    [Align::Center, Align::Right][axis],
                    NUMBERS,
                    &number.to_string(),
                );
            }
        }
    }

    pub fn fill_cell(self, ui: &mut Ui<'_>, pixel: Pixel, color: Color) {
        if self.view().contains(pixel.into()) {
            let square =
                area(self.on_page(pixel.as_dvec2() - 0.5), Point::splat(self.grid.cell.max(1.0)));
            let line = if self.grid.cell >= SMALLEST_RULED_CELL { hairline(ui) } else { 0.0 };
            ui.fill(Bounds::new(square.min() + line, square.max()), color);
        }
    }

    pub fn outline_cell(self, ui: &mut Ui<'_>, pixel: Pixel, color: Color) {
        let square = inset(
            area(pixel.as_dvec2() - 0.5, Point::ONE),
            Point::splat((2.0 / self.grid.cell).min(0.2)),
        );
        self.stroke(ui, Shape::polygon(&square.corners()), color, 3.0);
    }

    pub fn cross_cell(self, ui: &mut Ui<'_>, pixel: Pixel, color: Color) {
        for reach in [Point::splat(0.3), Point::new(0.3, -0.3)] {
            self.stroke(
                ui,
                Shape::line(pixel.as_dvec2() - reach, pixel.as_dvec2() + reach),
                color,
                3.5,
            );
        }
    }

    pub fn dot(self, ui: &mut Ui<'_>, center: Point, color: Color) {
        self.stroke(ui, Shape::fill_circle(center, 7.0 / self.grid.cell), PANEL, 0.0);
        self.stroke(ui, Shape::fill_circle(center, 5.5 / self.grid.cell), color, 0.0);
    }

    /// Draws a shape smoothly, within the grid. The width is in units.
    pub fn stroke(self, ui: &mut Ui<'_>, shape: Shape<'_>, color: Color, width: f64) {
        let stroke = Stroke::default().with_join(Join::Round).with_width(width / self.grid.cell);
        self.draw(ui, |scene| {
            _ = scene.set_stroke(stroke.unwrap_or_default()).set_color(color).add(shape)
        });
    }

    pub fn fill_transformed(
        self,
        ui: &mut Ui<'_>,
        shape: Shape<'_>,
        transform: Transform,
        color: Color,
    ) {
        self.draw(ui, |scene| _ = scene.set_color(color).add_transformed(shape, transform));
    }

    /// Draws smoothly within the grid, in the lesson's coordinates.
    fn draw(self, ui: &mut Ui<'_>, draw: impl FnOnce(&mut Scene)) {
        let grid = ui.pixels_of(self.grid.place);
        let scale = ui.layout.scale;
        let origin = Transform::translation(self.on_page(Point::ZERO) * scale);
        let to_page = origin * Transform::scaling([self.grid.cell * scale; 2]);
        ui.draw(|scene| draw(scene.clip(grid).transform(to_page).set_antialias(true)));
    }

    /// Writes near a point: above it for an `offset` of -1, and below it for 1. It stays on the grid.
    pub fn label(self, ui: &mut Ui<'_>, near: Point, offset: f64, color: Color, text: &str) {
        let style = TextStyle::mono(17.0, color);
        let size = Point::new(style.width(text) + 10.0, style.height() + 2.0);
        let center = self.on_page(near) + Point::Y * offset * (size.y / 2.0 + 12.0);
        let corner =
            (center - size / 2.0).min(self.grid.place.max() - size).max(self.grid.place.min());
        ui.rounded(area(corner, size), 5.0, GRID);
        ui.text(area(corner, size), Align::Center, style, text);
    }
}

/// About a unit, and a whole number of pixels.
fn hairline(ui: &Ui<'_>) -> f64 {
    ui.layout.scale.round().max(1.0) / ui.layout.scale
}
