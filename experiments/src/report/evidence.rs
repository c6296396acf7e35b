//! All that the report rests on.

use super::hunts::{self, Hunted};
use super::real::{RealGraphs, Skipped};
use super::theorems::{self, Proved};
use crate::claims;
use crate::context::Context;
use crate::sweep::{self, Machine, Plan, Shard, Spec, Tables};
use anyhow::Result;
use clap::ValueEnum;
use pprlab_adversary::{Options, Outcome, verify_with_progress};
use pprlab_oracle::{DEFAULT_ALPHA, Instance, Solver, Source};
use pprlab_query::Algorithm;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

/// The graph on which one attack is shown step by step.
pub(super) const WALKTHROUGH: &str = "family:uniform,n=65536";

/// A part of the report. Each but the last three runs a built-in spec.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub(crate) enum Part {
    Sandwich,
    Levels,
    League,
    Time,
    Undirected,
    Promises,
    Pairs,
    PairLeague,
    Scaling,
    Billions,
    Logarithm,
    Accuracy,
    BlowUp,
    Counterexamples,
    Hunts,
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

/// One attack of the paper's adversary on `spot-check`.
pub(super) struct Walkthrough {
    pub(super) instance: Instance,
    pub(super) outcome: Outcome,
}

#[derive(Default)]
pub(crate) struct Evidence {
    /// The command that gathers it again, without this machine's paths.
    pub(super) command: String,
    pub(super) machines: BTreeSet<String>,
    pub(super) sweeps: BTreeMap<Part, Tables>,
    pub(super) real: Tables,
    pub(super) real_league: Tables,
    pub(super) real_time: Tables,
    pub(super) real_pairs: Tables,
    pub(super) real_pair_league: Tables,
    pub(super) hunts: Vec<Hunted>,
    pub(super) theorems: Vec<Proved>,
    pub(crate) skipped: Vec<Skipped>,
    pub(super) counterexamples: Vec<claims::Comparison>,
    pub(super) walkthrough: Option<Walkthrough>,
    pub(crate) claims: Vec<claims::Entry>,
}

impl Evidence {
    /// Sweeps go to `OUT/sweeps/NAME`, where a later call resumes them.
    pub(crate) fn gather(request: &Request, context: &Context) -> Result<Self> {
        let mut evidence = Self {
            command: request.command(context),
            ..Self::default()
        };
        if let Some(folder) = &request.data {
            let real = RealGraphs::read(folder, context)?;
            if request.wants_real_sandwich() {
                evidence.real = evidence.sweep(&real.sandwich_plan()?, request, context)?;
            }
            if request.wants(Part::Pairs) {
                evidence.real_pairs = evidence.sweep(&real.pairs_plan()?, request, context)?;
            }
            if request.wants(Part::PairLeague) {
                evidence.real_pair_league =
                    evidence.sweep(&real.pair_league_plan()?, request, context)?;
            }
            if request.wants(Part::League) {
                evidence.real_league = evidence.sweep(&real.league_plan()?, request, context)?;
            }
            if request.wants(Part::Time) {
                evidence.real_time = evidence.sweep(&real.time_plan()?, request, context)?;
            }
            evidence.skipped = real.skipped;
        }
        for &part in Part::value_variants()
            .iter()
            .filter(|&&part| request.wants(part))
        {
            match part {
                Part::Walkthrough => evidence.walkthrough = Some(walk_through(context)?),
                Part::Hunts => evidence.hunts = hunts::of_every_estimator(request.full, context)?,
                Part::Claims => {
                    evidence.claims = claims::run(None, context.seed(), &context.progress)?
                }
                _ => {
                    let plan = Plan::new(Spec::built_in(&request.spec_name(part))?)?;
                    let tables = evidence.sweep(&plan, request, context)?;
                    evidence.sweeps.insert(part, tables);
                }
            }
        }
        if request.wants(Part::Promises) {
            evidence.theorems = theorems::prove_all(context)?;
        }
        if request.wants(Part::Counterexamples) {
            context
                .progress
                .stage("comparing on the counterexamples", 0);
            evidence.counterexamples = claims::counterexamples(context.seed())?;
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
        let mut tables = self.sweeps.get(&part)?.clone();
        let mut real = self.real.clone();
        let is_run = |algo: &str| tables.runs.iter().any(|row| row.body.algo == algo);
        real.runs.retain(|row| is_run(&row.body.algo));
        let runs = real.runs.iter_mut().map(|row| &mut row.place);
        let attacks = real.attacks.iter_mut().map(|row| &mut row.place);
        let bounds = real.bounds.iter_mut().map(|row| &mut row.place);
        for place in runs.chain(attacks).chain(bounds) {
            place.family = "real graphs".to_owned();
        }
        tables.extend(real);
        Some(tables)
    }
}

impl Request {
    fn wants(&self, part: Part) -> bool {
        self.only.is_empty() || self.only.contains(&part)
    }

    fn wants_real_sandwich(&self) -> bool {
        let stands_alone = |part: &Part| {
            matches!(
                part,
                Part::Time | Part::Pairs | Part::PairLeague | Part::Undirected | Part::Promises
            )
        };
        self.only.is_empty() || !self.only.iter().all(stands_alone)
    }

    fn spec_name(&self, part: Part) -> String {
        let size = if self.full { "-full" } else { "" };
        match part {
            Part::Levels | Part::Time => part.name(),
            Part::Undirected => format!("symmetric{size}"),
            Part::Counterexamples => "smart-elsewhere".to_owned(),
            Part::Logarithm => format!("logarithm-billions{size}"),
            _ => part.name() + size,
        }
    }

    fn command(&self, context: &Context) -> String {
        let mut command = "pprlab reproduce".to_owned();
        if self.full {
            command += " --full";
        }
        if self.data.is_some() {
            command += " --data DIR";
        }
        if !self.only.is_empty() {
            let parts: Vec<_> = self.only.iter().map(|part| part.name()).collect();
            command += &format!(" --only {}", parts.join(","));
        }
        if let Some(seed) = context.given_seed {
            command += &format!(" --seed {seed}");
        }
        command
    }
}

fn walk_through(context: &Context) -> Result<Walkthrough> {
    let loaded = Source::new(WALKTHROUGH).load()?;
    let instance =
        Solver::new(DEFAULT_ALPHA)?.instance(&loaded.graph, loaded.target.unwrap_or(0))?;
    let estimator = Algorithm::parse("spot-check")?.build(&instance);
    let mut options = Options::default();
    options.seed = context.seed();
    let outcome = verify_with_progress(&instance, &*estimator, &options, &context.progress)?;
    Ok(Walkthrough { instance, outcome })
}
