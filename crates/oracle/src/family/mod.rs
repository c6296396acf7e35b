//! Instance families: graphs of any size, each with a natural target.
//!
//! A family is named as `NAME,key=value,...`, such as `layers,n=65536`. Vertices are labelled by
//! their ids, and the same text always gives the same graph.

mod catalogue;
mod dense;
mod draft;
mod grid;
mod hubs;
mod layers;
mod parallel;
mod planted;
mod preferential;
mod rmat;
mod shapes;
mod uniform;
mod weighted_trap;

pub use catalogue::{COMMON, Family, catalogue};
