//! `--promise`, in every command that takes it.

use crate::support::{Lab, number};
use serde_json::Value;

const STAR: &str = "target = 't'
groups = { t = 1, leaves = 'rest' }
links = [{ from = 'leaves', to = 't', both = true }]";

/// It answers 1 if the in-lists of 200 vertices near the target all rise in out-degree, and else 0.
const IS_SORTED: &str = r#"
import sys
def ask(*words):
    print(*words, flush=True)
    return int(input().split()[0])
for line in iter(sys.stdin.readline, ""):
    seen, is_sorted = [int(line.split()[2])], True
    for v in seen:
        sources = [ask("in", v, i) for i in range(ask("indeg", v))]
        degrees = [ask("outdeg", u) for u in sources]
        is_sorted &= degrees == sorted(degrees)
        seen += [u for u in sources if u not in seen][: 200 - len(seen)]
    print("estimate", int(is_sorted), flush=True)
"#;

#[test]
fn u_star_of_a_star_has_its_closed_form_stored_or_not() {
    let lab = Lab::new();
    lab.write("star.toml", STAR);
    lab.write(
        "star.txt",
        String::from_iter((1..1000).map(|v| format!("0 {v}\n"))),
    );
    // A walk from the centre stops there with the chance 1 / (2 - alpha), and else at a leaf.
    let by_hand = 1.0 / (1.0 / 1.8 / 999.0 + 0.8 / 1.8);
    for graph in [
        "blueprint:star.toml,n=1000",
        "star.txt --undirected --target 0",
    ] {
        let json = lab.json(&format!("oracle {graph} --promise undirected"));
        assert!(
            (number(&json["u_star"]) / by_hand - 1.0).abs() < 1e-8,
            "{json}"
        );
        assert!(json["promise"][0] == "undirected" && json["largest_in_degree"] == 999);
        assert!(lab.json(&format!("oracle {graph}"))["u_star"].is_null());
    }
}

#[test]
fn a_graph_that_breaks_the_promise_is_refused_with_a_witness() {
    let lab = Lab::new();
    lab.write("g.txt", "a hub\nb hub\nc hub\nhub a\n");
    for command in ["oracle", "estimate"] {
        let stored = format!("{command} g.txt --target a --promise");
        lab.refuses(&format!("{stored} max-in=2"), &["\"hub\"", "in-degree 3"]);
        lab.refuses(&format!("{stored} undirected"), &["\"b\"", "mirror"]);
        lab.refuses(&format!("{stored} planar"), &["planar", "max-in=FORMULA"]);
        lab.refuses(&format!("{stored} max-in=1/0"), &["1/0", "no number"]);
        lab.run(&format!("{stored} max-in=n-1 --promise max-out=1"), 0);
        let blueprint = format!("{command} blueprint:layers,n=1e9 --promise max-out=n^(1/3)");
        lab.refuses(&blueprint, &["group decoys", "above 1000"]);
    }
    lab.refuses(
        "estimate g.txt --target a --bound --promise sorted",
        &["prove"],
    );
}

#[test]
fn any_estimator_gets_sorted_in_lists_only_under_the_promise() {
    let lab = Lab::new();
    lab.write("is_sorted.py", IS_SORTED);
    lab.write(
        "mixed.toml",
        "target = 't'
        groups = { t = 1, a = 20, b = 20, c = 20, idle = 'rest' }
        links = [{ from = 'a', to = 't' }, { from = 'a', to = 'idle', degree = 5 }, { from = 'b', to = 't' },
            { from = 'c', to = 't' }, { from = 'c', to = 'a', degree = 3 }, { from = 'b', to = 'a', degree = 5 }]",
    );
    lab.run("generate family:rmat,n=256 --out g.pprg", 0);
    for graph in [
        "blueprint:mixed.toml,n=1e9",
        "family:rmat,n=256",
        "g.pprg --target 0",
    ] {
        let seen = ["", "--promise sorted"].map(|flag| {
            let json = lab.json(&format!(
                "estimate {graph} --exec 'python3 is_sorted.py' {flag}"
            ));
            number(&json["runs"][0]["estimate"])
        });
        assert_eq!(seen, [0.0, 1.0], "{graph}");
    }
    let pushed =
        lab.json("estimate blueprint:mixed.toml,n=1e9 --promise sorted --algo push,error=1e-6");
    let ratio = number(&pushed["runs"][0]["estimate"]) / number(&pushed["pi"]);
    assert!((ratio - 1.0).abs() < 1e-5, "{pushed}");
}

