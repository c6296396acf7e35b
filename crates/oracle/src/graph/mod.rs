//! The graph store: compressed sparse rows in both directions, with `u32` ids.
//!
//! A graph that is built from edges is canonical: ids follow the order of the labels and each
//! list is sorted, so the order of a file's lines changes no result. Only [`Graph::rewired`]
//! makes lists in another order.

mod access;
pub(crate) mod aliases;
mod bridge;
pub(crate) mod buffer;
pub(crate) mod build;
pub(crate) mod group;
pub(crate) mod kind;
pub(crate) mod labels;
pub(crate) mod limits;
pub(crate) mod lists;
pub(crate) mod marks;
pub(crate) mod pages;
pub(crate) mod rewire;
pub(crate) mod store;
pub(crate) mod validate;

pub use access::Access;
pub use kind::{Direction, Kind, Slot, Vertex};
pub use rewire::NewLists;
pub use store::{Graph, Summary};
