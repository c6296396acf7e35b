//! What one column holds, going by the first rows.

use super::sample::Sampled;
use super::thresholds::{IDS_PER_CATEGORY, RUNS_PER_SCATTERED_VALUE, SAME_IDS, most, nearly_all};
use crate::format::bytes::lines::{is_number, real};
use rustc_hash::FxHashSet;

/// What nine in ten filled cells of a column are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Empty,
    /// Dates or times of day.
    Dates,
    Whole,
    /// Numbers, of which some are not whole.
    Fractions,
    Words,
    /// Both words and numbers.
    Mixed,
}

pub(super) struct Profile<'a> {
    pub(super) column: usize,
    pub(super) sort: Sort,
    /// The first cell that is of this sort.
    pub(super) example: &'a [u8],
    /// Whether all cells are.
    is_pure: bool,
    /// The least number, or infinity if there is none.
    pub(super) least: f64,
    pub(super) largest: f64,
    /// How many cells are filled.
    pub(super) rows: usize,
    /// How many of them differ from the one above.
    runs: usize,
    values: FxHashSet<&'a [u8]>,
}

impl<'a> Profile<'a> {
    pub(super) fn of(body: &'a [Sampled], column: usize) -> Self {
        let cells = body.iter().map(|sampled| sampled.row.text(column));
        // "1.0" is the label "1".
        let cells = cells.map(|cell| match cell.strip_suffix(b".0") {
            Some(whole) if is_number(whole) => whole,
            _ => cell,
        });
        let cells: Vec<&[u8]> = cells.filter(|cell| !cell.is_empty()).collect();
        let count = |is: fn(&[u8]) -> bool| cells.iter().filter(|cell| is(cell)).count();
        let fill = |count: usize| nearly_all(count, cells.len());
        let is_fraction = |cell: &[u8]| {
            is_number(cell) && real(cell).is_none_or(|x| x.fract() > 0.0 || x.fract() < 0.0)
        };
        let numbers = count(is_number);
        let sort = match () {
            () if cells.is_empty() => Sort::Empty,
            () if fill(count(is_date)) => Sort::Dates,
            () if fill(numbers) && fill(cells.len() - count(is_fraction)) => Sort::Whole,
            () if fill(numbers) => Sort::Fractions,
            () if fill(cells.len() - numbers) => Sort::Words,
            () => Sort::Mixed,
        };
        let is_typical = |cell: &&[u8]| match sort {
            Sort::Dates => is_date(cell),
            Sort::Whole => is_number(cell) && !is_fraction(cell),
            Sort::Fractions => is_fraction(cell),
            Sort::Words => !is_number(cell),
            Sort::Empty | Sort::Mixed => true,
        };
        let reals = cells.iter().filter_map(|cell| real(cell));
        Self {
            column,
            sort,
            example: cells.iter().copied().find(is_typical).unwrap_or_default(),
            is_pure: cells.iter().all(is_typical),
            least: reals.clone().fold(f64::INFINITY, f64::min),
            largest: reals.fold(f64::NEG_INFINITY, f64::max),
            rows: cells.len(),
            runs: cells.chunk_by(|a, b| a == b).count(),
            values: cells.into_iter().collect(),
        }
    }

    pub(super) fn distinct(&self) -> usize {
        self.values.len()
    }

    pub(super) fn has(&self, value: &[u8]) -> bool {
        self.values.contains(value)
    }

    /// Whether no value comes twice, as in a list of vertices.
    pub(super) fn is_key(&self) -> bool {
        self.distinct() == self.rows
    }

    pub(super) fn is_text(&self) -> bool {
        matches!(self.sort, Sort::Words | Sort::Mixed)
    }

    /// Whether it has few values beside `other`, as a column of categories has beside one of ids.
    pub(super) fn is_few(&self, other: &Self) -> bool {
        IDS_PER_CATEGORY * self.distinct() <= other.distinct()
    }

    /// Whether its values come in no order, as weights and relations do, and sorted ids do not.
    pub(super) fn is_scattered(&self) -> bool {
        self.runs > RUNS_PER_SCATTERED_VALUE * self.distinct()
    }

