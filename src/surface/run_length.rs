//! Run-length coding, for pixels that must be kept for a while and are mostly alike.

/// Fewer equal values than this take less memory one by one.
const SHORTEST_RUN: usize = 8;

/// A list of values, in which each long run of equal ones is kept only once.
pub(super) struct RunLengths<T> {
    values: Vec<T>,
    runs: Vec<LongRun>,
}

/// One of the kept values stands for this many.
struct LongRun {
    index: u32,
    length: u32,
}

impl<T: Copy + PartialEq> RunLengths<T> {
    pub(super) fn of(all: &[T]) -> Self {
        let mut values = Vec::new();
        let mut runs = Vec::new();
        for run in all.chunk_by(T::eq) {
            if run.len() < SHORTEST_RUN {
                values.extend_from_slice(run);
            } else {
                runs.push(LongRun { index: values.len() as u32, length: run.len() as u32 });
                values.push(run[0]);
            }
        }
        values.shrink_to_fit();
        Self { values, runs }
    }

    pub(super) fn expanded(&self) -> Vec<T> {
        let mut all = Vec::new();
        let mut next = 0;
        for &LongRun { index, length } in &self.runs {
            let index = index as usize;
            all.extend_from_slice(&self.values[next..index]);
            all.resize(all.len() + length as usize, self.values[index]);
            next = index + 1;
        }
        all.extend_from_slice(&self.values[next..]);
        all
    }
}
