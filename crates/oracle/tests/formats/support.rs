use pprlab_oracle::format::{ReadOptions, Reading, read, write};
use pprlab_oracle::{Graph, Kind, Result};
use proptest::test_runner::{Config, RngSeed};
use std::path::{Path, PathBuf};

/// Options as the command line spells them: "kind=multi columns=3,5".
pub(crate) fn options(spec: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    for word in spec.split_whitespace() {
        let (key, value) = word.split_once('=').unwrap_or((word, ""));
        match key {
            "kind" => options.kind = Some(value.parse().unwrap()),
            "format" => options.format = Some(value.into()),
            "columns" => options.columns = Some(value.into()),
            "encoding" => options.encoding = Some(value.into()),
            "vertices" => options.vertices = Some(value.into()),
            "header" => options.header = Some(value == "yes"),
            "quotes" => options.quotes = Some(value == "yes"),
            "undirected" => options.undirected = true,
            _ => panic!("unknown option {key}"),
        }
    }
    options
}

/// Calls `work` with the path of a file that holds `bytes`. Its name tells nothing.
pub(crate) fn with_file<T>(bytes: impl AsRef<[u8]>, work: impl FnOnce(&Path) -> T) -> T {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), bytes).unwrap();
    work(file.path())
}

pub(crate) fn parse(bytes: impl AsRef<[u8]>, spec: &str) -> Result<Reading> {
    with_file(bytes, |path| read(path, &options(spec)))
}

pub(crate) fn written(graph: &Graph, ending: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("graph").with_extension(ending);
    write(graph, &path).unwrap();
    std::fs::read(path).unwrap()
}

pub(crate) fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/formats/fixtures")
        .join(name)
}

/// The edges as "a>b" or "a>b:0.25", without the dangling rule's loops, then isolated vertices.
pub(crate) fn spelled(graph: &Graph) -> String {
    let given = graph.edges().filter(|(u, _)| !graph.dangling().contains(u));
    let edges = given.map(|(u, slot)| {
        let probability = slot
            .probability
            .map(|p| format!(":{p}"))
            .unwrap_or_default();
        format!(
            "{}>{}{probability}",
            graph.label(u),
            graph.label(slot.vertex)
        )
    });
    let isolated = |&&v: &&u32| graph.degree(pprlab_oracle::Direction::In, v) == 1;
    let lone = graph
        .dangling()
        .iter()
        .filter(isolated)
        .map(|&v| graph.label(v).into_owned());
    edges.chain(lone).collect::<Vec<_>>().join(" ")
}

/// Each case is a text, options, the edges, and a part of the notes; "-" stands for no notes.
#[track_caller]
pub(crate) fn assert_reads(cases: &[(&str, &str, &str, &str)]) {
    let fault = |&(text, spec, edges, note): &(&str, &str, &str, &str)| match parse(text, spec) {
        Ok(Reading { graph, notes, .. }) => {
            let noted = if note == "-" {
                notes.is_empty()
            } else {
                notes.join("\n").contains(note)
            };
            let found = spelled(&graph);
            (found != edges || !noted).then(|| format!("{text:?} {spec}: {found} {notes:?}"))
        }
        Err(error) => Some(format!("{text:?} {spec}: {error}")),
    };
    let faults: Vec<String> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// Each case is a text, options, and a part of the error.
#[track_caller]
pub(crate) fn assert_refuses(cases: &[(&str, &str, &str)]) {
    let fault = |&(text, spec, cause): &(&str, &str, &str)| match parse(text, spec) {
        Ok(reading) => Some(format!(
            "{text:?} {spec}: read as {}",
            spelled(&reading.graph)
        )),
        Err(error) if error.to_string().contains(cause) => None,
        Err(error) => Some(format!("{text:?} {spec}: {error}")),
    };
    let faults: Vec<String> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

pub(crate) const KINDS: [Kind; 3] = [Kind::Simple, Kind::Multi, Kind::Weighted];

/// A graph with the given labels, which must differ. Ends are taken modulo their number.
pub(crate) fn labelled(kind: Kind, labels: &[String], edges: &[(usize, usize, f64)]) -> Graph {
    let mut graph = petgraph::graph::DiGraph::new();
    let nodes: Vec<_> = labels
        .iter()
        .map(|label| graph.add_node(label.clone()))
        .collect();
    for &(u, v, weight) in edges {
        graph.add_edge(nodes[u % nodes.len()], nodes[v % nodes.len()], weight);
    }
    Graph::from_petgraph(&graph, kind, |_, label| label.clone(), |&weight| weight).unwrap()
}

/// The same cases on every run. `PROPTEST_CASES` asks for more.
pub(crate) fn seeded() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Numbers below `bound` that look random, for inputs too large to be shrunk.
pub(crate) fn scattered(bound: u64) -> impl FnMut() -> u64 {
    let mut state = 1u64;
    move || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 24) % bound
    }
}
