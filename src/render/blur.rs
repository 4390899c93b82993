//! Blurs. One reads the frame, so it runs alone, between two passes of the renderer.
//!
//! Threads first take strips of eight columns, which they blur into a buffer. Then they take eight rows
//! at a time, which they blur from there back into the frame. So no two threads write the same memory.

use crate::raster::Rect;
use crate::simd::{LANES, Level};
use crate::surface::Framebuffer;
use crate::surface::blur::{self, Gaussian, Pixels, Rows};
use crate::worker_pool::WorkerPool;

/// A blur wakes other threads from this many pixels on.
const SHARED_PIXELS: usize = 100_000;

/// Working memory.
#[derive(Default)]
pub(super) struct Scratch {
    /// The strips, one after the other.
    strips: Vec<Pixels>,
    workers: Vec<blur::Scratch>,
}

/// One blur, as the frame sees it.
pub(super) struct Blur {
    pub level: Level,
    pub gaussian: Gaussian,
    /// It lies within the frame.
    pub rect: Rect,
    pub most_threads: usize,
}

impl Blur {
    /// Gives the number of threads that it has used.
    pub(super) fn apply(
        self,
        frame: &mut Framebuffer<'_>,
        pool: &mut WorkerPool,
        scratch: &mut Scratch,
    ) -> usize {
        let Self { level, gaussian, rect, most_threads } = self;
        if rect.is_empty() {
            return 1;
        }
        let columns = rect.left as usize..rect.right as usize;
        let height = rect.rows().len();
        let threads = if columns.len() * height >= SHARED_PIXELS { most_threads } else { 1 };
        let Scratch { strips, workers } = scratch;
        workers.resize_with(workers.len().max(threads), Default::default);
        let workers = &mut workers[..threads];
        strips.resize(columns.len().div_ceil(LANES) * height, [0; LANES]);

        let stride = frame.stride();
        let rows = &mut frame.pixels_mut()[rect.top as usize * stride..]
            [..(height - 1) * stride + columns.end];
        let jobs = strips.chunks_mut(height).zip(columns.clone().step_by(LANES));
        pool.share_from_both_ends(workers, jobs, |scratch, (strip, left)| {
            let from =
                Rows { pixels: &*rows, stride, columns: left..columns.end.min(left + LANES) };
            gaussian.down(level, from, strip, scratch);
        });

        let jobs = rows.chunks_mut(stride.saturating_mul(LANES)).enumerate();
        pool.share_from_both_ends(workers, jobs, |scratch, (index, pixels)| {
            let own_rows = index * LANES..height.min((index + 1) * LANES);
            let tiles = strips.chunks(height).map(|strip| &strip[own_rows.clone()]);
            gaussian.across(
                level,
                tiles,
                Rows { pixels, stride, columns: columns.clone() },
                scratch,
            );
        });
        threads
    }
}
