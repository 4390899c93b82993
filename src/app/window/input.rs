//! What the user can do, with nothing of any window library in it.

use rasterlab::{Point, Size};

use crate::demos::Mouse;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    /// A character as the keyboard's layout gives it.
    Character(char),
    Key(Key),
    /// The pointer is at a new place, or has left the window.
    Pointer(Option<Point>),
    Mouse(Mouse, Point),
    /// One notch of the wheel: 1 away from the user, or -1.
    Wheel(f64),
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
}
