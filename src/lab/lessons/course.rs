//! The lessons of the menu, and the numbers that each starts with.

use rasterlab::{Algorithms, ClipAlgorithm, CoverageAlgorithm, LineAlgorithm};

use super::{Lesson, Topic};
use crate::lab::family::classic_algorithms;

pub struct Chapter {
    topic: Topic,
    choose: fn(&mut Algorithms),
}

const fn chapter(topic: Topic) -> Chapter {
    Chapter { topic, choose: |_| {} }
}

/// The number keys open the first nine.
pub const COURSE: &[Chapter] = &[
    chapter(Topic::Line),
    chapter(Topic::Circle),
    chapter(Topic::FillPolygon),
    chapter(Topic::FloodFill),
    chapter(Topic::ClipLine),
    chapter(Topic::ClipPolygon),
    chapter(Topic::Bezier),
    Chapter { topic: Topic::ClipLine, choose: |chosen| chosen.clip = ClipAlgorithm::LiangBarsky },
    chapter(Topic::ClipConvex),
    Chapter { topic: Topic::Line, choose: |chosen| chosen.line = LineAlgorithm::Dda },
    Chapter { topic: Topic::Line, choose: |chosen| chosen.line = LineAlgorithm::Wu },
    chapter(Topic::Ellipse),
    chapter(Topic::FillTriangle),
    chapter(Topic::Coverage),
    Chapter {
        topic: Topic::Coverage,
        choose: |chosen| chosen.coverage = CoverageAlgorithm::Supersample,
    },
    chapter(Topic::Rotate),
    chapter(Topic::Scale),
    chapter(Topic::Perspective),
];

impl Chapter {
    pub fn lesson(&self) -> Lesson {
        let mut algorithms = classic_algorithms();
        (self.choose)(&mut algorithms);
        Lesson::example(self.topic, algorithms)
    }
}

impl Lesson {
    pub fn example(topic: Topic, algorithms: Algorithms) -> Self {
        let numbers = match topic {
            Topic::Line => "1 4  13 9",
            Topic::Circle => "0 0 10",
            Topic::Ellipse => "0 0 8 6",
            Topic::FillPolygon => "1 3  8 7  13 1  18 9  12 15  9 10  4 14",
            Topic::FillTriangle => "1 2  10 1  6 8",
            Topic::FloodFill => "10 9  2 2  9 7  17 2  18 14  10 11  3 15",
            Topic::Coverage => "0.25 0.5  3.75 3.25  3.75 0.75  0.25 3",
            Topic::ClipLine => "5 4 14 11  2 1 18 10",
            Topic::ClipConvex => "1 3 18 9  7 2  14 4  15 10  9 14  4 9",
            Topic::ClipPolygon => "5 4 14 11  1 7  10 1  18 8  11 8  9 14",
            Topic::Bezier => "1 13  4 1  13 15  18 2",
            Topic::Rotate => "60  4 2  4 2  8 2  8 3  5 3  5 5  4 5",
            Topic::Scale => "2 1.5  3 2  2 1  5 1  5 2  3 2  3 4  2 4",
            Topic::Perspective => "6 2  14 2  18 11  2 11",
        };
        Self::parse(topic, numbers, algorithms).expect("the examples fit their topics")
    }
}
