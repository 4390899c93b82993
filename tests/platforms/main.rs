//! The real program on other platforms, and its window with real keys and a real mouse.
//!
//! These need Xvfb, Weston, qemu, Wine and builds for the last two. `.ci/platforms` sees to all that.

#![cfg(target_os = "linux")]

mod desk;
mod frames;
mod program;
mod wayland;
mod windows;
mod x11;
