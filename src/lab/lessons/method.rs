//! For each algorithm: its names, its listing, and how to read its steps.

use rasterlab::{
    Choice, CircleAlgorithm, ClipAlgorithm, Connectivity, CoverageAlgorithm, FillRule,
    LineAlgorithm, Pixel, Point,
};

use super::{Lesson, Topic, nearest_pixel};
use crate::lab::listings::watched::*;

pub struct Method {
    /// As on the command line.
    pub name: &'static str,
    pub title: &'static str,
    pub explanation: String,
    pub listing: Listing,
}

pub struct Listing {
    pub lines: &'static [&'static str],
    /// How the lines begin that start a step. Each time that such a line runs, the trace has one step.
    pub step_starts: &'static [&'static str],
    pub run: fn(&Lesson),
}

/// A listing's module, the starts of its steps' lines, and the call of its function.
macro_rules! listing {
    ($module:ident, $starts:expr, |$lesson:ident| $function:ident($($argument:expr),*)) => {
        Listing {
            lines: $module::LINES,
            step_starts: &$starts,
            run: |$lesson| $module::$function($($argument),*),
        }
    };
    ($module:ident, $starts:expr, line) => {
        Listing {
            lines: $module::LINES,
            step_starts: &$starts,
            run: |lesson| {
                let [[x0, y0], [x1, y1]] = lesson.walked_ends();
                $module::line(x0, y0, x1, y1);
            },
        }
    };
}

fn method(
    name: &'static str,
    title: &'static str,
    explanation: impl Into<String>,
    listing: Listing,
) -> Method {
    Method { name, title, explanation: explanation.into(), listing }
}

/// What a variable is called where x and y have changed places.
pub fn transposed_name(name: &str) -> &str {
    const PAIRS: [[&str; 2]; 5] =
        [["x", "y"], ["x0", "y0"], ["x1", "y1"], ["dx", "dy"], ["step_x", "step_y"]];
    let pair = PAIRS.iter().find(|pair| pair.contains(&name));
    pair.map_or(name, |&[first, second]| if name == first { second } else { first })
}

impl Lesson {
    pub fn method(&self) -> Method {
        let rule = if self.rule == FillRule::EvenOdd { "even-odd" } else { "non-zero" };
        let neighbours = if self.connectivity == Connectivity::Four { 4 } else { 8 };
        match self.topic {
            _ if let Some(name) = self.function() => method(
                name,
                "Your own function",
                format!(
                    "The pixels of `{name}`, in the order in which it plots them. Those that the exact shape lacks are marked."
                ),
                listing!(replay, ["plot("], |it| replay(&it.calls())),
            ),
            Topic::Line => self.line_method(),
            Topic::Circle => self.circle_method(),
            Topic::ClipLine | Topic::ClipConvex => self.clip_method(),
            Topic::Ellipse => method(
                "midpoint",
                "The midpoint ellipse",
                "d is negative if the midpoint is inside. Region 1 goes a column a step. Where the \
                 slope passes -1, region 2 goes a row a step.",
                listing!(midpoint_ellipse, ["plot4"], |it| ellipse(
                    it.radii()[0].into(),
                    it.radii()[1].into()
                )),
            ),
            Topic::FillPolygon => method(
                "edge-table",
                "The edge table",
                format!(
                    "On each row, sort the crossings of the active edges, and fill between them by the {rule} rule."
                ),
                listing!(edge_table, ["let mut waiting", "active.sort"], |it| fill(
                    &it.snapped(),
                    it.rule
                )),
            ),
            Topic::FillTriangle => method(
                "edge-function",
                "Edge functions",
                "Each edge has a function that is positive on its inner side. Divided by their sum, \
                 the three are the barycentric weights.",
                listing!(edge_function, ["if bc"], |it| triangle(
                    it.snapped()[0],
                    it.snapped()[1],
                    it.snapped()[2]
                )),
            ),
            Topic::FloodFill => method(
                "spans",
                "Flood fill",
                format!(
                    "Grow a seed into a span, then push a seed for each open run above and below it ({neighbours}-connected)."
                ),
                listing!(flood_fill, ["fill("], |it| flood(
                    nearest_pixel(it.points[0]).to_array().map(i64::from),
                    (it.connectivity == Connectivity::Eight).into(),
                    &mut it.open_pixels()
                )),
            ),
            Topic::Coverage if self.algorithms.coverage == CoverageAlgorithm::Area => method(
                "area",
                "Coverage by area",
                format!(
                    "Add up the signed areas in a pixel, and then apply the {rule} rule. Where the outline crosses itself, they cancel."
                ),
                listing!(area, ["let mut area"], |it| fill(&it.snapped(), it.rule)),
            ),
            Topic::Coverage => method(
                "supersample",
                "Supersampling",
                format!(
                    "Apply the {rule} rule to each of 16 x 16 samples, and then average. That is right also where the outline crosses itself."
                ),
                listing!(supersample, ["let mut hits"], |it| fill(&it.snapped(), it.rule)),
            ),
            Topic::ClipPolygon => method(
                "sutherland-hodgman",
                "Sutherland-Hodgman",
                "For each side of the window, keep the vertices inside it, and add one where an edge crosses it.",
                listing!(sutherland_hodgman, ["polygon = "], |it| clip(
                    it.points[2..].into(),
                    &it.window_corners()
                )),
            ),
            Topic::Bezier => method(
                "subdivision",
                "Bezier subdivision",
                "Halve the curve until its control points are within a quarter pixel of the chord, then draw the chord.",
                listing!(subdivision, ["if bulge"], |it| bezier(&it.points)),
            ),
            Topic::Rotate | Topic::Scale => method(
                "pivot",
                if self.topic == Topic::Rotate {
                    "Turning about a pivot"
                } else {
                    "Scaling about a pivot"
                },
                "Move the pivot to the origin, make the change there, and move back. In the other \
                 order the same matrices end somewhere else.",
                listing!(pivot, ["let mut m", "m = "], |it| about(
                    it.points[0],
                    it.change().matrix()
                )),
            ),
            Topic::Perspective => method(
                "perspective",
                "Homogeneous coordinates",
                "The last row gives each point a w, its depth. Dividing by w makes far things small. \
                 In a parallelogram, every w is 1.",
                listing!(perspective, ["let seen", "continue"], |it| square_onto(
                    it.points[0],
                    it.points[1],
                    it.points[2],
                    it.points[3]
                )),
            ),
        }
    }

