//! The colours of the window: those of the demos, and a few more.

use rasterlab::Color;

pub use super::demos::palette::*;

pub const PANEL: Color = Color::from_pixel(0x0d1020);
pub const CARD: Color = Color::from_pixel(0x151a30);

/// The colours of the two sides of a comparison.
pub const SIDES: [Color; 2] = [ORANGE, SKY];

pub const VERMILION: Color = Color::from_pixel(0xf0553a);
/// The colours that carry meaning in the meter and the lessons. A test checks that colour-blind viewers can
/// tell them apart.
pub const SIGNALS: [Color; 4] = [GOLD, SKY, VERMILION, TEXT];

#[cfg(test)]
mod tests {
    use color::{LinearSrgb, Oklab, OpaqueColor, Srgb};

    use super::*;

    /// Protanopia, deuteranopia and tritanopia in linear RGB, by Machado, Oliveira and Fernandes (2009).
    const DEFICIENCIES: [[[f32; 3]; 3]; 3] = [
        [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
        [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
        [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
    ];

    fn seen(color: Color, matrix: [[f32; 3]; 3]) -> OpaqueColor<Oklab> {
        let [red, green, blue, _] = color.to_rgba();
        let light =
            OpaqueColor::<Srgb>::from_rgb8(red, green, blue).convert::<LinearSrgb>().components;
        let channels =
            matrix.map(|row| (0..3).map(|i| row[i] * light[i]).sum::<f32>().clamp(0.0, 1.0));
        OpaqueColor::<LinearSrgb>::new(channels).convert()
    }

    #[test]
    fn colours_that_carry_meaning_differ_for_colour_blind_viewers() {
        for colors in [&SIGNALS[..], &SIDES] {
            for (index, &color) in colors.iter().enumerate() {
                for (&other, matrix) in colors[..index]
                    .iter()
                    .flat_map(|other| DEFICIENCIES.map(|matrix| (other, matrix)))
                {
                    // About five times what can just be noticed.
                    assert!(
                        seen(color, matrix).difference(seen(other, matrix)) > 0.1,
                        "{color} and {other}"
                    );
                }
            }
        }
    }
}
