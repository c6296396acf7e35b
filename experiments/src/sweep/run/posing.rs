//! From the questions of a spec to problems on one graph.

use crate::context::Context;
use crate::pick::{Pick, Picker, Role, pose};
use crate::screen::one_line;
use crate::sweep::plan::Question;
use anyhow::{Context as _, Result};
use pprlab_oracle::{Loaded, Problem, Start, Vertex};

/// Questions with the same start and alpha follow each other, and share their pickers.
pub(super) struct Poser<'a> {
    loaded: &'a Loaded,
    context: &'a Context,
    sources: Option<Picker<'a>>,
    targets: Option<Picker<'a>>,
}

impl<'a> Poser<'a> {
    pub(super) fn new(loaded: &'a Loaded, context: &'a Context) -> Self {
        Self {
            loaded,
            context,
            sources: None,
            targets: None,
        }
    }

    pub(super) fn problem(&mut self, question: &Question) -> Result<Problem> {
        let alpha = question.alpha;
        let mut start = Start::Uniform;
        if let Some(pick) = &question.source {
            let source = self.vertex(pick, Role::Source, alpha);
            let source = source.with_context(|| one_line(&format!("key `sources`: {pick}")))?;
            let floor = question
                .floor
                .unwrap_or(1.0 / f64::from(self.loaded.graph.n()));
            start = Start::at(source, floor)?;
        }
        let pick = &question.target;
        let target = self.vertex(pick, Role::Target(start), alpha);
        pose(
            start,
            target.with_context(|| one_line(&format!("key `targets`: {pick}")))?,
            alpha,
        )
    }

    fn vertex(&mut self, pick: &Pick, role: Role, alpha: f64) -> Result<Vertex> {
        let last = match role {
            Role::Source => &mut self.sources,
            Role::Target(_) => &mut self.targets,
        };
        last.take_if(|picker| picker.role != role || picker.alpha != alpha);
        let picker =
            last.get_or_insert_with(|| Picker::new(self.loaded, role, alpha, self.context));
        picker.vertex(pick)
    }
}
