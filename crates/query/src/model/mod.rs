//! The query model of section 2, and what section 3.2 says that each query visits.

mod handle;
mod memory;
mod queries;
mod transcript;
mod visits;

pub use handle::{Handle, Record};
pub(crate) use memory::Memory;
pub use queries::Queries;
pub use transcript::{Answer, Exchange, Query};
pub use visits::{Pair, Visits};
