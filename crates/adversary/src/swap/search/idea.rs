//! The shapes of swap that the search knows. Each leads the walks of some *donors* to an *anchor*, from
//! which they often reach t.

use crate::swap::outline::Setting;
use crate::swap::recipe::{Place, Plan, PlannedLink};

/// Diverted edges get so many relays and fillers that each of the two makes about this share of the draws bad.
const SHARE_OF_BAD_DRAWS: f64 = 0.1;

/// A swap but for its count.
#[derive(Clone)]
pub(in crate::swap) enum Idea {
    /// The usual shape.
    Led(Donors, Anchor),
    /// Edges of the first link swap their ends with as many of the second. This needs no vertices to hide among.
    Crossed(usize, usize),
    /// Vertices drop all edges but those to a hub.
    Narrowed(Place),
}

#[derive(Clone)]
pub(in crate::swap) enum Donors {
    /// Vertices drop their edges.
    Vertices(Place),
    /// Each edge of this link is split by a relay, which sends half of its walks on to the old end.
    Split(usize, Place),
    /// Edges of this link lead to a few relays. Vertices of the group `fillers` take their slots at the old ends.
    Diverted {
        link: usize,
        relays: Place,
        fillers: usize,
        /// Whether the edges share no vertex, so that one relay and one filler will do.
        apart: bool,
    },
}

#[derive(Clone)]
pub(in crate::swap) enum Anchor {
    /// A vertex of this group gains in-edges.
    Vertex(usize),
    /// A *collector* goes into the middle of an edge of this link.
    Edge(usize, Place),
}

impl Idea {
    pub(in crate::swap) fn plan(&self, setting: &Setting, count: u64) -> Plan {
        let mut plan = Plan::default();
        match self {
            Self::Narrowed(place) => {
                plan.pick("donors", count, place.clone());
            }
            &Self::Crossed(donors, anchors) => {
                let donors = plan.pick("donors", count, Place::edges(donors));
                let anchors = plan.pick("anchors", count, Place::edges(anchors));
                plan.link(donors, anchors);
                plan.link(anchors, donors);
            }
            Self::Led(donors, anchor) => {
                let intake = anchor.add_to(&mut plan);
                let outlet = donors.add_to(&mut plan, setting, count);
                lead(&mut plan, setting, outlet, intake);
            }
        }
        plan
    }

    /// The same idea at another size, if the groups that it names exist there.
    pub(in crate::swap) fn carried(&self, from: &Setting, to: &Setting) -> Option<Self> {
        let names = Names { from, to };
        Some(match self {
            Self::Narrowed(place) => Self::Narrowed(names.place(place)?),
            &Self::Crossed(donors, anchors) => {
                Self::Crossed(names.link(donors)?, names.link(anchors)?)
            }
            Self::Led(donors, anchor) => Self::Led(names.donors(donors)?, names.anchor(anchor)?),
        })
    }
}

impl Anchor {
    /// Returns the pick that takes the diverted walks.
    fn add_to(&self, plan: &mut Plan) -> usize {
        match self {
            &Self::Vertex(group) => plan.pick("anchor", 1, Place::whole(group)),
            Self::Edge(link, collector) => {
                let anchor = plan.pick("anchor", 1, Place::edges(*link));
                let collector = plan.pick("collector", 1, collector.clone());
                plan.link(anchor, collector);
                plan.link(collector, anchor);
                collector
            }
        }
    }
}

impl Donors {
    /// Returns the pick of vertices that the diverted walks leave from.
    fn add_to(&self, plan: &mut Plan, setting: &Setting, count: u64) -> usize {
        match self {
            Self::Vertices(place) => plan.pick("donors", count, place.clone()),
            Self::Split(link, relays) => {
                let donors = plan.pick("donors", count, Place::edges(*link));
                let relays = plan.pick("relays", count, relays.clone());
                plan.link(donors, relays);
                plan.link(relays, donors);
                relays
            }
            Self::Diverted {
                link,
                relays,
                fillers,
                apart,
            } => {
                let [few_relays, few_fillers] =
                    helpers(setting, *link, count as f64, *apart).map(|it| it as u64);
                let edges = Place::Edges {
                    link: *link,
                    apart: *apart,
                };
                let donors = plan.pick("donors", count, edges);
                let relays = plan.pick("relays", few_relays, relays.clone());
                let fillers = plan.pick("fillers", few_fillers, Place::whole(*fillers));
                plan.link(donors, relays);
                plan.link(fillers, donors);
                relays
            }
        }
    }
}

