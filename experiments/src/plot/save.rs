//! A scene as a file.

use super::scene::Scene;
use anyhow::{Result, bail};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy)]
pub(crate) enum Format {
    Svg,
    Png,
}

impl Format {
    pub(crate) fn of(path: &Path) -> Result<Self> {
        match path.extension().and_then(|ending| ending.to_str()) {
            Some("svg") => Ok(Self::Svg),
            None if path == Path::new(crate::outputs::STDOUT) => Ok(Self::Svg),
            Some("png") => Ok(Self::Png),
            _ => bail!(
                "{}: the name of a figure must end in .svg or .png",
                path.display()
            ),
        }
    }
}

impl Scene {
    /// Writes the format that the ending of `path` names.
    pub(crate) fn save(&self, path: &Path) -> Result<()> {
        let bytes = match Format::of(path)? {
            Format::Svg => self.svg()?.into_bytes(),
            Format::Png => self.png()?,
        };
        Ok(pprlab_oracle::write_atomically(path, |out| {
            out.write_all(&bytes)
        })?)
    }

    /// Writes NAME.svg and NAME.png.
    pub(crate) fn save_both(&self, folder: &Path, name: &str) -> Result<[PathBuf; 2]> {
        let paths = ["svg", "png"].map(|ending| folder.join(format!("{name}.{ending}")));
        paths.iter().try_for_each(|path| self.save(path))?;
        Ok(paths)
    }
}
