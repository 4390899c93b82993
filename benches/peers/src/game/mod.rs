//! The frames of a 2D game, against the loops that one would write with no renderer.
//!
//! Our time includes making the scene, since a plain loop needs none.

mod ours;
mod plain;

use fastrand::Rng;
use rasterlab::{BlendMode, Color, Pixel};

use crate::{Frame, race};

const WIDTH: usize = 1920;
const HEIGHT: usize = 1080;
const TEXT_SIZE: f64 = 16.0;
const TEXT_COLOR: Color = Color::rgb(230, 230, 230);

pub struct Workload {
    pub name: &'static str,
    content: Content,
}

enum Content {
    Sprites(Sprites),
    /// A translucent colour over the whole of the last frame.
    Fade(Color),
    /// Squares with a side of this length.
    Boxes(usize, Vec<Dot>),
    Points(Vec<Dot>),
    Chart(Vec<Curve>),
    Text(Vec<TextLine>),
}

/// Parts of one image, all of one size.
struct Sprites {
    image: Texture,
    /// The width and height of a part, in texels.
    extent: Pixel,
    zoom: i32,
    mode: BlendMode,
    placed: Vec<Sprite>,
}

struct Texture {
    width: usize,
    texels: Vec<Color>,
}

/// The top left corners of a part: in the image, and in the frame.
struct Sprite {
    from: Pixel,
    to: Pixel,
}

struct Dot {
    at: Pixel,
    color: Color,
}

struct Curve {
    samples: Vec<Pixel>,
    color: Color,
}

struct TextLine {
    /// The start of its baseline.
    at: Pixel,
    letters: String,
}

pub fn all(seed: u64) -> Vec<Workload> {
    let random = &mut Rng::with_seed(seed);
    let table = [
        ("game-tiles", tiles(random, 1)),
        ("game-tiles-x3", tiles(random, 3)),
        ("game-backdrop", backdrop(random, 1)),
        ("game-upscale", backdrop(random, 6)),
        ("game-sprites", sprites(random, 5_000, 1, BlendMode::Normal)),
        ("game-sprites-x2", sprites(random, 1_500, 2, BlendMode::Normal)),
        ("game-sprites-add", sprites(random, 5_000, 1, BlendMode::Add)),
        ("game-fade", Content::Fade(Color::rgb(10, 10, 30).with_alpha(200))),
        ("game-boxes", Content::Boxes(12, dots(random, 20_000))),
        ("game-points", Content::Points(dots(random, 200_000))),
        ("game-chart", chart(random)),
        ("game-text", page(random)),
    ];
    table.into_iter().map(|(name, content)| Workload { name, content }).collect()
}

fn opaque(random: &mut Rng) -> Color {
    Color::from_pixel(random.u32(..))
}

/// A corner from which a sprite does not reach beyond the frame.
fn corner(random: &mut Rng) -> Pixel {
    Pixel::new(random.i32(0..WIDTH as i32 - 64), random.i32(0..HEIGHT as i32 - 64))
}

fn noise(random: &mut Rng, extent: Pixel) -> Texture {
    let texels = (0..extent.element_product()).map(|_| opaque(random)).collect();
    Texture { width: extent.x as usize, texels }
}

/// Tiles of 16x16 texels, over the whole frame.
fn tiles(random: &mut Rng, zoom: i32) -> Content {
    let side = 16 * zoom as usize;
    let mut placed = Vec::new();
    for y in (0..HEIGHT as i32).step_by(side) {
        for x in (0..WIDTH as i32).step_by(side) {
            let from = Pixel::new(random.i32(0..8), random.i32(0..8)) * 16;
            placed.push(Sprite { from, to: Pixel::new(x, y) });
        }
    }
    let image = noise(random, Pixel::splat(128));
    Content::Sprites(Sprites {
        image,
        extent: Pixel::splat(16),
        zoom,
        mode: BlendMode::Normal,
        placed,
    })
}

fn backdrop(random: &mut Rng, zoom: i32) -> Content {
    let extent = Pixel::new(WIDTH as i32, HEIGHT as i32) / zoom;
    let placed = vec![Sprite { from: Pixel::ZERO, to: Pixel::ZERO }];
    Content::Sprites(Sprites {
        image: noise(random, extent),
        extent,
        zoom,
        mode: BlendMode::Normal,
        placed,
    })
}

/// Sprites of 32x32 texels, which fade toward their border.
fn sprites(random: &mut Rng, count: usize, zoom: i32, mode: BlendMode) -> Content {
    let extent = Pixel::splat(32);
    let mut image = noise(random, extent);
    for (index, texel) in (0..).zip(&mut image.texels) {
        let distance = (Pixel::new(index % 32, index / 32) - 16).as_dvec2().length();
        *texel = texel.with_alpha((400.0 - 17.0 * distance) as u8);
    }
    let placed = (0..count).map(|_| Sprite { from: Pixel::ZERO, to: corner(random) }).collect();
    Content::Sprites(Sprites { image, extent, zoom, mode, placed })
}

fn dots(random: &mut Rng, count: usize) -> Vec<Dot> {
    (0..count).map(|_| Dot { at: corner(random), color: opaque(random) }).collect()
}

/// Eight noisy waves of 5,000 samples each.
fn chart(random: &mut Rng) -> Content {
    let curve = |row: i32| {
        let sample = |index: usize| {
            let x = index * WIDTH / 5_000;
            let wave = 50.0 * (x as f64 / 40.0 + f64::from(row)).sin();
            Pixel::new(x as i32, 70 + 130 * row + wave as i32 + random.i32(0..6))
        };
        Curve { samples: (0..5_000).map(sample).collect(), color: opaque(random) }
    };
    Content::Chart((0..8).map(curve).collect())
}

fn page(random: &mut Rng) -> Content {
    let line = |row: i32| {
        let letter = |_| if random.u8(..6) == 0 { ' ' } else { random.lowercase() };
        TextLine { at: Pixel::new(10, 21 * row), letters: (0..160).map(letter).collect() }
    };
    Content::Text((1..50).map(line).collect())
}

pub fn report(workload: &Workload) {
    let mut ours = ours::Ours::new(&workload.content);
    let mut plain = plain::Plain::new(&workload.content);
    let frames: [Frame<'_>; 2] = [Box::new(|| ours.draw()), Box::new(|| plain.draw())];
    let times = race(frames);
    // The mean over all channels shows that the two drew the same.
    let channels = |pixels: &[u32]| -> Vec<u8> {
        pixels.iter().flat_map(|&pixel| Color::from_pixel(pixel).to_rgba()).collect()
    };
    let difference = crate::difference(&channels(ours.pixels()), &channels(&plain.pixels));
    println!(
        "{:28}{:7.2}{:12.2}{difference:16.2}",
        workload.name,
        times[0].median(),
        times[0].lead_over(times[1])
    );
}
