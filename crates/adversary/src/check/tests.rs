//! Forgeries. Each is sealed with a fresh digest, so that only the derivation can reject it.

use super::check;
use crate::{Certificate, Options, verify};
use pprlab_oracle::{Graph, Solver, Source};
use pprlab_query::Algorithm;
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
    check(&certificate, graph, None, u64::MAX).unwrap()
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
