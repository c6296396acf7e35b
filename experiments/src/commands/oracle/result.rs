//! What `oracle` prints, for a stored graph and a blueprint alike.

use super::groups::{GroupRow, group_table};
use crate::context::{Printed, Seconds};
use crate::difficulty::{self, Difficulty};
use crate::names::Ends;
use crate::screen::{CONJECTURE, one_line, promise_in_words, row_at};
use crate::table::{Scored, highest};
use pprlab_oracle::blueprint::{Class, Count, Level, Solution, Summary};
use pprlab_oracle::{Complexity, Direction, Instance, Promise};
use serde::Serialize;

/// The column at which the values start.
const INDENT: usize = 8;

#[derive(Serialize)]
pub(super) struct Solved {
    pub(super) graph: Summary,
    #[serde(flatten)]
    pub(super) degrees: Degrees,
    pub(super) promise: Vec<String>,
    #[serde(flatten)]
    pub(super) targets: Targets,
    /// Only for a blueprint that is not stored.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) groups: Option<Vec<GroupRow>>,
    pub(super) seconds: Seconds,
    #[serde(skip)]
    pub(super) class: Option<Class>,
}

#[derive(Serialize)]
pub(super) struct Degrees {
    largest_in_degree: Count,
    largest_out_degree: Count,
}

impl Degrees {
    pub(super) fn new(largest: impl Fn(Direction) -> Count) -> Self {
        Self {
            largest_in_degree: largest(Direction::In),
            largest_out_degree: largest(Direction::Out),
        }
    }
}

/// The keys of one target stand beside the graph's own, and those of several in a list.
#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Targets {
    One(Box<Values>),
    Several { alpha: f64, results: Vec<Values> },
}

impl Targets {
    pub(super) fn have_u_star(&self) -> bool {
        match self {
            Self::One(values) => values.u_star.is_some(),
            Self::Several { results, .. } => results.iter().all(|values| values.u_star.is_some()),
        }
    }
}

/// The exact values of one target.
#[derive(Serialize)]
pub(super) struct Values {
    #[serde(flatten)]
    ends: Ends,
    alpha: f64,
    pi: f64,
    pi_error: f64,
    #[serde(flatten)]
    complexity: Complexity,
    /// Under the promise `undirected`.
    #[serde(skip_serializing_if = "Option::is_none")]
    u_star: Option<f64>,
    class: Option<Class>,
    /// With `--r`.
    #[serde(flatten)]
    level: Option<Level>,
    difficulty: String,
    #[serde(flatten)]
    of_pair: Option<PairValues>,
    /// With `--top`.
    #[serde(skip_serializing_if = "Option::is_none")]
    top: Option<Vec<Scored>>,
}

#[derive(Serialize)]
struct PairValues {
    t_star_is_conjecture: bool,
    /// With `--r`: what the walks then cost.
    walk_cost: Option<f64>,
}

impl PairValues {
    fn of(ends: &Ends, walk_cost: Option<f64>) -> Option<Self> {
        ends.pair.is_some().then_some(Self {
            t_star_is_conjecture: true,
            walk_cost,
        })
    }
}

impl Values {
    pub(super) fn of_instance(
        instance: &Instance,
        class: Option<Class>,
        promise: &Promise,
        r: Option<f64>,
        top: Option<usize>,
    ) -> Self {
        let ends = Ends::of(instance);
        Self {
            of_pair: PairValues::of(&ends, r.map(|r| instance.walk_cost(r))),
            ends,
            alpha: instance.alpha(),
            pi: instance.pi(),
            pi_error: instance.pi_error(),
            complexity: instance.complexity(),
            u_star: instance.u_star().filter(|_| promise.is_undirected()),
            class,
            level: r.map(|r| instance.level(r).into()),
            difficulty: Difficulty::of(instance).in_words(),
            top: top.map(|count| highest(instance.graph(), instance.column().values(), count)),
        }
    }

