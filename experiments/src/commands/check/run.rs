//! `pprlab check`.

use super::locate::Search;
use crate::args::{ExecArgs, ReadArgs};
use crate::commands::evidence::CERTIFICATE;
use crate::commands::wording::one_way_caveat;
use crate::context::{Context, Status, merged};
use crate::names::{Pair, add_pair};
use crate::number::{rounded_down, rounded_up};
use crate::screen::row;
use anyhow::{Result, ensure};
use pprlab_adversary::{
    BoundCertificate, BoundReport, Certificate, CheckOptions, CheckReport, check, check_bound,
};
use pprlab_oracle::{Accuracy, Graph, Guarantee, Kind, Problem, Seed, Source, Start};
use pprlab_query::{Estimator, with_memory};
use serde_json::{Value, json};
use std::path::PathBuf;
use std::sync::Arc;

/// Validate the certificate that `verify --out` or `bound --out` wrote, by deriving its result again
///
/// New seeds must then establish a refutation by themselves. If they cannot, the exit status is 1.
/// They follow from a seed that is drawn afresh and printed; pass it as --seed to repeat a check.
/// A command that the certificate names is never run. For an external estimator, pass --exec again.
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab check evidence --graph wiki-Vote.txt")]
pub(crate) struct Args {
    /// The folder that holds certificate.json, or that file
    dir: PathBuf,
    /// The graph's file or an export of it, if it has moved [default: the certificate's source]
    #[arg(long)]
    graph: Option<String>,
    /// Call the result inconclusive before drawing more new seeds than this [default: 100000]
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..=100_000_000))]
    max_seeds: Option<u32>,
    #[command(flatten)]
    exec: ExecArgs,
    #[command(flatten)]
    read: ReadArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let file = self.file();
        if BoundCertificate::is_at(&file) {
            self.bound(&BoundCertificate::read(&file)?, context)
        } else {
            self.verdict(&Certificate::read(&file)?, context)
        }
    }

    fn file(&self) -> PathBuf {
        if self.dir.is_file() {
            self.dir.clone()
        } else {
            self.dir.join(CERTIFICATE)
        }
    }

    fn bound(&self, certificate: &BoundCertificate, context: &Context) -> Result<Status> {
        ensure!(
            !self.exec.is_own(context),
            "the certificate is about a bound on every estimator, and takes no --exec"
        );
        let kind = certificate.graph().kind;
        let (graph, load) =
            self.load(certificate.source(), kind, certificate.checksum(), context)?;
        let (report, check) = context.timed("checking", || {
            check_bound(certificate, &graph, &context.progress)
        })?;
        let valid = report.failures.is_empty();
        let seconds = json!({"seconds": {"load": load, "check": check}});
        let mut object = merged([json!({"valid": valid}), json!(report), seconds]);
        let summary = match valid {
            true => {
                valid_bound(&report)?
                    + &pair_row(&graph, report.problem, &mut object)
                    + &one_way_caveat(&graph, &mut object)
            }
            false => invalid(&report.failures),
        };
        context.print(object, &summary)?;
        Ok(Status::passed(valid))
    }

    fn options(&self, context: &Context) -> CheckOptions {
        let mut options = CheckOptions::default();
        options.query_limit = self.exec.query_limit();
        if let Some(seed) = context.given_seed {
            options.seed = Seed(seed);
        }
        if let Some(most) = self.max_seeds {
            options.most_seeds = most as usize;
        }
        options
    }

    fn verdict(&self, certificate: &Certificate, context: &Context) -> Result<Status> {
        let estimator = certificate.estimator();
        ensure!(
            certificate.is_built_in() || self.exec.is_own(context),
            "the certificate is about the external estimator {estimator:?}, which check never runs \
             by itself: pass the command with --exec, or in Python the function as `estimator`"
        );
        let kind = certificate.graph().kind;
        let (graph, load) =
            self.load(certificate.source(), kind, certificate.checksum(), context)?;
        let external = self
            .exec
            .own(context)
            .map(|own| as_certified(own, estimator));
        let options = self.options(context);
        let (report, check) = context.timed("checking", || {
            check(certificate, &graph, external.as_deref(), &options)
        })?;
        let ran = external
            .as_ref()
            .map_or(estimator.to_owned(), |external| external.name());
        if ran != estimator {
            context.note(format!(
                "the certificate names {estimator:?}, and this check ran {ran:?}"
            ));
        }
        let valid = report.failures.is_empty();
        let mut object = json!({
            "valid": valid,
            "inconclusive": report.inconclusive,
            "refuted": valid.then_some(!report.refuted_by.is_empty()),
            "refuted_by": valid.then_some(&report.refuted_by),
            "verdict": valid.then_some(certificate.verdict()),
            "estimator": ran,
            "built_in": external.is_none(),
            "failures": report.failures,
            "challenge_seeds": report.challenge_seeds,
            "challenge_same_estimate": report.challenge_same_estimate,
            "seconds": {"load": load, "check": check},
        });
        let sort = match (&context.in_memory.estimator, &external) {
            (Some(_), _) => "the function",
            (None, Some(_)) => "the command",
            (None, None) => "the built-in",
        };
        let mut summary = verdict_in_words(&report, &format!("{sort} `{ran}`"));
        if let Some(guarantee) = report.guarantee.filter(|_| valid) {
            let guarantee = guarantee.in_words(start_of(report.problem));
            summary += &row(
                "claim",
                &format!("The claim under test was that on every graph it is {guarantee}."),
            );
            summary += &pair_row(&graph, report.problem, &mut object);
            summary += &one_way_caveat(&graph, &mut object);
        }
        if let Some(Seed(seed)) = report.challenge_seed {
            object["challenge_seed"] = seed.into();
            summary += &seed_row(seed, context.given_seed.is_some());
        }
        context.print(object, &summary)?;
        Ok(Status::passed(valid))
    }

    fn load(
        &self,
        stated: &Source,
        kind: Kind,
        checksum: &str,
        context: &Context,
    ) -> Result<(Graph, f64)> {
        let search = Search {
            certificate: &self.file(),
            stated,
            kind,
            checksum,
            given: self.graph.as_deref(),
            read: &self.read,
        };
        search.load(context)
    }
}

