//! Graph files: what is read, what is refused, and what comes back.

mod binary;
mod build;
mod damage;
mod numbered;
mod published;
mod refusals;
mod round_trip;
mod spellings;
mod streams;
mod support;
mod webgraph;