    pub(super) fn of_blueprint(
        solution: &Solution,
        ends: Ends,
        promise: &Promise,
        r: Option<f64>,
    ) -> Self {
        Self {
            of_pair: PairValues::of(&ends, r.map(|r| solution.walk_cost(r))),
            ends,
            alpha: solution.alpha(),
            pi: solution.pi(),
            pi_error: solution.pi_error(),
            complexity: solution.complexity(),
            u_star: solution.u_star().filter(|_| promise.is_undirected()),
            class: solution.layout().class(),
            level: r.map(|r| solution.level(r)),
            difficulty: Difficulty::of_blueprint(solution).in_words(),
            top: None,
        }
    }

    fn text(&self) -> String {
        let Complexity { t_star, r_star, .. } = self.complexity;
        // The bounds shown also cover the digits that are not shown.
        let error = 1.05 * (self.pi_error + 5e-13 * self.pi);
        let low = (self.complexity.t_star_low * 1e7).floor() / 1e7;
        let high = (self.complexity.t_star_high * 1e7).ceil() / 1e7;
        let mut text = format!("target  {}\n", one_line(&self.ends.target_in_words()));
        let pi = format!("{:.12e} +- {error:.1e}", self.pi);
        let t_star = format!("{t_star:.7}, within [{low:.7}, {high:.7}]");
        text += &match &self.ends.pair {
            None => format!("pi(t)   {pi}\nT*      {t_star}\n"),
            Some(pair) => format!(
                "from    {}\npi(s,t) {pi}\nT*(s,t) {t_star}, by {CONJECTURE}\n",
                one_line(&pair.in_words())
            ),
        };
        text.extend(self.u_star.map(|u_star| {
            let text = format!(
                "{u_star:.7}: under this promise, about so many queries suffice. They are needed too, up to \
                 n / log n, unless a vertex besides t has a degree above n / 2."
            );
            row_at(INDENT, "U*", &text)
        }));
        text += &format!(
            "r*      {r_star:.6e}: pushing back down to this residue balances the walks that remain\n"
        );
        text += &row_at(INDENT, difficulty::HEADING, &self.difficulty);
        if let Some(Level { r, v_r, t_r, .. }) = self.level {
            text += &format!("at r    {r}: |V_r| = {v_r}, T_r = {t_r}");
            let edges = self.of_pair.as_ref().and_then(|pair| pair.walk_cost);
            text.extend(edges.map(|edges| format!(", and the walks read F = {edges:.1} edges")));
            text += "\n";
        }
        if let Some(top) = &self.top {
            text += "largest pi(v, t)\n";
            text.extend(top.iter().map(Scored::line));
        }
        text
    }
}

impl Printed for Solved {
    fn summary(&self) -> String {
        let class = class_in_words(self.class);
        let Degrees {
            largest_in_degree,
            largest_out_degree,
        } = self.degrees;
        let mut graph = format!("graph   {}\n", self.graph);
        graph += &format!("degrees up to {largest_in_degree} in and {largest_out_degree} out\n");
        graph.extend(promise_in_words(&self.promise).map(|it| format!("promise {it}\n")));
        let heading = |alpha| format!("{graph}class   {class}\nalpha   {alpha}\n");
        match &self.targets {
            Targets::One(values) => {
                let threshold = if values.level.is_some() { "r" } else { "r*" };
                let groups = self
                    .groups
                    .as_ref()
                    .map(|rows| group_table(rows, threshold));
                heading(values.alpha) + &values.text() + &groups.unwrap_or_default()
            }
            Targets::Several { alpha, results } => {
                let texts = results.iter().map(|values| format!("\n{}", values.text()));
                heading(*alpha) + &String::from_iter(texts)
            }
        }
    }
}

fn class_in_words(class: Option<Class>) -> String {
    match class {
        None => "any multigraph is covered by Theorem 7.1".to_owned(),
        Some(Class { useful: false, .. }) => {
            "every vertex is a hub: the theorems give no useful bound".to_owned()
        }
        Some(Class { eps, h, .. }) => {
            format!(
                "eps = {eps:.6}, h = {h}: no more than h vertices have a degree above (1 - eps) n"
            )
        }
    }
}
