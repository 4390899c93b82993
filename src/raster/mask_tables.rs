//! The row masks of small discs, circles and rectangles.
//!
//! They depend on nothing but a radius or a width. So every pool of masks starts with all of them, and such a
//! shape only names the index of its first row.

use super::Pixel;
use super::circle::Circle;
use super::ellipse::Reach;
use super::output::{MaskPool, RowMasks};

/// The rows of a circle up to this radius fit into masks.
pub(crate) const LARGEST_RADIUS: i32 = (RowMasks::WIDEST - 1) / 2;
/// The most columns and rows of a rectangle.
pub(crate) const LARGEST_SIDE: i32 = RowMasks::WIDEST;

/// The radius r has `2 * r + 1` rows, and the first r odd numbers add up to `r * r`. So the masks of that
/// radius start `r * r` after these indices.
pub(crate) const DISCS: i32 = 0;
pub(crate) const CIRCLES: i32 = (LARGEST_RADIUS + 1).pow(2);
/// The masks of the width w start `(w - 1) * LARGEST_SIDE` after this index.
pub(crate) const RECTS: i32 = 2 * CIRCLES;
pub(crate) const END: i32 = RECTS + LARGEST_SIDE * LARGEST_SIDE;

/// Leaves a pool with the tables, and nothing else.
pub(crate) fn reset(pool: &mut MaskPool) {
    if pool.len() > 0 {
        return pool.truncate(END as usize);
    }
    let (discs, rest) = pool.append(END as usize, 0).split_at_mut(CIRCLES as usize);
    let (circles, rects) = rest.split_at_mut(CIRCLES as usize);
    for radius in 0..=LARGEST_RADIUS {
        let ellipse = Circle { center: Pixel::ZERO, radius }.as_ellipse();
        let centered = |reach: i64| {
            RowMasks::first_columns(2 * reach as usize + 1) << (i64::from(radius) - reach)
        };
        for (index, y) in ((radius * radius) as usize..).zip(-radius..=radius) {
            let Reach { inner, outer } = ellipse.reach(y.unsigned_abs());
            let hole = if inner > 0 { centered(inner - 1) } else { 0 };
            discs[index] = centered(outer);
            circles[index] = centered(outer) & !hole;
        }
    }
    for (width, rows) in (1..).zip(rects.chunks_mut(LARGEST_SIDE as usize)) {
        rows.fill(RowMasks::first_columns(width));
    }
}
