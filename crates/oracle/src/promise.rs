//! What an estimator may assume of the graph.

use crate::blueprint::{FormulaInN, Layout, Link};
use crate::error::{Error, Result};
use crate::graph::{Direction, Graph, NewLists, Slot, Vertex};
use std::fmt;

/// What every graph is promised to be like. An estimator is *right under a promise* if it meets its
/// [`Guarantee`](crate::Guarantee) on each graph that keeps it. The default promises nothing.
///
/// ```
/// use pprlab_oracle::{Promise, Source};
///
/// let promise = Promise::default().and("max-in=sqrt(n)")?;
/// let star = Source::new("family:in-star,n=100").load()?.graph;
/// assert!(promise.breach_in_graph(&star).unwrap().contains("in-degree 100"));
/// # Ok::<(), pprlab_oracle::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Promise {
    undirected: bool,
    sorted: bool,
    max_in: Option<FormulaInN>,
    max_out: Option<FormulaInN>,
}

impl Promise {
    /// Every edge has its reverse.
    pub fn undirected() -> Self {
        Self {
            undirected: true,
            ..Self::default()
        }
    }

    /// Each in-list begins with its least out-degree.
    pub fn sorted() -> Self {
        Self {
            sorted: true,
            ..Self::default()
        }
    }

    /// The promise of all these `parts`.
    ///
    /// # Errors
    /// As [`Promise::and`].
    pub fn of(parts: &[impl AsRef<str>]) -> Result<Self> {
        let mut parts = parts.iter();
        parts.try_fold(Self::default(), |promise, part| promise.and(part.as_ref()))
    }

    /// This promise with one more part: `undirected`, `sorted`, `max-in=FORMULA` or `max-out=FORMULA`.
    ///
    /// # Errors
    /// [`Error::Parameter`] for any other text, or a second bound on the same degrees.
    pub fn and(mut self, part: &str) -> Result<Self> {
        let refuse = |cause| Error::Parameter(format!("the promise {part:?} {cause}"));
        let (name, formula) = part.split_once('=').unwrap_or((part, ""));
        let bound = match (name.trim(), formula) {
            ("undirected", "") => {
                self.undirected = true;
                return Ok(self);
            }
            ("sorted", "") => {
                self.sorted = true;
                return Ok(self);
            }
            ("max-in", _) => &mut self.max_in,
            ("max-out", _) => &mut self.max_out,
            _ => {
                return Err(refuse(
                    "is unknown; choose from undirected, sorted, max-in=FORMULA and max-out=FORMULA",
                ));
            }
        };
        if bound.replace(formula.parse()?).is_some() {
            return Err(refuse("bounds degrees that have a bound already"));
        }
        Ok(self)
    }

    /// Its parts, as [`Promise::and`] takes them.
    pub fn parts(&self) -> Vec<String> {
        let mut parts = Vec::from_iter(self.undirected.then(|| "undirected".to_owned()));
        parts.extend(self.sorted.then(|| "sorted".to_owned()));
        for side in Direction::BOTH {
            parts.extend(
                self.degree_bound(side)
                    .map(|bound| format!("max-{side}={bound}")),
            );
        }
        parts
    }

    /// Whether it promises nothing.
    pub fn is_empty(&self) -> bool {
        self.parts().is_empty()
    }

    /// Whether every edge has its reverse.
    pub fn is_undirected(&self) -> bool {
        self.undirected
    }

    /// Whether each in-list begins with its least out-degree. Any graph can be
    /// [served in that order](Graph::under).
    pub fn is_sorted(&self) -> bool {
        self.sorted
    }

    /// The largest degree that it allows on this side of a graph with `n` vertices, if it bounds those.
    /// A formula that has no value there allows none.
    pub fn largest_degree(&self, side: Direction, n: u64) -> Option<u64> {
        let bound = self.degree_bound(side)?;
        Some(bound.rounded_down(n).map_or(0, |most| most as u64))
    }

    /// How `graph` breaks it, with a vertex that shows this.
    pub fn breach_in_graph(&self, graph: &Graph) -> Option<String> {
        if self.undirected
            && let Some(v) = graph.first_asymmetry()
        {
            let label = graph.label(v);
            return Some(format!(
                "the in-edges of {label:?} do not mirror its out-edges"
            ));
        }
        if self.sorted
            && let Some(v) = graph.first_unsorted_in_list()
        {
            let label = graph.label(v);
            return Some(format!("the in-list of {label:?} is in another order"));
        }
        Direction::BOTH.into_iter().find_map(|side| {
            let most = self.largest_degree(side, graph.n().into())?;
            let v = (0..graph.n()).find(|&v| u64::from(graph.degree(side, v)) > most)?;
            let degree = graph.degree(side, v);
            let label = graph.label(v);
            let is_looped = graph.neighbours(Direction::Out, v) == [v];
            Some(self.excess(&format!("{label:?}"), side, degree.into(), is_looped, most))
        })
    }

