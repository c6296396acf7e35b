//! A blueprint beside the twin that its swap makes, with sizes as powers of n.

use crate::number::{figures, size_in_words};
use crate::plot::diagram::{Arrow, Diagram, Node, Placement, Sketch, Tone};
use crate::proofs::power_of_n;
use crate::tabular::digits;
use pprlab_adversary::swap::{Pick, Place, Proof, ProvedSize, as_fraction};
use std::collections::BTreeMap;

const KEY: &str = "A box is a group of vertices, and an arrow gives the edges from each of them. \
    The shaded boxes are drawn at random from a group, and keep the edges that are not shown.";
const MARKS: &str = "The orange edges of G are cut, and those of the twin are new.";

/// The swap of the largest size that has one. With no swap at all, it shows G alone.
pub(crate) fn swap_diagram(proof: &Proof) -> Diagram {
    let with_swap = proof.sizes.iter().rfind(|size| size.twin_pi.is_some());
    let mut drawing = Drawn {
        proof,
        size: with_swap.unwrap_or(&proof.sizes[proof.sizes.len() - 1]),
        nodes: Vec::new(),
        arrows: Vec::new(),
        node_of_group: BTreeMap::new(),
        node_of_pick: BTreeMap::new(),
    };
    drawing.add_groups();
    drawing.add_picks();
    drawing.add_new_links();

    let mut sketches = vec![drawing.sketch("G", Only::Given)];
    let mut notes = vec![KEY.to_owned()];
    if with_swap.is_some() {
        sketches.push(drawing.sketch("A twin", Only::Twin));
        notes.push(MARKS.to_owned());
    }
    notes.push(match proof.sizes.len() {
        1 => format!("Here n is {}.", size_in_words(drawing.size.outline.n)),
        _ => "Powers of n are fitted, and leave out constant factors.".to_owned(),
    });
    let title = match with_swap {
        Some(_) => "The swap changes few edges",
        None => "No swap was found",
    };
    Diagram {
        title: title.to_owned(),
        sketches,
        notes,
    }
}

/// One of the two graphs.
#[derive(Clone, Copy, PartialEq)]
enum Only {
    Given,
    Twin,
}

/// An arrow that is marked in at most one of the graphs.
struct SharedArrow {
    arrow: Arrow,
    marked_in: Option<Only>,
    /// Whether the other graph has it too.
    is_in_both: bool,
}

struct Drawn<'a> {
    proof: &'a Proof,
    size: &'a ProvedSize,
    nodes: Vec<Node>,
    arrows: Vec<SharedArrow>,
    /// The levels of a tree have no node, unless the swap touches them.
    node_of_group: BTreeMap<usize, usize>,
    node_of_pick: BTreeMap<usize, usize>,
}

/// Whether this is the name of a level of a tree, such as "near>t 3".
fn is_level(name: &str) -> bool {
    let parts = name.rsplit_once(' ');
    parts.is_some_and(|(ends, level)| ends.contains('>') && level.parse::<u8>().is_ok())
}

