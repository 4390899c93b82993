//! A set of polylines in one allocation: what a path becomes once its curves are flattened.

use super::Point;

#[derive(Default)]
pub(crate) struct Polylines {
    points: Vec<Point>,
    /// The index of each polyline's first point.
    starts: Vec<usize>,
}

impl Polylines {
    pub(crate) fn clear(&mut self) {
        self.points.clear();
        self.starts.clear();
    }

    /// Begins a polyline, which has no point yet.
    pub(crate) fn start(&mut self) {
        self.starts.push(self.points.len());
    }

    pub(crate) fn move_to(&mut self, point: Point) {
        self.start();
        self.points.push(point);
    }

    #[inline]
    pub(crate) fn line_to(&mut self, point: Point) {
        self.points.push(point);
    }

    pub(crate) fn close(&mut self) {
        if let Some(&start) = self.starts.last() {
            self.points.push(self.points[start]);
        }
    }

    pub(crate) fn add(&mut self, points: impl IntoIterator<Item = Point>) {
        self.start();
        self.extend(points);
    }

    /// Replaces all the polylines with one.
    #[inline]
    pub(crate) fn set(&mut self, points: impl IntoIterator<Item = Point>) -> &Self {
        self.clear();
        self.add(points);
        self
    }

    /// Lengthens the last polyline.
    #[inline]
    pub(crate) fn extend(&mut self, points: impl IntoIterator<Item = Point>) {
        self.points.extend(points);
    }

    pub(crate) fn points(&self) -> &[Point] {
        &self.points
    }

    /// How many lines they have, if each has at least one point.
    pub(crate) fn line_count(&self) -> usize {
        self.points.len().saturating_sub(self.starts.len())
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[Point]> {
        let ends = self.starts.iter().skip(1).copied().chain([self.points.len()]);
        self.starts.iter().zip(ends).map(|(&start, end)| &self.points[start..end])
    }
}
