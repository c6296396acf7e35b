//! From an outcome to its certificate.

use super::stored::{Certificate, Edit, Sharp, StoredAnchor, VERSION};
use crate::options::Adversary;
use crate::outcome::Outcome;
use pprlab_oracle::{Direction, Graph, Instance, Slot, Source, Vertex};

impl Certificate {
    /// The certificate of `outcome`, which was measured on `instance`, read from `source`.
    /// `built_in` says whether the estimator came from [`pprlab_query::Algorithm`].
    pub fn new(source: &Source, instance: &Instance, outcome: &Outcome, built_in: bool) -> Self {
        let (graph, options) = (instance.graph(), &outcome.options);
        let label = |v: Vertex| graph.label(v).into_owned();
        let labels = |set: &[Vertex]| set.iter().copied().map(label).collect();
        let built = outcome.attack.as_ref().map(|attack| &attack.built);
        let counts = outcome.agreement();
        let construction = serde_json::json!(outcome.construction);
        let replayed = options.seed.derive("replay", outcome.replayed);
        let mut certificate = Self {
            version: VERSION,
            digest: String::new(),
            refuted: Some(!outcome.refuted_by().is_empty()),
            refuted_by: Some(outcome.refuted_by()),
            verdict: outcome.verdict.to_string(),
            sharp: (options.adversary == Adversary::Sharp).then_some(Sharp {
                profiled: outcome.profiled,
            }),
            construction: construction.as_str().map(str::to_owned),
            source: source.clone(),
            graph: graph.summary(),
            checksum: graph.checksum(),
            target: label(instance.target()),
            alpha: instance.alpha(),
            estimator: outcome.estimator.clone(),
            built_in,
            factor: options.factor,
            failure: options.failure,
            pi: instance.pi(),
            t_star: instance.t_star(),
            t_ag: outcome.t_ag,
            pi_minus: built.map(|built| built.minus.pi()),
            pi_plus: outcome.plus().map(Instance::pi),
            seed: options.seed.0,
            seeds: outcome.replayed,
            good_seeds: counts.map(|counts| counts.good_seeds),
            same_transcript: counts.map(|counts| counts.same_transcript),
            same_estimate: counts.map(|counts| counts.same_estimate),
            right_on_g: outcome.right_on_g,
            right_on_g_plus: counts.map(|counts| counts.right_on_g_plus),
            same_estimate_low: counts.map(|counts| counts.same_estimate_low),
            anchor: built
                .map(|built| built.place.anchor)
                .map(|anchor| StoredAnchor {
                    x: anchor.x.map(label),
                    y: label(anchor.y),
                    copy: anchor.copy,
                }),
            x_star: built.map(|built| label(built.x_star)),
            w_iso: built.map(|built| labels(&built.w_iso)).unwrap_or_default(),
            w_ext: built.map(|built| labels(&built.w_ext)).unwrap_or_default(),
            replay_seeds: replayed.iter().map(|seed| seed.0).collect(),
            edits: (outcome.plus().map(|plus| edits(graph, plus.graph()))).unwrap_or_default(),
            edits_minus: built
                .map(|built| edits(graph, built.minus.graph()))
                .unwrap_or_default(),
        };
        certificate.digest = certificate.computed_digest();
        certificate
    }
}

/// Every slot in which the two graphs differ.
fn edits(before: &Graph, after: &Graph) -> Vec<Edit> {
    let name = |slot: Option<Slot>| slot.map(|slot| before.label(slot.vertex).into_owned());
    let mut edits = Vec::new();
    for (v, list) in (0..before.n()).flat_map(|v| Direction::BOTH.map(|list| (v, list))) {
        let (mut old, mut new) = (before.slots(list, v), after.slots(list, v));
        for slot in 0..old.len().max(new.len()) {
            let (old, new) = (old.next(), new.next());
            if old != new {
                edits.push(Edit {
                    list,
                    vertex: before.label(v).into_owned(),
                    slot,
                    old: name(old),
                    new: name(new),
                    probability: new.and_then(|slot| slot.probability),
                });
            }
        }
    }
    edits
}
