//! Moving several files, all or none, also between file systems.

use anyhow::{Context, Result};
use pprlab_oracle::write_atomically;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// Nothing may be at `to` when its turn comes.
pub(super) struct Move {
    pub(super) from: PathBuf,
    pub(super) to: PathBuf,
}

/// Makes the moves in their order. If one fails, those before it are undone.
pub(super) fn move_all(moves: &[Move]) -> Result<()> {
    for folder in moves.iter().filter_map(|step| step.to.parent()) {
        fs::create_dir_all(folder).with_context(|| folder.display().to_string())?;
    }
    for (done, step) in moves.iter().enumerate() {
        if let Err(cause) = move_file(&step.from, &step.to) {
            for step in moves[..done].iter().rev() {
                // A file that cannot be moved back is still whole where it is.
                let _ = move_file(&step.to, &step.from);
            }
            let from = step.from.display();
            let to = step.to.display();
            return Err(cause.context(format!("cannot move {from} to {to}")));
        }
    }
    Ok(())
}

/// A subfolder may be a link to another file system, which no rename can reach.
fn move_file(from: &Path, to: &Path) -> Result<()> {
    match fs::rename(from, to) {
        Err(cause) if cause.kind() == ErrorKind::CrossesDevices => {}
        renamed => return Ok(renamed?),
    }
    copy(from, to)?;
    if let Err(cause) = fs::remove_file(from) {
        fs::remove_file(to)?;
        return Err(cause.into());
    }
    Ok(())
}

/// The copy appears whole or not at all. That of a link is a link.
fn copy(from: &Path, to: &Path) -> Result<()> {
    let original = from.symlink_metadata()?;
    if original.is_symlink() {
        return Ok(std::os::unix::fs::symlink(from.read_link()?, to)?);
    }
    anyhow::ensure!(original.is_file(), "it is no plain file");
    write_atomically(to, |out| io::copy(&mut File::open(from)?, out).map(drop))?;
    // Not every file system keeps times and modes, and the bytes are what must not be lost.
    let _ = File::open(to).and_then(|copy| {
        copy.set_permissions(original.permissions())?;
        copy.set_modified(original.modified()?)
    });
    Ok(())
}
