//! Workloads with more than flat colour. All are anti-aliased, and listed anew in each frame.

mod ours;
mod skia;
mod vello;

use rasterlab::{Point, Sampling, Size};
use vello_cpu::kurbo::Affine;

use crate::{Frame, difference, race, workload};

type Rgba = [u8; 4];

const SPRITE_SIDE: usize = 32;
const STOPS: [Rgba; 3] = [[255, 209, 102, 255], [232, 91, 181, 255], [76, 184, 255, 255]];

pub struct Workload {
    pub name: &'static str,
    motif: Motif,
    stops: [Rgba; 3],
    items: Vec<Item>,
}

/// What is drawn about the origin, for each item.
#[derive(Clone, Copy)]
enum Motif {
    Sprite(Sampling),
    /// A square of this radius, with a gradient across it.
    Linear(f64),
    /// A disc, with a gradient from its centre.
    Radial(f64),
    /// The peers have none, and paint the same triangle with a linear gradient of two colours.
    ShadedTriangle(f64),
    /// A star of this radius, that clips [`clipped_discs`].
    Clipped(f64),
}

struct Item {
    pose: Affine,
    colors: [Rgba; 3],
}

pub fn all(seed: u64) -> impl Iterator<Item = Workload> {
    let table = [
        ("paint-sprites-nearest", Motif::Sprite(Sampling::Nearest), 5_000),
        ("paint-sprites-bilinear", Motif::Sprite(Sampling::Bilinear), 5_000),
        ("paint-linear-32", Motif::Linear(16.0), 5_000),
        ("paint-linear-256", Motif::Linear(128.0), 300),
        ("paint-linear-256-alpha", Motif::Linear(128.0), 300),
        ("paint-linear-backdrop", Motif::Linear(3000.0), 1),
        ("paint-radial-32", Motif::Radial(16.0), 5_000),
        ("paint-radial-256", Motif::Radial(128.0), 300),
        ("paint-radial-256-alpha", Motif::Radial(128.0), 300),
        ("paint-radial-backdrop", Motif::Radial(3000.0), 1),
        ("paint-shaded-32", Motif::ShadedTriangle(16.0), 5_000),
        ("paint-shaded-256", Motif::ShadedTriangle(128.0), 500),
        ("paint-clipped-256", Motif::Clipped(128.0), 100),
    ];
    table.into_iter().map(move |(name, motif, count)| {
        let mut random = fastrand::Rng::with_seed(seed);
        let alpha = if name.ends_with("alpha") { 192 } else { 255 };
        let stops = STOPS.map(|[red, green, blue, _]| [red, green, blue, alpha]);
        Workload { name, motif, stops, items: (0..count).map(|_| item(&mut random)).collect() }
    })
}

fn item(random: &mut fastrand::Rng) -> Item {
    let size = workload::frame_size();
    let at = (random.f64() * size.width() as f64, random.f64() * size.height() as f64);
    let turn = Affine::rotate(random.f64() * std::f64::consts::TAU);
    let pose = Affine::translate(at) * turn * Affine::scale(0.75 + 0.5 * random.f64());
    Item { pose, colors: [(); 3].map(|()| [random.u8(..), random.u8(..), random.u8(..), 255]) }
}

/// A pattern of colours, that fades toward its border.
fn sprite() -> Vec<Rgba> {
    let texel = |index: usize| {
        let [x, y] = [index % SPRITE_SIDE, index / SPRITE_SIDE];
        let distance = (Point::new(x as f64, y as f64) / SPRITE_SIDE as f64 - 0.5).length();
        [8 * x as u8, 8 * y as u8, 8 * (x ^ y) as u8, (400.0 - 540.0 * distance) as u8]
    };
    (0..SPRITE_SIDE * SPRITE_SIDE).map(texel).collect()
}

/// Corners on a circle, or on a circle and a smaller one in turn.
fn star(corners: usize, radii: [f64; 2]) -> Vec<Point> {
    let turn = |index| std::f64::consts::TAU * index as f64 / corners as f64;
    (0..corners).map(|index| Point::from_angle(turn(index)) * radii[index % 2]).collect()
}

fn outline(motif: Motif) -> Vec<Point> {
    match motif {
        Motif::ShadedTriangle(radius) => star(3, [radius; 2]),
        Motif::Clipped(radius) => star(10, [radius, 0.6 * radius]),
        _ => Vec::new(),
    }
}

struct Disc {
    center: Point,
    radius: f64,
    color: Rgba,
}

/// A spiral of discs, which reaches beyond the clip.
fn clipped_discs(item: &Item, radius: f64) -> impl Iterator<Item = Disc> {
    (0..50).map(move |index| Disc {
        center: Point::from_angle(2.4 * index as f64) * radius * (index as f64 / 50.0).sqrt(),
        radius: radius / 6.0,
        color: item.colors[index % 3],
    })
}

trait Entrant {
    fn draw(&mut self, workload: &Workload);
    fn rgba(&self) -> Vec<u8>;
}

pub fn report(workload: &Workload, size: Size) {
    let mut entrants: [Box<dyn Entrant>; 3] = [
        Box::new(ours::Ours::new(size)),
        Box::new(skia::Skia::new(size)),
        Box::new(vello::Vello::new(size)),
    ];
    let times = race(
        entrants.iter_mut().map(|entrant| -> Frame<'_> { Box::new(|| entrant.draw(workload)) }),
    );
    print!("{:28}{:7}{:7.2}", workload.name, workload.items.len(), times[0].median());
    print!("{:11.2}{:11.2}", times[0].lead_over(times[1]), times[0].lead_over(times[2]));
    let [ours, skia, vello] = entrants.map(|entrant| entrant.rgba());
    println!("{:9.2}{:6.2}", difference(&ours, &skia), difference(&ours, &vello));
}
