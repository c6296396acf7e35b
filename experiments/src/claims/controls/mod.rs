//! Negative controls: each check must reject a broken algorithm or input, and for the right reason.

mod adaptive;
mod attacks;
mod constructions;
mod draws;
mod faulty;
mod smart;
mod values;

use super::catalogue::all;
use super::entry::Status;
use super::finding::Finding;
use super::subject::Subject;
use pprlab_oracle::Seed;
use std::collections::BTreeSet;

/// How a check must notice.
#[derive(Debug)]
enum Sign {
    /// The measured value breaks its bound, in a case whose name holds these words.
    Bound(&'static str),
    /// A side condition fails, with these words.
    Side(&'static str),
    /// The repair holds, but the text as written no longer fails.
    NoWitness,
}

/// What to break, the claims that must notice, and how.
type Control = (fn(&mut Subject), &'static str, &'static [Sign]);

/// What the check `id` finds, which must make it violated.
fn violation(id: &str, subject: &Subject) -> Result<Finding, String> {
    let claim = all().into_iter().find(|claim| claim.id == id).unwrap();
    let finding = (claim.check)(subject).map_err(|error| format!("{id}: {error}"))?;
    match claim.entry(&finding) {
        entry if entry.status == Status::Violated => Ok(finding),
        entry => Err(format!("accepted: {entry:?}")),
    }
}

fn assert_rejected(controls: &[Control]) {
    let mut faults = Vec::new();
    for (spoil, ids, signs) in controls {
        let mut subject = Subject::new(Seed(0));
        spoil(&mut subject);
        for id in ids.split(' ') {
            let shows = |found: &Finding, sign: &Sign| match sign {
                Sign::Bound(words) => found.breaks_bound() && found.worst_case.contains(words),
                Sign::Side(words) => found.failures.iter().any(|failure| failure.contains(words)),
                Sign::NoWitness => found.holds(),
            };
            match violation(id, &subject) {
                Ok(found) if signs.iter().all(|sign| shows(&found, sign)) => {}
                Ok(found) => faults.push(format!(
                    "{id}: not for {signs:?}, but {} in {}, {:?}",
                    found.measured,
                    found.worst_case,
                    found.failures.first()
                )),
                Err(fault) => faults.push(format!("{signs:?}: {fault}")),
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn each_check_has_a_control_and_each_numbered_result_a_check() {
    let lists = [
        constructions::CONTROLS,
        attacks::CONTROLS,
        adaptive::CONTROLS,
        smart::CONTROLS,
        values::CONTROLS,
    ];
    let named = lists
        .into_iter()
        .flatten()
        .flat_map(|control| control.1.split(' '));
    let controlled = BTreeSet::from_iter(named.chain(draws::LEMMAS.map(|lemma| lemma.0)));
    let ids = BTreeSet::from_iter(all().iter().map(|claim| claim.id));
    assert_eq!(controlled, ids);
    assert_eq!(ids.len(), all().len());
    assert_eq!(ids.iter().filter(|id| id.contains('.')).count(), 30);
}
