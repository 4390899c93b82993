//! The colours of the demos and of the window.

use std::sync::LazyLock;

use rasterlab::Color;

pub const NIGHT: Color = Color::from_pixel(0x090b16);
pub const PANEL: Color = Color::from_pixel(0x0d1020);
pub const CARD: Color = Color::from_pixel(0x151a30);
pub const GRID: Color = Color::from_pixel(0x252b45);
pub const FAINT: Color = Color::from_pixel(0x56608a);
pub const MUTED: Color = Color::from_pixel(0xa3adcf);
pub const TEXT: Color = Color::from_pixel(0xe9edfa);

pub const GOLD: Color = Color::from_pixel(0xffd166);
pub const CORAL: Color = Color::from_pixel(0xff6b6b);
pub const PINK: Color = Color::from_pixel(0xe85bb5);
pub const VIOLET: Color = Color::from_pixel(0x8f6bff);
pub const MINT: Color = Color::from_pixel(0x4be3b5);

/// Orange and sky blue stay apart under every common kind of colour blindness.
pub const ORANGE: Color = Color::from_pixel(0xff9f1c);
pub const SKY: Color = Color::from_pixel(0x4cb8ff);
/// The colours of the two sides of a comparison.
pub const SIDES: [Color; 2] = [ORANGE, SKY];

pub const VERMILION: Color = Color::from_pixel(0xf0553a);
/// The colours that carry meaning in the meter and the lessons. A test holds them apart likewise.
pub const SIGNALS: [Color; 4] = [GOLD, SKY, VERMILION, TEXT];

/// A smooth loop of colours. It comes round at each whole number.
pub fn wheel(position: f64) -> Color {
    const STOPS: [Color; 7] = [GOLD, CORAL, PINK, VIOLET, SKY, MINT, GOLD];
    const STEPS: usize = 256;
    static COLORS: LazyLock<Vec<Color>> = LazyLock::new(|| {
        let step = |i: usize| {
            mix(STOPS[i / STEPS], STOPS[i / STEPS + 1], (i % STEPS) as f64 / STEPS as f64)
        };
        (0..6 * STEPS).map(step).collect()
    });
    let step = (position * (6 * STEPS) as f64) as i64;
    COLORS[step.rem_euclid(6 * STEPS as i64) as usize]
}

/// `share` of the way from one colour to another.
pub fn mix(from: Color, to: Color, share: f64) -> Color {
    let [from, to] = [from, to].map(|color| color.to_rgba().map(f64::from));
    Color::from_rgba([0, 1, 2, 3].map(|i| (from[i] + (to[i] - from[i]) * share + 0.5) as u8))
}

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
