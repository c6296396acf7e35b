//! Constructions on small random graphs, and Lemmas 3.8, 3.10 and 3.11 on them.

use super::entry::{Claim, Status::Confirmed};
use super::finding::{Finding, Relation::Equal};
use super::subject::Subject;
use anyhow::Result;
use pprlab_adversary::{Anchor, Built, HidingPlace, Split, compare_good_queries};
use pprlab_oracle::{Direction, Graph, Instance, Kind, Stream, Vertex};
use pprlab_query::Record;
use std::rc::Rc;

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "lemma-3.8",
        form: Confirmed,
        claim: "A seed that makes only good queries gives the same estimate on equivalent graphs.",
        checked: "Good seeds of a short BiPR on G, G- and G+, for random anchors and sets W on small graphs of each kind.",
        check: same_estimates,
    },
    Claim {
        id: "lemma-3.10",
        form: Confirmed,
        claim: "Changing edges at unvisited vertices, while all other degrees stay, changes no answer to a good query.",
        checked: "Every good query on G and G-, on small graphs of each kind. A case is one graph.",
        check: |subject| differences(subject, |built| &built.minus),
    },
    Claim {
        id: "lemma-3.11",
        form: Confirmed,
        claim: "The same holds when the anchor is changed too.",
        checked: "Every good query on G and G+, on small graphs of each kind. A case is one graph.",
        check: |subject| differences(subject, |built| &built.plus),
    },
];

const FAMILIES: [&str; 8] = [
    "uniform,degree=2",
    "hubs,degree=1,share=0.5",
    "hubs,degree=1,h=3",
    "hubs,degree=1",
    "hubs,degree=1,share=0.9",
    "parallel,degree=1",
    "uniform,degree=2,weights=random",
    "hubs,degree=1,weights=random",
];

pub(super) struct Case {
    pub(super) name: String,
    pub(super) instance: Instance,
    pub(super) built: Built,
}

/// The same edges with every list in id order.
pub(super) fn sorted(graph: &Graph) -> Result<Graph> {
    let edges = graph
        .edges()
        .map(|(u, slot)| (u, slot.vertex, slot.probability.unwrap_or(1.0)));
    Ok(match graph.kind() {
        Kind::Weighted => Graph::from_weighted_edges(graph.n(), edges)?,
        kind => Graph::from_edges(graph.n(), kind, edges.map(|(u, v, _)| (u, v)))?,
    })
}

pub(super) fn is_hub(graph: &Graph) -> impl Fn(Vertex) -> bool {
    let class = graph.class();
    move |v| class.is_some_and(|class| class.is_hub(graph, v))
}

fn random_place(instance: &Instance, stream: &mut Stream) -> HidingPlace {
    let (graph, hub) = (instance.graph(), is_hub(instance.graph()));
    let y = stream.below(graph.n());
    let x = graph
        .neighbours(Direction::In, y)
        .iter()
        .copied()
        .find(|&x| !hub(x) && stream.unit() < 0.5);
    let mut w: Vec<Vertex> = (0..graph.n())
        .filter(|&v| v != instance.target() && v != y && Some(v) != x && !hub(v))
        .collect();
    stream.shuffle(&mut w);
    w.truncate(4 + stream.below(6) as usize);
    HidingPlace::new(x.map_or(Anchor::vertex(y), |x| Anchor::edge(x, y, 0)), w)
}

/// Ten random places on each family at each n from 16 to 31, split as the paper does.
pub(super) fn cases(subject: &Subject) -> Result<Rc<Vec<Case>>> {
    subject.shared(|subject| {
        let (mut cases, mut stream) = (Vec::new(), subject.seed.stream("small cases", 0));
        for family in (16..32).flat_map(|n| FAMILIES.map(|family| format!("{family},n={n}"))) {
            let instance = subject.instance(&family)?;
            for _ in 0..10 {
                let place = random_place(&instance, &mut stream);
                let name = format!("{family}, y = {}, W = {:?}", place.anchor().y, place.w());
                let built = (subject.construct)(&instance, &place, Split::Paper)?;
                cases.extend(built.map(|built| Case {
                    name,
                    instance: instance.clone(),
                    built,
                }));
            }
        }
        Ok(cases)
    })
}

fn differences(subject: &Subject, other: fn(&Built) -> &Instance) -> Result<Finding> {
    let mut finding = Finding::new("good queries answered differently", Equal);
    for Case {
        name,
        instance,
        built,
    } in cases(subject)?.iter()
    {
        let found = compare_good_queries(instance.graph(), other(built).graph(), &built.place);
        finding.require(found.good_queries > 0, || {
            format!("{name}: no query is good")
        });
        finding.observe(found.different.len() as f64, 0.0, || {
            format!("{name}, with {} good queries", found.good_queries)
        });
    }
    Ok(finding)
}

fn same_estimates(subject: &Subject) -> Result<Finding> {
    let mut finding = Finding::new("graphs on which a good seed's estimate changes", Equal);
    let seeds = subject.seed.derive("claims", 100);
    for Case {
        name,
        instance,
        built,
    } in cases(subject)?.iter()
    {
        subject.with_runner("bipr,rmax=1,walks=1", instance, |runner| {
            for &seed in &seeds {
                let run = runner.run(seed, Record::Visits)?;
                if run
                    .visits
                    .is_some_and(|visits| !built.place.is_touched(instance.graph().kind(), &visits))
                {
                    let mut changed = 0.0;
                    for other in [&built.minus, &built.plus] {
                        changed += f64::from(
                            runner.on(other.graph()).run(seed, Record::Count)?.estimate
                                != run.estimate,
                        );
                    }
                    finding.observe(changed, 0.0, || format!("{name}, seed {}", seed.0));
                }
            }
            Ok(())
        })?;
    }
    Ok(finding)
}
