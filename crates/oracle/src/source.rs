//! Where a graph comes from: a file, standard input, a family, or a blueprint.

use crate::blueprint::{Choice, Layout, Named};
use crate::error::{Error, Result};
use crate::family::Family;
use crate::format::{self, ReadOptions};
use crate::loaded::Loaded;
use crate::random::Seed;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

const STDIN: &str = "-";

/// A graph as the command line names it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Source {
    /// A path, `-` for standard input, `family:NAME,key=value,...` or `blueprint:FILE,n=N,...`.
    pub name: String,
    /// How to read it. Only `kind` applies to a family.
    #[serde(default)]
    pub options: ReadOptions,
}

impl Source {
    /// A source with default options.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            options: ReadOptions::default(),
        }
    }

    /// The family that this names, checked but not built, or `None` for anything else.
    ///
    /// # Errors
    /// As [`Family::parse`], and for options that only a file can have.
    pub fn family(&self) -> Result<Option<Family>> {
        let Some(text) = self.name.strip_prefix("family:") else {
            return Ok(None);
        };
        self.refuse_options("family")?;
        Family::parse(text, self.options.kind).map(Some)
    }

    /// The blueprint that this names, at its n, or `None` for anything else.
    ///
    /// ```
    /// let source = pprlab_oracle::Source::new("blueprint:layers,n=1e15,d=1e6");
    /// assert_eq!(source.blueprint()?.map(|layout| layout.n()), Some(10u64.pow(15)));
    /// # Ok::<(), pprlab_oracle::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Blueprint::read`](crate::blueprint::Blueprint::read) and
    /// [`Blueprint::at`](crate::blueprint::Blueprint::at), and for a bad key or option.
    pub fn blueprint(&self) -> Result<Option<Layout>> {
        self.layout(None)
    }

    /// As [`Source::blueprint`], for the blueprint whose TOML is `text`. No file is read.
    ///
    /// # Errors
    /// As [`Source::blueprint`].
    pub fn blueprint_with_text(&self, text: &str) -> Result<Option<Layout>> {
        self.layout(Some(text))
    }

    /// The blueprint that this names, which need not work at any one n. With `text`, it is that TOML.
    ///
    /// # Errors
    /// As [`Blueprint::read`](crate::blueprint::Blueprint::read), and for a bad key.
    pub fn named_blueprint(&self, text: Option<&str>) -> Result<Option<Named>> {
        Choice::of(&self.name)
            .map(|choice| choice.named(text))
            .transpose()
    }

    fn layout(&self, text: Option<&str>) -> Result<Option<Layout>> {
        let Some(choice) = Choice::of(&self.name) else {
            return Ok(None);
        };
        self.refuse_options("blueprint")?;
        let layout = choice.named(text)?.layout()?;
        if let Some(kind) = self.options.kind.filter(|&kind| kind != layout.kind()) {
            return Err(Error::Parameter(format!(
                "the blueprint's kind is {}, and only its key `kind` can make it {kind}",
                layout.kind()
            )));
        }
        Ok(Some(layout))
    }

    fn refuse_options(&self, what: &str) -> Result<()> {
        let only_kind = ReadOptions {
            kind: self.options.kind,
            ..ReadOptions::default()
        };
        if self.options != only_kind {
            let cause = format!("of the options for reading a graph, a {what} takes only the kind");
            return Err(Error::Parameter(cause));
        }
        Ok(())
    }

    /// The same family or blueprint with this `seed`, unless its name sets one.
    #[must_use]
    pub fn or_seed(mut self, seed: Seed) -> Self {
        let mut settings = self.name.split(',').skip(1);
        let is_seed = |setting: &str| setting.split('=').next().map(str::trim) == Some("seed");
        if !settings.any(is_seed) {
            self.name += &format!(",seed={}", seed.0);
        }
        self
    }

    /// The files that [`Source::load`] may read, with `/dev/stdin` for `-`.
    pub fn files(&self) -> Vec<PathBuf> {
        let mut files = if let Some(choice) = Choice::of(&self.name) {
            Vec::from_iter(choice.file().map(Path::to_owned))
        } else if self.name.starts_with("family:") {
            Vec::new()
        } else if self.name == STDIN {
            vec![STDIN.into()]
        } else {
            format::parts(Path::new(&self.name))
        };
        files.extend(self.options.vertices.clone());
        for file in files.iter_mut().filter(|file| *file == Path::new(STDIN)) {
            *file = "/dev/stdin".into();
        }
        files
    }

    /// The same source for a reader in another folder: its relative paths are taken from `folder`.
    pub fn rooted_at(mut self, folder: &Path) -> Self {
        let rooted = |path: &Path| PathBuf::from_iter(folder.join(path).components());
        if let Some(choice) = Choice::of(&self.name) {
            if let Some(file) = choice.file() {
                self.name = choice.with_file(&rooted(file));
            }
        } else if self.name != STDIN && !self.name.starts_with("family:") {
            self.name = rooted(Path::new(&self.name)).to_string_lossy().into_owned();
        }
        if let Some(list) = self
            .options
            .vertices
            .as_mut()
            .filter(|list| *list != Path::new(STDIN))
        {
            *list = rooted(list);
        }
        self
    }

    /// Reads or generates the graph.
    ///
    /// # Errors
    /// As [`Source::family`], [`Source::blueprint`], [`Layout::store`] and [`format::read`].
    pub fn load(&self) -> Result<Loaded> {
        if let Some(family) = self.family()? {
            return family.generate().map(Loaded::from);
        }
        if let Some(layout) = self.blueprint()? {
            return layout.store();
        }
        let reading = format::read(Path::new(&self.name), &self.options)?;
        Ok(Loaded {
            notes: reading.notes,
            ..reading.graph.into()
        })
    }
}
