//! The folder `pprlab-XXXXXX.partial`, in which a run writes its files before they go into place.
//!
//! A run that is killed cannot remove its draft, so the next one does. It knows an abandoned draft
//! by a lock within, which the system releases however a process ends.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

const PREFIX: &str = "pprlab-";
const SUFFIX: &str = ".partial";
const LOCK: &str = "pprlab.lock";
const FILES: &str = "files";

/// Dropping it removes the folder.
pub(super) struct Draft {
    files: PathBuf,
    /// It is closed first, since NFS cannot remove a folder that holds an open file.
    _lock: File,
    _folder: TempDir,
}

impl Draft {
    /// A new draft in `parent`, which is first cleared of abandoned ones.
    pub(super) fn within(parent: &Path) -> io::Result<Self> {
        remove_abandoned(parent);
        let folder = tempfile::Builder::new()
            .prefix(PREFIX)
            .suffix(SUFFIX)
            .tempdir_in(parent)?;
        // The lock gets its name only once it is held, or another run could find it free.
        // On a file system without locks it never does, and the draft never counts as abandoned.
        let unnamed = folder.path().join("new");
        let lock = File::create_new(&unnamed)?;
        if lock.try_lock().is_ok() {
            fs::rename(&unnamed, folder.path().join(LOCK))?;
        }
        let files = folder.path().join(FILES);
        fs::create_dir(&files)?;
        Ok(Self {
            files,
            _lock: lock,
            _folder: folder,
        })
    }

    /// Where to write the files.
    pub(super) fn path(&self) -> &Path {
        &self.files
    }
}

fn remove_abandoned(parent: &Path) {
    let entries = parent.read_dir().into_iter().flatten().flatten();
    for entry in entries.filter(is_abandoned) {
        // One that cannot be removed, such as another user's, is in nobody's way.
        let _ = fs::remove_dir_all(entry.path());
    }
}

fn is_abandoned(entry: &fs::DirEntry) -> bool {
    let name = entry.file_name();
    let name = name.to_string_lossy();
    let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
    if !(is_folder && name.starts_with(PREFIX) && name.ends_with(SUFFIX)) {
        return false;
    }
    let lock = File::options().write(true).open(entry.path().join(LOCK));
    lock.is_ok_and(|lock| lock.try_lock().is_ok())
}
