//! `sweep.json`: whose results a folder holds, and what made them.

use super::figure_kind::FigureKind;
use super::ledger::Entry;
use super::shard::Shard;
use anyhow::{Context, Result, bail, ensure};
use pprlab_oracle::write_atomically;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub(super) const MANIFEST: &str = "sweep.json";
pub(super) const VERSION: u64 = 2;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Manifest {
    /// Of the folder's layout and columns.
    pub(super) version: u64,
    pub(super) pprlab: String,
    pub(super) name: String,
    pub(super) fingerprint: String,
    pub(super) seed: u64,
    pub(super) shard: Shard,
    /// In all shards together.
    pub(super) jobs: u64,
    pub(super) complete: bool,
    pub(super) dangling: String,
    pub(crate) figures: Vec<FigureKind>,
    /// The checksum of each graph that came from a file.
    pub(super) graphs: BTreeMap<String, String>,
    pub(super) machines: Vec<Machine>,
    /// The SHA-256 of each graph file and script. Version 1 has neither these nor the cells.
    #[serde(default)]
    pub(super) files: BTreeMap<String, String>,
    #[serde(default)]
    pub(super) cells: Vec<Entry>,
}

/// What the seconds depend on. It names no host, so that results can be published as they are.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Machine {
    os: String,
    arch: String,
    cpu: String,
    threads: usize,
    optimised: bool,
    /// The start of the SHA-256 of the binary, or nothing if it could not be read.
    #[serde(default)]
    pub(super) build: String,
}

impl Manifest {
    pub(crate) fn read(folder: &Path) -> Result<Option<Self>> {
        let path = folder.join(MANIFEST);
        let read = || {
            let value: serde_json::Value = serde_json::from_slice(&std::fs::read(&path)?)?;
            let version = &value["version"];
            ensure!(
                (1..=VERSION).any(|known| *version == known),
                "this pprlab reads result folders of version 1 to {VERSION}, not {version}"
            );
            Ok(serde_json::from_value(value)?)
        };
        let manifest = path.exists().then(read).transpose();
        manifest.with_context(|| path.display().to_string())
    }

    pub(super) fn write(&self, folder: &Path) -> Result<()> {
        Ok(write_atomically(&folder.join(MANIFEST), |out| {
            serde_json::to_writer_pretty(&mut *out, self)?;
            writeln!(out)
        })?)
    }

    /// Why the rows are not all those of the spec, if they are not.
    pub(crate) fn shortfall(&self) -> Option<String> {
        match (self.complete, self.shard) {
            (true, Shard::WHOLE) => None,
            (true, shard) => Some(format!("holds only shard {shard}")),
            (false, _) => Some("holds an unfinished sweep".to_owned()),
        }
    }

    /// Takes in what `other` knows of graphs and machines, unless its rows cannot stand beside
    /// this one's. An error reads on from the name of `other`'s folder.
    pub(super) fn absorb(&mut self, other: &Self) -> Result<()> {
        if other.fingerprint != self.fingerprint {
            let name = &other.name;
            let which = if *name == self.name {
                "another version of"
            } else {
                "namely"
            };
            bail!("holds the results of another spec, {which} {name:?}");
        }
        let (found, wanted) = (other.seed, self.seed);
        ensure!(
            found == wanted,
            "holds results for --seed {found}, not {wanted}"
        );
        let (found, wanted) = (&other.pprlab, &self.pprlab);
        ensure!(
            found == wanted,
            "holds results of pprlab {found}, not {wanted}"
        );
        for (graph, checksum) in &other.graphs {
            self.note_graph(graph, checksum)?;
        }
        for (file, hash) in &other.files {
            let known = self
                .files
                .entry(file.clone())
                .or_insert_with(|| hash.clone());
            ensure!(
                known == hash,
                "holds results for another {file}: the file has changed"
            );
        }
        for machine in &other.machines {
            if !self.machines.contains(machine) {
                self.machines.push(machine.clone());
            }
        }
        Ok(())
    }

    pub(super) fn note_graph(&mut self, graph: &str, checksum: &str) -> Result<()> {
        let known = self
            .graphs
            .entry(graph.to_owned())
            .or_insert_with(|| checksum.to_owned());
        ensure!(
            known == checksum,
            "holds results for another graph {graph:?}: its file has changed, or its generator has no fixed seed"
        );
        Ok(())
    }
}

/// The file from which this code was loaded. Inside Python, that is not the program.
fn own_code() -> Option<PathBuf> {
    let here = own_code as fn() -> _ as usize;
    let maps = std::fs::read_to_string("/proc/self/maps").ok()?;
    maps.lines().find_map(|line| {
        let (start, end) = line.split(' ').next()?.split_once('-')?;
        let [start, end] = [start, end].map(|hex| usize::from_str_radix(hex, 16).ok());
        let path = &line[line.find('/')?..];
        (start?..end?).contains(&here).then(|| path.into())
    })
}

impl Machine {
    pub(crate) fn this() -> Self {
        let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let mut fields = info.lines().filter_map(|line| line.split_once(':'));
        let model = fields.find(|(key, _)| key.trim() == "model name");
        let binary = own_code()
            .map_or_else(std::env::current_exe, Ok)
            .and_then(std::fs::read);
        Self {
            os: std::env::consts::OS.to_owned(),
            arch: std::env::consts::ARCH.to_owned(),
            cpu: model
                .map_or("unknown processor", |(_, name)| name.trim())
                .to_owned(),
            threads: rayon::current_num_threads(),
            optimised: !cfg!(debug_assertions),
            build: binary
                .map(|bytes| format!("{:.12x}", Sha256::digest(bytes)))
                .unwrap_or_default(),
        }
    }
}

impl std::fmt::Display for Machine {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self {
            os,
            arch,
            cpu,
            threads,
            optimised,
            ..
        } = self;
        let build = if *optimised { "release" } else { "debug" };
        write!(f, "{cpu} ({os}, {arch}), {threads} threads, {build} build")
    }
}
