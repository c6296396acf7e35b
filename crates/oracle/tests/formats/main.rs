//! Graph files: what is read, what is refused, and what comes back.

mod advice;
mod arrays;
mod binary;
mod build;
mod cases;
mod columns;
mod damage;
mod declared;
mod lists;
mod numbered;
mod published;
mod refusals;
mod round_trip;
mod spellings;
mod streams;
mod support;
mod webgraph;
