//! The families of algorithms, handled alike: listed, stepped through, and set against each other.

use std::fmt;

use rasterlab::{Algorithms, Choice, CircleAlgorithm, FillAlgorithm, LineAlgorithm, Settings};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Line,
    Circle,
    Ellipse,
    Fill,
    Clip,
    Curve,
    Coverage,
}

/// The algorithms that a course starts with, and so do the window and `trace`.
pub fn classic_algorithms() -> Algorithms {
    let mut algorithms = Algorithms::default();
    algorithms.line = LineAlgorithm::Bresenham;
    algorithms.circle = CircleAlgorithm::Midpoint;
    algorithms.fill = FillAlgorithm::EdgeTable;
    algorithms
}

/// An algorithm of any family.
pub trait Member {
    fn name(&self) -> &'static str;
    fn summary(&self) -> &'static str;
    fn index(&self) -> usize;
    fn family_size(&self) -> usize;
    /// Becomes the member with this index, counting round.
    fn select(&mut self, index: usize);
}

impl<C: Choice> Member for C {
    fn name(&self) -> &'static str {
        Choice::name(*self)
    }

    fn summary(&self) -> &'static str {
        Choice::summary(*self)
    }

    fn index(&self) -> usize {
        C::ALL.iter().position(|member| member == self).unwrap_or(0)
    }

    fn family_size(&self) -> usize {
        C::ALL.len()
    }

    fn select(&mut self, index: usize) {
        *self = C::ALL[index % C::ALL.len()];
    }
}

impl Family {
    pub const ALL: [Self; 7] = [
        Self::Line,
        Self::Circle,
        Self::Ellipse,
        Self::Fill,
        Self::Clip,
        Self::Curve,
        Self::Coverage,
    ];

    /// The key that steps through the family.
    pub fn key(self) -> char {
        ['L', 'C', 'P', 'F', 'X', 'K', 'O'][self as usize]
    }

    pub fn member(self, algorithms: &mut Algorithms) -> &mut dyn Member {
        match self {
            Self::Line => &mut algorithms.line,
            Self::Circle => &mut algorithms.circle,
            Self::Ellipse => &mut algorithms.ellipse,
            Self::Fill => &mut algorithms.fill,
            Self::Clip => &mut algorithms.clip,
            Self::Curve => &mut algorithms.curve,
            Self::Coverage => &mut algorithms.coverage,
        }
    }

    pub fn name_in(self, mut algorithms: Algorithms) -> &'static str {
        self.member(&mut algorithms).name()
    }

    pub fn advance(self, algorithms: &mut Algorithms) {
        let member = self.member(algorithms);
        member.select(member.index() + 1);
    }

    /// `base` with each member of the family in turn.
    pub fn each(self, mut base: Algorithms) -> impl Iterator<Item = Algorithms> {
        (0..self.member(&mut base).family_size()).map(move |index| {
            self.member(&mut base).select(index);
            base
        })
    }
}

impl fmt::Display for Family {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .pad(["line", "circle", "ellipse", "fill", "clip", "curve", "coverage"][*self as usize])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    A,
    B,
}

/// Two algorithms of one family, A and B.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    family: Family,
    members: [usize; 2],
}

impl Pair {
    pub fn new(family: Family, sides: [Algorithms; 2]) -> Self {
        Self { family, members: sides.map(|mut side| family.member(&mut side).index()) }
    }

    pub fn dda_and_bresenham() -> Self {
        Self {
            family: Family::Line,
            members: [LineAlgorithm::Dda.index(), LineAlgorithm::Bresenham.index()],
        }
    }

    /// Gives one side the next algorithm that the other side does not have. A new family starts
    /// with its current algorithm as B.
    pub fn advance(&mut self, family: Family, mut side: Side, mut current: Algorithms) {
        if family != self.family {
            *self = Self::new(family, [current; 2]);
            side = Side::A;
        }
        let size = family.member(&mut current).family_size();
        let other = self.members[1 - side as usize];
        let next = (self.members[side as usize] + 1) % size;
        self.members[side as usize] = if next == other { (next + 1) % size } else { next };
    }

    pub fn family(self) -> Family {
        self.family
    }

    pub fn settings(self, shared: Settings) -> [Settings; 2] {
        self.members.map(|index| {
            let mut settings = shared;
            self.family.member(&mut settings.algorithms).select(index);
            settings
        })
    }

    pub fn names(self) -> [&'static str; 2] {
        self.settings(Settings::default()).map(|side| self.family.name_in(side.algorithms))
    }
}
