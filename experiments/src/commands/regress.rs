//! `pprlab regress`.

use crate::context::{Context, Printed, Status};
use crate::regress::{Comparison, Rules, compare};
use crate::sweep::Results;
use anyhow::{Result, ensure};
use serde::Serialize;
use std::path::PathBuf;

/// Compare two result folders, and fail if an estimator, an attack or a bound got worse, or a cell is missing
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab regress before after")]
pub(crate) struct Args {
    /// The result folder to compare against
    #[arg(value_name = "BASELINE_DIR")]
    baseline: PathBuf,
    /// The result folder to judge
    #[arg(value_name = "NEW_DIR")]
    new: PathBuf,
    /// The chance of any false alarm, over all cells together
    #[arg(
        long,
        value_name = "P",
        default_value_t = 0.01,
        allow_negative_numbers = true
    )]
    level: f64,
    /// The share by which a mean must move to be reported
    #[arg(
        long,
        value_name = "SHARE",
        default_value_t = 0.05,
        allow_negative_numbers = true
    )]
    tolerance: f64,
    /// Judge the seconds too, which is sound only on one quiet machine
    #[arg(long)]
    seconds: bool,
    /// Name the cells that cannot be compared, but do not fail for them
    #[arg(long)]
    allow_missing: bool,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let rules = self.rules()?;
        let baseline = Results::open(&self.baseline, context)?.tables;
        let new = Results::open(&self.new, context)?.tables;
        ensure!(
            baseline.runs.len() + baseline.attacks.len() + baseline.bounds.len() > 0,
            "{} holds no runs, attacks or bounds to compare",
            self.baseline.display()
        );
        let comparison = compare(&baseline, &new, rules);
        if comparison.blind_tests > 0 {
            context.note(format!(
                "{} tests have too few seeds to detect any change, however large; use more seeds",
                comparison.blind_tests
            ));
        }
        let passed = comparison.passed(self.allow_missing);
        context.print(&Compared { comparison, rules })?;
        Ok(Status::passed(passed))
    }

    fn rules(&self) -> Result<Rules> {
        ensure!(
            self.level > 0.0 && self.level < 1.0,
            "--level must be strictly between 0 and 1"
        );
        ensure!(
            self.tolerance >= 0.0 && self.tolerance.is_finite(),
            "--tolerance must be at least 0"
        );
        Ok(Rules {
            level: self.level,
            tolerance: self.tolerance,
            judge_seconds: self.seconds,
        })
    }
}

#[derive(Serialize)]
struct Compared {
    #[serde(flatten)]
    comparison: Comparison,
    #[serde(flatten)]
    rules: Rules,
}

impl Printed for Compared {
    fn summary(&self) -> String {
        self.comparison.to_string()
    }
}
