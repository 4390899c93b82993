//! The values of a listing's variables.

use std::fmt;

use rasterlab::clip::Outcode;
use rasterlab::{Matrix, Point};

use crate::lab::units::{brief, point_text, short};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Point(Point),
    Points(Vec<Point>),
    Code(Outcode),
    Matrix(Box<Matrix>),
    /// One row of a matrix.
    Row([f64; 3]),
    /// So many of a thing.
    Count(usize, &'static str),
}

pub trait Watched {
    fn value(&self) -> Value;
}

macro_rules! watched {
    ($($kind:ty => |$it:ident| $value:expr,)+) => {
        $(impl Watched for $kind {
            fn value(&self) -> Value {
                let $it = self;
                $value
            }
        })+
    };
}

watched! {
    i32 => |number| Value::Number((*number).into()),
    i64 => |number| Value::Number(*number as f64),
    usize => |number| Value::Number(*number as f64),
    f64 => |number| Value::Number(*number),
    Point => |point| Value::Point(*point),
    Outcode => |code| Value::Code(*code),
    Matrix => |matrix| Value::Matrix(Box::new(*matrix)),
    [f64; 3] => |row| Value::Row(*row),
    Vec<Point> => |points| Value::Points(points.clone()),
    Vec<[i64; 2]> => |pixels| {
        Value::Points(pixels.iter().map(|&[x, y]| Point::new(x as f64, y as f64)).collect())
    },
    Vec<Vec<Point>> => |parts| Value::Count(parts.len(), "part"),
}

/// Short enough for a narrow column. Longer ones stand in the table of steps.
impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => formatter.write_str(&short(*number)),
            Self::Point(point) => formatter.write_str(&point_text(*point)),
            Self::Points(points) => Self::Count(points.len(), "point").fmt(formatter),
            Self::Code(code) => code.fmt(formatter),
            Self::Matrix(_) => formatter.write_str("3 x 3"),
            Self::Row(row) => formatter.write_str(&row.map(brief).join(" ")),
            Self::Count(1, thing) => write!(formatter, "1 {thing}"),
            Self::Count(count, thing) => write!(formatter, "{count} {thing}s"),
        }
    }
}
