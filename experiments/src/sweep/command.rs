//! The shell commands of a spec: their variables, their files, and the graphs that they print.

use super::grid::Point;
use super::spec::Spec;
use crate::outputs::files_named_in;
use anyhow::{Context, Result, anyhow, bail, ensure};
use pprlab_oracle::{Loaded, Source};
use std::os::fd::AsRawFd;
use std::path::Path;
use std::process::{Command, Stdio};

/// Whether a shell reads `value` as one word, and as it stands.
pub(super) fn is_plain(value: &str) -> bool {
    !value.is_empty()
        && value
            .chars()
            .all(|c| c.is_alphanumeric() || "_-+.,/:=@%".contains(c))
}

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

/// `template` with the values of `point`. From version 2 on, a value that is not plain goes into a
/// variable of the shell, which never takes a variable's content for code.
pub(super) fn fill(template: &str, point: &Point, spec: &Spec) -> String {
    let mut assignments = Vec::new();
    let command = point.fill_with(template, |before, value| {
        if spec.version < 2 || is_plain(value) {
            return value.to_owned();
        }
        let name = format!("pprlab_{}", assignments.len());
        assignments.push(format!("{name}={}\n", quoted(value)));
        match open_quote(before) {
            Some('\'') => format!("'\"${{{name}}}\"'"),
            Some(_) => format!("${{{name}}}"),
            None => format!("\"${{{name}}}\""),
        }
    });
    assignments.concat() + &command
}

/// The quote that is open at the end of `text`.
fn open_quote(text: &str) -> Option<char> {
    let (mut open, mut letters) = (None, text.chars());
    while let Some(letter) = letters.next() {
        match (open, letter) {
            (None | Some('"'), '\\') => drop(letters.next()),
            (None, '\'' | '"') => open = Some(letter),
            (Some(quote), _) if quote == letter => open = None,
            _ => {}
        }
    }
    open
}

pub(super) fn in_folder(folder: &Path, command: &str) -> String {
    // The dot keeps `cd` from searching CDPATH, and from taking the name for an option.
    let folder = Path::new(".").join(folder);
    format!(
        "cd {} || exit\n{command}",
        quoted(&folder.to_string_lossy())
    )
}

/// A path as the spec would write it.
pub(super) fn relative(path: &Path, home: &Path) -> String {
    path.strip_prefix(home)
        .unwrap_or(path)
        .to_string_lossy()
        .into_owned()
}

/// The files that `command` names and does not write to with ">", and those under `depends`.
pub(super) fn files(
    command: &str,
    depends: &[String],
    point: &Point,
    home: &Path,
) -> Result<Vec<String>> {
    let mut parts = command.split('>');
    let start = parts.next();
    let behind_target = |part| {
        str::trim_start(part)
            .split_once(char::is_whitespace)
            .map(|parts| parts.1)
    };
    let read: Vec<&str> = start
        .into_iter()
        .chain(parts.filter_map(behind_target))
        .collect();
    let named = files_named_in(&read.join(" "), home);
    let mut files: Vec<String> = named.iter().map(|path| relative(path, home)).collect();
    for file in depends.iter().map(|file| point.fill(file)) {
        ensure!(
            home.join(&file).is_file(),
            "{file}, under `depends`, is no file"
        );
        files.push(file);
    }
    Ok(files)
}

/// Runs `command` in `home`, and reads what it prints with the options of `source`.
pub(super) fn generate(command: &str, mut source: Source, home: &Path) -> Result<Loaded> {
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &in_folder(home, command)])
        .stdin(Stdio::null());
    let mut child = shell
        .stdout(Stdio::piped())
        .spawn()
        .context("sh cannot be started")?;
    let output = child.stdout.take().context("the generator has no output")?;
    source.name = format!("/dev/fd/{}", output.as_raw_fd());
    let loaded = source.load();
    drop(output);
    let status = child.wait()?;
    let loaded = loaded.map_err(|cause| {
        anyhow!(
            cause
                .to_string()
                .replace(&source.name, "the generator's output")
        )
    });
    match loaded {
        _ if status.success() => loaded,
        // What it printed before it failed may well look like a graph.
        Ok(_) => bail!("the generator ended with {status}"),
        Err(cause) => bail!("the generator ended with {status}; {cause}"),
    }
}
