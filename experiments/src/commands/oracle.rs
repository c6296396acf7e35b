//! `pprlab oracle`.

use crate::args::{ReadArgs, SolverArgs, inputs, listed, load, sampled, target};
use crate::context::{Context, Status, merged};
use crate::outputs::{file_or_stdout, is_closed_pipe};
use crate::plot::{Format, Width, levels_figure};
use crate::table::{highest, write_csv, write_scores};
use anyhow::{Result, ensure};
use pprlab_oracle::{Class, Instance};
use serde_json::{Value, json};
use std::path::PathBuf;

/// Compute pi(t) and the instance complexity T* exactly
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab oracle wiki-Vote.txt --target 3238 --r 0.01")]
pub(crate) struct Args {
    /// A file, `-`, or family:NAME,key=value,...
    graph: String,
    /// The vertex t: its label, hardest, quantile:Q or random:K [default: a family's own]
    #[arg(long, value_name = "LABEL", allow_hyphen_values = true)]
    target: Option<String>,
    /// Solve every target in a file or `-`: a list, or a column of a table; or all, or a rule as for --target
    #[arg(long, value_name = "FILE", conflicts_with_all = ["target", "column", "profile", "plot"])]
    targets: Option<PathBuf>,
    /// Also count V_r and T_r at this r
    #[arg(long, value_name = "R", allow_negative_numbers = true)]
    r: Option<f64>,
    /// Also list the K vertices v with the largest pi(v, t)
    #[arg(long, value_name = "K")]
    top: Option<usize>,
    /// Write pi(v, t) for every v, as CSV
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    column: Option<PathBuf>,
    /// Write the step function r,v_r,t_r, as CSV
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    profile: Option<PathBuf>,
    /// Draw T_r and r / pi(t), which cross at T*, as .pdf, .svg or .png
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    plot: Option<PathBuf>,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    read: ReadArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let solver = self.solver.get(context)?;
        ensure!(
            self.r.is_none_or(|r| (0.0..=1.0).contains(&r)),
            "--r must be from 0 to 1"
        );
        let source = self.read.source(&self.graph);
        let inputs = inputs(&source, self.targets.as_deref())?;
        context.guard(
            &inputs,
            self.column.iter().chain(&self.profile).chain(&self.plot),
        )?;
        self.plot.as_deref().map(Format::of).transpose()?;
        let (loaded, load) = load(&source, context)?;
        let (graph, class) = (&loaded.graph, loaded.graph.class());
        let mut summary = format!(
            "graph   {}\nclass   {}\nalpha   {}\n",
            graph.summary(),
            describe_class(class),
            solver.alpha()
        );
        let targets = match (&self.targets, &self.target) {
            (Some(path), _) => listed(path, &loaded, &source, solver.alpha(), context)?,
            (_, Some(text)) => sampled(text, &loaded, solver.alpha(), context)?,
            _ => vec![target(&loaded, None, solver.alpha(), context)?],
        };
        let (results, solve) = if self.targets.is_some() || targets.len() > 1 {
            let files = [&self.column, &self.profile, &self.plot];
            ensure!(
                files.iter().all(|file| file.is_none()),
                "--column, --profile and --plot are for one target"
            );
            let (results, solve) = context.timed("solving", || {
                context.progress.stage("solving", targets.len());
                solver.instances(graph, &targets, |instance| {
                    context.progress.step();
                    self.describe(&instance, class, context)
                })
            })?;
            let (results, texts): (Vec<_>, Vec<_>) = results.into_iter().unzip();
            summary.extend(texts.iter().map(|text| format!("\n{text}")));
            (json!({"results": results}), solve)
        } else {
            let (instance, solve) =
                context.timed("solving", || solver.instance(graph, targets[0]))?;
            self.write_files(&instance)?;
            context.attach(|report| {
                report
                    .vectors
                    .extend([("column", instance.column().values().to_vec())])
            });
            let (result, text) = self.describe(&instance, class, context);
            summary += &text;
            (result, solve)
        };
        let head = json!({"graph": graph.summary(), "alpha": solver.alpha()});
        let seconds = json!({"seconds": {"load": load, "solve": solve}});
        context.print(merged([head, results, seconds]), &summary)?;
        Ok(Status::Done)
    }

    /// Tries every file, so that a closed pipe under one does not cost the others.
    fn write_files(&self, instance: &Instance) -> Result<()> {
        let scores = |path| write_scores(path, instance.graph(), instance.column().values());
        let levels = |path| write_csv(path, &["r", "v_r", "t_r"], instance.levels());
        let figure = |path| {
            levels_figure(&self.graph, instance)
                .scene(Width::Screen, true)
                .save(path)
        };
        let mut errors: Vec<_> = [
            self.column.as_deref().map(scores),
            self.profile.as_deref().map(levels),
            self.plot.as_deref().map(figure),
        ]
        .into_iter()
        .filter_map(|written| written?.err())
        .collect();
        errors.sort_by_key(is_closed_pipe);
        errors.into_iter().next().map_or(Ok(()), Err)
    }

    fn describe(
        &self,
        instance: &Instance,
        class: Option<Class>,
        context: &Context,
    ) -> (Value, String) {
        let (pi, pi_error) = (instance.pi(), instance.column().pi_error());
        let (label, complexity) = (
            instance.graph().label(instance.target()),
            instance.complexity(),
        );
        // The bounds shown also cover the digits that are not shown.
        let mut text = format!(
            "target  {label}\npi(t)   {pi:.12e} +- {:.1e}\nT*      {:.3}, within [{:.7}, {:.7}]\nr*      {:.6e}\n",
            1.05 * (pi_error + 5e-13 * pi),
            complexity.t_star,
            (complexity.t_star_low * 1e7).floor() / 1e7,
            (complexity.t_star_high * 1e7).ceil() / 1e7,
            complexity.r_star
        );
        let level = self.r.map(|r| instance.level(r));
        if let Some(level) = level {
            text += &format!(
                "at r    {}: |V_r| = {}, T_r = {}\n",
                level.r, level.v_r, level.t_r
            );
            if level.r > 0.0 && level.r < 1000.0 * instance.column().error_at(0.0) {
                context
                    .note("r is close to the solver's error bound, so V_r and T_r are not exact");
            }
        }
        let top = self.top.map(|count| {
            let (rows, lines) = highest(instance.graph(), instance.column().values(), count);
            text += &format!("largest pi(v, t)\n{lines}");
            json!({"top": rows})
        });
        let head =
            json!({"target": label, "alpha": instance.alpha(), "pi": pi, "pi_error": pi_error});
        (
            merged([
                head,
                json!(complexity),
                json!({"class": class}),
                json!(level),
                json!(top),
            ]),
            text,
        )
    }
}

fn describe_class(class: Option<Class>) -> String {
    match class {
        None => "any multigraph is covered by Theorem 7.1".to_owned(),
        Some(class) if class.useful => format!("eps = {:.6}, h = {}", class.eps, class.h),
        Some(_) => "every vertex is a hub: the theorems give no useful bound".to_owned(),
    }
}
