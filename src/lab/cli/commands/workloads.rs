//! The scenes of the benchmark table: random shapes of one kind and one size.

use std::f64::consts::TAU;

use rand::{RngExt, SeedableRng};
use rasterlab::{Color, Connectivity, Error, Fit, Path, Point, Scene, Shape, Size};

use crate::lab::demos::Random;
use crate::lab::family::Family;

/// Adds one shape that fits the ring of points.
pub type AddShape = fn(&mut Scene, &Ring) -> Result<(), Error>;

/// Eight points on a circle, in an order that crosses it again and again.
pub struct Ring {
    center: Point,
    radius: f64,
    points: [Point; 8],
}

/// A kind of shape, and the family whose algorithms draw it.
pub struct Contest {
    pub shape: &'static str,
    pub family: Family,
    pub add: AddShape,
}

pub const CONTESTS: &[Contest] = &[
    Contest { shape: "line", family: Family::Line, add: line },
    Contest {
        shape: "circle",
        family: Family::Circle,
        add: |scene, ring| add(scene, Shape::circle(ring.center, ring.radius)),
    },
    Contest {
        shape: "disc",
        family: Family::Circle,
        add: |scene, ring| add(scene, Shape::fill_circle(ring.center, ring.radius)),
    },
    Contest {
        shape: "oval",
        family: Family::Ellipse,
        add: |scene, ring| {
            add(scene, Shape::ellipse(ring.center, [ring.radius, ring.radius / 2.0]))
        },
    },
    Contest {
        shape: "triangle",
        family: Family::Fill,
        add: |scene, ring| add(scene, Shape::fill_polygon(&ring.points[..3])),
    },
    Contest {
        shape: "8-gon",
        family: Family::Fill,
        add: |scene, ring| add(scene, Shape::fill_polygon(&ring.points)),
    },
    Contest { shape: "clipped line", family: Family::Clip, add: clipped_line },
    Contest {
        shape: "cubic",
        family: Family::Curve,
        add: |scene, ring| curve(scene, Path::bezier(&ring.points[..4])),
    },
    Contest {
        shape: "smooth 8-gon",
        family: Family::Coverage,
        add: |scene, ring| add(scene.set_antialias(true), Shape::fill_polygon(&ring.points)),
    },
];

/// A method that is a shape of its own, not a way to draw another.
pub struct Method {
    pub name: &'static str,
    pub summary: &'static str,
    pub add: AddShape,
}

