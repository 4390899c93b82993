//! A loupe that follows the pointer.

use std::ops::Range;

use rasterlab::{Bounds, Framebuffer, Pixel, Point, Shape};

use crate::palette::{GOLD, GRID, MUTED, PANEL, TEXT};
use crate::window::ui::{LINE_HEIGHT, Ui};

const SIDE: f64 = 190.0;
const BORDER: f64 = 4.0;
/// From the pointer to the loupe's nearest corner.
const DISTANCE: f64 = 22.0;

/// `cell` is how large a pixel is drawn. The loupe stays within the `free` rows.
pub fn draw(
    ui: &mut Ui<'_>,
    picture: &Framebuffer<'_>,
    pointer: Point,
    cell: f64,
    free: Range<f64>,
) {
    let reach = ((SIDE / cell - 1.0) / 2.0) as i32;
    let cells = f64::from(2 * reach + 1);
    let size = Point::new(SIDE, SIDE + LINE_HEIGHT + 2.0) + 2.0 * BORDER;
    let (at, end) = ((pointer / ui.zoom).floor(), Point::new(ui.room.x, free.end));
    // Below and right of the pointer, or on the other side where there is no room.
    let corner =
        Point::select((at + DISTANCE + size).cmple(end), at + DISTANCE, at - DISTANCE - size);
    let corner = corner.min(end - size).max(Point::new(0.0, free.start)).floor();
    ui.rectangle(corner, size, PANEL);
    ui.panel(corner, size);

    let (center, origin) =
        (pointer.as_ivec2(), corner + BORDER + ((SIDE - cells * cell) / 2.0).floor());
    ui.rectangle(origin - 1.0, Point::splat(cells * cell + 1.0), GRID);
    let square = |offset: Pixel| origin + (offset + reach).as_dvec2() * cell;
    for offset in (-reach..=reach).flat_map(|y| (-reach..=reach).map(move |x| Pixel::new(x, y))) {
        ui.rectangle(
            square(offset),
            Point::splat(cell - 1.0),
            picture.pixel(center + offset).unwrap_or(GRID),
        );
    }
    let middle = square(Pixel::ZERO);
    let boxes = [
        Bounds::new(middle * ui.zoom - 1.0, (middle + cell - 1.0) * ui.zoom),
        Bounds::new(pointer - f64::from(reach + 1), pointer + f64::from(reach + 1)),
    ];
    for outline in boxes {
        ui.scene.set_color(GOLD).add(Shape::polygon(&outline.corners()));
    }

    let caption = corner + BORDER + Point::Y * (SIDE + 3.0);
    ui.text(caption, TEXT, &format!("({}, {})", center.x, center.y));
    ui.text_ending_at(
        caption + Point::X * SIDE,
        MUTED,
        &picture.pixel(center).map(|color| color.to_string()).unwrap_or_default(),
    );
}
