//! Ranking the ideas by G's own values, before any is tried.
//!
//! A donor gives some *flow* of walks, and an anchor has some *value*. So the count must be the rise
//! that is needed over their product. The load is then about the larger of the anchor's and the donors'.

use super::clearing::{Clearer, Clearing};
use super::idea::{Anchor, Donors, Idea, helpers, intake};
use crate::swap::outline::Setting;
use crate::swap::recipe::{Place, Swap};
use crate::swap::rules::{Parts, Rounds, Values};

/// Collectors, relays and fillers come from so many groups, those that are cheapest to clear.
const HELPER_GROUPS: usize = 4;
/// So many ways to clear a group are tried for donors. The heirs of the best may lie in the anchor's way.
const WAYS: usize = 2;
/// No anchor gets more ideas, so that one which never works cannot crowd out the others.
const IDEAS_PER_ANCHOR: usize = 24;

pub(super) struct Candidate {
    pub(super) idea: Idea,
    pub(super) count: f64,
    /// The bound, if the forecast holds.
    pub(super) hope: f64,
}

/// Donors, with what each one gives and costs.
struct Supply {
    donors: Donors,
    flow: f64,
    cost: f64,
    /// What each relay or filler adds to the load.
    helper_cost: f64,
    /// The arity of their tree, if they need one.
    arity: u64,
}

/// An anchor, with what it is worth and costs.
struct Demand {
    anchor: Anchor,
    value: f64,
    cost: f64,
    intake: u64,
}

struct Forecast<'a> {
    setting: &'a Setting,
    /// By group, since G has no other parts.
    values: Values,
    clearer: Clearer<'a>,
    go_on: f64,
    /// The rise that is needed.
    need: f64,
}

/// By falling hope.
pub(super) fn candidates(setting: &Setting) -> Vec<Candidate> {
    let unchanged = Swap::default();
    let Ok(parts) = Parts::new(setting, &unchanged) else {
        return Vec::new();
    };
    let forecast = Forecast {
        setting,
        values: parts.values(Rounds::Enough),
        clearer: Clearer::new(setting),
        go_on: 1.0 - setting.alpha,
        need: setting.threshold() - setting.pi,
    };
    let mut candidates = forecast.led();
    candidates.extend(forecast.crossed());
    candidates.extend(forecast.narrowed());
    candidates.sort_by(|a, b| b.hope.total_cmp(&a.hope));
    candidates
}

