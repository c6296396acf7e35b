//! The blueprints that come with pprlab.

use super::file::Blueprint;
use crate::error::Result;

const FILES: &[BuiltIn] = &[
    BuiltIn::new("layers", include_str!("../../blueprints/layers.toml")),
    BuiltIn::new("sparse", include_str!("../../blueprints/sparse.toml")),
    BuiltIn::new("planted", include_str!("../../blueprints/planted.toml")),
    BuiltIn::new(
        "mostly-complete",
        include_str!("../../blueprints/mostly-complete.toml"),
    ),
    BuiltIn::new(
        "weighted-trap",
        include_str!("../../blueprints/weighted-trap.toml"),
    ),
    BuiltIn::new("self-loop", include_str!("../../blueprints/self-loop.toml")),
    BuiltIn::new("in-star", include_str!("../../blueprints/in-star.toml")),
    BuiltIn::new("clique", include_str!("../../blueprints/clique.toml")),
    BuiltIn::new("in-tree", include_str!("../../blueprints/in-tree.toml")),
    BuiltIn::new("blocks", include_str!("../../blueprints/blocks.toml")),
];

/// A blueprint that `blueprint:NAME` selects.
#[derive(Clone, Copy, Debug)]
pub struct BuiltIn {
    name: &'static str,
    text: &'static str,
}

/// Every built-in blueprint.
pub fn catalogue() -> &'static [BuiltIn] {
    FILES
}

impl BuiltIn {
    const fn new(name: &'static str, text: &'static str) -> Self {
        Self { name, text }
    }

    /// The one with this name.
    pub fn named(name: &str) -> Option<Self> {
        FILES.iter().find(|file| file.name == name).copied()
    }

    /// The name that selects it.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Reads it.
    ///
    /// # Errors
    /// As [`Blueprint::parse`], which the tests rule out.
    pub fn blueprint(self) -> Result<Blueprint> {
        Blueprint::parse(self.text, &format!("blueprint:{}", self.name))
    }
}
