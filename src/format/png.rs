//! Writing PNG files.

use std::io::{self, Write};

use crate::{Color, Framebuffer, Image, Pixel, PixelFormat, Size};

impl Framebuffer<'_> {
    /// Writes the frame as a PNG file, with an alpha if its format has one.
    ///
    /// ```
    /// use rasterlab::{Framebuffer, Size};
    ///
    /// let mut file = Vec::new(); // Or `std::fs::File::create("frame.png")?`.
    /// Framebuffer::new(Size::new(320, 180)?)?.write_png(&mut file)?;
    /// assert_eq!(&file[1..4], b"PNG");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the writer fails, or the frame has no pixels.
    pub fn write_png(&self, mut file: impl Write) -> io::Result<()> {
        let channels = if self.format() == PixelFormat::Rgb {
            png::ColorType::Rgb
        } else {
            png::ColorType::Rgba
        };
        write(self.size(), channels, &|pixel| self.pixel(pixel), &mut file)
    }
}

impl Image {
    /// Writes the image as a PNG file, with its alpha.
    ///
    /// # Errors
    /// If the writer fails, or the image has no pixels.
    pub fn write_png(&self, mut file: impl Write) -> io::Result<()> {
        write(self.size(), png::ColorType::Rgba, &|pixel| self.pixel(pixel), &mut file)
    }
}

fn write(
    size: Size,
    channels: png::ColorType,
    color_at: &dyn Fn(Pixel) -> Option<Color>,
    file: &mut dyn Write,
) -> io::Result<()> {
    let mut encoder = png::Encoder::new(file, size.width() as u32, size.height() as u32);
    encoder.set_color(channels);
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer_with_size(1 << 16)?;
    let mut row = Vec::new();
    for y in size.rect().rows() {
        row.clear();
        for color in (0..).map_while(|x| color_at(Pixel::new(x, y))) {
            row.extend(color.to_rgba());
            if channels == png::ColorType::Rgb {
                row.pop();
            }
        }
        stream.write_all(&row)?;
    }
    stream.finish()?;
    Ok(writer.finish()?)
}
