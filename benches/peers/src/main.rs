//! Times rasterlab beside other Rust rasterizers.
//!
//! `cargo run --release --manifest-path benches/peers/Cargo.toml -- [WORKLOAD-PREFIX | FILE.svg]...`
//!
//! `SEED=2` in the environment gives other shapes.

mod aliased;
mod costs;
mod effects;
mod floor;
mod game;
mod ours;
mod painted;
mod paths;
mod workload;

use std::time::Instant;

use rasterlab::{LineAlgorithm, Sampling, Settings};

use crate::paths::{Outline, Smoothing};
use crate::workload::{Kind, Way, Workload};

const ROUNDS: usize = 9;

/// Draws one whole frame, clearing included.
type Frame<'a> = Box<dyn FnMut() + 'a>;

/// Each round times every entrant once, so that drift hits all alike. Gives each one's times.
fn race<'a>(frames: impl IntoIterator<Item = Frame<'a>>) -> Vec<Times> {
    let mut frames: Vec<_> = frames.into_iter().collect();
    let mut times = vec![Times([0.0; ROUNDS]); frames.len()];
    for round in 0..ROUNDS {
        for (frame, times) in frames.iter_mut().zip(&mut times) {
            // The first frame brings the entrant's memory back into the caches.
            frame();
            times.0[round] = time(frame);
        }
    }
    times
}

/// Leaves out the peers that take over twice as long as the best in a trial, which saves minutes.
fn contenders<'a>(
    peers: impl Iterator<Item = (&'static str, Frame<'a>)>,
) -> impl Iterator<Item = (&'static str, Frame<'a>)> {
    let trial = |frame: &mut Frame<'_>| (0..2).map(|_| time(frame)).fold(f64::INFINITY, f64::min);
    let timed: Vec<_> = peers.map(|(name, mut frame)| (trial(&mut frame), name, frame)).collect();
    let best = timed.iter().map(|peer| peer.0).fold(f64::INFINITY, f64::min);
    timed.into_iter().filter(move |peer| peer.0 <= 2.0 * best).map(|(_, name, frame)| (name, frame))
}

/// In milliseconds.
fn time(frame: &mut Frame<'_>) -> f64 {
    let start = Instant::now();
    frame();
    start.elapsed().as_secs_f64() * 1e3
}

#[derive(Clone, Copy)]
struct Times([f64; ROUNDS]);

impl Times {
    fn median(mut self) -> f64 {
        self.0.sort_by(f64::total_cmp);
        self.0[ROUNDS / 2]
    }

    /// How many times as fast as another entrant: the median of the rounds' ratios.
    fn lead_over(self, other: Self) -> f64 {
        Self(std::array::from_fn(|round| other.0[round] / self.0[round])).median()
    }
}

/// The mean over all channels, which shows that the entrants drew the same.
fn difference(ours: &[u8], theirs: &[u8]) -> f64 {
    let sum: f64 = ours.iter().zip(theirs).map(|(a, b)| f64::from(a.abs_diff(*b))).sum();
    sum / ours.len() as f64
}

fn shapes(workload: &Workload, cores: usize) {
    let fast = |threads| ours::entrant(workload, threads, LineAlgorithm::Fast);
    let is_lines = !workload.has(|kind| kind != Kind::Line);
    let classics = [LineAlgorithm::Bresenham, LineAlgorithm::Dda].into_iter().filter(|_| is_lines);
    let mut frames = vec![fast(1), fast(cores), floor::frame(workload)];
    frames.extend(classics.map(|line| ours::entrant(workload, 1, line)));

    let outlines = paths::of_workload(workload);
    let peers = [
        ("clipline", aliased::clipline(workload)),
        ("embedded-graphics", aliased::embedded_graphics(workload)),
        ("imageproc", Some(aliased::imageproc(workload))),
        ("tiny-skia", Some(paths::tiny_skia(&outlines, workload.size, Smoothing::Off))),
        ("vello_cpu", Some(paths::vello(&outlines, workload.size, Smoothing::Off, 1))),
    ];
    let (names, peers): (Vec<_>, Vec<_>) =
        contenders(peers.into_iter().filter_map(|(name, frame)| Some((name, frame?)))).unzip();
    let times = race(frames.into_iter().chain(peers));

    let (ours, peers) = times.split_at(times.len() - names.len());
    let (name, &best) =
        names.iter().zip(peers).min_by(|a, b| a.1.median().total_cmp(&b.1.median())).unwrap();
    print!(
        "{:22}{:7.2}  {name:18}{:6.2}",
        workload.name,
        ours[0].median(),
        ours[0].lead_over(best)
    );
    print!("{:9.1}{:7.1}", ours[1].lead_over(ours[0]), ours[2].lead_over(ours[0]));
    ours[3..].iter().for_each(|classic| print!("{:11.2}", classic.lead_over(best)));
    println!();
}