    /// How `layout` breaks it, with a group or a link that shows this.
    pub fn breach_in_layout(&self, layout: &Layout) -> Option<String> {
        let name = |group: usize| &layout.groups()[group].name;
        if self.undirected
            && let Some(link) = layout.one_way_link()
        {
            return Some(format!(
                "the link from {} to {} has one-way edges",
                name(link.from),
                name(link.to)
            ));
        }
        if self.sorted
            && let Some(group) = layout.unsorted_group()
        {
            return Some(format!(
                "the in-lists of the group {} are in another order",
                name(group)
            ));
        }
        Direction::BOTH.into_iter().find_map(|side| {
            let most = self.largest_degree(side, layout.n())?;
            let degree = |group| layout.largest_degree_in(group, side).0;
            let group = (0..layout.groups().len()).find(|&group| degree(group) > most.into())?;
            let leaves = |link: &Link| link.from == group || link.both && link.to == group;
            let is_looped = !layout.links().iter().any(leaves);
            let whose = format!("the group {}", name(group));
            Some(self.excess(&whose, side, degree(group), is_looped, most))
        })
    }

    /// A degree above `most`, in words. `is_looped` tells that the only out-edge there is a self-loop.
    fn excess(
        &self,
        whose: &str,
        side: Direction,
        degree: u128,
        is_looped: bool,
        most: u64,
    ) -> String {
        if let Some(bound) = self.degree_bound(side).filter(|_| most == 0) {
            return format!(
                "no graph keeps max-{side}={bound}, since that is no number of 1 or more"
            );
        }
        let with = if is_looped { " with its self-loop" } else { "" };
        format!("{whose} has the {side}-degree {degree}{with}, which is above {most}")
    }

    /// Its bound on the degrees of this side, if it has one.
    pub fn degree_bound(&self, side: Direction) -> Option<&FormulaInN> {
        match side {
            Direction::In => self.max_in.as_ref(),
            Direction::Out => self.max_out.as_ref(),
        }
    }
}

/// Such as "an undirected graph with no in-degree above sqrt(n)".
impl fmt::Display for Promise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.undirected {
            "an undirected graph"
        } else {
            "a graph"
        })?;
        let mut joint = "with";
        if self.sorted {
            f.write_str(" with in-lists sorted by out-degree")?;
            joint = "and";
        }
        for side in Direction::BOTH {
            if let Some(bound) = self.degree_bound(side) {
                write!(f, " {joint} no {side}-degree above {bound}")?;
                joint = "and";
            }
        }
        Ok(())
    }
}

impl Graph {
    /// The same graph as an estimator gets it under `promise`: with sorted in-lists, if it says so.
    ///
    /// # Errors
    /// [`Error::Parameter`], with a vertex that breaks the promise.
    pub fn under(&self, promise: &Promise) -> Result<Self> {
        let served = match promise.sorted {
            true => self.with_sorted_in_lists()?,
            false => self.clone(),
        };
        match promise.breach_in_graph(&served) {
            Some(breach) => Err(Error::Parameter(format!(
                "the graph breaks the promise: {breach}"
            ))),
            None => Ok(served),
        }
    }

    /// The largest in-degree or out-degree of any vertex.
    pub fn largest_degree(&self, side: Direction) -> u32 {
        (0..self.n())
            .map(|v| self.degree(side, v))
            .max()
            .unwrap_or(0)
    }

    fn first_unsorted_in_list(&self) -> Option<Vertex> {
        let degree = |&u: &Vertex| self.degree(Direction::Out, u);
        (0..self.n()).find(|&v| {
            !self
                .neighbours(Direction::In, v)
                .iter()
                .is_sorted_by_key(degree)
        })
    }

    /// The same graph with each in-list sorted by out-degree. Ties keep their order.
    ///
    /// # Errors
    /// As [`Graph::rewired`].
    pub fn with_sorted_in_lists(&self) -> Result<Self> {
        let degree = |slot: &Slot| self.degree(Direction::Out, slot.vertex);
        let mut lists = NewLists::new();
        for v in 0..self.n() {
            let mut list = Vec::from_iter(self.slots(Direction::In, v));
            if !list.is_sorted_by_key(degree) {
                list.sort_by_key(degree);
                lists.insert((Direction::In, v), list);
            }
        }
        self.rewired(lists)
    }

    /// Whether every edge has its reverse, as many times. Weights are not compared.
    pub fn is_symmetric(&self) -> bool {
        self.first_asymmetry().is_none()
    }

    /// The first vertex whose in-neighbours are not its out-neighbours, if there is one.
    pub fn first_asymmetry(&self) -> Option<Vertex> {
        (0..self.n()).find(|&v| {
            let incoming = self.neighbours(Direction::In, v);
            let outgoing = self.neighbours(Direction::Out, v);
            // Only a rewired graph has lists that are not sorted.
            incoming != outgoing && sorted(incoming) != sorted(outgoing)
        })
    }
}

fn sorted(list: &[Vertex]) -> Vec<Vertex> {
    let mut list = list.to_vec();
    list.sort_unstable();
    list
}
