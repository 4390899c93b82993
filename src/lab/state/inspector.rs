//! The state of an open lesson: its numbers, and how far it has been stepped.

use anyhow::Result;
use rasterlab::trace::Event;
use rasterlab::{Bounds, Connectivity, FillRule, LineAlgorithm, Point};

use super::{Input, Key};
use crate::lab::demo::Mouse;
use crate::lab::family::{Family, choose_line};
use crate::lab::layout::LessonGrid;
use crate::lab::lessons::{Lesson, Topic, Walkthrough};

/// A long lesson plays faster, so as to end within a minute.
const LINES_A_SECOND: f64 = 6.0;
const LONGEST_PLAY: f64 = 60.0;
/// How near a point a press takes hold of it, in the layout's units.
const GRASP: f64 = 28.0;

pub struct Inspector {
    pub lesson: Lesson,
    pub walkthrough: Result<Walkthrough>,
    /// The line on show, as an index into the listing's run.
    pub moment: usize,
    /// The pixels that the board must show. It stays while a point is dragged.
    pub view: Bounds,
    /// The index of the point that the mouse holds.
    pub held: Option<usize>,
    /// While it plays: how much of the next line's time has passed.
    playing: Option<f64>,
}

impl Inspector {
    pub fn new(lesson: Lesson) -> Self {
        let walkthrough = Walkthrough::of(&lesson);
        let moment = walkthrough.as_ref().map_or(0, |walkthrough| walkthrough.stop_of(0));
        let view = view_of(&lesson, walkthrough.as_ref().ok());
        Self { lesson, walkthrough, moment, view, held: None, playing: None }
    }

    /// Refuses a lesson that has no steps to show.
    pub fn checked(lesson: Lesson) -> Result<Self> {
        let inspector = Self::new(lesson);
        if let Err(error) = inspector.walkthrough { Err(error) } else { Ok(inspector) }
    }

    pub fn is_playing(&self) -> bool {
        self.playing.is_some()
    }

    pub fn handle(&mut self, input: Input) {
        let stops = || self.walkthrough.iter().flat_map(Walkthrough::stops);
        let target = match input {
            Input::Key(Key::Right) | Input::Character('.') => {
                stops().find(|&stop| stop > self.moment).unwrap_or(usize::MAX)
            }
            Input::Key(Key::Left) => stops().rfind(|&stop| stop < self.moment).unwrap_or(0),
            Input::Key(Key::Down) => self.moment + 1,
            Input::Key(Key::Up) => self.moment.saturating_sub(1),
            Input::Key(Key::Home) => 0,
            Input::Key(Key::End) => usize::MAX,
            Input::Key(Key::Enter) => return self.type_character(' '),
            Input::Character(typed) => return self.type_character(typed.to_ascii_uppercase()),
            _ => return,
        };
        self.moment = target.min(self.last());
        self.playing = None;
    }

    fn type_character(&mut self, key: char) {
        match (key, self.lesson.topic) {
            (' ', _) => {
                self.playing = self.playing.is_none().then_some(0.0);
                if self.moment == self.last() {
                    self.moment = 0;
                }
            }
            ('D', Topic::Line) => {
                self.change(|lesson| choose_line(&mut lesson.algorithms, LineAlgorithm::Dda))
            }
            ('B', Topic::Line) => {
                self.change(|lesson| choose_line(&mut lesson.algorithms, LineAlgorithm::Bresenham))
            }
            ('L', Topic::Line) => self.next_algorithm(Family::Line),
            ('C', Topic::Circle) => self.next_algorithm(Family::Circle),
            ('X', Topic::ClipLine) => self.next_algorithm(Family::Clip),
            ('O', Topic::Coverage) => self.next_algorithm(Family::Coverage),
            ('F', Topic::FloodFill) => self.change(|lesson| {
                let is_four = lesson.connectivity == Connectivity::Four;
                lesson.connectivity =
                    if is_four { Connectivity::Eight } else { Connectivity::Four };
            }),
            ('F', Topic::FillPolygon | Topic::Coverage) => self.change(|lesson| {
                let is_even_odd = lesson.rule == FillRule::EvenOdd;
                lesson.rule = if is_even_odd { FillRule::NonZero } else { FillRule::EvenOdd };
            }),
            ('+' | '=' | '-', Topic::Rotate | Topic::Scale) => {
                let step = if self.lesson.topic == Topic::Rotate { 15.0 } else { 0.25 };
                let step = if key == '-' { -step } else { step };
                self.change(|lesson| lesson.amounts.iter_mut().for_each(|amount| *amount += step));
                self.view = view_of(&self.lesson, self.walkthrough.as_ref().ok());
            }
            _ => {}
        }
    }

