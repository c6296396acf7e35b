//! The options of `prove`, and its course.

use super::result::Proved;
use crate::args::{AlphaArgs, GuaranteeArgs, PromiseArgs};
use crate::commands::evidence::{self, CERTIFICATE, REPORT};
use crate::commands::export::{Claim, export};
use crate::context::{Context, Seconds, Status};
use crate::outputs::file_or_stdout;
use crate::plot::{Drawing, Format, proof_plate};
use crate::staging::Staging;
use anyhow::{Context as _, Result, ensure};
use pprlab_adversary::swap::{Options, Proof, Urn, prove};
use pprlab_oracle::blueprint::{FormulaInN, Named};
use pprlab_oracle::{Problem, Source, write_atomically};
use std::path::{Path, PathBuf};

/// The swap that the search found, in the folder of `--out`.
const SWAP: &str = "swap.toml";
const DRAWS: u32 = 10;

/// Prove a lower bound for a whole family of graphs, at any n
///
/// A swap picks a few vertices and edges of a blueprint at random, and links them anew. If the PageRank then
/// jumps and no query is likely to notice, every right estimator must ask many. This checks the
/// blueprint's own [swap], or else searches for one. docs/prove.md says how to write one.
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab prove blueprint:layers --out proof --plot proof.pdf")]
pub(crate) struct Args {
    /// blueprint:FILE or blueprint:NAME; with ,n=N that one size, and else 2^12 to 2^52
    blueprint: String,
    /// Write certificate.json, which `pprlab check` validates, and report.json to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Draw the bound against n, and G beside its twin, as .pdf, .svg or .png
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    plot: Option<PathBuf>,
    /// Store the graph at its one n, and write the draws that have no parallel edge, as `bound` does
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    export_twins: Option<PathBuf>,
    /// How often to draw the swap for that [default: 10]
    #[arg(long, value_name = "K", requires = "export_twins")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=10_000_000))]
    draws: Option<u32>,
    /// For a blueprint with a source: the least pi(s, t) to serve, as a number or a formula in n [default: 1/n]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    floor: Option<FormulaInN>,
    #[command(flatten)]
    promise: PromiseArgs,
    #[command(flatten)]
    guarantee: GuaranteeArgs,
    #[command(flatten)]
    alpha: AlphaArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let source = Source::new(&self.blueprint);
        let named = self.named(&source, context)?;
        let options = self.options(&named, context)?;
        let mut outputs = Vec::from_iter(self.plot.iter().chain(&self.export_twins).cloned());
        if let Some(folder) = &self.out {
            std::fs::create_dir_all(folder).with_context(|| folder.display().to_string())?;
            outputs.extend([CERTIFICATE, REPORT, SWAP].map(|name| folder.join(name)));
        }
        context.guard(&source.files(), outputs)?;
        self.plot.as_deref().map(Format::of).transpose()?;
        if self.export_twins.is_some() {
            ensure!(
                named.n.is_some(),
                "--export-twins needs one size that can be stored, as in {},n=4096",
                self.blueprint
            );
            named.layout()?.check_storable()?;
        }

        let work = || prove(&named.blueprint, &options, &context.progress);
        let (proof, seconds) = context.timed("proving", work)?;
        for cause in &proof.skipped {
            context.note(format!("a size is left out: {cause}"));
        }
        let mut result = Proved::new(&proof, &options);
        let written = self.write_files(&named, &options, &mut result, context);
        context.saved(written, &result)?;
        result.evidence = self.out.as_deref();
        result.seconds = Seconds::from([("prove", seconds)]);
        context.print(&result)?;
        Ok(Status::Done)
    }

    fn named(&self, source: &Source, context: &Context) -> Result<Named> {
        if let Some(layout) = &context.in_memory.layout {
            return Ok(layout.into());
        }
        let name = &self.blueprint;
        let named = source.named_blueprint(context.in_memory.spec.as_deref())?;
        named.with_context(|| {
            format!("{name}: this takes a blueprint, such as blueprint:layers or blueprint:mine.toml; for one graph, use `bound`")
        })
    }

    fn options(&self, named: &Named, context: &Context) -> Result<Options> {
        let mut options = Options::default();
        if let Some(n) = named.n {
            options.sizes = vec![n];
        }
        options.alpha = self.alpha.get(context)?;
        options.guarantee = self.guarantee.for_a_bound()?;
        options.floor = self.floor.clone();
        options.promise = self.promise.get()?;
        Ok(options)
    }

    fn write_files(
        &self,
        named: &Named,
        options: &Options,
        result: &mut Proved<'_>,
        context: &Context,
    ) -> Result<()> {
        let proof = result.proof;
        let staging = self.out.as_deref().map(Staging::new).transpose()?;
        let place_of = |file: &PathBuf| match &staging {
            Some(staging) => staging.place_of(file),
            None => file.clone(),
        };
        if let Some(path) = self.export_twins.as_ref().map(place_of) {
            result.twins = Some(self.export_draws(&path, named, options, proof, context)?);
        }
        if let Some(path) = self.plot.as_ref().map(place_of) {
            proof_plate(proof).save_usual(&path, context)?;
        }
        let Some(staging) = staging else {
            return Ok(());
        };
        proof.write(&staging.draft().join(CERTIFICATE))?;
        if let Some(written) = &proof.written {
            let path = staging.draft().join(SWAP);
            write_atomically(&path, |out| out.write_all(written.toml.as_bytes()))?;
        }
        evidence::commit(
            staging,
            result,
            &Source::new(&self.blueprint).files(),
            context,
        )
    }

    /// Returns how many draws had no parallel edge.
    fn export_draws(
        &self,
        path: &Path,
        named: &Named,
        options: &Options,
        proof: &Proof,
        context: &Context,
    ) -> Result<usize> {
        let size = &proof.sizes[0];
        if size.twin_pi.is_none() {
            context.note("no twin is written, since there is no swap");
            write_atomically(path, |_| Ok(()))?;
            return Ok(0);
        }
        if size.lower == 0.0 {
            context.note("the swap proves nothing, so the draws that are written may be no twins");
        }
        let layout = named.layout()?;
        let urn = Urn::new(&layout, size)?;
        let wired = layout.wire()?;
        let mut problem = Problem::new(wired.target(), options.alpha)?;
        if let Some((source, floor)) = wired.source().zip(size.outline.floor) {
            problem = problem.with_source(source, floor)?;
        }
        let claim = Claim::new(urn.graph(), problem, options.guarantee, &options.promise);
        let mut stream = context.seed().stream("draws", 0);
        let draws =
            (0..self.draws.unwrap_or(DRAWS)).filter_map(|_| urn.draw(&mut stream).transpose());
        export(path, urn.graph(), &claim, draws, context)
    }
}