    fn line_method(&self) -> Method {
        let [from, to] = self.ends();
        let sides = [from.x.abs_diff(to.x), from.y.abs_diff(to.y)].map(i64::from);
        let along = sides[0].max(sides[1]);
        let across = sides[0].min(sides[1]);
        let algorithm = self.line_algorithm();
        let named = |title, explanation: &str, listing| {
            method(algorithm.name(), title, explanation, listing)
        };
        match algorithm {
            LineAlgorithm::Dda => named(
                "DDA",
                &format!(
                    "{along} along, {across} across. Add the slope and round. Bresenham's d stands beside it in the table."
                ),
                listing!(dda, ["plot("], line),
            ),
            LineAlgorithm::DdaFixed => named(
                "DDA in fixed point",
                "The sum is an integer that counts 2^-32 pixels, so a shift does the rounding.",
                listing!(dda_fixed, ["plot("], line),
            ),
            LineAlgorithm::RunSlice => named(
                "The run-slice line",
                &format!("Whole runs are {} long, or one more after d > 0.", along / across.max(1)),
                listing!(run_slice, ["let end"], line),
            ),
            LineAlgorithm::Analytic => named(
                "The line's equation",
                "y = m*x + b for each x. That leaves gaps in a steep line.",
                listing!(analytic, ["plot("], line),
            ),
            LineAlgorithm::Wu => named(
                "Wu's smooth line",
                "The line passes between two pixels. Light both, each by how near it is. The weights add up to 255.",
                listing!(wu, ["let near"], line),
            ),
            LineAlgorithm::Bresenham | LineAlgorithm::Fast => named(
                "Bresenham's line",
                &format!(
                    "{along} along, {across} across. If d > 0, go diagonally and add {}. If not, go straight and add {}.",
                    2 * (across - along),
                    2 * across
                ),
                listing!(bresenham, ["plot("], line),
            ),
            #[cfg(test)]
            _ => unreachable!("only a client of the library needs this arm, as `tests/lab.rs` is"),
        }
    }

