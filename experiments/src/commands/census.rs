//! `pprlab census`.

use crate::args::{AlphaArgs, ReadArgs, inputs, listed, load};
use crate::census::{Orders, Survey, TOLERANCE};
use crate::context::{Context, Status, merged};
use crate::outputs::file_or_stdout;
use crate::plot::{Format, Width, census_figure, number};
use crate::screen::row;
use crate::table::write_csv;
use anyhow::{Result, ensure};
use pprlab_oracle::format::csv_text;
use pprlab_oracle::{CensusRow, Graph};
use serde_json::{Map, Value, json};
use std::path::PathBuf;

const SHARES: [f64; 7] = [0.0, 0.25, 0.5, 0.75, 0.9, 0.99, 1.0];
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
        let (alpha, tolerance) = (self.alpha.get(context)?, self.tolerance);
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
        let (graph, targets) = (
            &loaded.graph,
            listed(&self.targets, &loaded, &source, alpha, context)?,
        );
        let (survey, solve) = context.timed("census", || {
            Survey::take(graph, alpha, &targets, tolerance, self.top, context)
        })?;

        if let Some(path) = &self.out {
            let line =
                |row: &CensusRow| (csv_text(&graph.label(row.target)).into_owned(), values(row));
            write_csv(path, &COLUMNS, survey.rows.iter().map(line))?;
        }
        if let Some((path, format)) = self.plot.as_ref().zip(format) {
            let width = if format == Format::Pdf {
                Width::Page
            } else {
                Width::Screen
            };
            census_figure(&self.graph, &survey, Orders::of(graph), alpha)
                .scene(width, true)
                .save(path)?;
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
        let head = json!({"graph": graph.summary(), "alpha": alpha, "tolerance": tolerance});
        let seconds = json!({"seconds": {"load": load, "solve": solve}});
        let object = merged([
            head,
            self.object(graph, &survey),
            json!(Orders::of(graph)),
            seconds,
        ]);
        context.print(object, &self.summary(graph, &survey, alpha))?;
        Ok(Status::Done)
    }

    fn object(&self, graph: &Graph, survey: &Survey) -> Value {
        let entry = |row: &CensusRow| -> Map<String, Value> {
            let cells =
                std::iter::once(json!(graph.label(row.target))).chain(values(row).map(Value::from));
            COLUMNS.map(String::from).into_iter().zip(cells).collect()
        };
        let quantiles = SHARES.into_iter().zip(survey.quantiles(SHARES));
        json!({
            "targets": survey.rows.len(),
            "solved": survey.rows.iter().filter(|row| row.solved).count(),
            "mean": survey.mean(|row| row.t_star),
            "mean_low": survey.mean(|row| row.t_star_low),
            "mean_high": survey.mean(|row| row.t_star_high),
            "hardest": entry(&survey.hardest[0]),
            "rivals": survey.rivals,
            "top": Vec::from_iter(survey.hardest.iter().take(self.top).map(entry)),
            "quantiles": Vec::from_iter(quantiles.map(|(share, t_star)| json!({"share": share, "t_star": t_star}))),
            "histogram": survey.histogram(1.0),
        })
    }

    fn summary(&self, graph: &Graph, survey: &Survey, alpha: f64) -> String {
        let (orders, first) = (Orders::of(graph), survey.hardest[0]);
        let [least, _, median, _, ninety, most, _] = survey.quantiles(SHARES).map(number);
        let rivals = match survey.rivals {
            0 => String::new(),
            count => format!(" Within the tolerance, {count} others may be as hard."),
        };
        let mut text = row("graph", &graph.summary().to_string());
        for (heading, words) in [
            (
                "targets",
                format!(
                    "{}, at alpha {alpha}; each T* is within {}%",
                    survey.rows.len(),
                    number(100.0 * self.tolerance)
                ),
            ),
            (
                "mean T*",
                format!(
                    "{:.1}, within [{}, {}]. The paper's average order m^(1/2) is {}.",
                    survey.mean(|row| row.t_star),
                    (100.0 * survey.mean(|row| row.t_star_low)).floor() / 100.0,
                    (100.0 * survey.mean(|row| row.t_star_high)).ceil() / 100.0,
                    number(orders.average_order)
                ),
            ),
            (
                "hardest",
                format!(
                    "{}, at T* = {:.1}. The paper's worst-case order n^(1/2) m^(1/4) is {}.{rivals}",
                    graph.label(first.target),
                    first.t_star,
                    number(orders.worst_case_order)
                ),
            ),
            (
                "quantiles",
                format!("least {least}, median {median}, 90% {ninety}, 99% {most}"),
            ),
        ] {
            text += &row(heading, &words);
        }
        let bins = survey.histogram(1.0);
        let tallest = bins.iter().map(|bin| bin.targets).max().unwrap_or(1);
        text += &format!("\n{:>9} {:>10}\n", "T* from", "targets");
        for bin in bins {
            let bar = "#".repeat((50 * bin.targets).div_ceil(tallest));
            text += &format!(
                "{}\n",
                format!("{:>9} {:>10}  {bar}", bin.from, bin.targets).trim_end()
            );
        }
        let top = survey.hardest.iter().take(self.top);
        text.extend((self.top > 0).then(|| format!("\n{:>9} {:>10}  target\n", "T*", "pi(t)")));
        text.extend(top.map(|row| {
            format!(
                "{:>9.1} {:>10.3e}  {}\n",
                row.t_star,
                row.pi,
                graph.label(row.target)
            )
        }));
        text
    }
}
