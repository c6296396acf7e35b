//! Applies a certificate's edits, and confirms that they change only what Lemma 3.11 permits.

use crate::certificate::stored::{Certificate, Edit, StoredAnchor};
use crate::twin::{Change, Twin};
use pprlab_oracle::{Direction, Graph, Kind, NewLists, Slot, Summary, Vertex};
use std::collections::{BTreeMap, BTreeSet};

/// A value, or why the certificate is invalid.
pub(super) type Checked<T> = Result<T, String>;

pub(super) fn vertex(graph: &Graph, label: &str) -> Checked<Vertex> {
    graph.vertex(label).map_err(|cause| cause.to_string())
}

pub(super) fn require(holds: bool, failure: &str) -> Checked<()> {
    holds.then_some(()).ok_or_else(|| failure.to_owned())
}

/// Confirms that `graph` is the one with the stated checksum and summary.
pub(crate) fn same_graph(checksum: &str, stated: Summary, graph: &Graph) -> Checked<()> {
    require(
        checksum == graph.checksum(),
        "checksum: this is another graph",
    )?;
    // An export writes out the loops of dangling vertices, which then count as plain edges.
    let mut found = graph.summary();
    let looped = (0..graph.n()).filter(|&v| graph.neighbours(Direction::Out, v) == [v]);
    if found.dangling == 0 && stated.dangling as usize <= looped.count() {
        found.dangling = stated.dangling;
    }
    require(
        stated == found,
        &format!("graph: stated {stated}, found {found}"),
    )
}

/// G after `edits`, which may change anything that leaves a graph of its kind.
pub(super) fn twin(graph: &Graph, edits: &[Edit]) -> Checked<Twin> {
    let mut changes = [Vec::new(), Vec::new()];
    for edit in edits {
        let find = |label: &Option<String>| {
            label
                .as_deref()
                .map(|label| vertex(graph, label))
                .transpose()
        };
        let (owner, probability) = (vertex(graph, &edit.vertex)?, edit.probability);
        let index = u32::try_from(edit.slot)
            .ok()
            .filter(|&index| index < u32::MAX)
            .ok_or("a slot lies beyond any list")?;
        let old = graph.neighbours(edit.list, owner).get(edit.slot).copied();
        require(find(&edit.old)? == old, "an old entry is not the graph's")?;
        let new = find(&edit.new)?.map(|vertex| Slot {
            vertex,
            probability,
        });
        changes[edit.list as usize].push(Change { owner, index, new });
    }
    Twin::new(graph, changes)
}

/// What the certificate says is unvisited.
pub(super) struct Hidden {
    pub(super) x: Option<Vertex>,
    pub(super) y: Vertex,
    pub(super) copy: u32,
    pub(super) w: BTreeSet<Vertex>,
    w_iso: BTreeSet<Vertex>,
    x_star: Vertex,
    /// The two slots of an edge anchor.
    slots: Vec<(Direction, Vertex, usize)>,
}

impl Hidden {
    pub(super) fn read(
        stated: &Certificate,
        anchor: &StoredAnchor,
        graph: &Graph,
    ) -> Checked<Self> {
        let set = |labels: &[String]| -> Checked<BTreeSet<Vertex>> {
            labels.iter().map(|label| vertex(graph, label)).collect()
        };
        let w_iso = set(&stated.w_iso)?;
        let w = &w_iso | &set(&stated.w_ext)?;
        require(
            w.len() == stated.w_iso.len() + stated.w_ext.len(),
            "W names a vertex twice",
        )?;
        let x = anchor
            .x
            .as_deref()
            .map(|label| vertex(graph, label))
            .transpose()?;
        let (y, t) = (vertex(graph, &anchor.y)?, vertex(graph, &stated.target)?);
        require(
            ![x, Some(y), Some(t)]
                .iter()
                .flatten()
                .any(|v| w.contains(v)),
            "W holds t, x or y",
        )?;
        let x_star = vertex(graph, stated.x_star.as_deref().ok_or("x_star is missing")?)?;
        require(w_iso.contains(&x_star), "x_star is not in w_iso")?;
        require(
            x.is_some() || anchor.copy == 0,
            "a vertex anchor has a copy number",
        )?;
        let mut slots = Vec::new();
        for (list, v, end) in x
            .iter()
            .flat_map(|&x| [(Direction::Out, x, y), (Direction::In, y, x)])
        {
            let ends = graph.neighbours(list, v);
            let slot = (0..ends.len())
                .filter(|&i| ends[i] == end)
                .nth(anchor.copy as usize);
            slots.push((list, v, slot.ok_or("the anchor is no edge of the graph")?));
        }
        Ok(Self {
            x,
            y,
            copy: anchor.copy,
            w,
            w_iso,
            x_star,
            slots,
        })
    }

