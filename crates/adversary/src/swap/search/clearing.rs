//! How the vertices of a group best get rid of their edges, so that their walks can be led elsewhere.
//!
//! An edge that is kept dilutes the new ones. One that is dropped changes the in-list of its end, unless
//! an heir takes it. An edge to a hub finds no heir, so it stays.

use crate::swap::outline::Setting;
use crate::swap::recipe::Place;

/// Heirs are sought in so many of the largest groups.
const HOMES: usize = 6;
/// The numbers of heirs that are tried. Where a share of all vertices has an edge to the end, it takes
/// some multiple of log n.
const HEIRS_EACH: [u64; 20] = [
    1, 2, 3, 4, 6, 8, 11, 16, 23, 32, 45, 54, 64, 76, 90, 128, 181, 256, 512, 1024,
];

/// A pick of vertices, with its price.
#[derive(Clone)]
pub(super) struct Clearing {
    pub(super) group: usize,
    pub(super) place: Place,
    /// About what each picked vertex adds to the load.
    pub(super) cost: f64,
    /// The edges that it keeps.
    pub(super) kept: f64,
}

impl Clearing {
    /// The load for each whole vertex's worth of walks that is sent along one new edge.
    pub(super) fn price(&self) -> f64 {
        self.cost * (1.0 + self.kept)
    }
}

pub(super) struct Clearer<'a> {
    setting: &'a Setting,
    homes: Vec<usize>,
}

impl<'a> Clearer<'a> {
    pub(super) fn new(setting: &'a Setting) -> Self {
        let mut homes = Vec::from_iter(0..setting.outline.groups.len());
        homes.sort_by_key(|&group| std::cmp::Reverse(setting.outline.groups[group].size));
        homes.truncate(HOMES);
        Self { setting, homes }
    }

    /// The ways to clear `group`: the best with no heirs, and the best for each home, by rising price.
    /// The link `spared` is kept, and dilutes nothing.
    pub(super) fn ways(&self, group: usize, spared: Option<usize>) -> Vec<Clearing> {
        let by_price = |a: &Clearing, b: &Clearing| a.price().total_cmp(&b.price());
        let mut ways = Vec::from_iter(self.best_with(group, spared, None));
        for &home in &self.homes {
            let with = |&each: &u64| self.best_with(group, spared, Some((home, each)));
            ways.extend(HEIRS_EACH.iter().filter_map(with).min_by(by_price));
        }
        ways.sort_by(by_price);
        ways
    }

    /// Drops the links that are cheapest to drop, as far as that pays.
    fn best_with(
        &self,
        group: usize,
        spared: Option<usize>,
        heirs: Option<(usize, u64)>,
    ) -> Option<Clearing> {
        let setting = self.setting;
        let leaving = &setting.leaving[group];
        let droppable = leaving.iter().copied().filter(|&link| Some(link) != spared);
        let mut links = Vec::from_iter(droppable.map(|link| (self.lost(link, heirs), link)));
        links.sort_by(|a, b| a.0.total_cmp(&b.0));
        let order = Vec::from_iter(links.iter().map(|&(_, link)| link));

        // A vertex with another out-degree moves in each sorted in-list that holds it.
        let resorted = leaving.iter().filter(|_| setting.outline.sorted);
        let base = 1.0 + resorted.map(|&link| setting.most(link)).max().unwrap_or(0) as f64;
        let all = setting.degree_in(&order);
        let most_out = setting.outline.max_out.unwrap_or(u64::MAX);
        let mut best: Option<Clearing> = None;
        let mut dropped = 0;
        for count in 0..=order.len() {
            let mut own = base;
            if let Some(last) = count.checked_sub(1) {
                own += links[last].0;
                dropped += setting.link(order[last]).degree;
            }
            let mut cost = own / setting.size(group);
            if let Some((home, each)) = heirs {
                if count == 0 || setting.out_degree(home) + dropped > most_out {
                    continue;
                }
                let theirs = each as f64 / setting.size(home);
                cost = if home == group {
                    cost + theirs
                } else {
                    cost.max(theirs)
                };
            }
            let kept = (all - dropped) as f64;
            let is_better = |best: &Clearing| cost * (1.0 + kept) < best.price();
            if all - dropped < most_out && best.as_ref().is_none_or(is_better) {
                let mut drop = order[..count].to_vec();
                drop.sort_unstable();
                let place = Place::Vertices {
                    group,
                    drop,
                    heirs: heirs.map(|(home, _)| home),
                    heirs_each: heirs.map_or(1, |(_, each)| each),
                };
                best = Some(Clearing {
                    group,
                    place,
                    cost,
                    kept,
                });
            }
        }
        best
    }

    /// The edges that one end of `link` would lose if all its sources dropped it.
    fn lost(&self, link: usize, heirs: Option<(usize, u64)>) -> f64 {
        let setting = self.setting;
        let end = setting.link(link);
        let no_heir = |(home, each)| setting.chance_of_no_heir(home, each, end.to);
        f64::from(!end.loops) * setting.most(link) as f64 * heirs.map_or(1.0, no_heir)
    }
}
