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
        assert_eq!(lab.json(&format!("check {kind} --seed 0"))["valid"], true);
        assert_eq!(
            lab.json(&format!("check {kind} --graph {kind}/g.edges --seed 0"))["valid"],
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
    lab.run("check . --seed 0", 0);
    lab.write(
        "certificate.json",
        real.to_string().replace("\"version\":2", "\"version\":5"),
    );
    lab.refuses("check .", &["version is 5"]);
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
        let checked = lab.json(&format!("check {file} --seed 0"));
        assert_eq!(checked["verdict"], verdict);
    }
}

#[test]
fn a_miss_is_judged_by_the_relative_error_and_not_by_its_factor() {
    let lab = Lab::new();
    // pi(t) is 1/100. An error of 1/2 allows 0.005 to 0.015, and its factor 0.0058 to 0.0173.
    for (answer, right_by_error, right_by_factor) in [(0.0055, 25, 0), (0.016, 0, 25)] {
        let script = format!("while read _; do echo estimate {answer}; done");
        lab.write("fixed.sh", script);
        let exec = "--exec 'sh fixed.sh'";
        for adversary in ["paper", "sharp"] {
            let line =
                format!("verify family:cycle,n=100 {exec} --seeds 25 --adversary {adversary}");
            for (claim, right, version) in [
                ("--error 0.5", right_by_error, 3),
                ("--factor 1.7321", right_by_factor, 2),
            ] {
                let found = lab.json(&format!("{line} {claim} --out ev"));
                let share = number(&found["right_on_g"]) / number(&found["seeds"]);
                assert_eq!(share * 25.0, f64::from(right), "{answer} {claim}");
                let stated: Value = serde_json::from_str(&lab.read("ev/certificate.json")).unwrap();
                assert_eq!(stated["version"], version);
                assert_eq!(stated.get("error").is_some(), version == 3);
                lab.run(&format!("check ev {exec} --seed 0"), 0);
            }
        }
    }
    lab.refuses("verify --error 1", &["--error", "below 1"]);
    lab.refuses("verify --error 0.1 --factor 2", &["cannot be used"]);
    lab.refuses("verify --error 0.1 --failure 0.5", &["below 1/2"]);
}

#[test]
fn an_estimator_with_a_relative_error_is_refuted_only_for_a_smaller_one() {
    let lab = Lab::new();
    let line = "verify family:uniform,n=1024 --algo push,error=0.5 --seeds 25 --adversary sharp";
    lab.run(&format!("{line} --error 0.5 --expect not-refuted"), 0);
    lab.run(&format!("{line} --error 0.001 --expect refuted"), 0);
}

#[test]
fn the_summary_gives_one_verdict_that_names_the_estimator() {
    let lab = Lab::new();
    for (options, verdict, result) in [
        ("--seeds 100 --delta 0.1", "fooled", "REFUTED"),
        (
            "--algo monte-carlo,walks=1 --factor 999",
            "not-fooled",
            "REFUTED",
        ),
        (
            "--algo push,rmax=0.9 --seeds 5 --failure 0.26",
            "fooled",
            "NOT REFUTED",
        ),
        ("--algo spot-check,share=4", "not-fooled", "NOT REFUTED"),
    ] {
        let line = format!("verify family:layers,n=16384 {options}");
        let found = lab.json(&line);
        assert_eq!(found["verdict"], verdict, "{options}");
        let summary = String::from_utf8(lab.run(&line, 0).stdout).unwrap();
        let (first, rest) = summary.split_once("\n\n").unwrap();
        let name = format!("`{}`", found["algo"].as_str().unwrap());
        assert!(
            first.starts_with(&format!("result     {result}. ")) && first.contains(&name),
            "{summary}"
        );
        let rest = rest.to_lowercase();
        assert!(
            ["refuted", "fooled", "cannot be"]
                .iter()
                .all(|word| !rest.contains(word)),
            "{summary}"
        );
    }
}

#[test]
fn the_caveat_names_the_promises_that_the_changed_graphs_break() {
    let lab = Lab::new();
    let ring: String = (0..200)
        .map(|v| format!("{v} {}\n", (v + 1) % 200))
        .collect();
    lab.write("ring.txt", ring);
    for (reading, is_symmetric) in [("--undirected", true), ("", false)] {
        let instance = format!("ring.txt {reading} --target 0");
        for line in [
            format!("verify {instance} --adversary sharp --out verdict"),
            "check verdict --seed 0".to_owned(),
            format!("bound {instance} --out bound"),
            "check bound".to_owned(),
            format!("estimate {instance} --bound"),
        ] {
            let summary = String::from_utf8(lab.run(&line, 0).stdout).unwrap();
            assert_eq!(summary.contains("one-way edges"), is_symmetric, "{line}");
            let caveat = lab.json(&line)["caveat"].to_string();
            let own = format!("`max-in={}`", 1 + usize::from(is_symmetric));
            assert!(
                caveat.contains(&own) && caveat.contains("pprlab prove"),
                "{line}: {caveat}"
            );
        }
    }
}
