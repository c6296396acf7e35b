//! A whole table, parsed in blocks by all threads.
//!
//! Blocks arrive in any order. That changes no result: the graph is sorted when it is built, and
//! of several faults the one on the earliest line is reported.

use super::layout::Layout;
use super::parse::{Batch, Tally};
use super::row::Separator;
use super::weight::Decimals;
use crate::error::{Error, Result};
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::count_lines;
use crate::format::fault;
use crate::format::labels::names::Names;
use crate::graph::build::Edges;
use crate::graph::pages;
use crate::memory::check_memory;
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A quote that is open for longer than this was not meant as one.
const MAX_QUOTED: usize = 1 << 20;

/// The rows so far. The ends of the edges are codes, or ids if the layout has bounds.
#[derive(Default)]
pub(crate) struct Table {
    pub(crate) edges: Edges,
    pub(crate) names: Names,
    pub(crate) tally: Tally,
    decimals: Decimals,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Table {
    /// Reads the rest of the input.
    pub(crate) fn scan(input: Input, layout: &Layout) -> Result<Self> {
        let workers = if input.head_is_all() {
            1
        } else {
            rayon::current_num_threads()
        };
        let (input, table) = (Mutex::new(input), Mutex::new(Self::default()));
        let failed = AtomicBool::new(false);
        let work = |_| {
            let (mut block, mut batch) = (Vec::new(), Batch::default());
            while !failed.load(Relaxed) {
                let step = next_batch(&input, layout, &mut block, &mut batch).and_then(|line| {
                    let absorb = |line| lock(&table).absorb(&mut batch, &block, line);
                    line.map(absorb).transpose()
                });
                match step {
                    Ok(Some(())) => {}
                    Ok(None) => break,
                    Err(fault) => {
                        failed.store(true, Relaxed);
                        return Some(fault);
                    }
                }
            }
            None
        };
        let place = |fault: &Error| match fault {
            Error::Input {
                line: Some(line), ..
            } => *line,
            _ => u64::MAX,
        };
        let faults = (0..workers)
            .into_par_iter()
            .with_max_len(1)
            .filter_map(work);
        match faults.min_by_key(place) {
            Some(fault) => Err(fault),
            None => Ok(std::mem::take(&mut lock(&table))),
        }
    }

    /// Adds rows that were held back, which start on `line`.
    pub(crate) fn add(&mut self, rows: &[u8], line: u64, layout: &Layout) -> Result<()> {
        let mut batch = Batch::default();
        let reached = parse(&mut batch, rows, line, layout)?;
        if reached < rows.len() {
            return Err(open_quote(rows, reached, line, layout));
        }
        self.absorb(&mut batch, rows, line)
    }

    /// Checks the weights as a whole, once all rows are in.
    pub(crate) fn conclude(&self, layout: &Layout, notes: &mut Vec<String>) -> Result<()> {
        let semicolons = layout.separator == Separator::Byte(b';');
        notes.extend(self.decimals.conclude(semicolons)?);
        Ok(())
    }

    /// Empties `batch`, which was parsed from `block`, into the table.
    fn absorb(&mut self, batch: &mut Batch, block: &[u8], line: u64) -> Result<()> {
        self.names
            .code_all(&batch.waiting, &batch.texts, batch.pairs.as_flattened_mut())?;
        batch.waiting.clear();
        batch.texts.clear();
        for label in batch.isolated.drain(..) {
            self.names.add_vertex(&label)?;
        }
        let held = self.edges.bytes();
        let Edges { pairs, weights } = &mut self.edges;
        let (had, has) = (pairs.len() as u64, (pairs.len() + batch.pairs.len()) as u64);
        // Ask now and then whether the build, which takes as much again, would still fit.
        if had >> 22 != has >> 22 {
            check_memory(held, || format!("the lists of the first {has} edges"))?;
        }
        pages::reserve(pairs, batch.pairs.len());
        pairs.append(&mut batch.pairs);
        pages::reserve(weights, batch.weights.len());
        weights.append(&mut batch.weights);

        let (total, part) = (&mut self.tally, std::mem::take(&mut batch.tally));
        total.rows += part.rows;
        total.undirected += part.undirected;
        total.marked_comments += part.marked_comments;
        total.marked_rows += part.marked_rows;
        total.repeated_headers += part.repeated_headers;
        total.spanning += part.spanning;
        total.multi += part.multi;
        let line_of = |offset: u64| line + count_lines(&block[..offset as usize]);
        self.decimals
            .absorb(std::mem::take(&mut batch.decimals), line_of);
        Ok(())
    }
}

/// Parses the next block, and gives the number of its first line.
fn next_batch(
    input: &Mutex<Input>,
    layout: &Layout,
    block: &mut Vec<u8>,
    batch: &mut Batch,
) -> Result<Option<u64>> {
    let mut input = lock(input);
    let Some(line) = input.next_block(block)? else {
        return Ok(None);
    };
    // A quoted cell may run on into the next block, which no other thread may then take yet.
    let input = memchr::memchr(b'"', block).map(move |_| input);
    let reached = parse(batch, block, line, layout)?;
    if let Some(mut input) = input.filter(|_| reached < block.len()) {
        if input.head_is_all() || block.len() - reached > MAX_QUOTED {
            return Err(open_quote(block, reached, line, layout));
        }
        input.give_back(&block[reached..]);
    }
    Ok(Some(line))
}

fn parse(batch: &mut Batch, block: &[u8], line: u64, layout: &Layout) -> Result<usize> {
    let located = |(offset, cause)| fault::at(line + count_lines(&block[..offset]), cause);
    batch.parse(block, layout).map_err(located)
}

fn open_quote(block: &[u8], offset: usize, line: u64, layout: &Layout) -> Error {
    // A CSV file has its quotes for a reason, so there the end is missing.
    let advice = match layout.separator {
        Separator::Blanks | Separator::TAB => "--quotes no reads quotes as part of the labels",
        Separator::Byte(_) => "is the file cut off?",
    };
    let line = line + count_lines(&block[..offset]);
    fault::at(line, format!("a quote is never closed; {advice}"))
}
