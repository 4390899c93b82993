//! How a scene keeps its shapes.
//!
//! Every entry has the same size. Transforms, styles, paints, vertices and text go into pools, which the
//! entries point into. So shapes share what they have in common, and once the pools have grown,
//! adding a shape allocates nothing.

use super::{LargeShape, Shape, ShapeKind, Style};
use crate::geometry::path::{PathSlice, Verb};
use crate::geometry::{Point, Transform};
use crate::pool::Slot;
use crate::{Color, Image, Paint};

#[derive(Clone, Debug)]
pub(crate) struct ShapeList {
    entries: Vec<Entry>,
    /// The first is the identity.
    transforms: Vec<Transform>,
    /// The first is the plain style.
    styles: Vec<Style>,
    /// In the scene's coordinates. The first is none, for the flat colour.
    paints: Vec<Option<Paint>>,
    points: Vec<Point>,
    verbs: Vec<Verb>,
    text: String,
    large_shapes: Vec<LargeShape<u32>>,
    images: Vec<Image>,
}

/// A shape in a list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub kind: ShapeKind<Slot, PathSlots, Slot, u32>,
    // A `State`, field by field. To copy one whole, just after its colour was set, would stall.
    color: Color,
    transform: u32,
    style: u32,
    paint: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PathSlots {
    verbs: Slot,
    points: Slot,
}

/// What a shape takes from the scene when it is added.
#[derive(Clone, Copy, Debug)]
pub(super) struct State {
    color: Color,
    /// Indices into the pools.
    transform: u32,
    style: u32,
    paint: u32,
}

impl State {
    #[inline(always)]
    pub(super) fn set_color(&mut self, color: Color) {
        self.color = color;
        self.paint = 0;
    }
}

impl Default for State {
    fn default() -> Self {
        Self { color: Color::WHITE, transform: 0, style: 0, paint: 0 }
    }
}

impl Default for ShapeList {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            transforms: vec![Transform::IDENTITY],
            styles: vec![Style::PLAIN],
            paints: vec![None],
            points: Vec::new(),
            verbs: Vec::new(),
            text: String::new(),
            large_shapes: Vec::new(),
            images: Vec::new(),
        }
    }
}

