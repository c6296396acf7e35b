//! The commands, run as a user runs them.

mod bound;
mod census;
mod claims;
mod external;
mod manual;
mod oracle;
mod published;
mod refuted;
mod safety;
mod support;
mod verify;
mod workbench;
