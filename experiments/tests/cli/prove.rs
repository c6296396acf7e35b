//! `prove`, and what other commands make of its proofs.

use crate::support::{Lab, number};
use serde_json::Value;

const LAYERS: &str = "version = 2
target = 't'
values = { d = 'sqrt(n)', k = 'sqrt(n / d)' }
groups = { t = 1, near = 'k', decoys = 'd', sinks = 'd - k', idle = 'rest' }
links = [
    { from = 'near', to = 't' },
    { from = 'decoys', to = 'near', degree = 'k' },
    { from = 'decoys', to = 'sinks', degree = 'd - k' },
]
";
const SWAP: &str = "[swap]
picks.anchor = { link = ['decoys', 'near'] }
picks.collector = { group = 'idle', drop = true }
picks.donors = { group = 'idle', count = '10 * k', drop = true }
links = [
    { from = 'anchor', to = 'collector' },
    { from = 'collector', to = 'anchor' },
    { from = 'donors', to = 'collector' },
]
";
/// The walks spread over a complete block, so many of its edges must be diverted to few vertices.
const SPREAD: &str = "version = 2
target = 't'
source = 's'
groups = { s = 1, t = 1, block = 'n^(3/4)', fans = 'n^(7/8)', idle = 'rest' }
links = [
    { from = 's', to = 'block', degree = 'n^(3/4)' },
    { from = 'block', to = 'block', degree = 'n^(3/4)' },
    { from = 'fans', to = 't' },
]
";

/// A lab with `mine.toml`, in whose swap `old` has become `new`.
fn lab_with(old: &str, new: &str) -> Lab {
    assert!(SWAP.contains(old));
    let lab = Lab::new();
    lab.write("mine.toml", format!("{LAYERS}{}", SWAP.replace(old, new)));
    lab
}

fn sizes(proof: &Value) -> &[Value] {
    proof["sizes"].as_array().unwrap()
}

fn words(lab: &Lab, line: &str) -> String {
    let text = String::from_utf8(lab.run(line, 0).stdout).unwrap();
    Vec::from_iter(text.split_whitespace()).join(" ")
}

#[test]
fn a_stated_swap_has_the_numbers_that_follow_by_hand() {
    let lab = lab_with("", "");
    let proof = lab.json("prove blueprint:mine.toml --out proof");
    assert!((number(&proof["exponent"]) - 0.75).abs() < 1e-3 && proof["swap"].is_null());
    assert_eq!(sizes(&proof).len(), 11);
    for size in sizes(&proof) {
        let n = number(&size["n"]);
        let (d, k) = (n.sqrt(), n.powf(0.25));
        // t keeps its walks. A decoy's k edges into `near` are a share k / d of its own, and one
        // edge now takes a step more. The collector is two steps from t, and a donor three.
        let n_pi = 1.0 + 0.8 * k + 0.64 * k;
        let n_twin_pi = n_pi - 0.2 * 0.64 / d + 0.64 + 0.512 * 10.0 * k;
        assert!((number(&size["pi"]) * n / n_pi - 1.0).abs() < 1e-9);
        let share = number(&size["twin_pi"]) * n / n_twin_pi;
        assert!((0.99..=1.0).contains(&share), "{size}");
        let idle = n - 1.0 - 2.0 * d;
        let by_hand = idle / (10.0 * k + 1.0) / 3.0;
        assert!(
            (0.97..=1.0).contains(&(number(&size["lower"]) / by_hand)),
            "{size}"
        );
    }
    assert_eq!(lab.json("check proof")["valid"], true);
    let said = words(&lab, "prove blueprint:mine.toml");
    assert!(
        said.contains("by a fit that grows as n^(3/4), which matches T*"),
        "{said}"
    );
}

