//! Finding the graph of a certificate, which may have moved since. Its checksum tells.

use crate::args::{ReadArgs, load};
use crate::context::Context;
use crate::staging::kindred_folders;
use anyhow::{Context as _, Result, ensure};
use pprlab_oracle::{Graph, Kind, Source};
use std::path::{Path, PathBuf};

/// What a certificate and the command line say of the graph.
pub(super) struct Search<'a> {
    pub(super) certificate: &'a Path,
    pub(super) stated: &'a Source,
    pub(super) kind: Kind,
    pub(super) checksum: &'a str,
    /// `--graph`.
    pub(super) given: Option<&'a str>,
    pub(super) read: &'a ReadArgs,
}

impl Search<'_> {
    /// The first candidate that has the checksum, with the seconds that loading it took. If none has,
    /// it is the first that loads, and the check will say that it is another graph.
    pub(super) fn load(&self, context: &Context) -> Result<(Graph, f64)> {
        let is_supplied = context.in_memory.graph.is_some();
        ensure!(
            self.stated.name != "-" || self.given.is_some() || is_supplied,
            "the certificate's graph came from standard input: pass it with --graph"
        );
        let mut fallback = None;
        for source in self.candidates() {
            let found = load(&source, context).map(|(loaded, seconds)| (loaded.graph, seconds));
            let is_it = |(graph, _): &(Graph, f64)| graph.checksum() == self.checksum;
            if found.as_ref().is_ok_and(is_it) {
                return found;
            }
            if fallback
                .as_ref()
                .is_none_or(|first: &Result<_>| first.is_err() && found.is_ok())
            {
                fallback = Some(found);
            }
        }
        let found = fallback.context("the certificate names no graph")?;
        found.context("cannot load the graph (see --graph)")
    }

    fn candidates(&self) -> Vec<Source> {
        let mut sources = match self.given {
            Some(name) => vec![self.with_stated_options(name)],
            None => self.places(),
        };
        if *self.read != ReadArgs::default() {
            return Vec::from_iter(sources.iter().map(|source| self.read.source(&source.name)));
        }
        // A file that pprlab wrote needs only the kind, where the original needs all the options.
        if let Some(name) = self.given.filter(|name| Path::new(name).is_file()) {
            let mut export = Source::new(name);
            export.options.kind = Some(self.kind);
            sources.push(export);
        }
        sources
    }

    fn with_stated_options(&self, name: &str) -> Source {
        let mut source = self.stated.clone();
        source.name = name.to_owned();
        source
    }

    /// The stated source, and then its files wherever a folder of evidence may have taken them.
    fn places(&self) -> Vec<Source> {
        let mut sources = vec![self.stated.clone()];
        let Some(file) = self.main_file() else {
            return sources;
        };
        let folders = [self.certificate, &file].into_iter();
        for folder in folders.filter_map(Path::parent).flat_map(kindred_folders) {
            let moved =
                |path: &Path| Some(folder.join(path.file_name()?)).filter(|new| new.exists());
            let Some(new) = moved(&file) else {
                continue;
            };
            let name = &self.stated.name;
            let name = name.replacen(&*file.to_string_lossy(), &new.to_string_lossy(), 1);
            let mut source = self.with_stated_options(&name);
            let vertices = source.options.vertices.take();
            source.options.vertices = vertices.as_deref().and_then(moved).or(vertices);
            if !sources.contains(&source) {
                sources.push(source);
            }
        }
        sources
    }

    /// The file that the source's name holds: a graph, or a blueprint.
    fn main_file(&self) -> Option<PathBuf> {
        let mut files = self.stated.files().into_iter();
        files.find(|file| self.stated.name.contains(&*file.to_string_lossy()))
    }
}
