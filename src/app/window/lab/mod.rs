//! The state of the window, and how input and time change it. No display is needed here.

use std::time::Duration;

use rasterlab::{LineAlgorithm, Point, Settings, Size};

use super::camera::Camera;
use super::capacity::{Progress, Search};
use super::input::{Input, Key};
use super::inspector::Inspector;
use super::meter::{Meter, Sample};
use crate::demos::{self, Mouse, Playing};
use crate::family::{Family, Pair, Side};
use crate::layout::extent;
use crate::source::{FRAMES_PER_SECOND, Source};
use crate::units::grouped;

const NOTICE_TIME: Duration = Duration::from_secs(5);
/// After a stall, the animation goes on from about where it was.
const LONGEST_STEP: Duration = Duration::from_millis(250);
/// How near the divider a press takes hold of it, in pixels.
const DIVIDER_GRASP: f64 = 16.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Single,
    Split,
    Difference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overlay {
    Hud,
    Help,
    Nothing,
}

/// What the lab cannot do by itself.
#[derive(Debug, PartialEq, Eq)]
pub enum Effect {
    Quit,
    Screenshot,
}

pub struct Lab {
    pub source: Source,
    pub settings: Settings,
    pub size: Size,
    pub seconds: f64,
    pub is_paused: bool,
    pub is_capped: bool,
    pub view: View,
    pub overlay: Overlay,
    pub inspector: Option<Inspector>,
    /// What the split and difference views compare.
    pub pair: Pair,
    /// As a share of the width.
    pub divider: f64,
    pub pointer: Option<Point>,
    /// Whether the magnifier follows the pointer, and how large it draws a pixel.
    pub is_magnifying: bool,
    pub magnification: f64,
    pub camera: Camera,
    pub meter: Meter,
    pub search: Option<Search>,
    /// Why the file on screen is not the one on disk.
    pub file_error: Option<String>,
    notice: String,
    notice_left: Duration,
    is_dragging_divider: bool,
    /// What `T` goes back to.
    many_threads: usize,
}

impl Lab {
    pub fn new(source: Source, settings: Settings, size: Size) -> Self {
        let mut lab = Self {
            source,
            settings,
            size,
            seconds: 0.0,
            is_paused: false,
            is_capped: true,
            view: View::Single,
            overlay: Overlay::Hud,
            inspector: None,
            pair: Pair::dda_and_bresenham(),
            divider: 0.5,
            pointer: None,
            is_magnifying: false,
            magnification: 10.0,
            camera: Camera::default(),
            meter: Meter::default(),
            search: None,
            file_error: None,
            notice: String::new(),
            notice_left: Duration::ZERO,
            is_dragging_divider: false,
            many_threads: if settings.threads > 1 {
                settings.threads
            } else {
                Settings::default().threads
            },
        };
        lab.meter.forget();
        lab
    }

    pub fn title(&self) -> String {
        format!("rasterlab - {} - {}", self.source.name(), self.settings.algorithms.line)
    }

    pub fn notice(&self) -> Option<&str> {
        (!self.notice_left.is_zero()).then_some(&self.notice)
    }

    pub fn notify(&mut self, message: impl Into<String>) {
        (self.notice, self.notice_left) = (message.into(), NOTICE_TIME);
    }

    pub fn handle(&mut self, input: Input) -> Option<Effect> {
        let algorithms = self.settings.algorithms;
        if self.inspector.as_mut().is_some_and(|inspector| inspector.handle(input, self.size)) {
            return None;
        }
        match input {
            Input::Close | Input::Key(Key::Escape) | Input::Character('q' | 'Q') => {
                return Some(Effect::Quit);
            }
            Input::Character('s' | 'S') => return Some(Effect::Screenshot),
            Input::Character(typed) => self.type_character(typed),
            Input::Key(Key::Tab) => {
                self.start_demo(self.demo_index().map_or(0, |index| (index + 1) % demos::ALL.len()))
            }
            Input::Key(Key::Up) => self.double_lines(1),
            Input::Key(Key::Down) => self.double_lines(-1),
            Input::Key(_) => {}
            Input::Pointer(pointer) => self.pointer = pointer,
            Input::Mouse(action, at) => self.mouse(action, at),
            Input::Wheel(notch) if self.is_magnifying => {
                self.magnification = (self.magnification + 2.0 * notch).clamp(4.0, 32.0)
            }
            Input::Wheel(notch) => {
                self.camera.zoom(notch, self.pointer.unwrap_or(extent(self.size) / 2.0))
            }
            Input::Resize(size) => {
                self.size = size;
                self.meter.forget();
            }
        }
        if let Some(inspector) =
            self.inspector.as_mut().filter(|_| self.settings.algorithms != algorithms)
        {
            inspector.use_algorithms(self.settings.algorithms);
        }
        None
    }

