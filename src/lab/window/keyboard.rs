//! From minifb's reports of keys and characters to the lab's input, on any keyboard layout.

use std::collections::HashSet;
use std::sync::mpsc::Sender;

use minifb::{InputCallback, Key as Button};

use super::layouts::{azerty_number_row, latin_on_same_key};
use super::system::{self, Desktop};
use crate::lab::state::Input;
use crate::lab::state::Key;

const SHIFT: &[Button] = &[Button::LeftShift, Button::RightShift];
const COMMAND: &[Button] =
    &[Button::LeftCtrl, Button::RightCtrl, Button::LeftSuper, Button::RightSuper];

/// A keystroke is reported as a button, a character, or both. minifb leaves out the buttons that it
/// does not know.
#[derive(Clone, Copy)]
pub enum Report {
    Down(Button),
    Up(Button),
    Typed(char),
    AltF4,
}

pub struct Listener(pub Sender<Report>);

impl InputCallback for Listener {
    fn add_char(&mut self, code: u32) {
        if let Some(typed) = char::from_u32(code) {
            _ = self.0.send(Report::Typed(typed));
        }
    }

    fn set_key_state(&mut self, button: Button, is_down: bool) {
        _ = self.0.send(match (button, is_down) {
            (Button::F4, true) if system::alt_is_down() => Report::AltF4,
            (_, true) => Report::Down(button),
            (_, false) => Report::Up(button),
        });
    }
}

pub struct Keyboard {
    character_comes_first: bool,
    is_azerty: bool,
    held: HashSet<Button>,
    /// The button of the keystroke whose character is still to come.
    latest: Option<Button>,
}

impl Keyboard {
    pub fn new(desktop: Desktop) -> Self {
        let Desktop { character_comes_first, is_azerty, .. } = desktop;
        Self { character_comes_first, is_azerty, held: HashSet::new(), latest: None }
    }

    pub fn interpret(&mut self, mut reports: Vec<Report>) -> Vec<Input> {
        if self.character_comes_first {
            put_buttons_first(&mut reports);
        }
        reports.into_iter().filter_map(|report| self.take(report)).collect()
    }

    pub fn release_all(&mut self) {
        self.held.clear();
    }

    fn take(&mut self, report: Report) -> Option<Input> {
        let button = self.latest.take();
        match report {
            Report::Down(button) => {
                self.held.insert(button);
                self.latest = Some(button);
                named_key(button).map(Input::Key)
            }
            Report::Up(button) => {
                self.held.remove(&button);
                None
            }
            Report::Typed(typed) => self.character(typed, button).map(Input::Character),
            Report::AltF4 => Some(Input::Close),
        }
    }

    /// The character that the lab knows this keystroke by.
    fn character(&mut self, typed: char, button: Option<Button>) -> Option<char> {
        // Only letters make shortcuts: Windows reports AltGr, which types brackets, as Ctrl.
        if typed.is_control() || (typed.is_alphabetic() && self.holds(COMMAND)) {
            return None;
        }
        if !self.holds(SHIFT)
            && let Some(digit) = self.number_row(typed, button)
        {
            return Some(digit);
        }
        let is_latin = typed < '\u{250}';
        let letter_on_button = button.and_then(letter_on).filter(|_| !is_latin);
        latin_on_same_key(typed).or(letter_on_button).or(Some(typed))
    }

    /// Some layouts keep the digits for Shift. The lab takes them without.
    fn number_row(&mut self, typed: char, button: Option<Button>) -> Option<char> {
        // Windows and macOS name a button by its place, whatever it types.
        let digit = button.and_then(digit_on).filter(|_| !"[]".contains(typed));
        if digit == Some(typed) {
            self.is_azerty = false;
        } else if "&(_".contains(typed) {
            self.is_azerty = true;
        }
        let is_on_other_layouts = "'-)\"".contains(typed);
        let may_be_azerty = self.is_azerty || !is_on_other_layouts;
        let is_keypad = button == Some(Button::NumPadMinus);
        digit.or(azerty_number_row(typed).filter(|_| may_be_azerty && !is_keypad))
    }