/// The relays and the fillers for `count` diverted edges of `link`. Two edges with one source must seldom
/// meet one relay, and two with one end must seldom meet one filler.
pub(super) fn helpers(setting: &Setting, link: usize, count: f64, apart: bool) -> [f64; 2] {
    let edges = setting.outline.edges(link) as f64;
    if apart {
        let touched = count * (setting.link(link).degree + setting.most(link) + 1) as f64;
        return [if touched < edges { 1.0 } else { f64::INFINITY }; 2];
    }
    [setting.link(link).degree, setting.most(link)].map(|at_one_vertex| {
        let sharing = count * count / 2.0 * at_one_vertex as f64 / edges;
        (sharing / SHARE_OF_BAD_DRAWS).ceil().clamp(1.0, count)
    })
}

/// The in-edges that a vertex of `place` may gain.
pub(super) fn intake(setting: &Setting, place: &Place) -> u64 {
    let (
        Some(most),
        Place::Vertices {
            group, drop, heirs, ..
        },
    ) = (setting.outline.max_in, place)
    else {
        return u64::MAX;
    };
    let loses_loop = heirs.is_none() && drop.iter().any(|&link| setting.link(link).loops);
    (most + u64::from(loses_loop)).saturating_sub(setting.in_degree(*group))
}

/// Links two picks of vertices, by way of a tree if the promise does not let the second take so many edges.
fn lead(plan: &mut Plan, setting: &Setting, from: usize, to: usize) {
    let outlet = plan.picks[from].clone();
    let arity = intake(setting, &outlet.place);
    // A collector has one in-edge from the anchor.
    if outlet.count < intake(setting, &plan.picks[to].place) || outlet.count == 1 || arity < 2 {
        return plan.link(from, to);
    }
    let root = plan.pick("root", 1, outlet.place);
    plan.links.push(PlannedLink {
        from,
        to: root,
        tree: Some(arity),
    });
    plan.link(root, to);
}

/// Finds groups and links again at another size, where trees have other levels.
struct Names<'a> {
    from: &'a Setting,
    to: &'a Setting,
}

impl Names<'_> {
    fn group(&self, group: usize) -> Option<usize> {
        self.to.outline.group_named(self.from.outline.name(group))
    }

    fn link(&self, link: usize) -> Option<usize> {
        let link = self.from.link(link);
        self.to
            .link_between(self.group(link.from)?, self.group(link.to)?)
    }

    fn place(&self, place: &Place) -> Option<Place> {
        let mut place = place.clone();
        match &mut place {
            Place::Edges { link, .. } => *link = self.link(*link)?,
            Place::Vertices {
                group, drop, heirs, ..
            } => {
                for link in drop {
                    *link = self.link(*link)?;
                }
                for group in heirs.iter_mut().chain([group]) {
                    *group = self.group(*group)?;
                }
            }
        }
        Some(place)
    }

    fn donors(&self, donors: &Donors) -> Option<Donors> {
        Some(match donors {
            Donors::Vertices(place) => Donors::Vertices(self.place(place)?),
            Donors::Split(link, relays) => Donors::Split(self.link(*link)?, self.place(relays)?),
            Donors::Diverted {
                link,
                relays,
                fillers,
                apart,
            } => Donors::Diverted {
                link: self.link(*link)?,
                relays: self.place(relays)?,
                fillers: self.group(*fillers)?,
                apart: *apart,
            },
        })
    }

    fn anchor(&self, anchor: &Anchor) -> Option<Anchor> {
        Some(match anchor {
            Anchor::Vertex(group) => Anchor::Vertex(self.group(*group)?),
            Anchor::Edge(link, collector) => {
                Anchor::Edge(self.link(*link)?, self.place(collector)?)
            }
        })
    }
}
