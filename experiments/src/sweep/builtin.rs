//! The specs that are embedded in the binary.

use serde::Serialize;

macro_rules! embed {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../specs/", $name, ".toml")))),*]
    };
}

const SPECS: &[(&str, &str)] = embed![
    "scaling",
    "scaling-full",
    "sandwich",
    "sandwich-full",
    "blow-up",
    "blow-up-full",
    "levels",
    "accuracy",
    "accuracy-full",
    "counterexamples",
    "counterexamples-full",
    "league",
    "league-full",
    "undirected",
    "undirected-full",
    "complexity",
    "logarithm",
    "logarithm-full",
    "baseline",
];

/// A built-in spec, as `pprlab list` shows it.
#[derive(Serialize)]
pub(crate) struct BuiltIn {
    pub(crate) name: &'static str,
    pub(crate) summary: String,
}

pub(crate) fn built_in_specs() -> Vec<BuiltIn> {
    let about = |text: &str| {
        let table: toml::Table = text.parse().ok()?;
        Some(table.get("about")?.as_str()?.to_owned())
    };
    let describe = |&(name, text)| BuiltIn {
        name,
        summary: about(text).unwrap_or_default(),
    };
    SPECS.iter().map(describe).collect()
}

pub(super) fn text_of(name: &str) -> Option<&'static str> {
    SPECS.iter().find(|spec| spec.0 == name).map(|spec| spec.1)
}

pub(super) fn names() -> String {
    let names: Vec<_> = SPECS.iter().map(|spec| spec.0).collect();
    names.join(", ")
}
