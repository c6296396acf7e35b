//! Whether a change has made an estimator, an attack or a bound worse, beyond the noise of seeds.
//!
//! [`runs`], [`attacks`] and [`bounds`] each compare one table, and hand what differs to the
//! [`judge`]. It decides once all tests are known, since their number sets how strict each must be.

mod attacks;
mod bounds;
mod describe;
mod findings;
mod judge;
mod runs;
mod significance;

use crate::sweep::Tables;
use crate::sweep::cell::stem;
use findings::Revised;
pub(crate) use findings::{Comparison, Rules};
use judge::Judge;
use std::collections::BTreeSet;

pub(crate) fn compare(baseline: &Tables, new: &Tables, rules: Rules) -> Comparison {
    let mut judge = Judge::new(rules);
    runs::compare(&mut judge, &baseline.runs, &new.runs);
    attacks::compare(&mut judge, &baseline.attacks, &new.attacks);
    bounds::compare(&mut judge, &baseline.bounds, &new.bounds);
    judge.found.revised = revised(baseline, new);
    judge.finish()
}

fn revised(baseline: &Tables, new: &Tables) -> BTreeSet<Revised> {
    let newer = new.revisions();
    let mut revised = BTreeSet::new();
    for (algo, baseline) in baseline.revisions() {
        if let Some(&new) = newer.get(algo).filter(|&&new| new != baseline) {
            revised.insert(Revised {
                estimator: stem(algo).to_owned(),
                baseline,
                new,
            });
        }
    }
    revised
}
