//! What a lesson draws on its grid: the pixels so far, the ideal shape, and the step's working.

use rasterlab::trace::{ActiveEdge, EllipseRegion, Event};
use rasterlab::{
    Bounds, CircleAlgorithm, ClipAlgorithm, Color, Path, Pixel, Point, Shape, Transform, point,
};

use super::board::Board;
use crate::lab::lessons::{Lesson, Topic, Walkthrough, nearest_pixel};
use crate::lab::palette::{FAINT, GOLD, MUTED, PANEL, SKY, TEXT, VERMILION};
use crate::lab::recording::tools::SQUARE_POINTS;
use crate::lab::screen::ui::{Align, TextStyle, Ui, area, inset, size_of, take_left};
use crate::lab::state::Inspector;
use crate::lab::units::{brief, short};

struct Sketch<'a, 'scene> {
    ui: &'a mut Ui<'scene>,
    board: Board,
    lesson: &'a Lesson,
}

pub fn draw(ui: &mut Ui<'_>, board: Board, inspector: &Inspector) {
    board.draw_grid(ui);
    let mut sketch = Sketch { ui, board, lesson: &inspector.lesson };
    let walkthrough = inspector.walkthrough.as_ref().ok();
    if let Some(walkthrough) = walkthrough {
        sketch.pixels(walkthrough, inspector.moment);
    }
    sketch.ideal_shape();
    for (index, &point) in inspector.lesson.points.iter().enumerate() {
        let color = if inspector.held == Some(index) { GOLD } else { TEXT };
        sketch.stroke(Shape::circle(point, 9.0 / board.grid.cell), color, 2.0);
    }
    let Some(walkthrough) = walkthrough else { return };
    let Some(step) = walkthrough.step_at(inspector.moment) else { return };
    for mismatch in walkthrough.table.mismatches.iter().filter(|mismatch| mismatch.step <= step) {
        board.cross_cell(sketch.ui, mismatch.other, VERMILION);
    }
    sketch.working(walkthrough, step);
}

/// Each meaning has a shape of its own, and not only a colour.
pub fn legend(ui: &mut Ui<'_>, place: Bounds, lesson: &Lesson) {
    const PIXEL: (&str, Color) = ("■", SKY);
    const FRAME: (&str, Color) = ("□", GOLD);
    const LINE: (&str, Color) = ("━", GOLD);
    const DOT: (&str, Color) = ("●", VERMILION);
    const CROSS: (&str, Color) = ("✖", VERMILION);
    let is_parametric = lesson.clip_algorithm() != ClipAlgorithm::Textbook;
    let entries: &[((&str, Color), &str)] = match (lesson.topic, lesson.method().name) {
        _ if lesson.function().is_some() => &[(PIXEL, "drawn"), (CROSS, "not exact")],
        (Topic::Line, "bresenham") => {
            &[(PIXEL, "drawn"), (FRAME, "candidates"), (DOT, "midpoint"), (CROSS, "DDA's")]
        }
        (Topic::Line, "dda") => &[(PIXEL, "drawn"), (DOT, "unrounded"), (CROSS, "Bresenham's")],
        (Topic::Line, "run-slice") => &[(PIXEL, "drawn")],
        (Topic::Circle, "bresenham") => &[(PIXEL, "drawn"), (FRAME, "candidates")],
        (Topic::Ellipse, _) => {
            &[(PIXEL, "drawn"), (FRAME, "candidates"), (DOT, "midpoint"), (("━", FAINT), "slope 1")]
        }
        (Topic::Circle, "midpoint" | "second-order") => {
            &[(PIXEL, "drawn"), (FRAME, "candidates"), (DOT, "midpoint")]
        }
        (Topic::Line | Topic::Circle, _) => &[(PIXEL, "drawn"), (DOT, "unrounded")],
        (Topic::FillPolygon, _) => &[(PIXEL, "drawn"), (LINE, "active edges"), (DOT, "crossings")],
        (Topic::FillTriangle | Topic::Coverage, _) => &[(PIXEL, "drawn"), (FRAME, "this step")],
        (Topic::FloodFill, _) => &[(PIXEL, "drawn"), (DOT, "this seed"), (FRAME, "on the stack")],
        (Topic::ClipLine | Topic::ClipConvex, _) if is_parametric => {
            &[(LINE, "kept"), (DOT, "t at this side")]
        }
        (Topic::ClipLine | Topic::ClipConvex, _) => &[(LINE, "kept"), (DOT, "its ends")],
        (Topic::ClipPolygon, _) => &[(LINE, "kept"), (("━", VERMILION), "this side")],
        (Topic::Bezier, _) => &[(PIXEL, "drawn"), (LINE, "this part")],
        (Topic::Rotate | Topic::Scale, _) => {
            &[(PIXEL, "about the pivot"), (FRAME, "other order"), (DOT, "pivot")]
        }
        (Topic::Perspective, _) => &[(PIXEL, "the unit square"), (DOT, "this point")],
    };
    let style = TextStyle::sans(16.0, MUTED);
    let size = Point::new(size_of(place).x, super::LEGEND);
    let mut row = inset(area(place.min(), size), [8.0, 0.0]);
    for &((mark, color), meaning) in entries {
        let width = style.width(meaning) + 20.0;
        if size_of(row).x < width {
            row = inset(area([place.min().x, row.max().y], size), [8.0, 0.0]);
        }
        let mut entry = take_left(&mut row, width);
        take_left(&mut row, 12.0);
        ui.text(take_left(&mut entry, 20.0), Align::Left, TextStyle::mono(20.0, color), mark);
        ui.text(entry, Align::Left, style, meaning);
    }
}

