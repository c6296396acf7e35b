//! How often a run touches the paper's anchor and W, on large graphs: Lemmas 3.6, 3.7 and 3.9.

use super::count::Count;
use super::entry::{Claim, Status::Consistent};
use super::finding::{
    Finding,
    Relation::{AtLeast, AtMost},
};
use super::subject::{Subject, mean_and_error};
use anyhow::Result;
use pprlab_adversary::{Anchor, HidingPlace, Options, Split};
use pprlab_oracle::Instance;
use pprlab_query::{Pair, Record, Run};
use std::rc::Rc;

/// One graph for each of the four theorems.
pub(super) const KINDS: [&str; 4] = [
    "uniform,n=65536",
    "hubs,n=65536,h=2",
    "parallel,n=65536",
    "hubs,n=65536,h=2,weights=random",
];
pub(super) const DELTA: f64 = 0.1;
const SEEDS: usize = 300;
const FRESH: &str = "The paper's W against spot-check on each kind of graph, at n = 65536 and delta = 0.1, \
                     on 300 fresh seeds each.";

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "lemma-3.6",
        form: Consistent,
        claim: "The visit probabilities of the anchor and of W sum to at most 3 delta.",
        checked: FRESH,
        check: |subject| {
            let quantity = "hidden parts visited per run, plus 3 standard errors";
            each_attack(
                subject,
                Finding::new(quantity, AtMost),
                |finding, attack| {
                    let (mean, error) = mean_and_error(&attack.hidden_parts);
                    finding.observe(mean + 3.0 * error, 3.0 * DELTA, || attack.name.clone());
                },
            )
        },
    },
    Claim {
        id: "lemma-3.7",
        form: Consistent,
        claim: "A seed is good with probability at least 1 - 3 delta.",
        checked: FRESH,
        check: |subject| {
            let quantity = "a lower confidence bound on the share of good seeds";
            each_attack(
                subject,
                Finding::new(quantity, AtLeast),
                |finding, attack| {
                    let good = Count::of(attack.hidden_parts.iter().map(|&parts| parts == 0.0));
                    finding.observe_share(good, 1.0 - 3.0 * DELTA, &attack.name);
                },
            )
        },
    },
    Claim {
        id: "lemma-3.9",
        form: Consistent,
        claim: "The estimates on G and an equivalent graph are equal with probability at least 1 - 3 delta.",
        checked: FRESH,
        check: |subject| {
            let quantity = "a lower confidence bound on the share of equal estimates on G and G+";
            each_attack(
                subject,
                Finding::new(quantity, AtLeast),
                |finding, attack| {
                    finding.observe_share(attack.same_estimate, 1.0 - 3.0 * DELTA, &attack.name);
                },
            )
        },
    },
];

struct PaperAttack {
    name: String,
    hidden_parts: Vec<f64>,
    same_estimate: Count,
}

fn attacks(subject: &Subject) -> Result<Rc<Vec<Option<PaperAttack>>>> {
    subject.shared(|subject| {
        let mut options = Options::default();
        (options.split, options.delta, options.seeds, options.seed) =
            (Split::Paper, DELTA, SEEDS, subject.seed);
        let attack = |family| {
            let instance = subject.instance(family)?;
            let estimator = (subject.estimator)("spot-check", &instance)?;
            let outcome = (subject.verify)(&instance, &*estimator, &options)?;
            let Some(attack) = outcome.attack else {
                return Ok(None);
            };
            let place = &attack.built.place;
            Ok(Some(PaperAttack {
                name: format!("{family}, |W| = {}", place.w().len()),
                hidden_parts: hidden_parts(subject, &instance, place)?,
                same_estimate: Count {
                    hits: attack.agreement.same_estimate,
                    trials: outcome.options.seeds,
                },
            }))
        };
        KINDS.into_iter().map(attack).collect()
    })
}

/// For each of `SEEDS` fresh runs on G, how many it visits of the anchor and the vertices of W.
fn hidden_parts(subject: &Subject, instance: &Instance, place: &HidingPlace) -> Result<Vec<f64>> {
    let Anchor { x, y, copy, .. } = place.anchor();
    let pair = x.map(|x| Pair::of_edge(instance.graph().kind(), x, y, copy));
    let count = |run: Run| {
        Ok(run.visits.map_or(0.0, |visits| {
            let anchor = pair.map_or(visits.has_vertex(y), |pair| visits.has_pair(pair));
            f64::from(anchor) + place.w().iter().filter(|&&v| visits.has_vertex(v)).count() as f64
        }))
    };
    let seeds = subject.seed.derive("claims", SEEDS);
    subject.with_runner("spot-check", instance, |runner| {
        runner.map(&seeds, Record::Visits, count)
    })
}

fn each_attack(
    subject: &Subject,
    mut finding: Finding,
    observe: impl Fn(&mut Finding, &PaperAttack),
) -> Result<Finding> {
    for (family, attack) in KINDS.iter().zip(attacks(subject)?.iter()) {
        finding.require(attack.is_some(), || format!("{family}: no W was found"));
        attack
            .iter()
            .for_each(|attack| observe(&mut finding, attack));
    }
    Ok(finding)
}
