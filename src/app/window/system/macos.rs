//! macOS.

use anyhow::Result;
use minifb::Window;

use super::{Desktop, Opened};

/// A step of the scroll is a line of text, or ten points on a trackpad.
const MACOS: Desktop =
    Desktop { scroll_of_a_notch: 2.0, character_comes_first: false, is_azerty: false };

pub fn open(create: impl Fn() -> Result<Window>) -> Result<Opened> {
    Ok(Opened { window: create()?, desktop: MACOS })
}
