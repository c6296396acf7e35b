//! What is written reads back the same, and stays text.

use crate::support::{
    KINDS, fixture, labelled, options, parse, seeded, spelled, with_file, written,
};
use pprlab_oracle::format::{csv_plain, csv_text, export_edges, read, write};
use pprlab_oracle::{Graph, Kind};
use proptest::prelude::*;

/// Labels that look like numbers, headers, comments, separators, formulas and other formats.
fn label() -> impl Strategy<Value = String> {
    let words = [
        "source",
        "target",
        "weight",
        "Target",
        "from",
        "to",
        "graph",
        "[",
        "{",
        "*Vertices",
        "p",
        "c",
        "sep=",
        "<html",
        "%%MatrixMarket",
        "% sym unweighted",
        "1 2",
        "isolated",
        "pprlab_v1",
        "```",
        "1.0",
        "2011-03-01",
        "AdjacencyGraph",
        "<graphml>",
    ];
    prop_oneof![
        "[0-9]",
        prop::sample::select(words.to_vec()).prop_map(String::from),
        "[-a1 0,;|#%/\"'=@{}.\t\r\né\u{feff}]{1,4}",
    ]
}

pub(crate) fn graphs() -> impl Strategy<Value = Graph> {
    let labels = prop_oneof![
        prop::collection::btree_set("[0-9]", 1..10),
        prop::collection::btree_set(any::<u64>().prop_map(|id| id.to_string()), 1..4),
        prop::collection::btree_set(label(), 1..6),
        prop::collection::btree_set(label(), 1..6),
    ];
    let weight = prop_oneof![0.0..10.0, Just(1.0), Just(1e-300), Just(1e300)];
    let edges = prop::collection::vec((0..9usize, 0..9usize, weight), 0..10);
    (prop::sample::select(KINDS.to_vec()), labels, edges)
        .prop_map(|(kind, labels, edges)| labelled(kind, &Vec::from_iter(labels), &edges))
}

fn exported(graph: &Graph) -> String {
    with_file("", |path| {
        export_edges(graph, path).unwrap();
        std::fs::read_to_string(path).unwrap()
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn each_form_reads_back_the_same(graph in graphs()) {
        for ending in ["edges", "csv", "pprg", "tsv.gz"] {
            let bytes = written(&graph, ending);
            let back = parse(&bytes, "").map(|back| (back.graph.summary(), back.graph.checksum()));
            let back = back.map_err(|error| error.to_string());
            prop_assert_eq!(back, Ok((graph.summary(), graph.checksum())), "{:?}", String::from_utf8_lossy(&bytes));
        }
        let matrix = parse(written(&graph, "mtx"), "").unwrap().graph;
        prop_assert_eq!(matrix.summary(), graph.summary());
        prop_assert!(matrix.edges().eq(graph.edges()));
    }

    #[test]
    fn an_export_reads_back_the_same(graph in graphs()) {
        let text = exported(&graph);
        let back = parse(&text, &format!("kind={}", graph.kind())).map(|back| back.graph.checksum());
        prop_assert_eq!(back.map_err(|error| error.to_string()), Ok(graph.checksum()), "{:?}", text);
    }

    #[test]
    fn a_cell_is_no_formula_and_gives_its_text_back(text in "['=+@\t\r1a.e-]{0,5}") {
        let cell = csv_text(&text);
        prop_assert!(!cell.starts_with(['=', '+', '-', '@', '\t', '\r']) || cell.parse::<f64>().is_ok());
        prop_assert_eq!(csv_plain(&cell), text.as_str());
    }
}

fn text(graph: &Graph, ending: &str) -> String {
    String::from_utf8(written(graph, ending)).unwrap()
}

#[test]
fn a_plain_graph_gives_plain_files() {
    let graph = Graph::from_edges(3, Kind::Simple, [(1, 2), (0, 1)]).unwrap();
    assert_eq!(text(&graph, "edges"), "0\t1\n1\t2\n");
    assert_eq!(text(&graph, "csv"), "source,target\n0,1\n1,2\n");
    assert!(text(&graph, "mtx").ends_with("pattern general\n3 3 2\n1 2\n2 3\n"));
    assert_eq!(exported(&graph), "0\t1\n1\t2\n2\t2\n");
    assert_eq!(
        [text(&graph, "txt"), text(&graph, "tsv")],
        ["0\t1\n1\t2\n"; 2]
    );
    let packed = written(&graph, "csv.gz");
    let unpacked = std::io::read_to_string(flate2::read::GzDecoder::new(&packed[..]));
    assert_eq!(unpacked.unwrap(), text(&graph, "csv"));
    let cities = parse("New York,Rome\n", "").unwrap().graph;
    assert_eq!(exported(&cities), "New York\tRome\nRome\tRome\n");
}

#[test]
fn labels_stay_text() {
    let graph = parse("=1+1\ta\"];\\N&lt;\n", "").unwrap().graph;
    assert!(text(&graph, "csv").contains("\n'=1+1,"));
    assert!(text(&graph, "dot").contains(r#"1 [label="a\"];\\N&amp;lt;"];"#));
}

#[test]
fn what_a_form_cannot_hold_is_told() {
    let folder = tempfile::tempdir().unwrap();
    let notes = |graph: &Graph, name| write(graph, &folder.path().join(name));
    let [named, numbered] = ["a b\n", "1 2\n"].map(|text| parse(text, "").unwrap().graph);
    assert!(notes(&named, "g.mtx").unwrap()[0].contains("holds no labels"));
    assert!(notes(&numbered, "g.mtx").unwrap().is_empty());
    let error = notes(&labelled(Kind::Simple, &[String::new()], &[]), "g.csv").unwrap_err();
    assert!(error.to_string().contains("only .pprg"));
    assert!(!folder.path().join("g.csv").exists());
}

#[test]
fn files_of_version_1_keep_their_meaning() {
    for (name, edges) in [
        ("v1.edges", "=a>b c =a>b c d e"),
        ("v1.csv", "=a>b c =a>b c d e"),
        ("v1.mtx", "1>2 1>2 3"),
        ("v1.pprg", "a>b:0.25 a>c:0.75 d"),
    ] {
        let graph = read(&fixture(name), &options("")).unwrap().graph;
        assert_eq!(spelled(&graph), edges);
        assert_eq!(
            written(&graph, &name[3..]),
            std::fs::read(fixture(name)).unwrap()
        );
    }
}
