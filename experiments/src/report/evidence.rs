//! All that the report rests on.

use super::real::{self, Skipped};
use crate::claims;
use crate::context::Context;
use crate::sweep::{self, Machine, Plan, Shard, Tables};
use anyhow::Result;
use clap::ValueEnum;
use pprlab_adversary::{Options, Outcome, verify_with_progress};
use pprlab_oracle::{DEFAULT_ALPHA, Instance, Solver, Source};
use pprlab_query::Algorithm;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

/// The graph on which one attack is shown step by step.
pub(super) const WALKTHROUGH: &str = "family:uniform,n=65536";

/// A part of the report. Each but the last two is the built-in spec of that name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub(crate) enum Part {
    Sandwich,
    Levels,
    League,
    Undirected,
    Scaling,
    Logarithm,
    Accuracy,
    BlowUp,
    Counterexamples,
    Walkthrough,
    Claims,
}

impl Part {
    pub(super) fn name(self) -> String {
        self.to_possible_value()
            .map(|value| value.get_name().to_owned())
            .unwrap_or_default()
    }
}

pub(crate) struct Request {
    pub(crate) out: PathBuf,
    pub(crate) full: bool,
    pub(crate) data: Option<PathBuf>,
    /// Empty for all parts.
    pub(crate) only: Vec<Part>,
}

#[derive(Default)]
pub(crate) struct Evidence {
    /// The command that gathers it again, without this machine's paths.
    pub(super) command: String,
    pub(super) machines: BTreeSet<String>,
    pub(super) sweeps: BTreeMap<Part, Tables>,
    pub(super) real: Tables,
    pub(super) real_league: Tables,
    pub(crate) skipped: Vec<Skipped>,
    pub(super) walkthrough: Option<(Instance, Outcome)>,
    pub(crate) claims: Vec<claims::Entry>,
}

impl Evidence {
    /// Sweeps go to `OUT/sweeps/NAME`, where a later call resumes them.
    pub(crate) fn gather(request: &Request, context: &Context) -> Result<Self> {
        let mut evidence = Self {
            command: request.command(context),
            ..Self::default()
        };
        let wanted = |part: &&Part| request.only.is_empty() || request.only.contains(part);
        if let Some(folder) = &request.data {
            let ([sandwich, league], skipped) = real::plans(folder, context)?;
            (evidence.real, evidence.skipped) =
                (evidence.sweep(&sandwich, request, context)?, skipped);
            if wanted(&&Part::League) {
                evidence.real_league = evidence.sweep(&league, request, context)?;
            }
        }
        for &part in Part::value_variants().iter().filter(wanted) {
            match part {
                Part::Walkthrough => evidence.walkthrough = Some(walk_through(context)?),
                Part::Claims => {
                    evidence.claims = claims::run(None, context.seed(), &context.progress)?
                }
                _ => {
                    let size = if request.full && part != Part::Levels {
                        "-full"
                    } else {
                        ""
                    };
                    let plan = Plan::new(sweep::Spec::built_in(&(part.name() + size))?)?;
                    let tables = evidence.sweep(&plan, request, context)?;
                    evidence.sweeps.insert(part, tables);
                }
            }
        }
        if evidence.machines.is_empty() {
            evidence.machines.insert(Machine::this().to_string());
        }
        Ok(evidence)
    }

    fn sweep(&mut self, plan: &Plan, request: &Request, context: &Context) -> Result<Tables> {
        let out = request.out.join("sweeps").join(plan.name());
        let finished = sweep::run(plan, &out, Shard::WHOLE, context)?;
        self.machines
            .extend(finished.machines.iter().map(Machine::to_string));
        Ok(finished.tables)
    }

    /// A part's rows, with those of the same estimators on the real graphs as one more family.
    pub(super) fn with_real(&self, part: Part) -> Option<Tables> {
        let (mut tables, mut real) = (self.sweeps.get(&part)?.clone(), self.real.clone());
        let is_run = |algo: &str| tables.runs.iter().any(|row| row.body.algo == algo);
        real.runs.retain(|row| is_run(&row.body.algo));
        let runs = real.runs.iter_mut().map(|row| &mut row.place);
        let attacks = real.attacks.iter_mut().map(|row| &mut row.place);
        for place in runs
            .chain(attacks)
            .chain(real.bounds.iter_mut().map(|row| &mut row.place))
        {
            place.family = "real graphs".to_owned();
        }
        tables.extend(real);
        Some(tables)
    }
}

impl Request {
    fn command(&self, context: &Context) -> String {
        let parts: Vec<_> = self.only.iter().map(|part| part.name()).collect();
        let options = [
            self.full.then(|| " --full".to_owned()),
            self.data.as_ref().map(|_| " --data DIR".to_owned()),
            (!parts.is_empty()).then(|| format!(" --only {}", parts.join(","))),
            context.given_seed.map(|seed| format!(" --seed {seed}")),
        ];
        format!(
            "pprlab reproduce{}",
            String::from_iter(options.into_iter().flatten())
        )
    }
}

fn walk_through(context: &Context) -> Result<(Instance, Outcome)> {
    let loaded = Source::new(WALKTHROUGH).load()?;
    let instance =
        Solver::new(DEFAULT_ALPHA)?.instance(&loaded.graph, loaded.target.unwrap_or(0))?;
    let estimator = Algorithm::parse("spot-check")?.build(&instance);
    let mut options = Options::default();
    options.seed = context.seed();
    let outcome = verify_with_progress(&instance, &*estimator, &options, &context.progress)?;
    Ok((instance, outcome))
}
