//! The places through which a twin can lead walks to t, from the best down.
//!
//! Each uses up a query of its own: the in-degree of a vertex y, or one slot of its in-list.

use super::supply::Supply;
use crate::twin::{Editor, Gift};
use pprlab_oracle::Direction::{In, Out};
use pprlab_oracle::{Kind, Vertex};
use rustc_hash::FxHashSet;

/// The donors can give about this many times their mass, since most serve two twins.
const DOUBLE_USE: f64 = 1.7;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Way {
    /// The donors point to y.
    Direct,
    /// So they do, and y gives up the edges that do not lead to t, or turns them back to itself.
    Looped,
    /// A collector takes this slot of y's in-list.
    Slot(u32),
    /// On a weighted graph, this in-neighbour of y is the collector.
    Through(Vertex),
}

#[derive(Clone, Copy)]
pub(crate) struct Anchor {
    pub(crate) y: Vertex,
    pub(crate) way: Way,
    /// The chance that a walk at the entry stops at t.
    pub(crate) worth: f64,
}

/// The anchors at `y` that leave its out-list alone.
pub(crate) fn at(supply: &Supply<'_>, y: Vertex) -> impl Iterator<Item = Anchor> {
    let (worth, weighted) = (supply.value(y), supply.graph.kind() == Kind::Weighted);
    let slots = (0..)
        .zip(supply.graph.neighbours(In, y))
        .map(move |(slot, &x)| Anchor {
            y,
            way: if weighted {
                Way::Through(x)
            } else {
                Way::Slot(slot)
            },
            worth: supply.go_on * worth,
        });
    [Anchor {
        y,
        way: Way::Direct,
        worth,
    }]
    .into_iter()
    .chain(slots)
}

/// A few more anchors than the donors can serve if each twin must gain `gain`, and an editor that
/// keeps their edges.
pub(super) fn plan(supply: &Supply<'_>, gain: f64, relays: usize) -> (Editor, Vec<Anchor>) {
    let (instance, graph) = (&supply.gauge.instance, supply.graph);
    let weighted = graph.kind() == Kind::Weighted;
    let total = (0..graph.n()).map(|u| supply.mass(u)).sum::<f64>()
        * if weighted { 1.0 } else { DOUBLE_USE };
    let affordable = |anchors: &mut dyn Iterator<Item = Anchor>| {
        let (mut left, mut count) = (total, 0);
        let usable = anchors.filter(|anchor| anchor.worth > instance.pi() + gain);
        let mut anchors: Vec<_> = usable
            .take_while(|anchor| {
                left -= gain / (anchor.worth - instance.pi());
                count += 1;
                left > -0.15 * total && count <= graph.n()
            })
            .collect();
        anchors.sort_by_key(|anchor| !(anchor.worth as f32).to_bits());
        anchors
    };
    let mut ranking = instance.column().ranking(instance.pi() + gain);
    ranking.sort_by_key(|&v| (!(supply.value(v) as f32).to_bits(), v));
    let mut editor = Editor {
        graph: graph.clone(),
        kept: Vec::new(),
    };
    let all = ranking.iter().flat_map(|&y| at(supply, y));
    if weighted {
        // Any change to a vertex's weights shows in `step`, so each can be an entry only once.
        let mut entries = FxHashSet::default();
        let mut unused = all.filter(|anchor| {
            entries.insert(if let Way::Through(x) = anchor.way {
                x
            } else {
                anchor.y
            })
        });
        return (editor, affordable(&mut unused));
    }

    let mut anchors = affordable(&mut all.into_iter());
    let edge = |anchor: &Anchor| match anchor.way {
        Way::Slot(slot) => Some((
            graph.neighbours(In, anchor.y)[slot as usize],
            editor.mirror(In, anchor.y, slot),
        )),
        _ => None,
    };
    editor.kept = anchors.iter().filter_map(edge).collect();
    editor.kept.sort_unstable();
    let sources = editor
        .kept
        .chunk_by(|a, b| a.0 == b.0)
        .map(|edges| edges[0].0);
    let looped = sources.map(|y| looped(supply, &editor, y, relays));
    let looped: Vec<_> = looped
        .filter(|anchor| anchor.worth > 1.25 * supply.value(anchor.y))
        .collect();
    let entries: FxHashSet<_> = looped.iter().map(|anchor| anchor.y).collect();
    anchors.retain(|anchor| anchor.way != Way::Direct || !entries.contains(&anchor.y));
    anchors.extend(looped);
    anchors.sort_by_key(|anchor| !(anchor.worth as f32).to_bits());
    let anchors = affordable(&mut anchors.into_iter());
    (editor, anchors)
}

fn looped(supply: &Supply<'_>, editor: &Editor, y: Vertex, relays: usize) -> Anchor {
    let (mut list, mut targets) = (
        supply.graph.neighbours(Out, y).to_vec(),
        Supply::stand_ins(relays),
    );
    targets[0] = y;
    editor.give((y, Gift::Whole, &targets), false, &mut list, |_, _| true);
    let (share, mut onward, mut back) = (supply.go_on / list.len() as f64, 0.0, 0.0);
    for end in list {
        match targets.iter().position(|&target| target == end) {
            Some(0) => back += share,
            Some(_) => back += share * supply.go_on,
            None => onward += share * supply.value(end),
        }
    }
    let stopping = f64::from(y == supply.gauge.instance.target()) * (1.0 - supply.go_on);
    Anchor {
        y,
        way: Way::Looped,
        worth: (stopping + onward) / (1.0 - back),
    }
}
