//! From the labels in a file to vertex ids, which are known only once all labels are.
//!
//! Until then a label has a code. A small plain number is its own code, so most files need no
//! hashing. Any other label gets the next code from [`TEXT`] on.

use super::decode::spell;
use super::doubts::doubts;
use super::lines::integer;
use crate::error::{Error, Result};
use crate::graph::Vertex;
use crate::graph::labels::Labels;
use crate::graph::marks::Marks;
use crate::limits::check_labels;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) const TEXT: u32 = 1 << 31;
/// How many codes a thread takes at a time, and how many labels pass between checks of memory.
const CHUNK: usize = 1 << 16;

/// The code of a label that is its own code.
#[inline]
pub(super) fn own_code(label: &[u8]) -> Option<u32> {
    let plain = label.len() == 1 || !label.starts_with(b"0");
    let number = integer(label).filter(|&number| plain && number < TEXT.into());
    number.map(|number| number as u32)
}

#[derive(Default)]
pub(super) struct Names {
    codes: FxHashMap<Box<[u8]>, u32>,
    /// The codes of vertices that exist whether or not an edge has them.
    lone: Vec<u32>,
}

impl Names {
    pub(super) fn code(&mut self, label: &[u8]) -> Result<u32> {
        if let Some(code) = own_code(label).or_else(|| self.codes.get(label).copied()) {
            return Ok(code);
        }
        let code = u32::try_from(self.codes.len() + TEXT as usize)
            .map_err(|_| Error::TooLarge(format!("more than {TEXT} text labels")))?;
        if self.codes.len() % CHUNK == 0 {
            check_labels(self.codes.len() as u64)?;
        }
        self.codes.insert(label.into(), code);
        Ok(code)
    }

    pub(super) fn add_vertex(&mut self, label: &[u8]) -> Result<u32> {
        let code = self.code(label)?;
        self.lone.push(code);
        Ok(code)
    }

    /// Whether this label, which is no small number, has been seen.
    pub(super) fn has_text(&self, label: &[u8]) -> bool {
        self.codes.contains_key(label)
    }

    /// The least of n consecutive numbers, 1 or else 0, that take in all labels.
    pub(super) fn first_of(&self, pairs: &[[u32; 2]], n: u64) -> Option<u64> {
        let codes = || pairs.as_flattened().iter().map(|&code| u64::from(code));
        let fits = |&first: &u64| codes().all(|code| code >= first && code - first < n);
        let only_numbers = self.codes.is_empty() && self.lone.is_empty();
        [1, 0].into_iter().filter(|_| only_numbers).find(fits)
    }

    /// Turns the codes in `pairs` into ids, and gives n and the labels.
    pub(super) fn finish(self, pairs: &mut [[u32; 2]], notes: &mut Vec<String>) -> (u32, Labels) {
        let ends = pairs.as_flattened_mut();
        let (numbers, ranks) = rank_numbers([ends, &self.lone]);
        let count = numbers.len() as u32;
        let rank = |code: u32| match (code.checked_sub(TEXT), &ranks) {
            (Some(index), _) => count + index,
            (None, Ranks::Dense(table)) => table[code as usize],
            (None, Ranks::Sparse(map)) => map[&code],
        };
        if self.codes.is_empty() {
            if numbers.last().is_some_and(|&last| last >= count.into()) {
                replace(ends, rank);
            }
            return (count, Labels::ascending(numbers));
        }
        let mut texts = vec![Box::default(); self.codes.len()];
        (self.codes.into_iter()).for_each(|(label, code)| texts[(code - TEXT) as usize] = label);
        let mut names: Vec<String> = numbers.iter().map(u64::to_string).collect();
        names.extend(spell(&texts, notes));
        notes.extend(doubts(&names[numbers.len()..], &numbers));
        let (labels, ids) = Labels::sorted(&names);
        replace(ends, |code| ids[rank(code) as usize]);
        (ids.iter().max().map_or(0, |last| last + 1), labels)
    }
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
