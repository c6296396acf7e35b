//! A swap that can be drawn, and its *parts*: the sets of vertices that fare alike.

use super::Rule;
use crate::error::Checked;
use crate::swap::outline::Setting;
use crate::swap::recipe::{NewLink, Pick, Place, Swap};
use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::blueprint::MAX_N;

/// The rules take time with the square of these. A tree has at most 53 levels.
const MOST_PICKS: usize = 512;
/// With so many heirs, no edge is lost that any number of them would save.
const MOST_HEIRS_EACH: u64 = 4096;

/// A pick of vertices, the heirs of one pick, or the remainder of a group.
pub(super) struct Part<'a> {
    pub(super) group: usize,
    pub(super) size: u64,
    pub(super) drop: &'a [usize],
    /// The group of its heirs, and how many each of its vertices has.
    pub(super) heirs: Option<(usize, u64)>,
    pub(super) is_heirs: bool,
    /// The least and the largest out-degree that it can have on a twin.
    pub(super) least_degree: u64,
    pub(super) degree: u64,
    /// The most new edges that enter one of its vertices.
    pub(super) gained: u64,
    /// The pick that it is, or whose heirs it holds.
    name: &'a str,
}

impl Part<'_> {
    pub(super) fn is_busy(&self) -> bool {
        self.is_heirs || !self.drop.is_empty()
    }

    pub(super) fn drops(&self, link: usize) -> bool {
        self.drop.contains(&link)
    }
}

/// What a new link leaves or enters.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    /// The position of a part.
    Vertices(usize),
    /// A picked edge gives its source as a tail, and its end as a head.
    Edges { pick: usize, link: usize },
}

/// A new link, or on an undirected graph the mirror of one.
#[derive(Clone, Copy)]
pub(super) struct Join {
    pub(super) tail: End,
    pub(super) head: End,
    /// M.
    pub(super) edges: u64,
    pub(super) is_mirror: bool,
    /// The position of the new link.
    pub(super) origin: usize,
}

impl Join {
    pub(super) fn end(&self, side: Direction) -> End {
        match side {
            Out => self.tail,
            In => self.head,
        }
    }
}

pub(in crate::swap) struct Parts<'a> {
    pub(super) setting: &'a Setting,
    pub(super) swap: &'a Swap,
    pub(super) parts: Vec<Part<'a>>,
    /// By group, the positions of its parts.
    pub(super) within: Vec<Vec<usize>>,
    pub(super) joins: Vec<Join>,
    /// By link: its picked edges, and how many edges at least can be picked.
    pub(super) picked: Vec<u128>,
    eligible: Vec<u128>,
}

impl<'a> Parts<'a> {
    /// Refuses a swap that cannot be drawn, with the key that is at fault.
    pub(in crate::swap) fn new(setting: &'a Setting, swap: &'a Swap) -> Checked<Self> {
        if swap.picks.len().max(swap.new_links.len()) > MOST_PICKS {
            return Err(format!(
                "swap: with the trees' levels, it has over {MOST_PICKS} picks or links"
            ));
        }
        let outline = &setting.outline;
        let mut parts = Self {
            setting,
            swap,
            parts: Vec::new(),
            within: vec![Vec::new(); outline.groups.len()],
            joins: Vec::new(),
            picked: vec![0; outline.links.len()],
            eligible: Vec::new(),
        };
        let mut ends = Vec::new();
        for (position, pick) in swap.picks.iter().enumerate() {
            let end = parts.add_pick(position, pick);
            ends.push(end.map_err(|cause| format!("swap.picks.{}: {cause}", pick.name))?);
        }
        for position in 0..swap.new_links.len() {
            parts.add_link(position, &ends)?;
        }
        parts.add_remainders()?;
        parts.eligible = Vec::from_iter((0..outline.links.len()).map(|l| parts.count_eligible(l)));
        for (pick, &end) in swap.picks.iter().zip(&ends) {
            let checked = parts.check_pick(pick, end);
            checked.map_err(|cause| format!("swap.picks.{}: {cause}", pick.name))?;
        }
        Ok(parts)
    }