impl ShapeList {
    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.transforms.truncate(1);
        self.styles.truncate(1);
        self.points.clear();
        self.verbs.clear();
        self.text.clear();
        self.paints.truncate(1);
        self.large_shapes.clear();
        self.images.clear();
    }

    #[inline(always)]
    pub(super) fn add(&mut self, shape: Shape<'_>, state: State) {
        use ShapeKind::*;
        let kind = match shape.0 {
            Point(at) => Point(at),
            Line(ends) => Line(ends),
            GradientLine(ends, color) => GradientLine(ends, color),
            Polyline(points) => Polyline(Slot::copy(points, &mut self.points)),
            Polygon(points, part) => Polygon(Slot::copy(points, &mut self.points), part),
            Ellipse { center, radii, part } => Ellipse { center, radii, part },
            Path(path, part) => {
                let verbs = Slot::copy(path.verbs, &mut self.verbs);
                let points = Slot::copy(path.points, &mut self.points);
                Path(PathSlots { verbs, points }, part)
            }
            Text(at, text) => {
                let start = self.text.len();
                self.text.push_str(text);
                Text(at, Slot::new(start..self.text.len()))
            }
            Region(seed, region) => Region(seed, region),
            Large(shape) => Large(self.keep_large(shape)),
            Layer(step) => Layer(step),
        };
        self.entries.push(Entry {
            kind,
            color: state.color,
            transform: state.transform,
            style: state.style,
            paint: state.paint,
        });
    }

    fn keep_large(&mut self, shape: LargeShape<&Image>) -> u32 {
        let shape = shape.map(|image| {
            if !self.images.last().is_some_and(|last| last.is_same_as(image)) {
                self.images.push(image.clone());
            }
            self.images.len() as u32 - 1
        });
        self.large_shapes.push(shape);
        self.large_shapes.len() as u32 - 1
    }

    /// The state with a paint, which is in the scene's coordinates.
    pub(super) fn painted(&mut self, state: State, paint: Paint) -> State {
        self.paints.push(Some(paint));
        State { color: Color::WHITE, paint: self.paints.len() as u32 - 1, ..state }
    }

    /// The state with one more transform, which acts first.
    #[inline(always)]
    pub(super) fn transformed(&mut self, state: State, transform: Transform) -> State {
        let product = match state.transform {
            0 => transform,
            index => self.transforms[index as usize] * transform,
        };
        let index = self.transforms.len() as u32;
        self.transforms.push(product);
        State { transform: index, ..state }
    }

    /// The state's style, to change. If anything else has it too, the state first gets a copy.
    pub(super) fn style_mut(&mut self, state: &mut State, saved: Option<&State>) -> &mut Style {
        // Whatever has the newest style, the latest entry or the latest saved state has it too.
        let newest = self.styles.len() as u32 - 1;
        let latest_entry = self.entries.last().map(|entry| entry.style);
        let is_shared = [latest_entry, saved.map(|saved| saved.style)].contains(&Some(newest));
        if state.style == 0 || state.style != newest || is_shared {
            self.styles.push(self.styles[state.style as usize].clone());
            state.style = newest + 1;
        }
        &mut self.styles[state.style as usize]
    }

    /// A state of another list, as a state of this one.
    pub(super) fn adopt(&mut self, state: State, other: &Self) -> State {
        let mut adopted = State { color: state.color, ..State::default() };
        if state.transform != 0 {
            adopted = self.transformed(adopted, other.transforms[state.transform as usize]);
        }
        if let Some(paint) = &other.paints[state.paint as usize] {
            adopted = self.painted(adopted, paint.clone());
        }
        *self.style_mut(&mut adopted, None) = other.styles[state.style as usize].clone();
        adopted
    }

    #[inline]
    pub(super) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// A rough measure of the work of placing all the shapes, in points.
    pub(super) fn weight(&self) -> usize {
        let curves = 8 * (self.verbs.len() + self.large_shapes.len());
        2 * self.entries.len() + self.points.len() + curves + 16 * self.text.len()
    }

    #[inline(always)]
    pub(crate) fn shape(&self, entry: &Entry) -> Shape<'_> {
        use ShapeKind::*;
        Shape(match entry.kind {
            Point(at) => Point(at),
            Line(ends) => Line(ends),
            GradientLine(ends, color) => GradientLine(ends, color),
            Polyline(points) => Polyline(self.points(points)),
            Polygon(points, part) => Polygon(self.points(points), part),
            Ellipse { center, radii, part } => Ellipse { center, radii, part },
            Path(slots, part) => {
                let verbs = &self.verbs[slots.verbs.range()];
                let points = self.points(slots.points);
                Path(PathSlice { verbs, points }, part)
            }
            Text(at, text) => Text(at, &self.text[text.range()]),
            Region(seed, region) => Region(seed, region),
            Large(index) => {
                Large(self.large_shapes[index as usize].map(|image| &self.images[image as usize]))
            }
            Layer(step) => Layer(step),
        })
    }

    #[inline(always)]
    pub(crate) fn points(&self, slot: Slot) -> &[Point] {
        &self.points[slot.range()]
    }

    #[inline(always)]
    pub(crate) fn transform(&self, entry: &Entry) -> &Transform {
        &self.transforms[entry.transform as usize]
    }

    pub(super) fn transform_in(&self, state: State) -> &Transform {
        &self.transforms[state.transform as usize]
    }

    #[inline(always)]
    pub(crate) fn paint(&self, entry: &Entry) -> Option<&Paint> {
        self.paints[entry.paint as usize].as_ref()
    }

    #[inline(always)]
    pub(crate) fn style(&self, entry: &Entry) -> &Style {
        &self.styles[entry.style as usize]
    }
}

impl Entry {
    #[inline(always)]
    pub(crate) fn color(&self) -> Color {
        self.color
    }

    /// Have they the same style and the same paint? Their colours may differ.
    #[inline(always)]
    pub(crate) fn shares_style_with(&self, other: &Self) -> bool {
        (self.style == other.style) & (self.paint == other.paint)
    }
}