/// `own` with a memory, if the certificate's estimator had one. Its `stated` name tells.
fn as_certified(own: Arc<dyn Estimator>, stated: &str) -> Arc<dyn Estimator> {
    if stated.ends_with(",memory=yes") && own.name() != stated {
        with_memory(own)
    } else {
        own
    }
}

fn start_of(problem: Option<Problem>) -> Start {
    problem.map(Problem::start).unwrap_or_default()
}

/// For a pair, adds its keys to `object`, and returns the row that names its source.
fn pair_row(graph: &Graph, problem: Option<Problem>, object: &mut Value) -> String {
    let pair = Pair::on(graph, start_of(problem));
    add_pair(object, pair.as_ref());
    pair.map_or(String::new(), |pair| row("from", &pair.in_words()))
}

fn invalid(failures: &[String]) -> String {
    format!("INVALID\n  {}\n", failures.join("\n  "))
}

fn valid_bound(report: &BoundReport) -> Result<String> {
    let guarantee = Guarantee::new(Accuracy::Factor(report.factor), report.failure)?;
    let guarantee = guarantee.in_words(start_of(report.problem));
    let mut text = format!(
        "VALID: on this instance, an estimator needs at least {} queries on average if on every \
         graph\nit is {guarantee}.",
        rounded_down(report.lower)
    );
    if let Some(upper) = report.upper {
        text += &format!(" `advised` needs {}.", rounded_up(upper));
    }
    Ok(format!("{text}\nTwins checked: {}.\n", report.twins))
}

/// `estimator` names the one that ran.
fn verdict_in_words(report: &CheckReport, estimator: &str) -> String {
    if report.inconclusive {
        return format!(
            "INCONCLUSIVE: the figures hold, but new seeds do not establish the result (see \
             --max-seeds)\n  {}\n",
            report.failures.join("\n  ")
        );
    }
    if !report.failures.is_empty() {
        let hint = format!("This check ran {estimator}. Other code or settings give other runs.\n");
        return invalid(&report.failures) + &hint;
    }
    if report.refuted_by.is_empty() {
        return format!(
            "VALID: the figures for {estimator} hold, and refute nothing.\nThat is no sign that it \
             is right: the author chose the seeds, and the search was not repeated.\n"
        );
    }
    let grounds: Vec<_> = report.refuted_by.iter().map(ToString::to_string).collect();
    format!(
        "VALID: {estimator} is refuted.\n{} new seeds establish this by themselves, with 99.9% \
         confidence, on the grounds: {}.\n",
        report.challenge_seeds,
        grounds.join(", ")
    )
}

/// Where the new seeds came from, and what that is worth.
fn seed_row(seed: u64, was_given: bool) -> String {
    let text = match was_given {
        true => format!(
            "{seed}, as given. This check counts only if the certificate's author could not foresee \
             that seed: a false certificate can be varied until it passes a known one. Leave the \
             seed out to draw a fresh one."
        ),
        false => format!("{seed}, drawn afresh. Pass it as --seed to repeat this check."),
    };
    row("seed", &text)
}
