//! The specs that are embedded in the binary.

use serde::Serialize;

macro_rules! embed {
    ($folder:literal: $($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../", $folder, "/", $name, ".toml")))),*]
    };
}

const SPECS: &[(&str, &str)] = embed!["specs":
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

/// Those that have changed, as a spec of version 1 knows them. Stored specs extend these.
const VERSION_1: &[(&str, &str)] = embed!["specs/v1":
    "scaling",
    "scaling-full",
    "sandwich",
    "sandwich-full",
    "blow-up",
    "accuracy",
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

/// What `name` means to a spec of this version.
pub(super) fn text_of(name: &str, version: i64) -> Option<&'static str> {
    let earlier = if version == 1 { VERSION_1 } else { &[] };
    let mut specs = earlier.iter().chain(SPECS);
    specs.find(|spec| spec.0 == name).map(|spec| spec.1)
}

pub(super) fn names() -> String {
    let names: Vec<_> = SPECS.iter().map(|spec| spec.0).collect();
    names.join(", ")
}
