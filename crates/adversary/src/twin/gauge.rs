//! An interval for a twin's pi(t), from pushes near its changes and no copy of the graph.
//!
//! Let b = 1 - alpha, let P and P' be the walk's matrices on G and on the twin, and let x be G's
//! column. The twin's column exceeds x by the solution d of d = b P' d + b (P' - P) x. Pushback on the
//! twin, with residues of either sign, keeps d = p + e, where e = (I - b P')^-1 r. With y(v) the mean
//! number of visits that a walk on G pays to v,
//!
//! ```text
//! pi'(t) = pi(t) + mean(p) + y . r + b (sum over u of y(u) ((P' - P) e)(u)).
//! ```
//!
//! Only the last term is unknown. Each entry of e lies between the least and the largest residue
//! over alpha, and a row of P' - P moves at most its total variation distance from one end to the
//! other. So that term shrinks with the residues, and the interval closes.

use super::changes::Twin;
use crate::error::Result;
use pprlab_oracle::Direction::{In, Out};
use pprlab_oracle::{Dangling, Instance, Kind, Slot, Solver, Vertex};
use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

/// A value that a twin's pi(t) is to pass.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Side {
    Above(f64),
    Below(f64),
}

impl Side {
    /// By how much the nearer end of `interval` fails to pass. Negative if all of it passes.
    pub(crate) fn shortfall(self, [low, high]: [f64; 2]) -> f64 {
        match self {
            Self::Above(value) => value - low,
            Self::Below(value) => high - value,
        }
    }
}

#[derive(Clone, Copy)]
struct Cell {
    residue: f64,
    /// The out-degree on the twin.
    degree: u32,
    /// Whether its in-list is not G's.
    patched: bool,
    seen: bool,
    queued: bool,
}

pub(crate) struct Gauge {
    pub(crate) instance: Instance,
    /// y, and a bound on the sum of its errors.
    pub(crate) visits: Vec<f64>,
    visits_error: f64,
    /// Cells as on G, for the threads to borrow.
    spare: Mutex<Vec<Vec<Cell>>>,
}

impl Gauge {
    pub(crate) fn new(instance: &Instance, solver: &Solver) -> Result<Self> {
        let (rank, alpha) = (
            solver.pagerank(instance.graph(), Dangling::SelfLoop)?,
            instance.alpha(),
        );
        Ok(Self {
            instance: instance.clone(),
            visits: rank.scores.iter().map(|score| score / alpha).collect(),
            visits_error: rank.l1_error / alpha,
            spare: Mutex::default(),
        })
    }

    /// What a twin must pass so that no estimate is within `factor` of both values of pi(t).
    pub(crate) fn apart(&self, factor: f64) -> [Side; 2] {
        let (pi, error) = (self.instance.pi(), self.instance.column().pi_error());
        let gap = factor * factor * (1.0 + 4.0 * f64::EPSILON);
        [
            Side::Above((pi + error) * gap),
            Side::Below((pi - error) / gap),
        ]
    }

    /// Narrows an interval for the twin's pi(t) until `enough` accepts it, or rounding dominates it.
    pub(crate) fn measure(&self, twin: &Twin, enough: impl Fn([f64; 2]) -> bool) -> [f64; 2] {
        let (graph, spare) = (self.instance.graph(), || {
            self.spare.lock().unwrap_or_else(PoisonError::into_inner)
        });
        let fresh = |v| Cell {
            residue: 0.0,
            degree: graph.degree(Out, v),
            patched: false,
            seen: false,
            queued: false,
        };
        let cells = spare().pop();
        let cells = cells.unwrap_or_else(|| (0..graph.n()).map(fresh).collect());
        let mut push = Push {
            gauge: self,
            twin,
            cells,
            seen: Vec::new(),
            reserves: 0.0,
            steps: 0.0,
            peak: 0.0,
        };
        let moved = push.start();
        let interval = loop {
            let (centre, [open, rounding], largest) = push.state(moved);
            let interval = [centre - open - rounding, centre + open + rounding];
            if open <= rounding || enough(interval) {
                break interval;
            }
            push.drain(largest / 2.0);
        };
        let touched = push.seen.iter().copied().chain(twin.changed(In));
        touched.for_each(|v| push.cells[v as usize] = fresh(v));
        spare().push(push.cells);
        interval
    }
}

struct Push<'a> {
    gauge: &'a Gauge,
    twin: &'a Twin,
    cells: Vec<Cell>,
    seen: Vec<Vertex>,
    reserves: f64,
    /// The number of additions so far, and the largest residue: together they bound the rounding.
    steps: f64,
    peak: f64,
}

