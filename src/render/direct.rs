//! Drawing one shape with no list: the same two stages, on the calling thread.

use std::cell::RefCell;
use std::slice;

use super::bins::Bins;
use super::place::{Placer, Stage};
use super::renderer::Worker;
use super::scene::Context;
use super::shape::Form;
use super::{Settings, Shape, paint, region};
use crate::Algorithms;
use crate::surface::{Bands, Color, Framebuffer};

thread_local! {
    static MEMORY: RefCell<Box<(Worker, Bins)>> = RefCell::default();
}

impl Framebuffer<'_> {
    /// Draws one shape now, with the exact pixels.
    ///
    /// For transforms, clips, wide strokes and anti-aliasing, use a [`Scene`](crate::Scene). With
    /// many shapes, a scene is faster too.
    pub fn draw(&mut self, shape: Shape<'_>, color: Color) {
        self.draw_with(shape, color, Algorithms::default());
    }

    /// Draws one shape now, with the algorithms of your choice.
    pub fn draw_with(&mut self, Shape(form): Shape<'_>, color: Color, algorithms: Algorithms) {
        let settings = Settings { algorithms, ..Settings::one_thread() };
        let stage = Stage::new(&settings, self, Bands::of(self, 1));
        let style = stage.style(&Context::default(), None);
        MEMORY.with_borrow_mut(|memory| {
            let (worker, bins) = &mut **memory;
            if let Form::Region(..) = form {
                region::fill(form, color, &style, self, &mut worker.painting);
                return;
            }
            Placer::new(stage, style, &mut worker.placing, bins).place(form, color);
            for (index, band) in stage.bands.split(self).enumerate() {
                if !bins.by_band[index].is_empty() {
                    let job =
                        paint::Job { band, index, background: None, bins: slice::from_ref(bins) };
                    paint::band(job, &settings, &mut worker.painting);
                }
            }
        });
    }
}