pub const OTHER_METHODS: &[Method] = &[
    Method {
        name: "gradient-line",
        summary: "A line that fades from one colour to another",
        add: |scene, ring| {
            add(scene, Shape::gradient_line(ring.points[0], ring.opposite(), Color::WHITE))
        },
    },
    Method {
        name: "ellipse",
        summary: "The pixels nearest to where the curve crosses grid lines",
        add: |scene, ring| {
            add(scene, Shape::ellipse(ring.center, [ring.radius, ring.radius / 2.0]))
        },
    },
    Method {
        name: "flood-fill",
        summary: "The region of the seed's colour, by spans; 4- or 8-connected",
        add: |scene, ring| region(scene, ring, Shape::flood_fill(ring.center, Connectivity::Four)),
    },
    Method {
        name: "boundary-fill",
        summary: "The region within a boundary colour, by spans; 4- or 8-connected",
        add: |scene, ring| {
            region(scene, ring, Shape::boundary_fill(ring.center, Color::WHITE, Connectivity::Four))
        },
    },
    Method {
        name: "bezier",
        summary: "A Bezier curve of any degree",
        add: |scene, ring| curve(scene, Path::bezier(&ring.points)),
    },
    Method {
        name: "bspline",
        summary: "The uniform cubic B-spline",
        add: |scene, ring| curve(scene, Path::bspline(&ring.points)),
    },
    Method {
        name: "catmull-rom",
        summary: "Through every point, with tangents from the neighbours",
        add: |scene, ring| curve(scene, Path::catmull_rom(&ring.points)),
    },
    Method {
        name: "spline",
        summary: "Through every point, with continuous curvature",
        add: |scene, ring| curve(scene, Path::spline(&ring.points)),
    },
    Method {
        name: "centripetal",
        summary: "Catmull-Rom that makes no loop at close points",
        add: |scene, ring| curve(scene, Path::centripetal(&ring.points)),
    },
    Method {
        name: "closed-bspline",
        summary: "The B-spline, round to its start",
        add: |scene, ring| curve(scene, Path::closed_bspline(&ring.points)),
    },
    Method {
        name: "closed-catmull-rom",
        summary: "Catmull-Rom, round to its start",
        add: |scene, ring| curve(scene, Path::closed_catmull_rom(&ring.points)),
    },
    Method {
        name: "closed-centripetal",
        summary: "The centripetal curve, round to its start",
        add: |scene, ring| curve(scene, Path::closed_centripetal(&ring.points)),
    },
    Method {
        name: "closed-spline",
        summary: "The interpolating spline, round to its start",
        add: |scene, ring| curve(scene, Path::closed_spline(&ring.points)),
    },
    Method {
        name: "fit",
        summary: "A least-squares B-spline, by control-point count or by tolerance",
        add: |scene, ring| curve(scene, Path::fit(&ring.points, Fit::Count(6))),
    },
    Method {
        name: "text",
        summary: "A bitmap font with the letters of Latin-1",
        add: |scene, ring| {
            let letters = (2.0 * ring.radius / Shape::CHARACTER_SIZE.x) as usize;
            add(
                scene,
                Shape::text(
                    ring.center - ring.radius,
                    &"rasterlab".chars().cycle().take(letters).collect::<String>(),
                ),
            )
        },
    },
];

/// `count` shapes that are `across` pixels across, at any angle, wholly inside the frame.
pub fn scene(
    add_shape: AddShape,
    frame: Size,
    across: usize,
    count: usize,
    seed: u64,
) -> Result<Scene, Error> {
    let mut scene = Scene::new();
    let mut random = Random::seed_from_u64(seed);
    scene.set_background(Color::BLACK);
    let radius = across as f64 / 2.0;
    for _ in 0..count {
        let center = [frame.width(), frame.height()]
            .map(|side| random.random_range(radius..side as f64 - radius - 1.0));
        let center = Point::from(center);
        let angle = random.random_range(0.0..TAU);
        let points = std::array::from_fn(|i| {
            center + Point::from_angle(angle + TAU * 0.375 * i as f64) * radius
        });
        scene.set_color(Color::from_pixel(random.random_range(1..0xff_ffff)));
        add_shape(&mut scene, &Ring { center, radius, points })?;
    }
    Ok(scene)
}

impl Ring {
    fn opposite(&self) -> Point {
        2.0 * self.center - self.points[0]
    }
}

fn add(scene: &mut Scene, shape: Shape<'_>) -> Result<(), Error> {
    scene.add(shape);
    Ok(())
}

fn curve(scene: &mut Scene, path: Result<Path, Error>) -> Result<(), Error> {
    add(scene, Shape::path(&path?))
}

fn line(scene: &mut Scene, ring: &Ring) -> Result<(), Error> {
    add(scene, Shape::line(ring.points[0], ring.opposite()))
}

/// Both ends are cut off.
fn clipped_line(scene: &mut Scene, ring: &Ring) -> Result<(), Error> {
    let corner = ring.center - ring.radius / 2.0;
    let side = ring.radius as u32;
    line(
        scene.push().clip(rasterlab::Rect::new(corner.x as i32, corner.y as i32, side, side)),
        ring,
    )?;
    scene.pop().map(drop)
}

/// A fresh disc in a white outline, and then the fill.
fn region(scene: &mut Scene, ring: &Ring, fill: Shape<'_>) -> Result<(), Error> {
    scene.scoped(|scene| {
        scene.set_color(Color::BLACK).add(Shape::fill_circle(ring.center, ring.radius));
        scene.set_color(Color::WHITE).add(Shape::circle(ring.center, ring.radius));
    });
    add(scene, fill)
}