    fn type_character(&mut self, typed: char) {
        let key = typed.to_ascii_uppercase();
        if let Some(family) = Family::ALL.into_iter().find(|family| family.key() == key) {
            return self.next_algorithm(family, if typed == key { Side::B } else { Side::A });
        }
        match key {
            'D' => self.choose_line(LineAlgorithm::Dda),
            'B' => self.choose_line(LineAlgorithm::Bresenham),
            'T' => self.change(|lab| {
                lab.settings.threads = if lab.settings.threads > 1 { 1 } else { lab.many_threads }
            }),
            'E' => self.change(Self::next_antialias),
            'W' => self.change(|lab| lab.settings.wireframe ^= true),
            'U' => self.change(|lab| lab.is_capped ^= true),
            'V' => self.change(Self::next_view),
            'I' => self.change(|lab| {
                lab.inspector =
                    lab.inspector.is_none().then(|| Inspector::new(lab.settings.algorithms))
            }),
            'M' => self.is_magnifying ^= true,
            'H' => self.next_overlay(),
            ' ' => self.is_paused ^= true,
            '.' => {
                self.is_paused = true;
                self.pass_time(1.0 / FRAMES_PER_SECOND);
            }
            '+' | '=' => self
                .restart_demo(|playing| playing.restart((2 * playing.count).max(1), playing.seed)),
            '-' => self
                .restart_demo(|playing| playing.restart(playing.count.div_ceil(2), playing.seed)),
            'R' => self.restart_demo(|playing| {
                playing.restart(playing.count, fastrand::u64(2..1_000_000))
            }),
            'A' => self.toggle_search(),
            '0' => self.camera = Camera::default(),
            '1'..='9' => self.start_demo(key as usize - '1' as usize),
            _ => {}
        }
    }

    /// Makes a change after which earlier measurements do not apply.
    fn change(&mut self, change: impl FnOnce(&mut Self)) {
        change(self);
        self.meter.forget();
        self.search = None;
    }

    fn choose_line(&mut self, algorithm: LineAlgorithm) {
        self.settings.algorithms.line = algorithm;
        self.pair = Pair::dda_and_bresenham();
        self.search = None;
        self.meter.restart();
    }

    fn next_algorithm(&mut self, family: Family, side: Side) {
        if self.view != View::Single && self.inspector.is_none() {
            return self.pair.advance(family, side, self.settings.algorithms);
        }
        family.advance(&mut self.settings.algorithms);
        if family == Family::Line {
            self.meter.restart()
        } else {
            self.meter.forget()
        }
        self.search = None;
        let mut algorithms = self.settings.algorithms;
        let member = family.member(&mut algorithms);
        self.notify(format!("{family} {}: {}", member.name(), member.summary()));
    }

    fn next_antialias(&mut self) {
        let (next, notice) = match self.settings.antialias {
            None => (Some(true), "Anti-aliasing on"),
            Some(true) => (Some(false), "Anti-aliasing off"),
            Some(false) => (None, "Anti-aliasing as the scene asks"),
        };
        self.settings.antialias = next;
        self.notify(notice);
    }

    fn next_view(&mut self) {
        self.view = match self.view {
            View::Single => View::Split,
            View::Split => View::Difference,
            View::Difference => View::Single,
        };
        (self.is_magnifying, self.inspector) = (self.view != View::Single, None);
    }

    fn next_overlay(&mut self) {
        self.overlay = match self.overlay {
            Overlay::Hud => Overlay::Help,
            Overlay::Help => Overlay::Nothing,
            Overlay::Nothing => Overlay::Hud,
        };
    }

