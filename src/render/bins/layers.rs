//! Binning the steps of layers.
//!
//! A layer opens with all of its clip for a scissor. When it closes, each bin cuts that down to the
//! shapes that it got. So a layer costs nothing in the bands and columns that it leaves alone.

use super::{Bin, Bins};
use crate::raster::Rect;
use crate::render::command::{Command, Primitive};
use crate::surface::layers::LayerStep;
use crate::surface::{BlendMode, Color, PaintSource};

impl Bins {
    /// All steps of one layer must have the same scissor.
    pub(in crate::render) fn add_layer_step(&mut self, step: LayerStep, scissor: Rect) {
        if scissor.is_empty() {
            return;
        }
        let unused = PaintSource::Color(Color::TRANSPARENT);
        let command = Command::new(Primitive::LayerStep(step), unused, BlendMode::Normal, scissor);
        for band in self.bands.index_of(scissor.top)..=self.bands.index_of(scissor.bottom - 1) {
            let bin = &mut self.by_band[band];
            bin.push(command);
            if step == LayerStep::Close {
                let rows = self.bands.rows(band);
                bin.trim_last_layer(Rect { top: rows.start, bottom: rows.end, ..scissor });
            }
        }
    }
}

/// Where a layer's steps are among a bin's commands.
struct Steps {
    open: usize,
    /// The one just before its shapes. That is `open`, unless it has a mask.
    last_before_shapes: usize,
}

impl Bin {
    /// Cuts the layer that the last command closes down to its shapes. A layer that an earlier job
    /// opened stays as it is.
    fn trim_last_layer(&mut self, limits: Rect) {
        let Some(Steps { open, last_before_shapes }) = self.last_layer() else { return };
        let shapes = &self.commands[last_before_shapes + 1..self.commands.len() - 1];
        let lines = &self.lines[self.commands[last_before_shapes].lines_before as usize..];
        if shapes.is_empty() && lines.is_empty() {
            return self.commands.truncate(open);
        }
        let boxes = shapes.iter().map(|command| self.bounds(command, limits));
        let boxes = boxes.chain(lines.iter().map(|line| line.line.segment().bounds()));
        let used = boxes.fold(Rect::NOTHING, Rect::union).intersection(limits);

        let mut kept = open;
        for index in open..self.commands.len() {
            let command = self.commands[index];
            let scissor = command.scissor_in(limits).intersection(used);
            if !scissor.is_empty() {
                self.commands[kept] = command.with_scissor(scissor);
                kept += 1;
            }
        }
        self.commands.truncate(kept);
    }

    /// The box around what a command draws, but for the bin's lines. Points and lines are clipped before
    /// they are binned, so their commands' scissors tell nothing.
    fn bounds(&self, command: &Command, limits: Rect) -> Rect {
        match command.primitive {
            Primitive::Points(slot) => {
                let pixels = self.points[slot.range()].iter().map(|point| point.pixel());
                pixels.map(|pixel| Rect::spanning(pixel, pixel)).fold(Rect::NOTHING, Rect::union)
            }
            Primitive::Lines(_) | Primitive::Polyline(_) => Rect::NOTHING,
            _ => command.scissor_in(limits),
        }
    }

    fn last_layer(&self) -> Option<Steps> {
        let mut depth = 0;
        let mut end_of_mask = None;
        for (index, command) in self.commands.iter().enumerate().rev() {
            let Primitive::LayerStep(step) = command.primitive else { continue };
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
