//! What the names in a header say of the columns.

use super::thresholds::WIDEST_HEADER;
use crate::format::table::row::Row;

/// Names for the source and the target, as [`role`] spells them, with the surest first.
const END_NAMES: &[[&str; 2]] = &[
    ["source", "target"],
    ["src", "dst"],
    ["from", "to"],
    ["source", "destination"],
    ["source", "dest"],
    ["src", "dest"],
    ["src", "tgt"],
    ["src", "trg"],
    ["src", "target"],
    ["origin", "destination"],
    ["origin", "dest"],
    ["startid", "endid"],
    ["startnode", "endnode"],
    ["citing", "cited"],
    ["follower", "followee"],
    ["follower", "followed"],
    ["sender", "receiver"],
    ["sender", "recipient"],
    ["subject", "object"],
    ["caller", "callee"],
];

/// A column's name in lower case, with its letters and digits only.
pub(crate) fn plain_name(cell: &[u8]) -> String {
    let name = String::from_utf8_lossy(cell).to_lowercase();
    name.chars().filter(|c| c.is_alphanumeric()).collect()
}

/// A name without what only says that it is a vertex: "FromNodeId" is "from".
fn role(name: &str) -> &str {
    let suffixes = ["id", "name", "label", "node", "vertex"];
    (suffixes.iter()).fold(name, |name, suffix| {
        name.strip_suffix(suffix).unwrap_or(name)
    })
}

pub(crate) fn names(header: &Row) -> Vec<String> {
    header
        .cells
        .iter()
        .map(|cell| plain_name(&cell.text))
        .collect()
}

/// The columns that a row names as source and target.
pub(crate) fn named_ends(header: &Row) -> Option<[usize; 2]> {
    let names = names(header);
    let find = |[source, target]: &[&str; 2], spelling: fn(&str) -> &str| {
        let column = |wanted| names.iter().position(|name| spelling(name) == wanted);
        Some([column(*source)?, column(*target)?])
    };
    END_NAMES
        .iter()
        .find_map(|pair| find(pair, |name| name).or_else(|| find(pair, role)))
}

/// Whether a column's `name` is a word for the source (`side` 0) or for the target (`side` 1).
pub(super) fn names_end(name: &str, side: usize) -> bool {
    END_NAMES
        .iter()
        .any(|pair| name == pair[side] || role(name) == pair[side])
}

/// Whether it starts or ends with such a word, as "Destination URL" does.
pub(super) fn hints_at_end(name: &str, side: usize) -> bool {
    // "to" starts too many other words.
    let mut words = END_NAMES
        .iter()
        .map(|pair| pair[side])
        .filter(|&word| word != "to" || name == "tourl");
    words.any(|word| name.starts_with(word) || name.ends_with(word))
}

/// The columns that are named as source and target of the same thing, as "citing_paper" and
/// "cited_paper" are. "valid_from" and "valid_to" are so too, so the cells must bear it out.
pub(crate) fn loosely_named_ends(header: &Row) -> Option<[usize; 2]> {
    let names = names(header);
    let columns =
        || (0..names.len().min(WIDEST_HEADER)).map(|column| (column, names[column].as_str()));
    let thing = |name: &str, role: &str| {
        let thing = name.strip_prefix(role).or(name.strip_suffix(role))?;
        let of_time = ["date", "time", "year", "valid"].map(|word| thing.contains(word));
        let is_word = thing.len() > 1 && thing.chars().all(char::is_alphabetic);
        (is_word && !of_time.contains(&true)).then(|| thing.to_owned())
    };
    END_NAMES.iter().find_map(|[source, target]| {
        columns().find_map(|(first, name)| {
            let wanted = Some(thing(name, source)?);
            let second = columns().find(|(_, name)| thing(name, target) == wanted)?;
            Some([first, second.0]).filter(|_| first != second.0)
        })
    })
}

/// What two names share that only count the ends, as "node1" and "node2" or "gene_a" and "gene_b"
/// do. A knowledge graph's "head" and "tail" share nothing.
pub(crate) fn counted_stem([first, second]: [&[u8]; 2]) -> Option<String> {
    let first = plain_name(first);
    let second = plain_name(second);
    if [first.as_str(), &second] == ["head", "tail"] {
        return Some(first);
    }
    [['1', '2'], ['a', 'b']].into_iter().find_map(|[one, two]| {
        let stem = role(&first).strip_suffix(one)?;
        let is_word = stem.len() > 1 && stem.chars().all(char::is_alphabetic);
        (is_word && role(&second).strip_suffix(two) == Some(stem)).then(|| stem.to_owned())
    })
}
