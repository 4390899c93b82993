//! The shapes that everyone draws.

use rasterlab::{Point, Size, Transform};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Line,
    Circle,
    Disc,
    Triangle,
    Polygon,
}

pub struct Item {
    pub kind: Kind,
    pub rgba: [u8; 4],
    /// Its vertices or its centre, before the transform.
    pub points: Vec<Point>,
    pub radius: f64,
    pub transform: Transform,
}

pub struct Workload {
    pub name: String,
    pub size: Size,
    pub items: Vec<Item>,
}

#[derive(Clone, Copy, PartialEq)]
enum Variant {
    /// Opaque, with whole coordinates, at 1920x1080.
    Plain,
    Translucent,
    /// Each shape has fractional vertices and a rotation of its own, at 1280x720.
    Turned,
}

impl Item {
    /// The peers get their points ready-made, while rasterlab transforms them in every frame.
    pub fn placed(&self) -> impl Iterator<Item = Point> {
        self.points.iter().map(|&point| self.transform.apply(point))
    }

    pub fn pixels(&self) -> Vec<[i32; 2]> {
        self.placed().map(|point| point.round().as_ivec2().to_array()).collect()
    }
}

impl Workload {
    pub fn is_opaque(&self) -> bool {
        self.items.iter().all(|item| item.rgba[3] == 255)
    }

    pub fn has(&self, wanted: impl Fn(Kind) -> bool) -> bool {
        self.items.iter().any(|item| wanted(item.kind))
    }
}

/// The number in a name is the side of the box that a shape's points fall in.
pub fn all() -> impl Iterator<Item = Workload> {
    use Kind::*;
    use Variant::*;
    const MIXED: &[Kind] = &[Line, Line, Circle, Disc, Triangle, Polygon];
    let table: [(&str, &[Kind], u32, usize, Variant); 18] = [
        ("lines", &[Line], 32, 50_000, Plain),
        ("lines", &[Line], 256, 20_000, Plain),
        ("lines", &[Line], 2048, 5_000, Plain),
        ("circles", &[Circle], 16, 50_000, Plain),
        ("circles", &[Circle], 256, 5_000, Plain),
        ("discs", &[Disc], 16, 50_000, Plain),
        ("discs", &[Disc], 256, 2_000, Plain),
        ("triangles", &[Triangle], 32, 20_000, Plain),
        ("triangles", &[Triangle], 256, 5_000, Plain),
        ("polygons", &[Polygon], 32, 10_000, Plain),
        ("polygons", &[Polygon], 256, 2_000, Plain),
        ("mixed", MIXED, 64, 20_000, Plain),
        ("mixed", MIXED, 64, 20_000, Translucent),
        ("lines", &[Line], 100, 20_000, Turned),
        ("discs", &[Disc], 50, 10_000, Turned),
        ("triangles", &[Triangle], 100, 10_000, Turned),
        ("polygons", &[Polygon], 100, 4_000, Turned),
        ("mixed", MIXED, 24, 10_000, Turned),
    ];
    table.into_iter().map(|(name, kinds, side, count, variant)| {
        let (suffix, [width, height]) = match variant {
            Plain => ("", [1920, 1080]),
            Translucent => ("-alpha", [1920, 1080]),
            Turned => ("-turned", [1280, 720]),
        };
        let (mut random, frame) =
            (fastrand::Rng::with_seed(1), Point::new(width as f64, height as f64));
        let items = (0..count).map(|_| {
            item(kinds[random.usize(..kinds.len())], side.into(), frame, variant, &mut random)
        });
        Workload {
            name: format!("{name}-{side}{suffix}"),
            size: Size::new(width, height).unwrap(),
            items: items.collect(),
        }
    })
}

fn item(kind: Kind, side: f64, frame: Point, variant: Variant, random: &mut fastrand::Rng) -> Item {
    let snap = |point: Point| if variant == Variant::Turned { point } else { point.round() };
    let center = snap(Point::new(random.f64(), random.f64()) * frame);
    let mut vertices = |count| {
        (0..count)
            .map(|_| snap(center + (Point::new(random.f64(), random.f64()) - 0.5) * side))
            .collect()
    };
    let points = match kind {
        Kind::Circle | Kind::Disc => vec![center],
        Kind::Line => vertices(2),
        Kind::Triangle => vertices(3),
        Kind::Polygon => vertices(10),
    };
    let turn = Transform::rotation(random.f64() * 360.0).about(center + 3.0);
    Item {
        kind,
        rgba: [
            random.u8(32..),
            random.u8(32..),
            random.u8(32..),
            if variant == Variant::Translucent { 128 } else { 255 },
        ],
        points,
        radius: (side * (1.0 + random.f64()) / 4.0).round(),
        transform: if variant == Variant::Turned { turn } else { Transform::IDENTITY },
    }
}