#[test]
fn a_found_swap_can_be_pasted_into_the_file() {
    let lab = Lab::new();
    let built_in = lab.json("list")["blueprints"].clone();
    let text_of = |name: &str| {
        let mut all = built_in.as_array().unwrap().iter();
        let text = all.find(|it| it["name"] == name).unwrap()["text"].as_str();
        text.unwrap().replace("version = 1", "version = 2")
    };
    for (text, flags, exponent) in [
        (text_of("layers"), "", 0.75),
        (text_of("sparse"), "", 0.5),
        (
            text_of("sparse"),
            "--alpha 0.01 --error 0.1 --failure 0.01",
            0.5,
        ),
        (text_of("clique").replace("k = 4", "k = 'n^(1/4)'"), "", 0.5),
        (text_of("blocks"), "--floor 'n^-1.5'", 1.5),
        (SPREAD.to_owned(), "", 0.875),
    ] {
        lab.write("it.toml", &text);
        let found = lab.json(&format!("prove blueprint:it.toml {flags}"));
        assert!(
            (number(&found["exponent"]) - exponent).abs() < 0.01,
            "{found}"
        );
        lab.write("it.toml", text + found["swap"]["toml"].as_str().unwrap());
        let stated = lab.json(&format!("prove blueprint:it.toml {flags}"));
        for (stated, found) in sizes(&stated).iter().zip(sizes(&found)).skip(4) {
            assert!(
                number(&stated["lower"]) > 0.8 * number(&found["lower"]),
                "{stated} {found}"
            );
        }
    }
}

#[test]
fn no_proved_bound_is_above_what_a_right_estimator_asks() {
    let lab = Lab::new();
    for name in [
        "layers",
        "sparse",
        "planted",
        "clique",
        "in-star",
        "self-loop",
    ] {
        let graph = format!("blueprint:{name},n=4096");
        let lower = number(&lab.json(&format!("prove {graph}"))["sizes"][0]["lower"]);
        let upper = number(&lab.json(&format!("bound {graph}"))["upper"]);
        assert!(lower <= upper, "{name}: {lower} {upper}");
    }
    let complete = "target = 't'\ngroups = { t = 1, all = 'rest' }\nlinks = [{ from = 't', to = 't' }, \
        { from = 't', to = 'all', degree = 'n - 1', both = true }, { from = 'all', to = 'all', degree = 'n - 1' }]";
    lab.write("complete.toml", complete);
    for size in sizes(&lab.json("prove blueprint:complete.toml")) {
        assert!(number(&size["lower"]) <= 1.0 / 3.0, "{size}");
    }
}

#[test]
fn a_swap_that_fails_says_why_and_what_would_do() {
    let lab = lab_with("10 * k", "2 * k");
    let size = lab.json("prove blueprint:mine.toml,n=2^40")["sizes"][0].clone();
    let reason = size["reason"].as_str().unwrap();
    assert!(
        size["lower"] == 0.0 && reason.contains("only 1.71 times"),
        "{reason}"
    );
    let count = reason
        .split("about ")
        .nth(1)
        .unwrap()
        .split(' ')
        .next()
        .unwrap();
    assert!(reason.contains("for donors would do"), "{reason}");
    let mended = lab_with("10 * k", count).json("prove blueprint:mine.toml,n=2^40");
    assert!(number(&mended["sizes"][0]["lower"]) > 1e7, "{mended}");

    let direct = "[swap]\npicks.t = { group = 't' }\nlinks = [{ from = 'donors', to = 't' }]\n\
        picks.donors = { group = 'idle', count = '10 * k', drop = true }";
    for (old, new, flags, expected) in [
        (SWAP, direct, "", "`indeg` of t, always"),
        (
            SWAP,
            direct,
            "--promise max-in=sqrt(n)+1 --failure 0.5",
            "half of its runs",
        ),
        (
            "10 * k",
            "k^3",
            "--promise max-in=sqrt(n)+1",
            "collector can get the in-degree",
        ),
        (
            "'idle', drop",
            "'near', drop",
            "",
            "parallel edge, most likely by swap.links (anchor -> collector)",
        ),
        (
            "['decoys', 'near']",
            "['decoys', 'sinks']",
            "",
            "No larger count",
        ),
        (
            "10 * k",
            "10 * k + 5000",
            "",
            "At n = 2^12: The swap cannot be drawn",
        ),
    ] {
        let said = words(
            &lab_with(old, new),
            &format!("prove blueprint:mine.toml {flags}"),
        );
        assert!(said.contains(expected), "{said}");
    }
}