    /// Some algorithms have no lesson of their own, and are passed over.
    fn next_algorithm(&mut self, family: Family) {
        self.change(|lesson| {
            let before = lesson.method().name;
            while lesson.method().name == before {
                family.advance(&mut lesson.algorithms);
            }
        });
    }

    pub fn advance(&mut self, seconds: f64) {
        let Some(waited) = self.playing else { return };
        let lines = waited + seconds * LINES_A_SECOND.max(self.last() as f64 / LONGEST_PLAY);
        self.moment = (self.moment + lines as usize).min(self.last());
        self.playing = (self.moment < self.last()).then_some(lines.fract());
    }

    fn last(&self) -> usize {
        self.walkthrough.as_ref().map_or(0, Walkthrough::last_moment)
    }

    /// Changes the lesson and works it out again. The same step stays on show, or the last if it was at the
    /// end.
    fn change(&mut self, change: impl FnOnce(&mut Lesson)) {
        let before = self.walkthrough.as_ref().ok().filter(|_| self.moment < self.last());
        let step = before.map_or(usize::MAX, |before| before.step_at(self.moment).unwrap_or(0));
        change(&mut self.lesson);
        self.walkthrough = Walkthrough::of(&self.lesson);
        self.moment = self.walkthrough.as_ref().map_or(0, |walkthrough| walkthrough.stop_of(step));
    }

    /// `at` is in the layout's units.
    pub fn mouse(&mut self, action: Mouse, at: Point, grid: LessonGrid) {
        let at = grid.nearest_point(at);
        let distance = |index: &usize| self.lesson.points[*index].distance(at);
        match (action, self.held) {
            (Mouse::Press, _) => {
                let within_reach = (0..self.lesson.points.len())
                    .filter(|index| distance(index) <= GRASP / grid.cell);
                self.held = within_reach.min_by(|a, b| distance(a).total_cmp(&distance(b)));
            }
            (Mouse::Drag, Some(index)) => self.change(|lesson| move_point(lesson, index, at)),
            _ => self.held = None,
        }
    }
}

fn move_point(lesson: &mut Lesson, index: usize, to: Point) {
    let to = match lesson.topic {
        Topic::Coverage => (to * 4.0).round() / 4.0,
        Topic::FloodFill => to.round().max(Point::ZERO),
        _ => to.round(),
    };
    let moved = to - lesson.points[index];
    lesson.points[index] = to;
    if matches!(lesson.topic, Topic::Circle | Topic::Ellipse) && index == 0 {
        // The centre carries the curve along.
        lesson.points[1] += moved;
    }
}

/// All that the lesson draws, with a pixel to spare.
fn view_of(lesson: &Lesson, walkthrough: Option<&Walkthrough>) -> Bounds {
    let mut points = lesson.points.clone();
    for step in walkthrough.iter().flat_map(|walkthrough| &walkthrough.steps) {
        points.extend(step.pixels.iter().map(|pixel| pixel.as_dvec2()));
        if let Event::Product { product, .. } = step.event {
            points.extend(lesson.points.iter().map(|&point| product.apply(point)));
        }
    }
    let spare = if lesson.topic == Topic::Coverage { 0.0 } else { 1.0 };
    let [min, max] = [Point::min, Point::max].map(|pick| {
        let corner = points.iter().copied().reduce(pick).unwrap_or_default();
        corner.clamp(Point::splat(-1e7), Point::splat(1e7))
    });
    Bounds::new((min - 0.5).ceil() - spare, (max + 0.5).floor() + spare)
}
