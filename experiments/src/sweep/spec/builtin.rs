//! The specs that are embedded in the binary.

use serde::Serialize;

struct Embedded {
    name: &'static str,
    text: &'static str,
}

macro_rules! embed {
    ($folder:literal: $($name:literal),* $(,)?) => {
        &[$(Embedded {
            name: $name,
            text: include_str!(concat!("../../../", $folder, "/", $name, ".toml")),
        }),*]
    };
}

const SPECS: &[Embedded] = embed!["specs":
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
    "tuning",
    "time",
    "pair-league",
    "pair-league-full",
    "tuning-pairs",
    "pairs",
    "pairs-full",
    "undirected",
    "undirected-full",
    "symmetric",
    "symmetric-full",
    "promises",
    "promises-full",
    "complexity",
    "logarithm",
    "logarithm-full",
    "logarithm-billions",
    "logarithm-billions-full",
    "billions",
    "billions-full",
    "smart-elsewhere",
    "baseline",
];

/// Those that have changed, as a spec of version 1 knows them. Stored specs extend these.
const VERSION_1: &[Embedded] = embed!["specs/v1":
    "scaling",
    "scaling-full",
    "sandwich",
    "sandwich-full",
    "blow-up",
    "accuracy",
];

/// The same for version 2. Version 1 knows these too, unless it has its own.
const VERSION_2: &[Embedded] = embed!["specs/v2":
    "sandwich",
    "sandwich-full",
    "accuracy",
    "accuracy-full",
    "league",
    "league-full",
    "undirected",
    "undirected-full",
];

/// A built-in spec, as `pprlab list` shows it.
#[derive(Serialize)]
pub(crate) struct BuiltInSpec {
    pub(crate) name: &'static str,
    pub(crate) summary: String,
}

impl Embedded {
    fn about(&self) -> Option<String> {
        let table: toml::Table = self.text.parse().ok()?;
        Some(table.get("about")?.as_str()?.to_owned())
    }
}

pub(crate) fn built_in_specs() -> Vec<BuiltInSpec> {
    let describe = |spec: &Embedded| BuiltInSpec {
        name: spec.name,
        summary: spec.about().unwrap_or_default(),
    };
    SPECS.iter().map(describe).collect()
}

/// What `name` means to a spec of this version.
pub(super) fn text_of(name: &str, version: i64) -> Option<&'static str> {
    let by_version = [VERSION_1, VERSION_2, SPECS];
    let since = by_version.into_iter().skip(version as usize - 1);
    let mut specs = since.flatten();
    specs.find(|spec| spec.name == name).map(|spec| spec.text)
}

/// All names, for an error that offers them.
pub(super) fn names() -> String {
    let names: Vec<_> = SPECS.iter().map(|spec| spec.name).collect();
    names.join(", ")
}
