//! The attacks on one graph that a lower-bound theorem is checked by.
//!
//! Each proof ends by counting what W_iso sends to t in G+. With |W| >= delta n / T_{A,G}, that is
//! at least share * delta / T_{A,G} * s (1 - alpha)^2 pi+(y'', t). The share of W that is isolated
//! is eps / 2, or 1/8 on a multigraph, or 1 on a weighted one, and s is that of Lemma 3.13. This is
//! where eps and h enter, so it is what the check holds against exact values.

use super::attacks::{DELTA, SEEDS, attack, same_estimates};
use super::graph_minus::{isolated_share, passed_on};
use crate::claims::harness::{ALPHA, Finding, Subject};
use anyhow::Result;
use pprlab_adversary::{Construction, Outcome, Split, Verdict};
use pprlab_oracle::{Guarantee, Instance};

/// Only the blow-up is read from the attack on AdaptiveBiPR, whose runs are dear.
const ADAPTIVE_SEEDS: usize = 20;

/// One graph under attack.
pub(super) struct Attacked<'a> {
    pub(super) subject: &'a Subject,
    pub(super) construction: Construction,
    pub(super) name: String,
    pub(super) instance: Instance,
}

/// pi(t) in G+ over pi(t) in G, or 1 if no G+ was built.
fn blow_up(outcome: &Outcome) -> f64 {
    outcome.attack.as_ref().map_or(1.0, |attack| attack.blow_up)
}

impl Attacked<'_> {
    fn require(&self, finding: &mut Finding, holds: bool, failure: &str) {
        finding.require(holds, || format!("{}: {failure}", self.name));
    }

    /// Attacks a spot-check, which must mostly fail to notice.
    fn spot_check(&self, budget: &str, split: Split, finding: &mut Finding) -> Result<Outcome> {
        let algo = format!("spot-check,{budget}");
        let outcome = attack(self.subject, &self.instance, &algo, split, SEEDS)?;
        let applies = outcome.construction == Some(self.construction);
        self.require(finding, applies, "another theorem applies");
        let same = same_estimates(&outcome);
        let failure = format!("only {same} estimates stay the same at {budget}");
        self.require(finding, same.low() >= 1.0 - 3.0 * DELTA, &failure);
        Ok(outcome)
    }

    /// The proof's count, and a refutation.
    pub(super) fn count(&self, finding: &mut Finding) -> Result<()> {
        let outcome = self.spot_check("budget=4", Split::Paper, finding)?;
        let Some(attack) = &outcome.attack else {
            return Ok(());
        };
        let built = &attack.built;
        let graph = self.instance.graph();
        let pi = self.instance.pi();
        let in_plus = built.plus.column().values();

        let from_w_iso: f64 = built.w_iso.iter().map(|&w| in_plus[w as usize]).sum();
        let sent = from_w_iso / f64::from(graph.n());
        let promised = isolated_share(graph) * DELTA / outcome.t_ag * passed_on(graph, built);
        finding.observe(sent / pi, promised / pi, || self.name.clone());

        // Lemmas 3.3 and 3.4 tie y'' to the anchor.
        let of_anchor = self.instance.column().values()[built.place.anchor().y as usize];
        let tied = in_plus[built.y_double_prime as usize] >= ALPHA.powi(2) / 2.0 * of_anchor;
        self.require(finding, tied, "y'' is worth too little");

        if finding.holds() {
            let tight = self.spot_check("budget=4", Split::Tight, finding)?;
            self.require(
                finding,
                tight.verdict == Verdict::Fooled,
                "4 queries are not fooled",
            );
        }
        Ok(())
    }

    /// The blow-up against the budget, in four more cases.
    pub(super) fn growth(&self, finding: &mut Finding) -> Result<()> {
        let dear = blow_up(&self.spot_check("share=1", Split::Tight, finding)?);
        let middle = blow_up(&self.spot_check("share=0.25", Split::Tight, finding)?);
        let cheapest = self.spot_check("share=0.0625", Split::Tight, finding)?;
        self.require(
            finding,
            cheapest.verdict == Verdict::Fooled,
            "T*/16 is not fooled",
        );
        let cheap = blow_up(&cheapest);
        let failure = format!("the blow-ups are {dear:.2}, {middle:.2} and {cheap:.2}");
        self.require(finding, dear < middle && middle < cheap, &failure);

        let outcome = attack(
            self.subject,
            &self.instance,
            "adaptive",
            Split::Tight,
            ADAPTIVE_SEEDS,
        )?;
        let adaptive = blow_up(&outcome);
        // Up to the square of the factor, one answer is right on both graphs.
        let harmless = Guarantee::default().accuracy().factor().powi(2);
        let failure = format!("AdaptiveBiPR gets a blow-up of {adaptive:.2}");
        self.require(finding, adaptive <= harmless, &failure);
        finding.cases += 4;
        Ok(())
    }
}
