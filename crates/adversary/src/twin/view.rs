//! A twin as an estimator sees it.
//!
//! Non-neighbours may come in any order, so a twin lists them as nearly like G as it can: an entry
//! keeps its place unless it has become a neighbour, or the list has become too short for it.

use super::changes::{Twin, has_edge, old};
use super::differences::non_neighbour_index;
use pprlab_oracle::{Access, Direction, Kind, Result, Slot, Vertex};
use std::collections::BTreeSet;

impl Access for Twin {
    fn n(&self) -> u32 {
        self.graph.n()
    }

    fn kind(&self) -> Kind {
        self.graph.kind()
    }

    fn read_degree(&self, side: Direction, v: Vertex) -> Result<u32> {
        Ok(self.degree(side, v))
    }

    fn read_slot(&self, side: Direction, v: Vertex, index: u32) -> Result<Option<Slot>> {
        let patch = self.patch(side, v);
        match patch.binary_search_by_key(&index, |change| change.index) {
            Ok(found) => Ok(patch[found].new),
            Err(_) => self.graph.read_slot(side, v, index),
        }
    }

    fn select(&self, v: Vertex, x: f64) -> Result<u32> {
        if self.patch(Direction::Out, v).is_empty() {
            return self.graph.select(v, x);
        }
        let mut sum = 0.0;
        let passed = self.slots(Direction::Out, v).take_while(|slot| {
            sum += slot.probability.unwrap_or(0.0);
            sum <= x
        });
        Ok((passed.count() as u32).min(self.degree(Direction::Out, v) - 1))
    }

    fn copy_number(&self, side: Direction, v: Vertex, index: u32) -> Result<u32> {
        if self.patch(side, v).is_empty() {
            return self.graph.copy_number(side, v, index);
        }
        let own = self.read_slot(side, v, index)?;
        Ok(self
            .slots(side, v)
            .take(index as usize)
            .filter(|&slot| Some(slot) == own)
            .count() as u32)
    }

    fn has_edge(&self, u: Vertex, v: Vertex) -> Result<bool> {
        Ok(
            match self.net.binary_search_by_key(&[u, v], |edge| edge.0) {
                Ok(found) if self.net[found].1 > 0 => true,
                Ok(_) => {
                    self.kind() == Kind::Multi
                        && self.slots(Direction::Out, u).any(|slot| slot.vertex == v)
                }
                Err(_) => has_edge(&self.graph, u, v),
            },
        )
    }

    fn non_neighbour(&self, side: Direction, v: Vertex, index: u32) -> Result<Vertex> {
        let (graph, patch) = (&self.graph, self.patch(side, v));
        let entered: BTreeSet<_> = patch
            .iter()
            .filter_map(|change| Some(change.new?.vertex))
            .collect();
        let left: BTreeSet<_> = patch
            .iter()
            .filter_map(|change| Some(old(graph, side, change)?.vertex))
            .collect();
        let [before, after] =
            [graph.degree(side, v), self.degree(side, v)].map(|degree| graph.n() - degree);
        let original = (index < before)
            .then(|| graph.non_neighbour(side, v, index))
            .transpose()?;
        if let Some(kept) = original.filter(|u| !entered.contains(u)) {
            return Ok(kept);
        }
        // The open places, in order, go to the lost neighbours and then to the entries cut off the end.
        let places = entered
            .difference(&left)
            .map(|&u| non_neighbour_index(graph, side, v, u));
        let rank =
            places.filter(|&place| place < index).count() + index.saturating_sub(before) as usize;
        let cut_off: Result<Vec<_>> = (after..before)
            .map(|i| graph.non_neighbour(side, v, i))
            .collect();
        let cut_off = cut_off?.into_iter().filter(|u| !entered.contains(u));
        Ok(left
            .difference(&entered)
            .copied()
            .chain(cut_off)
            .nth(rank)
            .unwrap_or(v))
    }
}
