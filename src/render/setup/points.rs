//! Setting up points.

use super::Setup;
use crate::geometry::Point;
use crate::render::command::Primitive;
use crate::render::stats::CullResult;
use crate::scene::Item;
use crate::surface::{Color, ColoredPixel};

impl Setup<'_> {
    /// Bins a batch of points as the elements of one command.
    #[inline(never)]
    pub(super) fn points(&mut self, mut items: &[Item<Point>]) {
        // The points have their own colours, so their command needs none.
        self.set_color(Color::WHITE);
        while let [first, ..] = items {
            let inside = self.round_while_inside(items, |&at| [at, at]);
            self.tally.count(CullResult::Inside, inside);
            let pixels = self.scratch.rounded_ends[..inside].iter().map(|ends| ends.from);
            self.bins.add_points(
                pixels.zip(items).map(|(pixel, item)| ColoredPixel::new(pixel, item.color)),
            );
            if inside == 0 {
                let at = self.with_transform(first.transform, |_, transform| {
                    transform.apply(first.geometry)
                });
                self.tally.count(
                    if at.is_finite() { CullResult::Rejected } else { CullResult::Skipped },
                    1,
                );
            }
            items = &items[inside.max(1)..];
        }
        self.claim_clipped::<ColoredPixel>(Primitive::Points);
    }
}
