//! `verify` and `check`.

use crate::support::{Lab, number};
use serde_json::{Value, json};

const SMALL: &str = "verify family:layers,n=16384 --seeds 60 --delta 0.1";

#[test]
fn the_main_job_fools_spot_check() {
    let found = Lab::new().json("verify --expect fooled");
    assert!(number(&found["t_star"]) >= 500.0 && number(&found["blow_up"]) > 4.0);
    assert_eq!(
        (&found["construction"], &found["right_on_g"]),
        (&json!("theorem-3.1"), &found["seeds"])
    );
}

#[test]
fn a_wrong_expectation_exits_with_1() {
    Lab::new().run(&format!("{SMALL} --expect not-fooled"), 1);
}

#[test]
fn the_exported_graphs_have_the_stated_pageranks() {
    let lab = Lab::new();
    for (family, kind) in [
        ("hubs", "simple"),
        ("layers", "simple"),
        ("parallel", "multi"),
        ("uniform,weights=random", "weighted"),
    ] {
        let found = lab.json(&format!(
            "verify family:{family},n=4096 --seeds 40 --out {kind} --export-graphs"
        ));
        for (file, key) in [("g", "pi"), ("g-minus", "pi_minus"), ("g-plus", "pi_plus")] {
            let target = found["target"].as_str().unwrap();
            let again = lab.json(&format!(
                "oracle {kind}/{file}.edges --kind {kind} --target {target}"
            ));
            assert!(
                (number(&again["pi"]) / number(&found[key]) - 1.0).abs() < 1e-8,
                "{family} {file}"
            );
        }
        assert_eq!(
            lab.read(&format!("{kind}/anchor.dot"))
                .matches("subgraph")
                .count(),
            3
        );
        assert_eq!(lab.json(&format!("check {kind}"))["valid"], true);
        assert_eq!(
            lab.json(&format!("check {kind} --graph {kind}/g.edges"))["valid"],
            true
        );
    }
}

#[test]
fn check_rejects_any_altered_key_and_another_graph() {
    let lab = Lab::new();
    lab.run(&format!("{SMALL} --out real"), 0);
    lab.run("check real --graph family:layers,n=16384,d=127", 1);
    let real: Value = serde_json::from_str(&lab.read("real/certificate.json")).unwrap();
    for (key, value) in [
        ("factor", json!(2.001)),
        ("failure", json!(0.33)),
        ("pi", json!(0.5)),
        ("target", json!("x")),
        ("alpha", json!(7)),
    ] {
        let mut forged = real.clone();
        forged[key] = value;
        lab.write("certificate.json", forged.to_string());
        assert!(
            lab.run("check .", 1).stdout.starts_with(b"INVALID"),
            "{key}"
        );
    }
    lab.write("certificate.json", format!("{real:#}"));
    lab.run("check .", 0);
    lab.write(
        "certificate.json",
        real.to_string().replace("\"version\":2", "\"version\":3"),
    );
    lab.refuses("check .", &["version is 3"]);
    lab.write("certificate.json", &real.to_string()[..500]);
    lab.refuses("check .", &["not a certificate"]);
}

#[test]
fn stored_certificates_of_version_1_stay_valid() {
    let lab = Lab::new();
    lab.write(
        "simple.json",
        include_str!("fixtures/certificate-v1-simple.json"),
    );
    lab.write(
        "weighted.json",
        include_str!("fixtures/certificate-v1-weighted.json"),
    );
    for (file, verdict) in [("simple.json", "fooled"), ("weighted.json", "not-fooled")] {
        assert_eq!(lab.json(&format!("check {file}"))["verdict"], verdict);
    }
}
