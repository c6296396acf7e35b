//! Specs, estimators and tables that these tests share.

use crate::support::Lab;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub(super) type Row = BTreeMap<String, String>;

/// A little of everything: runs, attacks and levels, on several targets.
pub(super) const MIXED: &str = r#"
name = "mixed"
graphs = ["family:uniform,n={n}", "family:layers,n={n}"]
n = [256, 1024]
targets = ["default", "quantile:0.9"]
algos = ["adaptive", "certified"]
attack = ["spot-check,budget={budget}"]
budget = [4, 64]
levels = true
seeds = 3
adversary = { seeds = 30, delta = 0.1 }
"#;

pub(super) fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/fixtures")
        .join(name)
}

impl Lab {
    /// Writes NAME.toml, and sweeps it into the folder NAME.
    pub(super) fn sweep(&self, name: &str, spec: &str) -> serde_json::Value {
        self.write(&format!("{name}.toml"), spec);
        self.json(&format!("sweep {name}.toml --out {name}"))
    }

    pub(super) fn table(&self, name: &str) -> Vec<Row> {
        let reader = csv::Reader::from_path(self.path(name)).unwrap();
        reader.into_deserialize().map(Result::unwrap).collect()
    }

    /// The rows of all three tables, without their seconds.
    pub(super) fn rows(&self, folder: &str) -> Vec<Row> {
        let names = ["runs", "attacks", "levels"].map(|table| format!("{folder}/{table}.csv"));
        let present = names.iter().filter(|name| self.path(name).exists());
        let mut rows: Vec<_> = present.flat_map(|name| self.table(name)).collect();
        rows.iter_mut().for_each(|row| drop(row.remove("seconds")));
        assert!(!rows.is_empty());
        rows
    }

    pub(super) fn copy(&self, from: &Path, to: &str) {
        std::fs::create_dir(self.path(to)).unwrap();
        for entry in std::fs::read_dir(from).unwrap().map(Result::unwrap) {
            std::fs::copy(entry.path(), self.path(to).join(entry.file_name())).unwrap();
        }
    }

    pub(super) fn replace(&self, name: &str, from: &str, to: &str) {
        let text = self.read(name);
        assert!(text.contains(from), "no {from:?} in {name}");
        self.write(name, text.replace(from, to));
    }
}

pub(super) fn value(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}
