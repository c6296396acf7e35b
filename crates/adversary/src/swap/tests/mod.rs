//! The rules against brute force, on tiny wired graphs and swaps that anyone could write.
//!
//! `cases` draws blueprints and swaps. `observed` draws their twins, asks each every query and solves it.

mod cases;
mod observed;

use super::rules::Rule;
use cases::Case;
use observed::Observed;
use rayon::prelude::*;
use std::sync::LazyLock;

/// `PPRLAB_SWAPS` sets another number of random cases.
const RANDOM_CASES: u64 = 400;

static CASES: LazyLock<Vec<(Case, Observed)>> = LazyLock::new(|| {
    let count = std::env::var("PPRLAB_SWAPS").map_or(RANDOM_CASES, |text| text.parse().unwrap());
    let random = (0..count).into_par_iter().map(Case::random);
    let cases = random.chain(cases::by_hand());
    let observe = |case| {
        let observed = Observed::of(&case);
        (case, observed)
    };
    cases.map(observe).collect()
});

#[test]
fn no_twin_of_any_swap_breaks_one_of_the_three_numbers_or_its_promise() {
    for (case, observed) in CASES.iter() {
        assert_eq!(observed.violation(case, None), None, "{}", case.text);
        assert_eq!(observed.breach, None, "{}", case.text);
    }
}

#[test]
fn the_cases_cover_each_promise_and_give_bounds_that_could_fail() {
    let count = |counts: fn(&Case, &Observed) -> bool| {
        let cases = CASES.iter();
        cases
            .filter(|(case, observed)| observed.twins > 0 && counts(case, observed))
            .count()
    };
    assert!(count(|case, _| case.size.outline.undirected) > 50);
    assert!(count(|case, _| case.size.outline.sorted) > 50);
    assert!(count(|case, _| case.size.outline.source.is_some()) > 50);
    assert!(count(|case, it| it.is_bounded && case.size.outline.max_in.is_some()) > 10);
    assert!(count(|case, it| it.is_bounded && case.size.outline.max_out.is_some()) > 10);
    assert!(count(|case, _| case.size.load < Some(1.0) && case.size.bad < Some(1.0)) > 30);
    assert!(count(|case, it| case.size.twin_pi > Some(0.9 * it.least_pi)) > 50);
}

#[test]
fn the_cases_catch_each_rule_that_is_left_out() {
    let rules = [
        Rule::PickedEdgesLeadAway,
        Rule::CutEdgesBringNothing,
        Rule::FarEndsDrop,
        Rule::HeirsGrow,
        Rule::EdgesGetLost,
        Rule::HeirsMayBeTaken,
        Rule::ListsFray,
        Rule::KeptEdgesMove,
        Rule::InheritedEdgesShow,
        Rule::NewEdgesShow,
        Rule::ListsAreResorted,
        Rule::NewEdgesMayBeOld,
        Rule::NewEdgesMayRepeat,
        Rule::LoopsMeetTheirMirror,
    ];
    let is_caught = |rule| {
        let mut cases = CASES.iter();
        cases.any(|(case, observed)| observed.violation(case, Some(rule)).is_some())
    };
    let missed = Vec::from_iter(rules.into_iter().filter(|&rule| !is_caught(rule)));
    assert_eq!(missed, []);
}
