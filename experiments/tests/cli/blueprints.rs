//! A blueprint wherever a graph stands.

use crate::support::{Lab, number};

const STAR: &str = r#"
    version = 1
    target = "t"
    values = { k = "sqrt(n)" }
    groups = { t = 1, near = "k", idle = "rest" }
    links = [{ from = "near", to = "t" }]
"#;

fn lab() -> Lab {
    let lab = Lab::new();
    lab.write("star, mine.toml", STAR);
    lab
}

#[test]
fn a_file_whose_name_looks_like_a_setting_still_gets_the_seed() {
    let lab = Lab::new();
    let text = "target = 't'\ngroups = { t = 1, a = 'rest' }\nlinks = [{ from = 'a', to = 'a' }]";
    lab.write("seed=1.toml", text);
    let edges = |seed| {
        lab.run(
            &format!("generate blueprint:seed=1.toml,n=64 --seed {seed} --out -"),
            0,
        )
    };
    assert_ne!(edges(1).stdout, edges(2).stdout);
}

#[test]
fn the_oracle_gives_each_groups_part_at_any_n() {
    let json = lab().json("oracle 'blueprint:star, mine.toml,n=1e15,k=1000'");
    assert_eq!(json["graph"]["n"], 1_000_000_000_000_000u64);
    assert!((number(&json["pi"]) * 1e15 / 801.0 - 1.0).abs() < 1e-12);
    assert_eq!(json["t_star"], 2002.0);
    assert_eq!(json["groups"][1]["name"], "near");
    assert!((number(&json["groups"][1]["t_r_share"]) - 1000.0 / 2002.0).abs() < 1e-12);
    let complete = lab().json("oracle blueprint:mostly-complete,n=1e15 --r 0");
    assert_eq!(complete["graph"]["m"], 1e30);
    assert!(number(&complete["t_r"]) > 1e30);
}

#[test]
fn a_stored_blueprint_has_the_same_target_and_values() {
    let lab = lab();
    let graph = "blueprint:planted,n=3000,seed=5";
    let exact = lab.json(&format!("oracle {graph}"));
    let written = lab.json(&format!("generate {graph} --out g.pprg"));
    assert_eq!(written["target"], exact["target"]);
    let stored = lab.json(&format!(
        "oracle g.pprg --target {}",
        exact["target"].as_str().unwrap()
    ));
    assert_eq!(
        (&stored["graph"], &stored["class"]),
        (&exact["graph"], &exact["class"])
    );
    assert!((number(&stored["t_star"]) / number(&exact["t_star"]) - 1.0).abs() < 1e-8);
}

#[test]
fn estimators_run_on_four_billion_vertices() {
    let lab = lab();
    let graph = "'blueprint:star, mine.toml,n=4e9,k=100'";
    for algo in ["push,error=0.1", "worst-case,effort=1e-4"] {
        let json = lab.json(&format!("estimate {graph} --algo {algo}"));
        let estimate = number(&json["runs"][0]["estimate"]);
        assert!((estimate / number(&json["pi"]) - 1.0).abs() < 0.2, "{json}");
    }
    let advised = lab.json(&format!("estimate {graph} --algo backmc,effort=1e-3"));
    assert!(
        advised["algo"]
            .as_str()
            .unwrap()
            .ends_with("m=4000000000,least=1")
    );
    assert!(advised["notes"][0].as_str().unwrap().contains("one-way"));

    lab.write(
        "own.sh",
        "while read run n t rest; do echo indeg $t; read d; echo estimate $d; done",
    );
    let own = lab.json(&format!("estimate {graph} --exec 'sh own.sh'"));
    assert_eq!(own["runs"][0]["estimate"], 101.0);
}

#[test]
fn a_job_that_needs_the_whole_graph_stores_it_or_names_a_size_that_fits() {
    let lab = lab();
    for command in [
        "bound",
        "verify",
        "census",
        "pagerank",
        "estimate --algo advised",
    ] {
        lab.refuses(
            &format!("{command} blueprint:sparse,n=4e9,d=1000"),
            &["too large to store", "about n = "],
        );
    }
    lab.refuses("estimate blueprint:sparse,n=2^32", &["2^32 - 1"]);
    lab.refuses("oracle star.toml", &["blueprint:star.toml"]);
    lab.refuses(
        "oracle 'blueprint:star, mine.toml' --column 'star, mine.toml'",
        &["also the input"],
    );

    lab.run("bound 'blueprint:star, mine.toml,n=2000' --out ev", 0);
    let mut elsewhere = lab.command("check .");
    assert!(
        elsewhere
            .current_dir(lab.path("ev"))
            .output()
            .unwrap()
            .status
            .success()
    );
    lab.write("star, mine.toml", STAR.replace("sqrt(n)", "7"));
    lab.run("check ev", 1);
}
