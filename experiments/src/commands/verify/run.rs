//! The options of `verify`, and its course.

use super::evidence;
use super::result::Verified;
use crate::args::{AlphaArgs, Chosen, EstimatorArgs, GuaranteeArgs, PairArgs, ReadArgs, load};
use crate::commands::evidence::{commit, recorded};
use crate::context::{Context, Seconds, Status};
use crate::outputs::file_or_stdout;
use crate::plot::{Drawing, Format, attack_diagram};
use crate::staging::Staging;
use anyhow::{Context as _, Result};
use pprlab_adversary::{
    Adversary, Certificate, Options, Outcome, Split, Verdict, verify_with_progress,
};
use pprlab_oracle::Instance;
use std::path::PathBuf;

#[derive(Clone, Copy, clap::ValueEnum)]
enum SplitName {
    /// As many rarely visited vertices as are safe, nearly all of them isolated
    Tight,
    /// The paper's random set, of which only a part is isolated
    Paper,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum AdversaryName {
    /// The paper's construction, which must work against every estimator
    Paper,
    /// The smallest change that makes this estimator wrong, where it looks least; it has no settings
    Sharp,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Expected {
    /// The claim is false, on any of the three grounds
    Refuted,
    NotRefuted,
    /// pi(t) blew up while the estimate stayed the same
    Fooled,
    NotFooled,
}

impl Expected {
    /// What was found in place of this, unless this is what was found.
    fn contradiction(self, outcome: &Outcome) -> Option<&'static str> {
        let is_refuted = !outcome.refuted_by().is_empty();
        let is_fooled = outcome.verdict == Verdict::Fooled;
        match self {
            Self::Refuted if !is_refuted => Some("the claim is not refuted"),
            Self::NotRefuted if is_refuted => Some("the claim is refuted"),
            Self::Fooled if !is_fooled => Some("the paper's argument did not go through"),
            Self::NotFooled if is_fooled => Some("the paper's argument went through"),
            _ => None,
        }
    }
}

/// Look for a graph G+ on which an estimator is wrong [default: --algo spot-check]
///
/// The claim under test: on every graph, the estimate is within a factor C of pi(t), or within a
/// relative error E, except with probability F. It is refuted if the estimator misses more often than
/// that on your graph G, or on the changed graph G+. It is also refuted if no answer suits both
/// graphs, and yet the estimate stays the same with probability above 2F.
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab verify wiki-Vote.txt --target 3238 --out evidence")]
pub(crate) struct Args {
    /// A file, `-`, or family:NAME,key=value,...
    #[arg(default_value = "family:layers,n=65536")]
    graph: String,
    /// The vertex t: its label, hardest, quantile:Q or random:1 [default: a family's own]
    #[arg(long, value_name = "LABEL", allow_hyphen_values = true)]
    target: Option<String>,
    /// Who builds G+
    #[arg(long, default_value = "paper")]
    adversary: AdversaryName,
    /// The chance that a run may touch what is hidden [default: 0.2]
    #[arg(long, value_name = "D")]
    delta: Option<f64>,
    /// The seeds in each of three sets: to watch the estimator, to choose the change, and to test it [default: 300]
    #[arg(long, value_name = "K")]
    seeds: Option<usize>,
    /// How the paper's adversary chooses the vertices that it changes (see docs/verify.md) [default: tight]
    #[arg(long)]
    split: Option<SplitName>,
    /// Exit with 1 unless this is the result
    #[arg(long, value_name = "VERDICT")]
    expect: Option<Expected>,
    /// Write certificate.json, report.json and the drawing anchor.dot to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Also write g.edges, g-minus.edges and g-plus.edges there
    #[arg(long, requires = "out")]
    export_graphs: bool,
    /// Draw G+ beside G, with its parts named, as .pdf, .svg or .png
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    plot: Option<PathBuf>,
    #[command(flatten)]
    pair: PairArgs,
    #[command(flatten)]
    guarantee: GuaranteeArgs,
    #[command(flatten)]
    estimator: EstimatorArgs,
    #[command(flatten)]
    alpha: AlphaArgs,
    #[command(flatten)]
    read: ReadArgs,
}

impl Args {
    fn options(&self, context: &Context) -> Result<Options> {
        let mut options = Options::default().with_guarantee(self.guarantee.get()?);
        options.delta = self.delta.unwrap_or(options.delta);
        options.seeds = self.seeds.unwrap_or(options.seeds);
        options.seed = context.seed();
        options.query_limit = self.estimator.exec.query_limit();
        options.split = match self.split {
            Some(SplitName::Tight) | None => Split::Tight,
            Some(SplitName::Paper) => Split::Paper,
        };
        if self.adversary == AdversaryName::Sharp {
            options.adversary = Adversary::Sharp;
            if self.delta.is_some() || self.split.is_some() {
                context.note("--delta and --split apply only to the paper's adversary");
            }
        }
        options.validate()?;
        Ok(options)
    }

    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let options = self.options(context)?;
        let alpha = self.alpha.get(context)?;
        let source = self.read.source(&self.graph);
        let mut outputs = Vec::from_iter(self.plot.clone());
        if let Some(folder) = &self.out {
            std::fs::create_dir_all(folder).with_context(|| folder.display().to_string())?;
            outputs.extend(evidence::names(self.export_graphs).map(|name| folder.join(name)));
        }
        let inputs = [source.files(), self.estimator.exec.files()].concat();
        context.guard(&inputs, outputs)?;
        self.plot.as_deref().map(Format::of).transpose()?;
        let (loaded, load) = load(&source, context)?;
        let problem = self
            .pair
            .problem(&loaded, self.target.as_deref(), alpha, context)?;
        let (instance, solve) = context.timed("solving", || problem.solve(&loaded.graph))?;
        let estimator = self.estimator.choose("spot-check", context)?;
        if let Chosen::BuiltIn(algorithm) = &estimator
            && !algorithm.assumes().is_empty()
        {
            context.note(format!(
                "the estimator assumes {}, which the changed copy need not be; only `wrong-on-g` refutes it within that promise",
                algorithm.assumes()
            ));
        }
        let estimator = estimator.build(&instance.clone().into(), context)?;
        let (outcome, verify) = context.timed("verifying", || {
            verify_with_progress(&instance, &*estimator, &options, &context.progress)
        })?;
        attach_graphs(&outcome, context);
        let mut result = Verified::new(&self.graph, &instance, &outcome);
        let written = self.write_files(&instance, &outcome, &result, context);
        context.saved(written, &result)?;
        result.evidence = self.out.as_deref();
        result.seconds = Seconds::from([("load", load), ("solve", solve), ("verify", verify)]);
        let contradiction = self.expect.and_then(|it| it.contradiction(&outcome));
        if let Some(found) = contradiction {
            context.note(format!("against --expect, {found}"));
        }
        context.print(&result)?;
        Ok(Status::passed(contradiction.is_none()))
    }

