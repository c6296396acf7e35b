//! The graphs of a certificate, built and solved again.

use super::claim::Claim;
use super::hidden::{Hidden, entry, vertex};
use super::trial::{Changed, ClaimTest};
use crate::certificate::Findings;
use crate::error::{Checked, Result, require};
use crate::memory::check_copy;
use crate::twin::{Change, Changes, Twin};
use crate::verdict::certificate::{Certificate, Edit};
use pprlab_oracle::{Graph, Instance, Kind, Method, Problem, Seed, Slot, Solver};
use pprlab_query::{Algorithm, Runner};
use std::collections::BTreeSet;

/// The sharp adversary's replay stops after this many seeds, or after a doubling of them.
pub(super) const SHARP_FIRST_LOOK: usize = 25;
/// The most seeds that `verify` profiles.
const MOST_PROFILED: usize = 1_000_000;

pub(super) struct Rebuilt {
    pub(super) claim: Claim,
    pub(super) algorithm: Option<Algorithm>,
    pub(super) g: Instance,
    pub(super) attack: Option<Attack>,
}

/// The changed graphs.
pub(super) enum Attack {
    Paper {
        hidden: Hidden,
        minus: Box<Instance>,
        plus: Box<Instance>,
    },
    Sharp {
        /// G+ with its own order of non-neighbours, which is what the estimator ran on.
        twin: Box<Twin>,
        plus: Box<Instance>,
    },
}

impl Attack {
    pub(super) fn plus(&self) -> &Instance {
        let (Self::Paper { plus, .. } | Self::Sharp { plus, .. }) = self;
        plus
    }
}

impl Rebuilt {
    /// `runner` is on G.
    pub(super) fn trial<'a>(&'a self, runner: Runner<'a>) -> ClaimTest<'a> {
        let claim = self.claim;
        let mut trial = ClaimTest {
            claim,
            runner,
            pi: self.g.pi(),
            plus: None,
            apart: false,
        };
        match &self.attack {
            Some(Attack::Paper { plus, .. }) => {
                trial.apart = claim.is_far_above(plus, &self.g);
                trial.plus = Some(Changed {
                    graph: plus.graph(),
                    pi: plus.pi(),
                });
            }
            Some(Attack::Sharp { twin, plus }) => {
                trial.apart =
                    claim.is_far_above(plus, &self.g) || claim.is_far_above(&self.g, plus);
                trial.plus = Some(Changed {
                    graph: &**twin,
                    pi: plus.pi(),
                });
            }
            None => {}
        }
        trial
    }
}

/// Why the graphs could not be rebuilt.
enum Obstacle {
    /// The certificate is at fault.
    Flaw(String),
    /// The machine or the user stopped the work, which says nothing about the certificate.
    Outside(pprlab_oracle::Error),
}

impl From<String> for Obstacle {
    fn from(flaw: String) -> Self {
        Self::Flaw(flaw)
    }
}

impl From<pprlab_oracle::Error> for Obstacle {
    fn from(cause: pprlab_oracle::Error) -> Self {
        use pprlab_oracle::Error::{Stopped, TooLarge};
        match cause {
            TooLarge(_) | Stopped => Self::Outside(cause),
            _ => Self::Flaw(cause.to_string()),
        }
    }
}

/// `None` if a flaw, which is then among the `findings`, leaves nothing to replay.
pub(super) fn rebuild(
    stated: &Certificate,
    graph: &Graph,
    findings: &mut Findings,
) -> Result<Option<Rebuilt>> {
    match try_rebuild(stated, graph, findings) {
        Ok(rebuilt) => Ok(Some(rebuilt)),
        Err(Obstacle::Outside(cause)) => Err(cause.into()),
        Err(Obstacle::Flaw(flaw)) => {
            findings.add(flaw);
            Ok(None)
        }
    }
}

fn try_rebuild(
    stated: &Certificate,
    graph: &Graph,
    findings: &mut Findings,
) -> Result<Rebuilt, Obstacle> {
    let problem = stated.header.problem_on(graph)?;
    let claim = Claim::read(stated, problem.start())?;
    check_seeds(stated)?;
    let theorem = theorem(graph).filter(|_| stated.sharp.is_none());
    findings.equal("construction", stated.construction.as_deref(), theorem);

    let attack = attack(stated, graph, problem)?;
    let g = solve(graph, problem)?;
    let (minus, plus) = match &attack {
        Some(Attack::Paper { minus, plus, .. }) => (Some(&**minus), Some(&**plus)),
        Some(Attack::Sharp { plus, .. }) => (None, Some(&**plus)),
        None => (None, None),
    };
    findings.pi("pi", Some(stated.pi), Some(&g));
    findings.pi("pi_minus", stated.pi_minus, minus);
    findings.pi("pi_plus", stated.pi_plus, plus);
    findings.t_star(stated.t_star, &g);

    let parsed = stated
        .built_in
        .then(|| Algorithm::parse_recorded(&stated.estimator));
    let algorithm = parsed.transpose();
    Ok(Rebuilt {
        claim,
        algorithm: algorithm.map_err(|cause| format!("estimator: {cause}"))?,
        g,
        attack,
    })
}

