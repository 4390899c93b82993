//! Starting the build for each platform.

use std::path::{Path, PathBuf};
use std::process::{Child, Command};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Platform {
    Native,
    Arm,
    Windows,
}

const NATIVE: &str = env!("CARGO_BIN_EXE_rasterlab");

impl Platform {
    pub fn command(self) -> Command {
        match self {
            Self::Native => Command::new(NATIVE),
            Self::Arm => {
                let mut qemu = Command::new("qemu-aarch64");
                qemu.args(["-L", "/usr/aarch64-linux-gnu"]);
                qemu.arg(in_target("aarch64-unknown-linux-gnu/debug/rasterlab"));
                qemu
            }
            Self::Windows => {
                let mut wine = wine_tool("wine");
                wine.arg(in_target("x86_64-pc-windows-gnu/debug/rasterlab.exe"));
                wine
            }
        }
    }
}

fn in_target(path: &str) -> PathBuf {
    Path::new(NATIVE).ancestors().nth(2).unwrap().join(path)
}

/// The tests have a Wine of their own, which does not offer to fetch Mono or Gecko.
pub fn wine_tool(name: &str) -> Command {
    let mut command = Command::new(name);
    command.env("WINEPREFIX", in_target("wine"));
    command.env("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe=").env("WINEDEBUG", "-all");
    command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    command
}

/// Wine outlives a program, and keeps to the display that it started on. This ends it.
pub struct WineSession;

impl Drop for WineSession {
    fn drop(&mut self) {
        for action in ["--kill", "--wait"] {
            _ = wine_tool("wineserver").arg(action).status();
        }
    }
}

/// A process that ends with the test.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill().and_then(|()| self.0.wait());
    }
}
