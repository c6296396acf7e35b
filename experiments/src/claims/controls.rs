//! Negative controls: each check must reject a broken algorithm or a broken input.

use super::catalogue::all;
use super::entry::Status;
use super::small_cases::sorted;
use super::subject::{ALPHA, Subject};
use pprlab_adversary::{Built, HidingPlace, Split, construct, draw_w, verify};
use pprlab_oracle::{Graph, Instance, Kind, Seed, Solver, Source, Vertex};
use pprlab_query::{Algorithm, BudgetedPush, Estimate, Estimator, Profile, Queries};
use std::sync::Arc;

/// Doubles its estimate, lists its rounds ten times, and pads short runs with idle queries.
struct Sloppy(Arc<dyn Estimator>);

impl Estimator for Sloppy {
    fn name(&self) -> String {
        "sloppy".to_owned()
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        seed: Seed,
    ) -> pprlab_query::Result<Estimate> {
        let mut estimate = self.0.estimate(graph, t, alpha, seed)?;
        while !estimate.rounds.is_empty() && graph.asked() < 30_000 {
            graph.jump()?;
        }
        (estimate.value, estimate.rounds) = (2.0 * estimate.value, estimate.rounds.repeat(10));
        Ok(estimate)
    }
}

fn spoiled(
    (instance, place, split): (&Instance, &HidingPlace, Split),
    spoil: fn(&Instance, &mut Built),
) -> pprlab_adversary::Result<Option<Built>> {
    let mut built = construct(instance, place, split)?;
    built.iter_mut().for_each(|built| spoil(instance, built));
    Ok(built)
}

fn sort_lists(instance: &Instance, built: &mut Built) {
    for other in [&mut built.minus, &mut built.plus] {
        *other = Solver::new(ALPHA)
            .unwrap()
            .instance(&sorted(other.graph()).unwrap(), instance.target())
            .unwrap();
    }
}

/// What to break, and the claims that must notice.
type Control = (fn(&mut Subject), &'static str);

const CONTROLS: &[Control] = &[
    (
        |s| {
            s.ppr = |graph, alpha, avoid| {
                super::dense_solve::ppr(graph, alpha, avoid).map(|row| row.map(|x| x.powi(6)))
            }
        },
        "lemma-3.2 lemma-3.3 lemma-3.4 slip-3",
    ),
    (
        |s| {
            s.draw_w = |instance, profile, anchor, _, stream| {
                draw_w(instance, profile, anchor, 1e-5, stream)
            }
        },
        "lemma-3.5 lemma-6.2 lemma-7.2 lemma-7.5",
    ),
    (
        |s| {
            s.verify = |instance, estimator, options| {
                let mut careless = *options;
                (careless.delta, careless.seeds) = (0.7, options.seeds.min(40));
                let mut outcome = verify(instance, estimator, &careless)?;
                // Scaled to the seeds that were asked for.
                for counts in outcome
                    .attack
                    .iter_mut()
                    .map(|attack| &mut attack.agreement)
                {
                    counts.good_seeds = counts.good_seeds * options.seeds / careless.seeds;
                    counts.same_estimate = counts.same_estimate * options.seeds / careless.seeds;
                }
                Ok(outcome)
            }
        },
        "lemma-3.6 lemma-3.7 lemma-3.9",
    ),
    (
        |s| {
            s.estimator = |_, instance| {
                Ok(Algorithm::parse("certified,error=0.5,failure=0.5")?.build(instance))
            }
        },
        "theorem-3.1 theorem-6.1 theorem-7.1 theorem-7.4 dense-counterexample weighted-counterexample",
    ),
    (
        |s| s.construct = |i, p, split| spoiled((i, p, split), sort_lists),
        "lemma-3.8 lemma-3.10 lemma-3.11 slip-6",
    ),
    (
        |s| {
            s.construct = |i, p, split| {
                spoiled((i, p, split), |g, built| {
                    (built.minus, built.plus) = (g.clone(), g.clone())
                })
            }
        },
        "lemma-3.12 lemma-3.13 lemma-7.3 lemma-7.6 slip-9 slip-10",
    ),
    (
        |s| {
            s.construct =
                |i, p, split| spoiled((i, p, split), |_, built| built.minus = built.plus.clone())
        },
        "slip-5",
    ),
    (|s| s.t_ag = Profile::mean_vertices, "slip-4"),
    (|s| s.delta = |log_n| log_n.powf(-0.25), "slip-8"),
    (
        |s| s.push = |t, alpha| BudgetedPush::new(t, alpha / 200.0),
        "lemma-4.2 lemma-4.5 lemma-4.6 lemma-4.7 slip-2 slip-11",
    ),
    (
        |s| {
            s.estimator =
                |name, instance| Ok(Arc::new(Sloppy(Algorithm::parse(name)?.build(instance))))
        },
        "theorem-4.1 lemma-4.3 lemma-4.4 round-bound bipr-variance self-loop slip-1",
    ),
    (
        |s| {
            s.estimator =
                |_, instance| Ok(Algorithm::parse("dense-smart,samples=1")?.build(instance))
        },
        "lemma-5.2 slip-7",
    ),
    (
        |s| {
            s.solve = |_, _| {
                Solver::new(ALPHA)?.instance(&Source::new("family:layers,n=1024").load()?.graph, 0)
            }
        },
        "t-star-range worst-case-order average-order",
    ),
    (
        |s| {
            s.solve = |graph, t| {
                Solver::new(ALPHA)?.instance(
                    &Graph::from_edges(graph.n(), Kind::Simple, (0..graph.n()).map(|v| (v, t)))?,
                    t,
                )
            }
        },
        "lemma-5.1 t-star-dense",
    ),
];

#[test]
fn each_check_rejects_its_broken_subject() {
    let mut accepted = Vec::new();
    for (spoil, ids) in CONTROLS {
        let mut subject = Subject::new(Seed(0));
        spoil(&mut subject);
        for claim in all()
            .into_iter()
            .filter(|claim| ids.split(' ').any(|id| id == claim.id))
        {
            let entry = claim.entry(&subject).unwrap();
            accepted.extend((entry.status != Status::Violated).then_some(entry));
        }
    }
    assert!(accepted.is_empty(), "{accepted:#?}");
}

#[test]
fn each_check_has_one_control() {
    let mut controlled: Vec<_> = CONTROLS
        .iter()
        .flat_map(|control| control.1.split(' '))
        .collect();
    let mut ids: Vec<_> = all().iter().map(|claim| claim.id).collect();
    controlled.sort_unstable();
    ids.sort_unstable();
    assert_eq!(controlled, ids);
    assert_eq!(ids.iter().filter(|id| id.contains('.')).count(), 30);
}