    fn circle_method(&self) -> Method {
        const BY_MIDPOINTS: &str = "From the centre, d starts at 1 - r. If d < 0, keep y and add 2x + 3. \
                                    If not, take y - 1 and add 2(x - y) + 5.";
        let algorithm = self.circle_algorithm();
        let named = |title, explanation: &str, listing| {
            method(algorithm.name(), title, explanation, listing)
        };
        let summary = &format!("From the centre. {}.", algorithm.summary());
        macro_rules! of_radius {
            ($module:ident, $start:literal) => {
                listing!($module, [$start], |it| circle(it.radius().into()))
            };
        }
        match algorithm {
            CircleAlgorithm::SecondOrder => named(
                "Second-order differences",
                BY_MIDPOINTS,
                of_radius!(second_order_circle, "plot"),
            ),
            CircleAlgorithm::Bresenham => named(
                "Bresenham's circle",
                "From the centre, d is x^2 + y^2 - r^2 at the diagonal neighbour. The neighbour nearest to the circle is next.",
                of_radius!(bresenham_circle, "plot"),
            ),
            CircleAlgorithm::Sqrt => {
                named("The circle's equation", summary, of_radius!(sqrt_circle, "plot"))
            }
            CircleAlgorithm::Parametric => {
                named("The parametric circle", summary, of_radius!(parametric_circle, "plot"))
            }
            CircleAlgorithm::Rotation => {
                named("The circle by rotation", summary, of_radius!(rotation_circle, "plot"))
            }
            CircleAlgorithm::Polygon => {
                named("The circle as a polygon", summary, of_radius!(polygon_circle, "line"))
            }
            CircleAlgorithm::Midpoint | CircleAlgorithm::Fast => {
                named("The midpoint circle", BY_MIDPOINTS, of_radius!(midpoint_circle, "plot"))
            }
            #[cfg(test)]
            _ => unreachable!("only a client of the library needs this arm, as `tests/lab.rs` is"),
        }
    }

    fn clip_method(&self) -> Method {
        match self.clip_algorithm() {
            ClipAlgorithm::LiangBarsky => method(
                "liang-barsky",
                "Liang-Barsky",
                "At each side the line enters (p < 0) or leaves (p > 0), at t = q / p. Keep what lies \
                 between the last entry and the first exit.",
                listing!(liang_barsky, ["if enter"], |it| clip(
                    it.clipped_line()[0],
                    it.clipped_line()[1],
                    it.window()
                )),
            ),
            ClipAlgorithm::CyrusBeck => method(
                "cyrus-beck",
                "Cyrus-Beck",
                "A side's inward normal n gives p and q. The line enters (p < 0) or leaves (p > 0) at \
                 t = q / p. The window must be convex.",
                listing!(cyrus_beck, ["if enter"], |it| clip(
                    it.clipped_line()[0],
                    it.clipped_line()[1],
                    &it.window_corners()
                )),
            ),
            ClipAlgorithm::Textbook | ClipAlgorithm::Exact => method(
                "cohen-sutherland",
                "Cohen-Sutherland",
                "The bits are top, bottom, right, left. None set: accept. One in common: reject. Else cut an outside end.",
                listing!(cohen_sutherland, ["let code_q"], |it| clip(
                    it.clipped_line()[0],
                    it.clipped_line()[1],
                    it.window()
                )),
            ),
            #[cfg(test)]
            _ => unreachable!("only a client of the library needs this arm, as `tests/lab.rs` is"),
        }
    }

    /// Do x and y change places in the listing? They do for a steep line, but not in the analytic algorithm
    /// or a user's function.
    pub fn is_transposed(&self) -> bool {
        self.is_steep()
            && self.algorithms.line != LineAlgorithm::Analytic
            && self.function().is_none()
    }

    /// The pixels of the user's function, as measured from the lesson's origin.
    fn calls(&self) -> Vec<[i64; 2]> {
        let origin = nearest_pixel(self.origin());
        let pixels = self.plotted().and_then(Result::ok).unwrap_or_default();
        pixels.iter().map(|pixel| (pixel.as_i64vec2() - origin.as_i64vec2()).to_array()).collect()
    }

    /// The line's ends in the listing's x and y, which may be exchanged. The end with the smaller x is
    /// first.
    fn walked_ends(&self) -> [[i64; 2]; 2] {
        let walked = |Pixel { x, y }| if self.is_transposed() { [y, x] } else { [x, y] };
        let mut ends = self.ends().map(|end| walked(end).map(i64::from));
        ends.sort_unstable();
        ends
    }

    /// A polygon's vertices are rounded to 1/256 pixel.
    pub fn snapped(&self) -> Vec<Point> {
        self.points.iter().map(|&point| (point * 256.0 + 0.5).floor() / 256.0).collect()
    }

    fn open_pixels(&self) -> flood_fill::Open {
        let picture = self.outline().expect("the code that draws has had the same picture");
        flood_fill::Open::like(nearest_pixel(self.points[0]), picture)
    }
}
