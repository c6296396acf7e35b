//! The part of a vertex's list that comes from one bundle of edges.

use super::wiring::Wiring;

#[derive(Clone, Debug)]
pub(super) struct Strand {
    /// The position of the bundle, which its two strands share.
    pub(super) bundle: usize,
    /// The group of the vertices in this part of the list.
    pub(super) other_group: usize,
    /// Their out-degree, if the list is sorted by that. Otherwise 0.
    pub(super) rank: u64,
    pub(super) probability: f64,
    pub(super) side: Side,
}

/// What the list's owner is to the link.
#[derive(Clone, Debug)]
pub(super) enum Side {
    Source(Wiring),
    End(Wiring),
    /// There is no link: the owner has a self-loop by the dangling rule.
    Loop,
}

/// In each method, `member` is the owner of the list, by its number within its group.
impl Strand {
    #[inline]
    pub(super) fn len(&self, member: u64) -> u64 {
        match &self.side {
            Side::Source(wiring) => wiring.degree(),
            Side::End(wiring) => wiring.in_degree(member),
            Side::Loop => 1,
        }
    }

    /// The member of the other group at `index`.
    #[inline]
    pub(super) fn neighbour(&self, member: u64, index: u64) -> u64 {
        match &self.side {
            Side::Source(wiring) => wiring.edge_from(member, index).other,
            Side::End(wiring) => wiring.edge_into(member, index).other,
            Side::Loop => member,
        }
    }

    /// Which of this strand's parallel edges is at `index`. Both strands of a bundle agree on it.
    pub(super) fn copy(&self, member: u64, index: u64) -> u64 {
        match &self.side {
            Side::Source(wiring) => wiring.copy(wiring.edge_from(member, index)),
            Side::End(wiring) => wiring.copy(wiring.edge_into(member, index)),
            Side::Loop => 0,
        }
    }

    /// How often it holds `other`.
    pub(super) fn count(&self, member: u64, other: u64) -> u64 {
        match &self.side {
            Side::Source(wiring) => wiring.edges_between(member, other),
            Side::End(wiring) => wiring.edges_between(other, member),
            Side::Loop => u64::from(member == other),
        }
    }

    /// On a simple graph, the member at `index` among those of the other group that it lacks.
    pub(super) fn non_neighbour(&self, member: u64, index: u64) -> u64 {
        match &self.side {
            Side::Source(wiring) => wiring.missed_end(member, index),
            Side::End(wiring) => wiring.missed_source(member, index),
            Side::Loop => index + u64::from(index >= member),
        }
    }
}
