//! The attacks on one graph that a lower-bound theorem is checked by.
//!
//! Each proof ends by counting what W_iso sends to t in G+. With |W| >= delta n / T_{A,G}, that is
//! at least share * delta / T_{A,G} * s (1 - alpha)^2 pi+(y'', t). The share of W that is isolated
//! is eps / 2, or 1/8 on a multigraph, or 1 on a weighted one, and s is that of Lemma 3.13. This is
//! where eps and h enter, so it is what the check holds against exact values.

use super::attacks::DELTA;
use super::count::Count;
use super::finding::Finding;
use super::graph_minus::loss;
use super::subject::{ALPHA, Subject};
use anyhow::Result;
use pprlab_adversary::{Construction, Options, Outcome, Split, Verdict};
use pprlab_oracle::{Instance, Kind, Vertex};

const SEEDS: usize = 300;

/// One graph under attack.
pub(super) struct Trial<'a> {
    pub(super) subject: &'a Subject,
    pub(super) construction: Construction,
    pub(super) name: String,
    pub(super) instance: Instance,
}

impl Trial<'_> {
    fn attack(&self, algo: &str, split: Split, seeds: usize) -> Result<Outcome> {
        let mut options = Options::default();
        (options.delta, options.split, options.seeds, options.seed) =
            (DELTA, split, seeds, self.subject.seed);
        let estimator = (self.subject.estimator)(algo, &self.instance)?;
        Ok((self.subject.verify)(
            &self.instance,
            &*estimator,
            &options,
        )?)
    }

    fn require(&self, finding: &mut Finding, holds: bool, failure: &str) {
        finding.require(holds, || format!("{}: {failure}", self.name));
    }

    /// Attacks a spot-check, which must mostly fail to notice.
    fn spot_check(&self, budget: &str, split: Split, finding: &mut Finding) -> Result<Outcome> {
        let outcome = self.attack(&format!("spot-check,{budget}"), split, SEEDS)?;
        self.require(
            finding,
            outcome.construction == Some(self.construction),
            "another theorem applies",
        );
        let same = Count {
            hits: outcome
                .attack
                .as_ref()
                .map_or(0, |attack| attack.agreement.same_estimate),
            trials: outcome.options.seeds,
        };
        let failure = format!("only {same} estimates stay the same at {budget}");
        self.require(finding, same.low() >= 1.0 - 3.0 * DELTA, &failure);
        Ok(outcome)
    }

    /// The proof's count, and a refutation.
    pub(super) fn count(&self, finding: &mut Finding) -> Result<()> {
        let (graph, outcome) = (
            self.instance.graph(),
            self.spot_check("budget=4", Split::Paper, finding)?,
        );
        let Some(built) = outcome.attack.map(|attack| attack.built) else {
            return Ok(());
        };
        let value = |v: Vertex| built.plus.column().values()[v as usize];
        let share = match graph.kind() {
            Kind::Weighted => 1.0,
            _ => graph.class().map_or(0.25, |class| class.eps) / 2.0,
        };
        let each = loss(graph) * (1.0 - ALPHA).powi(2) * value(built.y_double_prime);
        let sent = built.w_iso.iter().map(|&w| value(w)).sum::<f64>() / f64::from(graph.n());
        let pi = self.instance.pi();
        finding.observe(sent / pi, share * DELTA / outcome.t_ag * each / pi, || {
            self.name.clone()
        });
        // Lemmas 3.3 and 3.4 tie y'' to the anchor.
        let anchor = self.instance.column().values()[built.place.anchor().y as usize];
        let tied = value(built.y_double_prime) >= ALPHA.powi(2) / 2.0 * anchor;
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

    /// The blow-up against the budget.
    pub(super) fn growth(&self, finding: &mut Finding) -> Result<()> {
        let outcomes = [
            self.spot_check("share=1", Split::Tight, finding)?,
            self.spot_check("share=0.25", Split::Tight, finding)?,
            self.spot_check("share=0.0625", Split::Tight, finding)?,
            self.attack("adaptive", Split::Tight, 20)?,
        ];
        self.require(
            finding,
            outcomes[2].verdict == Verdict::Fooled,
            "T*/16 is not fooled",
        );
        let [dear, middle, cheap, adaptive] =
            outcomes.map(|outcome| outcome.attack.map_or(1.0, |attack| attack.blow_up));
        let failure = format!("the blow-ups are {dear:.2}, {middle:.2} and {cheap:.2}");
        self.require(finding, dear < middle && middle < cheap, &failure);
        let failure = format!("AdaptiveBiPR gets a blow-up of {adaptive:.2}");
        self.require(
            finding,
            adaptive <= Options::default().factor.powi(2),
            &failure,
        );
        finding.cases += 4;
        Ok(())
    }
}
