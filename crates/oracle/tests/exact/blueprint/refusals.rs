//! A bad blueprint gets an error that names the key, and the n where that matters.

use pprlab_oracle::Source;
use pprlab_oracle::blueprint::Blueprint;

fn assert_names(error: &pprlab_oracle::Error, words: &[&str]) {
    let message = error.to_string();
    for word in words {
        assert!(message.contains(word), "no {word:?} in: {message}");
    }
}

fn refusal(text: &str) -> pprlab_oracle::Error {
    let blueprint = Blueprint::parse(&format!("target = 't'\n{text}"), "mine.toml");
    blueprint
        .and_then(|blueprint| blueprint.at(100))
        .unwrap_err()
}

#[test]
fn bad_groups_and_values_are_named() {
    let many = String::from_iter((0..65).map(|group| format!("groups.g{group} = 1\n")));
    for (text, words) in [
        (
            "groups = { t = 1, a = 'n / 200', r = 'rest' }",
            &["n = 100", "groups.a", "is 0"][..],
        ),
        (
            "groups = { t = 1, a = 'n', r = 'rest' }",
            &["n = 100", "exceed", "a, with 100"],
        ),
        ("groups = { t = 1, a = 5 }", &["n = 100", "only 6", "rest"]),
        (
            "groups = { t = 2, r = 'rest' }",
            &["groups.t", "group of one"],
        ),
        (
            "groups = { t = 1, a = 'rest', b = 'rest' }",
            &["groups.b", "only one"],
        ),
        (
            "groups = { t = 1, a = 'k' }",
            &["groups.a", "k is not under"],
        ),
        (
            "groups = { t = 1, a = '1 / (n - 100)' }",
            &["groups.a", "n = 100", "finite"],
        ),
        ("groups = { t = 1, a = 'n^20' }", &["groups.a", "2^53"]),
        ("groups = { u = 1 }", &["target", "\"t\""]),
        ("groups = { t = true }", &["mine.toml, line 2", "formula"]),
        ("groups = { t = 1 }\ngrups = 1", &["line 3", "grups"]),
        ("version = 3\nfuture = 1", &["version is 3"]),
        (
            "groups.t = 1\nvalues = { c = 'a', a = 'b', b = 'a + 1' }",
            &["values.a", "a -> b -> a"],
        ),
        (
            "groups.t = 1\nvalues = { n = 3 }",
            &["values.n", "reserved"],
        ),
        (&many, &["groups", "limit is 64"]),
    ] {
        assert_names(&refusal(text), words);
    }
}

#[test]
fn bad_links_are_named() {
    for (links, words) in [
        (
            "{ from = 'a', to = 'b', degree = 4 }",
            &["n = 100", "link 1 (a -> b)", "size 3", "multi"][..],
        ),
        (
            "{ from = 'a', to = 'b', degree = 0 }",
            &["link 1", "degree", "at least 1"],
        ),
        (
            "{ from = 'a', to = 'b' }, { from = 'a', to = 'b' }",
            &["link 2", "parallel to link 1"],
        ),
        (
            "{ from = 'a', to = 't', both = true }, { from = 't', to = 'a' }",
            &["link 2", "parallel"],
        ),
        (
            "{ from = 'a', to = 'a', both = true }",
            &["link 1", "repeat"],
        ),
        (
            "{ from = 'a', to = 'b', both = true }",
            &["link 1", "10 edges", "evenly"],
        ),
        ("{ from = 'a', to = 'c' }", &["link 1", "to = \"c\""]),
        (
            "{ from = 'a', to = 'b', weight = 2 }",
            &["link 1", "weighted"],
        ),
        (
            "{ from = 'a', to = 'b', degree = 2, tree = 2 }",
            &["link 1", "degree 1"],
        ),
        ("{ from = 'a', to = 't', tree = 1 }", &["link 1", "never"]),
        ("{ from = 'r', to = 't', tree = 2 }", &["link 1", "rest"]),
    ] {
        let text = format!("groups = {{ t = 1, a = 10, b = 3, r = 'rest' }}\nlinks = [{links}]");
        assert_names(&refusal(&text), words);
    }
}

#[test]
fn bad_settings_and_sizes_are_named() {
    let source = |text| Source::new(format!("blueprint:{text}"));
    for (text, words) in [
        ("nothing", &["nothing", "layers"][..]),
        ("layers,n=1.5", &["n must be", "1.5"]),
        ("layers,n=2^53+1", &["n must be"]),
        ("layers,n=9007199254740993", &["n must be"]),
        ("layers,n=64,n=64", &["twice"]),
        ("layers,q=3", &["\"q\"", "d, k"]),
        ("layers,d=k", &["circle"]),
        ("layers,n=1e15", &["too large to store", "about n = "]),
    ] {
        assert_names(&source(text).load().unwrap_err(), words);
    }
    let layout = source("layers,d=min(64, n),n=2^32")
        .blueprint()
        .unwrap()
        .unwrap();
    assert_eq!(layout.groups()[2].size, 64);
    assert_names(&layout.wire().unwrap_err(), &["2^32 - 1"]);
}
