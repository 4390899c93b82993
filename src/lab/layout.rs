//! How large things are drawn, and where the bars and the scene area are.

use rasterlab::{Bounds, Point, Size};

use crate::lab::units::extent;

/// The least width and height of a window, in layout units: at the usual UI scale, and at the largest.
const USUAL_ROOM: Point = Point::new(1000.0, 700.0);
const LEAST_ROOM: Point = Point::new(820.0, 520.0);
pub const SMALLEST_UI_SCALE: f64 = 0.5;

pub const HEADER: f64 = 108.0;
pub const CAPTION: f64 = 34.0;
const FOOTER_WITH_BUTTONS: f64 = 72.0;
pub const MARGIN: f64 = 16.0;

/// Everything is laid out in units, which grow with the window.
#[derive(Clone, Copy, PartialEq)]
pub struct Layout {
    pub size: Size,
    /// Pixels a unit.
    pub scale: f64,
    /// The window's size in units.
    pub room: Point,
    pub buttons: Buttons,
    /// Is the text much smaller than was asked for, as on a phone? The meter then shows less, in larger type.
    pub is_cramped: bool,
}

/// Who shows the buttons for the main keys.
#[derive(Clone, Copy, PartialEq)]
pub enum Buttons {
    InFooter,
    #[allow(dead_code, reason = "only a web page does")]
    ByFrontEnd,
}

/// The rows of the window that show the scene.
#[derive(Clone, Copy, PartialEq)]
pub struct SceneArea {
    pub top: usize,
    pub size: Size,
}

/// Where a lesson's coarse pixels are on the page.
#[derive(Clone, Copy)]
pub struct LessonGrid {
    /// The grid without its numbers, and the side of a cell, in units.
    pub place: Bounds,
    pub cell: f64,
    /// The top left pixel, and how many columns and rows there are.
    pub first: Point,
    pub cells: Point,
}

impl LessonGrid {
    /// The point of the grid that is nearest to a place on the page.
    pub fn nearest_point(self, at: Point) -> Point {
        let point = self.first + (at - self.place.min()) / self.cell - 0.5;
        point.clamp(self.first - 0.49, self.first + self.cells - 0.51)
    }
}

impl Layout {
    pub fn new(size: Size, ui_scale: f64) -> Self {
        let scale = usual_scale(size) * ui_scale.min(Self::largest_ui_scale(size));
        let is_cramped = ui_scale > 1.25 * Self::largest_ui_scale(size);
        Self { size, scale, room: extent(size) / scale, buttons: Buttons::InFooter, is_cramped }
    }

    /// The height of the bar along the bottom.
    pub fn footer(self) -> f64 {
        if self.buttons == Buttons::InFooter { FOOTER_WITH_BUTTONS } else { CAPTION }
    }

    /// The largest UI scale at which everything still fits a window of this size.
    pub fn largest_ui_scale(size: Size) -> f64 {
        (extent(size) / LEAST_ROOM).min_element() / usual_scale(size)
    }

    pub fn whole_window(self) -> SceneArea {
        SceneArea { top: 0, size: self.size }
    }

    pub fn between_bars(self) -> SceneArea {
        let row = |units: f64| (units * self.scale).round() as usize;
        let top = row(HEADER);
        let size = Size::new(self.size.width(), row(self.room.y - self.footer()) - top);
        SceneArea { top, size: size.unwrap_or(self.size) }
    }

    /// The smallest window whose scene area holds a picture.
    pub fn window_around(picture: Size, ui_scale: f64) -> Size {
        let sizes =
            (picture.height()..).map_while(|height| Size::new(picture.width(), height).ok());
        let holds = |&size: &Size| {
            Self::new(size, ui_scale).between_bars().size.height() >= picture.height()
        };
        sizes.into_iter().find(holds).unwrap_or(picture)
    }
}

impl SceneArea {
    pub fn corner(self) -> Point {
        Point::new(0.0, self.top as f64)
    }
}

fn usual_scale(size: Size) -> f64 {
    (extent(size) / USUAL_ROOM).min_element()
}
