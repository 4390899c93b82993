//! The order of a scene's shapes.
//!
//! A shape in the list is a [model](super::models), a transform and a colour. A *batch* is some neighbouring
//! shapes, of any kinds, that have one style and one paint. The renderer looks at those two once for the
//! batch. Once the pools have grown, adding a shape allocates nothing.

use std::ops::Range;

use super::models::{Model, Models};
use super::state::{State, StatePools};
use super::{Instance, Shape, ShapeKind, Style};
use crate::Color;
use crate::geometry::Affine;
use crate::pool::Slot;
use crate::surface::PaintRef;

#[derive(Clone, Debug, Default)]
pub(crate) struct ShapeList {
    models: Models,
    pub(super) states: StatePools,
    entries: Vec<Entry>,
    instances: Vec<Instance>,
    /// The models that each batch of instances chooses from.
    model_tables: Vec<Model>,
    batches: Vec<KeptBatch>,
    /// An entry with this key joins the last batch.
    open_batch: Option<BatchKey>,
    /// What the instances add to the [`weight`](Self::weight) by using their models again and again.
    weight_of_instances: usize,
}

/// A shape that was added by itself.
#[derive(Clone, Copy, Debug)]
#[repr(C)] // One load fetches its four words.
pub(crate) struct Entry {
    pub model: Model,
    pub color: Color,
    /// An index into the list's transforms.
    pub transform: u32,
}

/// What all the shapes of a batch share, as indices into the [`StatePools`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct BatchKey {
    style: u32,
    paint: u32,
}

#[derive(Clone, Copy, Debug)]
struct KeptBatch {
    key: BatchKey,
    /// Where its first shape is: among all of the list's shapes, and among the entries or the instances.
    position: u32,
    first: u32,
    /// The position after its last shape. For the last batch it is `u32::MAX`, since that may still grow.
    end: u32,
    instancing: Option<Instancing>,
}

/// What the instances of a batch share.
#[derive(Clone, Copy, Debug)]
struct Instancing {
    model_table: Slot,
    transform: u32,
}

/// Some neighbouring shapes of one batch.
#[derive(Clone, Copy)]
pub(crate) struct Batch<'a> {
    pub style: &'a Style,
    pub paint: Option<PaintRef<'a>>,
    pub models: &'a Models,
    pub members: Members<'a>,
}

/// The shapes of a [`Batch`], in one of the two forms that a list keeps.
#[derive(Clone, Copy)]
pub(crate) enum Members<'a> {
    Entries {
        entries: &'a [Entry],
        transforms: &'a [Affine],
    },
    Instances {
        instances: &'a [Instance],
        model_table: &'a [Model],
        /// The scene's transform acts after each instance's own transform. `None` is the identity.
        transform: Option<&'a Affine>,
    },
}

/// Some neighbouring batches, each cut to some positions of their list.
struct Batches<'a> {
    list: &'a ShapeList,
    kept: std::slice::Iter<'a, KeptBatch>,
    positions: Range<usize>,
}

impl<'a> Iterator for Batches<'a> {
    type Item = Batch<'a>;

    /// A batch is too large to be copied for each shape that has a paint of its own, so it is made in the caller.
    #[inline(always)]
    fn next(&mut self) -> Option<Batch<'a>> {
        Some(self.list.batch(self.kept.next()?, self.positions.clone()))
    }
}

/// One shape of a [`Batch`].
pub(crate) struct Member<'a> {
    pub shape: ShapeKind<'a>,
    pub color: Color,
    pub transform: Affine,
}

impl<'a> Batch<'a> {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        match self.members {
            Members::Entries { entries, .. } => entries.len(),
            Members::Instances { instances, .. } => instances.len(),
        }
    }

    /// Some of its shapes, by their indices.
    #[inline]
    pub(crate) fn part(&self, indices: Range<usize>) -> Self {
        let mut part = *self;
        match &mut part.members {
            Members::Entries { entries, .. } => *entries = &entries[indices],
            Members::Instances { instances, .. } => *instances = &instances[indices],
        }
        part
    }

    /// Writes each shape's [`Kind`](super::Kind) as a byte. An instance with no model leaves its byte as it is.
    #[inline]
    pub(crate) fn write_kinds(&self, kinds: &mut [u8]) {
        match self.members {
            Members::Entries { entries, .. } => {
                kinds
                    .iter_mut()
                    .zip(entries)
                    .for_each(|(kind, entry)| *kind = entry.model.kind as u8);
            }
            Members::Instances { instances, model_table, .. } => {
                for (kind, instance) in kinds.iter_mut().zip(instances) {
                    if let Some(model) = model_table.get(instance.model as usize) {
                        *kind = model.kind as u8;
                    }
                }
            }
        }
    }

    /// One of its shapes. `None` is an instance that has no model, or has a number that is not finite.
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Option<Member<'a>> {
        let (model, color, transform) = match self.members {
            Members::Entries { entries, transforms } => {
                let Entry { model, color, transform } = entries[index];
                (model, color, transforms[transform as usize])
            }
            Members::Instances { instances, model_table, transform } => {
                let instance = instances[index];
                let model = *model_table.get(instance.model as usize)?;
                let own = Some(instance.transform()).filter(Affine::is_finite)?;
                (model, instance.color, transform.map_or(own, |&shared| shared * own))
            }
        };
        Some(Member { shape: self.models.get(model), color, transform })
    }
}

