//! The renderer: runs the two stages over a scene, batch by batch.

use std::fmt;
use std::ops::Range;
use std::time::Instant;

use super::bins::Bins;
use super::crew::Crew;
use super::place::{self, Stage};
use super::{Scene, Settings, Stats, paint, region};
use crate::surface::{Bands, Color, Framebuffer};

/// A batch has at most this many shapes times bands, which bounds the memory of the bins.
const BATCH_COMMANDS: usize = 1 << 20;
/// A run of shapes is worth a job of its own from this many points on.
const JOB_WEIGHT: usize = 2048;
/// The raster stage wakes other threads for about this many pixels: a fifth of a millisecond.
const SHARED_PIXELS: u64 = 3_000_000;
/// About how many pixels could be filled in the time of one small command.
const COMMAND_PIXELS: usize = 400;
/// The same for one edge of a polygon or one line of a polyline.
const EDGE_PIXELS: u64 = 300;

/// Draws [`Scene`]s. It keeps its threads and its working memory from one frame to the next.
///
/// ```
/// use rasterlab::{Color, Framebuffer, Renderer, Scene, Shape, Size};
///
/// let mut scene = Scene::new();
/// scene.set_color(Color::rgb(255, 136, 0)).add(Shape::fill_circle([20.0, 20.0], 14.0));
///
/// let mut frame = Framebuffer::new(Size::new(40, 40)?)?;
/// let stats = Renderer::new().render(&scene, &mut frame);
/// assert_eq!(stats.pixels, 657);
/// # Ok::<(), rasterlab::Error>(())
/// ```
#[derive(Default)]
pub struct Renderer {
    settings: Settings,
    crew: Crew,
    workers: Vec<Worker>,
    bins: Vec<Bins>,
}

/// What one thread works with.
#[derive(Default)]
#[repr(align(128))] // No cache line is shared with the next thread's.
pub(super) struct Worker {
    pub placing: place::Scratch,
    pub painting: paint::Scratch,
    stats: Stats,
}

impl Renderer {
    /// A renderer with the default [`Settings`]. Threads are started when first needed.
    pub fn new() -> Self {
        Self::default()
    }

    /// The settings.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The settings, to change.
    pub fn settings_mut(&mut self) -> &mut Settings {
        &mut self.settings
    }

    /// Clears the frame to the scene's background, if it has one, and draws every shape.
    pub fn render(&mut self, scene: &Scene, frame: &mut Framebuffer<'_>) -> Stats {
        let threads = self.settings.threads.clamp(1, 256);
        self.workers.resize_with(threads, Worker::default);
        let settings = self.settings;
        let stage = Stage::new(&settings, frame, Bands::of(frame, threads));
        let batch_length = (BATCH_COMMANDS / stage.bands.count()).max(1);

        let (mut stats, mut background, mut next) = (Stats::default(), scene.background, 0);
        // A region fill reads the frame, so all that comes before it must be finished.
        for barrier in scene.regions.iter().copied().chain([scene.len()]) {
            while next < barrier || background.is_some() {
                let batch = next..barrier.min(next + batch_length);
                next = batch.end;
                let start = Instant::now();
                let jobs = self.place(scene, batch, stage);
                let placed = Instant::now();
                self.paint(jobs, background.take(), stage, frame);
                stats.geometry += placed - start;
                stats.raster += placed.elapsed();
            }
            if let Some(item) = scene.items.get(barrier) {
                let style = stage.style(&scene.contexts[item.context as usize], None);
                stats += region::fill(
                    scene.form(item),
                    item.color,
                    &style,
                    frame,
                    &mut self.workers[0].painting,
                );
                next += 1;
            }
        }
        self.workers.iter_mut().for_each(|worker| stats += std::mem::take(&mut worker.stats));
        stats
    }

    /// The geometry stage. Gives the number of bins that it filled.
    fn place(&mut self, scene: &Scene, batch: Range<usize>, stage: Stage<'_>) -> usize {
        let items = &scene.items[batch];
        let weight = items.len() * (scene.weight / scene.len().max(1) + 1);
        // Several jobs for each thread even out their differences.
        let most_jobs = if self.workers.len() == 1 { 1 } else { 8 * self.workers.len() };
        let runs =
            items.chunks(items.len().div_ceil((weight / JOB_WEIGHT).clamp(1, most_jobs)).max(1));
        let jobs = runs.len();
        self.bins.resize_with(self.bins.len().max(jobs), Bins::default);

        let threads = if jobs > 1 { self.workers.len() } else { 1 };
        self.crew.share(
            &mut self.workers[..threads],
            runs.zip(&mut self.bins),
            |worker, (run, bins)| {
                worker.stats += place::run(scene, run, stage, &mut worker.placing, bins);
            },
        );
        jobs
    }

    /// The raster stage.
    fn paint(
        &mut self,
        jobs: usize,
        background: Option<Color>,
        stage: Stage<'_>,
        frame: &mut Framebuffer<'_>,
    ) {
        let bins = &self.bins[..jobs];
        let commands: usize = bins.iter().flat_map(|bins| &bins.by_band).map(Vec::len).sum();
        let cleared = if background.is_some() { frame.pixels().len() } else { 0 };
        let work = (cleared + commands * COMMAND_PIXELS) as u64
            + bins
                .iter()
                .map(|bins| {
                    bins.area + (bins.edges.len() + bins.segments.len()) as u64 * EDGE_PIXELS
                })
                .sum::<u64>();

        let threads = if work >= SHARED_PIXELS { self.workers.len() } else { 1 };
        let bands = stage.bands.split(frame).enumerate();
        self.crew.share(&mut self.workers[..threads], bands, |worker, (index, band)| {
            let job = paint::Job { band, index, background, bins };
            worker.stats.pixels += paint::band(job, stage.settings, &mut worker.painting);
        });
    }
}

impl fmt::Debug for Renderer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Renderer").field("settings", &self.settings).finish_non_exhaustive()
    }
}
