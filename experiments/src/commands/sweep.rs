//! `pprlab sweep`.

use crate::context::{Context, Printed, Status};
use crate::screen::one_line;
use crate::sweep::{self, Plan, Shard, Spec, Work};
use anyhow::Result;
use serde::Serialize;
use std::path::{Path, PathBuf};

/// Run the experiment that a spec describes, or resume it
///
/// A spec is a few lines of TOML:
///
///   name = "demo"
///   graphs = ["family:uniform,n={size}", "family:layers,n={size}"]
///   size = [1024, 4096]
///   algos = ["adaptive", "monte-carlo"]
///   seeds = 20
///
/// DIR gets runs.csv with a row for each run, and summary.csv with the means. When the command is
/// given again, it runs only what is missing, has failed, or depends on a file that has changed.
///
/// The keys of a spec:
///
///   name, about, version   what it is; `extends` takes the other keys from a built-in spec
///   graphs                 families, blueprints, files, or tables with `graph` or `exec`, and `family`
///   targets, alpha         default, label:L, hardest, random:K or quantile:Q; stop probabilities
///   algos, seeds           estimators to run, or tables with `name` and `exec`; runs of each
///   attack, adversary      estimators to attack; the options of `pprlab verify`
///   entrants               estimators to run and to attack, besides those (docs/league.md)
///   bound, levels, record  whether to keep the two bounds, the function T_r, and the visits
///   memory, timed          whether no estimator pays for a question twice; whether runs go one at a time
///   query_limit, time_limit, figures
///
/// Any other key is a variable, as `size` is above. docs/sweeps.md has the details.
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub(crate) struct Args {
    /// A TOML file, or the name of a built-in spec (see `pprlab list`)
    spec: PathBuf,
    /// The result folder
    #[arg(long, value_name = "DIR", required_unless_present = "list")]
    out: Option<PathBuf>,
    /// Do only part I of N, counted from 0; `pprlab merge` joins the parts
    #[arg(long, value_name = "I/N", default_value_t = Shard::WHOLE)]
    shard: Shard,
    /// Show the work without doing it
    #[arg(long)]
    list: bool,
    /// Exit with 1 if a run or an attack failed
    #[arg(long)]
    strict: bool,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let plan = match &context.in_memory.spec {
            Some(text) => Plan::new(Spec::parse(text, Path::new(""))?)?,
            None => Plan::load(&self.spec)?,
        };
        for warning in plan.spec.warnings() {
            context.note(warning);
        }
        let Some(out) = self.out.filter(|_| !self.list) else {
            let cells = plan.work(self.shard);
            context.print(&Planned {
                name: plan.name(),
                jobs: cells.iter().map(|cell| cell.jobs).sum(),
                cells,
            })?;
            return Ok(Status::Done);
        };
        let finished = sweep::run(&plan, &out, self.shard, context)?;
        context.print(&finished)?;
        Ok(Status::passed(!self.strict || finished.failed == 0))
    }
}

/// What `--list` prints.
#[derive(Serialize)]
struct Planned<'a> {
    name: &'a str,
    jobs: usize,
    cells: Vec<Work<'a>>,
}

impl Printed for Planned<'_> {
    fn summary(&self) -> String {
        let mut text = String::new();
        for cell in &self.cells {
            text += &format!("{:>7}  {}\n", cell.jobs, one_line(cell.identity));
        }
        text + &format!(
            "{:>7}  jobs in all, in {} cells",
            self.jobs,
            self.cells.len()
        )
    }
}
