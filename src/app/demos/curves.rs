//! Every kind of curve through the same points.

use rand::RngExt;
use rasterlab::{Color, Error, Fit, Path, Point, Renderer, Scene, Shape};

use super::{Animation, Demo, Mouse, Random, Stage};
use crate::palette::{CORAL, GOLD, GRID, MINT, NIGHT, PINK, SKY, TEXT, VIOLET};

pub const DEMO: Demo = Demo {
    name: "curves",
    caption: "Some curves pass through the points, some only near. Drag one; click adds, right-click removes.",
    count: 9,
    most: 64,
    start: |count, random| Box::new(Curves::new(count, random)),
};

struct Kind {
    name: &'static str,
    color: Color,
    path: fn(&[Point]) -> Result<Path, Error>,
}

const KINDS: [Kind; 6] = [
    Kind { name: "bezier", color: CORAL, path: Path::bezier },
    Kind { name: "bspline", color: GOLD, path: Path::bspline },
    Kind { name: "catmull-rom", color: MINT, path: Path::catmull_rom },
    Kind { name: "spline", color: SKY, path: Path::spline },
    Kind { name: "fit count 5", color: VIOLET, path: |points| Path::fit(points, Fit::Count(5)) },
    Kind {
        name: "fit tolerance 40",
        color: PINK,
        path: |points| Path::fit(points, Fit::Tolerance(40.0)),
    },
];

/// How near the mouse must be to a point, in pixels.
const GRASP: f64 = 14.0;

struct Curves {
    /// As shares of the frame's size.
    points: Vec<Point>,
    held: Option<usize>,
    /// The points sway until the mouse first takes over.
    is_swaying: bool,
}

impl Curves {
    fn new(count: usize, random: &mut Random) -> Self {
        let point = |i: usize| {
            let (along, side) =
                (i as f64 / (count.max(2) - 1) as f64, if i % 4 < 2 { 1.0 } else { -1.0 });
            Point::new(0.08 + 0.84 * along, 0.58 + side * random.random_range(0.06..0.24))
        };
        Self { points: (0..count).map(point).collect(), held: None, is_swaying: true }
    }

    fn positions(&self, stage: Stage) -> Vec<Point> {
        let sway = |i: usize| {
            if self.is_swaying {
                Point::Y * 0.04 * stage.wave(8.0, i as f64 * 0.3)
            } else {
                Point::ZERO
            }
        };
        self.points.iter().enumerate().map(|(i, &point)| (point + sway(i)) * stage.size).collect()
    }
}

impl Animation for Curves {
    fn draw(&self, scene: &mut Scene, stage: Stage, _: &mut Renderer) {
        let points = self.positions(stage);
        scene.set_color(GRID).add(Shape::polyline(&points));
        for (row, kind) in KINDS.iter().enumerate() {
            let name = match (kind.path)(&points) {
                Ok(path) => {
                    scene.set_color(kind.color).add(Shape::path(&path));
                    kind.name.into()
                }
                Err(_) => format!("too few points for {}", kind.name),
            };
            let at = stage.character()
                * Point::new(-2.0 - name.len() as f64 / 2.0, 1.5 + 1.2 * row as f64);
            stage.label(scene, at + Point::X * stage.size.x, kind.color, &name);
        }
        for (index, &point) in points.iter().enumerate() {
            scene
                .set_color(if self.held == Some(index) { TEXT } else { NIGHT })
                .add(Shape::fill_circle(point, 5.0));
            scene.set_color(TEXT).add(Shape::circle(point, 5.0));
        }
    }

    fn mouse(&mut self, action: Mouse, at: Point, stage: Stage) {
        let positions = self.positions(stage);
        (self.points, self.is_swaying) =
            (positions.iter().map(|&point| point / stage.size).collect(), false);
        let near = positions.iter().position(|point| point.distance(at) <= GRASP);
        match (action, near, self.held) {
            (Mouse::Press, Some(index), _) => self.held = Some(index),
            (Mouse::Press, None, _) if self.points.len() < DEMO.most => {
                let index = positions.iter().take_while(|point| point.x < at.x).count();
                self.points.insert(index, at / stage.size);
                self.held = Some(index);
            }
            (Mouse::Drag, _, Some(index)) => {
                self.points[index] = (at / stage.size).clamp(Point::ZERO, Point::ONE)
            }
            (Mouse::RightPress, Some(index), _) => {
                self.points.remove(index);
                self.held = None;
            }
            _ => self.held = None,
        }
    }
}
