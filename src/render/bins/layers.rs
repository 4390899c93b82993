//! Binning the steps of layers.
//!
//! A layer opens with all of its clip for a scissor. When it closes, each bin cuts that down to the
//! shapes that it got. So a layer costs nothing in the bands and columns that it leaves alone.

use super::{Bin, Bins};
use crate::raster::Rect;
use crate::render::record::{PackedRect, Record};
use crate::surface::layers::LayerStep;

impl Bins {
    /// All steps of one layer must have the same scissor.
    pub(in crate::render) fn add_layer_step(&mut self, step: LayerStep, scissor: Rect) {
        if scissor.is_empty() {
            return;
        }
        self.bands.for_each_in(scissor.rows(), |band| {
            let bin = &mut self.by_band[band];
            bin.push(Record::LayerStep { step, scissor: PackedRect::new(scissor) });
            if step == LayerStep::Close {
                let rows = self.bands.rows(band);
                bin.trim_last_layer(Rect { top: rows.start, bottom: rows.end, ..scissor });
            }
        });
    }
}

/// Where a layer's steps are among a bin's records.
struct Steps {
    open: usize,
    /// The one just before its shapes. That is `open`, unless it has a mask.
    last_before_shapes: usize,
}

impl Bin {
    /// Cuts the layer that the last record closes down to its shapes, and its mask with it. A mask has no
    /// stamps, which could not be cut. A layer that an earlier job opened stays as it is.
    fn trim_last_layer(&mut self, limits: Rect) {
        let Some(Steps { open, last_before_shapes }) = self.last_layer() else { return };
        let shapes = &self.records[last_before_shapes + 1..self.records.len() - 1];
        if shapes.is_empty() {
            return self.records.truncate(open);
        }
        let boxes = shapes.iter().map(|record| record.bounds().intersection(limits));
        let used =
            boxes.filter(|bounds| !bounds.is_empty()).reduce(Rect::union).unwrap_or_default();
        for record in &mut self.records[open..] {
            if let Record::Command { scissor, .. } | Record::LayerStep { scissor, .. } = record {
                *scissor = PackedRect::new(scissor.get().intersection(used));
            }
        }
    }

    fn last_layer(&self) -> Option<Steps> {
        let mut depth = 0;
        let mut end_of_mask = None;
        for (index, record) in self.records.iter().enumerate().rev() {
            let Record::LayerStep { step, .. } = record else { continue };
            match step {
                LayerStep::Close => depth += 1,
                LayerStep::TakeMask(_) if depth == 1 => end_of_mask = Some(index),
                LayerStep::TakeMask(_) => {}
                _ if depth > 1 => depth -= 1,
                _ => {
                    let last_before_shapes = end_of_mask.unwrap_or(index);
                    return Some(Steps { open: index, last_before_shapes });
                }
            }
        }
        None
    }
}