#[test]
fn a_mistake_in_the_file_is_refused_with_its_key() {
    let collector = "group = 'idle', drop = true";
    for (old, new, expected) in [
        ("count =", "cout =", ["swap.picks.donors", "cout"]),
        (
            "10 * k",
            "10 * j",
            ["swap.picks.donors.count", "j is not under"],
        ),
        ("10 * k", "0", ["swap.picks.donors.count", "at least 1"]),
        ("10 * k", "n", ["swap.picks.donors", "vertices of idle"]),
        (
            "'near']",
            "'t']",
            ["swap.picks.anchor.link", "no link leads from decoys to t"],
        ),
        (
            "'near'] }",
            "'near'], drop = true }",
            ["swap.picks.anchor", "only a pick of vertices"],
        ),
        (
            collector,
            "group = 'idel'",
            ["swap.picks.collector.group", "no group"],
        ),
        (
            collector,
            "group = 'idle', apart = true",
            ["swap.picks.collector", "only a pick of edges"],
        ),
        (collector, "drop = true", ["swap.picks.collector", "either"]),
        (
            collector,
            "group = 'idle', drop = ['t']",
            ["swap.picks.collector.drop", "no link"],
        ),
        (
            collector,
            "group = 'idle', drop = 1",
            ["swap.picks.collector.drop", "expected"],
        ),
        (
            collector,
            "group = 'idle', heirs = 'idle'",
            ["swap.picks.collector", "drops nothing"],
        ),
        (
            collector,
            "group = 'idle', count = 3",
            ["donors -> collector", "divide"],
        ),
        (
            collector,
            "group = 'idle', count = 2",
            ["swap.picks.anchor", "has 2 edges"],
        ),
        (
            "'donors', to = 'collector'",
            "'donors', to = 'donors'",
            ["donors -> donors", "itself"],
        ),
        (
            "'donors', to = 'collector'",
            "'donor', to = 'collector'",
            ["swap.links", "no pick"],
        ),
        (
            "'donors', to = 'collector'",
            "'collector', to = 'donors'",
            ["swap.picks.donors", "no link leads from it"],
        ),
        (
            "{ from = 'anchor', to = 'collector' },",
            "",
            ["swap.picks.anchor", "exactly one link"],
        ),
        ("[swap]", "[swap]\npick = 1", ["swap", "pick"]),
    ] {
        lab_with(old, new).refuses("prove blueprint:mine.toml", &expected);
    }
    let lab = lab_with("", "");
    lab.write(
        "old.toml",
        lab.read("mine.toml").replace("version = 2", "version = 1"),
    );
    lab.refuses("prove blueprint:old.toml", &["swap", "version = 2"]);
    lab.refuses("prove blueprint:weighted-trap", &["simple graphs"]);
    lab.refuses("prove family:layers", &["blueprint:layers", "bound"]);
    lab.refuses("prove blueprint:layers --floor 0.1", &["no source"]);
    lab.refuses("prove blueprint:layers --export-twins x", &["n=4096"]);
    lab.refuses(
        "prove blueprint:layers --promise undirected",
        &["n = 4096", "near to t"],
    );
    lab.refuses(
        "prove blueprint:layers --promise max-out=100",
        &["group decoys", "256"],
    );
    lab.refuses("bound blueprint:layers,n=2^40", &["`prove`"]);
}

