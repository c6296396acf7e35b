//! The numbers by which one kind of table is told from another. Each says which two it parts.

/// So many rows can show a pattern, such as an index that counts them. Three edges may do so by chance.
pub(super) const PATTERN_ROWS: usize = 4;
/// So many rows can show what a column holds. A file of two edges is taken as it is.
pub(super) const PROFILE_ROWS: usize = 3;
/// Two ends, and an index, a relation or a weight.
pub(super) const EDGE_WITH_ATTRIBUTE: usize = 3;
/// Two ends, a weight and a time. A wider table without a header is seldom a plain list of edges.
pub(super) const WIDEST_PLAIN_EDGE: usize = 4;
/// About so many columns of bare numbers are a matrix or a row of sources, and no attributes of an edge.
pub(super) const WIDE_NUMBERS: usize = 8;
/// An adjacency matrix has at least so many rows and columns. A smaller square of bits may be edges.
pub(super) const LEAST_MATRIX: usize = 4;
/// Names for the ends are looked for among so many columns, which covers a crawler's export.
pub(super) const WIDEST_HEADER: usize = 64;

/// Ids have at least this many times the values of a category, such as a relation or a rating.
pub(super) const IDS_PER_CATEGORY: usize = 3;
/// The same where both columns hold small numbers, which needs more evidence. It also holds for
/// their largest values.
pub(super) const IDS_PER_NUMBERED_CATEGORY: usize = 4;
/// Two columns of ids from one graph differ by at most this factor, in size and in variety.
pub(super) const SAME_IDS: f64 = 2.0;
/// The second column is no end beside the first, if the third shares this many times more labels with it.
pub(super) const OUTSHARED: usize = 4;
/// A rival for an end must share this many times more labels than the named one, so that a stray
/// cell or two do not outweigh a column that is full of sources.
pub(super) const RIVAL_LEAD: usize = 2;
/// A sorted column has one run for each value. One with more than so many is an attribute in no order.
pub(super) const RUNS_PER_SCATTERED_VALUE: usize = 2;

/// Whether `count` is nine in ten of `all`. The rest may be gaps, or a footer.
pub(super) fn nearly_all(count: usize, all: usize) -> bool {
    10 * count >= 9 * all
}

/// Whether `count` is more than half of `all`.
pub(super) fn most(count: usize, all: usize) -> bool {
    2 * count > all
}

/// Whether `values` recur among `rows` as people's names do among edges: a third are repeats.
pub(super) fn recur_as_names(values: usize, rows: usize) -> bool {
    3 * values <= 2 * rows
}
