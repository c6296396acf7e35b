//! Wrong exact values, and a wrong push.

use super::super::dense_solve::ppr;
use super::super::subject::ALPHA;
use super::Sign::{Bound, Side};
use super::{Control, assert_rejected};
use pprlab_oracle::{Graph, Kind, Solver};
use pprlab_query::{BudgetedPush, Profile};

pub(super) const CONTROLS: &[Control] = &[
    // The damping factor in place of the stop probability.
    (
        |s| s.ppr = |graph, alpha, avoid| ppr(graph, 1.0 - alpha, avoid),
        "lemma-3.2 lemma-3.4 slip-3",
        &[Bound("")],
    ),
    (
        |s| s.ppr = |_, _, _| Default::default(),
        "lemma-3.2",
        &[Side("not PPR")],
    ),
    (
        |s| s.ppr = |graph, alpha, avoid| ppr(graph, alpha / 4.0, avoid),
        "lemma-3.3",
        &[Bound("")],
    ),
    (|s| s.t_ag = Profile::mean_vertices, "slip-4", &[Bound("")]),
    (
        |s| s.delta = |log_n| log_n.powf(-0.25),
        "slip-8",
        &[Bound("")],
    ),
    (
        |s| s.push = |t, alpha| BudgetedPush::new(t, alpha / 200.0),
        "lemma-4.2",
        &[Side("push invariant")],
    ),
    // r_push is halved too often, and too seldom.
    (
        |s| s.r_push = |state| state.threshold() / 4.0,
        "lemma-4.2",
        &[Bound("")],
    ),
    (
        |s| s.r_push = |state| state.threshold() * 2.0,
        "lemma-4.2",
        &[Side("below r_push")],
    ),
    (
        |s| s.push = |t, alpha| BudgetedPush::new(t, alpha / 200.0),
        "lemma-4.5",
        &[Bound("")],
    ),
    (
        |s| s.budget = |i| 8 << i,
        "lemma-4.6",
        &[Bound("first bound")],
    ),
    // A budget that does not double.
    (|s| s.budget = |_| 1, "lemma-4.6", &[Bound("second bound")]),
    (|s| s.budget = |_| 1, "lemma-4.7", &[Bound("")]),
    // The largest T* that any graph allows.
    (
        |s| s.t_star = |instance| instance.graph().n().into(),
        "worst-case-order average-order",
        &[Bound("")],
    ),
    (
        |s| s.t_star = without_in_degrees,
        "t-star-range",
        &[Side("definition")],
    ),
    (
        |s| s.t_star = without_in_degrees,
        "t-star-dense",
        &[Bound("")],
    ),
    (
        |s| s.t_star = without_in_degrees,
        "worst-case-order",
        &[Side("falls short")],
    ),
    (
        |s| s.solve = |graph, t| Solver::new(0.15)?.instance(graph, t),
        "lemma-5.1",
        &[Side("closed form")],
    ),
    (
        |s| {
            s.solve = |graph, t| {
                let star =
                    Graph::from_edges(graph.n(), Kind::Simple, (0..graph.n()).map(|v| (v, t)))?;
                Solver::new(ALPHA)?.instance(&star, t)
            }
        },
        "lemma-5.1",
        &[Bound(""), Side("proof's bounds")],
    ),
];

/// T* with the size of V_r in place of T_r.
fn without_in_degrees(instance: &pprlab_oracle::Instance) -> f64 {
    let levels = instance.levels().into_iter();
    levels
        .map(|level| (level.v_r as f64).min(level.r / instance.pi()))
        .fold(0.0, f64::max)
}

#[test]
fn wrong_values_are_rejected() {
    assert_rejected(CONTROLS);
}
