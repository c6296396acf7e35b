//! What makes a target hard or easy, in two sentences.
//!
//! The first has the facts: the target's in-edges, and how rarely a walk stops there. The second
//! says where the search backwards from it gives way to walks, which is what T* measures.

use crate::number::figures;
use pprlab_oracle::Direction::{In, Out};
use pprlab_oracle::blueprint::{Level, Solution};
use pprlab_oracle::{CensusRow, Graph, Instance, Vertex};

/// The heading of its row in a summary.
pub(crate) const HEADING: &str = "why T*";

/// How the target itself is joined to the graph.
#[derive(Clone, Copy)]
struct Target {
    /// With any self-loops.
    in_edges: f64,
    /// Whether another vertex points to it.
    is_entered: bool,
    /// Whether it points only to itself.
    is_sink: bool,
}

impl Target {
    fn of(graph: &Graph, t: Vertex) -> Self {
        let has_other = |side| graph.neighbours(side, t).iter().any(|&v| v != t);
        Self {
            in_edges: graph.degree(In, t).into(),
            is_entered: has_other(In),
            is_sink: !has_other(Out),
        }
    }
}

/// The measured values that the sentences rest on.
pub(crate) struct Difficulty {
    /// Only for a pair.
    floor: Option<f64>,
    target: Target,
    pi: f64,
    t_star: f64,
    t_star_low: f64,
    t_star_high: f64,
    /// V_r and T_r at r*. A census does not know them.
    near: Option<Level>,
}

impl Difficulty {
    pub(crate) fn of(instance: &Instance) -> Self {
        let start = instance.start();
        let complexity = instance.complexity();
        Self {
            floor: start.is_pair().then_some(start.floor()),
            target: Target::of(instance.graph(), instance.target()),
            pi: instance.pi(),
            t_star: complexity.t_star,
            t_star_low: complexity.t_star_low,
            t_star_high: complexity.t_star_high,
            near: Some(instance.level(complexity.r_star).into()),
        }
    }

    pub(crate) fn of_blueprint(solution: &Solution) -> Self {
        let layout = solution.layout();
        let t = layout.target();
        let mut target = Target {
            // At r = 0 every group counts, with its size and its in-edges.
            in_edges: solution.costs_at(0.0)[t].as_f64() - 1.0,
            is_entered: false,
            is_sink: true,
        };
        for link in layout.links().iter().filter(|link| link.from != link.to) {
            target.is_entered |= link.to == t || link.both && link.from == t;
            target.is_sink &= !(link.from == t || link.both && link.to == t);
        }
        let complexity = solution.complexity();
        Self {
            floor: solution.floor(),
            target,
            pi: solution.pi(),
            t_star: complexity.t_star,
            t_star_low: complexity.t_star_low,
            t_star_high: complexity.t_star_high,
            near: Some(solution.level(complexity.r_star)),
        }
    }

    pub(crate) fn of_census(graph: &Graph, row: &CensusRow) -> Self {
        Self {
            floor: None,
            target: Target::of(graph, row.target),
            pi: row.pi,
            t_star: row.t_star,
            t_star_low: row.t_star_low,
            t_star_high: row.t_star_high,
            near: None,
        }
    }

    pub(crate) fn in_words(&self) -> String {
        let what = if self.target.is_sink {
            "is a sink with"
        } else {
            "has"
        };
        let in_edges = counted(self.target.in_edges, "in-edge");
        let rarity = figures(1.0 / self.pi);
        let stops = match self.floor {
            None => format!("1 walk in {rarity} stops there"),
            Some(floor) if self.pi < floor => {
                "the walks from the source stay below the floor there".to_owned()
            }
            Some(_) => format!("1 walk in {rarity} from the source stops there"),
        };
        let cause = match self.floor {
            Some(_) => self.cause_for_a_pair(),
            None => self.cause(),
        };
        format!("The target {what} {in_edges}, and {stops}. {cause}")
    }

    fn cause_for_a_pair(&self) -> String {
        let own_list = 1.0 + self.target.in_edges;
        if self.t_star_high < own_list {
            return "Walks set the cost: they read fewer different edges than its in-list holds."
                .to_owned();
        }
        format!(
            "A search backwards from it and the walks from the source meet after about {} edges each.",
            figures(self.t_star)
        )
    }

    fn cause(&self) -> String {
        let own_list = 1.0 + self.target.in_edges;
        if !self.target.is_entered {
            "No other vertex leads to it, so there is nothing to search.".to_owned()
        } else if self.t_star_high < own_list {
            "Walks set the cost: they find it sooner than its in-list can be read.".to_owned()
        } else if self.t_star_low <= own_list {
            "Its in-list sets the cost: T* is about what it takes to read that.".to_owned()
        } else {
            self.paths_behind()
        }
    }

    /// T* is above the target's own part of T_r, so V_r has further vertices at r*.
    fn paths_behind(&self) -> String {
        let share = figures(100.0 * self.t_star * self.pi);
        let (vertices, reading) = match self.near {
            Some(Level { v_r, t_r, .. }) => (figures(v_r as f64), figures(t_r.as_f64())),
            None => ("some".to_owned(), "T* or more".to_owned()),
        };
        format!(
            "The paths behind it set the cost: {vertices} vertices send it {share}% or more of their \
             walks, and reading them with their in-edges takes {reading} queries."
        )
    }
}

fn counted(count: f64, noun: &str) -> String {
    let ending = if count == 1.0 { "" } else { "s" };
    format!("{} {noun}{ending}", figures(count))
}
