//! Lets embedded-graphics draw its fonts, images and widgets into a framebuffer.

use std::convert::Infallible;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::Framebuffer;

impl Framebuffer<'_> {
    fn encode(&self, color: Rgb888) -> u32 {
        self.format().encode(crate::Color::from_pixel(color.into_storage()))
    }
}

impl OriginDimensions for Framebuffer<'_> {
    fn size(&self) -> Size {
        let size = Framebuffer::size(self);
        Size::new(size.width() as u32, size.height() as u32)
    }
}

/// With the `embedded-graphics` feature.
///
/// ```
/// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
/// use embedded_graphics::{pixelcolor::Rgb888, prelude::*, text::Text};
///
/// let mut frame = rasterlab::Framebuffer::new(rasterlab::Size::new(40, 12)?)?;
/// let style = MonoTextStyle::new(&FONT_6X10, Rgb888::RED);
/// let Ok(_) = Text::new("Hello", Point::new(0, 8), style).draw(&mut frame);
/// assert!(frame.pixels().contains(&0xff0000));
/// # Ok::<(), rasterlab::Error>(())
/// ```
impl DrawTarget for Framebuffer<'_> {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(index) = self.index([point.x, point.y].into()) {
                self.pixels_mut()[index] = self.encode(color);
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        let area =
            crate::Rect::new(area.top_left.x, area.top_left.y, area.size.width, area.size.height);
        let area = area.intersection(Framebuffer::size(self).rect());
        let pixel = self.encode(color);
        for y in area.rows() {
            if let Some(first) = self.index([area.left, y].into()) {
                self.pixels_mut()[first..][..area.columns().len()].fill(pixel);
            }
        }
        Ok(())
    }
}
