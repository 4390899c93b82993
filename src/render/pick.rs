//! Picking: which shape is on top at a pixel.
//!
//! Each shape is really drawn, through both stages, but with that one pixel for its clip. So the answer
//! cannot differ from the picture.

use super::bins::Bins;
use super::setup::Target;
use super::{Renderer, Settings, draw, setup};
use crate::raster::Rect;
use crate::scene::{Scene, ShapeKind, ShapeList};
use crate::surface::layers::{LayerStack, LayerStep};
use crate::surface::{Band, Bands};
use crate::{BlendMode, ClipAlgorithm, Pixel, Size};

impl Renderer {
    /// The topmost shape that shows at a pixel, in a frame of this size. A shape's number is the
    /// [`len`](Scene::len) that the scene had just before it was added.
    ///
    /// A shape shows wherever it has some alpha that no clip takes away, and that nothing has wholly
    /// erased. So a click goes through the clear parts of a sprite. A region fill is never picked.
    ///
    /// ```
    /// use rasterlab::{Renderer, Scene, Shape, Size};
    ///
    /// let mut scene = Scene::new();
    /// scene.add(Shape::fill_rect([0.0, 0.0], [60.0, 60.0]));
    /// let rock = scene.len();
    /// scene.add(Shape::fill_circle([20.0, 20.0], 10.0));
    ///
    /// let size = Size::new(100, 100)?;
    /// assert_eq!(Renderer::new().pick(&scene, size, [25, 25]), Some(rock));
    /// assert_eq!(Renderer::new().pick(&scene, size, [70, 25]), None);
    /// # Ok::<(), rasterlab::Error>(())
    /// ```
    pub fn pick(&self, scene: &Scene, size: Size, pixel: impl Into<Pixel>) -> Option<usize> {
        let pixel = Some(pixel.into()).filter(|&pixel| size.rect().contains(pixel))?;
        let mut probe = Probe::new(*self.settings(), size.rect(), pixel);
        // The latest shape so far that shows, and what that was when each open layer began.
        let mut topmost = None;
        let mut under_layers = Vec::new();
        let mut shapes = 0;
        scene.for_each_stretch(0..scene.entry_count(), &mut |list, stretch| {
            let members = list.batches(stretch.clone()).flat_map(|batch| {
                (0..batch.len()).map(move |index| (batch.style, batch.get(index)))
            });
            for (position, (style, member)) in stretch.zip(members) {
                let shape = member.map(|member| member.shape);
                if let Some(ShapeKind::LayerStep(step)) = shape {
                    match step {
                        LayerStep::Open { .. } => under_layers.push(topmost),
                        LayerStep::OpenMasked => {
                            under_layers.push(under_layers.last().copied().flatten())
                        }
                        LayerStep::TakeMask(_) => {}
                        LayerStep::Close => drop(under_layers.pop()),
                    }
                }
                if style.is_mask
                    || matches!(shape, Some(ShapeKind::LayerStep(_) | ShapeKind::Blur { .. }))
                {
                    probe.draw(list, position);
                    continue;
                }
                match (style.blend_mode, probe.alpha_of(list, position)) {
                    (BlendMode::Erase, u8::MAX) => topmost = under_layers.last().copied().flatten(),
                    (BlendMode::Erase, _) | (_, 0) => {}
                    _ => topmost = Some(shapes),
                }
                shapes += 1;
            }
        });
        topmost
    }
}

/// Draws entries of a scene into one pixel.
struct Probe {
    settings: Settings,
    frame: Rect,
    pixel: Pixel,
    /// The pixel's row, up to the pixel itself.
    row: Vec<u32>,
    layers: LayerStack,
    setup: setup::Scratch,
    bins: Bins,
    draw: draw::Scratch,
}

impl Probe {
    fn new(mut settings: Settings, frame: Rect, pixel: Pixel) -> Self {
        // A classic clipper would move each shape that it cuts to the pixel.
        settings.algorithms.clip = ClipAlgorithm::Exact;
        Self {
            settings,
            frame,
            pixel,
            row: vec![0; pixel.x as usize + 1],
            layers: LayerStack::default(),
            setup: setup::Scratch::default(),
            bins: Bins::default(),
            draw: draw::Scratch::default(),
        }
    }

    /// The alpha that a shape gives to the pixel, or 0 if an open layer hides it there.
    fn alpha_of(&mut self, list: &ShapeList, position: usize) -> u8 {
        let column = self.pixel.x as usize;
        self.row[column] = 0;
        self.draw(list, position);
        let alpha = (self.row[column] >> 24) as u8;
        if alpha != 0 && self.layers.lets_through(self.pixel) { alpha } else { 0 }
    }

    fn draw(&mut self, list: &ShapeList, position: usize) {
        let Self { settings, bins, .. } = self;
        bins.reset(Bands::ONE);
        let target = Target { frame: self.frame, probe: Some(self.pixel) };
        setup::shapes(list, position..position + 1, settings, target, &mut self.setup, bins);
        if !bins.of_band(0).is_empty() {
            let band = &mut Band::of_one_row(&mut self.row, self.pixel.y);
            draw::band(
                settings.simd.level(),
                settings.algorithms,
                band,
                &mut self.layers,
                bins,
                &mut self.draw,
            );
        }
    }
}
