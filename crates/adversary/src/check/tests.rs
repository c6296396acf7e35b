//! Forgeries. Each is sealed with a fresh digest, so that only the derivation can reject it.

use super::{CheckOptions, check};
use crate::{
    Anchor, Attack, Certificate, HidingPlace, Options, Split, Verdict, construct, replay, verify,
};
use pprlab_oracle::{Graph, Solver, Source};
use pprlab_query::{Algorithm, Pair, Runner};
use serde_json::{Value, json};

fn genuine(family: &str) -> (Graph, Value) {
    let source = Source::new(format!("family:{family}"));
    let loaded = source.load().unwrap();
    let instance = Solver::new(0.2)
        .unwrap()
        .instance(&loaded.graph, loaded.target.unwrap())
        .unwrap();
    let estimator = Algorithm::parse("spot-check,budget=12")
        .unwrap()
        .build(&instance);
    let options = Options {
        seeds: 40,
        delta: 0.05,
        ..Options::default()
    };
    let outcome = verify(&instance, &*estimator, &options).unwrap();
    (
        loaded.graph,
        json!(Certificate::new(&source, &instance, &outcome, true)),
    )
}

fn failures(graph: &Graph, value: Value) -> Vec<String> {
    let mut certificate: Certificate = serde_json::from_value(value).unwrap();
    certificate.digest = certificate.computed_digest();
    check(&certificate, graph, None, &CheckOptions::default())
        .unwrap()
        .failures
}

fn forgeries(graph: &Graph, real: &Value) -> Vec<(String, Value)> {
    let at = |pointer: &str| real.pointer(pointer).unwrap();
    let mut changes: Vec<(String, Value)> = Vec::new();
    let mut set = |pointer: &str, value| changes.push((pointer.to_owned(), value));
    for key in [
        "/pi",
        "/pi_minus",
        "/pi_plus",
        "/t_star",
        "/t_ag",
        "/alpha",
        "/same_estimate_low",
    ] {
        set(key, json!(at(key).as_f64().unwrap() * 1.00001));
    }
    let counts = "/seed /seeds /good_seeds /same_transcript /same_estimate /right_on_g /right_on_g_plus \
                  /replay_seeds/3 /graph/n /graph/m /graph/dangling /anchor/copy /edits/0/slot";
    for key in counts.split(' ') {
        set(key, json!(at(key).as_u64().unwrap() + 1));
    }
    let named = real.to_string();
    let stranger = (0..graph.n())
        .map(|v| json!(v.to_string()))
        .find(|v| !named.contains(&v.to_string()))
        .unwrap();
    let labels = "/target /anchor/x /anchor/y /x_star /w_iso/1 /edits/0/vertex /edits/0/old /edits/0/new /edits_minus/0/new";
    for key in labels.split(' ') {
        set(key, stranger.clone());
    }
    for key in ["/w_iso", "/w_ext", "/edits", "/edits_minus"] {
        if let [_, rest @ ..] = &at(key).as_array().unwrap()[..] {
            set(key, json!(rest));
        }
    }
    set(
        "/x_star",
        at("/w_iso")
            .as_array()
            .unwrap()
            .iter()
            .find(|w| *w != at("/x_star"))
            .unwrap()
            .clone(),
    );
    set("/verdict", json!("not-fooled"));
    set("/refuted", json!(false));
    set("/refuted_by", json!(["wrong-on-g"]));
    set("/refuted_by", Value::Null);
    set("/version", json!(1));
    set("/construction", Value::Null);
    set("/anchor", Value::Null);
    set("/checksum", json!("0"));
    set("/estimator", json!("spot-check,budget=18"));
    set("/factor", json!(1000));
    set("/failure", json!(0.499));
    changes
}

