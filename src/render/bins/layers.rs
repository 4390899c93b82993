//! Binning the steps of layers.
//!
//! A layer opens with all of its clip for a scissor. When it closes, each bin cuts that down to the
//! shapes that it got. So a layer costs nothing in the bands and columns that it leaves alone.

use super::{Bin, Bins};
use crate::pool::keep;
use crate::raster::Rect;
use crate::render::record::{Record, RecordKind};
use crate::surface::layers::LayerStep;

impl Bins {
    /// All steps of one layer must have the same scissor.
    pub(in crate::render) fn add_layer_step(&mut self, step: LayerStep, scissor: Rect) {
        if scissor.is_empty() {
            return;
        }
        let index = keep(step, &mut self.pools.layer_steps);
        if step != LayerStep::Close {
            return self.add(RecordKind::LayerStep, index, scissor);
        }
        let close = &Record::new(RecordKind::LayerStep, index, scissor);
        self.bands.for_each_in(scissor.rows(), |band| {
            let bin = &mut self.by_band[band];
            // Most bands get nothing of a small layer.
            if bin.used().last().is_some_and(|last| opens_a_layer(last, &self.pools.layer_steps)) {
                bin.length -= 1;
                return;
            }
            bin.push_if(true, close);
            // A layer that an earlier job opened stays as it is.
            let Some(steps) = bin.last_layer(&self.pools.layer_steps) else { return };
            let rows = self.bands.rows(band);
            let limits = Rect { top: rows.start, bottom: rows.end, ..scissor };
            if !bin.replace_last_layer(steps, &mut self.pools, limits) {
                bin.trim_last_layer(steps, limits);
            }
        });
    }
}

#[inline(always)]
fn opens_a_layer(record: &Record, steps: &[LayerStep]) -> bool {
    record.kind() == RecordKind::LayerStep
        && matches!(steps[record.index()], LayerStep::Open { .. })
}

/// Where a layer's steps are among a bin's records.
#[derive(Clone, Copy)]
pub(super) struct Steps {
    pub open: usize,
    /// The one just before its shapes. That is `open`, unless it has a mask.
    pub last_before_shapes: usize,
}

impl Bin {
    /// Cuts the layer that the last record closes down to its shapes, and its mask with it. Stamps cannot be cut, so the
    /// layer keeps room for those of its mask.
    fn trim_last_layer(&mut self, Steps { open, last_before_shapes }: Steps, limits: Rect) {
        let shapes = &self.records[last_before_shapes + 1..self.length - 1];
        let has_empty_mask = last_before_shapes == open + 1;
        if shapes.is_empty() || has_empty_mask {
            return self.replace_from(open, |_, _| None);
        }
        let mask = &self.records[open..last_before_shapes];
        let stamps_of_mask = mask.iter().filter(|record| record.kind().is_stamp());
        let used = Record::footprint(shapes.iter().chain(stamps_of_mask), limits);
        for record in &mut self.records[open..self.length] {
            if let kind @ (RecordKind::Command | RecordKind::LayerStep) = record.kind() {
                let scissor = record.bounds().intersection(used);
                *record = Record::new(kind, record.index() as u32, scissor);
            }
        }
    }

    fn last_layer(&self, steps: &[LayerStep]) -> Option<Steps> {
        let mut depth = 0;
        let mut end_of_mask = None;
        let records = self.used().iter().enumerate();
        for (place, record) in records.rev().filter(|(_, it)| it.kind() == RecordKind::LayerStep) {
            match steps[record.index()] {
                LayerStep::Close => depth += 1,
                LayerStep::TakeMask(_) if depth == 1 => end_of_mask = Some(place),
                LayerStep::TakeMask(_) => {}
                _ if depth > 1 => depth -= 1,
                _ => {
                    let last_before_shapes = end_of_mask.unwrap_or(place);
                    return Some(Steps { open: place, last_before_shapes });
                }
            }
        }
        None
    }
}
