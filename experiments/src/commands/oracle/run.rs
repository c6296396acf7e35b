//! The options, and the steps from the graph to the answer.

use super::groups::group_rows;
use super::result::{Degrees, Solved, Targets, Values};
use crate::args::{PairArgs, PromiseArgs, ReadArgs, SolverArgs, inputs, listed, load, own_target};
use crate::context::{Context, Seconds, Status};
use crate::names::Ends;
use crate::outputs::{file_or_stdout, is_closed_pipe};
use crate::pick::{Picker, Role, pose};
use crate::plot::{Captions, Drawing, Format, Scores, Width, blueprint_diagram, levels_figure};
use crate::table::{write_csv, write_scores};
use anyhow::{Context as _, Result, ensure};
use pprlab_oracle::blueprint::{Class, Count, Layout};
use pprlab_oracle::{Instance, Opened, Promise, Solver, Source, Vertex};
use std::path::{Path, PathBuf};

const LEVEL_COLUMNS: [&str; 3] = ["r", "v_r", "t_r"];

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
    /// Draw a blueprint as boxes and arrows, with each group's pi(v, t) and share of T_r, as .pdf, .svg or .png
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout(), conflicts_with_all = ["target", "targets", "from"])]
    draw: Option<PathBuf>,
    /// Draw only the groups' sizes and the links' degrees, for a paper that has its own caption
    #[arg(long, requires = "draw")]
    bare: bool,
    #[command(flatten)]
    pair: PairArgs,
    #[command(flatten)]
    promise: PromiseArgs,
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
        let figures = self.plot.iter().chain(&self.draw);
        context.guard(
            &inputs,
            self.column
                .iter()
                .chain(&self.profile)
                .chain(figures.clone()),
        )?;
        for path in figures {
            Format::of(path)?;
        }
        let promise = self.promise.get()?;
        let layout = context.layout(&source)?;
        let layout = layout.map(|it| it.under(&promise)).transpose()?;
        if let Some(path) = &self.draw {
            let layout = layout
                .as_ref()
                .context("--draw is for a blueprint, such as blueprint:layers,n=1e9")?;
            self.draw_blueprint(layout, solver.alpha(), path, context)?;
        }
        let unevenness = layout.as_ref().and_then(Layout::unevenness);
        if let Some(cause) = &unevenness {
            context.note(format!("{cause}, so T*(s, t) needs the stored graph"));
        }
        let result = match layout {
            Some(layout) if !self.needs_vertices() && unevenness.is_none() => {
                self.of_blueprint(&layout, solver, &promise, context)?
            }
            _ => self.of_stored_graph(&source, solver, &promise, context)?,
        };
        if promise.is_undirected() && !result.targets.have_u_star() {
            context.note("there is no U*, which is for pi(t) on a simple graph");
        }
        context.print(&result)?;
        Ok(Status::Done)
    }

    /// Whether it is asked about single vertices, for which even a blueprint must be stored.
    fn needs_vertices(&self) -> bool {
        self.target.is_some()
            || self.targets.is_some()
            || self.pair.from.is_some()
            || self.top.is_some()
            || self.column.is_some()
    }

    fn draw_blueprint(
        &self,
        layout: &Layout,
        alpha: f64,
        path: &Path,
        context: &Context,
    ) -> Result<()> {
        let width = Width::usual(&[Format::of(path)?]);
        if self.bare {
            return blueprint_diagram(layout, None).save(path, width, Captions::None, context);
        }
        let scores = Scores {
            solution: &layout.solve_at(alpha, self.pair.floor)?,
            r: self.r,
        };
        blueprint_diagram(layout, Some(scores)).save(path, width, Captions::All, context)
    }

    fn of_blueprint(
        &self,
        layout: &Layout,
        solver: Solver,
        promise: &Promise,
        context: &Context,
    ) -> Result<Solved> {
        let work = || layout.solve_at(solver.alpha(), self.pair.floor);
        let (solution, solve) = context.timed("solving", work)?;
        let reached = solution.pi_error() / solution.raised_pi();
        ensure!(
            self.solver.tolerance().is_none_or(|asked| reached <= asked),
            "accuracy out of reach: for this blueprint, rounding can be bounded only by {reached:.1e}"
        );
        let opened = Opened::blueprint(solution.clone());
        if let Some(path) = &self.profile {
            write_csv(path, &LEVEL_COLUMNS, solution.levels())?;
        }
        if let Some(path) = &self.plot {
            let figure = levels_figure(&self.graph, &opened)?;
            figure.save(path, Width::Screen, Captions::All, context)?;
        }
        // Beyond the sizes that answer queries, vertices have no ids, and go by their groups.
        let by_id = opened.queries().map(|(_, problem)| Ends::by_id(problem));
        let ends = by_id.or_else(|cause| Ends::of_solved(&opened).ok_or(cause))?;
        let r = self.r.unwrap_or(solution.complexity().r_star);
        Ok(Solved {
            graph: layout.summary(),
            degrees: Degrees::new(|side| layout.largest_degree(side)),
            promise: promise.parts(),
            targets: Targets::One(Box::new(Values::of_blueprint(
                &solution, ends, promise, self.r,
            ))),
            groups: Some(group_rows(&solution, r)),
            seconds: Seconds::from([("load", 0.0), ("solve", solve)]),
            class: layout.class(),
        })
    }

    fn of_stored_graph(
        &self,
        source: &Source,
        solver: Solver,
        promise: &Promise,
        context: &Context,
    ) -> Result<Solved> {
        let (loaded, load) = load(source, context)?;
        let graph = &loaded.graph.under(promise)?;
        let class = graph.class().map(Class::from);
        let alpha = solver.alpha();
        let start = self.pair.start(&loaded, alpha, context)?;
        let mut picker = Picker::new(&loaded, Role::Target(start), alpha, context).with_own_seed();
        let targets = match (&self.targets, &self.target) {
            (Some(path), _) => listed(path, &mut picker, source, context)?,
            (_, Some(text)) => picker.named(text)?,
            _ => vec![own_target(&loaded)?],
        };
        let solved = |&t: &Vertex| anyhow::Ok(solver.solve(graph, pose(start, t, alpha)?)?);
        let (results, solve) = if self.targets.is_some() || targets.len() > 1 {
            let files = [&self.column, &self.profile, &self.plot];
            ensure!(
                files.iter().all(|file| file.is_none()),
                "--column, --profile and --plot are for one target"
            );
            let (results, solve) = context.timed("solving", || {
                context.progress.stage("solving", targets.len());
                let describe = |instance| {
                    context.progress.step();
                    self.describe(&instance, class, promise, context)
                };
                match start.is_pair() {
                    true => targets.iter().map(|t| solved(t).map(describe)).collect(),
                    // Several columns share each pass over the graph.
                    false => anyhow::Ok(solver.instances(graph, &targets, describe)?),
                }
            })?;
            (Targets::Several { alpha, results }, solve)
        } else {
            let (instance, solve) = context.timed("solving", || solved(&targets[0]))?;
            self.write_files(&instance, context)?;
            context.attach(|report| {
                report
                    .vectors
                    .extend([("column", instance.column().values().to_vec())])
            });
            let values = self.describe(&instance, class, promise, context);
            (Targets::One(Box::new(values)), solve)
        };
        Ok(Solved {
            graph: graph.summary().into(),
            degrees: Degrees::new(|side| Count(graph.largest_degree(side).into())),
            promise: promise.parts(),
            targets: results,
            groups: None,
            seconds: Seconds::from([("load", load), ("solve", solve)]),
            class,
        })
    }

    /// Tries every file, so that a closed pipe under one does not cost the others.
    fn write_files(&self, instance: &Instance, context: &Context) -> Result<()> {
        let scores = |path| write_scores(path, instance.graph(), instance.column().values());
        let levels = |path| write_csv(path, &LEVEL_COLUMNS, instance.levels());
        let figure = |path| {
            levels_figure(&self.graph, &instance.clone().into())?.save(
                path,
                Width::Screen,
                Captions::All,
                context,
            )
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
        promise: &Promise,
        context: &Context,
    ) -> Values {
        let column = instance.column();
        if self
            .r
            .is_some_and(|r| r > 0.0 && r < 1000.0 * column.error_at(0.0))
        {
            context.note("r is close to the solver's error bound, so V_r and T_r are not exact");
        }
        Values::of_instance(instance, class, promise, self.r, self.top)
    }
}
