//! What the user can do, with nothing of any window library in it.

use rasterlab::{Bounds, Point, Size};

use super::Entry;
use crate::lab::demos::Mouse;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    /// A character as the keyboard's layout gives it.
    Character(char),
    Key(Key),
    /// The pointer is at a new place, or has left the window.
    Pointer(Option<Point>),
    Mouse(Mouse, Point),
    /// Notches of the wheel, away from the user. A trackpad gives fractions.
    Wheel(f64),
    Open(Entry),
    Resize(Size),
    Close,
}

/// The keys that type no character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Escape,
    Tab,
    Enter,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
}

/// A place in the window, in pixels, where a click stands for some other input.
pub struct Hotspot {
    pub place: Bounds,
    pub input: Input,
}
