//! The kinds of lesson, and the numbers that each takes.

use std::ops::RangeInclusive;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Line,
    Circle,
    Ellipse,
    FillPolygon,
    FillTriangle,
    FloodFill,
    Coverage,
    ClipLine,
    ClipConvex,
    ClipPolygon,
    Bezier,
    Rotate,
    Scale,
    Perspective,
}

impl Topic {
    pub const ALL: [Self; 14] = [
        Self::Line,
        Self::Circle,
        Self::Ellipse,
        Self::FillPolygon,
        Self::FillTriangle,
        Self::FloodFill,
        Self::Coverage,
        Self::ClipLine,
        Self::ClipConvex,
        Self::ClipPolygon,
        Self::Bezier,
        Self::Rotate,
        Self::Scale,
        Self::Perspective,
    ];

    /// Its name, then its numbers.
    pub fn usage(self) -> &'static str {
        match self {
            Self::Line => "line X0 Y0 X1 Y1",
            Self::Circle => "circle CX CY R",
            Self::Ellipse => "ellipse CX CY RX RY",
            Self::FillPolygon => "fill-polygon X0 Y0 X1 Y1 X2 Y2 ...",
            Self::FillTriangle => "fill-triangle X0 Y0 X1 Y1 X2 Y2",
            Self::FloodFill => "flood-fill SEED-X SEED-Y X0 Y0 X1 Y1 X2 Y2 ...",
            Self::Coverage => "coverage X0 Y0 X1 Y1 X2 Y2 ...",
            Self::ClipLine => "clip-line LEFT TOP RIGHT BOTTOM X0 Y0 X1 Y1",
            Self::ClipConvex => "clip-convex X0 Y0 X1 Y1 CORNER-X CORNER-Y ...",
            Self::ClipPolygon => "clip-polygon LEFT TOP RIGHT BOTTOM X0 Y0 X1 Y1 X2 Y2 ...",
            Self::Bezier => "bezier X0 Y0 X1 Y1 X2 Y2 ...",
            Self::Rotate => "rotate DEGREES PIVOT-X PIVOT-Y X0 Y0 ...",
            Self::Scale => "scale SX SY PIVOT-X PIVOT-Y X0 Y0 ...",
            Self::Perspective => "perspective X0 Y0 X1 Y1 X2 Y2 X3 Y3",
        }
    }

    pub fn name(self) -> &'static str {
        self.usage().split(' ').next().unwrap_or_default()
    }

    /// How many of its first numbers are no coordinates.
    pub fn amounts(self) -> usize {
        match self {
            Self::Rotate => 1,
            Self::Scale => 2,
            _ => 0,
        }
    }

    pub fn point_counts(self) -> RangeInclusive<usize> {
        match self {
            Self::Line | Self::Circle | Self::Ellipse => 2..=2,
            Self::FillTriangle => 3..=3,
            Self::ClipLine | Self::Perspective => 4..=4,
            Self::Rotate | Self::Scale => 2..=1000,
            Self::FillPolygon | Self::Coverage | Self::Bezier => 3..=usize::MAX,
            Self::FloodFill => 4..=usize::MAX,
            Self::ClipConvex | Self::ClipPolygon => 5..=usize::MAX,
        }
    }
}

impl FromStr for Topic {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let name = match &*name.to_lowercase() {
            "polygon" => "fill-polygon".into(),
            "triangle" => "fill-triangle".into(),
            other => other.to_owned(),
        };
        let found = Self::ALL.into_iter().find(|topic| topic.name() == name);
        found.ok_or_else(|| {
            format!("`{name}` is not one of {}", Self::ALL.map(Self::name).join(", "))
        })
    }
}
