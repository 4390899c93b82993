//! Parts of a scene that are made on other threads.
//!
//! Each thread adds to a scene of its own: a branch. The shapes stay there, and the trunk notes
//! only where among its own they belong. So joining copies nothing.

use std::ops::Range;

use super::{Entry, Scene, ShapeList};

#[derive(Clone, Debug, Default)]
pub(super) struct Branches {
    /// Those past `joined` wait, with their memory, for a later frame.
    all: Vec<Branch>,
    joined: usize,
    /// How many entries the joined ones hold.
    entries: usize,
}

#[derive(Clone, Debug, Default)]
#[repr(align(128))] // Threads fill neighbouring branches at once, and must not share a cache line.
pub(crate) struct Branch {
    pub scene: Scene,
    /// How many of the trunk's own entries come before it.
    position: usize,
}

impl Branches {
    pub(super) fn clear(&mut self) {
        self.joined = 0;
        self.entries = 0;
    }

    #[inline]
    pub(super) fn entries(&self) -> usize {
        self.entries
    }

    fn joined(&self) -> &[Branch] {
        &self.all[..self.joined]
    }
}

impl Scene {
    /// Lets `fill` add to `count` branches, which start in the current state. Their shapes then
    /// follow those that the scene has, branch by branch.
    pub(crate) fn branch_out(&mut self, count: usize, fill: impl FnOnce(&mut [Branch])) {
        let mut entries_before = self.entry_count();
        let Branches { all, joined, entries } = &mut self.branches;
        all.resize_with(all.len().max(*joined + count), Branch::default);
        let branches = &mut all[*joined..][..count];
        for Branch { scene, position } in branches.iter_mut() {
            scene.clear();
            scene.current = scene.list.adopt(self.current, &self.list);
            scene.layers.inherited = self.layers.depth();
            *position = self.list.entries().len();
        }

        fill(branches);

        for Branch { scene, .. } in branches {
            self.background = scene.background.or(self.background);
            self.region_fills.extend(scene.region_fills.iter().map(|fill| entries_before + fill));
            entries_before += scene.entry_count();
            *entries += scene.entry_count();
            self.hidden += scene.hidden;
        }
        *joined += count;
    }

    /// Shows `visit` the shapes at these positions, in order, as runs of one list's entries.
    pub(crate) fn for_each_run<'a>(
        &'a self,
        positions: Range<usize>,
        visit: &mut impl FnMut(&'a ShapeList, &'a [Entry]),
    ) {
        // Each call passes over `length` shapes, and tells which of them are wanted.
        let mut passed = 0;
        let mut wanted_of_next = |length: usize| {
            let within = |position: usize| position.saturating_sub(passed).min(length);
            let wanted = within(positions.start)..within(positions.end);
            passed += length;
            wanted
        };
        let entries = self.list.entries();
        let mut start = 0;
        for branch in self.branches.joined() {
            let before = &entries[start..branch.position];
            visit(&self.list, &before[wanted_of_next(before.len())]);
            branch.scene.for_each_run(wanted_of_next(branch.scene.entry_count()), visit);
            start = branch.position;
        }
        let rest = &entries[start..];
        visit(&self.list, &rest[wanted_of_next(rest.len())]);
    }

    /// A rough measure of the work of placing all the shapes, in points.
    pub(crate) fn weight(&self) -> usize {
        let branches = self.branches.joined().iter().map(|branch| branch.scene.weight());
        self.list.weight() + branches.sum::<usize>()
    }
}
