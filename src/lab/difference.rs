//! Where two pictures of one scene differ.

use rasterlab::{Color, Framebuffer, PixelFormat};

use crate::lab::palette;

/// Paints the difference of two pictures into `picture`, and counts each side's pixels.
///
/// A pixel that differs is put down to the side on which it stands out more from the background.
/// The rest of the picture is dimmed to grey.
pub fn paint(
    [a, b]: [&Framebuffer<'_>; 2],
    background: Color,
    picture: &mut Framebuffer<'_>,
) -> [usize; 2] {
    let format = picture.format();
    let background = stored(background, format);
    let unchanged = stored(palette::NIGHT, format);
    let side_colors = palette::SIDES.map(|color| stored(color, format));
    let contrast = |pixel: u32| -> u32 {
        let channels = pixel.to_be_bytes().into_iter().zip(background.to_be_bytes());
        channels.map(|(channel, background)| u32::from(channel.abs_diff(background))).sum()
    };
    let mut counts = [0; 2];
    for ((&a, &b), shown) in a.pixels().iter().zip(b.pixels()).zip(picture.pixels_mut()) {
        *shown = if a == b {
            unchanged + contrast(a) / 10 * 0x01_0101
        } else {
            let side = usize::from(contrast(b) > contrast(a));
            counts[side] += 1;
            side_colors[side]
        };
    }
    counts
}

/// A colour as an opaque pixel.
fn stored(color: Color, format: PixelFormat) -> u32 {
    let color = color.with_alpha(255);
    match format {
        PixelFormat::Abgr => u32::from_le_bytes(color.to_rgba()),
        PixelFormat::Argb => color.to_pixel() | 0xff00_0000,
        _ => color.to_pixel(),
    }
}