    fn holds(&self, v: Vertex) -> bool {
        self.w.contains(&v) || (self.x.is_none() && v == self.y)
    }

    /// The graph after `edits`. A list that a good query can read keeps its length, and changes
    /// only in slots whose reading would visit something hidden.
    pub(super) fn apply(&self, graph: &Graph, edits: &[Edit]) -> Checked<Graph> {
        let mut changes = BTreeMap::<_, BTreeMap<usize, &Edit>>::new();
        for edit in edits {
            let list = changes
                .entry((edit.list, vertex(graph, &edit.vertex)?))
                .or_default();
            require(
                list.insert(edit.slot, edit).is_none(),
                "a slot is edited twice",
            )?;
        }
        let mut lists = NewLists::new();
        for ((list, v), edits) in changes {
            let mut slots: Vec<Option<Slot>> = graph.slots(list, v).map(Some).collect();
            for (index, edit) in edits {
                let place = |cause| {
                    format!(
                        "slot {index} of the {list}-list of {:?}: {cause}",
                        edit.vertex
                    )
                };
                self.edit(graph, (list, v, index), edit, &mut slots)
                    .map_err(place)?;
            }
            let kept: Vec<Slot> = slots.iter().copied().map_while(|slot| slot).collect();
            require(
                kept.len() == slots.iter().flatten().count(),
                "the edits leave a gap in a list",
            )?;
            require(
                list == Direction::In || !kept.is_empty(),
                "the edits leave a vertex dangling",
            )?;
            lists.insert((list, v), kept);
        }
        graph.rewired(lists).map_err(|cause| cause.to_string())
    }

    fn edit(
        &self,
        graph: &Graph,
        place: (Direction, Vertex, usize),
        edit: &Edit,
        slots: &mut Vec<Option<Slot>>,
    ) -> Checked<()> {
        let (list, v, index) = place;
        if index == slots.len() {
            slots.push(None);
        }
        let slot = slots.get_mut(index).ok_or("it lies beyond the end")?;
        let find = |label: &Option<String>| label.as_deref().map(|l| vertex(graph, l)).transpose();
        let (old, new) = (find(&edit.old)?, find(&edit.new)?);
        require(
            old == slot.map(|slot| slot.vertex),
            "the old entry is not the graph's",
        )?;
        require(
            new.is_some() || edit.probability.is_none(),
            "a removal has a probability",
        )?;
        let readable = !old.is_some_and(|old| self.holds(old)) && !self.slots.contains(&place);
        let permitted = self.holds(v) || (!readable && new.is_some_and(|new| self.holds(new)));
        // Another weight would shift what `step` answers for the slots behind this one.
        let same_weight = slot.and_then(|slot| slot.probability) == edit.probability;
        let unshifted = self.holds(v) || list == Direction::In || same_weight;
        require(permitted && unshifted, "a good query could see this change")?;
        let probability = edit.probability;
        let new = new.map(|vertex| Slot {
            vertex,
            probability,
        });
        require(
            std::mem::replace(slot, new) != new,
            "the edit changes nothing",
        )
    }

    /// Confirms the roles within W: W_iso feeds x* in G+, and unless it is weighted, G- joins it to
    /// hubs alone. In W_ext that can be true of x' only, and only if y' is a hub.
    pub(super) fn check_roles(&self, graph: &Graph, minus: &Graph, plus: &Graph) -> Checked<()> {
        let class = graph.class();
        let isolated = |&v: &Vertex| {
            let mut ends = Direction::BOTH
                .iter()
                .flat_map(|&list| minus.neighbours(list, v));
            graph.kind() == Kind::Weighted
                || ends.all(|&end| end == v || class.is_some_and(|class| class.is_hub(graph, end)))
        };
        let feeds = |v: &Vertex| plus.neighbours(Direction::Out, *v).contains(&self.x_star);
        let in_role = |v: &Vertex| isolated(v) && (*v == self.x_star || feeds(v));
        let others = self.w.difference(&self.w_iso).filter(|v| in_role(v));
        let allowed = usize::from(graph.kind() == Kind::Simple && class.is_some_and(|c| c.h > 0));
        require(
            self.w_iso.iter().all(in_role) && others.count() <= allowed,
            "w_iso is not what feeds x_star",
        )
    }
}
