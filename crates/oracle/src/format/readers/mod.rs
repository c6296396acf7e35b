//! The formats that can be read. A new one is a file here and a line in [`FORMATS`].

mod adjacency;
mod bv;
mod counted;
mod declared;
mod dimacs;
mod edge_list;
mod gml;
mod graph_txt;
mod info;
mod konect;
mod lgl;
mod ligra;
mod matrix_market;
mod metis;
mod node_link;
mod ntriples;
mod numpy;
mod pajek;
mod pprg;
mod rows;
mod sif;
mod snap;
mod tgf;
pub(super) mod webgraph;
mod xml;

pub use info::FormatInfo;

use super::bytes::input::Input;
use super::options::ReadOptions;

/// The first format that recognises the file, or else the edge list.
pub(super) fn detected(input: &Input, options: &ReadOptions) -> &'static FormatInfo {
    let is_open = |format: &&FormatInfo| format.is_marked || format.refuses(options).is_none();
    let mut formats = FORMATS.iter().filter(is_open);
    formats
        .find(|format| (format.detect)(input))
        .unwrap_or(&FORMATS[0])
}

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
    xml::graphml::FORMAT,
    xml::gexf::FORMAT,
    gml::FORMAT,
    node_link::FORMAT,
    pajek::FORMAT,
    numpy::npy::FORMAT,
    numpy::npz::FORMAT,
    ligra::FORMAT,
    counted::FORMAT,
    sif::FORMAT,
    ntriples::FORMAT,
    lgl::FORMAT,
    tgf::FORMAT,
    rows::FORMAT,
];
