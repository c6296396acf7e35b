//! The options of `bound`, and its course.

use super::result::Bounded;
use crate::args::{AlphaArgs, GuaranteeArgs, PairArgs, ReadArgs, load};
use crate::commands::evidence::{self, CERTIFICATE, REPORT};
use crate::commands::export::{Claim, export};
use crate::context::{Context, Seconds, Status};
use crate::outputs::file_or_stdout;
use crate::plot::{Drawing, Format, bound_plate};
use crate::staging::Staging;
use anyhow::{Context as _, Result};
use pprlab_adversary::{Bound, BoundCertificate, bound_for};
use pprlab_oracle::{Instance, Promise};
use std::path::PathBuf;

/// Bound from both sides how many queries any estimator needs on this graph
///
/// An estimator is "right" if it meets the guarantee below on every graph of this kind, with as
/// many vertices. Every right estimator asks at least `lower` queries here on average, even one that was written
/// for this graph. The right estimator `advised` asks `upper`.
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab bound wiki-Vote.txt --target 3238 --out evidence")]
pub(crate) struct Args {
    /// A file, `-`, or family:NAME,key=value,...
    graph: String,
    /// The vertex t: its label, hardest, quantile:Q or random:1 [default: a family's own]
    #[arg(long, value_name = "LABEL", allow_hyphen_values = true)]
    target: Option<String>,
    /// Write certificate.json, which `pprlab check` validates, and report.json to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write the graphs behind the lower bound: a line of JSON each, with the lists that differ
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    export_twins: Option<PathBuf>,
    /// Draw where the cost lies, and one twin beside the graph, as .pdf, .svg or .png
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    plot: Option<PathBuf>,
    #[command(flatten)]
    pair: PairArgs,
    #[command(flatten)]
    guarantee: GuaranteeArgs,
    #[command(flatten)]
    alpha: AlphaArgs,
    #[command(flatten)]
    read: ReadArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let guarantee = self.guarantee.for_a_bound()?;
        let alpha = self.alpha.get(context)?;
        let source = self.read.source(&self.graph);
        if let Some(folder) = &self.out {
            std::fs::create_dir_all(folder).with_context(|| folder.display().to_string())?;
        }
        let files = self
            .out
            .iter()
            .flat_map(|folder| [CERTIFICATE, REPORT].map(|name| folder.join(name)));
        let files = files
            .chain(self.export_twins.clone())
            .chain(self.plot.clone());
        context.guard(&source.files(), files)?;
        self.plot.as_deref().map(Format::of).transpose()?;
        let (loaded, load) = load(&source, context)?;
        let problem = self
            .pair
            .problem(&loaded, self.target.as_deref(), alpha, context)?;
        let (instance, solve) = context.timed("solving", || problem.solve(&loaded.graph))?;
        let (found, seconds) = context.timed("bounding", || {
            bound_for(&instance, guarantee, &context.progress)
        })?;

        context.attach(|report| {
            report.twins = Some(BoundCertificate::new(&source, &instance, &found));
        });
        let mut result = Bounded::new(&self.graph, &instance, guarantee, &found)?;
        let written = self.write_files(&instance, &found, &result, context);
        context.saved(written, &result)?;
        result.evidence = self.out.as_deref();
        result.seconds = Seconds::from([("load", load), ("solve", solve), ("bound", seconds)]);
        context.print(&result)?;
        Ok(Status::Done)
    }

    fn write_files(
        &self,
        instance: &Instance,
        found: &Bound,
        report: &Bounded<'_>,
        context: &Context,
    ) -> Result<()> {
        let staging = self.out.as_deref().map(Staging::new).transpose()?;
        let place_of = |file: &PathBuf| match &staging {
            Some(staging) => staging.place_of(file),
            None => file.clone(),
        };
        if let Some(path) = self.export_twins.as_ref().map(place_of) {
            let graph = instance.graph();
            let mut claim = Claim::new(
                graph,
                instance.problem(),
                report.guarantee,
                &Promise::default(),
            );
            claim.lower = Some(found.lower);
            export(&path, graph, &claim, found.twins(), context)?;
        }
        if let Some(path) = self.plot.as_ref().map(place_of) {
            context.progress.stage("drawing", 0);
            bound_plate(instance, found)?.save_usual(&path, context)?;
        }
        let Some(staging) = staging else {
            return Ok(());
        };
        context.progress.stage("writing the evidence", 0);
        let source = evidence::recorded(&self.read.source(&self.graph), &staging, context)?;
        BoundCertificate::new(&source, instance, found)
            .write(&staging.draft().join(CERTIFICATE))?;
        evidence::commit(staging, report, &source.files(), context)
    }
}
