//! The formats that can be read. A new one is a file here and a line in [`FORMATS`].

mod adjacency;
#[cfg(feature = "webgraph")]
mod bv;
mod dimacs;
mod edge_list;
mod graph_txt;
mod info;
mod konect;
mod matrix_market;
mod metis;
mod pprg;
mod snap;
pub(super) mod webgraph;

pub use info::FormatInfo;

/// The formats that can be read. Detection takes the first that recognises a file, and an edge
/// list if none does.
pub const FORMATS: &[FormatInfo] = &[
    edge_list::FORMAT,
    pprg::FORMAT,
    webgraph::FORMAT,
    matrix_market::FORMAT,
    konect::FORMAT,
    dimacs::FORMAT,
    metis::FORMAT,
    graph_txt::FORMAT,
    adjacency::FORMAT,
];
