//! `pprlab reproduce`.

use crate::claims;
use crate::context::{Context, Printed, Seconds, Status};
use crate::report::{self, Evidence, Part, Request, Skipped};
use anyhow::Result;
use serde::Serialize;
use std::path::PathBuf;
use std::time::Instant;

/// Run the claims and the built-in experiments, and write one report with figures and tables
///
/// The report is DIR/index.html, and needs no network. A run that was stopped resumes its sweeps
/// when the command is given again.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder for the report
    #[arg(long, value_name = "DIR", default_value = "report")]
    out: PathBuf,
    /// Use more and larger instances, with stored graphs of up to n = 2^22
    #[arg(long)]
    full: bool,
    /// Add the real graphs in this folder
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// Make only these parts
    #[arg(long, value_name = "PART", value_delimiter = ',')]
    only: Vec<Part>,
    /// Also write the figures, the summary tables and summary.md here, without the raw rows
    #[arg(long, value_name = "DIR")]
    publish: Option<PathBuf>,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let start = Instant::now();
        let publish = self.publish.as_deref();
        let request = Request {
            out: self.out,
            full: self.full,
            data: self.data,
            only: self.only,
        };
        report::guard(&request, publish, context)?;
        let evidence = Evidence::gather(&request, context)?;
        context.progress.stage("writing the report", 0);
        report::write(&evidence, &request.out, publish, context)?;

        let result = Reproduced {
            report: request.out.join("index.html").display().to_string(),
            claims: &evidence.claims,
            violated: violated(&evidence.claims),
            skipped: &evidence.skipped,
            seconds: Seconds::from([("total", start.elapsed().as_secs_f64())]),
        };
        context.print(&result)?;
        Ok(Status::passed(result.violated.is_empty()))
    }
}

#[derive(Serialize)]
struct Reproduced<'a> {
    /// The path of the page.
    report: String,
    claims: &'a [claims::Entry],
    violated: Vec<&'static str>,
    /// The files under `--data` that were not used.
    skipped: &'a [Skipped],
    seconds: Seconds,
}

impl Printed for Reproduced<'_> {
    fn summary(&self) -> String {
        let seconds: f64 = self.seconds.values().sum();
        let mut text = format!("report   {}, in {seconds:.0} s\n", self.report);
        if !self.claims.is_empty() {
            let checks = claims::Tally::of(self.claims).checks;
            let names = match self.violated.is_empty() {
                true => "none".to_owned(),
                false => self.violated.join(", "),
            };
            text += &format!("claims   {checks} checked; violated: {names}");
        }
        text
    }
}

/// The ids of the claims that are violated.
fn violated(entries: &[claims::Entry]) -> Vec<&'static str> {
    let violated = entries
        .iter()
        .filter(|entry| entry.status == claims::Status::Violated);
    violated.map(|entry| entry.id).collect()
}
