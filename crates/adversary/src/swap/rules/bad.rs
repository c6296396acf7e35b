//! The chance that a draw has a parallel edge, by a union bound.

use super::parts::{End, Join, Parts};
use super::{Rule, at_most};
use pprlab_oracle::Direction::{self, In, Out};

impl Parts<'_> {
    pub(super) fn bad(&self) -> f64 {
        at_most(self.bad_by_link().iter().sum())
    }

    /// The key of the new link that adds most to [`Parts::bad`].
    pub(in crate::swap) fn worst_link(&self) -> Option<String> {
        let by_link = self.bad_by_link();
        let worst = (0..by_link.len()).max_by(|&a, &b| by_link[a].total_cmp(&by_link[b]));
        worst.map(|position| self.link_key(position))
    }

    fn bad_by_link(&self) -> Vec<f64> {
        let setting = self.setting;
        let mut by_link = vec![0.0; self.swap.new_links.len()];
        for (position, join) in self.joins.iter().enumerate() {
            let edges = join.edges as f64;
            let mut bad = 0.0;
            if !join.is_mirror {
                bad += setting.by(
                    Rule::NewEdgesMayBeOld,
                    edges * self.chance_of_old_edge(join),
                );
                bad += setting.by(
                    Rule::LoopsMeetTheirMirror,
                    edges * self.chance_of_loop(join),
                );
            }
            let within = |side| self.agree_within(join, side);
            let mut repeats = edges * (edges - 1.0) / 2.0 * within(Out) * within(In);
            for other in &self.joins[..position] {
                let across = |side| self.agree_across(join.end(side), other.end(side), side);
                repeats += edges * other.edges as f64 * across(Out) * across(In);
            }
            by_link[join.origin] += bad + setting.by(Rule::NewEdgesMayRepeat, repeats);
        }
        by_link
    }

    /// The chance that one new edge of `join` is an edge of G that stays.
    fn chance_of_old_edge(&self, &Join { tail, head, .. }: &Join) -> f64 {
        let setting = self.setting;
        let Some(link) = setting.link_between(self.group(tail, Out), self.group(head, In)) else {
            return 0.0;
        };
        let drops = |end, link| matches!(end, End::Vertices(part) if self.parts[part].drops(link));
        let is_dropped =
            drops(tail, link) || setting.mirror(link).is_some_and(|it| drops(head, it));
        let ends_differ = matches!((tail, head), (End::Vertices(_), End::Vertices(_)));
        if is_dropped || setting.link(link).loops && ends_differ {
            return 0.0;
        }
        let by_head = setting.most(link) as f64 * self.chance(tail, Out) * self.slack(head);
        let by_tail = setting.link(link).degree as f64 * self.chance(head, In) * self.slack(tail);
        by_head.min(by_tail)
    }

    /// To know a picked edge is to know a little about the vertices: its source is not busy.
    fn slack(&self, end: End) -> f64 {
        match end {
            End::Vertices(_) => 1.0,
            End::Edges { link, .. } => self.setting.outline.edges(link) as f64 / self.room(link),
        }
    }

    /// On an undirected graph, the chance that one new edge of `join` is a self-loop.
    fn chance_of_loop(&self, &Join { tail, head, .. }: &Join) -> f64 {
        if !self.setting.outline.undirected || self.group(tail, Out) != self.group(head, In) {
            return 0.0;
        }
        let ends = [(tail, Out), (head, In)].into_iter();
        let edges = ends.filter(|(end, _)| matches!(end, End::Edges { .. }));
        let chances = edges.map(|(end, side)| self.chance(end, side));
        chances.reduce(f64::min).unwrap_or(0.0)
    }

    /// The chance that two edges of `join` have the same tail, or the same head.
    fn agree_within(&self, join: &Join, side: Direction) -> f64 {
        match join.end(side) {
            End::Vertices(part) => {
                let each = join.edges.div_ceil(self.parts[part].size);
                (each - 1) as f64 / (join.edges - 1).max(1) as f64
            }
            End::Edges { pick, .. } if self.swap.picks[pick].place.is_apart() => 0.0,
            edges => self.chance(edges, side),
        }
    }

    /// The same for edges of two joins.
    fn agree_across(&self, one: End, other: End, side: Direction) -> f64 {
        if self.group(one, side) != self.group(other, side) {
            return 0.0;
        }
        match (one, other) {
            (End::Vertices(a), End::Vertices(b)) => f64::from(a == b) / self.parts[a].size as f64,
            (End::Vertices(part), edges) | (edges, End::Vertices(part)) => {
                let is_barred = side == Out && self.parts[part].is_busy();
                f64::from(!is_barred) * self.chance(edges, side)
            }
            _ => self.chance(one, side).min(self.chance(other, side)),
        }
    }
}
