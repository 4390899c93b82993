//! What each key and the mouse do.

use rasterlab::{LineAlgorithm, Point};

use super::camera::Camera;
use super::capacity::Search;
use super::{Effect, Entry, Input, Inspector, Key, LabState, Page, View};
use crate::lab::catalog;
use crate::lab::demo::Mouse;
use crate::lab::family::{Family, Member, Pair, Side, choose_line, classic_algorithms};
use crate::lab::layout::{Layout, SMALLEST_UI_SCALE};
use crate::lab::lessons::{COURSE, Lesson, Topic};
use crate::lab::playing::{self, Playing};
use crate::lab::source::{FRAMES_PER_SECOND, Source};
use crate::lab::units::{extent, grouped};

/// How near the divider a press takes hold of it, in the layout's units.
const DIVIDER_GRASP: f64 = 18.0;
const UI_SCALE_A_KEY: f64 = 1.1;

impl LabState {
    pub fn handle(&mut self, input: Input) -> Option<Effect> {
        match input {
            Input::Key(Key::Escape) if self.shows_help => self.shows_help = false,
            Input::Key(Key::Escape) if self.menu.is_some() => self.menu = None,
            Input::Close | Input::Key(Key::Escape) | Input::Character('q' | 'Q') => {
                return Some(Effect::Quit);
            }
            Input::Character('s' | 'S') => return Some(Effect::Screenshot),
            Input::Character('h' | 'H') => self.next_overlay(),
            Input::Character('n' | 'N') => self.toggle_menu(),
            Input::Character('i' | 'I') => self.toggle_lesson(),
            Input::Character('[') => self.scale_ui(UI_SCALE_A_KEY.recip()),
            Input::Character(']') => self.scale_ui(UI_SCALE_A_KEY),
            Input::Character(digit @ '1'..='9') => self.open_number(digit as usize - '1' as usize),
            Input::Open(entry) => self.open(entry),
            Input::Resize(size) => {
                self.size = size;
                self.meter.forget();
            }
            Input::Pointer(pointer) => {
                self.pointer = pointer;
                if let Some(Input::Open(entry)) = pointer.and_then(|at| self.hotspot_at(at)) {
                    self.menu = self.menu.and(Some(entry));
                }
            }
            Input::Mouse(Mouse::Press, at) if let Some(input) = self.hotspot_at(at) => {
                return self.handle(input);
            }
            _ => match self.page() {
                Page::Scene => self.handle_in_scene(input),
                Page::Lesson => self.handle_in_lesson(input),
                Page::Menu => self.handle_in_menu(input),
                Page::Help => {}
            },
        }
        None
    }

    fn hotspot_at(&self, at: Point) -> Option<Input> {
        self.hotspots.iter().find(|hotspot| hotspot.place.contains(at)).map(|hotspot| hotspot.input)
    }

    fn handle_in_menu(&mut self, input: Input) {
        let Some(selected) = self.menu else { return };
        match input {
            Input::Key(Key::Enter) | Input::Character(' ') => self.open(selected),
            Input::Key(key) => self.menu = Some(selected.neighbour(key)),
            _ => {}
        }
    }

    fn handle_in_lesson(&mut self, input: Input) {
        let layout = self.layout();
        let Some(open) = &mut self.inspector else { return };
        match input {
            Input::Key(Key::Tab) => self.open_next(),
            Input::Mouse(action, at) if let Some(grid) = self.lesson_grid => {
                open.mouse(action, at / layout.scale, grid)
            }
            _ => open.handle(input),
        }
    }

    fn handle_in_scene(&mut self, input: Input) {
        let scene_area = self.scene_area();
        match input {
            Input::Character(typed) => self.type_character(typed),
            Input::Key(Key::Tab) => self.open_next(),
            Input::Key(key) => self.pass_key_to_demo(key),
            Input::Mouse(action, at) => self.mouse(action, at - scene_area.corner()),
            Input::Wheel(notches) if self.is_magnifying => {
                self.magnification = (self.magnification + 2.0 * notches).clamp(4.0, 32.0);
            }
            Input::Wheel(notches) => {
                let in_scene = self.pointer.map(|pointer| pointer - scene_area.corner());
                self.camera.zoom(notches, in_scene.unwrap_or(extent(scene_area.size) / 2.0));
            }
            _ => {}
        }
    }

    /// The entry of the menu that is on show, if one is.
    fn current_entry(&self) -> Option<Entry> {
        if let Some(Inspector { lesson, .. }) = &self.inspector {
            let lessons = || COURSE.iter().map(|chapter| chapter.lesson());
            let same = lessons().position(|other| other.method().title == lesson.method().title);
            return same
                .or_else(|| lessons().position(|other| other.topic == lesson.topic))
                .map(Entry::Lesson);
        }
        let Source::Demo(playing) = &self.source else { return None };
        catalog::demos().iter().position(|demo| demo.name == playing.demo.name).map(Entry::Demo)
    }