    fn add_pick(&mut self, position: usize, pick: &'a Pick) -> Checked<End> {
        let setting = self.setting;
        let outline = &setting.outline;
        if !(1..=MAX_N).contains(&pick.count) {
            return Err("its count must be from 1 to 2^53".to_owned());
        }
        let (group, drop, heirs, heirs_each) = match &pick.place {
            &Place::Edges { link, .. } => return self.add_edges(position, link, pick.count),
            Place::Vertices {
                group,
                drop,
                heirs,
                heirs_each,
            } => (*group, &drop[..], *heirs, *heirs_each),
        };
        if group.max(heirs.unwrap_or(0)) >= outline.groups.len() {
            return Err("it names a group that does not exist".to_owned());
        }
        let is_own = |(index, link): (usize, &usize)| {
            setting.leaving[group].contains(link) && !drop[..index].contains(link)
        };
        if !drop.iter().enumerate().all(is_own) {
            return Err("it drops a link twice, or one that its group does not have".to_owned());
        }
        let given_up = setting.degree_in(drop);
        let kept = setting.out_degree(group) - given_up;
        let vertices = self.add_part(Part {
            size: pick.count,
            drop,
            heirs: heirs.map(|home| (home, heirs_each)),
            least_degree: kept,
            degree: kept,
            ..self.plain_part(group, &pick.name)
        });
        if let Some(home) = heirs {
            if drop.is_empty() {
                return Err("it has heirs, but drops nothing".to_owned());
            }
            if !(1..=MOST_HEIRS_EACH).contains(&heirs_each) {
                return Err(format!("heirs_each must be from 1 to {MOST_HEIRS_EACH}"));
            }
            let mut part = self.plain_part(home, &pick.name);
            part.size = pick.count.saturating_mul(heirs_each);
            part.is_heirs = true;
            part.degree += u64::from(setting.applies(Rule::HeirsGrow)) * given_up;
            self.add_part(part);
        }
        Ok(End::Vertices(vertices))
    }

    fn add_edges(&mut self, pick: usize, link: usize, count: u64) -> Checked<End> {
        let outline = &self.setting.outline;
        let ends = outline.links.get(link).ok_or("there is no such link")?;
        if outline.undirected && ends.from == ends.to {
            let reason = "since a self-loop has only one end";
            return Err(format!(
                "on an undirected graph, no edge can be picked within one group, {reason}"
            ));
        }
        for link in self.setting.mirror(link).into_iter().chain([link]) {
            self.picked[link] += u128::from(count);
        }
        Ok(End::Edges { pick, link })
    }

