//! What the inspector draws on its grid: the pixels so far, the ideal shape, and the step's working.

use rasterlab::trace::{ActiveEdge, Event, Step};
use rasterlab::{CircleAlgorithm, Color, LineAlgorithm, Path, Pixel, Point, Shape};

use super::board::{Board, CELLS};
use super::{Inspector, Trace};
use crate::lesson::{Lesson, Topic, nearest_pixel};
use crate::palette::{self, CORAL, FAINT, GOLD, MINT, MUTED, NIGHT, PINK, SKY, TEXT};
use crate::window::ui::Ui;

struct Sketch<'a, 'scene> {
    ui: &'a mut Ui<'scene>,
    board: Board,
    lesson: &'a Lesson,
}

pub fn draw(ui: &mut Ui<'_>, board: Board, inspector: &Inspector) {
    let (lesson, position) = (&inspector.lesson, inspector.position);
    let mut sketch = Sketch { ui, board, lesson };
    if let Ok(trace) = &inspector.trace {
        sketch.pixels(trace, position);
    }
    sketch.ideal_shape();
    for (index, &point) in lesson.points.iter().enumerate() {
        sketch.stroke(
            Shape::circle(point, 0.42),
            if inspector.held == Some(index) { GOLD } else { TEXT },
            1.5,
        );
    }
    let Ok(Trace { steps, table }) = &inspector.trace else { return };
    for parting in table.partings.iter().filter(|parting| parting.step <= position) {
        board.outline_cell(sketch.ui, parting.other, CORAL);
        board.label(
            sketch.ui,
            parting.other.as_dvec2() + Point::new(-1.6, 2.4),
            CORAL,
            parting.reason,
        );
    }
    if let Some(step) = steps.get(position) {
        sketch.working(step, steps.get(position + 1).is_some());
    }
}

impl Sketch<'_, '_> {
    fn stroke(&mut self, shape: Shape<'_>, color: Color, width: f64) {
        self.board.stroke(self.ui, shape, color, width);
    }

    fn dots(&mut self, points: &[Point], color: Color) {
        points.iter().for_each(|&point| self.board.dot(self.ui, point, color));
    }

    fn pixels(&mut self, trace: &Trace, position: usize) {
        if let (Topic::FloodFill, Ok(outline)) = (self.lesson.topic, self.lesson.outline()) {
            let cells = (0..CELLS.y as i32)
                .flat_map(|y| (0..CELLS.x as i32).map(move |x| Pixel::new(x, y)));
            for pixel in cells.filter(|&pixel| outline.pixel(pixel) == Some(Color::WHITE)) {
                self.board.fill_cell(self.ui, pixel, FAINT);
            }
        }
        for (index, step) in trace.steps.iter().enumerate().take(position + 1) {
            let color = palette::mix(SKY, NIGHT, if index == position { 0.1 } else { 0.55 });
            step.pixels.iter().for_each(|&pixel| self.board.fill_cell(self.ui, pixel, color));
        }
    }

    fn ideal_shape(&mut self) {
        let (lesson, points) = (self.lesson, &self.lesson.points[..]);
        match lesson.topic {
            Topic::Line => self.stroke(Shape::polyline(points), TEXT, 1.0),
            Topic::Circle => {
                self.stroke(Shape::circle(points[0], lesson.radius().into()), TEXT, 1.0)
            }
            Topic::FillPolygon => self.stroke(Shape::polygon(points), TEXT, 1.0),
            Topic::FloodFill => self.stroke(Shape::polygon(&points[1..]), MUTED, 1.0),
            Topic::ClipLine | Topic::ClipPolygon => {
                let corners = lesson.window().corners();
                self.stroke(Shape::fill_polygon(&corners), SKY.with_alpha(30), 0.0);
                self.stroke(Shape::polygon(&corners), SKY, 1.5);
                self.stroke(Shape::polygon(&points[2..]), MUTED, 1.0);
            }
            Topic::Bezier => {
                self.stroke(Shape::polyline(points), FAINT, 1.0);
                self.stroke(Shape::path(&Path::bezier(points).unwrap_or_default()), TEXT, 1.0);
            }
        }
    }

