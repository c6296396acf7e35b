//! The binary form, read whole and read lazily.

use crate::round_trip::graphs;
use crate::support::{KINDS, labelled, options, parse, seeded, spelled, with_file, written};
use pprlab_oracle::format::MappedGraph;
use pprlab_oracle::{Access, Direction, Graph, Kind, NewLists, Result, Slot};
use proptest::prelude::*;

const BLOCK: usize = 256;

fn mapped(bytes: &[u8], spec: &str) -> Result<Option<MappedGraph>> {
    with_file(bytes, |path| MappedGraph::open(path, &options(spec)))
}

/// Every answer that a graph gives, with a check that each is in range.
fn answers(graph: &impl Access) -> Result<Vec<String>> {
    let (n, mut answers) = (graph.n(), Vec::new());
    for (v, direction) in (0..n).flat_map(|v| Direction::BOTH.map(|direction| (v, direction))) {
        let degree = graph.read_degree(direction, v)?;
        for index in 0..degree {
            let slot = graph.read_slot(direction, v, index)?.unwrap();
            assert!(slot.vertex < n && slot.probability.is_none_or(|p| (0.0..1.1).contains(&p)));
            let (copy, back) = (
                graph.copy_number(direction, v, index)?,
                graph.has_edge(slot.vertex, v)?,
            );
            answers.push(format!("{v} {direction} {slot:?} {copy} {back}"));
        }
        assert_eq!(graph.read_slot(direction, v, degree)?, None);
        for index in (0..n.saturating_sub(degree)).filter(|_| graph.kind() == Kind::Simple) {
            let stranger = graph.non_neighbour(direction, v, index)?;
            assert!(stranger < n);
            answers.push(stranger.to_string());
        }
        for x in [0.0, 0.25, 0.6, 0.999]
            .into_iter()
            .filter(|_| graph.kind() == Kind::Weighted)
        {
            answers.push(graph.select(v, x)?.to_string());
        }
    }
    Ok(answers)
}

/// A graph whose file has a few blocks, and one long label that spans two.
fn sample(kind: Kind) -> Graph {
    let labels: Vec<String> = (0..12)
        .map(|v| format!("é{v}").repeat(1 + 99 * (v / 11)))
        .collect();
    let edges: Vec<_> = (0..30)
        .map(|i| (i % 10, i * i % 11, 1.0 + i as f64))
        .collect();
    labelled(kind, &labels, &edges)
}

/// The answers of a file that is read lazily, and its ids for the labels of `graph`.
fn lazy_answers(bytes: &[u8], graph: &Graph) -> Result<Option<(Vec<String>, Vec<u32>)>> {
    let Some(file) = mapped(bytes, "")? else {
        return Ok(None);
    };
    let ids = (0..graph.n()).map(|v| file.vertex(&graph.label(v)));
    Ok(Some((answers(&file)?, ids.collect::<Result<_>>()?)))
}

