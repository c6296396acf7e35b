//! Public graphs against values computed elsewhere. These need `PPRLAB_DATA`.

use crate::support::{Lab, data, number};
use std::collections::BTreeMap;

#[test]
#[ignore = "needs the public graphs in PPRLAB_DATA"]
fn the_oracle_matches_the_reference_table() {
    let data = data();
    let mut table = csv::Reader::from_path(data.join("expected/oracle.csv")).unwrap();
    for row in table
        .deserialize::<BTreeMap<String, String>>()
        .map(Result::unwrap)
    {
        let [kind, options, target, alpha, r] =
            ["kind", "options", "target", "alpha", "r"].map(|key| &row[key]);
        let file = data.join(&row["file"]);
        let found = Lab::new().json(&format!(
            "oracle '{}' --kind {kind} {options} --target {target} --alpha {alpha} --r {r}",
            file.display()
        ));
        for (key, tolerance) in [("pi", 1e-8), ("t_star", 1e-7), ("v_r", 0.0), ("t_r", 0.0)] {
            let expected: f64 = row[key].parse().unwrap();
            assert!(
                (number(&found[key]) - expected).abs() <= tolerance * expected,
                "{key} of {row:?}"
            );
        }
        for key in ["n", "m", "dangling"] {
            assert_eq!(found["graph"][key].to_string(), row[key], "{row:?}");
        }
    }
}

/// `expected` gives labels and scores, at damping 0.85 with uniform jumps.
fn assert_scores(graph: &str, expected: &[(String, f64)], tolerance: f64) {
    let top = expected.len();
    let found = Lab::new().json(&format!(
        "pagerank {graph} --damping 0.85 --dangling uniform --top {top}"
    ));
    for (label, score) in expected {
        let entry = found["scores"]
            .as_array()
            .unwrap()
            .iter()
            .find(|entry| entry["vertex"] == **label);
        assert!(
            (number(&entry.unwrap()["score"]) / score - 1.0).abs() < tolerance,
            "{label} of {graph}"
        );
    }
}

#[test]
#[ignore = "needs the public graphs in PPRLAB_DATA"]
fn pagerank_matches_ldbc() {
    let folder = data().join("expected/ldbc");
    // The undirected reference stopped early: it is 1.2e-5 from the converged vector.
    for (name, tolerance) in [("dir", 1e-8), ("undir", 1.3e-5)] {
        let text = std::fs::read_to_string(folder.join(format!("{name}-output"))).unwrap();
        let pairs = text.lines().map(|line| line.split_once(' ').unwrap());
        let expected: Vec<_> = pairs
            .map(|(v, score)| (v.to_owned(), score.parse().unwrap()))
            .collect();
        assert_scores(
            &format!("'{}/{name}-input' --format adjacency", folder.display()),
            &expected,
            tolerance,
        );
    }
}

#[test]
#[ignore = "needs the public graphs in PPRLAB_DATA"]
fn pagerank_matches_the_top_20_of_cnr_2000() {
    let data = data();
    let mut table =
        csv::Reader::from_path(data.join("expected/cnr-2000-top20/pagerank.dat")).unwrap();
    let rows = table
        .deserialize::<(u32, String, u32, f64)>()
        .map(Result::unwrap);
    let expected: Vec<_> = rows
        .map(|(_, _, id, score)| ((id - 1).to_string(), score))
        .collect();
    assert_scores(
        &format!("'{}/real/cnr-2000/cnr-2000.graph'", data.display()),
        &expected,
        1e-7,
    );
}

#[test]
#[ignore = "needs the public graphs in PPRLAB_DATA"]
fn real_graphs_fool_spot_check_and_not_adaptive() {
    let data = data();
    for (file, target) in [
        ("wiki-Vote.txt", 3238),
        ("p2p-Gnutella31.txt", 164),
        ("cit-HepTh.txt.gz", 9809057),
        ("soc-Slashdot0902.txt.gz", 6130),
    ] {
        let line = format!("verify '{}/real/{file}' --target {target}", data.display());
        Lab::new().run(&format!("{line} --expect fooled"), 0);
        let adaptive = Lab::new().json(&format!(
            "{line} --algo adaptive --seeds 30 --expect not-fooled"
        ));
        assert!(
            adaptive["blow_up"]
                .as_f64()
                .is_none_or(|blow_up| blow_up < 4.0)
        );
    }
}
