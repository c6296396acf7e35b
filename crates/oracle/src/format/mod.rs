//! Reading and writing graph files. `docs/formats.md` describes each format.
//!
//! ```
//! use pprlab_oracle::format::{ReadOptions, read, write};
//!
//! let folder = tempfile::tempdir()?;
//! let [text, binary] = ["g.csv", "g.pprg"].map(|name| folder.path().join(name));
//! std::fs::write(&text, "source,target\nOslo,Rome\nRome,Oslo\n")?;
//! let graph = read(&text, &ReadOptions::default())?.graph;
//! assert_eq!((graph.n(), graph.m()), (2, 2));
//! write(&graph, &binary)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decode;
mod directive;
mod doubts;
mod draft;
mod escape;
mod fault;
mod foreign;
mod input;
mod lines;
mod names;
mod options;
mod pprg;
mod read;
mod readers;
mod table;
mod vertex_file;
mod write;

pub use escape::{csv_plain, csv_text, dot_text};
pub use options::{ReadOptions, Reading};
pub use pprg::MappedGraph;
pub use read::read;
pub(crate) use readers::webgraph::parts;
pub use readers::{FORMATS, FormatInfo};
pub use write::{check_ending, export_edges, write};