    /// No vertices yet, with the edges that they have on G.
    fn plain_part(&self, group: usize, name: &'a str) -> Part<'a> {
        let degree = self.setting.out_degree(group);
        Part {
            group,
            size: 0,
            drop: &[],
            heirs: None,
            is_heirs: false,
            least_degree: degree,
            degree,
            gained: 0,
            name,
        }
    }

    fn add_part(&mut self, part: Part<'a>) -> usize {
        self.within[part.group].push(self.parts.len());
        self.parts.push(part);
        self.parts.len() - 1
    }

    fn add_link(&mut self, origin: usize, ends: &[End]) -> Checked<()> {
        let NewLink { from, to } = self.swap.new_links[origin];
        if from.max(to) >= ends.len() {
            return Err("swap.links: one names a pick that does not exist".to_owned());
        }
        if from == to && !self.swap.picks[from].place.is_edges() {
            let key = self.link_key(origin);
            return Err(format!(
                "{key}: a pick of vertices cannot be linked to itself"
            ));
        }
        let join = Join {
            tail: ends[from],
            head: ends[to],
            edges: self.swap.picks[from].count.max(self.swap.picks[to].count),
            is_mirror: false,
            origin,
        };
        self.add_join(join);
        if self.setting.outline.undirected {
            self.add_join(Join {
                tail: self.mirror(join.head),
                head: self.mirror(join.tail),
                is_mirror: true,
                ..join
            });
        }
        Ok(())
    }

    fn mirror(&self, end: End) -> End {
        match end {
            End::Edges { pick, link } => End::Edges {
                pick,
                link: self.setting.mirror(link).unwrap_or(link),
            },
            vertices => vertices,
        }
    }

    fn add_join(&mut self, join: Join) {
        if let End::Vertices(tail) = join.tail {
            let part = &mut self.parts[tail];
            part.least_degree += join.edges / part.size;
            part.degree += join.edges.div_ceil(part.size);
        }
        if let End::Vertices(head) = join.head {
            let part = &mut self.parts[head];
            part.gained += join.edges.div_ceil(part.size);
        }
        self.joins.push(join);
    }

    fn add_remainders(&mut self) -> Checked<()> {
        let outline = &self.setting.outline;
        for (group, whole) in outline.groups.iter().enumerate() {
            let taken: u128 = self.of(group).map(|part| u128::from(part.size)).sum();
            if let Some(largest) = self.of(group).max_by_key(|part| part.size)
                && taken > whole.size.into()
            {
                return Err(format!(
                    "swap.picks.{}: the picks and heirs take {taken} vertices of {}, which has {}",
                    largest.name, whole.name, whole.size
                ));
            }
            let mut rest = self.plain_part(group, "");
            rest.size = whole.size - taken as u64;
            if rest.size > 0 {
                self.add_part(rest);
            }
        }
        Ok(())
    }

    fn count_eligible(&self, position: usize) -> u128 {
        let setting = self.setting;
        let link = setting.link(position);
        let busy = |group| -> u128 {
            let parts = self.of(group).filter(|part| part.is_busy());
            parts.map(|part| u128::from(part.size)).sum()
        };
        let mut barred = busy(link.from) * u128::from(link.degree);
        if setting.outline.undirected {
            barred += busy(link.to) * u128::from(setting.most(position));
        }
        let is_apart = |pick: &Pick| {
            matches!(pick.place, Place::Edges { link, apart: true }
                if link == position || setting.mirror(link) == Some(position))
        };
        if self.swap.picks.iter().any(is_apart) {
            let touched = u128::from(link.degree + setting.most(position));
            barred += self.picked[position] * touched;
        }
        setting.outline.edges(position).saturating_sub(barred)
    }

    fn check_pick(&self, pick: &Pick, end: End) -> Checked<()> {
        let link = match end {
            End::Vertices(part) if self.parts[part].least_degree == 0 => {
                return Err("it drops all its edges, and no link leads from it".to_owned());
            }
            End::Vertices(_) => return Ok(()),
            End::Edges { link, .. } => link,
        };
        for (side, way) in [(Out, "from"), (In, "to")] {
            let joins = self.joins.iter().filter(|join| !join.is_mirror);
            let own = Vec::from_iter(joins.filter(|join| join.end(side) == end));
            let [only] = own[..] else {
                let count = own.len();
                return Err(format!(
                    "exactly one link must lead {way} a pick of edges, and not {count}"
                ));
            };
            if only.edges != pick.count {
                return Err(format!(
                    "it frees {} slots, and the link {way} it has {} edges",
                    pick.count, only.edges
                ));
            }
        }
        if self.picked[link] > self.eligible[link] {
            return Err(format!(
                "{} edges are picked of a link that has only {} to choose from; heirs, vertices that drop and `apart` bar the others",
                self.picked[link], self.eligible[link]
            ));
        }
        Ok(())
    }

    /// How a twin could break a bound on the degrees.
    pub(in crate::swap) fn breach(&self) -> Option<String> {
        let setting = self.setting;
        let outline = &setting.outline;
        self.parts.iter().find_map(|part| {
            let loses_loop = part.heirs.is_none() && self.drops_loop(part);
            let in_degree = match outline.undirected {
                true => part.degree,
                false => setting.in_degree(part.group) + part.gained - u64::from(loses_loop),
            };
            let sides = [
                (In, in_degree, outline.max_in),
                (Out, part.degree, outline.max_out),
            ];
            sides.into_iter().find_map(|(side, degree, most)| {
                let most = most.filter(|&most| degree > most)?;
                let whose = if part.is_heirs { "the heirs of " } else { "" };
                Some(format!(
                    "{whose}{} can get the {side}-degree {degree}, and the promise allows {most}",
                    part.name
                ))
            })
        })
    }

    pub(super) fn drops_loop(&self, part: &Part<'_>) -> bool {
        part.drop.iter().any(|&link| self.setting.link(link).loops)
    }

    /// What errors call the new link at this position.
    pub(super) fn link_key(&self, position: usize) -> String {
        let NewLink { from, to } = self.swap.new_links[position];
        let name = |pick: usize| &self.swap.picks[pick].name;
        format!("swap.links ({} -> {})", name(from), name(to))
    }

    /// The parts of `group`.
    pub(super) fn of(&self, group: usize) -> impl Iterator<Item = &Part<'a>> {
        self.within[group].iter().map(|&part| &self.parts[part])
    }

    /// The group of the vertices that `end` gives as tails, or on the side `In` as heads.
    pub(super) fn group(&self, end: End, side: Direction) -> usize {
        match (end, side) {
            (End::Vertices(part), _) => self.parts[part].group,
            (End::Edges { link, .. }, Out) => self.setting.link(link).from,
            (End::Edges { link, .. }, In) => self.setting.link(link).to,
        }
    }

    /// The chance that one given vertex is one given tail or head, whatever another end is.
    pub(super) fn chance(&self, end: End, side: Direction) -> f64 {
        let setting = self.setting;
        let (link, edges) = match (end, side) {
            (End::Vertices(part), _) => return setting.chance_in(self.parts[part].group),
            (End::Edges { link, .. }, Out) => (link, setting.link(link).degree),
            (End::Edges { link, .. }, In) => (link, setting.most(link)),
        };
        (edges as f64 / self.room(link)).min(1.0)
    }

    /// Whatever else is drawn, a picked edge of `link` is uniform among at least so many.
    pub(super) fn room(&self, link: usize) -> f64 {
        (self.eligible[link] - self.picked[link] + 1) as f64
    }

    /// The chance that one given edge of `link` is among `count` picked ones.
    pub(super) fn share_of_edges(&self, link: usize, count: u128) -> f64 {
        match count {
            0 => 0.0,
            _ => count as f64 / self.eligible[link] as f64,
        }
    }
}
