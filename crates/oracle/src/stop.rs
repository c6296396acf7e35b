//! Stopping long work from another thread.

use crate::error::{Error, Result};
use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

thread_local! {
    static OBEYED: RefCell<Option<Stop>> = const { RefCell::new(None) };
}

/// A flag that ends readers, solvers and estimators' runs with [`Error::Stopped`], on the threads
/// that obey it. Clones share the flag.
///
/// ```
/// use pprlab_oracle::{Error, Solver, Source, Stop};
///
/// let graph = Source::new("family:cycle").load()?.graph;
/// let stop = Stop::default();
/// stop.obey();
/// stop.raise();
/// assert!(matches!(Solver::new(0.2)?.column(&graph, 0), Err(Error::Stopped)));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<AtomicBool>);

impl Stop {
    /// Asks the work to end.
    pub fn raise(&self) {
        self.0.store(true, Relaxed);
    }

    /// Makes the calling thread obey this flag. For parallel work, call it in the start handler of
    /// a rayon pool.
    pub fn obey(&self) {
        OBEYED.set(Some(self.clone()));
    }

    /// Looks at the flag that the calling thread obeys, if there is one.
    ///
    /// # Errors
    /// [`Error::Stopped`] if it is raised.
    pub fn check() -> Result<()> {
        match OBEYED.with_borrow(|stop| stop.as_ref().is_some_and(|stop| stop.0.load(Relaxed))) {
            true => Err(Error::Stopped),
            false => Ok(()),
        }
    }
}