/// Renews all checksums, following the manual and not the crate.
fn seal(bytes: &mut [u8]) {
    let header = u64::from(crc32fast::hash(&bytes[..72]));
    bytes[72..80].copy_from_slice(&header.to_le_bytes());
    let (blocks, sums) = bytes.split_at_mut(bytes.len() / (BLOCK + 4) * BLOCK);
    for (index, (block, sum)) in blocks.chunks(BLOCK).zip(sums.chunks_mut(4)).enumerate() {
        let mut hasher = crc32fast::Hasher::new_with_initial(index as u32);
        hasher.update(block);
        sum.copy_from_slice(&hasher.finalize().to_le_bytes());
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_mapped_graph_answers_as_the_graph_does(graph in graphs()) {
        let bytes = written(&graph, "pprg");
        let expected = (answers(&graph).unwrap(), (0..graph.n()).collect());
        prop_assert_eq!(lazy_answers(&bytes, &graph).unwrap(), Some(expected));
        let file = mapped(&bytes, "").unwrap().unwrap();
        prop_assert_eq!(file.summary(), graph.summary());
        for absent in ["", "10", "007", "zz", "\u{10ffff}"] {
            prop_assert_eq!(file.vertex(absent).ok(), graph.vertex(absent).ok());
        }
    }
}

#[test]
fn any_damaged_byte_is_refused_or_never_used() {
    let graph = sample(Kind::Weighted);
    let bytes = written(&graph, "pprg");
    let sound = lazy_answers(&bytes, &graph).unwrap();
    for at in 0..bytes.len() {
        let mut damaged = bytes.clone();
        damaged[at] ^= 1 << (at % 8);
        assert!(parse(&damaged, "").is_err(), "byte {at}");
        match lazy_answers(&damaged, &graph) {
            Ok(found) => assert!(found == sound || (found.is_none() && at < 8), "byte {at}"),
            Err(error) => assert!(error.to_string().contains("damaged"), "{error}"),
        }
    }
}

#[test]
fn a_file_of_another_length_is_refused() {
    let bytes = written(&sample(Kind::Simple), "pprg");
    for len in (8..bytes.len()).step_by(7) {
        assert!(
            parse(&bytes[..len], "")
                .unwrap_err()
                .to_string()
                .contains("cut off")
        );
        assert!(
            mapped(&bytes[..len], "")
                .unwrap_err()
                .to_string()
                .contains("cut off")
        );
    }
    for other in [&bytes[..900], &[&bytes[..], b"\n"].concat()] {
        assert!(parse(other, "").is_err());
        assert!(parse(&crate::streams::packed(other)[0].1, "").is_err());
    }
}

#[test]
fn nonsense_under_valid_checksums_changes_no_edge() {
    for graph in KINDS.map(sample).into_iter().chain([rewired()]) {
        let bytes = written(&graph, "pprg");
        let mut resealed = bytes.clone();
        seal(&mut resealed);
        assert_eq!(resealed, bytes);
        for at in 8..bytes.len() / (BLOCK + 4) * BLOCK {
            let mut forged = bytes.clone();
            forged[at] ^= [1, 0x80, 4][at % 3];
            seal(&mut forged);
            // A label may become another, and a simple graph a multigraph.
            if let Ok(reading) = parse(&forged, "") {
                assert!(reading.graph.edges().eq(graph.edges()), "byte {at}");
                answers(&reading.graph).unwrap();
            }
            let _ = lazy_answers(&forged, &graph);
        }
    }
}

/// The edges 0 > 1 and 3 > 4 have swapped their targets, in place.
fn rewired() -> Graph {
    let graph = Graph::from_edges(6, Kind::Simple, [(0, 1), (0, 2), (3, 4), (2, 4)]).unwrap();
    let list = |ends: &[u32]| {
        ends.iter()
            .map(|&vertex| Slot {
                vertex,
                probability: None,
            })
            .collect()
    };
    let lists = NewLists::from([
        ((Direction::Out, 0), list(&[4, 2])),
        ((Direction::Out, 3), list(&[1])),
        ((Direction::In, 1), list(&[3, 1])),
        ((Direction::In, 4), list(&[2, 0, 4])),
    ]);
    graph.rewired(lists).unwrap()
}

#[test]
fn a_rewired_graph_keeps_its_slots_and_its_non_neighbours() {
    let (graph, bytes) = (rewired(), written(&rewired(), "pprg"));
    assert!(mapped(&bytes, "").unwrap().is_none());
    let back = parse(&bytes, "").unwrap().graph;
    assert_eq!(answers(&back).unwrap(), answers(&graph).unwrap());
}

#[test]
fn options_that_change_the_graph_rebuild_it() {
    let graph = Graph::from_edges(3, Kind::Multi, [(0, 1), (0, 1)]).unwrap();
    let bytes = written(&graph, "pprg");
    assert!(mapped(&bytes, "kind=multi format=pprg").unwrap().is_some());
    assert!(mapped(b"1 2\n", "").unwrap().is_none());
    for (spec, edges) in [
        ("kind=simple", "0>1 2"),
        ("undirected", "0>1 0>1 1>0 1>0 2"),
    ] {
        assert!(mapped(&bytes, spec).unwrap().is_none());
        assert_eq!(spelled(&parse(&bytes, spec).unwrap().graph), edges);
    }
}