#[test]
fn a_genuine_certificate_is_valid_and_each_forgery_is_not() {
    for family in [
        "uniform,n=4096",
        "hubs,n=4096",
        "parallel,n=4096",
        "uniform,n=4096,weights=random",
    ] {
        let (graph, real) = genuine(family);
        assert_eq!(
            (&real["verdict"], failures(&graph, real.clone())),
            (&json!("fooled"), vec![])
        );
        for (pointer, value) in forgeries(&graph, &real) {
            let mut forged = real.clone();
            *forged.pointer_mut(&pointer).unwrap() = value;
            assert!(!failures(&graph, forged).is_empty(), "{family}: {pointer}");
        }
    }
}

#[test]
fn a_valid_graph_with_a_visible_change_is_rejected() {
    let (graph, mut forged) = genuine("cycle,n=4096");
    // Two edges far from anything hidden trade their ends, which keeps every degree.
    let named = forged.to_string();
    let free = |v: &u32| (*v..v + 3).all(|u| !named.contains(&format!("\"{u}\"")));
    let v = (1000..4000).find(free).unwrap();
    for (list, vertex, old, new) in [
        ("out", 1, 0, 1),
        ("out", 2, 1, 0),
        ("in", 0, 1, 2),
        ("in", 1, 2, 1),
    ] {
        let [vertex, old, new] = [vertex, old, new].map(|offset| (v + offset).to_string());
        let edit = json!({"list": list, "vertex": vertex, "slot": 0, "old": old, "new": new});
        forged["edits"].as_array_mut().unwrap().push(edit);
    }
    assert!(failures(&graph, forged)[0].contains("a good query could see this change"));
}

#[test]
fn a_certificate_without_g_plus_is_checked_too() {
    let (graph, mut real) = genuine("complete,n=16");
    assert!(real["pi_plus"].is_null() && failures(&graph, real.clone()).is_empty());
    real["verdict"] = json!("fooled");
    assert!(failures(&graph, real)[0].starts_with("verdict"));
}

#[test]
fn a_weight_that_shifts_step_is_rejected() {
    let (graph, mut forged) = genuine("uniform,n=4096,weights=random");
    let hidden = forged["w_iso"].as_array().unwrap().clone();
    let mut edits = forged["edits"].as_array_mut().unwrap().iter_mut();
    edits
        .find(|edit| edit["list"] == "out" && !hidden.contains(&edit["vertex"]))
        .unwrap()["probability"] = json!(0.5);
    assert!(failures(&graph, forged)[0].contains("a good query could see this change"));
}

#[test]
fn a_w_that_was_fitted_to_the_stated_seeds_fails_the_challenge() {
    let source = Source::new("family:layers,n=16384");
    let graph = source.load().unwrap().graph;
    let instance = Solver::new(0.2).unwrap().instance(&graph, 0).unwrap();
    let estimator = Algorithm::parse("spot-check,budget=300")
        .unwrap()
        .build(&instance);
    let options = Options {
        seeds: 20,
        ..Options::default()
    };
    let mut outcome = verify(&instance, &*estimator, &options).unwrap();

    let (runner, seeds) = (
        Runner::new(&*estimator, &graph, 0, 0.2).unwrap(),
        options.seed.derive("replay", 20),
    );
    let seen = runner.profile(&seeds).unwrap();
    let w = (1000..graph.n())
        .filter(|&v| seen.vertex(v) == 0.0)
        .collect();
    // Vertex 5 points to t, and the decoys 129 to 256 point to it.
    let unread = |&x: &u32| seen.pair(Pair::of_edge(graph.kind(), x, 5, 0)) == 0.0;
    let anchor = Anchor::edge((129..=256).find(unread).unwrap(), 5, 0);
    let built = construct(&instance, &HidingPlace::new(anchor, w), Split::Tight)
        .unwrap()
        .unwrap();
    let agreement = replay(&runner, &instance, &built, &seeds, 2.0).unwrap();
    outcome.attack = Some(Attack {
        blow_up: built.plus.pi() / instance.pi(),
        built,
        agreement,
        apart: true,
    });
    outcome.verdict = Verdict::Fooled;
    let found = failures(
        &graph,
        json!(Certificate::new(&source, &instance, &outcome, true)),
    );
    assert!(
        found.len() == 1 && found[0].contains("new seeds"),
        "{found:?}"
    );
}