    fn working(&mut self, step: &Step, has_next: bool) {
        let origin =
            if self.lesson.topic == Topic::Circle { self.lesson.points[0] } else { Point::ZERO };
        match &step.event {
            Event::Decision { pixel, d, .. } if has_next => {
                self.choice(*pixel + nearest_pixel(origin), *d)
            }
            Event::Sample { point, .. } => self.dots(&[origin + *point], GOLD),
            Event::EdgeTable { edges, .. } => {
                edges.iter().for_each(|edge| self.edge(edge, edge.rows.start))
            }
            Event::Row { y, active, .. } => {
                self.stroke(
                    Shape::line([-1.0, f64::from(*y)], [CELLS.x, f64::from(*y)]),
                    PINK,
                    1.0,
                );
                active.iter().for_each(|edge| self.edge(edge, *y));
            }
            Event::Seed { pixel, pending, .. } => {
                pending.iter().for_each(|&seed| self.board.outline_cell(self.ui, seed, GOLD));
                self.dots(&[pixel.as_dvec2()], PINK);
            }
            Event::Outcodes { ends, codes, .. } => {
                self.stroke(Shape::polyline(ends), GOLD, 2.5);
                self.dots(ends, PINK);
                for (&end, code) in ends.iter().zip(codes) {
                    self.board.label(
                        self.ui,
                        end,
                        if code.bits() == 0 { MINT } else { GOLD },
                        &code.to_string(),
                    );
                }
            }
            Event::Side { side, vertices, .. } => {
                let reach = (side[1] - side[0]).normalize_or_zero() * CELLS.x;
                self.stroke(Shape::line(side[0] - reach, side[1] + reach), PINK, 1.5);
                self.stroke(Shape::fill_polygon(vertices), GOLD.with_alpha(50), 0.0);
                self.stroke(Shape::polygon(vertices), GOLD, 2.0);
                self.dots(vertices, GOLD);
            }
            Event::Subdivision { controls, flat, .. } => {
                let color = if *flat { MINT } else { GOLD };
                self.stroke(Shape::polyline(controls), color, 2.0);
                self.dots(controls, color);
            }
            _ => {}
        }
    }

    /// An edge over all its rows, and its crossing with row `y`.
    fn edge(&mut self, edge: &ActiveEdge, y: i32) {
        let at = |row: i32| Point::new(edge.x + edge.slope * f64::from(row - y), row.into());
        self.stroke(Shape::line(at(edge.rows.start), at(edge.rows.end)), GOLD, 2.0);
        self.dots(&[at(y)], PINK);
    }

    /// The pixels that may come next, and the midpoint that decides between them.
    fn choice(&mut self, pixel: Pixel, d: i64) {
        let [from, to] = self.lesson.ends();
        let candidates = match self.lesson.topic {
            Topic::Circle if self.lesson.circle_algorithm() == CircleAlgorithm::Bresenham => {
                vec![Pixel::X, Pixel::new(1, -1), Pixel::NEG_Y]
            }
            Topic::Circle => vec![Pixel::X, Pixel::new(1, -1)],
            _ if self.lesson.line_algorithm() == LineAlgorithm::RunSlice => Vec::new(),
            _ => {
                let (along, across) = (
                    Pixel::AXES[1 - self.lesson.rounded_axis()],
                    Pixel::AXES[self.lesson.rounded_axis()],
                );
                let falls = (to - from).dot(along) * (to - from).dot(across) < 0;
                vec![along, if falls { along - across } else { along + across }]
            }
        };
        candidates.iter().for_each(|&step| self.board.outline_cell(self.ui, pixel + step, GOLD));
        if let [a, b] = candidates[..] {
            self.dots(&[pixel.as_dvec2() + (a + b).as_dvec2() / 2.0], PINK);
        }
        self.board.label(
            self.ui,
            pixel.as_dvec2() + Point::new(1.0, -1.0),
            GOLD,
            &format!("d = {d}"),
        );
    }
}
