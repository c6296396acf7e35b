//! Files of a folder that change together or not at all, and that replace nothing.
//!
//! The new files are written into a draft folder within. Only when all are whole are the earlier
//! ones moved to `set-aside/N`, and the new ones moved in. If a move fails, those before it are undone.

mod draft;
mod moves;

use crate::context::Context;
use crate::outputs::STDOUT;
use anyhow::{Context as _, Result};
use draft::Draft;
use moves::{Move, move_all};
use pprlab_oracle::Stop;
use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io::{self, BufRead, BufReader};
use std::path::{Component, Path, PathBuf};
use std::time::Duration;

const ASIDE: &str = "set-aside";
/// Between two tries of a lock. A wait within the system would not notice a [`Stop`].
const PAUSE: Duration = Duration::from_millis(20);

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

/// Whether `name`, joined to a folder, names something in that folder or below it.
pub(crate) fn leads_down(name: &Path) -> bool {
    let is_step_down = |part| matches!(part, Component::Normal(_));
    name.file_name().is_some() && name.components().all(is_step_down)
}

/// New files on their way into a folder. Dropping it discards them.
pub(crate) struct Staging {
    folder: PathBuf,
    draft: Draft,
}

impl Staging {
    pub(crate) fn new(folder: &Path) -> Result<Self> {
        Ok(Self {
            folder: folder.to_owned(),
            draft: Draft::within(folder).with_context(|| folder.display().to_string())?,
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

    /// Where to write a file that the user has named. One in the folder or below it joins the draft,
    /// unless it is a stream.
    pub(crate) fn place_of(&self, file: &Path) -> PathBuf {
        let is_stream = file == Path::new(STDOUT) || file.exists() && !file.is_file();
        let Some(name) = self.name_of(file).filter(|_| !is_stream) else {
            return file.to_owned();
        };
        let place = self.draft().join(name);
        // If this fails, so does the write, which then names the place.
        let _ = place.parent().map(fs::create_dir_all);
        place
    }

    /// The path from the folder down to `file`. Links may lead into the folder, and out of it.
    fn name_of(&self, file: &Path) -> Option<PathBuf> {
        let folder = self.folder.canonicalize().ok()?;
        let file = std::path::absolute(file).ok()?;
        file.ancestors().skip(1).find_map(|ancestor| {
            let rest = file.strip_prefix(ancestor).ok()?;
            let resolved = ancestor.canonicalize().ok()?.join(rest);
            let name = resolved.strip_prefix(&folder).ok()?;
            leads_down(name).then(|| name.to_owned())
        })
    }

    /// The names of the files that have been written, in order.
    pub(crate) fn drafted(&self) -> io::Result<Vec<PathBuf>> {
        let mut names = files_under(self.draft(), Path::new(""))?;
        names.sort();
        Ok(names)
    }

    /// Puts the drafted files in place. Earlier files of their names are set aside, and with them
    /// those that `outdated` names. It is called once no other run can change the folder.
    /// If the folder holds just these files already, nothing happens.
    ///
    /// `main` is the file that speaks for the others. It leaves first and arrives last, so that not
    /// even a kill leaves it beside files of another run.
    pub(crate) fn commit(
        self,
        main: &str,
        outdated: impl FnOnce(&Path) -> Vec<PathBuf>,
        context: &Context,
    ) -> Result<()> {
        let _lock = self.lock(context)?;
        let aside = self.swap(Path::new(main), &outdated(&self.folder));
        let folder = self.folder.display();
        if let Some(aside) = aside.with_context(|| format!("{folder} is left as it was"))? {
            context.note(format!(
                "earlier files in {folder} were moved to {}",
                aside.display()
            ));
        }
        Ok(())
    }

    /// Waits for this run's turn. Other runs then wait until the result is dropped.
    fn lock(&self, context: &Context) -> Result<File> {
        let folder = self.folder.display();
        let lock = File::open(&self.folder).with_context(|| folder.to_string())?;
        // Some network file systems have no locks. The files are still written there.
        let is_taken = || matches!(lock.try_lock(), Err(TryLockError::WouldBlock));
        if is_taken() {
            context.note(format!("waiting for another process to unlock {folder}"));
            context.progress.stage(&format!("waiting for {folder}"), 0);
            while is_taken() {
                Stop::check()?;
                std::thread::sleep(PAUSE);
            }
        }
        Ok(lock)
    }

    /// Returns where the earlier files went, if there were any.
    fn swap(&self, main: &Path, outdated: &[PathBuf]) -> Result<Option<PathBuf>> {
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