#[test]
fn the_undirected_hunt_convicts_against_u_star() {
    let lab = Lab::new();
    let hunt = |algo: &str, flags: &str| {
        lab.json(&format!(
            "hunt --algo {algo} {flags} --tries 80 --query-limit 524288"
        ))
    };
    for (algo, flags, found) in [
        ("frugal,factor=2,failure=1/3", "--promise undirected", true),
        ("backmc", "--undirected", true),
        (
            "symmetric,factor=2,failure=1/3",
            "--promise undirected",
            false,
        ),
    ] {
        let json = hunt(algo, flags);
        assert!(json["found"] == found && json["against"] == "U*", "{json}");
    }
    let said = lab
        .run("hunt --algo guess --promise max-in=sqrt(n) --tries 8", 0)
        .stdout;
    let said = Vec::from_iter(std::str::from_utf8(&said).unwrap().split_whitespace()).join(" ");
    assert!(
        said.contains("the promise may allow fewer queries"),
        "{said}"
    );
}

#[test]
fn a_sweep_keeps_its_promise_in_its_rows_and_can_be_resumed() {
    let lab = Lab::new();
    let spec = |more: &str| {
        format!(
            "name = 'it'\nalgos = ['rbs,theta=0.01']\nseeds = 2\n{more}
            [[graphs]]\ngraph = 'family:preferential,n=256'\npromise = ['undirected', 'sorted']
            [[graphs]]\ngraph = 'blueprint:layers,n=256'"
        )
    };
    lab.write("it.toml", spec(""));
    lab.refuses(
        "sweep it.toml --out it",
        &["every graph of a spec has a promise"],
    );
    lab.write("it.toml", spec("promise = 'max-in=3'"));
    lab.refuses(
        "sweep it.toml --out it",
        &["graphs[1]", "breaks the promise"],
    );
    lab.write("it.toml", spec("promise = 'sorted'\nbound = true"));
    lab.refuses("sweep it.toml --out it", &["take no promise"]);

    lab.write("it.toml", spec("promise = 'sorted'"));
    assert!(
        !lab.json("sweep it.toml --out it")["notes"]
            .to_string()
            .contains("assumes")
    );
    lab.write(
        "it.toml",
        lab.read("it.toml").replace("seeds = 2", "seeds = 3"),
    );
    lab.run("sweep it.toml --out it", 0);
    let u_star = &lab.json("oracle family:preferential,n=256 --promise undirected")["u_star"];
    let text = lab.read("it/runs.csv");
    let mut table = csv::Reader::from_reader(text.as_bytes());
    let column = table
        .headers()
        .unwrap()
        .iter()
        .position(|name| name == "u_star")
        .unwrap();
    let cells = Vec::from_iter(
        table
            .records()
            .map(|row| row.unwrap()[column].parse::<f64>().ok()),
    );
    assert!((cells[0].unwrap() / number(u_star) - 1.0).abs() < 1e-8);
    assert_eq!(cells[3..], [None; 3]);
    let text = lab.json("table it --table summary")["text"].to_string();
    assert!(
        text.contains("U") && text.contains("undirected and sorted"),
        "{text}"
    );
}

#[test]
fn an_older_spec_may_use_the_new_words_for_its_own() {
    let lab = Lab::new();
    lab.write(
        "half.py",
        "import sys\nfor _ in iter(sys.stdin.readline, ''): print('estimate 0.5', flush=True)",
    );
    lab.write(
        "old.toml",
        "version = 3\nname = 'old'\nseeds = 2\npromise = [64]\ngraphs = ['family:cycle,n={promise}']
        entrants = [{ name = 'symmetric', exec = 'python3 half.py' }]",
    );
    let json: Value = lab.json("sweep old.toml --out old");
    assert!(!json.to_string().contains("undirected") && !json.to_string().contains("built-in"));
    assert!(
        lab.read("old/runs.csv").contains(",symmetric,")
            && !lab.read("old/runs.csv").contains("u_star")
    );
}

#[test]
fn each_published_exponent_is_proved_by_the_command_that_the_report_gives() {
    let lab = Lab::new();
    lab.run("reproduce --only promises --out report", 0);
    let text = lab.read("report/tables/theorems.csv");
    let rows = csv::Reader::from_reader(text.as_bytes()).into_records();
    let rows = Vec::from_iter(rows.map(Result::unwrap));
    // The papers' values, apart from the report's own formulas.
    let published = [0.75, 0.875, 0.667, 0.667, 0.404, 0.456, 1.0, 1.5, 0.5];
    assert!(rows.len() > published.len());
    for (row, published) in rows.iter().zip(published) {
        let again = lab.json(row[6].strip_prefix("pprlab ").unwrap());
        assert!(
            (row[2].parse::<f64>().unwrap() - published).abs() < 1e-3,
            "{row:?}"
        );
        assert!((row[3].parse::<f64>().unwrap() - number(&again["exponent"])).abs() < 1e-9);
        assert!(
            (number(&again["exponent"]) - published).abs() < 0.02,
            "{row:?}"
        );
    }
}
