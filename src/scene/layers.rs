//! Layers and clip paths. In the list, each is a step before its shapes and a step after them.

use super::state::State;
use super::{Scene, Shape, ShapeKind};
use crate::geometry::path::Path;
use crate::geometry::{Bounds, projection};
use crate::raster::Rect;
use crate::surface::layers::{LayerStep, MAX_DEPTH, MaskKind};
use crate::{BlendMode, Color, Error};

#[derive(Clone, Debug, Default)]
pub(super) struct OpenLayers {
    own: Vec<OpenLayer>,
    /// How many are open in the scene that this one is a branch of.
    pub inherited: usize,
}

#[derive(Clone, Copy, Debug)]
struct OpenLayer {
    /// How many states were saved. It closes when there are fewer.
    saved: usize,
    /// Every step of a layer has this state's clip.
    state: State,
}

impl OpenLayers {
    pub(super) fn clear(&mut self) {
        self.own.clear();
        self.inherited = 0;
    }

    pub(super) fn depth(&self) -> usize {
        self.inherited + self.own.len()
    }
}

impl Scene {
    /// The most layers and clip paths that can be open at once.
    pub const MAX_LAYERS: usize = MAX_DEPTH;

    /// The shapes up to the enclosing [`pop`](Self::pop) are drawn together, and then faded as one.
    ///
    /// ```
    /// use rasterlab::{Scene, Shape};
    ///
    /// let mut scene = Scene::new();
    /// scene.push().layer(0.5)?;
    /// scene.add(Shape::fill_circle([20.0, 20.0], 10.0));
    /// scene.add(Shape::fill_circle([30.0, 20.0], 10.0)); // The overlap does not show.
    /// scene.pop()?;
    /// # Ok::<(), rasterlab::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the opacity is not from 0 to 1, or [`MAX_LAYERS`](Self::MAX_LAYERS) are open.
    pub fn layer(&mut self, opacity: f64) -> Result<&mut Self, Error> {
        if !(0.0..=1.0).contains(&opacity) {
            return Err(Error::OutOfRange { what: "an opacity", range: "from 0 to 1" });
        }
        self.require_room_for_a_layer()?;
        self.open_layer(LayerStep::Open { opacity: (opacity * 255.0).round() as u8 });
        Ok(self)
    }

    /// Narrows the clip to the pixels that a fill of this path would get now, with the current
    /// transform, fill rule and anti-aliasing. It holds up to the enclosing [`pop`](Self::pop).
    ///
    /// # Errors
    /// If [`MAX_LAYERS`](Self::MAX_LAYERS) are open.
    pub fn clip_path(&mut self, path: &Path) -> Result<&mut Self, Error> {
        let bounds = Bounds::around(&path.points);
        self.mask(MaskKind::Clip, bounds, |scene| {
            scene.add(Shape::fill_path(path));
            Ok::<_, Error>(())
        })?;
        Ok(self)
    }

    /// Lets what follows show only within a box, and only as far as the areas that `draw` adds do.
    pub(crate) fn mask<E: From<Error>>(
        &mut self,
        kind: MaskKind,
        bounds: Bounds,
        draw: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        self.require_room_for_a_layer()?;
        let around = Rect::touching(projection::bounds_after(bounds, &self.current_transform()));
        let style = self.style_mut();
        style.clip = style.clip.intersection(around);
        self.open_layer(LayerStep::OpenMasked);
        let shapes = self.len();
        let style = self.push().set_color(Color::WHITE).style_mut();
        style.is_mask = true;
        style.blend_mode = BlendMode::Normal;
        let drawn = draw(self);
        self.pop()?;
        self.hidden += self.len() - shapes;
        self.add_step(LayerStep::TakeMask(kind), self.current);
        drawn
    }

    fn require_room_for_a_layer(&self) -> Result<(), Error> {
        if self.layers.depth() < MAX_DEPTH { Ok(()) } else { Err(Error::TooManyLayers) }
    }

    fn open_layer(&mut self, step: LayerStep) {
        self.layers.own.push(OpenLayer { saved: self.saved.len(), state: self.current });
        self.add_step(step, self.current);
    }

    /// Closes the layers whose `push` has been popped.
    #[inline(always)]
    pub(super) fn close_layers(&mut self) {
        while let Some(layer) = self.layers.own.pop_if(|layer| layer.saved > self.saved.len()) {
            self.add_step(LayerStep::Close, layer.state);
        }
    }

    #[inline(never)]
    fn add_step(&mut self, step: LayerStep, state: State) {
        self.list.add(ShapeKind::LayerStep(step), state);
        self.hidden += 1;
    }
}
