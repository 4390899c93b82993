//! One file for each command: its arguments, and what it does.

pub mod bench;
mod bench_table;
pub mod compare;
pub mod list;
pub mod render;
pub mod run;
pub mod trace;
mod workloads;

/// The most that `--frames` and `--frame` take.
const MOST_FRAMES: usize = 10_000_000;
