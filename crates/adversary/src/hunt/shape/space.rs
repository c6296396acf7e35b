//! The graphs that a hunt may use, and a shape as a blueprint of one.

use super::figure::{Arrow, FIRST_FREE, REST, Shape};
use super::term::Term;
use crate::hunt::options::{LEAST_N, Options};
use pprlab_oracle::blueprint::{Blueprint, Layout};
use pprlab_oracle::{Direction, Kind, Promise};
use std::collections::BTreeMap;

pub(in crate::hunt) struct Space {
    pub(super) kind: Kind,
    pub(in crate::hunt) promise: Promise,
    pub(super) pairs: bool,
    /// The n at which shapes are tried, each 4 times the last.
    pub(in crate::hunt) ladder: Vec<u64>,
}

impl Space {
    pub(in crate::hunt) fn new(options: &Options, promise: Promise, max_n: u64) -> Self {
        let rungs = std::iter::successors(Some(LEAST_N), |n| Some(4 * n));
        Self {
            kind: options.kind,
            promise,
            pairs: options.pairs,
            ladder: rungs
                .take_while(|&n| 2 * n <= max_n)
                .chain([max_n])
                .collect(),
        }
    }

    pub(in crate::hunt) fn max_n(&self) -> u64 {
        self.ladder[self.ladder.len() - 1]
    }

    /// The constant that the promise bounds the in-degrees by, if it does.
    pub(super) fn max_degree(&self) -> Option<u64> {
        let most = |n| self.promise.largest_degree(Direction::In, n);
        most(LEAST_N).filter(|&least| Some(least) == most(self.max_n()))
    }

    /// `blueprint` at this n, if it works there and stays within the space.
    pub(in crate::hunt) fn layout(&self, blueprint: &Blueprint, n: u64) -> Option<Layout> {
        let layout = blueprint.at(n).ok()?.under(&self.promise).ok()?;
        let answers_queries = |side| layout.largest_degree(side).0 <= u32::MAX.into();
        let is_allowed = Direction::BOTH.into_iter().all(answers_queries);
        is_allowed.then_some(layout)
    }

    /// The blueprint of `shape`, unless it leaves the space as n grows.
    pub(in crate::hunt) fn blueprint(&self, shape: &Shape) -> Option<Blueprint> {
        let blueprint = Blueprint::parse(&self.text(shape), "the hunt's blueprint").ok()?;
        self.layout(&blueprint, self.max_n())?;
        Some(blueprint)
    }

    fn text(&self, shape: &Shape) -> String {
        let mut writer = Writer {
            space: self,
            shape,
            values: BTreeMap::new(),
        };
        let groups = writer.groups();
        let links = String::from_iter(shape.arrows.iter().map(|&arrow| writer.link(arrow)));
        let mut text = format!("version = 1\nkind = \"{}\"\ntarget = \"t\"\n", self.kind);
        if self.pairs {
            text += &format!("source = \"{}\"\n", shape.name(shape.source));
        }
        if !writer.values.is_empty() {
            let values = writer
                .values
                .iter()
                .map(|(name, formula)| format!("{name} = \"{formula}\""));
            text += &format!("values = {{ {} }}\n", Vec::from_iter(values).join(", "));
        }
        text + &format!("groups = {{ {groups} }}\nlinks = [\n{links}]\n")
    }
}

struct Writer<'a> {
    space: &'a Space,
    shape: &'a Shape,
    /// The values that the formulas so far need.
    values: BTreeMap<String, String>,
}

impl Writer<'_> {
    fn groups(&mut self) -> String {
        let mut groups = vec!["t = 1".to_owned()];
        for (group, &size) in self.shape.sizes.iter().enumerate().skip(FIRST_FREE) {
            let name = self.shape.name(group);
            groups.push(format!("{name} = \"{}\"", self.formula(size)));
        }
        groups.push(format!("{} = \"rest\"", self.shape.name(REST)));
        groups.join(", ")
    }

    fn link(&mut self, mut arrow: Arrow) -> String {
        let sizes = &self.shape.sizes;
        let is_loop = arrow.from == arrow.to;
        if self.space.promise.is_undirected() && is_loop {
            // Within one group, only all edges together are sure to be symmetric.
            arrow.degree = sizes[arrow.to];
        } else if self.space.promise.is_undirected() && sizes[arrow.from] < sizes[arrow.to] {
            // From the larger group to the smaller, powers of 2 divide evenly.
            std::mem::swap(&mut arrow.from, &mut arrow.to);
        }
        let from = self.shape.name(arrow.from);
        let to = self.shape.name(arrow.to);
        let mut keys = format!("from = \"{from}\", to = \"{to}\"");
        if let Some(arity) = arrow.tree {
            keys += &format!(", tree = \"{}\"", self.formula(arity));
        } else if let Some(degree) = self.even_degree(arrow) {
            keys += &format!(", degree = \"{degree}\"");
        }
        if self.space.kind == Kind::Weighted && arrow.weight != Term::ONE {
            keys += &format!(", weight = \"{}\"", arrow.weight.formula());
        }
        if self.space.promise.is_undirected() && !is_loop {
            keys += ", both = true";
        }
        format!("    {{ {keys} }},\n")
    }

    /// The formula of the arrow's degree, unless it is 1. The flows of a pair are exact only if each
    /// link divides evenly. So there the degree is raised until every end gets an edge.
    fn even_degree(&mut self, arrow: Arrow) -> Option<String> {
        let from = self.shape.sizes[arrow.from];
        let to = self.shape.sizes[arrow.to];
        let degree = self.degree(arrow.degree, to);
        let is_even = to.is_never_above(from) || to.is_never_above(arrow.degree);
        if !self.space.pairs || is_even {
            return degree;
        }
        if from == Term::ONE {
            return Some(self.formula(to));
        }
        let least = format!("{} / {}", self.formula(to), self.formula(from));
        Some(format!(
            "max({}, {least})",
            degree.as_deref().unwrap_or("1")
        ))
    }

    /// The formula of `degree` into a group of `size`, unless it is 1.
    fn degree(&mut self, degree: Term, size: Term) -> Option<String> {
        let formula = if self.space.kind == Kind::Multi || degree.is_never_above(size) {
            self.formula(degree)
        } else if size.is_never_above(degree) {
            self.formula(size)
        } else {
            format!("min({}, {})", self.formula(degree), self.formula(size))
        };
        (formula != "1").then_some(formula)
    }

    /// Where links must divide evenly, each term is rounded down to a power of 2.
    fn formula(&mut self, term: Term) -> String {
        match term
            .exponent()
            .filter(|_| self.space.promise.is_undirected() || self.space.pairs)
        {
            Some((name, logarithm)) => {
                let formula = format!("2^{name}");
                self.values.insert(name, logarithm);
                formula
            }
            None => term.formula().to_owned(),
        }
    }
}
