//! The paper's random W on large graphs: Lemmas 3.5 to 3.7, 3.9, 6.2, 7.2 and 7.5.

use super::entry::{Claim, RISK, Status::Consistent};
use super::finding::{
    Finding,
    Relation::{AtLeast, AtMost},
};
use super::subject::{Subject, mean};
use anyhow::Result;
use pprlab_adversary::{Agreement, Anchor, Attack, Options, Split, share_at_least};
use pprlab_oracle::Instance;
use pprlab_query::{Pair, Record};
use std::rc::Rc;

/// One graph for each of the four theorems.
pub(super) const KINDS: [&str; 4] = [
    "uniform,n=65536",
    "hubs,n=65536,h=2",
    "parallel,n=65536",
    "hubs,n=65536,h=2,weights=random",
];
const DELTA: f64 = 0.1;
const SEEDS: usize = 300;
const DRAWS: &str = "200 draws of W at delta = 0.1 against a spot-check of 4 queries, on a sparse graph of 65536 \
                     vertices and a dense one of 4096, with a lower confidence bound.";
const FRESH: &str = "The paper's W against spot-check on each kind of graph, at n = 65536 and delta = 0.1, \
                     on 300 fresh seeds each, with a confidence bound.";

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "lemma-3.5",
        form: Consistent,
        claim: "A random W is large, rarely visited and in no list too often; the proof promises one draw in 4.",
        checked: DRAWS,
        check: |subject| good_draws(subject, [KINDS[0], "dense,n=4096"], 0.25),
    },
    Claim {
        id: "lemma-3.6",
        form: Consistent,
        claim: "The visit probabilities of the anchor and of W sum to at most 3 delta.",
        checked: FRESH,
        check: visit_sum,
    },
    Claim {
        id: "lemma-3.7",
        form: Consistent,
        claim: "A seed is good with probability at least 1 - 3 delta.",
        checked: FRESH,
        check: |subject| {
            share(subject, "the share of good seeds", |counts| {
                counts.good_seeds
            })
        },
    },
    Claim {
        id: "lemma-3.9",
        form: Consistent,
        claim: "The estimates on G and an equivalent graph are equal with probability at least 1 - 3 delta.",
        checked: FRESH,
        check: |subject| {
            share(
                subject,
                "the share of equal estimates on G and G+",
                |counts| counts.same_estimate,
            )
        },
    },
    Claim {
        id: "lemma-6.2",
        form: Consistent,
        claim: "With hubs, a random W meets Lemma 3.5 for all other vertices; the proof promises one draw in 4.",
        checked: DRAWS,
        check: |subject| good_draws(subject, [KINDS[1], "hubs,n=4096,degree=1024"], 0.25),
    },
    Claim {
        id: "lemma-7.2",
        form: Consistent,
        claim: "On a multigraph, a random W is large and rarely visited; the proof promises one draw in 4.",
        checked: DRAWS,
        check: |subject| good_draws(subject, [KINDS[2], "parallel,n=4096,degree=256"], 0.25),
    },
    Claim {
        id: "lemma-7.5",
        form: Consistent,
        claim: "On a weighted graph, a random W is large and rarely visited, and no non-hub points to all of \
                it; the proof promises 1 - 5/8 - 1/10 of the draws.",
        checked: DRAWS,
        check: |subject| {
            good_draws(
                subject,
                [KINDS[3], "hubs,n=4096,degree=512,weights=random"],
                1.0 - 0.625 - 0.1,
            )
        },
    },
];

fn good_draws(subject: &Subject, families: [&str; 2], promised: f64) -> Result<Finding> {
    const COUNT: usize = 200;
    let mut finding = Finding::new("the share of draws that meet the conditions", AtLeast);
    for family in families {
        let (instance, seeds) = (
            subject.instance(family)?,
            subject.seed.derive("claims", 5000),
        );
        let profile = subject.with_runner("spot-check,budget=4", &instance, |runner| {
            runner.profile(&seeds)
        })?;
        let (anchor, mut stream) = (
            Anchor::vertex(instance.target()),
            subject.seed.stream("draws", 0),
        );
        let draws = (0..COUNT)
            .filter_map(|_| (subject.draw_w)(&instance, &profile, anchor, DELTA, &mut stream));
        let good = draws.filter(|draw| draw.holds()).count();
        finding.observe(share_at_least(good, COUNT, RISK), promised, || {
            format!("{family}: {good} of {COUNT} draws")
        });
    }
    finding.cases *= COUNT as u64;
    Ok(finding)
}

struct PaperAttack {
    family: &'static str,
    instance: Instance,
    attack: Option<Attack>,
}

fn attacks(subject: &Subject) -> Result<Rc<Vec<PaperAttack>>> {
    subject.shared(|subject| {
        let mut options = Options::default();
        (options.split, options.delta, options.seeds, options.seed) =
            (Split::Paper, DELTA, SEEDS, subject.seed);
        let attack = |family| {
            let instance = subject.instance(family)?;
            let estimator = (subject.estimator)("spot-check", &instance)?;
            let attack = (subject.verify)(&instance, &*estimator, &options)?.attack;
            Ok(PaperAttack {
                family,
                instance,
                attack,
            })
        };
        KINDS.into_iter().map(attack).collect()
    })
}

fn share(
    subject: &Subject,
    quantity: &'static str,
    count: fn(&Agreement) -> usize,
) -> Result<Finding> {
    let mut finding = Finding::new(quantity, AtLeast);
    for PaperAttack { family, attack, .. } in attacks(subject)?.iter() {
        let count = attack.as_ref().map_or(0, |attack| count(&attack.agreement));
        let case = || format!("{family}: {count} of {SEEDS} seeds");
        finding.observe(share_at_least(count, SEEDS, RISK), 1.0 - 3.0 * DELTA, case);
    }
    Ok(finding)
}

fn visit_sum(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new(
        "hidden parts visited per run, plus 3 standard errors",
        AtMost,
    );
    for PaperAttack {
        family,
        instance,
        attack,
    } in attacks(subject)?.iter()
    {
        finding.require(attack.is_some(), || format!("{family}: no W was found"));
        let Some(place) = attack.as_ref().map(|attack| &attack.built.place) else {
            continue;
        };
        let Anchor { x, y, copy, .. } = place.anchor();
        let pair = x.map(|x| Pair::of_edge(instance.graph().kind(), x, y, copy));
        let hidden_parts = |run: pprlab_query::Run| {
            Ok(run.visits.map_or(0.0, |visits| {
                let anchor = pair.map_or(visits.has_vertex(y), |pair| visits.has_pair(pair));
                f64::from(anchor)
                    + place.w().iter().filter(|&&v| visits.has_vertex(v)).count() as f64
            }))
        };
        let seeds = subject.seed.derive("claims", SEEDS);
        let counts = subject.with_runner("spot-check", instance, |runner| {
            runner.map(&seeds, Record::Visits, hidden_parts)
        })?;
        let average = mean(counts.iter().copied());
        let error =
            (mean(counts.iter().map(|count| (count - average).powi(2))) / SEEDS as f64).sqrt();
        finding.observe(average + 3.0 * error, 3.0 * DELTA, || {
            format!("{family}: |W| = {}", place.w().len())
        });
    }
    Ok(finding)
}