impl ShapeList {
    pub(crate) fn clear(&mut self) {
        self.models.clear();
        self.states.clear();
        self.entries.clear();
        self.instances.clear();
        self.model_tables.clear();
        self.batches.clear();
        self.open_batch = None;
        self.weight_of_instances = 0;
    }

    /// The number of shapes, blurs and layer steps.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.entries.len() + self.instances.len()
    }

    /// The index of the latest shape's style.
    pub(super) fn latest_style(&self) -> Option<u32> {
        self.batches.last().map(|batch| batch.key.style)
    }

    /// Adds a shape in a colour, with no transform and in the default style.
    pub(crate) fn add_unstyled(&mut self, shape: Shape<'_>, color: Color) {
        self.add(shape.0, State { color, ..State::default() });
    }

    #[inline(always)]
    pub(super) fn add(&mut self, shape: ShapeKind<'_>, state: State) {
        let State { color, transform, style, paint } = state;
        let model = self.models.keep(shape);
        let key = BatchKey { style, paint };
        if self.open_batch != Some(key) {
            self.start_batch(key, None);
        }
        self.entries.push(Entry { model, color, transform });
    }

    /// Adds a batch of instances, and gives them. Their own colours replace the state's colour and paint.
    #[inline]
    pub(super) fn add_instances(
        &mut self,
        models: &[Shape<'_>],
        instances: impl ExactSizeIterator<Item = Instance>,
        state: State,
    ) -> &[Instance] {
        let first = self.instances.len();
        self.start_instances(models, instances.len(), state);
        self.instances.extend(instances);
        &self.instances[first..]
    }

    fn start_instances(&mut self, models: &[Shape<'_>], count: usize, state: State) {
        let weight_before = self.models.weight();
        let first_model = self.model_tables.len();
        self.model_tables.extend(models.iter().map(|model| self.models.keep(model.0)));
        let mean_weight = (self.models.weight() - weight_before) / models.len().max(1);
        self.weight_of_instances += mean_weight * count;

        let model_table = Slot::new(first_model..self.model_tables.len());
        let key = BatchKey { style: state.style, paint: State::FIRST };
        self.start_batch(key, Some(Instancing { model_table, transform: state.transform }));
    }

    #[inline]
    fn start_batch(&mut self, key: BatchKey, instancing: Option<Instancing>) {
        let first = if instancing.is_some() { self.instances.len() } else { self.entries.len() };
        let position = self.len() as u32;
        if let Some(last) = self.batches.last_mut() {
            last.end = position;
        }
        self.batches.push(KeptBatch {
            key,
            position,
            first: first as u32,
            end: u32::MAX,
            instancing,
        });
        self.open_batch = instancing.is_none().then_some(key);
    }

    /// The shapes at some positions of the list, in order.
    pub(crate) fn batches(&self, positions: Range<usize>) -> impl Iterator<Item = Batch<'_>> {
        self.by_style(positions).flat_map(|(_, batches)| batches)
    }

    /// The same batches, with the neighbours that have one style together.
    #[inline(always)]
    pub(crate) fn by_style(
        &self,
        Range { start, end }: Range<usize>,
    ) -> impl Iterator<Item = (&Style, impl Iterator<Item = Batch<'_>>)> {
        let batches = &self.batches[self.batches.partition_point(|it| it.end as usize <= start)..];
        let batches = &batches[..batches.partition_point(|it| (it.position as usize) < end)];
        batches.chunk_by(|a, b| a.key.style == b.key.style).map(move |neighbors| {
            let style = &self.states.styles[neighbors[0].key.style as usize];
            (style, Batches { list: self, kept: neighbors.iter(), positions: start..end })
        })
    }

    /// The part of a batch that is within some positions of the list.
    #[inline(always)]
    fn batch(&self, kept: &KeptBatch, positions: Range<usize>) -> Batch<'_> {
        let StatePools { transforms, styles, paints } = &self.states;
        let index = |position: usize| {
            let position = position.max(kept.position as usize).min(kept.end as usize);
            kept.first as usize + (position - kept.position as usize)
        };
        let indices = index(positions.start)..index(positions.end);
        let members = match kept.instancing {
            None => Members::Entries { entries: &self.entries[indices], transforms },
            Some(Instancing { model_table, transform }) => Members::Instances {
                instances: &self.instances[indices],
                model_table: &self.model_tables[model_table.range()],
                transform: (transform != State::FIRST).then(|| &transforms[transform as usize]),
            },
        };
        Batch {
            style: &styles[kept.key.style as usize],
            paint: paints.get(kept.key.paint),
            models: &self.models,
            members,
        }
    }

    /// A rough measure of the work of setting up all the shapes, in points.
    pub(super) fn weight(&self) -> usize {
        2 * self.len() + self.models.weight() + self.weight_of_instances
    }
}
