//! Careless attacks.

use super::Sign::{Bound, Side};
use super::{Control, assert_rejected};
use pprlab_adversary::{Split, verify};
use pprlab_query::Algorithm;

/// W is drawn for seven times the delta that was asked for. Fewer seeds suffice to see that.
const TOO_BOLD: fn(&mut super::Subject) = |s| {
    s.verify = |instance, estimator, options| {
        let mut careless = *options;
        (careless.delta, careless.seeds) = (0.7, 40);
        verify(instance, estimator, &careless)
    }
};

pub(super) const CONTROLS: &[Control] = &[
    (TOO_BOLD, "lemma-3.6 lemma-3.7 lemma-3.9", &[Bound("")]),
    (TOO_BOLD, "theorem-3.1", &[Side("stay the same")]),
    // Half of W_iso is lost, as if eps were half as large.
    (
        |s| {
            s.verify = |instance, estimator, options| {
                let mut outcome = verify(instance, estimator, options)?;
                if let Some(attack) = outcome
                    .attack
                    .as_mut()
                    .filter(|_| options.split == Split::Paper)
                {
                    attack.built.w_iso.truncate(attack.built.w_iso.len() / 2);
                }
                Ok(outcome)
            }
        },
        "theorem-3.1 theorem-6.1 theorem-7.1 theorem-7.4",
        &[Bound("")],
    ),
    (
        |s| {
            s.verify = |instance, estimator, options| {
                let mut lenient = *options;
                lenient.factor = 1000.0;
                verify(instance, estimator, &lenient)
            }
        },
        "theorem-3.1",
        &[Side("not fooled")],
    ),
    // Every estimator reads next to nothing.
    (
        |s| {
            s.estimator = |_, instance| Ok(Algorithm::parse("spot-check,budget=4")?.build(instance))
        },
        "theorem-3.1",
        &[Side("the blow-ups are"), Side("AdaptiveBiPR gets")],
    ),
];

#[test]
fn careless_attacks_are_rejected() {
    assert_rejected(CONTROLS);
}
