//! Rewiring, petgraph, the random streams and atomic output.

use pprlab_oracle::Direction::{In, Out};
use pprlab_oracle::{Access, Graph, Kind, NewLists, Seed, Slot, Source, write_atomically};

fn list(vertices: &[u32]) -> Vec<Slot> {
    vertices
        .iter()
        .map(|&vertex| Slot {
            vertex,
            probability: None,
        })
        .collect()
}

fn star() -> Graph {
    Graph::from_edges(5, Kind::Simple, [(0, 1), (0, 3)]).unwrap()
}

#[test]
fn a_moved_edge_keeps_its_slot_in_every_list() {
    let moved = [
        ((Out, 0), list(&[4, 3])),
        ((In, 1), list(&[1])),
        ((In, 4), list(&[4, 0])),
    ];
    let graph = star().rewired(NewLists::from(moved)).unwrap();
    let others = |graph: &Graph| [0, 1, 2].map(|i| graph.non_neighbour(Out, 0, i).unwrap());
    assert_eq!((others(&star()), others(&graph)), ([0, 2, 4], [0, 2, 1]));
    assert!(graph.has_edge(0, 3).unwrap() && graph.has_edge(0, 4).unwrap());
    assert!(!graph.has_edge(0, 1).unwrap());
    assert_ne!(graph.checksum(), star().checksum());
}

#[test]
fn lists_that_are_no_simple_graph_are_refused() {
    let one_sided = NewLists::from([((Out, 0), list(&[4, 3]))]);
    let parallel = [
        ((Out, 0), list(&[3, 3])),
        ((In, 1), list(&[1])),
        ((In, 3), list(&[0, 0, 3])),
    ];
    for lists in [one_sided, parallel.into(), [((Out, 0), list(&[9]))].into()] {
        assert!(star().rewired(lists).is_err());
    }
}

#[test]
fn petgraph_holds_the_same_graph() {
    for name in [
        "uniform,n=50",
        "parallel,n=50",
        "uniform,n=50,weights=random",
    ] {
        let graph = Source::new(format!("family:{name}")).load().unwrap().graph;
        let theirs = graph.to_petgraph().unwrap();
        let back = Graph::from_petgraph(&theirs, graph.kind(), |_, label| label.clone(), |p| *p);
        assert_eq!(back.unwrap().checksum(), graph.checksum());
    }
}

#[test]
fn bounded_samples_are_uniform() {
    let (mut stream, mut counts) = (Seed(1).stream("test", 0), [0.0f64; 7]);
    (0..70_000).for_each(|_| counts[stream.below(7) as usize] += 1.0);
    let chi_square: f64 = counts.iter().map(|count| (count - 1e4).powi(2) / 1e4).sum();
    assert!(
        chi_square < 22.46,
        "the 99.9% point with 6 degrees of freedom"
    );
}

#[test]
fn a_failed_write_leaves_the_old_file_and_no_draft() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file");
    write_atomically(&path, |out| out.write_all(b"old")).unwrap();
    let failing = |out: &mut dyn std::io::Write| {
        out.write_all(b"new")
            .and(Err(std::io::Error::other("full")))
    };
    assert!(write_atomically(&path, failing).is_err());
    assert_eq!(std::fs::read(&path).unwrap(), b"old");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}
