//! Windows. Its functions are foreign ones, hence the `unsafe`.

#![allow(unsafe_code)]

use anyhow::Result;
use minifb::Window;
use rasterlab::{Point, Size};
use windows_sys::Win32::UI::HiDpi::{
    DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2, GetDpiForSystem, SetProcessDpiAwarenessContext,
};
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{
    GetKeyState, ReleaseCapture, SetCapture, VK_MENU,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{GetSystemMetrics, SM_CXSCREEN, SM_CYSCREEN};

use super::{Desktop, Opened};
use crate::lab::cli::window::mouse::MouseState;
use crate::lab::units::extent;

const WINDOWS: Desktop =
    Desktop { scroll_of_a_notch: 12.0, character_comes_first: false, is_azerty: false };
const UNSCALED_DPI: f64 = 96.0;
const MOST_OF_THE_SCREEN: f64 = 0.85;

pub fn open(create: impl Fn() -> Result<Window>) -> Result<Opened> {
    ask_for_real_pixels();
    Ok(Opened { window: create()?, desktop: WINDOWS })
}

/// Otherwise Windows stretches the picture on a scaled display, and blurs it.
fn ask_for_real_pixels() {
    // SAFETY: it takes a constant. A second call is refused, and changes nothing.
    unsafe { SetProcessDpiAwarenessContext(DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2) };
}

/// A size as large as it would look on a display that is not scaled, if the screen has room.
pub fn comfortable(size: Size) -> Size {
    ask_for_real_pixels();
    // SAFETY: it takes no argument.
    let dpi = unsafe { GetDpiForSystem() };
    // SAFETY: it takes a constant.
    let screen = [SM_CXSCREEN, SM_CYSCREEN].map(|side| unsafe { GetSystemMetrics(side) });
    let room = Point::from(screen.map(f64::from)) * MOST_OF_THE_SCREEN / extent(size);
    let scale = (f64::from(dpi) / UNSCALED_DPI).min(room.min_element()).max(1.0);
    let scaled = extent(size) * scale;
    Size::new(scaled.x as usize, scaled.y as usize).unwrap_or(size)
}

/// Was Alt held at the time of the keystroke that is being reported? minifb has no name for this key.
pub fn alt_is_down() -> bool {
    // SAFETY: it takes a constant.
    unsafe { GetKeyState(VK_MENU.into()) < 0 }
}

/// A window hears of a release outside it only while it has captured the mouse.
pub fn follow_drag(window: &Window, mouse: MouseState) {
    if mouse.left_is_down {
        // SAFETY: the handle is that of a live window of this thread.
        unsafe { SetCapture(window.get_window_handle()) };
    } else {
        // SAFETY: it takes no argument.
        unsafe { ReleaseCapture() };
    }
}
