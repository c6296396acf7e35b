//! A planted regression is caught, and fresh seeds raise none.

use crate::support::{Lab, number};
use serde_json::Value;

const SPEC: &str = r#"
name = "r"
graphs = ["family:uniform,n=256", "family:layers,n=256"]
algos = ["adaptive", "certified", "push", "monte-carlo,walks=2000"]
seeds = 20
"#;

fn failing(lab: &Lab, line: &str) -> Value {
    serde_json::from_slice(&lab.run(&format!("{line} --json"), 1).stdout).unwrap()
}

fn found(list: &Value) -> Vec<String> {
    let name = |change: &Value| format!("{} {}", change["algo"], change["metric"]).replace('"', "");
    let mut names: Vec<_> = list.as_array().unwrap().iter().map(name).collect();
    names.sort();
    names.dedup();
    names
}

#[test]
fn fresh_seeds_raise_nothing() {
    let lab = Lab::new();
    lab.sweep("old", SPEC);
    for seed in 1..=6 {
        lab.json(&format!("sweep old.toml --out {seed} --seed {seed}"));
        let result = lab.json(&format!("regress old {seed}"));
        assert!(
            found(&result["regressions"]).is_empty() && found(&result["improvements"]).is_empty()
        );
        assert_eq!(
            (&result["tests"], &result["blind_tests"]),
            (&32.into(), &0.into())
        );
    }
}

#[test]
fn a_dearer_estimator_is_named_with_its_ratio_and_a_cheaper_one_passes() {
    let lab = Lab::new();
    lab.sweep("old", SPEC);
    lab.write("new.toml", SPEC.replace("walks=2000", "walks=2500"));
    lab.json("sweep new.toml --out new --seed 1");
    lab.replace("new/runs.csv", "walks=2500", "walks=2000");
    let worse = failing(&lab, "regress old new");
    let first = &worse["regressions"][0];
    assert_eq!(first["metric"], "queries");
    assert!((number(&first["ratio"]) - 1.25).abs() < 0.03);
    assert!(
        found(&worse["regressions"])
            .iter()
            .all(|name| name.starts_with("monte-carlo"))
    );
    assert_eq!(
        found(&lab.json("regress new old")["improvements"]),
        found(&worse["regressions"])
    );
    lab.json("regress old new --tolerance 0.3");
}

#[test]
fn errors_failures_and_on_request_seconds_are_judged() {
    let lab = Lab::new();
    let spec =
        "name = 'e'\ngraphs = 'family:cycle,n=100'\nalgos = [{ name = 'mine', exec = 'sh e.sh' }]";
    for (name, answer) in [("good", "0.0101"), ("loose", "0.013"), ("wrong", "0.05")] {
        lab.write(
            "e.sh",
            format!("while read run; do echo estimate {answer}; done"),
        );
        lab.sweep(name, spec);
    }
    assert_eq!(
        found(&failing(&lab, "regress good loose")["regressions"]),
        ["mine error"]
    );
    assert_eq!(
        found(&failing(&lab, "regress good wrong")["regressions"]),
        ["mine error", "mine failure_rate"]
    );

    lab.copy(&lab.path("good"), "slow");
    let mut writer = csv::Writer::from_path(lab.path("slow/runs.csv")).unwrap();
    let rows = lab.table("good/runs.csv");
    writer.write_record(rows[0].keys()).unwrap();
    for mut row in rows {
        row.insert("seconds".to_owned(), "1000".to_owned());
        writer.write_record(row.values()).unwrap();
    }
    writer.flush().unwrap();
    assert_eq!(lab.json("regress good slow")["seconds"][0]["new"], 1000.0);
    assert_eq!(
        found(&failing(&lab, "regress good slow --seconds")["regressions"]),
        ["mine seconds"]
    );
}

#[test]
fn what_cannot_be_compared_is_named() {
    let lab = Lab::new();
    let spec = SPEC.replace("seeds = 20", "seeds = 3");
    lab.sweep("old", &spec);
    lab.sweep("new", &spec.replace("\"push\"", "\"bipr\""));
    let result = failing(&lab, "regress old new");
    assert_eq!(
        (&result["missing"][0]["algo"], &result["added"][0]["algo"]),
        (&"push".into(), &"bipr".into())
    );
    assert!(result["notes"].to_string().contains("too few seeds"));
    lab.json("regress old new --allow-missing");

    lab.sweep("other", &spec.replace("n=256", "n=200"));
    lab.replace("other/runs.csv", "n=200", "n=256");
    let result = failing(&lab, "regress old other --allow-missing");
    assert!(
        result["missing"]
            .to_string()
            .contains("instance has changed")
    );
    lab.refuses("regress old nowhere", &["nowhere", "no results"]);
    lab.refuses("regress old new --level 0", &["--level"]);
}

#[test]
fn attacks_and_bounds_are_compared() {
    let lab = Lab::new();
    let spec =
        "name = 'a'\ngraphs = 'family:layers,n=4096'\nbound = true\nattack = 'spot-check,budget=4'";
    lab.sweep("old", spec);
    lab.json("sweep old.toml --out fresh --seed 5");
    let same = lab.json("regress old fresh");
    assert!(same["attacks"] == 1 && same["bounds"] == 1);
    let verdict = |line: &str, code| String::from_utf8(lab.run(line, code).stdout).unwrap();

    lab.copy(&lab.path("old"), "weaker");
    lab.replace("weaker/attacks.csv", ",true,", ",false,");
    let lower = &lab.table("old/bounds.csv")[0]["lower"];
    lab.replace("weaker/bounds.csv", &format!(",{lower},{lower},"), ",1,1,");
    let told = verdict("regress old weaker", 1);
    assert!(
        told.contains("no longer refuted")
            && told.contains("lower from")
            && told.contains("2 worse"),
        "{told}"
    );
    let told = verdict("regress weaker old", 1);
    assert!(
        told.contains("now refuted") && told.contains("1 worse, 1 better"),
        "{told}"
    );

    // With other seeds and the same evidence, a flip is chance.
    lab.replace("fresh/attacks.csv", ",true,", ",false,");
    assert!(verdict("regress old fresh", 0).starts_with("unsure"));
    std::fs::remove_file(lab.path("fresh/bounds.csv")).unwrap();
    assert!(verdict("regress old fresh", 1).contains("no new bounds"));
}
