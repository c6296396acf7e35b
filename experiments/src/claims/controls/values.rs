//! Wrong exact values, and a wrong push.

use super::control::Sign::{Bound, BoundIn, Side};
use super::control::{Control, assert_rejected};
use crate::claims::harness::ALPHA;
use crate::claims::harness::digraph::ppr;
use pprlab_oracle::{Graph, Kind, Solver};
use pprlab_query::{BudgetedPush, Profile};

pub(super) const CONTROLS: &[Control] = &[
    // The damping factor in place of the stop probability.
    Control {
        fault: |subject| subject.ppr = |graph, alpha, avoid| ppr(graph, 1.0 - alpha, avoid),
        rejected_by: &["lemma-3.2", "lemma-3.4", "slip-3"],
        signs: &[Bound],
    },
    Control {
        fault: |subject| subject.ppr = |_, _, _| Default::default(),
        rejected_by: &["lemma-3.2"],
        signs: &[Side("not PPR")],
    },
    Control {
        fault: |subject| subject.ppr = |graph, alpha, avoid| ppr(graph, alpha / 4.0, avoid),
        rejected_by: &["lemma-3.3"],
        signs: &[Bound],
    },
    Control {
        fault: |subject| subject.t_ag = Profile::mean_vertices,
        rejected_by: &["slip-4"],
        signs: &[Bound],
    },
    Control {
        fault: |subject| subject.delta = |log_n| log_n.powf(-0.25),
        rejected_by: &["slip-8"],
        signs: &[Bound],
    },
    Control {
        fault: |subject| subject.push = |t, alpha| BudgetedPush::new(t, alpha / 200.0),
        rejected_by: &["lemma-4.2"],
        signs: &[Side("push invariant")],
    },
    // r_push is halved too often, and too seldom.
    Control {
        fault: |subject| subject.r_push = |state| state.threshold() / 4.0,
        rejected_by: &["lemma-4.2"],
        signs: &[Bound],
    },
    Control {
        fault: |subject| subject.r_push = |state| state.threshold() * 2.0,
        rejected_by: &["lemma-4.2"],
        signs: &[Side("below r_push")],
    },
    Control {
        fault: |subject| subject.push = |t, alpha| BudgetedPush::new(t, alpha / 200.0),
        rejected_by: &["lemma-4.5"],
        signs: &[Bound],
    },
    Control {
        fault: |subject| subject.budget = |i| 8 << i,
        rejected_by: &["lemma-4.6"],
        signs: &[BoundIn("first bound")],
    },
    // A budget that does not double.
    Control {
        fault: |subject| subject.budget = |_| 1,
        rejected_by: &["lemma-4.6"],
        signs: &[BoundIn("second bound")],
    },
    Control {
        fault: |subject| subject.budget = |_| 1,
        rejected_by: &["lemma-4.7"],
        signs: &[Bound],
    },
    // The largest T* that any graph allows.
    Control {
        fault: |subject| subject.t_star = |instance| instance.graph().n().into(),
        rejected_by: &["worst-case-order", "average-order"],
        signs: &[Bound],
    },
    Control {
        fault: |subject| subject.t_star = without_in_degrees,
        rejected_by: &["t-star-range"],
        signs: &[Side("definition")],
    },
    Control {
        fault: |subject| subject.t_star = without_in_degrees,
        rejected_by: &["t-star-dense"],
        signs: &[Bound],
    },
    Control {
        fault: |subject| {
            subject.t_star_of_blueprint = |solution| (solution.layout().n() as f64).sqrt()
        },
        rejected_by: &["worst-case-order"],
        signs: &[Side("falls short")],
    },
    Control {
        fault: |subject| subject.t_star_of_blueprint = |solution| solution.t_star().powf(1.25),
        rejected_by: &["random-families", "random-pairs"],
        signs: &[Bound],
    },
    // Too large by a factor that only the large graphs show.
    Control {
        fault: |subject| subject.t_star_of_blueprint = |solution| solution.t_star().powf(1.05),
        rejected_by: &["worst-case-order"],
        signs: &[BoundIn("2^52")],
    },
    Control {
        fault: |subject| subject.solve = |graph, t| Solver::new(0.15)?.instance(graph, t),
        rejected_by: &["lemma-5.1"],
        signs: &[Side("closed form")],
    },
    Control {
        fault: |subject| {
            subject.solve = |graph, t| {
                let star =
                    Graph::from_edges(graph.n(), Kind::Simple, (0..graph.n()).map(|v| (v, t)))?;
                Solver::new(ALPHA)?.instance(&star, t)
            }
        },
        rejected_by: &["lemma-5.1"],
        signs: &[Bound, Side("proof's bounds")],
    },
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
