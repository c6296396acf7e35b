//! Public graphs, in the folder that `PPRLAB_DATA` names, against their published sizes.

use crate::support::options;
use pprlab_oracle::Result;
use pprlab_oracle::format::{Reading, read};
use std::path::PathBuf;

fn open(name: &str, spec: &str) -> Result<Reading> {
    let folder =
        std::env::var_os("PPRLAB_DATA").expect("PPRLAB_DATA must name the folder of public graphs");
    read(&PathBuf::from(folder).join(name), &options(spec))
}

/// The file, the options, n, and the edges without the loops of the dangling rule.
const SIZES: &[(&str, &str, u32, u64)] = &[
    ("real/wiki-Vote.txt", "", 7115, 103_689),
    ("real/p2p-Gnutella31.txt", "", 62_586, 147_892),
    ("real/email-Eu-core.txt.gz", "", 1005, 25_571),
    ("real/cit-HepTh.txt.gz", "", 27_770, 352_807),
    ("real/soc-Slashdot0902.txt.gz", "", 82_168, 948_464),
    ("real/CollegeMsg.txt.gz", "", 1899, 20_296),
    ("real/CollegeMsg.txt.gz", "kind=multi", 1899, 59_835),
    ("real/sx-mathoverflow.txt.gz", "", 24_818, 239_978),
    ("real/soc-sign-bitcoinotc.csv.gz", "", 5881, 35_592),
    ("real/out.opsahl-usairport", "", 1574, 28_236),
    ("real/routes.dat", "columns=3,5", 3425, 37_595),
    ("real/wb-cs-stanford.mtx", "", 9914, 36_854),
    (
        "real/cnr-2000-2006/cnr-2000.graph-txt.gz",
        "",
        325_557,
        3_216_152,
    ),
    ("expected/ldbc/dir-input", "format=adjacency", 50, 246),
    ("expected/ldbc/undir-input", "format=adjacency", 50, 226),
    ("expected/ldbc/example-directed.e", "", 10, 17),
    ("formats/mtx/GD01_b.mtx", "", 18, 37),
    ("formats/mtx/Ragusa16.mtx", "", 24, 81),
    ("formats/mtx/Hamrle1.mtx", "kind=simple", 32, 98),
    ("formats/mtx/chesapeake.mtx", "", 39, 2 * 170),
    ("formats/mtx/LFAT5.mtx", "kind=simple", 14, 2 * 30 - 14),
    ("formats/mtx/4w.mtx", "", 14, 58),
    ("formats/mtx/ldbc-directed-example.mtx", "", 10, 17),
    ("formats/konect/foodweb-baydry.konect", "", 128, 2137),
    ("formats/konect/out.maayan-faa", "", 1226, 2615),
    (
        "formats/konect/out.subelj_euroroad_euroroad",
        "",
        1174,
        2 * 1417,
    ),
    ("formats/dimacs/4.gr", "kind=multi", 14, 256),
    ("formats/dimacs/minimo.gr", "", 6, 7 - 1),
    ("formats/metis/tiny_01.graph", "", 7, 2 * 11),
    ("formats/metis/tiny_03.graph", "", 7, 2 * 11),
    ("formats/metis/4w.graph", "", 14, 53),
    ("formats/csv/edges_table_repeated_without_ids.csv", "", 4, 3),
    ("formats/csv/edges_table_types_test.csv", "kind=multi", 2, 3),
    ("formats/pajek/links.net", "kind=simple", 4, 7),
    ("formats/pajek/pajek2.net", "", 10, 2 * 9),
    ("formats/pajek/pajek_signed.net", "kind=simple", 10, 45),
    ("formats/graphml/test.graphml", "", 6, 2 * 7),
    ("formats/graphml/graphml-default-attrs.xml", "", 3, 2),
    ("formats/graphml/cdata.graphml", "", 2, 1),
    ("formats/gml/jazz2_directed.gml", "", 5, 4),
    ("formats/gml/weighted.gml", "kind=simple", 2, 2),
    ("formats/gml/label.gml", "", 3, 2 * 2),
    ("formats/csv/testMatrix_CSV_edges.csv", "", 4, 6),
];

const REFUSALS: &[(&str, &str)] = &[
    ("real/routes.dat", "--columns"),
    ("expected/ldbc/dir-input", "--format adjacency"),
    ("formats/mtx/Hamrle1.mtx", "negative"),
    ("formats/mtx/LFAT5.mtx", "negative"),
    (
        "formats/dimacs/sample.gr",
        "states 13 edges, but the file has 26",
    ),
    ("formats/pajek/links.net", "negative"),
    ("formats/pajek/pajek_signed.net", "negative"),
    ("formats/gml/weighted.gml", "negative"),
];

#[test]
#[ignore = "needs PPRLAB_DATA, the folder of public graphs"]
fn sizes_are_those_published() {
    for &(name, spec, n, m) in SIZES {
        let size = open(name, spec).unwrap().graph.summary();
        assert_eq!(
            (size.n, size.m - u64::from(size.dangling)),
            (n, m),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs PPRLAB_DATA, the folder of public graphs"]
fn refusals_name_their_cause() {
    for &(name, cause) in REFUSALS {
        let error = open(name, "").expect_err(name).to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
#[ignore = "needs PPRLAB_DATA, the folder of public graphs"]
fn a_bv_graph_equals_its_text_form() {
    let graph = |name| open(name, "").unwrap().graph;
    let coded = graph("real/cnr-2000-2006/cnr-2000.graph");
    let text = graph("real/cnr-2000-2006/cnr-2000.graph-txt.gz");
    assert_eq!(coded.checksum(), text.checksum());
    assert_eq!(graph("real/cnr-2000/cnr-2000").summary(), coded.summary());
}