fn solve(graph: &Graph, problem: Problem) -> pprlab_oracle::Result<Instance> {
    let solver = Solver::new(problem.alpha())?.with_method(Method::Power);
    solver.solve(graph, problem)
}

fn check_seeds(stated: &Certificate) -> Checked<()> {
    let count = stated.replay_seeds.len();
    require(
        stated.seeds == count && count > 0,
        "seeds: it is not the number of replay_seeds",
    )?;
    if let Some(sharp) = stated.sharp {
        let is_look =
            count.is_multiple_of(SHARP_FIRST_LOOK) && (count / SHARP_FIRST_LOOK).is_power_of_two();
        require(
            is_look && stated.version > 1 && (1..=MOST_PROFILED).contains(&sharp.profiled),
            "sharp: its numbers of seeds are not those of a replay",
        )?;
    }
    let derived = Seed(stated.seed).derive("replay", count);
    require(
        derived.iter().map(|seed| &seed.0).eq(&stated.replay_seeds),
        "replay_seeds: not those of seed",
    )
}

/// The theorem that applies to `graph`, unless every vertex is a hub.
fn theorem(graph: &Graph) -> Option<&'static str> {
    match (graph.kind(), graph.class()) {
        (_, None) => Some("theorem-7.1"),
        (_, Some(class)) if class.h == graph.n() => None,
        (Kind::Weighted, _) => Some("theorem-7.4"),
        (_, Some(class)) if class.h == 0 => Some("theorem-3.1"),
        _ => Some("theorem-6.1"),
    }
}

fn attack(
    stated: &Certificate,
    graph: &Graph,
    problem: Problem,
) -> Result<Option<Attack>, Obstacle> {
    if let (Some(anchor), None) = (&stated.anchor, stated.sharp) {
        let hidden = Hidden::read(stated, anchor, graph, problem.target())?;
        let apply = |key: &str, edits: &[Edit]| -> Result<Graph, Obstacle> {
            let lists = edits.iter().filter_map(|edit| {
                let owner = graph.vertex(&edit.vertex).ok()?;
                Some((edit.list, owner))
            });
            check_copy(graph, BTreeSet::from_iter(lists).into_iter())?;
            let edited = hidden.apply(graph, edits);
            Ok(edited.map_err(|flaw| format!("{key}: {flaw}"))?)
        };
        let minus = apply("edits_minus", &stated.edits_minus)?;
        let plus = apply("edits", &stated.edits)?;
        hidden.check_roles(graph, &minus, &plus)?;
        return Ok(Some(Attack::Paper {
            hidden,
            minus: solve(&minus, problem)?.into(),
            plus: solve(&plus, problem)?.into(),
        }));
    }
    let has_paper_keys = stated.anchor.is_some()
        || stated.x_star.is_some()
        || stated.w_iso.len() + stated.w_ext.len() + stated.edits_minus.len() > 0;
    require(
        !has_paper_keys && (stated.edits.is_empty() || stated.sharp.is_some()),
        "anchor: it does not go with the other keys",
    )?;
    if stated.edits.is_empty() {
        return Ok(None);
    }
    let twin = twin(graph, &stated.edits).map_err(|flaw| format!("edits: {flaw}"))?;
    Ok(Some(Attack::Sharp {
        plus: solve(&twin.to_graph()?, problem)?.into(),
        twin: twin.into(),
    }))
}

/// G after `edits`, which may change anything that leaves a graph of its kind.
fn twin(graph: &Graph, edits: &[Edit]) -> Checked<Twin> {
    let mut changes = Changes::default();
    for edit in edits {
        let owner = vertex(graph, &edit.vertex)?;
        require(edit.slot < u32::MAX as usize, "a slot lies beyond any list")?;
        let old = graph.neighbours(edit.list, owner).get(edit.slot).copied();
        require(
            entry(graph, &edit.old)? == old,
            "an old entry is not the graph's",
        )?;
        let new = entry(graph, &edit.new)?.map(|vertex| Slot {
            vertex,
            probability: edit.probability,
        });
        let index = edit.slot as u32;
        changes
            .side_mut(edit.list)
            .push(Change { owner, index, new });
    }
    Twin::new(graph, changes)
}