impl Push<'_> {
    /// Sets r = b (P' - P) x, and returns the sum of b y(u) times the distance between the rows.
    fn start(&mut self) -> f64 {
        let instance = &self.gauge.instance;
        let (graph, x, go_on) = (
            instance.graph(),
            instance.column().values(),
            1.0 - instance.alpha(),
        );
        let mut moved = 0.0;
        for u in self.twin.changed(Out) {
            let degrees = [graph.degree(Out, u), self.twin.degree(Out, u)];
            let chance = |slot: Slot, which: usize| {
                slot.probability.unwrap_or(1.0 / f64::from(degrees[which]))
            };
            let before: f64 = graph
                .slots(Out, u)
                .map(|slot| chance(slot, 0) * x[slot.vertex as usize])
                .sum();
            let after: f64 = self
                .twin
                .slots(Out, u)
                .map(|slot| chance(slot, 1) * x[slot.vertex as usize])
                .sum();
            let pairs = graph.slots(Out, u).zip(self.twin.slots(Out, u));
            let shared = pairs
                .filter(|(old, new)| old.vertex == new.vertex)
                .map(|(old, new)| chance(old, 0).min(chance(new, 1)));
            moved += go_on * self.gauge.visits[u as usize] * (1.0 - shared.sum::<f64>()).max(0.0);
            self.cells[u as usize] = Cell {
                residue: go_on * (after - before),
                degree: degrees[1],
                patched: false,
                seen: true,
                queued: false,
            };
            self.seen.push(u);
            self.steps += f64::from(degrees[0]) + f64::from(degrees[1]);
            self.peak = self.peak.max(before).max(after);
        }
        self.twin
            .changed(In)
            .for_each(|v| self.cells[v as usize].patched = true);
        moved + self.gauge.visits_error
    }

    /// The known terms; the bounds on the unknown one and on all rounding; and the largest residue.
    fn state(&self, moved: f64) -> (f64, [f64; 2], f64) {
        let (instance, mut known) = (&self.gauge.instance, 0.0);
        let (mut least, mut most) = (0.0f64, 0.0f64);
        for &v in &self.seen {
            let residue = self.cells[v as usize].residue;
            known += self.gauge.visits[v as usize] * residue;
            (least, most) = (least.min(residue), most.max(residue));
        }
        let (column, alpha, largest) = (instance.column(), instance.alpha(), most.max(-least));
        let centre = instance.pi() + self.reserves / f64::from(instance.graph().n()) + known;
        // A walk meets an error in a residue at most 1 / alpha times.
        let per_residue =
            2.0 * column.error_at(self.peak) + 4.0 * f64::EPSILON * (self.steps + 4.0) * self.peak;
        let open =
            moved * (most - least) / alpha * (1.0 + 1e-6) + self.gauge.visits_error * largest;
        (
            centre,
            [open, column.pi_error() + per_residue / alpha],
            largest,
        )
    }

    /// Pushes until no residue is as large as `threshold`, either way.
    fn drain(&mut self, threshold: f64) {
        let (graph, go_on) = (
            self.gauge.instance.graph(),
            1.0 - self.gauge.instance.alpha(),
        );
        let large = |&&v: &&Vertex| self.cells[v as usize].residue.abs() >= threshold;
        let mut queue: VecDeque<_> = self.seen.iter().filter(large).copied().collect();
        queue
            .iter()
            .for_each(|&v| self.cells[v as usize].queued = true);
        while let Some(v) = queue.pop_front() {
            self.cells[v as usize].queued = false;
            let residue = std::mem::take(&mut self.cells[v as usize].residue);
            (self.reserves, self.peak) = (self.reserves + residue, self.peak.max(residue.abs()));
            let plain = !self.cells[v as usize].patched && graph.kind() != Kind::Weighted;
            let (cells, seen, mut steps) = (&mut self.cells[..], &mut self.seen, 1u32);
            let mut pass = |u: Vertex, probability: Option<f64>| {
                let cell = &mut cells[u as usize];
                cell.residue +=
                    go_on * residue * probability.unwrap_or_else(|| 1.0 / f64::from(cell.degree));
                if !std::mem::replace(&mut cell.seen, true) {
                    seen.push(u);
                }
                if cell.residue.abs() >= threshold && !std::mem::replace(&mut cell.queued, true) {
                    queue.push_back(u);
                }
                steps += 1;
            };
            if plain {
                graph.neighbours(In, v).iter().for_each(|&u| pass(u, None));
            } else {
                self.twin
                    .slots(In, v)
                    .for_each(|slot| pass(slot.vertex, slot.probability));
            }
            self.steps += f64::from(steps);
        }
    }
}
