//! The list of commands, and the options that all of them take.

use crate::commands;
use crate::context::{Context, Status};
use crate::job::{Cause, Error};
use crate::outputs::is_closed_pipe;
use anyhow::{Context as _, Result};
use clap::{CommandFactory, Parser, Subcommand};
use std::ffi::OsString;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

const AFTER_HELP: &str = "\
GRAPH is a file, `-` for standard input, a family such as `family:layers,n=65536`, or a blueprint
such as `blueprint:layers,n=4e9`, which is a graph that is never stored.
Start with `pprlab verify` or `pprlab bound family:layers`. `pprlab list` shows the families, blueprints, estimators, formats and specs.
The manual is the folder docs/ of the source; docs/tutorial.md is the place to start.

Exit status: 0 done; 1 a check, claim, regression or --expect failed; 2 bad usage, bad input or a
faulty estimator; 3 a bug in pprlab.";

/// A workbench for Thorup and Wang's "Instance-Optimality of Bidirectional PageRank Estimation"
#[derive(Parser)]
#[command(name = "pprlab", version, after_help = AFTER_HELP)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
    /// The seed of all random choices [default: 0]
    #[arg(long, global = true, value_name = "S", help_heading = "Common options")]
    pub(crate) seed: Option<u64>,
    /// The number of threads, which changes no result [default: one for each core]
    #[arg(long, global = true, value_name = "N", help_heading = "Common options")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Print one JSON object in place of the summary
    #[arg(long, global = true, help_heading = "Common options")]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    Bound(commands::bound::Args),
    Prove(commands::prove::Args),
    Verify(commands::verify::Args),
    Hunt(commands::hunt::Args),
    Check(commands::check::Args),
    Oracle(commands::oracle::Args),
    Census(commands::census::Args),
    Pagerank(commands::pagerank::Args),
    Estimate(commands::estimate::Args),
    Claims(commands::claims::Args),
    Sweep(commands::sweep::Args),
    Merge(commands::merge::Args),
    Plot(commands::plot::Args),
    Table(commands::table::Args),
    Regress(commands::regress::Args),
    Reproduce(commands::reproduce::Args),
    Generate(commands::generate::Args),
    Convert(commands::convert::Args),
    List(commands::list::Args),
    Completions(commands::completions::Args),
}

/// Runs the command line `arguments`, of which the first is the program's name, and gives the exit
/// status. It starts rayon's global pool, so a process can call it once.
pub fn command(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let cli = Cli::parse_from(arguments);
    match catch_unwind(AssertUnwindSafe(|| cli.run())) {
        Ok(Ok(Status::Done)) => 0,
        Ok(Ok(Status::Failed)) => 1,
        Ok(Err(error)) if is_closed_pipe(&error) => 0,
        Ok(Err(error)) => {
            let error = Error::of(&error);
            // With standard error closed there is no one left to tell.
            let _ = writeln!(std::io::stderr(), "error: {error}");
            if error.cause == Cause::Bug { 3 } else { 2 }
        }
        Err(_) => 3,
    }
}

impl Cli {
    /// 0 stands for one on each core.
    pub(crate) fn threads(&self) -> usize {
        self.threads.map_or(0, usize::from)
    }

    fn run(self) -> Result<Status> {
        // Started here, so that a cap on memory or on processes is an error and no panic.
        rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads())
            .build_global()
            .context("cannot start the threads (see --threads)")?;
        let context = Context::new(self.seed, self.json);
        self.dispatch(&context)
    }

    pub(crate) fn dispatch(self, context: &Context) -> Result<Status> {
        match self.command {
            Command::Bound(args) => args.run(context),
            Command::Prove(args) => args.run(context),
            Command::Verify(args) => args.run(context),
            Command::Hunt(args) => args.run(context),
            Command::Check(args) => args.run(context),
            Command::Oracle(args) => args.run(context),
            Command::Census(args) => args.run(context),
            Command::Pagerank(args) => args.run(context),
            Command::Estimate(args) => args.run(context),
            Command::Claims(args) => args.run(context),
            Command::Sweep(args) => args.run(context),
            Command::Merge(args) => args.run(context),
            Command::Plot(args) => args.run(context),
            Command::Table(args) => args.run(context),
            Command::Regress(args) => args.run(context),
            Command::Reproduce(args) => args.run(context),
            Command::Generate(args) => args.run(context),
            Command::Convert(args) => args.run(context),
            Command::List(args) => args.run(context),
            Command::Completions(args) => args.run(context, Self::command()),
        }
    }
}