    fn toggle_menu(&mut self) {
        let is_closed = self.page() != Page::Menu;
        self.menu = is_closed.then(|| self.current_entry().unwrap_or(Entry::Demo(0)));
        self.shows_help = false;
    }

    fn toggle_lesson(&mut self) {
        let mut algorithms = classic_algorithms();
        algorithms.line = self.settings.algorithms.line;
        algorithms.line_function = self.settings.algorithms.line_function;
        let first = || Inspector::new(Lesson::example(Topic::Line, algorithms));
        self.inspector = (self.page() != Page::Lesson).then(first);
        self.leave_pages();
    }

    fn open_number(&mut self, index: usize) {
        match self.menu.or(self.current_entry()) {
            Some(Entry::Lesson(_)) => self.open(Entry::Lesson(index)),
            _ => self.open(Entry::Demo(index)),
        }
    }

    fn open_next(&mut self) {
        self.open(match self.current_entry() {
            Some(Entry::Lesson(index)) => Entry::Lesson((index + 1) % COURSE.len()),
            Some(Entry::Demo(index)) => Entry::Demo((index + 1) % catalog::demos().len()),
            None => Entry::Demo(0),
        });
    }

    fn open(&mut self, entry: Entry) {
        match entry {
            Entry::Lesson(index) => self.inspector = Some(Inspector::new(COURSE[index].lesson())),
            Entry::Demo(index) => {
                let demo = catalog::demos()[index];
                let seed = match &self.source {
                    Source::Demo(playing) => playing.seed,
                    Source::File(_) => playing::FIRST_SEED,
                };
                self.show(Source::Demo(Playing::new(
                    demo,
                    demo.count,
                    seed,
                    self.scene_area().size,
                )));
            }
        }
        self.leave_pages();
    }

    fn scale_ui(&mut self, factor: f64) {
        let largest = Layout::largest_ui_scale(self.size);
        self.ui_scale = (self.ui_scale.min(largest) * factor).clamp(SMALLEST_UI_SCALE, largest);
        let limit = if self.ui_scale == largest { ", the most that fits this window" } else { "" };
        self.change(|lab| lab.notify(format!("Text at {:.0}%{limit}", 100.0 * lab.ui_scale)));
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
            'M' => self.is_magnifying ^= true,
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
            _ => {}
        }
    }

    fn choose_line(&mut self, algorithm: LineAlgorithm) {
        choose_line(&mut self.settings.algorithms, algorithm);
        self.pair = Pair::dda_and_bresenham();
        self.search = None;
        self.meter.restart();
    }

    fn next_algorithm(&mut self, family: Family, side: Side) {
        if self.view != View::Single {
            return self.pair.advance(family, side, self.settings.algorithms);
        }
        family.advance(&mut self.settings.algorithms);
        if family == Family::Line {
            self.meter.restart()
        } else {
            self.meter.forget()
        }
        self.search = None;
        let Member { name, summary } = family.member_in(self.settings.algorithms);
        self.notify(format!("{family} {name}: {summary}"));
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
        self.is_magnifying = self.view != View::Single;
    }

    /// From the bars to the help, to the bare scene, and back.
    fn next_overlay(&mut self) {
        let had_bars = self.has_bars;
        self.has_bars = !(self.shows_help && self.inspector.is_none() && self.menu.is_none());
        self.shows_help = had_bars && !self.shows_help;
        self.meter.forget();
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

    fn pass_key_to_demo(&mut self, key: Key) {
        if let Source::Demo(playing) = &mut self.source
            && let Some(notice) = playing.key(key)
        {
            self.change(|lab| lab.notify(notice));
        }
    }

    fn toggle_search(&mut self) {
        let Source::Demo(playing) = &self.source else {
            return self.notify("That key is for demos.");
        };
        self.search = self.search.is_none().then(|| Search::new(playing.demo.most));
        if self.search.is_some() {
            self.view = View::Single;
        }
    }

    fn mouse(&mut self, action: Mouse, at: Point) {
        let room = extent(self.scene_area().size);
        let width = room.x;
        if action == Mouse::Press && !(0.0..room.y).contains(&at.y) {
            return;
        }
        if action == Mouse::Press {
            self.is_dragging_divider = self.view == View::Split
                && (at.x - self.divider * width).abs() <= DIVIDER_GRASP * self.layout().scale;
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
}
