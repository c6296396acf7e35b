//! What every command is given: the seed, the progress line, and where its words go.

use crate::job::{InMemory, Report};
use crate::progress::Progress;
use crate::screen::{one_line, printable};
use anyhow::{Context as _, Result};
use pprlab_oracle::Seed;
use serde::Serialize;
use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

/// How a command ended, short of an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Done,
    /// A check, a claim, a regression test or an expectation failed.
    Failed,
}

impl Status {
    pub(crate) fn passed(passed: bool) -> Self {
        if passed { Self::Done } else { Self::Failed }
    }
}

/// The result of a command. Its fields are the keys of the JSON, and the summary follows from it.
pub(crate) trait Printed: Serialize {
    /// What is printed without `--json`.
    fn summary(&self) -> String;
}

/// The seconds of each stage of a command. A `report.json` is written while they are still empty.
pub(crate) type Seconds = BTreeMap<&'static str, f64>;

pub(crate) struct Context {
    /// `--seed`, if it was given.
    pub(crate) given_seed: Option<u64>,
    pub(crate) progress: Progress,
    pub(crate) in_memory: InMemory,
    /// Inside another program, what would be printed is kept here.
    report: Option<Mutex<Report>>,
    json: bool,
    /// Whether standard output carries a file, so that the result must go to standard error.
    stdout_taken: AtomicBool,
    notes: Mutex<Vec<String>>,
}

impl Context {
    pub(crate) fn new(given_seed: Option<u64>, json: bool) -> Self {
        Self {
            json,
            report: None,
            ..Self::for_job(given_seed, Progress::new(), InMemory::default())
        }
    }

    pub(crate) fn for_job(
        given_seed: Option<u64>,
        progress: Progress,
        in_memory: InMemory,
    ) -> Self {
        Self {
            given_seed,
            progress,
            in_memory,
            report: Some(Mutex::default()),
            json: true,
            stdout_taken: AtomicBool::new(false),
            notes: Mutex::default(),
        }
    }

    /// Adds to the report of a [`Job`](crate::Job). On the command line, `add` is not called.
    pub(crate) fn attach(&self, add: impl FnOnce(&mut Report)) {
        if let Some(report) = &self.report {
            add(&mut report.lock().unwrap_or_else(PoisonError::into_inner));
        }
    }

    pub(crate) fn into_report(self) -> Report {
        self.report
            .and_then(|report| report.into_inner().ok())
            .unwrap_or_default()
    }

    pub(crate) fn seed(&self) -> Seed {
        Seed(self.given_seed.unwrap_or(0))
    }

    /// Says something once on standard error, and again under `notes` in the JSON.
    pub(crate) fn note(&self, note: impl Display) {
        let note = note.to_string();
        let mut notes = self.notes.lock().unwrap_or_else(PoisonError::into_inner);
        if !notes.contains(&note) {
            if self.report.is_none() {
                self.progress.say(&format!("note: {}", one_line(&note)));
            }
            notes.push(note);
        }
    }

    /// Runs one stage of the work, and returns its result with its seconds.
    pub(crate) fn timed<T, E>(
        &self,
        stage: &str,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<(T, f64), E> {
        self.progress.stage(stage, 0);
        let start = Instant::now();
        Ok((work()?, start.elapsed().as_secs_f64()))
    }

    /// Prints the command's result: as JSON with `--json`, and else its summary.
    pub(crate) fn print(&self, result: &impl Printed) -> Result<()> {
        let print_summary = || self.print_text(&printable(result.summary().trim_end()));
        if !self.json {
            return print_summary();
        }
        let mut object = serde_json::to_value(result)?;
        object["notes"] = self
            .notes
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
            .into();
        if self.report.is_none() {
            return self.print_text(&serde_json::to_string_pretty(&object)?);
        }
        self.attach(|report| report.json = object);
        print_summary()
    }

    /// Passes on what came of writing a command's files. If that failed, its summary goes to
    /// standard error first, since it may have taken hours.
    pub(crate) fn saved<T>(&self, written: Result<T>, result: &impl Printed) -> Result<T> {
        if written.is_err() && self.report.is_none() {
            self.progress.say(&printable(result.summary().trim_end()));
        }
        written
    }

    pub(crate) fn yield_stdout(&self) {
        self.stdout_taken.store(true, Relaxed);
    }

    pub(crate) fn print_text(&self, text: &str) -> Result<()> {
        self.progress.clear();
        if self.report.is_some() {
            self.attach(|report| text.clone_into(&mut report.summary));
            return Ok(());
        }
        if self.stdout_taken.load(Relaxed) {
            self.progress.say(text);
            return Ok(());
        }
        match writeln!(std::io::stdout(), "{text}") {
            Err(cause) if cause.kind() == ErrorKind::BrokenPipe => Ok(()),
            written => written.context("cannot write to standard output"),
        }
    }
}
