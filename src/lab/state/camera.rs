//! The viewer's camera: a drawing is dragged, zoomed about the pointer, and spun about a pivot.

use rasterlab::{Point, Size, Transform};

use crate::lab::demo::Mouse;
use crate::lab::source::{Document, Format};
use crate::lab::units::extent;

const DEGREES_A_SECOND: f64 = 30.0;
const ZOOM_A_NOTCH: f64 = 1.25;
/// The most notches of the wheel by which to zoom in or out. The limit keeps the matrix far from overflow.
const MOST_NOTCHES: f64 = 60.0;
/// A press that moves no farther than this is a click.
const CLICK_SLACK: f64 = 3.0;

#[derive(Default)]
pub struct Camera {
    /// What the user has done, in the window's coordinates.
    moved: Transform,
    notches: f64,
    pub pivot: Option<Point>,
    /// Where the pointer holds the drawing, and whether it has dragged it yet.
    grip: Option<Point>,
    has_dragged: bool,
}

impl Camera {
    /// Centres the drawing. SVG is fitted to the window; a scene file keeps its pixels if it fits.
    pub fn view(&self, document: &Document, window: Size) -> Transform {
        let own = extent(document.drawing.size);
        let room = extent(window);
        let fit = (room / own).min_element();
        let scale = if document.format == Format::Svg { fit } else { fit.min(1.0) };
        let margin = ((room - own * scale) / 2.0).floor();
        self.moved
            * Transform::translation(margin)
            * Transform::scaling([scale; 2]).about([-0.5; 2])
    }

    pub fn advance(&mut self, seconds: f64) {
        if let Some(pivot) = self.pivot {
            self.moved = Transform::rotation(DEGREES_A_SECOND * seconds).about(pivot) * self.moved;
        }
    }

    pub fn zoom(&mut self, notch: f64, pointer: Point) {
        if (self.notches + notch).abs() <= MOST_NOTCHES {
            self.notches += notch;
            self.apply(Transform::scaling([ZOOM_A_NOTCH.powf(notch); 2]).about(pointer));
        }
    }

    pub fn mouse(&mut self, action: Mouse, at: Point) {
        match (action, self.grip) {
            (Mouse::Press, _) => {
                self.grip = Some(at);
                self.has_dragged = false;
            }
            (Mouse::Drag, Some(grip)) if self.has_dragged || grip.distance(at) > CLICK_SLACK => {
                self.apply(Transform::translation(at - grip));
                self.grip = Some(at);
                self.has_dragged = true;
            }
            (Mouse::Release, Some(_)) if !self.has_dragged => {
                self.grip = None;
                self.pivot = Some(at);
            }
            (Mouse::Release, _) => self.grip = None,
            (Mouse::RightPress, _) => self.pivot = None,
            (Mouse::Drag, _) => {}
        }
    }

    /// The pivot stays on its spot of the drawing.
    fn apply(&mut self, change: Transform) {
        self.moved = change * self.moved;
        self.pivot = self.pivot.map(|pivot| change.apply(pivot));
    }
}
