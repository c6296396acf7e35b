//! Which columns are the ends, where a header has several names for one of them.
//!
//! A crawler's export has `Source`, `Destination`, and HTML's attribute `Target`. The cells settle
//! it: the labels of a real target also occur as sources.

use super::profile::{Profile, Sort};
use super::sample::Sampled;
use super::thresholds::{RIVAL_LEAD, WIDEST_HEADER, most};
use super::titles::{hints_at_end, names, names_end};
use crate::format::table::row::Row;
use std::cmp::Reverse;

/// The values of HTML's attribute `target`.
const FRAMES: [&[u8]; 4] = [b"_blank", b"_self", b"_parent", b"_top"];

/// Other ends than the surest names give.
pub(super) struct Rival {
    pub(super) ends: [usize; 2],
    /// Whether the cells show that these are meant. Otherwise they only might be.
    pub(super) wins: bool,
}

/// Whether two columns hold the same vertices. Small numbers are shared by chance, and words are
/// not.
fn are_linked(a: &Profile, b: &Profile) -> bool {
    let common = a.common(b);
    let is_most = most(common, a.distinct().min(b.distinct()));
    common > 0 && a.sort != Sort::Dates && (a.is_text() || is_most)
}

/// Whether a column cannot be an end: it is mostly empty, or names the frames of a browser.
fn is_unfit(profile: &Profile, body: &[Sampled]) -> bool {
    !most(profile.rows, body.len()) || FRAMES.iter().any(|frame| profile.has(frame))
}

/// The column that is `named` as the end on one `side`, and then the others that could be that end.
fn candidates<'a>(
    names: &[String],
    body: &'a [Sampled],
    named: [usize; 2],
    side: usize,
) -> Vec<Profile<'a>> {
    let mut found = vec![Profile::of(body, named[side])];
    for (column, name) in names.iter().enumerate().take(WIDEST_HEADER) {
        let is_named = names_end(name, side);
        if named.contains(&column) || !(is_named || hints_at_end(name, side)) {
            continue;
        }
        // The numbers in a column such as "target_degree" would pass for vertices.
        let profile = Profile::of(body, column);
        if (is_named || profile.is_text()) && !is_unfit(&profile, body) {
            found.push(profile);
        }
    }
    found
}

/// The best rival of the `named` ends, unless the cells bear these out.
pub(super) fn rival(header: &Row, body: &[Sampled], named: [usize; 2]) -> Option<Rival> {
    let names = names(header);
    let sources = candidates(&names, body, named, 0);
    let targets = candidates(&names, body, named, 1);
    let source = &sources[0];
    let target = &targets[0];
    let shared = source.common(target);
    let is_unusable = is_unfit(source, body) || is_unfit(target, body);
    let is_rival = |[a, b]: &[&Profile; 2]| {
        let is_fit = a.column != b.column && !is_unfit(a, body) && !is_unfit(b, body);
        let is_better = match is_unusable {
            true => a.common(b) >= shared,
            false => are_linked(a, b) && a.common(b) > RIVAL_LEAD * shared,
        };
        is_fit && is_better
    };
    let pairs = sources
        .iter()
        .flat_map(|a| targets.iter().map(move |b| [a, b]));
    // Of equals the first is taken, and a maximum would take the last.
    let [a, b] = pairs
        .filter(is_rival)
        .min_by_key(|[a, b]| Reverse((a.common(b), b.distinct())))?;
    let keeps_one = a.column == source.column || b.column == target.column;
    Some(Rival {
        ends: [a.column, b.column],
        wins: is_unusable || keeps_one || (source.is_few(a) && target.is_few(b)),
    })
}
