//! The `pprlab` command.

mod allocator;
mod args;
mod claims;
mod cli;
mod commands;
mod context;
mod outputs;
mod plot;
mod progress;
mod regress;
mod report;
mod screen;
mod sweep;
mod table;

use clap::Parser;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

fn main() -> ExitCode {
    let cli = cli::Cli::parse();
    ExitCode::from(match catch_unwind(AssertUnwindSafe(|| cli.run())) {
        Ok(Ok(context::Status::Done)) => 0,
        Ok(Ok(context::Status::Failed)) => 1,
        Ok(Err(error)) if outputs::is_closed_pipe(&error) => 0,
        Ok(Err(error)) => {
            // With standard error closed there is no one left to tell.
            let _ = writeln!(std::io::stderr(), "error: {error:#}");
            match error.downcast_ref() {
                Some(pprlab_adversary::Error::Invariant(_)) => 3,
                _ => 2,
            }
        }
        Err(_) => 3,
    })
}
