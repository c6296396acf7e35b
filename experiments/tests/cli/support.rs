//! Running the binary in a scratch folder.

use serde_json::Value;
use std::path::PathBuf;
use std::process::{Command, Output};

/// A scratch folder to run commands in.
pub(crate) struct Lab(tempfile::TempDir);

impl Lab {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// `line` is split at spaces, except within single quotes.
    pub(crate) fn command(&self, line: &str) -> Command {
        let words = line
            .split('\'')
            .enumerate()
            .flat_map(|(index, part)| match index % 2 {
                0 => part.split_whitespace().collect(),
                _ => vec![part],
            });
        let mut command = Command::new(env!("CARGO_BIN_EXE_pprlab"));
        command.args(words).current_dir(self.0.path());
        command
    }

    /// Runs a `script` that finds `pprlab` on its path, and stops at the first failure.
    pub(crate) fn shell(&self, script: &str) -> Output {
        let binary = PathBuf::from(env!("CARGO_BIN_EXE_pprlab"));
        let folder = binary.parent().unwrap().display();
        let path = format!("{folder}:{}", std::env::var("PATH").unwrap());
        let mut shell = Command::new("bash");
        shell.args(["-ec", script]).env("PATH", path);
        shell.current_dir(self.0.path()).output().unwrap()
    }

    /// Runs a command that must exit with `code`.
    pub(crate) fn run(&self, line: &str, code: i32) -> Output {
        let output = self.command(line).output().unwrap();
        let [out, err] =
            [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        assert_eq!(
            output.status.code(),
            Some(code),
            "pprlab {line}\n{out}{err}"
        );
        output
    }

    /// The JSON of a command that must succeed.
    pub(crate) fn json(&self, line: &str) -> Value {
        serde_json::from_slice(&self.run(&format!("{line} --json"), 0).stdout).unwrap()
    }

    /// Runs a command that must exit with 2 and a message that holds all of `words`.
    pub(crate) fn refuses(&self, line: &str, words: &[&str]) {
        let message = String::from_utf8(self.run(line, 2).stderr).unwrap();
        for word in words {
            assert!(
                message.contains(word),
                "pprlab {line}: no {word:?} in {message}"
            );
        }
    }
}

/// The folder of public data sets. A test that needs it is marked as ignored.
pub(crate) fn data() -> PathBuf {
    let folder = std::env::var_os("PPRLAB_DATA").expect("PPRLAB_DATA must name the public graphs");
    std::path::absolute(folder).unwrap()
}

pub(crate) fn number(value: &Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("{value} is no number"))
}
