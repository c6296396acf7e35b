//! `pprlab census`.

use crate::args::{AlphaArgs, ReadArgs, inputs, listed, load};
use crate::census::{Bin, Orders, Survey, TOLERANCE};
use crate::context::{Context, Printed, Seconds, Status};
use crate::difficulty::Difficulty;
use crate::names::{TARGET_NAME, name_cell, with_name, with_name_column};
use crate::outputs::file_or_stdout;
use crate::pick::{Picker, Role};
use crate::plot::{Captions, Drawing, Format, Width, census_figure, number};
use crate::screen::{one_line, row, row_at};
use crate::table::write_csv;
use anyhow::{Result, ensure};
use pprlab_oracle::format::csv_text;
use pprlab_oracle::{CensusRow, Graph, Start, Summary};
use serde::Serialize;
use std::path::PathBuf;

const SHARES: [f64; 7] = [0.0, 0.25, 0.5, 0.75, 0.9, 0.99, 1.0];
const LONGEST_BAR: usize = 50;
/// Where the labels start in the table of the hardest targets.
const LABEL_COLUMN: usize = 22;
const COLUMNS: [&str; 5] = ["target", "pi", "t_star", "t_star_low", "t_star_high"];

/// Compute T* for every target, or for many: its distribution, and the hardest targets
#[derive(clap::Args)]
#[command(after_help = "Example: pprlab census wiki-Vote.txt --out census.csv --plot census.svg")]
pub(crate) struct Args {
    /// A file, `-`, or family:NAME,key=value,...
    graph: String,
    /// all, random:K, quantile:Q, hardest, or a file that lists labels
    #[arg(long, value_name = "WHICH", default_value = "all")]
    targets: PathBuf,
    /// The relative error allowed in each T*
    #[arg(long, value_name = "E", default_value_t = TOLERANCE, allow_negative_numbers = true)]
    tolerance: f64,
    /// How many of the hardest targets to list
    #[arg(long, value_name = "K", default_value_t = 5)]
    top: usize,
    /// Write pi(t), T* and its interval for each target, as CSV
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    out: Option<PathBuf>,
    /// Draw the histogram, as .pdf, .svg or .png
    #[arg(long, value_name = "FILE", value_parser = file_or_stdout())]
    plot: Option<PathBuf>,
    #[command(flatten)]
    alpha: AlphaArgs,
    #[command(flatten)]
    read: ReadArgs,
}

fn values(row: &CensusRow) -> [f64; 4] {
    [row.pi, row.t_star, row.t_star_low, row.t_star_high]
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let alpha = self.alpha.get(context)?;
        let tolerance = self.tolerance;
        ensure!(
            (1e-6..=1.0).contains(&tolerance),
            "--tolerance must be from 1e-6 to 1, not {tolerance}"
        );
        let source = self.read.source(&self.graph);
        context.guard(
            &inputs(&source, Some(&self.targets))?,
            self.out.iter().chain(&self.plot),
        )?;
        let format = self.plot.as_deref().map(Format::of).transpose()?;
        let (loaded, load) = load(&source, context)?;
        let graph = &loaded.graph;
        let role = Role::Target(Start::Uniform);
        let mut picker = Picker::new(&loaded, role, alpha, context).with_own_seed();
        let targets = listed(&self.targets, &mut picker, &source, context)?;
        let (survey, solve) = context.timed("census", || {
            Survey::take(graph, alpha, &targets, tolerance, self.top, context)
        })?;

        if let Some(path) = &self.out {
            let line = |row: &CensusRow| {
                let label = csv_text(&graph.label(row.target)).into_owned();
                (label, values(row), name_cell(graph, row.target))
            };
            write_csv(
                path,
                &with_name_column(&COLUMNS, TARGET_NAME, graph),
                survey.rows.iter().map(line),
            )?;
        }
        if let Some((path, format)) = self.plot.as_ref().zip(format) {
            let figure = census_figure(&self.graph, &survey, Orders::of(graph), alpha);
            figure.save(path, Width::usual(&[format]), Captions::All, context)?;
        }
        context.attach(|report| {
            let column = |of: &dyn Fn(&CensusRow) -> f64| survey.rows.iter().map(of).collect();
            report
                .vectors
                .insert(COLUMNS[0], column(&|row| row.target.into()));
            report
                .vectors
                .extend((0..4).map(|i| (COLUMNS[i + 1], column(&|row| values(row)[i]))));
        });
        let seconds = Seconds::from([("load", load), ("solve", solve)]);
        context.print(&self.result(graph, &survey, alpha, seconds))?;
        Ok(Status::Done)
    }

    fn result(&self, graph: &Graph, survey: &Survey, alpha: f64, seconds: Seconds) -> Surveyed {
        let entry = |row: &CensusRow| Target {
            target: graph.label(row.target).into_owned(),
            pi: row.pi,
            t_star: row.t_star,
            t_star_low: row.t_star_low,
            t_star_high: row.t_star_high,
            difficulty: Difficulty::of_census(graph, row).in_words(),
            target_name: graph.name(row.target).map(str::to_owned),
        };
        let quantiles = survey.quantiles(SHARES);
        Surveyed {
            graph: graph.summary(),
            alpha,
            tolerance: self.tolerance,
            targets: survey.rows.len(),
            solved: survey.rows.iter().filter(|row| row.solved).count(),
            mean: survey.mean(|row| row.t_star),
            mean_low: survey.mean(|row| row.t_star_low),
            mean_high: survey.mean(|row| row.t_star_high),
            hardest: entry(&survey.hardest[0]),
            rivals: survey.rivals,
            top: survey.hardest.iter().take(self.top).map(entry).collect(),
            quantiles: std::array::from_fn(|i| Quantile {
                share: SHARES[i],
                t_star: quantiles[i],
            }),
            histogram: survey.histogram(1.0),
            orders: Orders::of(graph),
            seconds,
        }
    }
}

