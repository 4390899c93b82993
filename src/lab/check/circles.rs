//! The circles that an algorithm is tried on, and the usual mistakes in drawing them.

use std::collections::HashSet;
use std::fmt;

use rasterlab::{Algorithms, Error, Pixel, Shape};

use super::{Input, Kind, Outcome, Trial, drawn};

/// Every radius up to this is tried, about each of a few centres.
const SMALL: i32 = 32;
const CENTERS: [Pixel; 3] = [Pixel::ZERO, Pixel::new(40, 47), Pixel::new(-45, -38)];
const LARGE: [i32; 4] = [100, 255, 256, 700];

#[derive(Clone, Copy)]
pub struct Circle {
    center: Pixel,
    radius: i32,
}

impl fmt::Display for Circle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "circle {} {} {}", self.center.x, self.center.y, self.radius)
    }
}

impl Input for Circle {
    const KINDS: &'static [Kind<Self>] = &[
        Kind { name: "radius 0", includes: |circle| circle.radius == 0 },
        Kind { name: "small", includes: |circle| (1..=SMALL).contains(&circle.radius) },
        Kind { name: "large", includes: |circle| circle.radius > SMALL },
        Kind { name: "about the origin", includes: |circle| circle.center == CENTERS[0] },
        Kind { name: "about a positive centre", includes: |circle| circle.center == CENTERS[1] },
        Kind { name: "about a negative centre", includes: |circle| circle.center == CENTERS[2] },
    ];

    fn all() -> Vec<Self> {
        (0..=SMALL)
            .chain(LARGE)
            .flat_map(|radius| CENTERS.map(|center| Self { center, radius }))
            .collect()
    }

    fn numbers(self) -> Vec<i32> {
        vec![self.center.x, self.center.y, self.radius]
    }

    fn plotted(self, algorithms: Algorithms) -> Result<Vec<Pixel>, Error> {
        let Self { center, radius } = self;
        match algorithms.circle_function {
            Some(function) => function.pixels(center, radius as u32),
            None => drawn(algorithms, [center - radius, center + radius], |origin| {
                Shape::circle(center + origin, radius.into())
            }),
        }
    }

    /// Wherever the ideal circle crosses a grid line, the nearest pixel on that line.
    fn exact(self) -> HashSet<Pixel> {
        let Self { center, radius } = self;
        let crossings = (-radius..=radius).flat_map(|line| {
            let reach = f64::from(radius * radius - line * line).sqrt().round() as i32;
            [[line, reach], [line, -reach], [reach, line], [-reach, line]]
        });
        crossings.map(|offset| center + Pixel::from(offset)).collect()
    }

    fn hints(trials: &[Trial<Self>]) -> Vec<&'static str> {
        let wrong: Vec<_> = trials.iter().filter(|trial| trial.outcome == Outcome::Wrong).collect();
        let all = |test: &dyn Fn(&Trial<Self>) -> bool| wrong.iter().all(|trial| test(trial));
        let lacks_only = |place: fn(Pixel) -> bool| {
            all(&|trial| {
                trial.extra.is_empty()
                    && trial.missing.iter().all(|&pixel| place((pixel - trial.input.center).abs()))
            })
        };
        let strays = |side: fn(f64) -> bool| {
            let beyond = |trial: &Trial<Self>, pixel: Pixel| {
                pixel.as_dvec2().distance(trial.input.center.into()) - f64::from(trial.input.radius)
            };
            all(&|trial| {
                trial
                    .extra
                    .iter()
                    .map(|&pixel| beyond(trial, pixel))
                    .all(|beyond| side(beyond) && beyond.abs() < 2.0)
            })
        };
        let hint = if wrong.is_empty() {
            return Vec::new();
        } else if all(&|trial| trial.input.radius == 0) {
            "Only radius 0 fails. Its one pixel is the centre."
        } else if all(&|trial| trial.input.center != Pixel::ZERO) {
            "Only circles about the origin are right. Work out each pixel about the origin, and add the centre last."
        } else if lacks_only(|offset| offset.x == offset.y) {
            "Pixels on the diagonals are missing. The octant goes on while x <= y, not while x < y."
        } else if lacks_only(|offset| offset.min_element() == 0) {
            "Pixels on the axes are missing. Plot the first pixel before the first step."
        } else if lacks_only(|_| true) {
            "Its pixels are right, but some are missing. Mirror each to all eight octants: with both signs of x and y, and with the two exchanged."
        } else if strays(|beyond| beyond < 0.0) {
            "Wrong pixels lie just inside the circle. The decision variable starts too high, at other than 1 - r, or a root is truncated and not rounded."
        } else if strays(|beyond| beyond > 0.0) {
            "Wrong pixels lie just outside the circle. The decision variable starts too low, at other than 1 - r, or grows too slowly."
        } else {
            return Vec::new();
        };
        vec![hint]
    }
}
