//! Small files as other programs write them, against PageRank values from scipy at alpha 0.2.

use crate::support::{fixture, options};
use pprlab_oracle::format::{Reading, read, read_targets, read_text};
use pprlab_oracle::{Kind, Result, Solver};
use std::path::PathBuf;

fn case(name: &str) -> PathBuf {
    fixture("cases").join(name)
}

fn open(name: &str, spec: &str) -> Result<Reading> {
    let mut options = options(spec);
    options.vertices = options.vertices.map(|name| fixture("cases").join(name));
    read(&case(name), &options)
}

/// The file, the options, n, m with the dangling loops, a vertex, and its PageRank.
const VALUES: &[(&str, &str, u32, u64, &str, f64)] = &[
    ("pandas-default.csv", "", 4, 5, "0", 0.382075),
    ("hash-labels.csv", "", 3, 4, "play", 0.481481),
    ("out.konect-ragged", "", 3, 8, "1", 0.481481),
    ("cited-citing.csv", "", 3, 4, "1", 0.84),
    ("time-first.csv", "", 3, 4, "33", 0.686275),
    ("relation.sif", "", 5, 8, "ash", 0.317189),
    ("relation.sif", "format=edges", 5, 8, "ash", 0.317189),
    ("knn.adjlist", "", 5, 10, "3", 0.259269),
    ("float-ids.csv", "", 3, 4, "2", 0.396226),
    ("savetxt.txt", "", 4, 5, "2", 0.365094),
    ("n-first.txt", "", 6, 7, "3", 0.385305),
    ("ligra.adj", "", 4, 5, "0", 0.382075),
    ("edge_index.npy", "", 6, 10, "1", 0.200108),
    ("adj.npz", "", 6, 10, "1", 0.200108),
    ("parallel.gml", "", 3, 3, "1", 1.0 / 3.0),
    ("commented-size.mtx", "", 4, 8, "3", 0.363402),
    ("dimacs-doubled-count.col", "", 3, 4, "2", 0.481481),
    ("dimacs-geometry.col", "", 3, 4, "2", 0.481481),
    ("zero-padded.gz", "", 3, 3, "3", 0.813333),
    (
        "ring3.txt",
        "vertices=nodes-own-header.csv",
        4,
        4,
        "d",
        0.25,
    ),
    ("ring3.txt", "vertices=nodes-sep-line.csv", 4, 4, "d", 0.25),
    ("ring3.txt", "vertices=nodes-series.csv", 4, 4, "d", 0.25),
    ("ring012.txt", "vertices=nodes-spaces.txt", 4, 4, "3", 0.25),
    ("weighted.lgl", "", 3, 4, "c", 0.362573),
    ("trivial.tgf", "", 3, 3, "Ash", 1.0 / 3.0),
    ("edge-index-2xE.txt", "format=rows", 6, 10, "1", 0.200108),
    ("quoted-titles.tsv", "quotes=no", 4, 4, "Alder", 0.331967),
];

#[test]
fn each_gives_the_values_of_scipy() {
    for &(name, spec, n, m, label, expected) in VALUES {
        let graph = open(name, spec).unwrap().graph;
        assert_eq!((graph.n(), graph.m()), (n, m), "{name} {spec}");
        let t = graph.vertex(label).unwrap();
        let pi = Solver::new(0.2).unwrap().instance(&graph, t).unwrap().pi();
        assert!((pi - expected).abs() < 1e-6, "{name} {spec}: {pi}");
    }
    let kind = |name| open(name, "").unwrap().graph.kind();
    assert_eq!(kind("out.konect-ragged"), Kind::Multi);
    assert_eq!(kind("weighted.lgl"), Kind::Weighted);
}

/// A pipe has no ending, so the content must give the same graph, or a refusal.
#[test]
fn without_its_name_none_gives_another_graph() {
    let mut refused = Vec::new();
    for &(name, spec, ..) in VALUES.iter().filter(|case| !case.1.contains("vertices")) {
        match crate::support::parse(std::fs::read(case(name)).unwrap(), spec) {
            Ok(found) => assert_eq!(
                found.graph.checksum(),
                open(name, spec).unwrap().graph.checksum(),
                "{name}"
            ),
            Err(_) => refused.push(name),
        }
    }
    assert_eq!(refused, ["knn.adjlist"]);
}

#[test]
fn the_others_are_refused_with_their_cause() {
    for (name, cause) in [
        ("edge-index-2xE.txt", "--format rows"),
        ("full-names.txt", "labels seem to hold spaces"),
        (
            "quoted-titles.tsv",
            "\"Elm\" occurs with quotes and without",
        ),
        ("igraph.dot", "is DOT"),
        ("ucinet.dl", "is UCINET's DL"),
        ("graph.bin", "raw pairs of integers"),
    ] {
        let error = open(name, "").unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn targets_and_specs_are_read_as_they_were_saved() {
    let graph = open("ring3.txt", "").unwrap().graph;
    for name in ["targets-utf16.txt", "targets-table.csv"] {
        let targets = read_targets(&case(name), &graph, &options("")).unwrap();
        assert_eq!(targets.vertices, [0, 1], "{name}");
    }
    assert!(
        read_text(&case("spec-utf16.toml"))
            .unwrap()
            .starts_with("name = \"t\"\n")
    );
}
