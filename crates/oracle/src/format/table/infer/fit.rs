//! Which two columns hold the ends of the edges, where no header names them.
//!
//! Two columns *fit* if they hold the same sort of label, and the columns left over look like
//! attributes: weights, times, relations. Where two readings fit, or none does, the table is
//! refused with the option for each reading.

use super::doubt::Doubt;
use super::header::counts_rows;
use super::profile::{Profile, Sort};
use super::sample::Sampled;
use super::thresholds::{
    IDS_PER_NUMBERED_CATEGORY, OUTSHARED, PATTERN_ROWS, PROFILE_ROWS, SAME_IDS, most,
    recur_as_names,
};
use crate::format::bytes::lines::integer;
use crate::format::fault::shown;
use rustc_hash::FxHashSet;

/// The columns of the source and the target, and what to tell of them.
pub(super) struct Fit {
    pub(super) ends: [usize; 2],
    pub(super) remark: Option<String>,
}

type Found = Result<Fit, Doubt>;

fn ends(source: &Profile, target: &Profile, remark: Option<String>) -> Found {
    let ends = [source.column, target.column];
    Ok(Fit { ends, remark })
}

fn describe(profile: &Profile) -> String {
    let column = profile.column + 1;
    let example = shown(profile.example);
    format!(
        "column {column} holds {}, such as {example}",
        profile.holds()
    )
}

const ADJACENCY: &str = "--format adjacency reads each row as a vertex and its successors";

pub(super) struct Fitting<'a> {
    pub(super) body: &'a [Sampled<'a>],
    /// The columns that are no index, from the left.
    pub(super) columns: &'a [Profile<'a>],
    pub(super) has_header: bool,
    /// Whether spaces part the cells, so that a label with a space makes two.
    pub(super) spaced: bool,
    /// Whether the user said that there are weights.
    pub(super) weighted: bool,
}

