//! Flood fill by spans. `reach` is 1 with eight neighbours, and 0 with four.
//!
//! The code that draws: `src/raster/region.rs`.

use std::ops::RangeInclusive;

use rasterlab::{Color, Framebuffer, Pixel, Shape};

use crate::lab::recording::tools::span;

pub fn flood(seed: [i64; 2], reach: i64, open: &mut Open) {
    let mut stack = vec![seed];
    while let Some([x, y]) = stack.pop() {
        if !open.has(x, y) {
            continue;
        }
        let left = open.last_from(x, y, -1);
        let right = open.last_from(x, y, 1);
        let [from, to] = [left - reach, right + reach];
        stack.extend(open.runs(from..=to, y - 1));
        stack.extend(open.runs(from..=to, y + 1));
        fill(open, left, right, y);
    }
}

/// The pixels that have the seed's colour, and are not filled yet.
pub struct Open {
    picture: Framebuffer<'static>,
    color: Option<Color>,
}

impl Open {
    pub fn like(seed: Pixel, picture: Framebuffer<'static>) -> Self {
        Self { color: picture.pixel(seed), picture }
    }

    fn has(&self, x: i64, y: i64) -> bool {
        self.color.is_some() && self.picture.pixel([x as i32, y as i32]) == self.color
    }

    fn last_from(&self, mut x: i64, y: i64, step: i64) -> i64 {
        while self.has(x + step, y) {
            x += step;
        }
        x
    }

    /// The first pixel of each open run within some columns.
    fn runs(&self, columns: RangeInclusive<i64>, y: i64) -> Vec<[i64; 2]> {
        let first = *columns.start();
        let starts_run = |&x: &i64| self.has(x, y) && (x == first || !self.has(x - 1, y));
        columns.filter(starts_run).map(|x| [x, y]).collect()
    }
}

fn fill(open: &mut Open, left: i64, right: i64, y: i64) {
    let [from, to] = [left, right].map(|x| [x as f64, y as f64]);
    open.picture.draw(Shape::line(from, to), Color::rgb(0, 0, 255));
    span(left..right + 1, y);
}
