//! `hunt`, and what other commands make of its finds.

use crate::support::{Lab, number};
use serde_json::Value;

const SHORT: &str = "--tries 60 --query-limit 262144";

#[test]
fn a_find_is_a_blueprint_on_which_estimate_shows_the_growth() {
    let lab = Lab::new();
    let found = lab.json(&format!(
        "hunt --algo push {SHORT} --out found --expect found"
    ));
    assert!(number(&found["exponent"]) > 0.7 && found["worst_ratio_is_lower_bound"] == true);
    let ratio = |n| {
        let json = lab.json(&format!(
            "estimate blueprint:found/blueprint.toml,n={n} --algo push"
        ));
        number(&json["runs"][0]["queries"]) / number(&json["t_star"])
    };
    assert!(ratio(65536) > 16.0 * ratio(1024));
    assert!(lab.read("found/growth.svg").contains("cut off"));

    // A later hunt that finds nothing must not leave the earlier find in its place.
    lab.run(
        &format!("hunt --algo guess {SHORT} --out found --expect found"),
        1,
    );
    assert!(!lab.path("found/blueprint.toml").exists());
    assert_eq!(
        lab.read("found/set-aside/1/blueprint.toml"),
        found["blueprint"]
    );
}

#[test]
fn the_threads_change_nothing() {
    for fault in ["cost", "misses"] {
        let on = |threads| {
            let line =
                format!("hunt --algo bippr,error=0.5 --for {fault} {SHORT} --threads {threads}");
            let mut json = Lab::new().json(&line);
            json["seconds"] = Value::Null;
            json
        };
        assert_eq!(on(1), on(3));
    }
}

#[test]
fn an_empty_hunt_says_what_it_tried_and_that_it_is_no_proof() {
    let line = "hunt --algo frugal,factor=2,failure=1/3 --tries 40 --expect none";
    let text = String::from_utf8(Lab::new().run(line, 0).stdout).unwrap();
    let text = Vec::from_iter(text.split_whitespace()).join(" ");
    for words in [
        "NOTHING FOUND",
        "no proof",
        "40 simple graphs",
        "T* queries at n =",
    ] {
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn sizes_that_cannot_tell_give_no_find_and_say_so() {
    let lab = Lab::new();
    for (max_n, seed) in [(10_000, 1), (4096, 0)] {
        let line = format!("hunt --algo adaptive --max-n {max_n} --seed {seed} --tries 100");
        let json = lab.json(&format!("{line} --expect none"));
        assert!(json["doubt"].is_string(), "{json}");
    }
    lab.run(
        "hunt --algo push --max-n 10000 --tries 60 --expect found",
        0,
    );
}

#[test]
fn the_printed_name_repeats_the_runs_at_every_size() {
    let lab = Lab::new();
    let json = lab.json(&format!("hunt --algo backmc --undirected {SHORT} --out it"));
    let mut sizes = json["sizes"].as_array().unwrap().iter();
    let size = sizes.rfind(|size| size["cut_off"] == 0).unwrap();
    lab.write("family.toml", json["blueprint"].as_str().unwrap());
    let graph = format!("blueprint:family.toml,n={}", size["n"]);
    let again = lab.json(&format!(
        "estimate {graph} --algo {}",
        json["algo"].as_str().unwrap()
    ));
    let ratio = number(&again["runs"][0]["queries"]) / number(&size["queries"]);
    assert!(
        number(&size["n"]) > 1000.0 && (ratio - 1.0).abs() < 0.2,
        "{again} {json}"
    );
}

#[test]
fn a_run_that_lives_on_its_memory_is_cut_off() {
    let line = "hunt --algo monte-carlo --memory --pairs --query-limit 1024 --tries 16";
    let json = Lab::new().json(line);
    assert!(number(&json["tries"]) > 0.0, "{json}");
}

#[test]
fn a_crash_is_a_find_that_its_seed_repeats() {
    let lab = Lab::new();
    let program = "while read run n t rest; do echo indeg $t; read d; [ $d -gt 300 ] && exit 7; echo estimate 1; done";
    lab.write("fragile.sh", program);
    let json = lab.json("hunt --exec 'sh fragile.sh' --out found --expect found");
    let crash = &json["crash"];
    assert!(crash["repeats"] == true && crash["message"].as_str().unwrap().contains("crashed"));
    let graph = format!("blueprint:found/blueprint.toml,n={}", crash["n"]);
    lab.refuses(
        &format!(
            "estimate {graph} --exec 'sh fragile.sh' --seed {}",
            crash["seed"]
        ),
        &["crashed"],
    );
}

#[test]
fn bad_usage_is_refused() {
    let lab = Lab::new();
    lab.refuses("hunt", &["--algo"]);
    lab.refuses("hunt --exec 'exit 1'", &["crashed"]);
    lab.refuses("hunt --algo push --error 0.1", &["--for misses"]);
    lab.refuses("hunt --algo push --tries 0", &["tries"]);
    lab.refuses("hunt --algo push --max-n 1e12", &["largest n"]);
}

/// The fixture was written before `frugal` had revisions.
#[test]
fn a_certificate_without_a_revision_replays_the_first() {
    let fixture = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/cli/fixtures/certificate-v2-frugal.json"
    );
    Lab::new().run(&format!("check '{fixture}' --seed 0"), 0);
}
