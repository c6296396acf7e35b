//! The choice of S and of the answer. It affects the cost on G, and never the guarantee.
//!
//! A larger S lowers U and so the weight of all other edges. A lower answer leaves more room for a
//! fall and less for a rise. A rough model of the cost proposes an S for each of a few answers, and
//! the exact cost decides.

use super::rings::{Ring, Rings};
use super::weights::{Flows, Range, Weights, chance, guards, worth};
use pprlab_oracle::{Direction, Kind};
use rayon::prelude::*;

/// The falls that are tried, as shares of the largest that leaves the answer right on G.
const FALLS: [f64; 9] = [0.002, 0.02, 0.05, 0.1, 0.15, 0.22, 0.3, 0.42, 0.6];
/// The model sorts flows into classes by this many leading bits.
const CLASS_BITS: u32 = 15;

pub(super) struct Tuned {
    pub(super) rings: Vec<Ring>,
    pub(super) range: Range,
    pub(super) mean_queries: f64,
}

/// The number and the mean flow of the queries in each class: of slots, and of out-degrees.
fn classes(flows: &Flows) -> Vec<[f64; 2]> {
    let graph = flows.instance.graph();
    let mut classes = vec![[0.0; 2]; 1 << CLASS_BITS];
    let mut add = |flow: f64| {
        let class = &mut classes[(flow.to_bits() >> (64 - CLASS_BITS)) as usize];
        *class = [class[0] + 1.0, class[1] + flow];
    };
    for u in 0..graph.n() {
        let edges = graph.slots(Direction::Out, u).map(|slot| flows.of(u, slot));
        let total = edges.inspect(|&flow| add(flow)).sum();
        if graph.kind() != Kind::Weighted {
            add(total);
        }
    }
    let filled = classes.into_iter().filter(|class| class[0] > 0.0);
    filled.map(|[count, flow]| [count, flow / count]).collect()
}

pub(super) fn tune(flows: &Flows, factor: f64, rate: f64) -> Tuned {
    let (instance, classes) = (&flows.instance, classes(flows));
    let ranges = FALLS.map(|share| {
        Range::new(
            flows,
            instance.pi() * (1.0 - share * (1.0 - factor.powi(-2))),
            factor,
        )
    });
    let guarding = |rings: &[Ring]| -> f64 {
        guards(rings)
            .map(|(ring, guard)| ring.queries * chance(rate * guard))
            .sum()
    };
    let model = |rings: &[Ring], range: Range| {
        let per_flow = worth(rings) * range.per_rise;
        let drawn = classes
            .iter()
            .map(|[count, flow]| count * chance(rate * (flow * per_flow).min(1.0)));
        guarding(rings) + drawn.sum::<f64>()
    };

    // The dearest rise needs the largest S. Once guarding alone costs more, no later ring helps.
    let dearest = ranges[FALLS.len() - 1];
    let (mut rings, mut least) = (Vec::new(), model(&[], dearest));
    let mut growing = Rings::new(instance.graph(), instance.target(), instance.alpha());
    while guarding(&rings) < least {
        let Some(ring) = growing.next() else { break };
        rings.push(ring);
        least = least.min(model(&rings, dearest));
    }

    let cheapest = |choices: Vec<(usize, Range)>| {
        let exact = |(count, range): (usize, Range)| {
            let rings = &rings[..count];
            (
                Weights {
                    flows,
                    rings,
                    range,
                }
                .mean_queries(rate),
                count,
                range,
            )
        };
        let costs: Vec<_> = choices.into_par_iter().map(exact).collect();
        // Single precision lets the earlier of two equal choices win, whatever the solver's last bits.
        let best = costs
            .into_iter()
            .min_by_key(|choice| (choice.0 as f32).to_bits());
        best.unwrap_or((f64::INFINITY, 0, dearest))
    };
    let proposal = |range: Range| {
        let cost = |&count: &usize| (model(&rings[..count], range) as f32).to_bits();
        ((0..=rings.len()).min_by_key(cost).unwrap_or(0), range)
    };
    let (_, count, range) = cheapest(ranges.map(proposal).into());
    let nearby = [0, -1, 1, -2, 2, -4, 4, 8].map(|step| count.checked_add_signed(step));
    let nearby = nearby
        .into_iter()
        .flatten()
        .filter(|&count| count <= rings.len());
    let (mean_queries, count, range) = cheapest(nearby.map(|count| (count, range)).collect());
    rings.truncate(count);
    Tuned {
        rings,
        range,
        mean_queries,
    }
}
