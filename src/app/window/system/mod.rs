//! What minifb leaves undone, or does differently, on each system.

#[cfg(target_os = "macos")]
mod macos;
#[cfg(all(unix, not(target_os = "macos")))]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(not(windows))]
pub use elsewhere::{alt_is_down, comfortable, follow_drag};
#[cfg(target_os = "macos")]
pub use macos::open;
#[cfg(all(unix, not(target_os = "macos")))]
pub use unix::open;
#[cfg(windows)]
pub use windows::{alt_is_down, comfortable, follow_drag, open};

pub struct Opened {
    pub window: minifb::Window,
    pub desktop: Desktop,
}

/// How a window's input arrives.
#[derive(Clone, Copy)]
pub struct Desktop {
    /// What minifb reports for one notch of the wheel, away from the user.
    pub scroll_of_a_notch: f64,
    /// Whether a keystroke's character is reported before its button.
    pub character_comes_first: bool,
    /// Whether the keyboard is known to be French from the start.
    pub is_azerty: bool,
}

/// The other systems close, scale and follow a drag by themselves.
#[cfg(not(windows))]
mod elsewhere {
    use rasterlab::Size;

    use crate::window::mouse::MouseState;

    pub fn alt_is_down() -> bool {
        false
    }

    pub fn comfortable(size: Size) -> Size {
        size
    }

    pub fn follow_drag(_: &minifb::Window, _: MouseState) {}
}
