//! Linux and the BSDs: X11 if it is there, and otherwise Wayland.
//!
//! minifb would try Wayland first. But there it has no title bar on GNOME, and no key repeat.

mod x11;

use std::fs::File;
use std::io;
use std::os::fd::AsFd;

use anyhow::Result;
use minifb::Window;
use rustix::stdio::dup2_stdout;

use self::x11::Server;
use super::{Desktop, Opened};

/// It reports a notch twice: as a press and as a release.
const X11: Desktop =
    Desktop { scroll_of_a_notch: 2.0, character_comes_first: false, is_azerty: false };
const WAYLAND: Desktop =
    Desktop { scroll_of_a_notch: -10.0, character_comes_first: true, is_azerty: false };

pub fn open(create: impl Fn() -> Result<Window>) -> Result<Opened> {
    match Server::connect() {
        Ok(server) => {
            x11::hide(x11::WAYLAND_VARIABLES);
            let desktop = Desktop { is_azerty: server.is_azerty, ..X11 };
            Ok(Opened { window: create()?, desktop })
        }
        Err(no_x11) => {
            // minifb falls back on X11, and crashes on a display that it cannot use.
            x11::hide(&["DISPLAY"]);
            let window = with_no_standard_output(create)?.map_err(|_| no_x11)?;
            Ok(Opened { window, desktop: WAYLAND })
        }
    }
}

/// Runs `work` with standard output shut off. minifb prints to it if the compositor draws no title bars.
fn with_no_standard_output<T>(work: impl FnOnce() -> T) -> io::Result<T> {
    let saved = io::stdout().as_fd().try_clone_to_owned()?;
    dup2_stdout(File::create("/dev/null")?)?;
    let result = work();
    dup2_stdout(saved)?;
    Ok(result)
}
