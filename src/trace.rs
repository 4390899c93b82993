//! Watching an algorithm work, step by step.
//!
//! A trace runs the very function that draws, with a sink that records in place of one that
//! paints. The `fast` algorithms take many steps at once and report none, so for them the classic
//! algorithm with the same pixels is traced.
//!
//! Every function here fails with [`Error::TraceTooLong`] past [`MAX_STEPS`] steps, and with
//! [`Error::OutOfRange`] if a coordinate is farther than [`MAX_COORDINATE`] from zero.
//!
//! ```
//! use rasterlab::{LineAlgorithm, Pixel, trace::{self, Event}};
//!
//! let steps = trace::line([Pixel::new(5, 8), Pixel::new(9, 11)], LineAlgorithm::Bresenham)?;
//! assert!(matches!(steps[0].event, Event::Decision { d: 2, .. }));
//! assert_eq!(steps[1].pixels, [Pixel::new(6, 9)]);
//! # Ok::<(), rasterlab::Error>(())
//! ```

use fearless_simd::Fallback;

use crate::geometry::clip::cohen_sutherland;
use crate::geometry::clip::sutherland_hodgman::HalfPlane;
use crate::geometry::curve::Flattening;
use crate::geometry::curve::subdivision::{self, Verdict};
use crate::geometry::sides;
use crate::raster::circle::{self, Circle};
use crate::raster::fill::{self, Edge, Polygon};
use crate::raster::line::{self, Segment, Walker};
use crate::raster::region::{self, Terrain};
pub use crate::raster::{ActiveEdge, Event};
use crate::raster::{Address, Grid, Silent, Sink, round_point};
use crate::{
    Bounds, CircleAlgorithm, Connectivity, Error, FillRule, Framebuffer, LineAlgorithm, Path,
    Pixel, Point, Rect,
};

/// The most steps in a trace.
pub const MAX_STEPS: usize = 1_000;
/// How far from zero a traced shape's coordinates may be.
pub const MAX_COORDINATE: i32 = 1_000_000;
/// The most pixels in a trace.
const MAX_PIXELS: usize = MAX_STEPS * MAX_STEPS;

/// What an algorithm held at one moment, and what it drew from it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The algorithm's state.
    pub event: Event,
    /// The pixels that it drew before the next step.
    pub pixels: Vec<Pixel>,
}

/// Traces a line. The walk starts at the end with the smaller major coordinate.
pub fn line([from, to]: [Pixel; 2], algorithm: LineAlgorithm) -> Result<Vec<Step>, Error> {
    let algorithm =
        if algorithm == LineAlgorithm::Fast { LineAlgorithm::Bresenham } else { algorithm };
    let mut recorder = Recorder::around(&[from.into(), to.into()])?;
    line::draw(Fallback::new(), algorithm, Segment { from, to }, recorder.window, &mut recorder);
    recorder.finish()
}

/// Traces the outline of a circle. Events are relative to the centre; the drawn pixels are not.
pub fn circle(center: Pixel, radius: u32, algorithm: CircleAlgorithm) -> Result<Vec<Step>, Error> {
    let algorithm =
        if algorithm == CircleAlgorithm::Fast { CircleAlgorithm::Midpoint } else { algorithm };
    let reach = f64::from(radius);
    let mut recorder = Recorder::around(&[center.as_dvec2() - reach, center.as_dvec2() + reach])?;
    circle::outline(
        algorithm,
        Circle { center, radius: radius as i32 },
        recorder.window,
        &mut recorder,
    );
    recorder.finish()
}

/// Traces the edge-table fill of a polygon.
pub fn fill_polygon(vertices: &[Point], rule: FillRule) -> Result<Vec<Step>, Error> {
    let mut recorder = Recorder::around(vertices)?;
    let edges: Vec<_> = sides(vertices)
        .map(|ends| ends.map(fill::snap))
        .map(|[from, to]| Edge { from, to })
        .collect();
    let Bounds { min, max } = Bounds::around(vertices);
    if ((max - min).max(Point::ONE).element_product()) > 4.0 * MAX_PIXELS as f64 {
        return Err(Error::TraceTooLong { limit: MAX_STEPS });
    }
    let window = Rect {
        top: recorder.window.top + 1,
        bottom: recorder.window.bottom - 1,
        ..recorder.window
    };
    let (polygon, scratch) = (Polygon { edges: &edges, rule }, &mut fill::Scratch::default());
    fill::edge_table::draw(polygon, window, scratch, &mut recorder);
    recorder.finish()
}

/// Traces a flood fill of a picture, which is left as it is.
pub fn flood_fill(
    picture: &Framebuffer<'_>,
    seed: Pixel,
    connectivity: Connectivity,
) -> Result<Vec<Step>, Error> {
    let mut recorder = Recorder::over(picture.size().rect());
    if let Some(color) = picture.pixel(seed) {
        let admits = |pixel| picture.pixel(pixel) == Some(color);
        recorder.admits = &admits;
        region::fill(
            seed,
            connectivity,
            recorder.window,
            &mut region::Scratch::default(),
            &mut recorder,
        );
        return recorder.finish();
    }
    Ok(Vec::new())
}

