//! From a swap to a lower bound. `docs/proofs.md` derives each rule under the same names.
//!
//! `parts` refuses a swap that cannot be drawn, and divides the vertices into those that fare alike.
//! `pagerank`, `load` and `bad` then give the three numbers.

mod bad;
mod load;
mod pagerank;
mod parts;

pub(super) use load::Load;
#[cfg(test)]
pub(super) use load::Sort;
pub(super) use pagerank::{MOST_ROUNDS, Rounds, Values};
pub(super) use parts::Parts;

use super::outline::{MARGIN, Setting};

/// What the rules establish of one swap. Each number is moved to its safe side.
#[derive(Clone, Debug)]
pub(super) struct Findings {
    pub(super) twin_pi: f64,
    pub(super) rounds: u32,
    /// The query that is likeliest to differ.
    pub(super) load: Load,
    pub(super) bad: f64,
    /// 0 unless the twins are far enough from G, and keep the promise.
    pub(super) lower: f64,
}

impl Parts<'_> {
    pub(super) fn findings(&self, rounds: Rounds) -> Findings {
        let values = self.values(rounds);
        let twin_pi = self.twin_pi(&values) * (1.0 - MARGIN);
        let load = self.largest_load();
        let bad = self.bad();
        let is_proof = twin_pi > self.setting.threshold() && self.breach().is_none();
        Findings {
            twin_pi,
            rounds: values.rounds,
            lower: f64::from(is_proof) * self.setting.lower(load.chance, bad),
            load,
            bad,
        }
    }

    /// What the bound is if the PageRank rises enough. This takes far less time.
    pub(super) fn best_case(&self) -> f64 {
        match self.breach() {
            Some(_) => 0.0,
            None => self.setting.lower(self.largest_load().chance, self.bad()),
        }
    }
}

impl Setting {
    fn lower(&self, load: f64, bad: f64) -> f64 {
        let noticed = 1.0 - 2.0 * self.guarantee.failure();
        if noticed <= 0.0 || load <= 0.0 {
            return 0.0;
        }
        noticed * (1.0 - bad) / load * (1.0 - MARGIN)
    }

    /// Whether `rule` is in force, as all are outside the tests.
    #[cfg(not(test))]
    fn applies(&self, _rule: Rule) -> bool {
        true
    }

    #[cfg(test)]
    fn applies(&self, rule: Rule) -> bool {
        self.left_out != Some(rule)
    }

    /// `term`, which `rule` calls for.
    fn by(&self, rule: Rule, term: f64) -> f64 {
        if self.applies(rule) { term } else { 0.0 }
    }
}

/// An upper bound on a chance, moved to its safe side.
fn at_most(chance: f64) -> f64 {
    // An empty sum is a negative zero.
    (chance * (1.0 + MARGIN)).min(1.0).abs()
}

/// The rules that are easy to forget. The tests show that they catch the loss of each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Rule {
    /// An old edge may be a picked one, which leads elsewhere now.
    PickedEdgesLeadAway,
    /// An old in-edge may be dropped or picked.
    CutEdgesBringNothing,
    /// On an undirected graph, the far end may drop an edge.
    FarEndsDrop,
    HeirsGrow,
    EdgesGetLost,
    HeirsMayBeTaken,
    /// A vertex that drops its loop may get a shorter in-list.
    ListsFray,
    KeptEdgesMove,
    InheritedEdgesShow,
    NewEdgesShow,
    /// Under `sorted`, an in-list may be sorted again.
    ListsAreResorted,
    NewEdgesMayBeOld,
    NewEdgesMayRepeat,
    /// On an undirected graph, a new self-loop is parallel to its mirror.
    LoopsMeetTheirMirror,
}
