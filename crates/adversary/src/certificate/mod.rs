//! The evidence that a verdict leaves: its form on disk, and how an outcome is put into it.

pub(crate) mod file;
mod issue;
pub(crate) mod stored;

pub use stored::Certificate;
