//! From the labels in a file to vertex ids, which are known only once all labels are.
//!
//! Until then a label has a code. A small plain number is its own code, so most files need no
//! hashing. Any other label gets the next code from [`TEXT`] on.

use super::doubts::doubts;
use super::intern::{Interner, hash};
use super::spell::spell;
use crate::error::{Error, Result};
use crate::format::bytes::lines::integer;
use crate::format::fault::shown;
use crate::graph::Vertex;
use crate::graph::labels::{Labels, respelled};
use crate::graph::marks::Marks;
use crate::limits::check_labels;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) const TEXT: u32 = 1 << 31;
/// How many codes a thread takes at a time, and how many labels pass between checks of memory.
const CHUNK: usize = 1 << 16;

/// The code of a label that is its own code.
#[inline]
pub(crate) fn own_code(label: &[u8]) -> Option<u32> {
    let plain = label.len() == 1 || !label.starts_with(b"0");
    let number = integer(label).filter(|&number| plain && number < TEXT.into());
    number.map(|number| number as u32)
}

/// A label that waits for its code.
#[derive(Clone, Copy)]
pub(crate) struct Waiting {
    /// Its place among the ends of its edges.
    pub(crate) end: usize,
    pub(crate) len: usize,
    pub(crate) hash: u64,
}

#[derive(Default)]
pub(crate) struct Names {
    codes: Interner,
    /// The codes of vertices that exist whether or not an edge has them.
    lone: Vec<u32>,
    /// Whether "1.0" stays apart from "1", as where a file declares its vertices.
    pub(crate) verbatim: bool,
}

impl Names {
    pub(crate) fn code(&mut self, label: &[u8]) -> Result<u32> {
        own_code(label).map_or_else(|| self.text_code(label, hash(label)), Ok)
    }

    #[inline]
    fn text_code(&mut self, label: &[u8], hash: u64) -> Result<u32> {
        let at = match self.codes.find(label, hash) {
            Ok(number) => return Ok(TEXT + number),
            Err(at) => at,
        };
        if self.codes.len().max(label.len()) >= TEXT as usize {
            return Err(Error::TooLarge(format!(
                "more than {TEXT} text labels, or bytes in one"
            )));
        }
        if self.codes.len().is_multiple_of(CHUNK) {
            check_labels(self.codes.len() as u64)?;
        }
        Ok(TEXT + self.codes.insert(label, hash, at))
    }

    /// Puts into `ends` the codes of the `waiting` labels, which stand in `texts` one after the other.
    pub(crate) fn code_all(
        &mut self,
        waiting: &[Waiting],
        mut texts: &[u8],
        ends: &mut [u32],
    ) -> Result<()> {
        let hash_at = |index: usize| waiting.get(index).map_or(0, |label| label.hash);
        for (index, label) in waiting.iter().enumerate() {
            self.codes.expect(hash_at(index + 24), hash_at(index + 12));
            let (text, rest) = texts.split_at(label.len);
            (ends[label.end], texts) = (self.text_code(text, label.hash)?, rest);
        }
        Ok(())
    }

    pub(crate) fn add_vertex(&mut self, label: &[u8]) -> Result<u32> {
        let code = self.code(label)?;
        self.keep(code);
        Ok(code)
    }

    /// Makes the label with this code a vertex, whether or not an edge has it.
    pub(crate) fn keep(&mut self, code: u32) {
        self.lone.push(code);
    }

    /// Whether this label, which is no small number, has been seen.
    pub(crate) fn has_text(&self, label: &[u8]) -> bool {
        self.codes.find(label, hash(label)).is_ok()
    }

    /// The labels so far that are no small numbers, in no order.
    pub(crate) fn texts(&self) -> impl Iterator<Item = &[u8]> {
        self.codes.labels()
    }

    /// Takes `mark` off the labels that start with it. Gives those that also occur without it,
    /// ascending, which become one vertex with their twin.
    pub(crate) fn unmark(&mut self, mark: u8, pairs: &mut [[u32; 2]]) -> Vec<Box<[u8]>> {
        if !self.texts().any(|label| label.first() == Some(&mark)) {
            return Vec::new();
        }
        let (mut renamed, mut twins) = (Vec::new(), Vec::<Box<[u8]>>::new());
        for label in std::mem::take(&mut self.codes).labels() {
            let label = label.strip_prefix(&[mark]).unwrap_or(label);
            let found = self.codes.find(label, hash(label));
            twins.extend(found.is_ok().then(|| label.into()));
            renamed
                .push(TEXT + found.unwrap_or_else(|at| self.codes.insert(label, hash(label), at)));
        }
        let rename = |code: u32| code.checked_sub(TEXT).map_or(code, |i| renamed[i as usize]);
        replace(pairs.as_flattened_mut(), rename);
        replace(&mut self.lone, rename);
        twins.sort_unstable();
        twins
    }

