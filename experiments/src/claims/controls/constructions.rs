//! Wrong graphs G- and G+.

use super::super::small_cases::sorted;
use super::super::subject::ALPHA;
use super::Sign::{Bound, Side};
use super::{Control, assert_rejected};
use pprlab_adversary::{Anchor, Built, HidingPlace, construct};
use pprlab_oracle::{Instance, Solver};

/// Makes the subject change what the honest construction built.
macro_rules! built {
    (|$graph:pat_param, $built:ident| $change:expr) => {
        |s| {
            s.construct = |instance, place, split| {
                let mut built = construct(instance, place, split)?;
                if let Some($built) = &mut built {
                    let $graph = instance;
                    $change;
                }
                Ok(built)
            }
        }
    };
}

/// Puts every list in id order, which moves slots that a good query reads.
fn sort_lists(other: &mut Instance) {
    let graph = sorted(other.graph()).unwrap();
    *other = Solver::new(ALPHA)
        .unwrap()
        .instance(&graph, other.target())
        .unwrap();
}

fn another_x_star(built: &mut Built) {
    built.x_star = *built.w_iso.last().unwrap();
}

pub(super) const CONTROLS: &[Control] = &[
    (
        built!(|_, b| sort_lists(&mut b.minus)),
        "lemma-3.8 lemma-3.10 slip-6",
        &[Bound("")],
    ),
    (
        built!(|_, b| sort_lists(&mut b.plus)),
        "lemma-3.8 lemma-3.11",
        &[Bound("")],
    ),
    (
        built!(|_, b| sort_lists(&mut b.minus)),
        "lemma-3.12 lemma-7.3 lemma-7.6",
        &[Side("away from W")],
    ),
    (
        built!(|g, b| b.minus = g.clone()),
        "lemma-3.12 lemma-7.3 lemma-7.6",
        &[Bound("")],
    ),
    (
        built!(|g, b| b.minus = g.clone()),
        "slip-5 slip-6",
        &[Side("does not arise")],
    ),
    (
        built!(|_, b| b.plus = b.minus.clone()),
        "lemma-3.13 slip-9",
        &[Bound("")],
    ),
    (
        built!(|_, b| b.plus = b.minus.clone()),
        "slip-5",
        &[Side("gains less")],
    ),
    (
        built!(|_, b| another_x_star(b)),
        "lemma-7.6",
        &[Side("points to x*")],
    ),
    (
        built!(|_, b| another_x_star(b)),
        "slip-9",
        &[Side("does not arise")],
    ),
    // The tie goes to y, whose in-degree then grows.
    (
        |s| {
            s.construct = |instance, place, split| {
                construct(
                    instance,
                    &HidingPlace::new(Anchor::vertex(0), place.w().to_vec()),
                    split,
                )
            }
        },
        "slip-5",
        &[Bound("")],
    ),
];

#[test]
fn wrong_graphs_are_rejected() {
    assert_rejected(CONTROLS);
}
