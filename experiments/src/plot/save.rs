//! A scene as a file.

use super::scene::Scene;
use anyhow::{Context, Result};
use clap::ValueEnum;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Format {
    Svg,
    Png,
    Pdf,
}

impl Format {
    /// What is written unless the user chooses.
    pub(crate) const USUAL: [Self; 2] = [Self::Svg, Self::Png];

    pub(crate) fn ending(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Pdf => "pdf",
        }
    }

    pub(crate) fn of(path: &Path) -> Result<Self> {
        if path == Path::new(crate::outputs::STDOUT) {
            return Ok(Self::Svg);
        }
        let mut formats = Self::value_variants().iter().copied();
        let found = formats.find(|format| path.extension() == Some(format.ending().as_ref()));
        found.with_context(|| {
            format!(
                "{}: the name of a figure must end in .pdf, .svg or .png",
                path.display()
            )
        })
    }
}

impl Scene {
    /// Writes the format that the ending of `path` names.
    pub(crate) fn save(&self, path: &Path) -> Result<()> {
        let bytes = match Format::of(path)? {
            Format::Svg => self.svg()?.into_bytes(),
            Format::Png => self.png()?,
            Format::Pdf => self.pdf()?,
        };
        Ok(pprlab_oracle::write_atomically(path, |out| {
            out.write_all(&bytes)
        })?)
    }

    /// Writes NAME.svg and so on.
    pub(crate) fn save_as(
        &self,
        folder: &Path,
        name: &str,
        formats: &[Format],
    ) -> Result<Vec<PathBuf>> {
        let save = |format: &Format| {
            let path = folder.join(format!("{name}.{}", format.ending()));
            self.save(&path).map(|()| path)
        };
        formats.iter().map(save).collect()
    }
}