fn smooth(name: &str, outlines: &[Outline], cores: usize) {
    let size = workload::frame_size();
    let times = race([
        ours::smooth(outlines, size, 1),
        ours::smooth(outlines, size, cores),
        paths::tiny_skia(outlines, size, Smoothing::On),
        paths::vello(outlines, size, Smoothing::On, 1),
        paths::vello(outlines, size, Smoothing::On, cores),
    ]);
    let [ours, ours_on_all, tiny_skia, vello, vello_on_all] = times[..] else { return };
    print!("{name:28}{:7}{:7.2}", outlines.len(), ours.median());
    print!("{:11.2}{:11.2}", ours.lead_over(tiny_skia), ours.lead_over(vello));
    println!("{:16.2}", ours_on_all.lead_over(vello_on_all));
}

fn main() {
    let (files, prefixes): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|word| word.ends_with(".svg"));
    let Settings { threads, simd, .. } = Settings::default();
    println!("{threads} cores, SIMD {}.", simd.in_effect());
    println!("A lead is a peer's time over ours, on one thread unless it says all.");

    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a number"));
    let runs_all = files.is_empty() && prefixes.is_empty();
    let is_wanted = |name: &str| runs_all || prefixes.iter().any(|prefix| name.starts_with(prefix));
    let (smooth_workloads, aliased): (Vec<_>, Vec<_>) = workload::all(seed)
        .filter(|workload| is_wanted(&workload.name))
        .partition(|workload| workload.way == Way::Smooth);

    if !aliased.is_empty() {
        print!("\naliased                    ms  best peer           lead");
        println!("  scaling  floor  bresenham        dda");
    }
    aliased.iter().for_each(|workload| shapes(workload, threads));

    if !(smooth_workloads.is_empty() && files.is_empty()) {
        println!(
            "\nanti-aliased                 shapes     ms  tiny-skia  vello_cpu  vello_cpu, all"
        );
    }
    for workload in &smooth_workloads {
        smooth(&workload.name, &paths::of_workload(workload), threads);
    }
    for file in &files {
        let bytes = std::fs::read(file).expect("cannot read the SVG file");
        let name = file.rsplit(['/', '\\']).next().unwrap_or(file);
        smooth(name, &paths::of_svg(&bytes, workload::frame_size()), threads);
    }

    for (index, workload) in
        painted::all(seed).filter(|workload| is_wanted(workload.name)).enumerate()
    {
        if index == 0 {
            println!(
                "\npainted                       items     ms  tiny-skia  vello_cpu  difference/255"
            );
        }
        painted::report(&workload, workload::frame_size());
    }

    let mut games = game::all(seed);
    games.retain(|workload| is_wanted(workload.name));
    if !games.is_empty() {
        println!("\ngame                             ms  plain loop  difference/255");
    }
    games.iter().for_each(game::report);

    let mut floors = vec![("effect-perspective-nearest", Sampling::Nearest), ("effect-perspective-bilinear", Sampling::Bilinear)];
    let mut blurs = vec![("effect-blur-2", 2.0), ("effect-blur-20", 20.0), ("effect-blur-200", 200.0)];
    floors.retain(|(name, _)| is_wanted(name));
    blurs.retain(|(name, _)| is_wanted(name));
    if !(floors.is_empty() && blurs.is_empty()) {
        println!("\neffects                          ms       lead  difference/255");
    }
    floors.into_iter().for_each(|(name, sampling)| effects::perspective(name, sampling, seed));
    blurs.into_iter().for_each(|(name, sigma)| effects::blur(name, sigma, seed, threads));

    if is_wanted("costs") {
        costs::report(seed);
    }
}