#[derive(Serialize)]
struct Surveyed {
    graph: Summary,
    alpha: f64,
    tolerance: f64,
    targets: usize,
    /// The targets that needed a whole solve.
    solved: usize,
    mean: f64,
    mean_low: f64,
    mean_high: f64,
    hardest: Target,
    /// The other targets that may be as hard.
    rivals: usize,
    top: Vec<Target>,
    quantiles: [Quantile; SHARES.len()],
    histogram: Vec<Bin>,
    #[serde(flatten)]
    orders: Orders,
    seconds: Seconds,
}

#[derive(Serialize)]
struct Target {
    target: String,
    pi: f64,
    t_star: f64,
    t_star_low: f64,
    t_star_high: f64,
    difficulty: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    target_name: Option<String>,
}

impl Target {
    fn called(&self) -> String {
        with_name(&self.target, self.target_name.as_deref())
    }
}

#[derive(Clone, Copy, Serialize)]
struct Quantile {
    share: f64,
    t_star: f64,
}

impl Printed for Surveyed {
    fn summary(&self) -> String {
        let percent = number(100.0 * self.tolerance);
        let targets = format!(
            "{}, at alpha {}; each T* is within {percent}%",
            self.targets, self.alpha
        );
        let [least, _, median, _, ninety, most, _] = self.quantiles.map(|at| number(at.t_star));
        let quantiles = format!("least {least}, median {median}, 90% {ninety}, 99% {most}");
        [
            row("graph", &self.graph.to_string()),
            row("targets", &targets),
            row("mean T*", &self.mean_in_words()),
            row("hardest", &self.hardest_in_words()),
            row("quantiles", &quantiles),
            histogram(&self.histogram),
            hardest_table(&self.top),
        ]
        .concat()
    }
}

impl Surveyed {
    /// The mean has as many decimals as its bounds, which are rounded outwards. So it lies between them.
    fn mean_in_words(&self) -> String {
        let mean = self.mean;
        let low = (100.0 * self.mean_low).floor() / 100.0;
        let high = (100.0 * self.mean_high).ceil() / 100.0;
        let order = number(self.orders.average_order);
        format!(
            "{mean:.2}, within [{low:.2}, {high:.2}]. The paper's average order m^(1/2) is {order}."
        )
    }

    fn hardest_in_words(&self) -> String {
        let mut text = format!(
            "{}, at T* = {:.1}. The paper's worst-case order n^(1/2) m^(1/4) is {}.",
            self.hardest.called(),
            self.hardest.t_star,
            number(self.orders.worst_case_order)
        );
        if self.rivals > 0 {
            text += &format!(
                " Within the tolerance, {} others may be as hard.",
                self.rivals
            );
        }
        text
    }
}

fn histogram(bins: &[Bin]) -> String {
    let tallest = bins.iter().map(|bin| bin.targets).max().unwrap_or(1);
    let mut text = format!("\n{:>9} {:>10}\n", "T* from", "targets");
    for bin in bins {
        let bar = "#".repeat((LONGEST_BAR * bin.targets).div_ceil(tallest));
        text += format!("{:>9} {:>10}  {bar}", bin.from, bin.targets).trim_end();
        text.push('\n');
    }
    text
}

fn hardest_table(top: &[Target]) -> String {
    if top.is_empty() {
        return String::new();
    }
    let mut text = format!("\n{:>9} {:>10}  target\n", "T*", "pi(t)");
    for row in top {
        let label = one_line(&row.called());
        text += &format!("{:>9.1} {:>10.3e}  {label}\n", row.t_star, row.pi);
        text += &row_at(LABEL_COLUMN, "", &row.difficulty);
    }
    text
}