impl Fitting<'_> {
    pub(super) fn choose(&self) -> Found {
        let first = self.choose_first();
        // pandas and R can write an index without a header, and they write commas or tabs.
        let may_be_index = !self.spaced
            && !self.has_header
            && self.body.len() >= PATTERN_ROWS
            && counts_rows(self.body);
        let [index, a, b, c, ..] = self.columns else {
            return first;
        };
        if !may_be_index || index.column != 0 {
            return first;
        }
        let fit = match first {
            Ok(fit) if fit.ends[0] == 0 => fit,
            Ok(fit) => return Ok(fit),
            Err(doubt) => return Err(doubt.or_alike([a, b, c])),
        };
        let doubt = Doubt::new("column 1 counts the rows, as an index does").or_ends(fit.ends);
        let columns = &self.columns[1..];
        match (Fitting { columns, ..*self }).choose_first() {
            Ok(rest) if columns[rest.ends[0] - 1].matches(&columns[rest.ends[1] - 1]) => {
                Err(doubt.or_ends(rest.ends).or_alike([a, b, c]))
            }
            _ if b.is_text() && !a.is_text() && a.matches(c) => Err(doubt.or_pair(a, c)),
            Err(_) if a.matches(b) || b.matches(c) => Err(doubt.or_alike([a, b, c])),
            _ => Ok(fit),
        }
    }

    /// The first columns that fit.
    fn choose_first(&self) -> Found {
        let usable = |profile: &&Profile| !matches!(profile.sort, Sort::Dates | Sort::Empty);
        let usable: Vec<&Profile> = self.columns.iter().filter(usable).collect();
        let is_loop = |sampled: &Sampled| sampled.row.text(0) == sampled.row.text(1);
        match usable[..] {
            [a, b, _, ..]
                if a.rows >= PROFILE_ROWS && a.is_text() && self.body[1..].iter().all(is_loop) =>
            {
                let why = "the first two columns are the same, as in a list of vertices";
                Err(Doubt::new(why).or_pair(a, b))
            }
            [a, b] => pair(a, b),
            [a, b, c, ..] if a.matches(b) && a.is_text() => self.words(a, b, c, usable.get(3)),
            [a, b, c, ..] if a.matches(b) => self.numbers(a, b, c, &usable[2..]),
            [a, b, c, ..] => unlike(a, b, c),
            _ => match (
                self.columns,
                self.columns.iter().find(|p| p.sort == Sort::Dates),
            ) {
                ([a, b, ..], Some(dates)) => Err(Doubt::new(describe(dates)).or_pair(a, b)),
                // The rows are refused one by one, with their lines.
                _ => {
                    let first = self.columns.first().map_or(0, |profile| profile.column);
                    Ok(Fit {
                        ends: [first, first + 1],
                        remark: None,
                    })
                }
            },
        }
    }

    /// The first two columns hold words. Ends share labels, and a relation has few.
    fn words(&self, a: &Profile, b: &Profile, c: &Profile, d: Option<&&Profile>) -> Found {
        let linked = a.common(b) > 0 && OUTSHARED * a.common(b) >= a.common(c);
        if !c.is_text() || a.rows < 2 {
            return ends(a, b, None);
        }
        if linked && !self.has_header && c.distinct() > 1 && c.is_among([a, b]) {
            let why = format!("column {} holds vertices too", c.column + 1);
            let doubt = Doubt::new(why).or_pair(a, b);
            return Err(if a.is_key() {
                doubt.or(ADJACENCY)
            } else {
                doubt
            });
        }
        if linked {
            return ends(a, b, None);
        }
        if self.spaced && !self.has_header && self.holds_names([a, b, c], d) {
            let why = "the labels seem to hold spaces, and need quotes or tabs";
            return Err(Doubt::new(why));
        }
        let shared = a.common(c) > 0;
        // Ids such as Q1 and Q2 are of one sort even before any of them recurs.
        if (shared && b.distinct() <= c.distinct()) || (b.is_few(c) && a.has_stem_of(c)) {
            return relation(a, b, c);
        }
        let doubt = Doubt::new("the first two columns share no label").or_pair(a, b);
        match () {
            () if b.common(c) > 0 => Err(doubt.or_pair(b, c)),
            () if shared || (!c.is_few(b) && !most(b.distinct(), b.rows)) => {
                Err(doubt.or_pair(a, c))
            }
            () => ends(a, b, None),
        }
    }

    /// Whether two columns that share no label are the halves of names, as in "Ada Stone E1".
    fn holds_names(&self, [a, b, c]: [&Profile; 3], d: Option<&&Profile>) -> bool {
        let halves = self
            .body
            .iter()
            .map(|s| [a, b].map(|p| s.row.text(p.column)));
        let names = halves.collect::<FxHashSet<_>>().len();
        let both_ends = d.is_some_and(|d| d.is_text() && b.common(d) > 0);
        let unsure = !b.is_few(c) && (!c.is_few(b) || recur_as_names(names, b.rows));
        both_ends || (a.common(c) == 0 && b.common(c) == 0 && unsure && c.distinct() > 1)
    }

    /// The first two columns hold numbers. A third that could hold ids raises a doubt.
    fn numbers(&self, a: &Profile, b: &Profile, c: &Profile, rest: &[&Profile]) -> Found {
        if self.weighted || c.sort != Sort::Whole || a.rows < PROFILE_ROWS {
            return pair(a, b);
        }
        let doubt = |why: String| Doubt::new(why).or_pair(a, b);
        if a.is_epoch() && !b.is_epoch() && !c.is_epoch() && b.resembles(c) {
            return Err(doubt(describe(a) + ", which may be times").or_pair(b, c));
        }
        // Weights first: few small values in no order, before two columns of ids of one size.
        let category = IDS_PER_NUMBERED_CATEGORY as f64;
        let is_weight = a.is_few(c) && a.is_scattered() && SAME_IDS * a.largest <= c.largest;
        if is_weight && b.common(c) > 0 && c.largest <= category * b.largest {
            let why = format!(
                "column {} has few values, which may be weights",
                a.column + 1
            );
            return Err(doubt(why).or_pair(b, c));
        }
        // Sorted targets are few too, but they come in runs.
        let is_typed = IDS_PER_NUMBERED_CATEGORY * b.distinct() <= c.distinct() && b.is_scattered();
        let same_ids = a.largest <= SAME_IDS * c.largest && category * b.largest <= c.largest;
        if is_typed && same_ids && a.common(c) > 0 {
            let why = format!(
                "column {} has few values, which may be relations",
                b.column + 1
            );
            return Err(doubt(why).or_pair(a, c));
        }
        // What is left is an index before the ends, or an adjacency list. Either has each source
        // once.
        // A column of two values holds signs or flags.
        let like_ids = |p: &&Profile| p.distinct() > 2 && p.resembles(b);
        let is_step = |sampled: &&Sampled| {
            let from = integer(sampled.row.text(a.column));
            let to = integer(sampled.row.text(b.column));
            from.and_then(|from| from.checked_add(1)) == to
        };
        let is_path = self.body.iter().filter(is_step).count() + 1 >= a.rows;
        if self.has_header
            || a.rows < PATTERN_ROWS
            || !a.is_key()
            || (is_path && (c.is_few(b) || !c.is_among([a, b])))
        {
            return pair(a, b);
        }
        // pandas and R write an index, and they write commas or tabs.
        let may_be_target =
            like_ids(&c) || (!self.spaced && c.distinct() > 1 && c.is_epoch() == b.is_epoch());
        let is_index = a.column == 0 && counts_rows(self.body) && may_be_target;
        let is_list = rest.iter().all(like_ids) && self.body.iter().all(has_distinct_successors);
        let why = "no source comes twice, and the third column looks like ids too";
        let doubt = doubt(why.to_owned());
        match (is_index, is_list) {
            (_, true) => Err(doubt.or_pair(b, c).or(ADJACENCY)),
            (true, false) => Err(doubt.or_pair(b, c)),
            (false, false) => pair(a, b),
        }
    }
}

