//! Where two pictures of one scene differ.

use rasterlab::{Color, Framebuffer};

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
    let contrast = |pixel: u32| -> u32 {
        let channels = pixel.to_be_bytes().into_iter().zip(background.to_pixel().to_be_bytes());
        channels.map(|(channel, background)| u32::from(channel.abs_diff(background))).sum()
    };
    let mut counts = [0; 2];
    for ((&a, &b), shown) in a.pixels().iter().zip(b.pixels()).zip(picture.pixels_mut()) {
        *shown = if a == b {
            palette::NIGHT.to_pixel() + contrast(a) / 10 * 0x01_0101
        } else {
            let side = usize::from(contrast(b) > contrast(a));
            counts[side] += 1;
            palette::SIDES[side].to_pixel()
        };
    }
    counts
}
