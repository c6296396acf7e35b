//! `check` on certificates that were forged, or that have moved.

use crate::support::{Lab, number};
use serde_json::Value;

/// The failures that `check` lists, beside that of the digest.
fn failures(lab: &Lab, folder: &str) -> Vec<String> {
    let output = lab.command(&format!("check {folder} --json")).output();
    let report: Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
    let all: Vec<String> = serde_json::from_value(report["failures"].clone()).unwrap();
    Vec::from_iter(all.into_iter().filter(|it| !it.starts_with("digest")))
}

/// T*(s, t) from one end of a path to the other. Its i-th edge has the flow q^i, the loop of t has
/// q^n, and the vertex k steps before t has the value q^k.
fn t_star_of_path(n: i32, floor: f64) -> f64 {
    let q = 0.8f64;
    let edges_read = |walks: f64| (1..=n).map(|i| (walks * q.powi(i)).min(1.0)).sum::<f64>();
    let at = |k: i32| edges_read(q.powi(k) / floor).min(f64::from(2 * k + 3));
    (0..n - 1).map(at).fold(1.0, f64::max)
}

#[test]
fn a_false_t_star_is_rejected_at_any_floor() {
    for floor in [1e-3, 1e-9, 1e-15] {
        let lab = Lab::new();
        let pair = format!("family:path,n=256 --from 255 --target 0 --floor {floor:e}");
        let exact = lab.json(&format!("oracle {pair}"));
        let truth = t_star_of_path(256, floor);
        for end in ["t_star_low", "t_star", "t_star_high"] {
            assert!((number(&exact[end]) / truth - 1.0).abs() < 3e-5, "{exact}");
        }
        lab.run(&format!("bound {pair} --out e"), 0);
        lab.run("check e", 0);
        let mut certificate: Value = serde_json::from_str(&lab.read("e/certificate.json")).unwrap();
        for forged in [250.0, 0.0, -50.0, 1.001 * truth, 0.999 * truth] {
            certificate["t_star"] = forged.into();
            lab.write("e/certificate.json", certificate.to_string());
            let found = failures(&lab, "e");
            assert!(
                found.len() == 1 && found[0].starts_with("t_star"),
                "{found:?}"
            );
        }
    }
}

#[test]
fn a_certificate_stays_valid_when_its_graph_is_set_aside() {
    let lab = Lab::new();
    let hunt = |algo| format!("hunt --algo {algo} --tries 30 --query-limit 262144 --out found");
    lab.run(&hunt("push"), 0);
    lab.run("bound blueprint:found/blueprint.toml,n=256 --out found", 0);
    lab.run("bound blueprint:found/blueprint.toml,n=256 --out apart", 0);
    let verify = |n| format!("verify family:layers,n={n} --out edges --export-graphs");
    lab.run(&verify(4096), 0);
    lab.run("bound edges/g.edges --target 0 --out edges", 0);

    // Other graphs now take the same names.
    lab.run(&hunt("monte-carlo"), 0);
    lab.run(&verify(8192), 0);
    for folder in ["found/set-aside/2", "apart", "edges/set-aside/2"] {
        assert_eq!(lab.json(&format!("check {folder}"))["valid"], true);
    }
}

#[test]
fn a_folder_can_be_moved_with_its_graph_and_vertex_list() {
    let lab = Lab::new();
    std::fs::create_dir(lab.path("here")).unwrap();
    lab.write("here/g.txt", "a b\nb c\n");
    lab.write("here/v.txt", "a\nb\nc\nd\ne\n");
    lab.run(
        "bound here/g.txt --vertices here/v.txt --target c --out here",
        0,
    );
    std::fs::rename(lab.path("here"), lab.path("there")).unwrap();
    lab.run("check there", 0);
    lab.write("there/g.txt", "a b\nc b\n");
    assert_eq!(failures(&lab, "there"), ["checksum: this is another graph"]);
}
