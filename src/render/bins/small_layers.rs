//! Small layers and clip paths, whose work can be done on their stamps.
//!
//! A layer saves the pixels under it, and mixes them back when it closes. For a shape of a few pixels that costs several
//! times as much as the shape. In two cases a changed stamp gives the very same pixels, and the layer's steps are dropped.

use super::layers::Steps;
use super::{Bin, Pools};
use crate::raster::Rect;
use crate::raster::output::{MaskPool, RowMasks};
use crate::render::record::{Record, RecordKind};
use crate::surface::layers::{LayerStep, MaskKind};

impl Bin {
    /// Replaces the layer that the last record closes with stamps, if it can, and tells whether it has. The limits are
    /// the layer's part of the band.
    #[inline]
    pub(super) fn replace_last_layer(
        &mut self,
        steps: Steps,
        pools: &mut Pools,
        limits: Rect,
    ) -> bool {
        match pools.layer_steps[self.records[steps.last_before_shapes].index()] {
            LayerStep::Open { opacity } => self.fade_only_stamp(steps, opacity, pools),
            LayerStep::TakeMask(MaskKind::Clip) => {
                self.clip_stamps(steps, &mut pools.masks, limits)
            }
            _ => false,
        }
    }

    /// One opaque shape in a translucent layer is that shape in a translucent colour.
    fn fade_only_stamp(&mut self, Steps { open, .. }: Steps, opacity: u8, pools: &Pools) -> bool {
        let [ref before @ .., shape] = self.records[open + 1..self.length - 1] else {
            return false;
        };
        let suits = shape.kind().is_stamp()
            && shapes_among(before).next().is_none()
            && shape.color().is_opaque()
            && pools.styles[self.known_styles - 1].is_solid_source_over();
        if suits {
            let faded = shape.with_color(shape.color().with_alpha(opacity));
            self.replace_from(open, |_, record| record.kind().is_stamp().then_some(faded));
        }
        suits
    }

    /// If a clip path and all the shapes in it are row masks, each shape keeps the bits that the path has too.
    fn clip_stamps(&mut self, steps: Steps, pool: &mut MaskPool, limits: Rect) -> bool {
        let Steps { open, last_before_shapes } = steps;
        let has_masks = |record: &Record| record.kind() == RecordKind::Masks;
        let Some(path) = only_shape(&self.records[open + 1..last_before_shapes]).filter(has_masks)
        else {
            return false;
        };
        let suits =
            shapes_among(&self.records[last_before_shapes + 1..self.length - 1]).all(has_masks);
        if suits {
            self.replace_from(open, |place, record| {
                let is_shape = place > last_before_shapes && has_masks(&record);
                is_shape.then(|| intersection(record, path, limits, pool))?
            });
        }
        suits
    }

    /// Replaces or drops each record from a place on. The styles stay, since later stamps may count on them.
    pub(super) fn replace_from(
        &mut self,
        first: usize,
        mut replace: impl FnMut(usize, Record) -> Option<Record>,
    ) {
        let end = std::mem::replace(&mut self.length, first);
        for place in first..end {
            let old = self.records[place];
            let new = if old.kind() == RecordKind::Style { Some(old) } else { replace(place, old) };
            if let Some(new) = new {
                self.records[self.length] = new;
                self.length += 1;
            }
        }
    }
}

fn shapes_among(records: &[Record]) -> impl Iterator<Item = &Record> {
    records.iter().filter(|record| record.kind() != RecordKind::Style)
}

fn only_shape(records: &[Record]) -> Option<Record> {
    let mut shapes = shapes_among(records);
    shapes.next().copied().filter(|_| shapes.next().is_none())
}

/// The pixels within some limits that two records of masks both have, in the first one's colour. `None` if their boxes
/// do not meet there.
fn intersection(shape: Record, path: Record, limits: Rect, pool: &mut MaskPool) -> Option<Record> {
    let bounds = shape.bounds().intersection(path.bounds()).intersection(limits);
    if bounds.is_empty() {
        return None;
    }
    let [of_shape, of_path] =
        [shape, path].map(|record| bounds.corner() - record.bounds().corner());
    let columns = RowMasks::first_columns(bounds.column_count());
    let first = pool.append_made(bounds.row_count(), |masks, row| {
        let shape_row = masks[shape.index() + of_shape.y as usize + row] >> of_shape.x;
        let path_row = masks[path.index() + of_path.y as usize + row] >> of_path.x;
        shape_row & path_row & columns
    });
    Some(Record::new(RecordKind::Masks, first as u32, bounds).with_color(shape.color()))
}