/// Whether the cells behind a row's first all differ, as those of an adjacency list do.
fn has_distinct_successors(sampled: &Sampled) -> bool {
    let successors = &sampled.row.cells[1..];
    let distinct: FxHashSet<_> = successors.iter().map(|cell| &cell.text).collect();
    distinct.len() == successors.len()
}

/// Two columns, with no rival.
fn pair(a: &Profile, b: &Profile) -> Found {
    let both = format!("{}, and {}", describe(a), describe(b));
    let fractions = [a, b].map(|profile| profile.sort == Sort::Fractions);
    let is_list = a.is_key() && a.rows >= PROFILE_ROWS;
    match () {
        // Points in the plane, as against ids such as 0704.0001.
        () if fractions == [true; 2] && is_list && b.is_key() && a.common(b) == 0 => {
            Err(Doubt::new(both + ", and no value comes twice").or_pair(a, b))
        }
        () if a.matches(b)
            || (fractions.contains(&true) && a.is_among([b, b]) && b.is_among([a, a])) =>
        {
            ends(a, b, None)
        }
        () if fractions.contains(&true) => Err(Doubt::new(both).or_pair(a, b)),
        () if is_list => Err(Doubt::new(both + ", as in a list of vertices").or_pair(a, b)),
        () => ends(
            a,
            b,
            Some(both + ": they were read as two sorts of vertices"),
        ),
    }
}

fn relation(a: &Profile, b: &Profile, c: &Profile) -> Found {
    let remark = describe(b) + ": it was read as the relation between the ends, and ignored";
    ends(a, c, Some(remark))
}

/// The first two columns hold different sorts, so one of them may be an attribute.
fn unlike(a: &Profile, b: &Profile, c: &Profile) -> Found {
    let both = || Doubt::new(format!("{}, and {}", describe(a), describe(b)));
    if a.matches(c) {
        // Small numbers are shared by chance, and words are not.
        let shared = a.common(c) > 0 && (a.is_text() || b.sort == Sort::Fractions);
        return match () {
            () if b.is_text()
                && !b.is_key()
                && b.distinct() <= c.distinct()
                && (a.common(c) > 0 || a.resembles(c)) =>
            {
                relation(a, b, c)
            }
            () if shared => ends(a, c, None),
            () if c.is_few(b) => pair(a, b),
            () => Err(both().or_pair(a, c).or_pair(a, b)),
        };
    }
    if b.matches(c) {
        let shared = b.common(c) > 0 && b.is_text();
        return match () {
            () if shared || a.sort == Sort::Fractions => ends(b, c, None),
            () if c.is_few(b) && !a.is_few(b) => pair(a, b),
            () => Err(both().or_pair(b, c).or_pair(a, b)),
        };
    }
    pair(a, b)
}
