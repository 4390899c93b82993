//! The inspector: one shape on a coarse grid, one step at a time.

mod board;
mod panel;
mod sketch;

use rasterlab::trace::Step;
use rasterlab::{Algorithms, Connectivity, Error, FillRule, Point, Size};

use self::board::{Board, CELLS};
use super::input::{Input, Key};
use super::ui::Ui;
use crate::demos::Mouse;
use crate::lesson::{Lesson, Table, Topic};
use crate::palette::NIGHT;

const STEPS_A_SECOND: f64 = 3.0;
/// How near a point a press takes hold of it, in cells.
const GRASP: f64 = 1.5;

pub struct Inspector {
    lesson: Lesson,
    trace: Result<Trace, Error>,
    /// The step on show.
    position: usize,
    /// While it plays: the seconds since the last step.
    playing: Option<f64>,
    /// The index of the point that the mouse holds.
    held: Option<usize>,
}

struct Trace {
    steps: Vec<Step>,
    table: Table,
}

impl Trace {
    fn of(lesson: &Lesson) -> Result<Self, Error> {
        let steps = lesson.steps()?;
        Ok(Self { table: Table::of(lesson, &steps)?, steps })
    }
}

fn first_points(topic: Topic) -> Vec<Point> {
    let points: &[[i32; 2]] = match topic {
        Topic::Line => &[[2, 5], [26, 15]],
        Topic::Circle => &[[14, 11], [24, 11]],
        Topic::FillPolygon => &[[2, 4], [12, 10], [20, 1], [27, 13], [17, 21], [14, 14], [6, 20]],
        Topic::FloodFill => &[[14, 12], [2, 3], [13, 9], [25, 2], [26, 19], [15, 15], [4, 20]],
        Topic::ClipLine => &[[8, 6], [21, 16], [2, 1], [27, 20]],
        Topic::ClipPolygon => &[[8, 6], [21, 16], [2, 10], [15, 1], [27, 12], [17, 11], [13, 21]],
        Topic::Bezier => &[[2, 19], [6, 1], [20, 21], [27, 3]],
    };
    points.iter().map(|point| Point::from(point.map(f64::from))).collect()
}

impl Inspector {
    pub fn new(algorithms: Algorithms) -> Self {
        let (topic, rule, connectivity) = (Topic::Line, FillRule::EvenOdd, Connectivity::Four);
        let lesson = Lesson { topic, points: first_points(topic), algorithms, rule, connectivity };
        Self { trace: Trace::of(&lesson), lesson, position: 0, playing: None, held: None }
    }

    pub fn use_algorithms(&mut self, algorithms: Algorithms) {
        self.change(|lesson| lesson.algorithms = algorithms);
    }

    /// Tells whether the input was for the inspector.
    pub fn handle(&mut self, input: Input, size: Size) -> bool {
        match input {
            Input::Key(Key::Right) | Input::Character('.') => self.go_to(self.position + 1),
            Input::Key(Key::Left) => self.go_to(self.position.saturating_sub(1)),
            Input::Key(Key::Up) => self.go_to(0),
            Input::Key(Key::Down) => self.go_to(usize::MAX),
            Input::Key(Key::Enter) | Input::Character(' ') => {
                self.playing = self.playing.is_none().then_some(0.0);
                if self.position == self.last() {
                    self.position = 0;
                }
            }
            Input::Key(Key::Tab) => self.open((self.lesson.topic as usize + 1) % Topic::ALL.len()),
            Input::Character(digit @ '1'..='9') => self.open(digit as usize - '1' as usize),
            Input::Character('f' | 'F') => self.change(|lesson| match lesson.topic {
                Topic::FloodFill if lesson.connectivity == Connectivity::Four => {
                    lesson.connectivity = Connectivity::Eight
                }
                Topic::FloodFill => lesson.connectivity = Connectivity::Four,
                _ if lesson.rule == FillRule::EvenOdd => lesson.rule = FillRule::NonZero,
                _ => lesson.rule = FillRule::EvenOdd,
            }),
            Input::Mouse(action, at) => self.mouse(action, Board::in_window(size).point_at(at)),
            _ => return false,
        }
        true
    }

    pub fn advance(&mut self, seconds: f64) {
        let Some(waited) = self.playing.map(|waited| waited + seconds) else { return };
        self.position = (self.position + (waited * STEPS_A_SECOND) as usize).min(self.last());
        self.playing = (self.position < self.last()).then_some(waited % STEPS_A_SECOND.recip());
    }

    pub fn draw(&self, ui: &mut Ui<'_>, notice: Option<&str>) {
        ui.scene.set_background(NIGHT);
        let board = Board::within(ui.room, ui.zoom);
        board.draw_grid(ui);
        sketch::draw(ui, board, self);
        panel::draw(ui, self, notice);
    }

    fn last(&self) -> usize {
        self.trace.as_ref().map_or(0, |trace| trace.steps.len().saturating_sub(1))
    }

    fn go_to(&mut self, position: usize) {
        (self.position, self.playing) = (position.min(self.last()), None);
    }

    fn open(&mut self, index: usize) {
        let Some(&topic) = Topic::ALL.get(index) else { return };
        self.change(|lesson| (lesson.topic, lesson.points) = (topic, first_points(topic)));
        (self.position, self.playing, self.held) = (0, None, None);
    }

    /// A trace that was shown to its end stays at its end.
    fn change(&mut self, change: impl FnOnce(&mut Lesson)) {
        let was_at_end = self.position > 0 && self.position == self.last();
        change(&mut self.lesson);
        self.trace = Trace::of(&self.lesson);
        self.position = if was_at_end { self.last() } else { self.position.min(self.last()) };
    }

    fn mouse(&mut self, action: Mouse, at: Point) {
        let distance = |index: &usize| self.lesson.points[*index].distance(at);
        match (action, self.held) {
            (Mouse::Press, _) => {
                let within_reach =
                    (0..self.lesson.points.len()).filter(|index| distance(index) <= GRASP);
                self.held = within_reach.min_by(|a, b| distance(a).total_cmp(&distance(b)));
            }
            (Mouse::Drag, Some(index)) => self.change(|lesson| {
                let target = at.round().clamp(Point::ZERO, CELLS - 1.0);
                let moved = target - std::mem::replace(&mut lesson.points[index], target);
                if lesson.topic == Topic::Circle && index == 0 {
                    // The centre carries the circle along.
                    lesson.points[1] = (lesson.points[1] + moved).clamp(Point::ZERO, CELLS - 1.0);
                }
            }),
            _ => self.held = None,
        }
    }
}
