//! The window under Weston, which runs inside Xvfb.

use crate::desk::{Desk, Office, RED, TIE};
use crate::program::Platform;

fn open_on_wayland() -> Desk {
    let office = Office::new(24).with_scene(TIE).with_weston();
    let mut program = office.command(Platform::Native, "run a.scene");
    program.env_remove("DISPLAY");
    let mut desk = office.start(program).focus_on_weston();
    desk.wait_until_it_listens();
    desk
}

#[test]
#[ignore = "run by .ci/platforms"]
fn keys_and_the_wheel_work_and_nothing_is_printed() {
    let mut desk = open_on_wayland();
    desk.press("h h");
    let disc = desk.screenshot().count(RED);
    desk.point_at([400, 300]);
    desk.mouse("click 4");
    let growth = desk.screenshot().count(RED) as f64 / disc as f64;
    assert!((1.4..1.7).contains(&growth), "one notch is 1.25 each way, not {growth} in area");

    desk.press("ctrl+q ctrl+w");
    assert!(desk.screenshot().count(RED) > disc);
    assert_eq!(desk.office.printed(), "");
    desk.press("q");
    desk.expect_exit();
}

#[test]
#[ignore = "run by .ci/platforms"]
fn where_there_are_both_the_window_is_on_x11() {
    let office = Office::new(24).with_weston();
    let program = office.command(Platform::Native, "");
    office.start(program).focus_on("^rasterlab.-").expect_title("rasterlab - storm - bresenham");
}

#[test]
#[ignore = "run by .ci/platforms"]
fn wayland_stands_in_for_an_x_display_of_16_bits() {
    let office = Office::new(24).with_weston();
    let poor = Office::new(16);
    let mut program = office.command(Platform::Native, "run --frames 3");
    let output = program.env("DISPLAY", &poor.display).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert!(output.status.success());
}