    fn demo_index(&self) -> Option<usize> {
        let Source::Demo(playing) = &self.source else { return None };
        demos::ALL.iter().position(|demo| demo.name == playing.demo.name)
    }

    fn start_demo(&mut self, index: usize) {
        let Some(demo) = demos::ALL.get(index) else { return };
        let seed = if let Source::Demo(playing) = &self.source { playing.seed } else { 1 };
        self.change(|lab| {
            lab.source = Source::Demo(Playing::new(demo, demo.count, seed, lab.size))
        });
        self.file_error = None;
    }

    fn restart_demo(&mut self, restart: impl FnOnce(&mut Playing)) {
        let Source::Demo(playing) = &mut self.source else {
            return self.notify("That key is for demos.");
        };
        restart(playing);
        let ceiling = if playing.count == playing.demo.most { ", the ceiling" } else { "" };
        let notice = format!("Count {}{ceiling}; seed {}", grouped(playing.count), playing.seed);
        self.change(|lab| lab.notify(notice));
    }

    fn double_lines(&mut self, times: i32) {
        if let Source::Demo(playing) = &mut self.source
            && let Some(factor) = playing.double_lines(times)
        {
            self.change(|lab| lab.notify(format!("Lines of {factor} times their first length")));
        }
    }

    fn toggle_search(&mut self) {
        let Source::Demo(playing) = &self.source else {
            return self.notify("That key is for demos.");
        };
        self.search = self.search.is_none().then(|| Search::new(playing.demo.most));
        if self.search.is_some() {
            (self.view, self.inspector) = (View::Single, None);
        }
    }

    fn mouse(&mut self, action: Mouse, at: Point) {
        let width = extent(self.size).x;
        if action == Mouse::Press {
            self.is_dragging_divider =
                self.view == View::Split && (at.x - self.divider * width).abs() <= DIVIDER_GRASP;
        }
        match &mut self.source {
            _ if self.is_dragging_divider => {
                self.divider = (at.x / width).clamp(0.0, 1.0);
                self.is_dragging_divider = action != Mouse::Release;
            }
            Source::Demo(playing) => playing.mouse(action, at),
            Source::File(_) => self.camera.mouse(action, at),
        }
    }

    /// Lets the time between two frames pass.
    pub fn advance(&mut self, interval: Duration) {
        let seconds = interval.min(LONGEST_STEP).as_secs_f64();
        self.notice_left = self.notice_left.saturating_sub(interval);
        if let Some(inspector) = &mut self.inspector {
            inspector.advance(seconds);
        } else if !self.is_paused {
            self.pass_time(seconds);
        }
        self.settings.view = match &mut self.source {
            Source::Demo(playing) => {
                playing.size = self.size;
                Default::default()
            }
            Source::File(document) => {
                if let Some(reloaded) = document.reload() {
                    self.file_error = reloaded.err().map(|error| format!("{error:#}"));
                    self.meter.forget();
                }
                self.camera.view(document, self.size)
            }
        };
    }

    fn pass_time(&mut self, seconds: f64) {
        self.seconds += seconds;
        self.camera.advance(seconds);
    }

    /// Takes in what a frame cost.
    pub fn record(&mut self, sample: Sample) {
        self.meter.record(sample);
        let (Some(search), Source::Demo(playing)) = (&mut self.search, &mut self.source) else {
            return;
        };
        let progress = search.record(playing.count, sample.busy);
        let (Progress::Try(count) | Progress::Found(count)) = progress;
        playing.restart(count, playing.seed);
        let ceiling = if count == playing.demo.most { " (the ceiling)" } else { "" };
        if progress == Progress::Found(count) {
            self.change(|lab| {
                lab.notify(format!(
                    "A count of {}{ceiling} holds 60 frames a second.",
                    grouped(count)
                ))
            });
            self.notice_left *= 4;
        } else {
            self.notify(format!(
                "Looking for the most that hold 60 frames a second: trying {}",
                grouped(count)
            ));
        }
    }
}

#[cfg(test)]
mod tests;