    fn write_files(
        &self,
        instance: &Instance,
        outcome: &Outcome,
        report: &Verified<'_>,
        context: &Context,
    ) -> Result<()> {
        let staging = self.out.as_deref().map(Staging::new).transpose()?;
        if let Some(file) = &self.plot {
            let path = staging
                .as_ref()
                .map_or(file.clone(), |it| it.place_of(file));
            attack_diagram(instance, outcome).save_usual(&path, context)?;
        }
        let Some(staging) = staging else {
            return Ok(());
        };
        context.progress.stage("writing the evidence", 0);
        Certificate::check_room(instance, outcome)?;
        let evidence = evidence::Evidence {
            folder: staging.draft(),
            instance,
            outcome,
        };
        let source = recorded(&self.read.source(&self.graph), &staging, context)?;
        evidence.write_certificate(&source, !self.estimator.exec.is_own(context))?;
        evidence.write_graphs(self.export_graphs)?;
        let inputs = [source.files(), self.estimator.exec.files()].concat();
        commit(staging, report, &inputs, context)
    }
}

/// Hands G- and G+ to a program that runs this command.
fn attach_graphs(outcome: &Outcome, context: &Context) {
    context.attach(|report| {
        if let Some(attack) = &outcome.attack {
            let minus = attack.built.minus.graph();
            report.graphs.insert("g_minus", minus.clone());
        }
        if let Some(plus) = outcome.plus() {
            report.graphs.insert("g_plus", plus.graph().clone());
        }
    });
}
