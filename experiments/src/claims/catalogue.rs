//! All claims, in the paper's order.

use super::entry::{Claim, Entry};
use super::subject::Subject;
use crate::progress::Progress;
use anyhow::{Context as _, Result, ensure};
use pprlab_oracle::Seed;

/// The id under which a slip is listed, where the check of a lemma is what shows it.
struct SecondId {
    id: &'static str,
    same_as: &'static str,
    /// The number of the slip. Lemmas 4.5 and 4.6 share theirs.
    slip: u32,
}

const SECOND_IDS: [SecondId; 3] = [
    SecondId {
        id: "slip-2",
        same_as: "lemma-4.5",
        slip: 2,
    },
    SecondId {
        id: "slip-10",
        same_as: "lemma-7.6",
        slip: 10,
    },
    SecondId {
        id: "slip-11",
        same_as: "lemma-4.6",
        slip: 2,
    },
];

/// The numbered results by number, then the unnumbered claims, then the slips by number.
fn position(id: &str) -> impl Ord + use<> {
    let numbers: Vec<u32> = id
        .split(['-', '.'])
        .filter_map(|part| part.parse().ok())
        .collect();
    (id.starts_with("slip"), numbers.is_empty(), numbers)
}

/// Each check, once.
pub(super) fn all() -> Vec<&'static Claim> {
    let lists = [
        super::ratios::CLAIMS,
        super::random_sets::CLAIMS,
        super::attacks::CLAIMS,
        super::small_cases::CLAIMS,
        super::graph_minus::CLAIMS,
        super::weighted_loops::CLAIMS,
        super::remarks::CLAIMS,
        super::lower_bounds::CLAIMS,
        super::counting::CLAIMS,
        super::push_trace::CLAIMS,
        super::late_rounds::CLAIMS,
        super::cost::CLAIMS,
        super::upper_bounds::CLAIMS,
        super::lone_targets::CLAIMS,
        super::orders::CLAIMS,
        super::degree_test::CLAIMS,
        super::expected_time::CLAIMS,
        super::counterexamples::CLAIMS,
    ];
    let mut claims: Vec<_> = lists.into_iter().flatten().collect();
    claims.sort_by_key(|claim| position(claim.id));
    claims
}

/// Checks every claim, or those in `only`, a list of ids with commas between.
pub(crate) fn run(only: Option<&str>, seed: Seed, progress: &Progress) -> Result<Vec<Entry>> {
    let mut claims = all();
    let mut ids: Vec<_> = claims.iter().map(|claim| claim.id).collect();
    ids.extend(SECOND_IDS.map(|second| second.id));
    ids.sort_by_key(|id| position(id));
    for id in only.into_iter().flat_map(|only| only.split(',')) {
        ensure!(
            ids.contains(&id),
            "unknown claim {id:?}; choose from {}",
            ids.join(", ")
        );
    }
    let wanted = |id: &str| only.is_none_or(|only| only.split(',').any(|asked| asked == id));
    let second_id = |claim: &Claim| SECOND_IDS.iter().find(|second| second.same_as == claim.id);
    claims.retain(|claim| wanted(claim.id) || second_id(claim).is_some_and(|it| wanted(it.id)));

    let (subject, mut entries) = (Subject::new(seed), Vec::new());
    progress.stage("checking claims", claims.len());
    for claim in claims {
        let mut entry = claim.entry(&(claim.check)(&subject).context(claim.id)?);
        if let Some(second) = second_id(claim) {
            entry.slip = Some(second.slip);
            entries.push(Entry {
                id: second.id,
                same_as: Some(claim.id),
                ..entry.clone()
            });
        }
        entries.push(entry);
        progress.step();
    }
    entries.retain(|entry| wanted(entry.id));
    entries.sort_by_key(|entry| position(entry.id));
    Ok(entries)
}