    /// How many values both columns have.
    pub(super) fn common(&self, other: &Self) -> usize {
        self.values.intersection(&other.values).count()
    }

    /// Whether most of its values occur in one of the `others`.
    pub(super) fn is_among(&self, others: [&Self; 2]) -> bool {
        let occurs = |value: &&&[u8]| others.iter().any(|other| other.values.contains(**value));
        most(self.values.iter().filter(occurs).count(), self.distinct())
    }

    /// Whether both columns hold the same sort of label.
    pub(super) fn matches(&self, other: &Self) -> bool {
        let sorts = [self.sort, other.sort];
        let with_words = sorts.contains(&Sort::Words) && self.common(other) > 0;
        self.sort == other.sort || sorts.contains(&Sort::Mixed) || with_words
    }

    /// Whether the labels of both are one and the same word with a number behind it.
    pub(super) fn has_stem_of(&self, other: &Self) -> bool {
        let stem =
            |label: &[u8]| Some(label[..label.iter().position(u8::is_ascii_digit)?].to_vec());
        stem(self.example).is_some_and(|own| !own.is_empty() && Some(own) == stem(other.example))
    }

    /// Whether both hold whole numbers of one size and variety, as ids from one graph would.
    pub(super) fn resembles(&self, other: &Self) -> bool {
        let near = |a: f64, b: f64| a <= SAME_IDS * b && b <= SAME_IDS * a;
        [self.sort, other.sort] == [Sort::Whole; 2]
            && near(self.largest, other.largest)
            && near(self.distinct() as f64, other.distinct() as f64)
    }

    /// Whether it holds seconds or milliseconds since 1970, from 1990 to 2050.
    pub(super) fn is_epoch(&self) -> bool {
        let within = |unit: f64| self.least >= 6.3e8 * unit && self.largest <= 2.6e9 * unit;
        matches!(self.sort, Sort::Whole | Sort::Fractions) && (within(1.0) || within(1e3))
    }

    /// What it holds, in a word or two.
    pub(super) fn holds(&self) -> &'static str {
        match self.sort {
            Sort::Empty => "nothing",
            Sort::Dates if !self.is_pure => "mostly dates or times",
            Sort::Whole if !self.is_pure => "mostly whole numbers",
            Sort::Fractions if !self.is_pure => "numbers, among them fractions",
            Sort::Words if !self.is_pure => "mostly words",
            Sort::Dates => "dates or times",
            Sort::Whole => "whole numbers",
            Sort::Fractions => "fractions",
            Sort::Words => "words",
            Sort::Mixed => "words and numbers",
        }
    }
}

/// Such as 2011-03-01, 2011/3/1T07:00, 1/3/2011, 01.03.2011 and 07:00:00.
pub(super) fn is_date(cell: &[u8]) -> bool {
    let digits = |text: &[u8]| text.iter().take_while(|b| b.is_ascii_digit()).count();
    let Some(&mark) = cell.get(digits(cell)).filter(|mark| b"-/.:".contains(mark)) else {
        return false;
    };
    let mut parts = cell.splitn(3, |&byte| byte == mark);
    let (Some(first), Some(second), Some(rest)) = (parts.next(), parts.next(), parts.next()) else {
        return false;
    };
    let (third, rest) = rest.split_at(digits(rest));
    let within = |part: &[u8], range: std::ops::RangeInclusive<f64>| {
        digits(part) == part.len() && real(part).is_some_and(|value| range.contains(&value))
    };
    let year = |part| within(part, 1500.0..=2100.0);
    let day = |part| within(part, 1.0..=31.0);
    let sixty = |part: &[u8]| part.len() == 2 && within(part, 0.0..=60.0);
    match (mark, rest) {
        (b':', [] | [b'.' | b' ' | b'Z' | b'+', ..]) => {
            within(first, 0.0..=24.0) && sixty(second) && sixty(third)
        }
        (b':', _) => false,
        (_, [] | [b' ' | b'T', ..]) => {
            day(second) && ((year(first) && day(third)) || (day(first) && year(third)))
        }
        _ => false,
    }
}
