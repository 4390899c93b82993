//! The real window, under Xvfb, with real keys and a real mouse.
//!
//! These need `Xvfb` and `xdotool`: `cargo test --test window -- --ignored --test-threads 1`.

use std::fs;
use std::io::{BufRead, BufReader, Cursor};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use tempfile::TempDir;

const ORANGE: u32 = 0xff9f1c;
const SKY: u32 = 0x4cb8ff;
const GOLD: u32 = 0xffd166;
const CORAL: u32 = 0xff6b6b;
const TEXT: u32 = 0xe9edfa;

/// A process that ends with the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

struct Desk {
    program: Running,
    _server: Running,
    display: String,
    window: String,
    folder: TempDir,
    screenshots: usize,
}

#[derive(PartialEq)]
struct Picture {
    width: usize,
    pixels: Vec<u32>,
}

impl Picture {
    fn at(&self, x: usize, y: usize) -> u32 {
        self.pixels[y * self.width + x]
    }

    fn count(&self, color: u32) -> usize {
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
        assert!(start.elapsed() < Duration::from_secs(30), "gave up waiting for {what}");
        sleep(Duration::from_millis(30));
    }
}

impl Desk {
    /// Starts the program in a folder that holds `a.scene`.
    fn open(call: &str, scene: &str) -> Self {
        let arguments = ["-displayfd", "1", "-noreset", "-screen", "0", "3840x2160x24"];
        let mut server = Running(
            Command::new("Xvfb").args(arguments).stdout(Stdio::piped()).spawn().expect("Xvfb"),
        );
        let number =
            BufReader::new(server.0.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        let (display, folder) = (format!(":{number}"), TempDir::new().unwrap());
        fs::write(folder.path().join("a.scene"), scene).unwrap();
        let mut program = Command::new(env!("CARGO_BIN_EXE_rasterlab"));
        program
            .args(call.split_whitespace())
            .current_dir(&folder)
            .env("DISPLAY", &display)
            .env_remove("WAYLAND_DISPLAY");
        let program = Running(program.stderr(Stdio::null()).spawn().unwrap());
        let mut desk = Self {
            program,
            _server: server,
            display,
            window: String::new(),
            folder,
            screenshots: 0,
        };
        desk.window = wait_for("the window", || {
            Some(desk.xdotool("search --name ^rasterlab.-")).filter(|id| !id.is_empty())
        });
        desk.xdotool("windowfocus --sync WINDOW");
        desk
    }

    fn xdotool(&self, call: &str) -> String {
        let call = call.replace("WINDOW", &self.window);
        let output = Command::new("xdotool")
            .args(call.split(' '))
            .env("DISPLAY", &self.display)
            .output()
            .expect("xdotool");
        String::from_utf8_lossy(&output.stdout).trim().into()
    }

    fn press(&self, keys: &str) {
        self.xdotool(&format!("key --delay 0 {keys}"));
    }

    #[track_caller]
    fn expect_title(&self, title: &str) {
        wait_for(title, || (self.xdotool("getwindowname WINDOW") == title).then_some(()));
    }

    /// The mouse is polled, so each action waits until two more frames have been made.
    fn mouse(&mut self, action: &str) {
        self.xdotool(action);
        self.screenshot();
        self.screenshot();
    }

    fn point_at(&mut self, [x, y]: [i32; 2]) {
        self.mouse(&format!("mousemove --window WINDOW {x} {y}"));
    }

    fn drag(&mut self, from: [i32; 2], to: [i32; 2]) {
        self.point_at(from);
        self.mouse("mousedown 1");
        self.point_at(to);
        self.mouse("mouseup 1");
    }

    fn screenshot(&mut self) -> Picture {
        self.press("s");
        self.screenshots += 1;
        let path = self.folder.path().join(format!("rasterlab-{:03}.png", self.screenshots));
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
    fn expect_picture(&mut self, what: &str, holds: impl Fn(&Picture) -> bool) {
        wait_for(what, || holds(&self.screenshot()).then_some(()));
    }

    fn expect_exit(mut self) {
        assert!(wait_for("the exit", || self.program.0.try_wait().unwrap()).success());
    }
}

/// DDA and Bresenham part at (12, 102).
const TIE: &str = "size 640 480\nline 10 100 14 103\ncolor red\nfill-circle 420 240 10";
/// With no bars, that scene is centred in a window that has room for them.
const TIE_TOP: usize = 57;
/// With them, it starts at this row.
const STAGE_TOP: i32 = 69;

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn keys_switch_algorithms_and_no_quick_tap_is_lost() {
    let desk = Desk::open("", "");
    desk.expect_title("rasterlab - storm - bresenham");
    desk.press("d");
    desk.expect_title("rasterlab - storm - dda");
    desk.press(&format!("2 B {}", ["l"; 33].join(" ")));
    desk.expect_title("rasterlab - lines - wu");
    desk.press("Tab");
    desk.expect_title("rasterlab - circles - wu");
    desk.press("Escape");
    desk.expect_exit();
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_paused_frame_is_redrawn_by_the_new_algorithm() {
    let mut desk = Desk::open("--size 640x480", "");
    desk.press("space h h");
    let by_bresenham = desk.screenshot();
    desk.press("d");
    assert!(desk.screenshot() != by_bresenham);
    desk.press("b");
    assert!(desk.screenshot() == by_bresenham);
    desk.press("period");
    assert!(desk.screenshot() != by_bresenham);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_split_and_difference_views_show_a_tie() {
    let mut desk = Desk::open("run a.scene", TIE);
    desk.press("h h v m");
    assert_eq!(desk.screenshot().at(12, TIE_TOP + 102), 0xffffff);
    desk.drag([320, 300], [3, 300]);
    let picture = desk.screenshot();
    let column = [picture.at(12, TIE_TOP + 101), picture.at(12, TIE_TOP + 102), picture.at(3, 50)];
    assert_eq!(column, [0xffffff, 0, TEXT]);

    desk.press("v m");
    let picture = desk.screenshot();
    assert_eq!([picture.at(12, TIE_TOP + 102), picture.at(12, TIE_TOP + 101)], [ORANGE, SKY]);
    assert_eq!([picture.count(ORANGE), picture.count(SKY)], [1, 1]);
    desk.press("m");
    desk.point_at([14, TIE_TOP as i32 + 103]);
    assert_eq!(desk.screenshot().count(ORANGE), 1 + 5 * 5);
    desk.mouse("click 4");
    // On a busy machine the press and the release can still come far enough apart to count twice.
    assert!([1 + 7 * 7, 1 + 8 * 8].contains(&desk.screenshot().count(ORANGE)));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_inspector_steps_plays_and_follows_the_mouse() {
    const EARLIER_PIXEL: u32 = 0x306c9b;
    let mut desk = Desk::open("--size 640x480", "");
    desk.press("i");
    assert_eq!(desk.screenshot().count(EARLIER_PIXEL), 0);
    desk.press("Right Right Right");
    let after_three = desk.screenshot().count(EARLIER_PIXEL);
    desk.press("Left");
    assert!((1..after_three).contains(&desk.screenshot().count(EARLIER_PIXEL)));
    desk.press("Return");
    desk.expect_picture("it to play", |picture| picture.count(EARLIER_PIXEL) > 2 * after_three);

    desk.press("End");
    let whole_line = desk.screenshot().count(EARLIER_PIXEL);
    desk.drag([249, 201], [130, 150]);
    assert!(desk.screenshot().count(EARLIER_PIXEL) < whole_line * 2 / 3);
    for topic in 2..=9 {
        desk.press(&topic.to_string());
        let first = desk.screenshot();
        desk.press("Right");
        let second = desk.screenshot();
        assert!(
            second.count(GOLD) > 0
                && (60..400).any(|y| (20..275).any(|x| first.at(x, y) != second.at(x, y))),
            "topic {topic}"
        );
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_lesson_opens_on_given_numbers_and_the_menu_takes_a_click() {
    let mut desk = Desk::open("run --inspect line 5 8 -9 11 --line wu", "");
    desk.expect_title("rasterlab - Wu's smooth line");
    desk.drag([50, 700], [50, 700]);
    desk.drag([150, 150], [150, 150]);
    desk.expect_title("rasterlab - lines - wu");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_file_is_dragged_zoomed_spun_and_reloaded() {
    let mut desk = Desk::open("run a.scene", TIE);
    let disc = desk.screenshot().count(0xff0000);
    let [before, after] = [240, 260].map(|y| (STAGE_TOP + y) as usize);
    desk.drag([400, 300], [450, 320]);
    assert_eq!(desk.screenshot().at(470, after), 0xff0000);
    desk.point_at([470, STAGE_TOP + 260]);
    desk.mouse("click 4");
    let zoomed = desk.screenshot();
    assert!(zoomed.at(470, after) == 0xff0000 && zoomed.count(0xff0000) > disc);
    desk.press("w");
    assert_eq!(desk.screenshot().at(470, after), 0);
    desk.press("w");
    desk.drag([370, STAGE_TOP + 260], [370, STAGE_TOP + 260]);
    desk.expect_picture("the spin", |picture| {
        picture.at(470, after) == 0 && picture.count(0xff0000) > 0
    });

    desk.press("0");
    let path = desk.folder.path().join("a.scene");
    fs::write(&path, TIE.replace("red", "lime")).unwrap();
    desk.expect_picture("the new colour", |picture| picture.at(420, before) == 0x00ff00);
    fs::OpenOptions::new()
        .append(true)
        .open(&path)
        .and_then(|mut file| std::io::Write::write_all(&mut file, b"\noops"))
        .unwrap();
    desk.expect_picture("the error over the old picture", |picture| {
        picture.count(CORAL) > 0 && picture.at(420, before) == 0x00ff00
    });
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_window_survives_resizing_and_a_storm_of_keys() {
    let mut desk = Desk::open("--count 100", "");
    for [width, height] in [[1, 1], [3840, 2160], [7, 900], [640, 480]] {
        desk.xdotool(&format!("windowsize WINDOW {width} {height}"));
        desk.press("v i Right 3 i c f x k t u r e w h 5 v 6 a 8 v 1 a a");
        desk.expect_picture("the new size", |picture| picture.pixels.len() == width * height);
    }
    desk.press(&format!("e e 1 {}", ["plus"; 60].join(" ")));
    desk.press("Escape");
    desk.expect_exit();
}
