//! Output that is either whole or absent.
//!
//! A file is drafted in its own folder and then renamed. On Linux the draft has no name until it is
//! whole, so nothing is left of it however the process ends. Where the file system cannot do that,
//! the draft is in plain sight, as `pprlab-XXXXXX.partial`.

use crate::error::{Error, Result};
use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// Writes a draft with `fill`, then renames it to `path`.
///
/// A symbolic link is followed, and a device or a pipe is written directly.
///
/// # Errors
/// [`Error::Io`] if the file is read-only, or if `fill` or the system fails. An earlier file at
/// `path` is then untouched.
pub fn write_atomically(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    replace(path, fill).map_err(|cause| Error::io(path, cause))
}

/// Tries all that [`write_atomically`] needs, and changes nothing. Call it before long work.
///
/// # Errors
/// [`Error::Io`] if `path` is a folder or read-only, or if no file can be made beside it.
pub fn check_writable(path: &Path) -> Result<()> {
    let attempt = || match is_stream(path)? {
        true => Ok(()),
        false => FileDraft::beside(path).map(drop),
    };
    attempt().map_err(|cause| Error::io(path, cause))
}

/// Whether `path` is written as it is, since it cannot be replaced.
fn is_stream(path: &Path) -> io::Result<bool> {
    if path.is_dir() {
        let cause = "it is a folder, and a file is needed";
        return Err(io::Error::new(ErrorKind::IsADirectory, cause));
    }
    let descriptors = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"];
    Ok(path.exists() && !path.is_file() || descriptors.iter().any(|name| path.starts_with(name)))
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let fill = |out: &mut dyn Write| {
        let mut writer = BufWriter::with_capacity(1 << 16, out);
        fill(&mut writer)?;
        writer.flush()
    };
    // Opened anew, it would have a position of its own, which later output would write over.
    if path == Path::new("/dev/stdout") {
        return fill(&mut io::stdout().lock());
    }
    if is_stream(path)? {
        return fill(&mut File::options().append(true).open(path)?);
    }
    let mut draft = FileDraft::beside(path)?;
    fill(&mut draft.file)?;
    draft.commit()
}

struct FileDraft {
    file: File,
    name: Option<NamedTempFile<()>>,
    destination: PathBuf,
}

impl FileDraft {
    fn beside(path: &Path) -> io::Result<Self> {
        let destination = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let permissions = fs::metadata(path).as_ref().map(Metadata::permissions).ok();
        if let Some(permissions) = &permissions {
            // A rename needs no right to the file that it replaces, and root has every right.
            let allowed = rustix::fs::access(path, rustix::fs::Access::WRITE_OK).is_ok();
            if permissions.readonly() || !allowed {
                return Err(io::Error::new(
                    ErrorKind::PermissionDenied,
                    "it is read-only",
                ));
            }
        }
        let folder = folder_of(&destination);
        if !folder.is_dir() {
            return Err(io::Error::new(
                ErrorKind::NotFound,
                "its folder does not exist",
            ));
        }
        let (file, name) = match unnamed(folder) {
            Some(file) => (file, None),
            None => {
                let (file, name) = named(folder, |name| File::create_new(name))?.into_parts();
                (file, Some(NamedTempFile::from_parts((), name)))
            }
        };
        permissions.map_or(Ok(()), |kept| file.set_permissions(kept))?;
        Ok(Self {
            file,
            name,
            destination,
        })
    }

    fn commit(self) -> io::Result<()> {
        use rustix::fs::{AtFlags, CWD, linkat};

        self.file.sync_all()?;
        let link = |name: &Path| {
            let from = descriptor_path(&self.file);
            Ok(linkat(CWD, from, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
        };
        let name = match self.name {
            Some(name) => name,
            None => named(folder_of(&self.destination), link)?,
        };
        name.persist(&self.destination)
            .map_err(|failed| failed.error)
    }
}

fn folder_of(path: &Path) -> &Path {
    let folder = path.parent().filter(|dir| !dir.as_os_str().is_empty());
    folder.unwrap_or(Path::new("."))
}

/// `make` opens it by hand, so that the umask sets the mode and errors do not name the draft.
fn named<T>(
    folder: &Path,
    make: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<NamedTempFile<T>> {
    tempfile::Builder::new()
        .prefix("pprlab-")
        .suffix(".partial")
        .make_in(folder, make)
}

fn descriptor_path(file: &File) -> PathBuf {
    format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file)).into()
}

#[cfg(target_os = "linux")]
fn unnamed(folder: &Path) -> Option<File> {
    use rustix::fs::{OFlags, open};

    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let file = File::from(open(folder, flags, 0o666.into()).ok()?);
    descriptor_path(&file).exists().then_some(file)
}

#[cfg(not(target_os = "linux"))]
fn unnamed(_: &Path) -> Option<File> {
    None
}
