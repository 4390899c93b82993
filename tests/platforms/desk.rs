//! A display of the test's own, and someone at it with a keyboard and a mouse.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Cursor};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::program::{Platform, Running};

pub const RED: u32 = 0xff0000;
/// DDA and Bresenham part at (12, 102).
pub const TIE: &str = "size 640 480\nline 10 100 14 103\ncolor red\nfill-circle 420 240 10";

const WAYLAND_SOCKET: &str = "weston";

/// The servers, and a folder to work in.
pub struct Office {
    pub display: String,
    weston: Option<Running>,
    _xvfb: Running,
    folder: TempDir,
}

/// The program, running in an office.
pub struct Desk {
    program: Running,
    pub office: Office,
    window: String,
    screenshots: usize,
}

#[derive(PartialEq)]
pub struct Picture {
    pub width: usize,
    pub pixels: Vec<u32>,
}

impl Picture {
    pub fn at(&self, x: usize, y: usize) -> u32 {
        self.pixels[y * self.width + x]
    }

    pub fn count(&self, color: u32) -> usize {
        self.pixels.iter().filter(|&&pixel| pixel == color).count()
    }
}

#[track_caller]
fn wait_for<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = attempt() {
            return found;
        }
        assert!(start.elapsed() < Duration::from_secs(90), "gave up waiting for {what}");
        sleep(Duration::from_millis(30));
    }
}

impl Office {
    pub fn new(bits_a_pixel: u32) -> Self {
        let mut command = Command::new("Xvfb");
        command.args(["-displayfd", "1", "-noreset", "-screen", "0"]);
        command.arg(format!("3840x2160x{bits_a_pixel}")).stdout(Stdio::piped());
        let mut xvfb = Running(command.spawn().expect("Xvfb"));
        let number = BufReader::new(xvfb.0.stdout.as_mut().unwrap()).lines().next();
        let display = format!(":{}", number.unwrap().unwrap());
        Self { display, weston: None, _xvfb: xvfb, folder: TempDir::new().unwrap() }
    }

    pub fn with_scene(self, text: &str) -> Self {
        fs::write(self.path("a.scene"), text).unwrap();
        self
    }

    pub fn with_layout(self, layout: &str) -> Self {
        // xdotool's keyboard takes the layout only once it has been used.
        for call in [["xdotool", "key", "shift"].as_slice(), &["setxkbmap", layout]] {
            let status =
                Command::new(call[0]).args(&call[1..]).env("DISPLAY", &self.display).status();
            assert!(status.expect(call[0]).success());
        }
        self
    }

    /// A Wayland compositor in a window. It gives all its room to a client, and ends a larger one.
    pub fn with_weston(mut self) -> Self {
        let mut weston = Command::new("weston");
        weston.args(["--backend=x11-backend.so", "--use-pixman", "--shell=kiosk-shell.so"]);
        weston.args(["--no-config", "--width=1280", "--height=720", "--socket", WAYLAND_SOCKET]);
        weston.env("DISPLAY", &self.display).env("XDG_RUNTIME_DIR", self.folder.path());
        self.weston = Some(Running(weston.stderr(Stdio::null()).spawn().expect("weston")));
        wait_for("Weston", || self.path(WAYLAND_SOCKET).exists().then_some(()));
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn command(&self, platform: Platform, call: &str) -> Command {
        let mut command = platform.command();
        command.args(call.split_whitespace()).current_dir(&self.folder).stdin(Stdio::null());
        command.env("DISPLAY", &self.display).env("XDG_RUNTIME_DIR", self.folder.path());
        match self.weston {
            Some(_) => command.env("WAYLAND_DISPLAY", WAYLAND_SOCKET),
            None => command.env_remove("WAYLAND_DISPLAY"),
        };
        command
    }

    pub fn start(self, mut program: Command) -> Desk {
        program.stdout(File::create(self.path("printed.txt")).unwrap()).stderr(Stdio::null());
        let program = Running(program.spawn().unwrap());
        Desk { program, office: self, window: String::new(), screenshots: 0 }
    }

    /// The program's standard output.
    pub fn printed(&self) -> String {
        fs::read_to_string(self.path("printed.txt")).unwrap()
    }
}

impl Desk {
    /// `title` is a regular expression with no space in it.
    pub fn focus_on(self, title: &str) -> Self {
        self.focus_on_match(&format!("--name {title}"))
    }

    /// xdotool cannot search the title of Weston's window.
    pub fn focus_on_weston(self) -> Self {
        self.focus_on_match("--class weston")
    }

    fn focus_on_match(mut self, pattern: &str) -> Self {
        let search = format!("search --onlyvisible {pattern}");
        self.window = wait_for(pattern, || Some(self.xdotool(&search)).filter(|id| !id.is_empty()));
        self.xdotool("windowfocus --sync WINDOW");
        self
    }

    /// Through Wine or Weston, the first keys may come too early.
    pub fn wait_until_it_listens(&mut self) {
        wait_for("a first screenshot", || {
            self.xdotool("windowfocus WINDOW");
            self.press("s");
            sleep(Duration::from_millis(500));
            self.screenshot_path(1).exists().then_some(())
        });
        sleep(Duration::from_secs(1));
        self.screenshots =
            (1..).take_while(|&number| self.screenshot_path(number).exists()).count();
    }

    pub fn screenshot_path(&self, number: usize) -> PathBuf {
        self.office.path(&format!("rasterlab-{number:03}.png"))
    }

    pub fn xdotool(&self, call: &str) -> String {
        let call = call.replace("WINDOW", &self.window);
        let output = Command::new("xdotool")
            .args(call.split(' '))
            .env("DISPLAY", &self.office.display)
            .output()
            .expect("xdotool");
        String::from_utf8_lossy(&output.stdout).trim().into()
    }

    pub fn press(&self, keys: &str) {
        self.xdotool(&format!("key --delay 0 {keys}"));
    }

    #[track_caller]
    pub fn expect_title(&self, title: &str) {
        wait_for(title, || (self.xdotool("getwindowname WINDOW") == title).then_some(()));
    }

    /// The mouse is polled, so each action waits until two more frames have been made.
    pub fn mouse(&mut self, action: &str) {
        self.xdotool(action);
        self.screenshot();
        self.screenshot();
    }

    pub fn point_at(&mut self, [x, y]: [i32; 2]) {
        self.mouse(&format!("mousemove --window WINDOW {x} {y}"));
    }

    pub fn drag(&mut self, from: [i32; 2], to: [i32; 2]) {
        self.point_at(from);
        self.mouse("mousedown 1");
        self.point_at(to);
        self.mouse("mouseup 1");
    }

    pub fn screenshot(&mut self) -> Picture {
        self.press("s");
        self.screenshots += 1;
        let path = self.screenshot_path(self.screenshots);
        let mut reader =
            png::Decoder::new(Cursor::new(wait_for("a screenshot", || fs::read(&path).ok())))
                .read_info()
                .unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let width = reader.next_frame(&mut bytes).unwrap().width as usize;
        Picture {
            width,
            pixels: bytes
                .chunks(3)
                .map(|rgb| u32::from_be_bytes([0, rgb[0], rgb[1], rgb[2]]))
                .collect(),
        }
    }

    #[track_caller]
    pub fn expect_picture(&mut self, what: &str, holds: impl Fn(&Picture) -> bool) {
        wait_for(what, || holds(&self.screenshot()).then_some(()));
    }

    pub fn expect_exit(mut self) {
        assert!(wait_for("the exit", || self.program.0.try_wait().unwrap()).success());
    }
}