impl Sketch<'_, '_> {
    fn stroke(&mut self, shape: Shape<'_>, color: Color, width: f64) {
        self.board.stroke(self.ui, shape, color, width);
    }

    fn dots(&mut self, points: &[Point], color: Color) {
        points.iter().for_each(|&point| self.board.dot(self.ui, point, color));
    }

    fn area(&mut self, vertices: &[Point], color: Color, width: f64) {
        self.stroke(Shape::fill_polygon(vertices), color.with_alpha(45), 0.0);
        self.stroke(Shape::polygon(vertices), color, width);
    }

    /// The whole line through two points.
    fn ruler(&mut self, [from, to]: [Point; 2], color: Color) {
        let reach = (to - from).normalize_or_zero() * size_of(self.board.view()).length();
        self.stroke(Shape::line(from - reach, to + reach), color, 2.0);
    }

    fn pixels(&mut self, walkthrough: &Walkthrough, moment: usize) {
        if let (Topic::FloodFill, Ok(outline)) = (self.lesson.topic, self.lesson.outline()) {
            let width = outline.size().width();
            for (index, _) in outline.pixels().iter().enumerate().filter(|&(_, &pixel)| pixel != 0)
            {
                self.board.fill_cell(
                    self.ui,
                    Pixel::new((index % width) as i32, (index / width) as i32),
                    FAINT,
                );
            }
        }
        let step_start = walkthrough.step_at(moment).map_or(0, |step| walkthrough.starts[step]);
        let older = walkthrough.dots_before(step_start);
        let is_smooth = matches!(self.lesson.method().name, "wu" | "area" | "supersample");
        for (index, dot) in
            walkthrough.run.dots.iter().enumerate().take(walkthrough.dots_before(moment + 1))
        {
            let strength = if index < older && !is_smooth { 0.55 } else { 1.0 };
            if dot.coverage > 0 {
                self.board.fill_cell(
                    self.ui,
                    dot.pixel,
                    PANEL.mix(SKY, strength * f64::from(dot.coverage) / 255.0),
                );
            }
        }
    }

    fn ideal_shape(&mut self) {
        let lesson = self.lesson;
        let points = &lesson.points[..];
        match lesson.topic {
            Topic::Line => self.stroke(Shape::line(lesson.ends()[0], lesson.ends()[1]), TEXT, 1.5),
            Topic::Circle => {
                self.stroke(Shape::circle(points[0], lesson.radius().into()), TEXT, 1.5)
            }
            Topic::Ellipse => {
                self.stroke(Shape::ellipse(points[0], lesson.radii().map(f64::from)), TEXT, 1.5)
            }
            Topic::FillPolygon | Topic::Coverage => self.stroke(Shape::polygon(points), TEXT, 1.5),
            Topic::FillTriangle => {
                self.stroke(Shape::polygon(points), TEXT, 1.5);
                let middle = points.iter().sum::<Point>() / 3.0;
                for (&corner, name) in points.iter().zip(["a", "b", "c"]) {
                    self.board.label(self.ui, corner, (corner.y - middle.y).signum(), TEXT, name);
                }
            }
            Topic::FloodFill => self.stroke(Shape::polygon(&points[1..]), MUTED, 1.0),
            Topic::ClipLine | Topic::ClipConvex => {
                self.area(&lesson.window_corners(), SKY, 2.0);
                self.stroke(Shape::polyline(&lesson.clipped_line()), MUTED, 1.5);
            }
            Topic::ClipPolygon => {
                self.area(&lesson.window_corners(), SKY, 2.0);
                self.stroke(Shape::polygon(&points[2..]), MUTED, 1.5);
            }
            Topic::Bezier => {
                self.stroke(Shape::polyline(points), FAINT, 1.5);
                self.stroke(Shape::path(&Path::bezier(points).unwrap_or_default()), TEXT, 1.5);
            }
            Topic::Rotate | Topic::Scale => {
                Point::AXES.into_iter().for_each(|axis| self.ruler([Point::ZERO, axis], FAINT));
                self.stroke(Shape::polygon(&points[1..]), MUTED, 1.5);
            }
            Topic::Perspective => self.quadrilateral(),
        }
    }