    fn holds(&self, buttons: &[Button]) -> bool {
        buttons.iter().any(|button| self.held.contains(button))
    }
}

fn put_buttons_first(reports: &mut [Report]) {
    let mut index = 1;
    while index < reports.len() {
        if let (Report::Typed(_), Report::Down(_)) = (reports[index - 1], reports[index]) {
            reports.swap(index - 1, index);
            index += 1;
        }
        index += 1;
    }
}

fn digit_on(button: Button) -> Option<char> {
    let place = (button as u32).checked_sub(Button::Key0 as u32)?;
    char::from_digit(place, 10)
}

fn letter_on(button: Button) -> Option<char> {
    let place = (button as usize).checked_sub(Button::A as usize)?;
    ('a'..='z').nth(place)
}

fn named_key(button: Button) -> Option<Key> {
    Some(match button {
        Button::Escape => Key::Escape,
        Button::Tab => Key::Tab,
        Button::Enter | Button::NumPadEnter => Key::Enter,
        // A presenter's clicker sends the page keys.
        Button::Left | Button::PageUp => Key::Left,
        Button::Right | Button::PageDown => Key::Right,
        Button::Home => Key::Home,
        Button::End => Key::End,
        Button::Up => Key::Up,
        Button::Down => Key::Down,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::Report::{Down, Typed, Up};
    use super::*;

    const PLAIN: Desktop =
        Desktop { scroll_of_a_notch: 1.0, character_comes_first: false, is_azerty: false };
    const AZERTY: Desktop = Desktop { is_azerty: true, ..PLAIN };
    const WAYLAND: Desktop = Desktop { character_comes_first: true, ..PLAIN };

    fn text(desktop: Desktop, reports: &[Report]) -> String {
        let character = |input| if let Input::Character(typed) = input { typed } else { '?' };
        Keyboard::new(desktop).interpret(reports.into()).into_iter().map(character).collect()
    }

    fn typing(text: &str) -> Vec<Report> {
        text.chars().map(Typed).collect()
    }

    #[test]
    fn an_unknown_key_does_not_repeat_the_last_letter() {
        let unknown = [Typed('ù'), Typed('ש')];
        assert_eq!(text(PLAIN, &[&[Down(Button::S), Typed('s')], &unknown[..]].concat()), "sùש");
        assert_eq!(text(WAYLAND, &[&[Typed('s'), Down(Button::S)], &unknown[..]].concat()), "sùש");
    }

    #[test]
    fn another_alphabet_gives_the_latin_letter_of_its_key() {
        assert_eq!(text(PLAIN, &[Down(Button::D), Typed('ג'), Typed('И'), Typed('λ')]), "dBl");
    }

    #[test]
    fn the_azerty_number_row_needs_no_shift() {
        assert_eq!(text(AZERTY, &typing("-'\"&é(è_çà)")), "6431257890-");
        assert_eq!(text(AZERTY, &[Down(Button::NumPadMinus), Typed('-')]), "-");
        // Where the layout cannot be asked for, it is learnt.
        assert_eq!(text(WAYLAND, &typing("-è&-")), "-716");
        let by_place = [Down(Button::Key6), Typed('-'), Down(Button::Key5), Typed('[')];
        assert_eq!(text(PLAIN, &by_place), "6[");
    }

    #[test]
    fn the_signs_of_other_layouts_stay_what_they_are() {
        let shifted = [Down(Button::LeftShift), Down(Button::Key7), Typed('&')];
        let minus = [Up(Button::LeftShift), Down(Button::Minus), Typed('-')];
        assert_eq!(text(PLAIN, &[shifted, minus].concat()), "&-");
        assert_eq!(text(AZERTY, &[Down(Button::Key1), Typed('1'), Typed('-')]), "1-");
    }

    #[test]
    fn a_letter_with_ctrl_or_command_is_not_ours() {
        for modifier in [Button::LeftCtrl, Button::RightSuper] {
            let held = [Down(modifier), Typed('s'), Down(Button::S), Typed(']')];
            let released = [Up(modifier), Typed('d')];
            assert_eq!(text(WAYLAND, &[&held[..], &released].concat()), "]d");
        }
    }
}