/// Traces Cohen-Sutherland clipping. It draws no pixels.
pub fn clip_line(ends: [Point; 2], window: Bounds) -> Result<Vec<Step>, Error> {
    let mut recorder = Recorder::around(&[ends[0], ends[1], window.min, window.max])?;
    cohen_sutherland::observed(ends, window, |ends, codes| {
        recorder.observe(|| Event::Outcodes { ends, codes })
    });
    recorder.finish()
}

/// Traces Sutherland-Hodgman clipping. It draws no pixels.
///
/// # Errors
/// Also if the window is not convex.
pub fn clip_polygon(vertices: &[Point], window: &[Point]) -> Result<Vec<Step>, Error> {
    let mut recorder = Recorder::around(&[vertices, window].concat())?;
    let mut vertices = vertices.to_vec();
    let real_sides = sides(window).filter(|&[from, to]| (to - from).try_normalize().is_some());
    for (border, side) in HalfPlane::of_window(window)?.into_iter().zip(real_sides) {
        border.cut(&mut vertices, &mut Vec::new());
        recorder.observe(|| Event::Side { side, vertices: vertices.clone() });
    }
    recorder.finish()
}

/// Traces the subdivision of a Bezier curve. Each flat part draws its chord.
///
/// # Errors
/// Also if [`Path::bezier`] refuses the control points.
pub fn bezier(controls: &[Point]) -> Result<Vec<Step>, Error> {
    Path::bezier(controls)?;
    let mut recorder = Recorder::around(controls)?;
    let flattening =
        Flattening { tolerance: Flattening::QUARTER_PIXEL, view: recorder.window.centers() };
    subdivision::flatten(controls, flattening, &mut Vec::new(), |part, verdict| {
        let flat = verdict == Verdict::Done;
        recorder.observe(|| Event::Subdivision { controls: part.to_vec(), flat });
        if flat {
            let chord =
                Segment { from: round_point(part[0]), to: round_point(part[part.len() - 1]) };
            line::draw_by(
                Fallback::new(),
                Walker::Bresenham,
                chord,
                recorder.window,
                &mut Silent(&mut recorder),
            );
        }
    });
    recorder.finish()
}

/// The sink of a trace. Once past a limit, it only counts.
struct Recorder<'a> {
    window: Rect,
    steps: Vec<Step>,
    events: usize,
    pixels: usize,
    admits: &'a dyn Fn(Pixel) -> bool,
}

impl Recorder<'_> {
    fn over(window: Rect) -> Self {
        Self { window, steps: Vec::new(), events: 0, pixels: 0, admits: &|_| false }
    }

    /// A recorder with room for a shape of these points.
    fn around(points: &[Point]) -> Result<Self, Error> {
        if points.len() > MAX_STEPS {
            return Err(Error::TraceTooLong { limit: MAX_STEPS });
        }
        if !points.iter().all(|point| point.abs().cmple(Point::splat(MAX_COORDINATE.into())).all())
        {
            return Err(Error::OutOfRange {
                what: "a traced shape",
                range: "within the limit of 1,000,000 from zero",
            });
        }
        let bounds =
            if points.is_empty() { Bounds::around(&[Point::ZERO]) } else { Bounds::around(points) };
        Ok(Self::over(Rect::touching(bounds).grown(1)))
    }

    fn is_too_long(&self) -> bool {
        self.events > MAX_STEPS || self.pixels > MAX_PIXELS
    }

    fn finish(self) -> Result<Vec<Step>, Error> {
        if self.is_too_long() {
            Err(Error::TraceTooLong { limit: MAX_STEPS })
        } else {
            Ok(self.steps)
        }
    }
}

impl Sink for Recorder<'_> {
    fn grid(&self) -> Grid {
        Grid::of(self.window)
    }

    fn plot(&mut self, at: Address) {
        self.pixels += 1;
        let (pixel, is_recording) = (self.grid().pixel(at), !self.is_too_long());
        if let Some(step) = self.steps.last_mut().filter(|_| is_recording) {
            step.pixels.push(pixel);
        }
    }

    fn observe(&mut self, event: impl FnOnce() -> Event) {
        self.events += 1;
        if !self.is_too_long() {
            self.steps.push(Step { event: event(), pixels: Vec::new() });
        }
    }
}

impl Terrain for Recorder<'_> {
    fn admitted(&self, first: Pixel) -> u32 {
        let admits = |&x: &i32| !self.is_too_long() && (self.admits)(first + Pixel::X * x);
        (0..region::WORD).filter(admits).map(|x| 1 << x).sum()
    }
}
