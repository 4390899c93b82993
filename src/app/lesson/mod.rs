//! One shape and one algorithm to step through: what `trace` prints and the inspector shows.

mod table;

use std::ops::RangeInclusive;

use rasterlab::trace::{self, Step};
use rasterlab::{
    Algorithms, Bounds, Choice, CircleAlgorithm, Color, Connectivity, Error, FillRule, Framebuffer,
    LineAlgorithm, Pixel, Point, Shape, Size,
};
pub use table::Table;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Topic {
    Line,
    Circle,
    #[value(alias = "polygon")]
    FillPolygon,
    FloodFill,
    ClipLine,
    ClipPolygon,
    Bezier,
}

impl Topic {
    pub const ALL: [Self; 7] = [
        Self::Line,
        Self::Circle,
        Self::FillPolygon,
        Self::FloodFill,
        Self::ClipLine,
        Self::ClipPolygon,
        Self::Bezier,
    ];

    /// Its name, then what a lesson's points are.
    pub fn usage(self) -> &'static str {
        match self {
            Self::Line => "line X0 Y0 X1 Y1",
            Self::Circle => "circle CX CY R",
            Self::FillPolygon => "fill-polygon X0 Y0 X1 Y1 X2 Y2 ...",
            Self::FloodFill => "flood-fill SEED-X SEED-Y X0 Y0 X1 Y1 X2 Y2 ...",
            Self::ClipLine => "clip-line LEFT TOP RIGHT BOTTOM X0 Y0 X1 Y1",
            Self::ClipPolygon => "clip-polygon LEFT TOP RIGHT BOTTOM X0 Y0 X1 Y1 X2 Y2 ...",
            Self::Bezier => "bezier X0 Y0 X1 Y1 X2 Y2 ...",
        }
    }

    pub fn name(self) -> &'static str {
        self.usage().split(' ').next().unwrap_or_default()
    }

    pub fn point_counts(self) -> RangeInclusive<usize> {
        match self {
            Self::Line | Self::Circle => 2..=2,
            Self::ClipLine => 4..=4,
            Self::FillPolygon | Self::Bezier => 3..=usize::MAX,
            Self::FloodFill => 4..=usize::MAX,
            Self::ClipPolygon => 5..=usize::MAX,
        }
    }
}

#[derive(Clone)]
pub struct Lesson {
    pub topic: Topic,
    /// As in [`Topic::usage`], but a circle is its centre and a point on it.
    pub points: Vec<Point>,
    pub algorithms: Algorithms,
    pub rule: FillRule,
    pub connectivity: Connectivity,
}

pub fn nearest_pixel(point: Point) -> Pixel {
    (point + 0.5).floor().as_ivec2()
}

impl Lesson {
    pub fn steps(&self) -> Result<Vec<Step>, Error> {
        let points = &self.points[..];
        match self.topic {
            Topic::Line => trace::line(self.ends(), self.algorithms.line),
            Topic::Circle => {
                trace::circle(nearest_pixel(points[0]), self.radius(), self.algorithms.circle)
            }
            Topic::FillPolygon => trace::fill_polygon(points, self.rule),
            Topic::FloodFill => {
                trace::flood_fill(&self.outline()?, nearest_pixel(points[0]), self.connectivity)
            }
            Topic::ClipLine => trace::clip_line([points[2], points[3]], self.window()),
            Topic::ClipPolygon => trace::clip_polygon(&points[2..], &self.window().corners()),
            Topic::Bezier => trace::bezier(points),
        }
    }

    pub fn ends(&self) -> [Pixel; 2] {
        [self.points[0], self.points[1]].map(nearest_pixel)
    }

    pub fn radius(&self) -> u32 {
        (self.points[0].distance(self.points[1]) + 0.5) as u32
    }

    pub fn window(&self) -> Bounds {
        Bounds::new(self.points[0], self.points[1])
    }

