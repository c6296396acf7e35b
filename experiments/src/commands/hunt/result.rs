//! What `hunt` prints.

use crate::context::{Printed, Seconds};
use crate::number::figures;
use crate::screen::{CONJECTURE, INDENT, promise_in_words, row, row_if};
use pprlab_adversary::hunt::{Crash, Doubt, Fault, Finding, Growth, Misses, Options, Report, Size};
use pprlab_oracle::Guarantee;
use serde::Serialize;
use std::path::Path;

pub(super) const FOUND: &str = "blueprint.toml";
/// The worst family has another name if it is no find, so that no script takes it for one.
pub(super) const WORST: &str = "worst.toml";

pub(super) fn blueprint_name(report: &Report) -> &'static str {
    if report.is_find() { FOUND } else { WORST }
}

#[derive(Serialize)]
pub(super) struct Hunted<'a> {
    pub(super) found: bool,
    /// `cost` or `misses`.
    #[serde(rename = "for")]
    fault: &'static str,
    algo: &'a str,
    pairs: bool,
    promise: Vec<String>,
    /// What the ratios are taken over: `T*` or `U*`.
    against: &'static str,
    alpha: f64,
    exponent: Option<f64>,
    worst_ratio: Option<f64>,
    worst_ratio_is_lower_bound: Option<bool>,
    sizes: &'a [Size],
    blueprint: &'a str,
    /// At most one of these four is set.
    growth: Option<&'a Growth>,
    misses: Option<&'a Misses>,
    crash: Option<&'a Crash>,
    doubt: Option<Doubt>,
    /// A crash needs no test, and so has no risk.
    risk: Option<f64>,
    tries: usize,
    max_n: u64,
    query_limit: u64,
    queries: u64,
    /// Those of `--out`, once they are written.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) files: Vec<String>,
    #[serde(skip_serializing_if = "Seconds::is_empty")]
    pub(super) seconds: Seconds,
    #[serde(skip)]
    pub(super) folder: Option<&'a Path>,
    #[serde(skip)]
    pub(super) report: &'a Report,
    #[serde(skip)]
    pub(super) options: &'a Options,
}

impl<'a> Hunted<'a> {
    pub(super) fn new(report: &'a Report, options: &'a Options) -> Self {
        let worst = report.worst();
        let mut result = Self {
            found: report.is_find(),
            fault: match options.fault {
                Fault::Misses(_) => "misses",
                _ => "cost",
            },
            algo: &report.estimator,
            pairs: options.pairs,
            promise: report.promise.parts(),
            against: report.yardstick(),
            alpha: options.alpha,
            exponent: report.exponent(),
            worst_ratio: worst.map(Size::ratio),
            worst_ratio_is_lower_bound: worst.map(|size| size.cut_off > 0),
            sizes: &report.sizes,
            blueprint: report.blueprint.text(),
            growth: None,
            misses: None,
            crash: None,
            doubt: report.doubt,
            risk: Some(report.risk),
            tries: report.tries,
            max_n: report.max_n,
            query_limit: options.query_limit,
            queries: report.queries,
            files: Vec::new(),
            seconds: Seconds::new(),
            folder: None,
            report,
            options,
        };
        match &report.finding {
            Finding::Growth(growth) => result.growth = Some(growth),
            Finding::Misses(misses) => result.misses = Some(misses),
            Finding::Crash(crash) => {
                result.crash = Some(crash);
                result.risk = None;
            }
            _ => {}
        }
        result
    }
}

impl Printed for Hunted<'_> {
    fn summary(&self) -> String {
        let mut verdict = match &self.report.finding {
            Finding::Growth(growth) => self.growth(growth),
            Finding::Misses(misses) => self.misses(misses),
            Finding::Crash(crash) => self.crash(crash),
            _ => self.nothing(),
        };
        let heading = if self.report.is_find() {
            "family"
        } else {
            "worst"
        };
        let indented = format!("\n{:INDENT$}", "");
        let blueprint = self
            .report
            .blueprint
            .text()
            .trim_end()
            .replace('\n', &indented);
        let mut tried = row("tried", &self.tried());
        if self.options.pairs {
            verdict = verdict.replace("pi(t)", "pi(s, t)");
            tried += &row(
                "pairs",
                &format!(
                    "Each graph has a source, and the floor 1 / n. T* is that of {CONJECTURE}."
                ),
            );
        }
        tried += &row_if("promise", self.promise());
        let files = self.folder.map(|folder| self.next_steps(folder));
        format!(
            "{verdict}{tried}\n{heading:<INDENT$}{blueprint}\n{}{}",
            self.table(),
            files.unwrap_or_default()
        )
    }
}

