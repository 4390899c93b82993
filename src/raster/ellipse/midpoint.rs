//! The midpoint ellipse.
//!
//! `b^2 x^2 + a^2 y^2 - a^2 b^2` is negative inside the ellipse, and the decision value `d` is that
//! at the midpoint between two choices. Walk the quadrant from (0, b). In region 1 the curve is
//! shallow, and each step goes one column. Once the slope passes -1, region 2 goes one row a step.
//! Here `d` is four times as large, to make it an integer.
//!
//! Listing: `src/lab/listings/midpoint_ellipse.rs`.

use super::Ellipse;
use crate::raster::{EllipseRegion, Event, Pixel, Rect, Sink, Span};

/// The walk cannot skip a hidden arc, so larger ellipses are left to the exact method.
pub(crate) const LARGEST_RADIUS: i32 = 4096;

pub(crate) fn outline(ellipse: Ellipse, scissor: Rect, sink: &mut impl Sink) {
    walk(ellipse.radii, |pixel, d, region| {
        sink.observe(|| Event::EllipseDecision { pixel, d: d as f64 / 4.0, region });
        for y in mirrored(ellipse.center.y, pixel.y).filter(|y| scissor.rows().contains(y)) {
            for x in mirrored(ellipse.center.x, pixel.x).filter(|x| scissor.columns().contains(x)) {
                sink.pixel(Pixel::new(x, y));
            }
        }
    });
}

/// A row is filled out to the last pixel that the walk has on it.
pub(crate) fn fill(ellipse: Ellipse, scissor: Rect, sink: &mut impl Sink) {
    let center = i64::from(ellipse.center.x);
    let mut fill_rows = |last: Pixel| {
        let reach = i64::from(last.x);
        for y in mirrored(ellipse.center.y, last.y).filter(|y| scissor.rows().contains(y)) {
            sink.span(Span::between(y, center - reach, center + reach, scissor));
        }
    };
    let mut previous = Pixel::new(0, ellipse.radii.y);
    walk(ellipse.radii, |pixel, _, _| {
        if pixel.y != previous.y {
            fill_rows(previous);
        }
        previous = pixel;
    });
    fill_rows(previous);
}

#[inline(always)]
fn walk(radii: Pixel, mut visit: impl FnMut(Pixel, i64, EllipseRegion)) {
    let [a, b] = radii.to_array().map(i64::from);
    let [aa, bb] = [a * a, b * b];
    let pixel = |x: i64, y: i64| Pixel::new(x as i32, y as i32);
    let mut x = 0;
    let mut y = b;

    let mut d = 4 * (bb - aa * b) + aa;
    while bb * x < aa * y {
        visit(pixel(x, y), d, EllipseRegion::Shallow);
        x += 1;
        if d >= 0 {
            y -= 1;
            d -= 8 * aa * y;
        }
        d += 4 * bb * (2 * x + 1);
    }

    d = bb * (2 * x + 1).pow(2) + 4 * aa * ((y - 1).pow(2) - bb);
    while y > 0 {
        visit(pixel(x, y), d, EllipseRegion::Steep);
        y -= 1;
        if d <= 0 {
            x += 1;
            d += 8 * bb * x;
        }
        d += 4 * aa * (1 - 2 * y);
    }

    // A flat ellipse comes down to its axis before it reaches its tip.
    for x in x.min(a)..=a {
        visit(pixel(x, 0), d, EllipseRegion::Axis);
    }
}

/// The one or two coordinates at a distance from a centre.
#[inline(always)]
fn mirrored(center: i32, distance: i32) -> impl Iterator<Item = i32> {
    let other_side = center.checked_sub(distance).filter(|_| distance != 0);
    center.checked_add(distance).into_iter().chain(other_side)
}
