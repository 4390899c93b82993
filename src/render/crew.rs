//! Sharing jobs between threads.
//!
//! A stage takes about a millisecond, and waking a sleeping thread takes a good part of that. So
//! the calling thread works too, and it stays awake for a moment while the helpers finish.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};

const STAY_AWAKE: Duration = Duration::from_micros(500);

#[derive(Default)]
pub(super) struct Crew {
    helpers: Option<ThreadPool>,
}

impl Crew {
    /// Does each job with one of the workers, each on a thread of its own. If the system has no
    /// threads to give, the first worker does them all.
    pub(super) fn share<Worker: Send, Job>(
        &mut self,
        workers: &mut [Worker],
        jobs: impl Iterator<Item = Job> + Send,
        work: impl Fn(&mut Worker, Job) + Sync,
    ) {
        let Some((own, others)) = workers.split_first_mut() else { return };
        let Some(pool) = self.helpers(others.len()) else {
            return jobs.for_each(|job| work(own, job));
        };
        let (jobs, busy) = (Mutex::new(jobs), AtomicUsize::new(others.len()));
        let next_job = || jobs.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work_on =
            |worker: &mut Worker| std::iter::from_fn(next_job).for_each(|job| work(worker, job));
        pool.in_place_scope(|scope| {
            for worker in others {
                scope.spawn(|_| {
                    work_on(worker);
                    busy.fetch_sub(1, Ordering::Relaxed);
                });
            }
            work_on(own);
            let finished = Instant::now();
            while busy.load(Ordering::Relaxed) > 0 && finished.elapsed() < STAY_AWAKE {
                std::thread::yield_now();
            }
        });
    }

    fn helpers(&mut self, count: usize) -> Option<&ThreadPool> {
        if count == 0 {
            return None;
        }
        if self.helpers.as_ref().is_none_or(|pool| pool.current_num_threads() < count) {
            self.helpers = ThreadPoolBuilder::new().num_threads(count).build().ok();
        }
        self.helpers.as_ref()
    }
}
