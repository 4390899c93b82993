//! Filing the steps of layers.
//!
//! A layer opens with all of its clip for a window. When it closes, each bin cuts that down to the
//! shapes that it got. So a layer costs nothing in the bands and columns that it leaves alone.

use super::{Bin, Bins, append};
use crate::raster::Rect;
use crate::render::primitive::{Command, Ink, Primitive};
use crate::surface::Color;
use crate::surface::layers::LayerStep;

impl Bins {
    /// All steps of one layer must have the same window.
    pub(in crate::render) fn file_layer_step(&mut self, step: LayerStep, window: Rect) {
        if window.is_empty() {
            return;
        }
        let mut command = Command::new(Primitive::Layer(step), Ink::Flat(Color::WHITE), window);
        for band in self.bands.index_of(window.top)..=self.bands.index_of(window.bottom - 1) {
            let bin = &mut self.by_band[band];
            command.lines_before = bin.lines.len() as u32;
            append(&mut bin.commands, command);
            if step == LayerStep::Close {
                let rows = self.bands.rows(band);
                bin.trim_last_layer(Rect { top: rows.start, bottom: rows.end, ..window });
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
    /// The last command closes a layer. It stays as it is if an earlier job opened it.
    fn trim_last_layer(&mut self, limits: Rect) {
        let Some(Steps { open, last_before_shapes }) = self.last_layer() else { return };
        let shapes = &self.commands[last_before_shapes + 1..self.commands.len() - 1];
        let lines = &self.lines[self.commands[last_before_shapes].lines_before as usize..];
        let boxes = shapes.iter().map(|command| command.window_in(limits));
        let boxes = boxes.chain(lines.iter().map(|line| line.line.segment().bounds()));
        let used = boxes.fold(Rect::NOTHING, Rect::union).intersection(limits);

        let mut kept = open;
        for index in open..self.commands.len() {
            let command = self.commands[index];
            let window = command.window_in(limits).intersection(used);
            if !window.is_empty() {
                self.commands[kept] = command.with_window(window);
                kept += 1;
            }
        }
        self.commands.truncate(kept);
    }

    fn last_layer(&self) -> Option<Steps> {
        let mut depth = 0;
        let mut end_of_mask = None;
        for (index, command) in self.commands.iter().enumerate().rev() {
            let Primitive::Layer(step) = command.primitive else { continue };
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
