//! The options, and the steps from them to the result.

use super::files;
use super::result::Hunted;
use crate::args::{AlphaArgs, EstimatorArgs, GuaranteeArgs, PromiseArgs};
use crate::context::{Context, Seconds, Status};
use anyhow::{Result, ensure};
use pprlab_adversary::hunt::{Fault, Options, Subject, hunt_under};
use pprlab_oracle::Kind;
use pprlab_oracle::blueprint::read_n;
use std::path::PathBuf;

/// A query of a program or a Python function takes up to 100 times as long as a built-in one's.
/// Yet below this limit, the large constant of the paper's own estimator would pass for growth.
const OWN_QUERY_LIMIT: u64 = 1 << 21;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum FaultName {
    /// A family on which queries over T* grow as a power of n
    Cost,
    /// A graph on which the estimator breaks the guarantee below
    Misses,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Expected {
    Found,
    None,
}

/// Search for the graphs on which an estimator is not instance-optimal, or is wrong
///
/// It tries hundreds of small blueprints at n up to 2^32 - 1, simplifies the worst, and tests that
/// on new seeds. A run is cut off at --query-limit, here by default 4194304, or 2097152 for --exec.
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab hunt --algo bippr --out found")]
pub(crate) struct Args {
    /// What to look for. A crash is a find in either case
    #[arg(long = "for", value_name = "FAULT", default_value = "cost")]
    fault: FaultName,
    /// The most graphs that the search runs the estimator on [default: 500]
    #[arg(long, value_name = "K")]
    tries: Option<usize>,
    /// The same as --promise undirected, which measures against U*
    #[arg(long)]
    undirected: bool,
    /// Ask for pi(s, t), with the floor 1/n
    #[arg(long)]
    pairs: bool,
    /// The same as --promise max-in=D --promise max-out=D
    #[arg(long, value_name = "D")]
    max_degree: Option<u64>,
    /// Try no larger graphs, as for an estimator that keeps an array of n entries [default: 2^32-1]
    #[arg(long, value_name = "N", value_parser = size)]
    max_n: Option<u64>,
    /// The kind of the graphs: simple, multi or weighted
    #[arg(long, default_value = "simple")]
    kind: Kind,
    /// Write the find to this folder: blueprint.toml, its drawing, its growth and report.json
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Exit with 1 unless this is the result
    #[arg(long, value_name = "RESULT")]
    expect: Option<Expected>,
    #[command(flatten)]
    promise: PromiseArgs,
    #[command(flatten)]
    estimator: EstimatorArgs,
    #[command(flatten)]
    guarantee: GuaranteeArgs,
    #[command(flatten)]
    alpha: AlphaArgs,
}

fn size(text: &str) -> Result<u64, &'static str> {
    read_n(text).ok_or("expected a whole number, such as 65536, 1e6 or 2^20")
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let subject = self.estimator.subject(context)?;
        let options = self.options(&subject, context)?;
        let promise = self.promise.get()?;
        if let Subject::BuiltIn(algorithm) = &subject {
            let mut kept = promise.parts();
            kept.extend(self.undirected.then(|| "undirected".to_owned()));
            let assumed = algorithm.assumes();
            for part in assumed.parts().iter().filter(|part| !kept.contains(part)) {
                context.note(format!(
                    "the estimator is made for {assumed}; --promise {part} tests it within that"
                ));
            }
        }
        if let Some(folder) = &self.out {
            context.guard_folder(&self.estimator.exec.files(), folder, files::NAMES)?;
        }
        let (report, seconds) = context.timed("hunting", || {
            hunt_under(&subject, &options, &promise, &context.progress)
        })?;
        let mut result = Hunted::new(&report, &options);
        if let Some(folder) = &self.out {
            result.files = context.saved(files::write(folder, &result, context), &result)?;
            result.folder = Some(folder);
        }
        result.seconds = Seconds::from([("hunt", seconds)]);
        context.print(&result)?;
        let result = if result.found {
            Expected::Found
        } else {
            Expected::None
        };
        Ok(Status::passed(
            self.expect.is_none_or(|expected| expected == result),
        ))
    }

    fn options(&self, subject: &Subject, context: &Context) -> Result<Options> {
        let mut options = Options::default();
        if self.fault == FaultName::Misses {
            options.fault = Fault::Misses(self.guarantee.get()?);
        } else {
            ensure!(
                !self.guarantee.is_given(),
                "--factor, --error and --failure go with --for misses; an estimator takes its own, as in --algo certified,error=0.1"
            );
        }
        options.alpha = self.alpha.get(context)?;
        options.seed = context.seed();
        options.tries = self.tries.unwrap_or(options.tries);
        options.kind = self.kind;
        options.undirected = self.undirected;
        options.pairs = self.pairs;
        options.max_degree = self.max_degree;
        options.max_n = self.max_n.unwrap_or(options.max_n);
        let usual_limit = match subject {
            Subject::BuiltIn(_) => options.query_limit,
            _ => OWN_QUERY_LIMIT,
        };
        options.query_limit = self
            .estimator
            .exec
            .given_query_limit()
            .unwrap_or(usual_limit);
        Ok(options)
    }
}