impl Hunted<'_> {
    /// The promise, and what it means for the ratios.
    fn promise(&self) -> Option<String> {
        let measure = match self.against {
            "U*" => "So the queries are measured against U*, which suffices under that promise.",
            _ => {
                "The hunt has only T* to go by here, and the promise may allow fewer queries than that."
            }
        };
        Some(format!(
            "Every graph kept {}. {measure}",
            promise_in_words(&self.promise)?
        ))
    }

    /// Where the files are, and how other commands take the family.
    fn next_steps(&self, folder: &Path) -> String {
        let file = folder.join(blueprint_name(self.report));
        let graph = format!("blueprint:{},n={}", file.display(), self.report.telling_n());
        let seed = match &self.report.finding {
            Finding::Misses(Misses { seed, .. }) | Finding::Crash(Crash { seed, .. }) => {
                format!(
                    " With the same estimator and alpha, and --seed {seed}, `estimate` repeats the run."
                )
            }
            _ => String::new(),
        };
        let text = format!(
            "{}. Every command takes the graph as {graph}.{seed}",
            folder.display()
        );
        format!("\n{}", row("files", &text))
    }

    fn guarantee(&self) -> Option<Guarantee> {
        match self.options.fault {
            Fault::Misses(guarantee) => Some(guarantee),
            _ => None,
        }
    }

    fn growth(&self, growth: &Growth) -> String {
        let against = self.against;
        let power = match self.report.exponent() {
            Some(exponent) => format!("about as n^{exponent:.2}"),
            None => "as a power of n".to_owned(),
        };
        let result = format!(
            "FOUND. On the family below, the queries of `{}` over {against} grow {power}. An estimator that goes on so is not instance-optimal.",
            self.report.estimator
        );
        let test = format!(
            "At n = {}, the worst of {} new runs asked {} {against}. That, the worst constant seen and a factor log^3 n explain {} {against} at n = {}. There, {} of {} new runs asked more.",
            growth.small_n,
            growth.runs,
            figures(growth.small_ratio),
            figures(growth.explained_ratio),
            growth.large_n,
            growth.runs_above,
            growth.large_runs
        );
        let risk = format!(
            "{} A constant that shows in full only beyond the sizes below would look the same as growth.",
            self.risk()
        );
        row("result", &result) + &row("test", &test) + &row("risk", &risk)
    }

    fn misses(&self, misses: &Misses) -> String {
        let result = format!(
            "FOUND. On the family below at n = {}, `{}` missed in {} of {} new runs. So it is not {}.",
            misses.n,
            self.report.estimator,
            misses.misses,
            misses.runs,
            self.guarantee().unwrap_or_default()
        );
        row("result", &result) + &row("risk", &self.risk())
    }

    fn crash(&self, crash: &Crash) -> String {
        let mut result = format!(
            "FOUND. On the family below at n = {}, `{}` failed on the seed {}.",
            crash.n, self.report.estimator, crash.seed
        );
        if !crash.repeats {
            result += " It did not fail when that run was repeated. So the cause may lie in this machine, such as its load or its memory, and not in the graph.";
        }
        row("result", &result) + &row("failure", &crash.message)
    }

    fn nothing(&self) -> String {
        let name = &self.report.estimator;
        let against = self.against;
        let mut result = match self.guarantee() {
            Some(guarantee) => {
                format!("NOTHING FOUND against the claim that `{name}` is {guarantee}.")
            }
            None => format!(
                "NOTHING FOUND on which the queries of `{name}` over {against} grow as a power of n."
            ),
        };
        result += " This is no proof: the hunt tries only small blueprints.";
        if self.guarantee().is_none() {
            result += &format!(" It can miss growth on a family whose {against} grows too.");
        }
        let doubt = self
            .report
            .doubt
            .map(|doubt| row("doubt", doubt_in_words(doubt)));
        let worst = self.report.worst().map(|size| {
            let ratio = at_least(size, size.ratio());
            let text = format!(
                "On new seeds, the family below took {ratio} {against} queries at n = {}.",
                size.n
            );
            row("ratio", &text)
        });
        row("result", &result) + &doubt.unwrap_or_default() + &worst.unwrap_or_default()
    }

    fn risk(&self) -> String {
        format!(
            "Luck alone gives such a find in at most {}% of hunts.",
            figures(100.0 * self.report.risk)
        )
    }

    fn tried(&self) -> String {
        let Self {
            report, options, ..
        } = self;
        format!(
            "{} {} graphs with n up to {}, at alpha {}. That took {} queries. A run was cut off at {} queries, or sooner.",
            report.tries,
            options.kind,
            report.max_n,
            options.alpha,
            figures(report.queries as f64),
            options.query_limit
        )
    }

    fn table(&self) -> String {
        let sizes = &self.report.sizes;
        if sizes.is_empty() {
            return String::new();
        }
        let last = if self.guarantee().is_some() {
            "misses"
        } else {
            "runs"
        };
        let line = |cells: [&str; 5]| {
            let [n, t_star, queries, ratio, last] = cells;
            format!("{n:>10} {t_star:>10} {queries:>20} {ratio:>20} {last:>9}\n")
        };
        let mut text = format!(
            "\n{}",
            line([
                "n",
                self.against,
                "mean queries",
                &format!("queries / {}", self.against),
                last
            ])
        );
        for size in sizes {
            let runs = match size.misses {
                Some(misses) => format!("{misses} of {}", size.runs),
                None => size.runs.to_string(),
            };
            text += &line([
                &size.n.to_string(),
                &figures(size.yardstick()),
                &at_least(size, size.queries),
                &at_least(size, size.ratio()),
                &runs,
            ]);
        }
        if sizes.iter().any(|size| size.cut_off > 0) {
            text +=
                "\"At least\" marks a size at which runs were cut off. Such a run is no miss.\n";
        }
        text
    }
}

fn doubt_in_words(doubt: Doubt) -> &'static str {
    match doubt {
        Doubt::LevelsOff => {
            "The ratio below rises, but not at the largest sizes that were run. These sizes cannot \
             tell a large constant from growth: raise --max-n or --query-limit."
        }
        Doubt::SmallSizes => {
            "The ratio below rises, but so does that of AdaptiveBiPR, which is instance-optimal. \
             These sizes cannot tell a large constant from growth: raise --max-n or --query-limit."
        }
        _ => {
            "The ratio below rises, but runs this short cannot tell a large constant from growth: raise --query-limit."
        }
    }
}

fn at_least(size: &Size, value: f64) -> String {
    match size.cut_off {
        0 => figures(value),
        _ => format!("at least {}", figures(value)),
    }
}
