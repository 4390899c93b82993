//! The shape list.

use super::shape::{Form, Part, Region, Shape};
use crate::geometry::path::Path;
use crate::geometry::stroke::Stroke;
use crate::geometry::{Point, Transform};
use crate::raster::Rect;
use crate::raster::fill::FillRule;
use crate::{Color, Error};

/// A list of shapes for a [`Renderer`](crate::Renderer), painted in order.
///
/// Each shape gets the transform, clip and style that are current when it is added. A new scene
/// has no background, and draws opaque white one-pixel lines with no transform or clip.
///
/// ```
/// use rasterlab::{Color, Framebuffer, Renderer, Scene, Shape, Size, Transform};
///
/// let mut scene = Scene::new();
/// scene.set_background(Color::BLACK);
/// for spoke in 0..12 {
///     scene.push().transform(Transform::rotation(30.0 * f64::from(spoke)).about([50.0, 50.0]));
///     scene.add(Shape::line([60.0, 50.0], [90.0, 50.0])).pop()?;
/// }
///
/// let mut frame = Framebuffer::new(Size::new(100, 100)?)?;
/// assert_eq!(Renderer::new().render(&scene, &mut frame).drawn, 12);
/// # Ok::<(), rasterlab::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub(super) background: Option<Color>,
    pub(super) items: Vec<Item>,
    /// The indices of the items that are region fills.
    pub(super) regions: Vec<usize>,
    /// A rough measure of the work of placing all the shapes, in points.
    pub(super) weight: usize,
    // What items refer to. Keeping it apart makes an item small, and adding one allocates nothing.
    pub(super) contexts: Vec<Context>,
    points: Vec<Point>,
    strokes: Vec<Stroke>,
    paths: Vec<Path>,
    texts: Vec<Box<str>>,
    current: State,
    saved: Vec<State>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    kind: Kind,
    first_point: u32,
    pub color: Color,
    pub context: u32,
}

/// A [`Form`] whose data is kept in the scene's lists.
#[derive(Clone, Copy, Debug)]
enum Kind {
    Point,
    Line,
    GradientLine(Color),
    Polyline { count: u32 },
    Polygon { count: u32, part: Part },
    Ellipse(Part),
    Path { index: u32, part: Part },
    Text { index: u32 },
    Region(Region),
}

impl Kind {
    #[inline(always)]
    fn run(self) -> Option<RunOf> {
        match self {
            Self::Line => Some(RunOf::Lines),
            Self::Ellipse(part) => Some(RunOf::Ellipses(part)),
            _ => None,
        }
    }
}

/// Neighbouring shapes of one kind and one style, with two points each. Only lines may differ in
/// their transforms.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    pub of: RunOf,
    pub items: &'a [Item],
    pub points: &'a [[Point; 2]],
    pub contexts: &'a [Context],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RunOf {
    Lines,
    Ellipses(Part),
}

impl Run<'_> {
    const SHORTEST: usize = 8;
    pub(super) const LONGEST: usize = 64;
}

/// All that a shape takes from the scene's state, except its colour.
#[derive(Clone, Copy, Debug)]
pub(super) struct Context {
    pub transform: Transform,
    pub clip: Rect,
    pub fill_rule: FillRule,
    pub antialias: bool,
    /// An index into the scene's strokes, or `None` for the solid one-pixel line.
    stroke: Option<u32>,
}

impl Context {
    /// As far as a line is concerned.
    #[inline(always)]
    fn differs_only_in_transform(&self, other: &Self) -> bool {
        (self.clip == other.clip)
            & (self.antialias == other.antialias)
            & (self.stroke == other.stroke)
    }
}

impl Default for Context {
    fn default() -> Self {
        let (transform, clip) = (Transform::IDENTITY, Rect::EVERYTHING);
        Self { transform, clip, fill_rule: FillRule::EvenOdd, antialias: false, stroke: None }
    }
}

#[derive(Clone, Copy, Debug)]
struct State {
    color: Color,
    context: Context,
    /// Where the context is stored, if a shape has used it.
    stored_at: Option<u32>,
}

impl Default for State {
    fn default() -> Self {
        Self { color: Color::WHITE, context: Context::default(), stored_at: None }
    }
}

impl Scene {
    /// An empty scene.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes the scene as new, but keeps its memory for the next frame's shapes.
    pub fn clear(&mut self) {
        (self.background, self.weight, self.current) = (None, 0, State::default());
        self.items.clear();
        self.regions.clear();
        self.contexts.clear();
        self.points.clear();
        self.strokes.clear();
        self.paths.clear();
        self.texts.clear();
        self.saved.clear();
    }

    /// The number of shapes.
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Has it no shapes?
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The colour that the frame is cleared to, if any.
    pub fn background(&self) -> Option<Color> {
        self.background
    }

    /// Has the frame cleared to this colour first. Without it, shapes go over what is there.
    pub fn set_background(&mut self, color: Color) -> &mut Self {
        self.background = Some(color);
        self
    }

    /// Sets the colour of the shapes that follow.
    pub fn set_color(&mut self, color: Color) -> &mut Self {
        self.current.color = color;
        self
    }

    /// Sets the rule by which polygons and paths are filled.
    pub fn set_fill_rule(&mut self, rule: FillRule) -> &mut Self {
        self.change(|context| context.fill_rule = rule)
    }

    /// Sets the width, joins, caps and dashes of outlines.
    pub fn set_stroke(&mut self, stroke: Stroke) -> &mut Self {
        let index = (!stroke.is_solid_hairline()).then(|| append(&mut self.strokes, stroke));
        self.change(|context| context.stroke = index)
    }

