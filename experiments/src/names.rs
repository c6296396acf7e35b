//! Vertices as results show them. A name stands beside the label, where the graph's file gives one.

use pprlab_oracle::format::csv_text;
use pprlab_oracle::{Graph, Instance, Opened, Problem, Start, Vertex};
use serde::Serialize;

/// The CSV column for the name of a `vertex`, and of a `target`.
pub(crate) const NAME: &str = "name";
pub(crate) const TARGET_NAME: &str = "target_name";

/// A label with its name, such as "11 (Valjean)".
pub(crate) fn with_name(label: &str, name: Option<&str>) -> String {
    match name {
        Some(name) => format!("{label} ({name})"),
        None => label.to_owned(),
    }
}

/// The same for a vertex of `graph`.
pub(crate) fn called(graph: &Graph, v: Vertex) -> String {
    with_name(&graph.label(v), graph.name(v))
}

/// The target of a problem, and for a pair its source.
#[derive(Clone, Serialize)]
pub(crate) struct Ends {
    pub(crate) target: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) target_name: Option<String>,
    #[serde(flatten)]
    pub(crate) pair: Option<Pair>,
}

impl Ends {
    pub(crate) fn on(graph: &Graph, problem: Problem) -> Self {
        let t = problem.target();
        Self {
            target: graph.label(t).into_owned(),
            target_name: graph.name(t).map(str::to_owned),
            pair: Pair::on(graph, problem.start()),
        }
    }

    pub(crate) fn of(instance: &Instance) -> Self {
        Self::on(instance.graph(), instance.problem())
    }

    /// Vertices that have no names. A source comes with its floor.
    pub(crate) fn labelled(target: String, source: Option<(String, f64)>) -> Self {
        Self {
            target,
            target_name: None,
            pair: source.map(|(from, floor)| Pair {
                from,
                from_name: None,
                floor,
            }),
        }
    }

    /// Vertices whose labels are their ids, as those of a blueprint are.
    pub(crate) fn by_id(problem: Problem) -> Self {
        let start = problem.start();
        let source = start.source().map(|s| (s.to_string(), start.floor()));
        Self::labelled(problem.target().to_string(), source)
    }

    /// None unless `opened` has exact values. A blueprint's vertices go by the names of their groups,
    /// since they have ids only where n is below 2^32.
    pub(crate) fn of_solved(opened: &Opened) -> Option<Self> {
        let Some(solution) = opened.solution() else {
            return opened.instance().map(Self::of);
        };
        let layout = solution.layout();
        let name = |group: usize| layout.groups()[group].name.clone();
        let source = layout.source().map(name).zip(solution.floor());
        Some(Self::labelled(name(layout.target()), source))
    }

    pub(crate) fn target_in_words(&self) -> String {
        with_name(&self.target, self.target_name.as_deref())
    }
}

/// The source and the floor of a pair.
#[derive(Clone, Serialize)]
pub(crate) struct Pair {
    pub(crate) from: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) from_name: Option<String>,
    pub(crate) floor: f64,
}

impl Pair {
    /// None unless `start` is that of a pair.
    pub(crate) fn on(graph: &Graph, start: Start) -> Option<Self> {
        let source = start.source()?;
        Some(Self {
            from: graph.label(source).into_owned(),
            from_name: graph.name(source).map(str::to_owned),
            floor: start.floor(),
        })
    }

    pub(crate) fn in_words(&self) -> String {
        let source = with_name(&self.from, self.from_name.as_deref());
        format!("{source}, with the floor {:.4e}", self.floor)
    }
}

/// The cell of `v` in a table's column of names. A graph without names has no such column.
pub(crate) fn name_cell(graph: &Graph, v: Vertex) -> Vec<String> {
    let cell = || csv_text(graph.name(v).unwrap_or_default()).into_owned();
    Vec::from_iter(graph.has_names().then(cell))
}

/// `columns`, and behind them the column of names if the graph has any.
pub(crate) fn with_name_column<'a>(
    columns: &[&'a str],
    name: &'a str,
    graph: &Graph,
) -> Vec<&'a str> {
    columns
        .iter()
        .copied()
        .chain(graph.has_names().then_some(name))
        .collect()
}