#[test]
fn check_rejects_each_altered_number() {
    let lab = lab_with("", "");
    lab.run("prove blueprint:mine.toml,d=n^0.6 --out proof", 0);
    std::fs::remove_file(lab.path("mine.toml")).unwrap();
    lab.run("check proof", 0);
    let true_one: Value = serde_json::from_str(&lab.read("proof/certificate.json")).unwrap();
    let sized = [
        "n",
        "pi",
        "t_star",
        "twin_pi",
        "load",
        "lower",
        "groups/1/size",
        "links/1/degree",
        "picks/2/count",
    ];
    let sized = sized.map(|key| format!("/sizes/3/{key}"));
    let whole = [
        "/alpha",
        "/factor",
        "/failure",
        "/exponent",
        "/t_star_exponent",
    ];
    for place in sized.iter().map(String::as_str).chain(whole) {
        let mut forged = true_one.clone();
        let value = forged.pointer_mut(place).unwrap();
        *value = match value.as_u64() {
            Some(whole) => (2 * whole).into(),
            None => (1.4 * number(value)).into(),
        };
        lab.write("proof/certificate.json", forged.to_string());
        let said = String::from_utf8(lab.run("check proof", 1).stdout).unwrap();
        // The heading, the digest, and what is wrong.
        assert!(said.lines().count() >= 3, "{place}: {said}");
    }
    lab.refuses("table proof", &["not valid"]);
}

#[test]
fn a_pick_without_a_name_cannot_hide_a_broken_promise() {
    let lab = lab_with("10 * k", "k^3");
    let graph = "blueprint:mine.toml,n=2^20";
    let free = lab.json(&format!("prove {graph}"));
    lab.run(
        &format!("prove {graph} --promise max-in=2*sqrt(n) --out proof"),
        0,
    );
    let mut forged: Value = serde_json::from_str(&lab.read("proof/certificate.json")).unwrap();
    let size = &mut forged["sizes"][0];
    assert!(size["lower"] == 0.0 && number(&free["sizes"][0]["lower"]) > 1.0);
    size["lower"] = free["sizes"][0]["lower"].clone();
    for pick in size["picks"].as_array_mut().unwrap() {
        pick["name"] = "".into();
    }
    lab.write("proof/certificate.json", forged.to_string());
    let said = String::from_utf8(lab.run("check proof", 1).stdout).unwrap();
    assert!(said.contains("sizes[0].lower"), "{said}");
}

#[test]
fn a_proof_gives_its_figures_and_its_table() {
    let lab = Lab::new();
    lab.run(
        "prove blueprint:layers --out proof --plot proof/both.svg",
        0,
    );
    lab.run("plot proof --format svg", 0);
    let both = lab.read("proof/both.svg");
    for (file, text) in [
        ("bound", "proved, fitted as n^(3/4)"),
        ("swap", "n^(1/4) of idle"),
    ] {
        assert!(
            both.contains(text)
                && lab
                    .read(&format!("proof/figures/{file}.svg"))
                    .contains(text)
        );
    }
    let table = lab.json("table proof");
    assert_eq!(table["rows"].as_array().unwrap().len(), 11);
    assert!(
        table["text"]
            .as_str()
            .unwrap()
            .contains(r"2\ensuremath{^{52}}")
    );
    assert!(lab.read("proof/swap.toml").starts_with("[swap]"));
}

#[test]
fn the_stored_proof_and_blueprint_stay_valid() {
    let fixtures = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/fixtures");
    let lab = Lab::new();
    let checked = lab.json(&format!("check '{fixtures}/proof-v1.json'"));
    let again = lab.json(&format!(
        "prove 'blueprint:{fixtures}/blueprint-v2.toml' --promise max-in=2*sqrt(n)"
    ));
    for (stored, new) in sizes(&checked).iter().zip(sizes(&again)) {
        assert!(
            number(&new["lower"]) >= 0.999 * number(&stored["lower"]),
            "{stored} {new}"
        );
    }
    assert!((number(&checked["exponent"]) - 0.75).abs() < 0.01);
}
