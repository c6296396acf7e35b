//! A lower bound on the answer of every twin.
//!
//! z bounds pi(v, t) from below, and y the visits of the walks that have taken old edges only. We do not
//! know which parts a vertex's old edges lead to, so they get the smallest values on offer. Both start
//! at 0, and nothing is subtracted. So any number of rounds gives true bounds.

use super::Rule;
use super::parts::{End, Part, Parts};
use pprlab_oracle::Direction::In;

/// That is enough for an alpha of 0.005. Below it, the bound only gets weaker.
pub(in crate::swap) const MOST_ROUNDS: u32 = 2000;
/// Rounds end once all further ones could add about this share.
const SETTLED: f64 = 1e-4;

#[derive(Clone, Copy)]
pub(in crate::swap) enum Rounds {
    Enough,
    Exactly(u32),
}

/// By part.
pub(in crate::swap) struct Values {
    pub(in crate::swap) z: Vec<f64>,
    pub(in crate::swap) y: Vec<f64>,
    pub(super) rounds: u32,
}

/// So many edges can have this value.
#[derive(Clone, Copy)]
struct Offer {
    value: f64,
    count: u64,
}

/// The sum of the `wanted` smallest values on offer.
fn cheapest(mut wanted: u64, offers: &mut [Offer]) -> f64 {
    offers.sort_unstable_by(|a, b| a.value.total_cmp(&b.value));
    let mut sum = 0.0;
    for offer in offers {
        let taken = offer.count.min(wanted);
        sum += taken as f64 * offer.value;
        wanted -= taken;
    }
    sum
}

