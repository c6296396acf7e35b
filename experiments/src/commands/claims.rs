//! `pprlab claims`.

use crate::claims::{self, Entry, Status as Outcome, Tally};
use crate::context::{Context, Printed, Seconds, Status};
use anyhow::Result;
use serde::Serialize;

/// Check the paper's claims in finite forms, and exit with 1 if any is violated
///
/// confirmed: an exact statement held on every case tried. consistent: an asymptotic or
/// probabilistic one held in its finite form. gap: the text fails on a witness, and a repair holds.
/// remark: the text leaves a case open, and a natural reading covers it.
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab claims --only lemma-4.5")]
pub(crate) struct Args {
    /// Check only these, and describe them in full: lemma-3.2, theorem-4.1, slip-1, ...
    #[arg(long, value_name = "ID[,ID]")]
    only: Option<String>,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let work = || claims::run(self.only.as_deref(), context.seed(), &context.progress);
        let (entries, seconds) = context.timed("checking claims", work)?;
        let result = Checked {
            totals: Tally::of(&entries),
            claims: entries,
            seconds: Seconds::from([("check", seconds)]),
            is_in_full: self.only.is_some(),
        };
        context.print(&result)?;
        Ok(Status::passed(result.totals.violated == 0))
    }
}

#[derive(Serialize)]
struct Checked {
    claims: Vec<Entry>,
    totals: Tally,
    seconds: Seconds,
    #[serde(skip)]
    is_in_full: bool,
}

impl Printed for Checked {
    fn summary(&self) -> String {
        let mut text = String::new();
        for entry in &self.claims {
            text += &line(entry);
            if self.is_in_full || entry.status == Outcome::Violated {
                text += &details(entry);
            }
        }
        text + &format!("\n{}. These are finite checks, not proofs.", self.totals)
    }
}

fn line(entry: &Entry) -> String {
    let Entry {
        id, status, cases, ..
    } = entry;
    let repeat = entry
        .same_as
        .map(|first| format!(" (the check of {first})"));
    format!(
        "{id:<23} {status:<10} {cases:>7} cases  {}{}\n",
        entry.comparison(),
        repeat.unwrap_or_default()
    )
}

fn details(entry: &Entry) -> String {
    format!(
        "  claim:      {}\n  checked:    {}\n  worst case: {}\n",
        entry.claim, entry.checked, entry.worst_case
    )
}
