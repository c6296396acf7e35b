//! What the certificate of a verdict and that of a bound share: the [`header`] that names the
//! instance, their form as a [`file`](mod@file), and the list of a checker's [`findings`].

mod digest;
pub(crate) mod file;
mod findings;
mod header;

pub(crate) use findings::Findings;
pub(crate) use header::Header;