impl Parts<'_> {
    pub(in crate::swap) fn values(&self, rounds: Rounds) -> Values {
        let alpha = self.setting.alpha;
        let most = match rounds {
            Rounds::Exactly(count) => count,
            // Longer walks add less than that share of the threshold.
            Rounds::Enough => {
                let length = (SETTLED * self.setting.threshold()).ln() / (-alpha).ln_1p();
                (length as u32).clamp(1, MOST_ROUNDS)
            }
        };
        let mut values = Values {
            z: vec![0.0; self.parts.len()],
            y: vec![0.0; self.parts.len()],
            rounds: 0,
        };
        let has_settled = |old: &[f64], new: &[f64]| {
            let mut pairs = old.iter().zip(new);
            pairs.all(|(old, new)| *new <= old * (1.0 + SETTLED * alpha))
        };
        while values.rounds < most {
            let z = self.backwards(&values.z);
            let y = self.forwards(&values.y);
            let is_last = has_settled(&values.z, &z) && has_settled(&values.y, &y);
            let done = values.rounds + 1;
            values = Values { z, y, rounds: done };
            if is_last && matches!(rounds, Rounds::Enough) {
                break;
            }
        }
        values
    }

    /// The better of two bounds: by the first new edge of each walk, and by z alone.
    pub(super) fn twin_pi(&self, Values { z, y, .. }: &Values) -> f64 {
        let setting = self.setting;
        let target = self.within[setting.outline.target][0];
        let mut split = setting.alpha * y[target];
        for join in &self.joins {
            let flow = join.edges as f64 * self.sent(join.tail, y) * (1.0 - setting.alpha);
            split += flow * self.worth(join.head, z);
        }
        let parts = self.parts.iter().zip(z);
        let from_starts = parts.map(|(part, z)| part.size as f64 * self.start(part) * z);
        split.max(from_starts.sum())
    }

    fn backwards(&self, z: &[f64]) -> Vec<f64> {
        let setting = self.setting;
        let mut offers = Vec::new();
        let mut by_link = Vec::new();
        for (position, link) in setting.outline.links.iter().enumerate() {
            offers.clear();
            for &end in &self.within[link.to] {
                let is_cut = self.drops_reverse(&self.parts[end], position);
                offers.push(Offer {
                    value: if is_cut { 0.0 } else { z[end] },
                    count: self.parts[end].size,
                });
            }
            if self.picked[position] > 0 && setting.applies(Rule::PickedEdgesLeadAway) {
                let joins = self.joins.iter();
                let own = joins.filter(
                    |join| matches!(join.tail, End::Edges { link, .. } if link == position),
                );
                offers.extend(own.map(|join| Offer {
                    value: self.worth(join.head, z),
                    count: join.edges,
                }));
            }
            by_link.push(cheapest(link.degree, &mut offers));
        }

        let mut new = vec![0.0; self.parts.len()];
        for join in &self.joins {
            if let End::Vertices(tail) = join.tail {
                let each = join.edges / self.parts[tail].size;
                new[tail] += each as f64 * self.worth(join.head, z);
            }
        }
        let value = |(part, new): (&Part<'_>, f64)| {
            let links = setting.leaving[part.group].iter().copied();
            let kept = links.filter(|&link| !part.drops(link) && !self.is_known_loop(link));
            let old: f64 = kept.map(|link| by_link[link]).sum();
            let stops = f64::from(part.group == setting.outline.target) * setting.alpha;
            let moves = (1.0 - setting.alpha) * (old + new) / part.degree as f64;
            (stops + moves) * self.rounds_of_loop(part)
        };
        self.parts.iter().zip(new).map(value).collect()
    }

    fn forwards(&self, y: &[f64]) -> Vec<f64> {
        let setting = self.setting;
        let heeds_cuts = setting.applies(Rule::CutEdgesBringNothing);
        let mut offers = Vec::new();
        let mut by_link = Vec::new();
        for (position, link) in setting.outline.links.iter().enumerate() {
            offers.clear();
            for &source in &self.within[link.from] {
                let is_cut = heeds_cuts && self.parts[source].drops(position);
                let sent = self.sent(End::Vertices(source), y);
                offers.push(Offer {
                    value: if is_cut { 0.0 } else { sent },
                    count: self.parts[source].size,
                });
            }
            let least = setting.least(position);
            let picked = self.picked[position].min(least.into()) as u64;
            by_link.push(cheapest(
                least - u64::from(heeds_cuts) * picked,
                &mut offers,
            ));
        }

        let value = |part: &Part<'_>| {
            let links = setting.entering[part.group].iter().copied();
            let kept =
                links.filter(|&link| !self.drops_reverse(part, link) && !self.is_known_loop(link));
            let arriving: f64 = kept.map(|link| by_link[link]).sum();
            (self.start(part) + (1.0 - setting.alpha) * arriving) * self.rounds_of_loop(part)
        };
        self.parts.iter().map(value).collect()
    }

    /// The chance that a walk starts at one given vertex of `part`.
    fn start(&self, part: &Part<'_>) -> f64 {
        let outline = &self.setting.outline;
        match outline.source {
            Some(source) => f64::from(part.group == source),
            None => 1.0 / outline.n as f64,
        }
    }

    /// What a new edge into `head` is worth at least.
    fn worth(&self, head: End, z: &[f64]) -> f64 {
        if let End::Vertices(part) = head {
            return z[part];
        }
        let parts = self.within[self.group(head, In)].iter();
        parts.map(|&part| z[part]).fold(f64::INFINITY, f64::min)
    }

    /// What `tail` sends along one edge at least, before a walk may stop.
    fn sent(&self, tail: End, y: &[f64]) -> f64 {
        let share = |part: usize| y[part] / self.parts[part].degree as f64;
        match tail {
            End::Vertices(part) => share(part),
            End::Edges { link, .. } => {
                let parts = self.within[self.setting.link(link).from].iter().copied();
                let sources = parts.filter(|&part| !self.parts[part].is_busy());
                sources.map(share).fold(f64::INFINITY, f64::min)
            }
        }
    }

    /// Whether `part`, which `link` enters, cuts that link's edges from its own side.
    fn drops_reverse(&self, part: &Part<'_>, link: usize) -> bool {
        !part.drop.is_empty()
            && self.setting.applies(Rule::FarEndsDrop)
            && self.setting.mirror(link).is_some_and(|it| part.drops(it))
    }

    /// Whether each edge of `link` leads back to its source, unless that drops it.
    fn is_known_loop(&self, link: usize) -> bool {
        self.setting.link(link).loops && self.picked[link] == 0
    }

    /// The factor by which circling on its own loop raises both values of `part`.
    fn rounds_of_loop(&self, part: &Part<'_>) -> f64 {
        let first = self.setting.leaving[part.group][0];
        if !self.is_known_loop(first) || part.drops(first) {
            return 1.0;
        }
        part.degree as f64 / ((part.degree - 1) as f64 + self.setting.alpha)
    }
}
