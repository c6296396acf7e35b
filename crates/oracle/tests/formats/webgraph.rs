//! WebGraph's BV form, on a graph that is coded here bit by bit.

use crate::support::options;
use pprlab_oracle::Result;
use pprlab_oracle::format::{Reading, read};

const PROPERTIES: &str = "graphclass=it.unimi.dsi.webgraph.BVGraph\nnodes=6\narcs=7\n\
                          windowsize=1\nminintervallength=2\nzetak=3\ncompressionflags=\n";

fn coded() -> Vec<u8> {
    // Degree 3, list 0 with the blocks 1 (copied) and 2 (skipped), no interval, residual 1 - 1.
    coded_with("00100 01 011 010 010 1 1 010")
}

fn coded_with(second: &str) -> Vec<u8> {
    let lists = [
        // Degree 4, no reference, one interval from 0 + 1 of length 2 + 1, the residual 0 + 5.
        "00101 1 010 011 010 01 00011",
        second,
        "1 1 1 1",
    ];
    let bits = format!("{:0<56}", lists.concat().replace(' ', ""));
    (0..7)
        .map(|byte| u8::from_str_radix(&bits[8 * byte..][..8], 2).unwrap())
        .collect()
}

fn read_pair(graph: &[u8], properties: &[u8], name: &str) -> Result<Reading> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("web.graph"), graph).unwrap();
    std::fs::write(folder.path().join("web.properties"), properties).unwrap();
    read(&folder.path().join(name), &options(""))
}

#[test]
fn it_is_read_by_any_of_its_names() {
    for name in ["web", "web.graph", "web.properties"] {
        let found = read_pair(&coded(), PROPERTIES.as_bytes(), name);
        let edges = crate::support::spelled(&found.unwrap().graph);
        assert_eq!(edges, "0>1 0>2 0>3 0>5 1>0 1>1 1>5 4");
    }
}

mod damaged {
    use super::{PROPERTIES, coded, read_pair};
    use crate::damage::{edits, mutated};
    use proptest::prelude::*;

    #[test]
    fn a_cut_off_graph_and_wrong_properties_are_refused() {
        let refusal = |graph: &[u8], more: &str| {
            let properties = format!("{PROPERTIES}{more}");
            read_pair(graph, properties.as_bytes(), "web")
                .unwrap_err()
                .to_string()
        };
        (0..6).for_each(|len| assert!(refusal(&coded()[..len], "").contains("cut off")));
        assert!(refusal(&coded(), "arcs=8").contains("8 arcs"));
        assert!(refusal(&coded(), "endianness=little").contains("endianness"));
        assert!(refusal(&coded(), "compressionflags=RESIDUALS_GOLOMB").contains("GOLOMB"));
    }

    /// The flag that webgraph-rs applies to the count of blocks too, and the Java library does not.
    #[test]
    fn each_writer_has_its_own_meaning_of_the_blocks_flag() {
        let read = |count: &str, more: &str| {
            // As above, with the lengths 1 and 2 - 1 of the two blocks in unary.
            let second = format!("00100 01 {count} 01 01 1 1 010");
            let properties = format!("{PROPERTIES}compressionflags=BLOCKS_UNARY\n{more}");
            let found = read_pair(&super::coded_with(&second), properties.as_bytes(), "web");
            crate::support::spelled(&found.unwrap().graph)
        };
        let edges = "0>1 0>2 0>3 0>5 1>0 1>1 1>5 4";
        assert_eq!([read("011", ""), read("001", "endianness=big")], [edges; 2]);
    }

    proptest! {
        #![proptest_config(crate::support::seeded())]

        #[test]
        fn mutations_give_an_error_or_the_stated_size(edits in edits()) {
            if let Ok(found) = read_pair(&mutated(&coded(), &edits), PROPERTIES.as_bytes(), "web") {
                let size = found.graph.summary();
                prop_assert_eq!((size.n, size.m - u64::from(size.dangling)), (6, 7));
            }
            let _ = read_pair(&coded(), &mutated(PROPERTIES.as_bytes(), &edits), "web");
        }
    }
}
