//! Getting at the graph with as little work as the estimator allows.
//!
//! A blueprint is never stored, and a binary file stays on disk, unless the whole graph is needed.

use crate::args::{Chosen, PairArgs, load};
use crate::context::Context;
use crate::names::Ends;
use crate::pick::{Pick, pose};
use anyhow::{Context as _, Result};
use pprlab_oracle::blueprint::Layout;
use pprlab_oracle::format::MappedGraph;
use pprlab_oracle::{Access, Opened, Promise, Source};
use std::path::Path;

pub(super) struct Request<'a> {
    pub(super) source: &'a Source,
    pub(super) target: Option<&'a str>,
    pub(super) pair: &'a PairArgs,
    pub(super) alpha: f64,
    pub(super) promise: &'a Promise,
    pub(super) estimator: &'a Chosen,
    /// Whether the bounds are wanted too.
    pub(super) bound: bool,
}

impl Request<'_> {
    pub(super) fn open(&self, context: &Context) -> Result<(Opened, Ends)> {
        let is_solved = self.bound || self.estimator.needs_whole_graph();
        if !is_solved && context.in_memory.graph.is_none() {
            let unstored = match context.layout(self.source)? {
                Some(layout) => self.blueprint(&layout.under(self.promise)?)?,
                None if self.source.family()?.is_none() && self.promise.is_empty() => {
                    self.mapped()?
                }
                None => None,
            };
            if let Some(unstored) = unstored {
                return Ok(unstored);
            }
        }
        let (mut loaded, _) = load(self.source, context)?;
        loaded.graph = loaded.graph.under(self.promise)?;
        let problem = self
            .pair
            .problem(&loaded, self.target, self.alpha, context)?;
        let ends = Ends::on(&loaded.graph, problem);
        Ok(match is_solved {
            true => (problem.solve(&loaded.graph)?.into(), ends),
            false => (Opened::stored(loaded.graph, problem), ends),
        })
    }

    fn blueprint(&self, layout: &Layout) -> Result<Option<(Opened, Ends)>> {
        let graph = layout.wire()?;
        let id = |text: Option<&str>| text.map(str::parse).transpose();
        let (Ok(target), Ok(source)) = (id(self.target), id(self.pair.from.as_deref())) else {
            // A rule needs the whole graph.
            return Ok(None);
        };
        let start = self.pair.start_at(source.or(graph.source()), graph.n())?;
        let problem = pose(start, target.unwrap_or(graph.target()), self.alpha)?;
        Ok(Some((Opened::wired(graph, problem)?, Ends::by_id(problem))))
    }

    fn mapped(&self) -> Result<Option<(Opened, Ends)>> {
        let Some(label) = self.target.filter(|_| self.estimator.needs_only_queries()) else {
            return Ok(None);
        };
        let Some(graph) = MappedGraph::open(Path::new(&self.source.name), &self.source.options)?
        else {
            return Ok(None);
        };
        let from = self.pair.from.as_deref();
        let is_rule = |text: &str| Pick::is_rule(text) && graph.vertex(text).is_err();
        if is_rule(label) || from.is_some_and(is_rule) {
            return Ok(None);
        }
        let source = from.map(|label| graph.vertex(label)).transpose();
        let start = self
            .pair
            .start_at(source.context("cannot find the source")?, graph.n())?;
        let target = graph.vertex(label).context("cannot find the target")?;
        let problem = pose(start, target, self.alpha)?;
        let source = from.map(|label| (label.to_owned(), start.floor()));
        let ends = Ends::labelled(label.to_owned(), source);
        Ok(Some((Opened::mapped(graph, problem), ends)))
    }
}
