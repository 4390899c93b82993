//! The colours of the demos.

use std::sync::LazyLock;

use rasterlab::Color;

pub const NIGHT: Color = Color::from_pixel(0x090b16);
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

/// A smooth loop of colours. It comes round at each whole number.
#[inline]
pub fn wheel(position: f64) -> Color {
    const STOPS: [Color; 7] = [GOLD, CORAL, PINK, VIOLET, SKY, MINT, GOLD];
    const STEPS: usize = 256;
    static COLORS: LazyLock<Vec<Color>> = LazyLock::new(|| {
        let step = |i: usize| {
            STOPS[i / STEPS].mix(STOPS[i / STEPS + 1], (i % STEPS) as f64 / STEPS as f64)
        };
        (0..6 * STEPS).map(step).collect()
    });
    let step = (position * (6 * STEPS) as f64) as i64;
    COLORS[step.rem_euclid(6 * STEPS as i64) as usize]
}
