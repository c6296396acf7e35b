//! Following work from another thread, and stopping it.

use super::error::{Cause, Error};
use crate::progress::Progress;
use pprlab_oracle::Stop;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// An estimator in an interpreted language may recurse deeply.
const STACK: usize = 16 << 20;

/// A view of running work. Clones share it.
#[derive(Clone)]
pub struct Watch {
    pub(super) progress: Progress,
    stop: Stop,
}

impl Default for Watch {
    fn default() -> Self {
        let (progress, stop) = (Progress::silent(), Stop::default());
        Self { progress, stop }
    }
}

impl Watch {
    /// What the work is doing, and how far it is.
    pub fn progress(&self) -> Option<String> {
        self.progress.line()
    }

    /// Asks the work to end soon. Files stay whole, and a sweep can be resumed.
    pub fn stop(&self) {
        self.stop.raise();
    }

    /// Does `work` on `threads` new threads that obey [`Watch::stop`], or on one for each core if
    /// that is 0. No thread outlives the work, so the process can still fork.
    ///
    /// # Errors
    /// Those of `work`, [`Cause::Stopped`], and [`Cause::Bug`] for a panic.
    pub fn run<T: Send>(
        &self,
        threads: usize,
        work: impl FnOnce() -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        let stop = self.stop.clone();
        let builder = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .stack_size(STACK);
        let pool = builder.start_handler(move |_| stop.obey()).build();
        let pool = pool.map_err(|cause| {
            Error::new(
                Cause::TooLarge,
                format!("cannot start the threads: {cause}"),
            )
        })?;
        catch_unwind(AssertUnwindSafe(|| pool.install(work))).unwrap_or_else(|panic| {
            let text = panic
                .downcast_ref::<String>()
                .map(String::as_str)
                .or(panic.downcast_ref().copied());
            let bug = Error::new(
                Cause::Bug,
                format!("a bug in pprlab: {}", text.unwrap_or("a panic")),
            );
            Err(panic
                .downcast::<pprlab_oracle::Error>()
                .map_or(bug, |stopped| (*stopped).into()))
        })
    }
}
