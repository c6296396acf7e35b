//! Running a command inside another program.

mod error;
mod job;
mod supplies;
mod watch;

pub use error::{Cause, Error};
pub use job::{Job, Report};
pub(crate) use supplies::Supplies;
pub use watch::Watch;
