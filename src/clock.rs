//! Where the times of [`Stats`](crate::Stats) come from.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

/// Tells the time since some fixed moment.
#[derive(Clone, Copy)]
pub(crate) struct Clock(pub fn() -> Duration);

impl Clock {
    pub(crate) fn now(self) -> Duration {
        self.0()
    }

    pub(crate) fn since(self, start: Duration) -> Duration {
        self.now().saturating_sub(start)
    }
}

impl Default for Clock {
    fn default() -> Self {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        // Bare WebAssembly has no clock, and asking for one panics.
        let has_clock = !cfg!(all(target_family = "wasm", target_os = "unknown"));
        Self(if has_clock { || START.elapsed() } else { || Duration::ZERO })
    }
}
