//! Line and circle algorithms of your own, held against the lab's.
//!
//! ```sh
//! cargo run --release --example own_algorithm -- check --line first-try
//! cargo run --release --example own_algorithm -- run lines --line first-try
//! cargo run --release --example own_algorithm -- run --inspect line 0 0 4 9 --line first-try
//! cargo run --release --example own_algorithm -- check --line mine
//! cargo run --release --example own_algorithm -- compare duel --line mine,bresenham
//! cargo run --release --example own_algorithm -- check --circle mine
//! ```

use std::process::ExitCode;

use rasterlab::Pixel;
use rasterlab::lab::Lab;

fn main() -> ExitCode {
    Lab::new()
        .line_algorithm("first-try", first_try)
        .line_algorithm("mine", line)
        .circle_algorithm("mine", circle)
        .run()
}

/// Bresenham's line as a textbook derives it. The derivation begins "let the slope be between 0 and 1,
/// and let the line go to the right", and it is easy to forget that. So this is right in one octant of eight.
fn first_try(from: Pixel, to: Pixel, plot: &mut dyn FnMut(Pixel)) {
    let Pixel { x: dx, y: dy } = to - from;
    let mut decision = 2 * dy - dx;
    let mut y = from.y;
    for x in from.x..=to.x {
        plot(Pixel::new(x, y));
        if decision > 0 {
            y += 1;
            decision -= 2 * dx;
        }
        decision += 2 * dy;
    }
}

/// The same loop for every octant. It steps along the longer axis, and sometimes across it.
fn line(from: Pixel, to: Pixel, plot: &mut dyn FnMut(Pixel)) {
    let size = (to - from).abs();
    let direction = (to - from).signum();
    let [along, across] =
        if size.x >= size.y { [Pixel::X, Pixel::Y] } else { [Pixel::Y, Pixel::X] };
    let [length, rise] = [size.max_element(), size.min_element()];

    let mut decision = 2 * rise - length;
    let mut pixel = from;
    for _ in 0..=length {
        plot(pixel);
        if decision > 0 {
            pixel += across * direction;
            decision -= 2 * length;
        }
        pixel += along * direction;
        decision += 2 * rise;
    }
}

/// The midpoint circle. It walks one octant, and mirrors each pixel into the other seven.
fn circle(center: Pixel, radius: i32, plot: &mut dyn FnMut(Pixel)) {
    let mut x = 0;
    let mut y = radius;
    let mut decision = 1 - radius;
    while x <= y {
        for [dx, dy] in [[x, y], [y, x], [y, -x], [x, -y], [-x, -y], [-y, -x], [-y, x], [-x, y]] {
            plot(center + Pixel::new(dx, dy));
        }
        if decision >= 0 {
            y -= 1;
            decision -= 2 * y;
        }
        x += 1;
        decision += 2 * x + 1;
    }
}
