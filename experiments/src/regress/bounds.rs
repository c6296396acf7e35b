//! Two sets of bounds. They use no seed, so any change is real.

use super::compare::Judge;
use super::findings::Measure;
use crate::sweep::{Bounds, Row};

pub(super) fn compare(judge: &mut Judge, baseline: &[Row<Bounds>], new: &[Row<Bounds>]) {
    let pairs = judge.pair([baseline, new], "bounds", |row| {
        (&row.place, "bounds".to_owned())
    });
    judge.found.bounds = pairs.len();
    for (name, Row { body: old, .. }, Row { body: new, .. }) in pairs {
        if (old.factor, old.failure) != (new.factor, new.failure) {
            judge.miss(&name, "they are for another factor or failure");
            continue;
        }
        judge.exact(name.change(Measure::Lower, old.lower, new.lower), false);
        // The two are the same unless the search found twins that only the basic queries miss.
        if (old.lower_basic, new.lower_basic) != (old.lower, new.lower) {
            judge.exact(
                name.change(Measure::LowerBasic, old.lower_basic, new.lower_basic),
                false,
            );
        }
        match (old.upper, new.upper) {
            (Some(old), Some(new)) => judge.exact(name.change(Measure::Upper, old, new), true),
            (Some(_), None) => judge.miss(&name, "there is no new upper bound"),
            (None, _) => {}
        }
    }
}