impl Forecast<'_> {
    fn led(&self) -> Vec<Candidate> {
        let groups = 0..self.setting.outline.groups.len();
        let ways = Vec::from_iter(groups.map(|group| self.clearer.ways(group, None)));
        let has_room = |way: &&Clearing| intake(self.setting, &way.place) > 1;
        let mut helpers = Vec::from_iter(ways.iter().filter_map(|ways| ways.iter().find(has_room)));
        helpers.sort_by(|a, b| a.price().total_cmp(&b.price()));
        helpers.truncate(HELPER_GROUPS);

        let supplies = self.supplies(&ways, &helpers);
        let mut candidates = Vec::new();
        for demand in self.demands(&helpers) {
            let forecasts = supplies.iter().map(|supply| {
                let count = self.count_of(supply, &demand);
                (
                    self.hope(self.load_of(supply, count).max(demand.cost)),
                    count,
                    supply,
                )
            });
            candidates.extend(best_few(forecasts).map(|(hope, count, supply)| Candidate {
                idea: Idea::Led(supply.donors.clone(), demand.anchor.clone()),
                count,
                hope,
            }));
        }
        candidates
    }

    fn supplies(&self, ways: &[Vec<Clearing>], helpers: &[&Clearing]) -> Vec<Supply> {
        let setting = self.setting;
        let mut supplies = Vec::new();
        for way in ways.iter().flat_map(|ways| ways.iter().take(WAYS)) {
            supplies.push(Supply {
                donors: Donors::Vertices(way.place.clone()),
                flow: self.arrivals(way.group) * self.go_on / (1.0 + way.kept),
                cost: way.cost,
                helper_cost: 0.0,
                arity: intake(setting, &way.place),
            });
        }
        for link in 0..setting.outline.links.len() {
            for relays in helpers {
                let supply = |donors, further_edges: f64| Supply {
                    donors,
                    flow: self.flow(link) * self.go_on / (1.0 + further_edges + relays.kept),
                    cost: self.cost_of_edge(link),
                    helper_cost: relays.cost,
                    arity: intake(setting, &relays.place),
                };
                supplies.push(supply(Donors::Split(link, relays.place.clone()), 1.0));
                // A filler must not have an edge to the old end already.
                let end = setting.link(link).to;
                let taken = |group| setting.chance_of_no_heir(group, 1, end);
                let groups = helpers.iter().map(|helper| helper.group);
                let fillers = groups.min_by(|&a, &b| taken(a).total_cmp(&taken(b)));
                for apart in [false, true] {
                    let diverted = Donors::Diverted {
                        link,
                        relays: relays.place.clone(),
                        fillers: fillers.unwrap_or(relays.group),
                        apart,
                    };
                    supplies.push(supply(diverted, 0.0));
                }
            }
        }
        supplies.retain(|supply| supply.flow > 0.0);
        supplies
    }

    fn demands(&self, helpers: &[&Clearing]) -> Vec<Demand> {
        let setting = self.setting;
        let mut demands = Vec::new();
        for (group, &value) in self.values.z.iter().enumerate() {
            demands.push(Demand {
                anchor: Anchor::Vertex(group),
                value,
                cost: 1.0 / setting.size(group),
                intake: intake(setting, &Place::whole(group)),
            });
            for &link in &setting.entering[group] {
                demands.extend(helpers.iter().map(|collector| Demand {
                    anchor: Anchor::Edge(link, collector.place.clone()),
                    value: value * self.go_on / (1.0 + collector.kept),
                    cost: self.cost_of_edge(link).max(collector.cost),
                    intake: intake(setting, &collector.place) - 1,
                }));
            }
        }
        demands.retain(|demand| demand.value > 0.0 && demand.intake > 0);
        demands
    }

    fn count_of(&self, supply: &Supply, demand: &Demand) -> f64 {
        let count = self.count(supply.flow * demand.value);
        if count <= demand.intake as f64 {
            return count;
        }
        // Each level of a tree loses the walks that stop there, so k donors give what k^power would.
        let power = 1.0 + self.go_on.ln() / (supply.arity as f64).ln();
        match power > 0.0 {
            true => (count / self.go_on).powf(1.0 / power).ceil(),
            false => f64::INFINITY,
        }
    }

    fn load_of(&self, supply: &Supply, count: f64) -> f64 {
        let helpers = match supply.donors {
            Donors::Diverted { link, apart, .. } => {
                helpers(self.setting, link, count, apart).iter().sum()
            }
            _ => count,
        };
        (count * supply.cost).max(helpers * supply.helper_cost)
    }

    fn crossed(&self) -> Vec<Candidate> {
        let setting = self.setting;
        let links = || 0..setting.outline.links.len();
        let mut candidates = Vec::new();
        for anchors in links() {
            let value = self.values.z[setting.link(anchors).to];
            let forecasts = links().map(|donors| {
                let count = self.count(self.flow(donors) * value);
                let degree = |link| setting.out_degree(setting.link(link).from);
                let cost = |link| match degree(donors) == degree(anchors) {
                    true => 1.0 / setting.outline.edges(link) as f64,
                    false => self.cost_of_edge(link),
                };
                (
                    self.hope(count * cost(donors).max(cost(anchors))),
                    count,
                    donors,
                )
            });
            candidates.extend(best_few(forecasts).map(|(hope, count, donors)| Candidate {
                idea: Idea::Crossed(donors, anchors),
                count,
                hope,
            }));
        }
        candidates
    }

    fn narrowed(&self) -> Vec<Candidate> {
        let setting = self.setting;
        let mut candidates = Vec::new();
        for (position, link) in setting.outline.links.iter().enumerate() {
            let value = self.values.z[link.to];
            if value == 0.0 || link.degree == setting.out_degree(link.from) {
                continue;
            }
            let degree = link.degree as f64;
            let before = degree / setting.out_degree(link.from) as f64;
            for way in self
                .clearer
                .ways(link.from, Some(position))
                .into_iter()
                .take(WAYS)
            {
                let gain = degree / (degree + way.kept) - before;
                let count = self.count(self.arrivals(link.from) * self.go_on * gain * value);
                candidates.push(Candidate {
                    hope: self.hope(count * way.cost),
                    idea: Idea::Narrowed(way.place),
                    count,
                });
            }
        }
        candidates.retain(|candidate| candidate.hope > 0.0);
        candidates
    }

    /// The visits to one vertex of `group`, without those by way of its own loop.
    fn arrivals(&self, group: usize) -> f64 {
        let is_dangling = self.setting.link(self.setting.leaving[group][0]).loops;
        self.values.y[group] * if is_dangling { self.setting.alpha } else { 1.0 }
    }

    /// The walks along one edge of `link`.
    fn flow(&self, link: usize) -> f64 {
        let from = self.setting.link(link).from;
        self.arrivals(from) * self.go_on / self.setting.out_degree(from) as f64
    }

    /// What one picked edge of `link` adds to the load. A sorted in-list changes as a whole.
    fn cost_of_edge(&self, link: usize) -> f64 {
        let setting = self.setting;
        let slots = if setting.outline.sorted {
            setting.most(link)
        } else {
            1
        };
        slots as f64 / setting.outline.edges(link) as f64
    }

    /// The donors that are needed if each adds this `gain` to the PageRank.
    fn count(&self, gain: f64) -> f64 {
        (self.need / gain).ceil().max(1.0)
    }

    /// A load above 1 may still give the bound 1 - 2f, unless the picks do not fit.
    fn hope(&self, load: f64) -> f64 {
        (1.0 - 2.0 * self.setting.guarantee.failure()) / load
    }
}

/// The entries with the highest hopes, which come first in each.
fn best_few<T>(
    forecasts: impl Iterator<Item = (f64, f64, T)>,
) -> impl Iterator<Item = (f64, f64, T)> {
    let mut forecasts = Vec::from_iter(forecasts.filter(|forecast| forecast.0 > 0.0));
    // Of equal hopes, the one with the fewest donors makes the fewest bad draws.
    let order =
        |a: &(f64, f64, T), b: &(f64, f64, T)| b.0.total_cmp(&a.0).then(a.1.total_cmp(&b.1));
    if forecasts.len() > IDEAS_PER_ANCHOR {
        forecasts.select_nth_unstable_by(IDEAS_PER_ANCHOR, order);
        forecasts.truncate(IDEAS_PER_ANCHOR);
    }
    forecasts.sort_by(order);
    forecasts.into_iter()
}