    /// The picture that a flood fill starts from: a polygon's outline, with its corner at (0, 0).
    pub fn outline(&self) -> Result<Framebuffer<'static>, Error> {
        let far_corner =
            self.points.iter().fold(Point::ZERO, |corner, &point| corner.max(point)) + 2.0;
        let mut picture =
            Framebuffer::new(Size::new(far_corner.x as usize, far_corner.y as usize)?)?;
        picture.draw(Shape::polygon(&self.points[1..]), Color::WHITE);
        Ok(picture)
    }

    /// The coordinate that a sampling algorithm works out and rounds: 0 for x, 1 for y.
    pub fn rounded_axis(&self) -> usize {
        let [from, to] = self.ends();
        let is_steep = from.y.abs_diff(to.y) > from.x.abs_diff(to.x);
        let steps_along_y =
            if self.algorithms.line == LineAlgorithm::Analytic { from.x == to.x } else { is_steep };
        usize::from(self.topic != Topic::Line || !steps_along_y)
    }

    /// `fast` has no steps to show, so the classic algorithm with its pixels stands in.
    pub fn line_algorithm(&self) -> LineAlgorithm {
        if self.algorithms.line == LineAlgorithm::Fast {
            LineAlgorithm::Bresenham
        } else {
            self.algorithms.line
        }
    }

    pub fn circle_algorithm(&self) -> CircleAlgorithm {
        if self.algorithms.circle == CircleAlgorithm::Fast {
            CircleAlgorithm::Midpoint
        } else {
            self.algorithms.circle
        }
    }

    pub fn algorithm(&self) -> &'static str {
        match self.topic {
            Topic::Line => self.line_algorithm().name(),
            Topic::Circle => self.circle_algorithm().name(),
            Topic::FillPolygon => "edge-table",
            Topic::FloodFill => "spans",
            Topic::ClipLine => "cohen-sutherland",
            Topic::ClipPolygon => "sutherland-hodgman",
            Topic::Bezier => "subdivision",
        }
    }

    /// How to read the steps.
    pub fn explanation(&self) -> String {
        use CircleAlgorithm::{Bresenham, Midpoint, SecondOrder};
        match self.topic {
            Topic::Line => self.line_explanation(),
            Topic::Circle => match self.circle_algorithm() {
                Midpoint | SecondOrder => "From the centre, d starts at 1 - r. If d < 0, keep y and add 2x + 3. If not, take y - 1 and add 2(x - y) + 5.".into(),
                Bresenham => "From the centre, d is x^2 + y^2 - r^2 at the diagonal neighbour. The neighbour nearest to the circle is next.".into(),
                other => format!("From the centre. {}.", other.summary()),
            },
            Topic::FillPolygon => {
                let rule = if self.rule == FillRule::EvenOdd { "even-odd" } else { "non-zero" };
                format!("On each row, sort the crossings of the active edges, and fill between them by the {rule} rule.")
            }
            Topic::FloodFill => {
                let neighbours = if self.connectivity == Connectivity::Four { 4 } else { 8 };
                format!("Grow a seed into a span, then push a seed for each open run above and below it ({neighbours}-connected).")
            }
            Topic::ClipLine => "The bits are top, bottom, right, left. None set: accept. One in common: reject. Else cut an outside end.".into(),
            Topic::ClipPolygon => "For each side of the window, keep the vertices inside it, and add one where an edge crosses it.".into(),
            Topic::Bezier => "Halve the curve until its control points are within a quarter pixel of the chord, then draw the chord.".into(),
        }
    }

    fn line_explanation(&self) -> String {
        let [from, to] = self.ends();
        let (dx, dy) = (i64::from(from.x.abs_diff(to.x)), i64::from(from.y.abs_diff(to.y)));
        let (du, dv) = (dx.max(dy), dx.min(dy));
        match self.line_algorithm() {
            LineAlgorithm::Bresenham | LineAlgorithm::Dda => format!(
                "{du} along, {dv} across. If d > 0, go diagonally and add {}. If not, go straight and add {}. DDA adds the slope and rounds.",
                2 * (dv - du),
                2 * dv
            ),
            LineAlgorithm::RunSlice => {
                format!("Whole runs are {} long, or one more after d > 0.", du / dv.max(1))
            }
            other => format!("{}.", other.summary()),
        }
    }
}
