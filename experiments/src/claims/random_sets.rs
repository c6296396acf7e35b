//! The paper's random W: Lemmas 3.5, 6.2, 7.2 and 7.5.
//!
//! What `draw_w` says of its own draw is not believed, but must agree with [`unmet`].

use super::attacks::DELTA;
use super::conditions::unmet;
use super::count::Count;
use super::entry::{Claim, Status::Consistent};
use super::finding::{Finding, Relation::AtLeast};
use super::subject::Subject;
use anyhow::Result;
use pprlab_adversary::Anchor;
use pprlab_oracle::Instance;
use pprlab_query::Profile;
use std::collections::BTreeMap;

const COUNT: usize = 200;
const DRAWS: &str = "200 draws of W at delta = 0.1, on a sparse graph of 16384 vertices against a spot-check of 16 \
                     queries, and on a dense one of 2048 against one of 4. The check evaluates each condition itself.";

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "lemma-3.5",
        form: Consistent,
        claim: "A random W is large, rarely visited and in no list too often; the proof promises one draw in 4.",
        checked: DRAWS,
        check: |subject| good_draws(subject, &grounds::<0>(subject)?.0, 0.25),
    },
    Claim {
        id: "lemma-6.2",
        form: Consistent,
        claim: "With hubs, a random W meets Lemma 3.5 for all other vertices; the proof promises one draw in 4.",
        checked: DRAWS,
        check: |subject| good_draws(subject, &grounds::<1>(subject)?.0, 0.25),
    },
    Claim {
        id: "lemma-7.2",
        form: Consistent,
        claim: "On a multigraph, a random W is large and rarely visited; the proof promises one draw in 4.",
        checked: DRAWS,
        check: |subject| good_draws(subject, &grounds::<2>(subject)?.0, 0.25),
    },
    Claim {
        id: "lemma-7.5",
        form: Consistent,
        claim: "On a weighted graph, a random W is large and rarely visited, and no non-hub points to all of \
                it; the proof promises 1 - 5/8 - 1/10 of the draws.",
        checked: DRAWS,
        check: |subject| good_draws(subject, &grounds::<3>(subject)?.0, 1.0 - 0.625 - 0.1),
    },
];

/// For each lemma a sparse graph, and one with lists long enough to hold all of a W.
const GRAPHS: [[&str; 2]; 4] = [
    ["uniform,n=16384", "dense,n=2048"],
    ["hubs,n=16384,h=2", "hubs,n=2048,degree=512"],
    ["parallel,n=16384", "parallel,n=2048,degree=128"],
    [
        "hubs,n=16384,h=2,weights=random",
        "hubs,n=2048,degree=256,weights=random",
    ],
];

/// A graph, and what an estimator visits on it.
struct Ground {
    family: &'static str,
    instance: Instance,
    profile: Profile,
}

/// A type for each lemma, so that [`Subject::shared`] keeps them apart.
struct Grounds<const LEMMA: usize>(Vec<Ground>);

fn grounds<const LEMMA: usize>(subject: &Subject) -> Result<std::rc::Rc<Grounds<LEMMA>>> {
    subject.shared(|subject| {
        let ground = |(family, budget)| {
            let (instance, seeds) = (
                subject.instance(family)?,
                subject.seed.derive("claims", 5000),
            );
            let algo = format!("spot-check,budget={budget}");
            let profile = subject.with_runner(&algo, &instance, |runner| runner.profile(&seeds))?;
            Ok(Ground {
                family,
                instance,
                profile,
            })
        };
        // With 16 queries, every run visits some in-neighbours of t, so that (b) fails at times.
        let pair = GRAPHS[LEMMA].into_iter().zip([16, 4]);
        Ok(Grounds(pair.map(ground).collect::<Result<_>>()?))
    })
}

fn good_draws(subject: &Subject, grounds: &[Ground], promised: f64) -> Result<Finding> {
    let quantity = "a lower confidence bound on the share of draws that meet the conditions";
    let mut finding = Finding::new(quantity, AtLeast);
    for Ground {
        family,
        instance,
        profile,
    } in grounds
    {
        let (t, n) = (instance.target(), instance.graph().n());
        let (anchor, mut stream) = (Anchor::vertex((t + 1) % n), subject.seed.stream("draws", 0));
        let (mut good, mut failed) = (
            Count {
                hits: 0,
                trials: COUNT,
            },
            BTreeMap::new(),
        );
        for draw in (0..COUNT)
            .filter_map(|_| (subject.draw_w)(instance, profile, anchor, DELTA, &mut stream))
        {
            finding.require(!draw.w.contains(&t) && !draw.w.contains(&anchor.y), || {
                format!("{family}: a draw holds t or y")
            });
            let unmet = unmet(instance, profile, &draw.w);
            let met =
                ["(a)", "(b)", "(c)"].map(|part| !unmet.iter().any(|name| name.starts_with(part)));
            finding.require(
                met == [draw.right_size, draw.rarely_visited, draw.spread_out],
                || format!("{family}: a draw misjudges its own conditions"),
            );
            good.hits += usize::from(unmet.is_empty());
            unmet
                .into_iter()
                .for_each(|name| *failed.entry(name).or_insert(0) += 1);
        }
        let failed = failed
            .iter()
            .map(|(name, count)| format!("; {name} in {count}"));
        finding.observe_share(
            good,
            promised,
            &format!("{family}{}", String::from_iter(failed)),
        );
    }
    finding.cases *= COUNT as u64;
    Ok(finding)
}
