//! Output that is either whole or absent.

use crate::error::{Error, Result};
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Writes a file beside `path` with `fill`, then renames it to `path`.
///
/// A symbolic link is followed, and a device or a pipe is written directly.
///
/// # Errors
/// [`Error::Io`] if `fill` or the system fails. An earlier file at `path` is then untouched.
pub fn write_atomically(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    replace(path, fill).map_err(|cause| Error::io(path, cause))
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let fill = |file: &File| {
        let mut writer = BufWriter::with_capacity(1 << 16, file);
        fill(&mut writer)?;
        writer.flush()
    };
    let existing = fs::metadata(path).ok();
    let descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"];
    if existing.as_ref().is_some_and(|found| !found.is_file())
        || descriptor.iter().any(|name| path.starts_with(name))
    {
        return fill(&File::options().append(true).open(path)?);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().filter(|dir| !dir.as_os_str().is_empty());
    // Opened by hand, so that the umask sets the mode and errors do not name the draft.
    let draft = tempfile::Builder::new()
        .prefix(".pprlab-")
        .make_in(folder.unwrap_or(Path::new(".")), |name| {
            File::create_new(name)
        })?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    fill(draft.as_file())?;
    draft.as_file().sync_all()?;
    draft
        .persist(&path)
        .map(drop)
        .map_err(|failed| failed.error)
}