impl Drawn<'_> {
    fn add_groups(&mut self) {
        let outline = &self.size.outline;
        for (position, group) in outline.groups.iter().enumerate() {
            if is_level(&group.name) && !self.is_touched(position) {
                continue;
            }
            let (line, tone) = match position {
                _ if position == outline.target => ("the target".to_owned(), Tone::Target),
                _ if Some(position) == outline.source => ("the source".to_owned(), Tone::Plain),
                _ => (
                    self.order(|size| group_size(size, &group.name)),
                    Tone::Plain,
                ),
            };
            self.node_of_group.insert(position, self.nodes.len());
            self.nodes.push(Node::group(&group.name, vec![line], tone));
        }
        for position in 0..outline.links.len() {
            self.add_link(position);
        }
    }

    fn is_touched(&self, group: usize) -> bool {
        let links = &self.size.outline.links;
        let touches = |&link: &usize| links[link].from == group || links[link].to == group;
        self.size.swap.picks.iter().any(|pick| match &pick.place {
            Place::Edges { link, .. } => touches(link),
            Place::Vertices {
                group: own,
                drop,
                heirs,
                ..
            } => *own == group || *heirs == Some(group) || drop.iter().any(touches),
            _ => false,
        })
    }

    fn add_link(&mut self, position: usize) {
        let outline = &self.size.outline;
        let link = outline.links[position];
        let cut = self.picks_of(position);
        let reverse = outline
            .links
            .iter()
            .position(|it| (it.to, it.from) == (link.from, link.to));
        // An undirected link is drawn once: the way that it is picked, or else the way that it is written.
        let is_second =
            |other: usize| cut.is_empty() && (other < position || !self.picks_of(other).is_empty());
        let is_left_out =
            link.loops && cut.is_empty() || outline.undirected && reverse.is_some_and(is_second);
        let Some(&from) = self.node_of_group.get(&link.from).filter(|_| !is_left_out) else {
            return;
        };
        let mut end = link.to;
        while !self.node_of_group.contains_key(&end) {
            // A tree's own link comes after the reverse of the one below it.
            match outline.links.iter().rfind(|it| it.from == end) {
                Some(next) if next.to > end || self.node_of_group.contains_key(&next.to) => {
                    end = next.to
                }
                _ => return,
            }
        }
        let name = |group: usize| &outline.groups[group].name;
        let mut arrow = Arrow::new(from, self.node_of_group[&end]);
        arrow.is_two_way = outline.undirected && link.from != link.to;
        arrow.label.push(match end == link.to {
            true => self.order(|size| degree(size, name(link.from), name(link.to))),
            false => "a tree".to_owned(),
        });
        arrow.label.extend(
            cut.iter()
                .map(|pick| format!("{}: {} cut", pick.name, self.count(pick))),
        );
        let marked_in = (!cut.is_empty()).then_some(Only::Given);
        self.arrows.push(SharedArrow {
            arrow,
            marked_in,
            is_in_both: true,
        });
    }

    fn picks_of(&self, position: usize) -> Vec<Pick> {
        let is_own =
            |pick: &&Pick| matches!(pick.place, Place::Edges { link, .. } if link == position);
        self.size
            .swap
            .picks
            .iter()
            .filter(is_own)
            .cloned()
            .collect()
    }

    fn add_picks(&mut self) {
        let outline = &self.size.outline;
        for (position, pick) in self.size.swap.picks.iter().enumerate() {
            let Place::Vertices {
                group,
                drop,
                heirs,
                heirs_each,
                ..
            } = &pick.place
            else {
                continue;
            };
            if is_level(&pick.name) {
                continue;
            }
            let line = format!("{} of {}", self.count(pick), outline.groups[*group].name);
            let own = self.add_shaded(&pick.name, line);
            self.node_of_pick.insert(position, own);
            let heirs = heirs.map(|home| {
                let line = format!("{heirs_each} each, of {}", outline.groups[home].name);
                self.add_shaded(&format!("heirs of {}", pick.name), line)
            });
            for link in drop.iter().map(|&link| outline.links[link]) {
                let end = if link.loops {
                    own
                } else {
                    self.node_of_group[&link.to]
                };
                self.add_changed(own, end, Only::Given, None);
                if let Some(heirs) = heirs {
                    self.add_changed(heirs, end, Only::Twin, None);
                }
            }
        }
    }

    fn add_shaded(&mut self, name: &str, line: String) -> usize {
        self.nodes.push(Node::group(name, vec![line], Tone::Marked));
        self.nodes.len() - 1
    }

    fn add_new_links(&mut self) {
        let swap = &self.size.swap;
        for link in &swap.new_links {
            let mut head = link.to;
            while is_level(&swap.picks[head].name)
                && let Some(next) = swap.new_links.iter().find(|it| it.from == head)
                && (next.to > head || !is_level(&swap.picks[next.to].name))
            {
                head = next.to;
            }
            let label = (head != link.to).then_some("a tree");
            if let Some((from, to)) = self.node_of(link.from, true).zip(self.node_of(head, false)) {
                self.add_changed(from, to, Only::Twin, label);
            }
        }
    }

    /// The box of a pick. One of edges stands in the box of their sources, or of their ends.
    fn node_of(&self, pick: usize, is_tail: bool) -> Option<usize> {
        let Place::Edges { link, .. } = self.size.swap.picks[pick].place else {
            return self.node_of_pick.get(&pick).copied();
        };
        let link = self.size.outline.links[link];
        let group = if is_tail { link.from } else { link.to };
        self.node_of_group.get(&group).copied()
    }

    fn add_changed(&mut self, from: usize, to: usize, only: Only, label: Option<&str>) {
        let mut arrow = Arrow::new(from, to);
        arrow.label.extend(label.map(str::to_owned));
        arrow.is_two_way = self.size.outline.undirected && from != to;
        self.arrows.push(SharedArrow {
            arrow,
            marked_in: Some(only),
            is_in_both: false,
        });
    }

    fn sketch(&self, title: &str, graph: Only) -> Sketch {
        let arrows = self.arrows.iter().map(|shared| {
            let is_marked = shared.marked_in == Some(graph);
            Arrow {
                is_marked,
                is_hidden: !is_marked && !shared.is_in_both,
                ..shared.arrow.clone()
            }
        });
        let rise = self.size.rise().filter(|_| graph == Only::Twin);
        let rise =
            rise.map(|rise| format!("at least {} times the PageRank", digits::at_least(rise)));
        Sketch {
            title: title.to_owned(),
            subtitle: rise.unwrap_or_default(),
            nodes: self.nodes.clone(),
            arrows: arrows.collect(),
            placement: Placement::Downwards,
        }
    }

    fn count(&self, pick: &Pick) -> String {
        self.order(|size| {
            let same = size.swap.picks.iter().find(|other| other.name == pick.name);
            same.map(|pick| pick.count as f64)
        })
    }

    /// The power of n that `value` follows, or else the number that it is at the size that is drawn.
    fn order(&self, value: impl Fn(&ProvedSize) -> Option<f64>) -> String {
        match self.proof.power_of(&value) {
            Some(power) if as_fraction(power).is_none_or(|(above, _)| above != 0) => {
                power_of_n(power)
            }
            _ => value(self.size).map_or(String::new(), figures),
        }
    }
}

fn group_size(size: &ProvedSize, name: &str) -> Option<f64> {
    let group = size
        .outline
        .groups
        .iter()
        .find(|group| group.name == name)?;
    Some(group.size as f64)
}

fn degree(size: &ProvedSize, from: &str, to: &str) -> Option<f64> {
    let outline = &size.outline;
    let name = |group: usize| outline.groups[group].name.as_str();
    let link = outline
        .links
        .iter()
        .find(|link| (name(link.from), name(link.to)) == (from, to))?;
    Some(link.degree as f64)
}
