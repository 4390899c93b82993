//! The pixel rules, asked of every pixel in turn. Nothing here is incremental.

use crate::support::{Pixels, all_pixels};

fn select(rule: impl Fn([i128; 2]) -> bool) -> Pixels {
    all_pixels().filter(|pixel| rule(pixel.map(i128::from))).collect()
}

pub fn line(from: [i32; 2], to: [i32; 2]) -> Pixels {
    let major = usize::from(from[1].abs_diff(to[1]) > from[0].abs_diff(to[0]));
    let turned = |pixel: [i128; 2]| [pixel[major], pixel[1 - major]];
    let [from, to] = [from, to].map(|end| turned(end.map(i128::from)));
    let [u0, v0] = from.min(to);
    let [u1, v1] = from.max(to);
    let du = (u1 - u0).max(1);
    let sign = if v1 < v0 { -1 } else { 1 };
    select(|pixel| {
        let [u, v] = turned(pixel);
        // How far the ideal line is beyond the pixel, in units of 1 / (2 du). A tie belongs.
        let beyond = 2 * sign * ((v1 - v0) * (u - u0) - (v - v0) * du);
        (u0..=u1).contains(&u) && -du < beyond && beyond <= du
    })
}

/// Does the curve cross the grid line at `x` farther out than `twice_y / 2`?
fn passes(a: i128, b: i128, x: i128, twice_y: i128) -> bool {
    let square = |value: i128| value.unsigned_abs().pow(2);
    twice_y < 0 || square(twice_y * a) <= square(2 * b) * (square(a) - square(x))
}

pub fn ellipse(center: [i32; 2], radii: [i32; 2], filled: bool) -> Pixels {
    let [cx, cy] = center.map(i128::from);
    let [a, b] = radii.map(i128::from);
    let by_one_axis =
        |a, b, x, y: i128| passes(a, b, x, 2 * y - 1) && (filled || !passes(a, b, x, 2 * y + 1));
    select(|[x, y]| {
        let x = (x - cx).abs();
        let y = (y - cy).abs();
        x <= a && y <= b && (a == 0 || b == 0 || by_one_axis(a, b, x, y) || by_one_axis(b, a, y, x))
    })
}

/// Vertices are in 1/256 pixel.
pub fn polygon(vertices: &[[i32; 2]], is_inside: impl Fn(i32) -> bool) -> Pixels {
    select(|[x, y]| {
        let winding = (0..vertices.len()).map(|i| {
            let [from, to] = [i, (i + 1) % vertices.len()].map(|i| vertices[i].map(i128::from));
            let (turn, [x0, y0], [x1, y1]) =
                if from[1] < to[1] { (1, from, to) } else { (-1, to, from) };
            let is_on_or_left = (x0 - 256 * x) * (y1 - y0) + (x1 - x0) * (256 * y - y0) <= 0;
            if (y0..y1).contains(&(256 * y)) && is_on_or_left { turn } else { 0 }
        });
        is_inside(winding.sum())
    })
}
