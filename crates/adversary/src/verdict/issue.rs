//! From an outcome to its certificate.

use super::certificate::{
    Certificate, Edit, Sharp, StoredAnchor, VERSION_FOR_A_PAIR, VERSION_WITH_ERROR,
    VERSION_WITH_FACTOR,
};
use super::outcome::Outcome;
use crate::certificate::Header;
use crate::error::Result;
use crate::options::Adversary;
use crate::task::REPLAY;
use pprlab_oracle::{Direction, Graph, Instance, Slot, Source, Vertex, check_memory};

/// The peak for each edit of a certificate that is made: 200 bytes with its three labels, and up to
/// 110 of text for the digest, in a buffer that may be half empty.
const BYTES_PER_EDIT: u64 = 420;

impl Certificate {
    /// The certificate of `outcome`, which was measured on `instance`, read from `source`.
    /// `built_in` says whether the estimator came from [`pprlab_query::Algorithm`].
    pub fn new(source: &Source, instance: &Instance, outcome: &Outcome, built_in: bool) -> Self {
        let graph = instance.graph();
        let label = |v: Vertex| graph.label(v).into_owned();
        let labels = |set: &[Vertex]| set.iter().copied().map(label).collect();
        let edits_to = |changed: &Instance| edits(graph, changed.graph());
        let accuracy = outcome.guarantee.accuracy();
        let seed = outcome.options.seed;
        let replay_seeds = seed.derive(REPLAY, outcome.replayed);
        let built = outcome.attack.as_ref().map(|attack| &attack.built);
        let counts = outcome.agreement();
        let grounds = outcome.refuted_by();
        let construction = serde_json::json!(outcome.construction);
        let mut certificate = Self {
            version: match accuracy.error() {
                _ if instance.start().is_pair() => VERSION_FOR_A_PAIR,
                Some(_) => VERSION_WITH_ERROR,
                None => VERSION_WITH_FACTOR,
            },
            digest: String::new(),
            refuted: Some(!grounds.is_empty()),
            refuted_by: Some(grounds),
            verdict: outcome.verdict.to_string(),
            sharp: (outcome.options.adversary == Adversary::Sharp).then_some(Sharp {
                profiled: outcome.profiled,
            }),
            construction: construction.as_str().map(str::to_owned),
            header: Header::new(source, instance),
            estimator: outcome.estimator.clone(),
            built_in,
            factor: accuracy.factor(),
            error: accuracy.error(),
            failure: outcome.guarantee.failure(),
            pi: instance.pi(),
            t_star: instance.t_star(),
            t_ag: outcome.t_ag,
            pi_minus: built.map(|built| built.minus.pi()),
            pi_plus: outcome.plus().map(Instance::pi),
            seed: seed.0,
            seeds: outcome.replayed,
            good_seeds: counts.map(|counts| counts.good_seeds),
            same_transcript: counts.map(|counts| counts.same_transcript),
            same_estimate: counts.map(|counts| counts.same_estimate),
            right_on_g: outcome.right_on_g,
            right_on_g_plus: counts.map(|counts| counts.right_on_g_plus),
            same_estimate_low: counts.map(|counts| counts.same_estimate_low),
            anchor: built.map(|built| StoredAnchor {
                x: built.place.anchor().x.map(label),
                y: label(built.place.anchor().y),
                copy: built.place.anchor().copy,
            }),
            x_star: built.map(|built| label(built.x_star)),
            w_iso: built.map(|built| labels(&built.w_iso)).unwrap_or_default(),
            w_ext: built.map(|built| labels(&built.w_ext)).unwrap_or_default(),
            replay_seeds: replay_seeds.iter().map(|seed| seed.0).collect(),
            edits: outcome.plus().map(edits_to).unwrap_or_default(),
            edits_minus: built.map_or(Vec::new(), |built| edits_to(&built.minus)),
        };
        certificate.digest = certificate.computed_digest();
        certificate
    }

    /// Looks whether memory is left for [`Certificate::new`]. A certificate names each changed slot,
    /// and can take far more than the graph.
    ///
    /// # Errors
    /// [`Error::Oracle`](crate::Error::Oracle) if it would run out.
    pub fn check_room(instance: &Instance, outcome: &Outcome) -> Result<()> {
        let minus = outcome.attack.as_ref().map(|attack| &attack.built.minus);
        let changed = minus.into_iter().chain(outcome.plus());
        let slots = changed.flat_map(|other| changed_slots(instance.graph(), other.graph()));
        let edits = slots.count() as u64;
        let what = || format!("the {edits} edits of a certificate");
        Ok(check_memory(BYTES_PER_EDIT * edits, what)?)
    }
}

/// A slot in which two graphs differ.
struct ChangedSlot {
    list: Direction,
    owner: Vertex,
    index: usize,
    old: Option<Slot>,
    new: Option<Slot>,
}

fn changed_slots(before: &Graph, after: &Graph) -> impl Iterator<Item = ChangedSlot> {
    let lists = (0..before.n()).flat_map(|owner| Direction::BOTH.map(|list| (owner, list)));
    let all_slots = lists.flat_map(|(owner, list)| {
        let mut old = before.slots(list, owner);
        let mut new = after.slots(list, owner);
        (0..old.len().max(new.len())).map(move |index| ChangedSlot {
            list,
            owner,
            index,
            old: old.next(),
            new: new.next(),
        })
    });
    all_slots.filter(|slot| slot.old != slot.new)
}

fn edits(before: &Graph, after: &Graph) -> Vec<Edit> {
    let label = |v| before.label(v).into_owned();
    let edit = |slot: ChangedSlot| Edit {
        list: slot.list,
        vertex: label(slot.owner),
        slot: slot.index,
        old: slot.old.map(|entry| label(entry.vertex)),
        new: slot.new.map(|entry| label(entry.vertex)),
        probability: slot.new.and_then(|entry| entry.probability),
    };
    let mut edits = Vec::from_iter(changed_slots(before, after).map(edit));
    edits.shrink_to_fit();
    edits
}
