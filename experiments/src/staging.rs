//! Files of a folder that change together or not at all, and that replace nothing.
//!
//! The new files are written into a draft folder within. Only when all are whole are the earlier
//! ones moved to `set-aside/N`, and the new ones moved in. A move needs no room on the disk, and if
//! one fails all the same, those before it are undone.

use crate::context::Context;
use anyhow::{Context as _, Result};
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use tempfile::TempDir;

const ASIDE: &str = "set-aside";

/// The first `set-aside/N` in `folder` that does not exist yet.
pub(crate) fn next_aside(folder: &Path) -> PathBuf {
    let mut number = 1;
    while folder.join(ASIDE).join(number.to_string()).exists() {
        number += 1;
    }
    folder.join(ASIDE).join(number.to_string())
}

/// `folder`, and the others among which files move when they are set aside.
pub(crate) fn kindred_folders(folder: &Path) -> Vec<PathBuf> {
    // A file in the current folder has an empty parent.
    let folder = Path::new(".").join(folder);
    let folder = folder.canonicalize().unwrap_or(folder);
    let aside = folder.parent().filter(|parent| parent.ends_with(ASIDE));
    let home = aside.and_then(Path::parent).unwrap_or(&folder);
    let entries = home.join(ASIDE).read_dir().into_iter().flatten().flatten();
    let mut others = Vec::from_iter(entries.map(|entry| entry.path()));
    others.sort();
    [vec![folder.clone(), home.to_owned()], others].concat()
}

/// New files on their way into a folder. Dropping it discards them.
pub(crate) struct Staging {
    folder: PathBuf,
    draft: TempDir,
    /// While this is open, other runs wait to write into the folder.
    _lock: File,
}

struct Move {
    from: PathBuf,
    to: PathBuf,
}

impl Staging {
    pub(crate) fn new(folder: &Path) -> Result<Self> {
        let lock = File::open(folder).with_context(|| folder.display().to_string())?;
        // Some network file systems have no locks. The files are still written there.
        let _ = lock.lock();
        let mut builder = tempfile::Builder::new();
        let draft = builder
            .prefix("pprlab-")
            .suffix(".partial")
            .tempdir_in(folder);
        Ok(Self {
            folder: folder.to_owned(),
            draft: draft.with_context(|| folder.display().to_string())?,
            _lock: lock,
        })
    }

    /// Where the files will be.
    pub(crate) fn folder(&self) -> &Path {
        &self.folder
    }

    /// Where to write them.
    pub(crate) fn draft(&self) -> &Path {
        self.draft.path()
    }

    /// Where to write a file that the user has named. One within the folder joins the draft.
    pub(crate) fn place_of(&self, file: &Path) -> PathBuf {
        let absolute = std::path::absolute(file).ok();
        let parent = absolute.and_then(|file| file.parent()?.canonicalize().ok());
        match file.file_name() {
            Some(name) if parent.is_some() && parent == self.folder.canonicalize().ok() => {
                self.draft().join(name)
            }
            _ => file.to_owned(),
        }
    }

    /// The names of the files that have been written, in order.
    pub(crate) fn drafted(&self) -> io::Result<Vec<PathBuf>> {
        let mut names = files_under(self.draft(), Path::new(""))?;
        names.sort();
        Ok(names)
    }

    /// Puts the drafted files in place. Earlier files of their names are set aside, and with them
    /// the `outdated` ones. If the folder holds just these files already, nothing happens.
    ///
    /// `main` is the file that speaks for the others. It leaves first and arrives last, so that not
    /// even a kill leaves it beside files of another run.
    pub(crate) fn commit(self, main: &str, outdated: &[PathBuf], context: &Context) -> Result<()> {
        let aside = self.swap(Path::new(main), outdated);
        let folder = self.folder.display();
        if let Some(aside) = aside.with_context(|| format!("{folder} is left as it was"))? {
            context.note(format!(
                "earlier files in {folder} were moved to {}",
                aside.display()
            ));
        }
        Ok(())
    }

    /// Returns where the earlier files went, if there were any.
    fn swap(&self, main: &Path, outdated: &[PathBuf]) -> io::Result<Option<PathBuf>> {
        let mut new = self.drafted()?;
        let is_there = |name: &PathBuf| self.folder.join(name).symlink_metadata().is_ok();
        let mut names = BTreeSet::from_iter(outdated.iter().filter(|name| is_there(name)).cloned());
        names.extend(new.iter().cloned());
        let mut earlier = Vec::from_iter(names.iter().filter(|name| is_there(name)));
        let is_unchanged = |name| same_bytes(&self.folder.join(name), &self.draft().join(name));
        if names.iter().all(|name| is_unchanged(name).unwrap_or(false)) {
            return Ok(None);
        }
        earlier.sort_by_key(|&name| name != main);
        new.sort_by_key(|name| name == main);

        let aside = next_aside(&self.folder);
        let leaving = earlier.iter().map(|name| Move {
            from: self.folder.join(name),
            to: aside.join(name),
        });
        let arriving = new.iter().map(|name| Move {
            from: self.draft().join(name),
            to: self.folder.join(name),
        });
        move_all(&Vec::from_iter(leaving.chain(arriving)))?;
        Ok((!earlier.is_empty()).then_some(aside))
    }
}

fn move_all(moves: &[Move]) -> io::Result<()> {
    for folder in moves.iter().filter_map(|step| step.to.parent()) {
        fs::create_dir_all(folder)?;
    }
    for (done, step) in moves.iter().enumerate() {
        if let Err(cause) = fs::rename(&step.from, &step.to) {
            for step in moves[..done].iter().rev() {
                // A file that cannot be moved back is still whole where it is.
                let _ = fs::rename(&step.to, &step.from);
            }
            return Err(cause);
        }
    }
    Ok(())
}

/// The files in `root`'s subfolder `within` and below, by their paths from `root`.
fn files_under(root: &Path, within: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in root.join(within).read_dir()? {
        let entry = entry?;
        let name = within.join(entry.file_name());
        if entry.file_type()?.is_dir() {
            files.extend(files_under(root, &name)?);
        } else {
            files.push(name);
        }
    }
    Ok(files)
}

fn same_bytes(one: &Path, other: &Path) -> io::Result<bool> {
    if !one.is_file() || one.metadata()?.len() != other.metadata()?.len() {
        return Ok(false);
    }
    let mut one = BufReader::new(File::open(one)?);
    let mut other = BufReader::new(File::open(other)?);
    loop {
        let length = one.fill_buf()?.len().min(other.fill_buf()?.len());
        if length == 0 || one.buffer()[..length] != other.buffer()[..length] {
            return Ok(length == 0);
        }
        one.consume(length);
        other.consume(length);
    }
}
