//! One size of the ladder: what a swap proves there, or else why it fails and what might help.

use super::options::Options;
use super::outline::{Outline, Setting};
use super::recipe::{Plan, Swap};
use super::rules::{Findings, Parts, Rounds};
use super::search::Tuner;
use crate::error::{Checked, Error, Result};
use pprlab_oracle::Kind;
use pprlab_oracle::blueprint::Layout;
use serde::{Deserialize, Serialize};

/// The bound at one n. The swap's numbers are missing if there is no swap.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ProvedSize {
    /// G.
    #[serde(flatten)]
    pub outline: Outline,
    /// The swap.
    #[serde(flatten)]
    pub swap: Swap,
    /// The rounds behind `twin_pi`.
    pub rounds: u32,
    /// G's answer, which for a pair is not raised to the floor.
    pub pi: f64,
    /// T*. A pair with an [uneven](pprlab_oracle::blueprint::Layout::unevenness) link has none.
    pub t_star: Option<f64>,
    /// U*, under the promise `undirected`.
    pub u_star: Option<f64>,
    /// Every twin's answer is at least this.
    pub twin_pi: Option<f64>,
    /// No query tells a draw from G with a larger chance.
    pub load: Option<f64>,
    /// A query that may come near that, in words.
    pub query: Option<String>,
    /// A draw has a parallel edge with at most this chance.
    pub bad: Option<f64>,
    /// Every right estimator asks at least this many queries on G, on average.
    pub lower: f64,
    /// Why that is 0, if it is.
    pub reason: Option<String>,
}

/// The blueprint at one n.
pub(super) struct Rung {
    pub(super) layout: Layout,
    pub(super) setting: Setting,
    t_star: Option<f64>,
    u_star: Option<f64>,
}

impl Rung {
    /// `floor` counts only for a pair.
    pub(super) fn new(layout: Layout, floor: f64, options: &Options) -> Result<Self> {
        let name = layout.blueprint().name();
        if layout.kind() != Kind::Simple {
            return Err(Error::parameter(format!(
                "{name}: its kind is {}, and the rules for a swap hold only on simple graphs; `bound` takes every kind",
                layout.kind()
            )));
        }
        let promise = &options.promise;
        let layout = layout.under(promise)?;
        let outline = Outline::new(&layout, floor, promise);
        let mut t_star = None;
        let mut u_star = None;
        if layout.unevenness().is_none() {
            let solution = layout.solve_at(options.alpha, outline.floor)?;
            t_star = Some(solution.t_star());
            u_star = solution.u_star().filter(|_| promise.is_undirected());
        }
        let pi = layout.pi(options.alpha)?;
        Ok(Self {
            setting: Setting::new(outline, options.alpha, options.guarantee, pi),
            layout,
            t_star,
            u_star,
        })
    }

    /// What `plan` proves here. If that is nothing, it says why, and what might help.
    pub(super) fn judge(&self, plan: &Plan) -> Checked<ProvedSize> {
        let swap = plan.swap()?;
        let parts = Parts::new(&self.setting, &swap)?;
        let findings = parts.findings(Rounds::Enough);
        let reason = (findings.lower == 0.0).then(|| self.obstacle(plan, &parts, &findings));
        Ok(ProvedSize {
            reason,
            ..self.proved(swap, &findings)
        })
    }

    fn obstacle(&self, plan: &Plan, parts: &Parts<'_>, findings: &Findings) -> String {
        if let Some(reason) = self.why_nothing_counts() {
            return reason.to_owned();
        }
        if let Some(breach) = parts.breach() {
            return format!("A twin could break the promise: {breach}.");
        }
        if findings.bad >= 1.0 {
            let link = parts.worst_link().unwrap_or_default();
            return format!("Every draw may have a parallel edge, most likely by {link}.");
        }
        let rise = findings.twin_pi / self.setting.raised_pi();
        let needed = self.setting.guarantee.accuracy().factor().powi(2);
        let symbol = if self.layout.source().is_some() {
            "pi(s, t)"
        } else {
            "pi(t)"
        };
        // Rounded down, so that it never seems to be enough.
        let shown = (100.0 * rise).floor() / 100.0;
        format!(
            "On a twin, {symbol} is shown to be only {shown} times G's, and it must be over {}. {}",
            (1000.0 * needed).round() / 1000.0,
            self.better_count(plan)
        )
    }

    /// Raises the count of one pick, or of all that have the same, until the PageRank rises enough.
    fn better_count(&self, plan: &Plan) -> String {
        let count_of = |pick: usize| plan.picks[pick].count;
        let all = || 0..plan.picks.len();
        let alike =
            all().map(|pick| Vec::from_iter(all().filter(|&it| count_of(it) == count_of(pick))));
        let mut choices = Vec::from_iter(all().map(|pick| vec![pick]).chain(alike));
        choices.sort();
        choices.dedup();
        let tuned = choices.into_iter().filter_map(|raised| {
            let plan_for = |count| {
                let mut plan = plan.clone();
                raised
                    .iter()
                    .for_each(|&pick| plan.picks[pick].count = count);
                plan
            };
            let tuned = Tuner::new(&self.setting).tune(plan_for, count_of(raised[0]))?;
            Some((raised, tuned))
        });
        let best = tuned.max_by(|a, b| a.1.findings.lower.total_cmp(&b.1.findings.lower));
        let Some((raised, tuned)) = best else {
            return "No larger count was found that would do, so the walks may not get from the new edges to t.".to_owned();
        };
        let names = Vec::from_iter(raised.iter().map(|&pick| plan.picks[pick].name.as_str()));
        let factor = (10.0 * tuned.count as f64 / count_of(raised[0]) as f64).ceil() / 10.0;
        format!(
            "A count of about {} for {} would do, which is {factor} times as many.",
            tuned.count,
            names.join(" and ")
        )
    }

    pub(super) fn why_nothing_counts(&self) -> Option<&'static str> {
        if self.setting.guarantee.failure() >= 0.5 {
            return Some(
                "An estimator that may miss in half of its runs need not tell two graphs apart.",
            );
        }
        let reason =
            "G's answer is so large that no graph has over the factor squared times as much.";
        (self.setting.threshold() >= 1.0).then_some(reason)
    }

    pub(super) fn proved(&self, swap: Swap, findings: &Findings) -> ProvedSize {
        ProvedSize {
            swap,
            rounds: findings.rounds,
            twin_pi: Some(findings.twin_pi),
            load: Some(findings.load.chance),
            query: Some(findings.load.sort.in_words(&self.setting.outline)),
            bad: Some(findings.bad),
            lower: findings.lower,
            reason: None,
            ..self.unproved(String::new())
        }
    }

    pub(super) fn unproved(&self, reason: String) -> ProvedSize {
        ProvedSize {
            outline: self.setting.outline.clone(),
            swap: Swap::default(),
            rounds: 0,
            pi: self.setting.pi,
            t_star: self.t_star,
            u_star: self.u_star,
            twin_pi: None,
            load: None,
            query: None,
            bad: None,
            lower: 0.0,
            reason: Some(reason),
        }
    }
}
