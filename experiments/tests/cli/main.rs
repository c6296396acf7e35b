//! The commands, run as a user runs them.

mod blueprints;
mod bound;
mod census;
mod check;
mod claims;
mod evidence;
mod external;
mod hunt;
mod labels;
mod manual;
mod names;
mod oracle;
mod pairs;
mod promises;
mod prove;
mod published;
mod reasons;
mod refuted;
mod safety;
mod support;
mod verify;
mod workbench;