    /// The unit square as a chessboard, as the perspective shows it, and the w of each corner.
    fn quadrilateral(&mut self) {
        let corners = &self.lesson.points;
        if let Ok(perspective) = self.lesson.perspective() {
            let mut squares = Path::new();
            for index in (0..64).filter(|index| (index + index / 8) % 2 == 0) {
                let corner = point(index % 8, index / 8) / 8.0;
                let [a, b, c, d] = Bounds::new(corner, corner + 1.0 / 8.0).corners();
                squares.move_to(a).line_to(b).line_to(c).line_to(d);
            }
            self.board.fill_transformed(
                self.ui,
                Shape::fill_path(&squares),
                perspective,
                SKY.with_alpha(150),
            );
            let middle = corners.iter().sum::<Point>() / 4.0;
            for ((&corner, [u, v]), name) in
                corners.iter().zip(SQUARE_POINTS).zip(["a", "b", "c", "d"])
            {
                let w = (perspective.matrix() * Point::new(u, v).extend(1.0)).z;
                let side = if corner.y < middle.y { -1.0 } else { 1.0 };
                self.board.label(self.ui, corner, side, TEXT, &format!("w{name}={}", brief(w)));
            }
        }
        self.stroke(Shape::polygon(corners), TEXT, 1.5);
    }

    fn working(&mut self, walkthrough: &Walkthrough, index: usize) {
        let step = &walkthrough.steps[index];
        let origin = self.lesson.origin();
        let has_next = index + 1 < walkthrough.steps.len();
        match &step.event {
            Event::Decision { pixel, d, .. } if has_next => {
                self.choice(*pixel + nearest_pixel(origin), &self.candidates(), *d as f64);
            }
            &Event::EllipseDecision { pixel, d, region, .. } if region != EllipseRegion::Axis => {
                let [a, b] = self.lesson.radii().map(f64::from);
                let border = Point::new(a * a, b * b) / a.hypot(b);
                self.stroke(Shape::line(origin, origin + 1.25 * border), MUTED, 1.5);
                let straight =
                    if region == EllipseRegion::Shallow { Pixel::X } else { Pixel::NEG_Y };
                self.choice(pixel + nearest_pixel(origin), &[straight, Pixel::new(1, -1)], d);
            }
            Event::Sample { point, .. } => {
                self.dots(&[origin + *point], VERMILION);
                if self.lesson.method().name == "wu" {
                    let weights: Vec<_> = step.coverages.iter().map(u8::to_string).collect();
                    self.board.label(self.ui, *point - Point::Y, -1.0, GOLD, &weights.join(" + "));
                }
            }
            Event::EdgeTable { edges, .. } => {
                edges.iter().for_each(|edge| self.edge(edge, edge.rows.start))
            }
            Event::Row { y, active, .. } => {
                self.ruler(
                    [0, 1].map(|x| Pixel::new(x + self.board.view().min().x as i32, *y).into()),
                    VERMILION,
                );
                active.iter().for_each(|edge| self.edge(edge, *y));
            }
            Event::EdgeValues { pixel, .. } | Event::Coverage { pixel, .. } => {
                self.board.outline_cell(self.ui, *pixel, GOLD);
            }
            Event::Seed { pixel, pending, .. } => {
                pending.iter().for_each(|&seed| self.board.outline_cell(self.ui, seed, GOLD));
                self.dots(&[pixel.as_dvec2()], VERMILION);
            }
            Event::Outcodes { ends, codes, .. } => {
                self.stroke(Shape::polyline(ends), GOLD, 3.5);
                self.dots(ends, VERMILION);
                let first_side = if ends[0].y <= ends[1].y { -1.0 } else { 1.0 };
                self.board.label(self.ui, ends[0], first_side, GOLD, &format!("p {}", codes[0]));
                self.board.label(self.ui, ends[1], -first_side, GOLD, &format!("q {}", codes[1]));
            }
            &Event::Parameters { side, p, q, enter, leave, .. } => {
                let [from, to] = self.lesson.clipped_line();
                self.ruler(side, VERMILION);
                if enter <= leave && !(p == 0.0 && q < 0.0) {
                    self.stroke(Shape::line(from.lerp(to, enter), from.lerp(to, leave)), GOLD, 3.5);
                }
                let crossing = from.lerp(to, q / p);
                if self.board.view().contains(crossing) {
                    self.dots(&[crossing], VERMILION);
                    self.board.label(
                        self.ui,
                        crossing,
                        -1.0,
                        GOLD,
                        &format!("t = {}", short(q / p)),
                    );
                }
            }
            Event::Side { side, vertices, .. } => {
                self.ruler(*side, VERMILION);
                self.area(vertices, GOLD, 3.0);
                self.dots(vertices, GOLD);
            }
            Event::Subdivision { controls, .. } => {
                self.stroke(Shape::polyline(controls), GOLD, 3.0);
                self.dots(controls, GOLD);
            }
            Event::Product { product, .. } => self.product(*product, index),
            Event::Division { transform, point, .. } => {
                self.dots(transform.project(*point).as_slice(), VERMILION)
            }
            _ => {}
        }
    }