    /// Turns anti-aliasing on or off.
    pub fn set_antialias(&mut self, on: bool) -> &mut Self {
        self.change(|context| context.antialias = on)
    }

    /// Multiplies the current transform on the right, so that the latest one acts first.
    pub fn transform(&mut self, transform: Transform) -> &mut Self {
        self.change(|context| context.transform = context.transform * transform)
    }

    /// Narrows the clip to a rectangle of the frame. The transform does not apply to it.
    pub fn clip(&mut self, rect: Rect) -> &mut Self {
        self.change(|context| context.clip = context.clip.intersection(rect))
    }

    /// Saves the transform, the clip, the colour and the style.
    pub fn push(&mut self) -> &mut Self {
        self.saved.push(self.current);
        self
    }

    /// Restores what the latest [`push`](Self::push) saved.
    ///
    /// # Errors
    /// If nothing is saved.
    pub fn pop(&mut self) -> Result<&mut Self, Error> {
        self.current = self.saved.pop().ok_or(Error::NothingToPop)?;
        Ok(self)
    }

    /// Runs `draw` between a [`push`](Self::push) and its [`pop`](Self::pop).
    pub fn scoped(&mut self, draw: impl FnOnce(&mut Self)) -> &mut Self {
        let depth = self.saved.len();
        draw(self.push());
        if let Some(&before) = self.saved.get(depth) {
            self.current = before;
            self.saved.truncate(depth);
        }
        self
    }

    /// Adds a copy of a shape to the end of the list.
    #[inline]
    pub fn add(&mut self, shape: Shape<'_>) -> &mut Self {
        let first_point = self.points.len() as u32;
        let (kind, points): (Kind, &[Point]) = match shape.0 {
            Form::Point(at) => (Kind::Point, &[at]),
            Form::Line(ref ends) => (Kind::Line, ends),
            Form::GradientLine(ref ends, color) => (Kind::GradientLine(color), ends),
            Form::Polyline(points) => (Kind::Polyline { count: points.len() as u32 }, points),
            Form::Polygon(points, part) => {
                (Kind::Polygon { count: points.len() as u32, part }, points)
            }
            Form::Ellipse { center, radii, part } => (Kind::Ellipse(part), &[center, radii]),
            Form::Path(path, part) => {
                self.weight += 4 * path.points.len();
                (Kind::Path { index: append(&mut self.paths, path.clone()), part }, &[])
            }
            Form::Text(at, text) => {
                self.weight += 16 * text.len();
                (Kind::Text { index: append(&mut self.texts, text.into()) }, &[at])
            }
            Form::Region(seed, region) => {
                self.regions.push(self.items.len());
                (Kind::Region(region), &[seed])
            }
        };
        self.points.extend_from_slice(points);
        self.weight += points.len();
        let State { color, context, stored_at } = &mut self.current;
        let context = *stored_at.get_or_insert_with(|| append(&mut self.contexts, *context));
        self.items.push(Item { kind, first_point, color: *color, context });
        self
    }

    fn change(&mut self, change: impl FnOnce(&mut Context)) -> &mut Self {
        change(&mut self.current.context);
        self.current.stored_at = None;
        self
    }

    #[inline(always)]
    pub(super) fn form(&self, item: &Item) -> Form<'_> {
        let points = &self.points[item.first_point as usize..];
        match item.kind {
            Kind::Point => Form::Point(points[0]),
            Kind::Line => Form::Line([points[0], points[1]]),
            Kind::GradientLine(color) => Form::GradientLine([points[0], points[1]], color),
            Kind::Polyline { count } => Form::Polyline(&points[..count as usize]),
            Kind::Polygon { count, part } => Form::Polygon(&points[..count as usize], part),
            Kind::Ellipse(part) => Form::Ellipse { center: points[0], radii: points[1], part },
            Kind::Path { index, part } => Form::Path(&self.paths[index as usize], part),
            Kind::Text { index } => Form::Text(points[0], &self.texts[index as usize]),
            Kind::Region(region) => Form::Region(points[0], region),
        }
    }

    /// The run that these items start with, if it is long enough to be worth the name.
    #[inline(always)]
    pub(super) fn run<'a>(&'a self, items: &'a [Item]) -> Option<Run<'a>> {
        let first = items.first()?;
        let (of, context) = (first.kind.run()?, &self.contexts[first.context as usize]);
        let is_alike =
            |item: &Item| self.contexts[item.context as usize].differs_only_in_transform(context);
        let continues = |item: &Item| {
            item.kind.run() == Some(of)
                && (item.context == first.context || of == RunOf::Lines && is_alike(item))
        };
        items.get(Run::SHORTEST - 1).filter(|item| continues(item))?;
        let length = items.iter().take(Run::LONGEST).take_while(|item| continues(item)).count();
        let points = self.points[first.first_point as usize..][..2 * length].as_chunks().0;
        (length >= Run::SHORTEST).then_some(Run {
            of,
            items: &items[..length],
            points,
            contexts: &self.contexts,
        })
    }

    #[inline(always)]
    pub(super) fn stroke(&self, context: &Context) -> Option<&Stroke> {
        context.stroke.map(|index| &self.strokes[index as usize])
    }
}

/// Gives the index of the new entry.
fn append<T>(list: &mut Vec<T>, entry: T) -> u32 {
    list.push(entry);
    (list.len() - 1) as u32
}
