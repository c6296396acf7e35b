//! `oracle`, `pagerank`, `estimate`, `generate`, `list`, and bad usage.

use crate::support::{Lab, number};
use serde_json::json;

#[test]
fn a_path_has_its_column_and_its_step_function() {
    let lab = Lab::new();
    lab.write("path.txt", "# a comment\nc b\nb =a\n");
    let found = lab.json("oracle path.txt --target =a --r 0.8 --column x.csv --profile steps.csv");
    assert_eq!(
        found["graph"],
        json!({"n": 3, "m": 3, "dangling": 1, "kind": "simple"})
    );
    assert!((number(&found["pi"]) - 2.44 / 3.0).abs() <= number(&found["pi_error"]));
    assert_eq!(
        (&found["target"], &found["v_r"], &found["t_r"]),
        (&json!("=a"), &json!(2), &json!(5))
    );
    assert!(lab.read("x.csv").starts_with("vertex,score\n'=a,"));
    let steps = lab.read("steps.csv");
    let counts: Vec<_> = steps
        .lines()
        .map(|line| line.split_once(',').unwrap().1)
        .collect();
    assert_eq!(counts, ["v_r,t_r", "1,3", "2,5", "3,6", "3,6"]);
}

#[test]
fn many_targets_agree_with_one_at_a_time() {
    let lab = Lab::new();
    lab.write(
        "targets",
        "\u{feff}# targets\r\n3\r\n\r\n1\n4\n1\n5\n9\n2\n6\n8",
    );
    let all = lab.json("oracle family:rmat,n=256 --targets targets --damping 0.85");
    assert_eq!(all["results"].as_array().unwrap().len(), 9);
    for result in all["results"].as_array().unwrap() {
        let target = result["target"].as_str().unwrap();
        let one = lab.json(&format!(
            "oracle family:rmat,n=256 --target {target} --alpha 0.15 --solver power"
        ));
        assert_eq!(result["alpha"], one["alpha"]);
        for key in ["pi", "t_star"] {
            assert!((number(&result[key]) / number(&one[key]) - 1.0).abs() < 1e-8);
        }
    }
}

#[test]
fn threads_change_nothing_but_the_seconds() {
    let lab = Lab::new();
    for line in [
        "oracle family:rmat,n=65536",
        "pagerank family:rmat,n=65536 --dangling uniform",
        "estimate family:parallel --runs 9 --algo adaptive --seed 5",
        "verify family:layers,n=4096 --seeds 50",
    ] {
        let [one, five] = [1, 5].map(|threads| {
            let mut object = lab.json(&format!("{line} --threads {threads}"));
            object["seconds"].take();
            object
        });
        assert_eq!(one, five, "{line}");
    }
}

#[test]
fn a_run_can_be_repeated_alone_and_from_the_binary_form() {
    let lab = Lab::new();
    let target = lab.json("generate family:uniform,weights=random --out g.pprg")["target"].clone();
    let runs = lab
        .json("estimate family:uniform,weights=random --runs 3 --algo adaptive --trace trace.csv");
    let (last, target) = (&runs["runs"][2], target.as_str().unwrap());
    let alone = lab.json(&format!(
        "estimate g.pprg --target {target} --algo adaptive --seed {}",
        last["seed"]
    ));
    assert_eq!(&alone["runs"][0], last);
    assert_eq!(
        number(&alone["t_ag"]),
        number(&last["visited_vertices"]) + number(&last["visited_pairs"])
    );
    let trace = lab.read("trace.csv");
    assert!(trace.starts_with("seed,round,r_push,budget,x1,x2,x3,tau\n0,1,"));
    assert!(
        trace
            .lines()
            .last()
            .unwrap()
            .contains(&last["estimate"].to_string())
    );
    let counted = lab.json(&format!("estimate g.pprg --target {target} --no-record"));
    assert!(
        counted["t_ag"].is_null() && counted["algo"].as_str().unwrap().starts_with("certified")
    );
}

#[test]
fn bad_usage_names_its_cause() {
    let lab = Lab::new();
    lab.write("g.txt", "1 2\n2 3\n");
    lab.write("short.txt", "1 2\n3\n4 5\n");
    lab.write("empty.txt", "");
    lab.write("targets", "1\n7\n");
    for (line, words) in [
        ("oracle g.txt --target 7", &["unknown target", "\"7\""][..]),
        ("verify g.txt", &["--target"]),
        ("oracle g.txt --targets targets", &["line 2"]),
        ("verify short.txt --target 1", &["short.txt", "line 2"]),
        ("pagerank empty.txt", &["empty.txt"]),
        ("pagerank missing.txt", &["missing.txt"]),
        ("oracle g.txt --target 1 --alpha 1", &["between 0 and 1"]),
        (
            "estimate g.txt --target 1 --alpha -0.1",
            &["between 0 and 1"],
        ),
        ("verify --alpha NaN", &["between 0 and 1"]),
        ("verify --delta 1", &["delta"]),
        ("verify --algo spot-check,budget=x", &["budget"]),
        ("oracle family:cycle --undirected", &["family"]),
        ("oracle family:cycle --column nowhere/x.csv", &["nowhere"]),
        ("generate g.txt --out g.csv", &["convert"]),
        ("pagerank g.txt --out ./g.txt", &["also the input"]),
        (
            "oracle family:cycle --column x --profile x",
            &["another output"],
        ),
        ("oracle layers,n=100", &["family:layers,n=100"]),
        ("claims --only lemma-9.9", &["unknown claim"]),
    ] {
        lab.refuses(line, words);
    }
    assert!(
        lab.json("oracle family:cycle --alpha 0.85")["notes"][0]
            .as_str()
            .unwrap()
            .contains("--damping")
    );
}

#[test]
fn the_catalogue_and_the_completions_are_offered() {
    let lab = Lab::new();
    let list = lab.json("list");
    assert_eq!(
        (
            list["estimators"].as_array().unwrap().len(),
            &list["families"][7]["name"]
        ),
        (20, &json!("layers"))
    );
    assert!(
        String::from_utf8(lab.run("completions bash", 0).stdout)
            .unwrap()
            .contains("--export-graphs")
    );
}