    /// From the fifth step on, the right result stays in view beside that of the other order.
    fn product(&mut self, product: Transform, step: usize) {
        let lesson = self.lesson;
        let moved =
            |by: Transform| lesson.points.iter().map(|&point| by.apply(point)).collect::<Vec<_>>();
        let is_other_order = step >= 4;
        let right =
            moved(if is_other_order { lesson.change().about(lesson.points[0]) } else { product });
        self.stroke(Shape::fill_polygon(&right[1..]), SKY.with_alpha(170), 0.0);
        self.area(&right[1..], SKY, 3.0);
        if is_other_order {
            self.stroke(Shape::polygon(&moved(product)[1..]), GOLD, 3.0);
        }
        self.dots(&moved(product)[..1], VERMILION);
    }

    /// An edge over all its rows, and its crossing with row `y`.
    fn edge(&mut self, edge: &ActiveEdge, y: i32) {
        let at = |row: i32| Point::new(edge.x + edge.slope * f64::from(row - y), row.into());
        self.stroke(Shape::line(at(edge.rows.start), at(edge.rows.end)), GOLD, 3.0);
        self.dots(&[at(y)], VERMILION);
    }

    /// The steps that a line or a circle may take next.
    fn candidates(&self) -> Vec<Pixel> {
        let lesson = self.lesson;
        match lesson.topic {
            Topic::Circle if lesson.circle_algorithm() == CircleAlgorithm::Bresenham => {
                vec![Pixel::X, Pixel::new(1, -1), Pixel::NEG_Y]
            }
            Topic::Circle => vec![Pixel::X, Pixel::new(1, -1)],
            _ if lesson.method().name == "run-slice" => Vec::new(),
            _ => {
                let [from, to] = lesson.ends();
                let along = Pixel::AXES[1 - lesson.rounded_axis()];
                let across = Pixel::AXES[lesson.rounded_axis()];
                let falls = (to - from).dot(along) * (to - from).dot(across) < 0;
                vec![along, if falls { along - across } else { along + across }]
            }
        }
    }

    /// The pixels that may come next, and the midpoint that decides between them.
    fn choice(&mut self, pixel: Pixel, steps: &[Pixel], d: f64) {
        steps.iter().for_each(|&step| self.board.outline_cell(self.ui, pixel + step, GOLD));
        if let [a, b] = *steps {
            self.dots(&[pixel.as_dvec2() + (a + b).as_dvec2() / 2.0], VERMILION);
        }
        let top = steps.iter().map(|step| step.y).fold(0, i32::min);
        let above = (pixel + Pixel::new(1, top)).as_dvec2() - Point::Y * 0.5;
        self.board.label(self.ui, above, -1.0, GOLD, &format!("d = {}", short(d)));
    }
}
