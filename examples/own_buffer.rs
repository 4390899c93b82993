//! Draws into a buffer of your own, and prints it.

use rasterlab::{Color, Error, Framebuffer, Shape, Size};

fn main() -> Result<(), Error> {
    let width = 36;
    let height = 15;
    let stride = 40;
    let mut pixels = vec![0u32; stride * height];

    let mut frame = Framebuffer::borrowed(&mut pixels, Size::new(width, height)?, stride)?;
    frame.draw(Shape::circle([7.0, 7.0], 6.0), Color::WHITE);
    frame.draw(Shape::line([16.0, 13.0], [34.0, 1.0]), Color::WHITE);

    for row in pixels.chunks(stride) {
        println!(
            "{}",
            row[..width]
                .iter()
                .map(|&pixel| if pixel == 0 { " ." } else { " #" })
                .collect::<String>()
        );
    }
    Ok(())
}