    /// The first of the `candidates` from which n consecutive numbers take in all labels.
    pub(crate) fn first_of(&self, pairs: &[[u32; 2]], n: u64, candidates: [u64; 2]) -> Option<u64> {
        let codes = || pairs.as_flattened().iter().map(|&code| u64::from(code));
        let fits = |&first: &u64| codes().all(|code| code >= first && code - first < n);
        let only_numbers = self.codes.len() == 0 && self.lone.is_empty();
        candidates.into_iter().filter(|_| only_numbers).find(fits)
    }

    /// Turns the codes in `pairs` into ids, and gives n and the labels.
    pub(crate) fn finish(self, pairs: &mut [[u32; 2]], notes: &mut Vec<String>) -> (u32, Labels) {
        let ends = pairs.as_flattened_mut();
        let (numbers, ranks) = rank_numbers([ends, &self.lone]);
        let count = numbers.len() as u32;
        let rank = |code: u32| match (code.checked_sub(TEXT), &ranks) {
            (Some(index), _) => count + index,
            (None, Ranks::Dense(table)) => table[code as usize],
            (None, Ranks::Sparse(map)) => map[&code],
        };
        if self.codes.len() == 0 {
            if numbers.last().is_some_and(|&last| last >= count.into()) {
                replace(ends, rank);
            }
            return (count, Labels::ascending(numbers));
        }
        let texts: Vec<&[u8]> = self.codes.labels().collect();
        let mut names: Vec<String> = numbers.iter().map(u64::to_string).collect();
        names.extend(spell(&texts, notes));
        if !self.verbatim {
            notes.extend(unify_numbers(&mut names));
        }
        notes.extend(doubts(&names));
        let (labels, ids) = Labels::sorted(&names);
        replace(ends, |code| ids[rank(code) as usize]);
        (ids.iter().max().map_or(0, |last| last + 1), labels)
    }
}

/// Gives each whole number one spelling, and tells of it.
///
/// Among numbers, "1.0" and "1e+05" are what a program made of 1 and 100000. Among other labels
/// they may be names, such as versions, and change only where the number is there twice.
fn unify_numbers(names: &mut [String]) -> Option<String> {
    let plain: Vec<(usize, String)> = (names.iter().enumerate())
        .filter_map(|(index, name)| Some((index, respelled(name)?)))
        .collect();
    plain.first()?;
    let is_digits = |name: &str| integer(name.trim_start_matches('-').as_bytes()).is_some();
    let digits = || names.iter().filter(|name| is_digits(name));
    let is_gap = |name: &&String| ["NA", "NaN", "nan"].contains(&name.as_str());
    let gaps = names.iter().filter(is_gap).count();
    let all_whole = digits().count() + plain.len() + gaps == names.len();
    let mut spellings = FxHashMap::<String, u32>::default();
    if !all_whole {
        for number in digits().chain(plain.iter().map(|(_, number)| number)) {
            *spellings.entry(number.clone()).or_default() += 1;
        }
    }
    let mut example: Option<(String, usize)> = None;
    for (index, number) in plain {
        // Among words, "1e5" is as likely the start of a hash.
        if all_whole || (spellings[&number] > 1 && names[index].contains(['.', '+'])) {
            let written = std::mem::replace(&mut names[index], number);
            example = example.into_iter().chain([(written, index)]).min();
        }
    }
    let (written, index) = example?;
    Some(format!(
        "whole numbers were read by their value, so {} is the vertex {}",
        shown(written.as_bytes()),
        names[index]
    ))
}

fn replace(codes: &mut [u32], id: impl Fn(u32) -> Vertex + Sync) {
    (codes.par_chunks_mut(CHUNK)).for_each(|codes| codes.iter_mut().for_each(|c| *c = id(*c)));
}

/// The place of each small number among those that occur.
enum Ranks {
    Dense(Vec<u32>),
    Sparse(FxHashMap<u32, u32>),
}

/// The small numbers that occur, ascending, and their ranks.
fn rank_numbers(lists: [&[u32]; 2]) -> (Vec<u64>, Ranks) {
    let chunks = lists.par_iter().flat_map(|list| list.par_chunks(CHUNK));
    let bound = |&code: &u32| if code < TEXT { code + 1 } else { 0 };
    let bounds = chunks.map(|codes| codes.iter().map(bound).fold(0, u32::max));
    let bound = bounds.max().unwrap_or(0) as usize;
    if bound > 2 * (lists[0].len() + lists[1].len()) + CHUNK {
        let codes = lists.into_iter().flatten().filter(|&&code| code < TEXT);
        let distinct: FxHashSet<u32> = codes.copied().collect();
        let mut numbers: Vec<u64> = distinct.into_iter().map(u64::from).collect();
        numbers.sort_unstable();
        let map = numbers
            .iter()
            .map(|&number| number as u32)
            .zip(0..)
            .collect();
        return (numbers, Ranks::Sparse(map));
    }
    let seen = Marks::below(bound);
    lists.iter().for_each(|codes| seen.add(codes, |&code| code));
    let (mut numbers, mut table) = (Vec::new(), Vec::with_capacity(bound));
    for number in 0..bound as u32 {
        table.push(numbers.len() as u32);
        numbers.extend(seen.contains(number).then_some(u64::from(number)));
    }
    (numbers, Ranks::Dense(table))
}
