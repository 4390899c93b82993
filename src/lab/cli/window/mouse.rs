//! From two looks at the mouse to what the user did between them.

use rasterlab::{Point, Size};

use crate::lab::demo::Mouse;
use crate::lab::state::Input;
use crate::lab::units::extent;

#[derive(Clone, Copy, Default)]
pub struct MouseState {
    /// It may be outside the window.
    pub at: Option<Point>,
    pub left_is_down: bool,
    pub right_is_down: bool,
}

impl MouseState {
    pub fn changes_since(self, before: Self, window: Size) -> Vec<Input> {
        let mut inputs = Vec::new();
        let Some(at) = self.at else { return inputs };
        if self.pointer(window) != before.pointer(window) {
            inputs.push(Input::Pointer(self.pointer(window)));
        }
        if before.left_is_down && self.at != before.at {
            inputs.push(Input::Mouse(Mouse::Drag, at));
        }
        if self.left_is_down != before.left_is_down {
            let action = if self.left_is_down { Mouse::Press } else { Mouse::Release };
            inputs.push(Input::Mouse(action, at));
        }
        if self.right_is_down && !before.right_is_down {
            inputs.push(Input::Mouse(Mouse::RightPress, at));
        }
        inputs
    }

    /// Only a drag goes on outside the window.
    fn pointer(self, window: Size) -> Option<Point> {
        let is_inside = |at: Point| at.cmpge(Point::ZERO).all() && at.cmplt(extent(window)).all();
        self.at.filter(|&at| self.left_is_down || is_inside(at))
    }
}
