//! The exact values of a layout: pi(t), V_r, T_r and T*. None depends on the wiring.

mod flows;
mod system;

use super::count::Count;
use super::layout::Layout;
use crate::complexity::{Complexity, Entry, Truth};
use crate::error::{Error, Result};
use crate::graph::{Direction, Kind};
use crate::problem::{check_alpha, check_floor};
use crate::sum::compensated;
use crate::walk_cost::{FlowError, WalkCost};
use flows::GroupFlows;
use serde::Serialize;
use system::Eliminated;

/// From here on, pi(t) >= alpha / n is far above [`UNDERFLOW`].
const LEAST_ALPHA: f64 = 1e-50;
/// What products that underflow can take from an entry.
const UNDERFLOW: f64 = 1e-200;

/// A [`Layout`] with its exact values at one alpha.
#[derive(Clone, Debug)]
pub struct Solution {
    layout: Layout,
    alpha: f64,
    column: Vec<f64>,
    pi: f64,
    /// 0, except for a pair.
    floor: f64,
    /// Only for a pair.
    flows: Option<GroupFlows>,
}

/// V_r and T_r at one r. It has the keys of a stored graph's [`Level`](crate::Level).
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Level {
    /// The threshold.
    pub r: f64,
    /// The size of V_r.
    pub v_r: u64,
    /// T_r.
    pub t_r: Count,
}

impl Layout {
    /// Solves the target's column, in time that does not depend on n. If the blueprint names a source,
    /// the answer is pi(s, t), with the floor 1 / n.
    ///
    /// # Errors
    /// As [`check_alpha`], and [`Error::Accuracy`] for an alpha below 1e-50 or a pair with an
    /// [uneven](Layout::unevenness) link.
    pub fn solve(&self, alpha: f64) -> Result<Solution> {
        let eliminated = self.eliminated(alpha)?;
        if let Some(cause) = self.unevenness() {
            return Err(Error::Accuracy(format!(
                "{}: at n = {}, {cause}, so T*(s, t) needs the stored graph",
                self.blueprint().name(),
                self.n()
            )));
        }
        let column = eliminated.column();
        let mut solution = Solution {
            layout: self.clone(),
            alpha,
            pi: self.answer(&column),
            column,
            floor: 0.0,
            flows: None,
        };
        if let Some(source) = self.source() {
            solution.floor = 1.0 / self.n() as f64;
            solution.flows = Some(GroupFlows::new(self, &eliminated.visits(source), alpha));
        }
        Ok(solution)
    }

    /// [`Solution::pi`] alone, which an uneven pair has too.
    ///
    /// # Errors
    /// As [`Layout::solve`], for `alpha`.
    pub fn pi(&self, alpha: f64) -> Result<f64> {
        Ok(self.answer(&self.eliminated(alpha)?.column()))
    }

    fn eliminated(&self, alpha: f64) -> Result<Eliminated> {
        if check_alpha(alpha)? < LEAST_ALPHA {
            let cause = format!("a blueprint needs an alpha of at least {LEAST_ALPHA:e}");
            return Err(Error::Accuracy(cause));
        }
        Ok(Eliminated::new(self, alpha))
    }

    fn answer(&self, column: &[f64]) -> f64 {
        if let Some(source) = self.source() {
            return column[source];
        }
        let sizes = self.groups().iter().map(|group| group.size as f64);
        compensated(sizes.zip(column).map(|(size, x)| size * x)) / self.n() as f64
    }

    /// As [`Layout::solve`], with a `floor` in place of 1 / n, if one is given.
    ///
    /// # Errors
    /// As [`Layout::solve`] and [`Solution::with_floor`].
    pub fn solve_at(&self, alpha: f64, floor: Option<f64>) -> Result<Solution> {
        let solution = self.solve(alpha)?;
        match floor {
            Some(floor) => solution.with_floor(floor),
            None => Ok(solution),
        }
    }
}

impl Solution {
    /// The same pair with another floor.
    ///
    /// # Errors
    /// As [`check_floor`], and [`Error::Parameter`] if the blueprint names no source.
    pub fn with_floor(self, floor: f64) -> Result<Self> {
        if self.flows.is_none() {
            let cause = "a floor goes with a pair, and this blueprint names no source";
            return Err(Error::Parameter(cause.to_owned()));
        }
        Ok(Self {
            floor: check_floor(floor)?,
            ..self
        })
    }

    /// The floor, if it is a pair.
    pub fn floor(&self) -> Option<f64> {
        self.flows.as_ref().map(|_| self.floor)
    }

    /// The layout that was solved.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The stop probability.
    pub fn alpha(&self) -> f64 {
        self.alpha
    }

    /// The answer: pi(t), or for a pair pi(s, t), which may be 0.
    pub fn pi(&self) -> f64 {
        self.pi
    }

    /// The answer, raised to the floor if it is a pair.
    pub fn raised_pi(&self) -> f64 {
        self.pi.max(self.floor)
    }

    /// A bound on the error of the answer. It is below 1e-9 of [`Solution::raised_pi`].
    pub fn pi_error(&self) -> f64 {
        self.error_at(self.pi)
    }

    /// pi(v, t) for a vertex v of each group, in the order of [`Layout::groups`].
    pub fn column(&self) -> &[f64] {
        &self.column
    }

    /// T*.
    pub fn t_star(&self) -> f64 {
        self.complexity().t_star
    }

    /// As [`Instance::u_star`](crate::Instance::u_star).
    pub fn u_star(&self) -> Option<f64> {
        let layout = &self.layout;
        let degree = layout.edges(Direction::Out, layout.target()).as_f64();
        let applies = layout.kind() == Kind::Simple && layout.source().is_none();
        applies.then(|| degree / (layout.n() as f64 * self.pi))
    }

    /// T* with its interval, and r*.
    pub fn complexity(&self) -> Complexity {
        let ranking = self.ranking();
        let entries = ranking.iter().map(|&group| Entry {
            value: self.column[group],
            error: self.error_at(self.column[group]),
            cost: self.cost(group).as_f64(),
        });
        let truth = Truth {
            pi: self.pi,
            error: self.pi_error(),
            floor: self.floor,
        };
        Complexity::of(entries, truth, &self.cost_of_walks())
    }

    /// As [`Instance::walk_cost`](crate::Instance::walk_cost).
    pub fn walk_cost(&self, r: f64) -> f64 {
        self.cost_of_walks().at(r / self.raised_pi(), 0.0)
    }

    /// For a pair, what the edges out of each group add to [`Solution::walk_cost`].
    pub fn walk_costs_at(&self, r: f64) -> Option<Vec<f64>> {
        let walks = r / self.raised_pi();
        let by_group = self.flows.as_ref()?.bands.iter();
        let costs = by_group.map(|bands| bands.iter().map(|band| band.read_by(walks)).sum());
        Some(costs.collect())
    }

    fn cost_of_walks(&self) -> WalkCost {
        let Some(flows) = &self.flows else {
            let n = self.layout.n() as f64;
            return WalkCost::Walks { n };
        };
        let error = FlowError {
            absolute: 0.0,
            relative: flows.doubt + system::relative_error(self.column.len()),
        };
        WalkCost::of_bands(flows.bands.concat(), error)
    }

    /// What each group adds to T_r at this r: its size and the edges into it, or else 0.
    pub fn costs_at(&self, r: f64) -> Vec<Count> {
        let cost = |group| match self.reaches(group, r) {
            true => self.cost(group),
            false => Count(0),
        };
        (0..self.column.len()).map(cost).collect()
    }

    /// V_r and T_r. A group within the error bound of r counts as reaching it.
    pub fn level(&self, r: f64) -> Level {
        let members = (0..self.column.len()).filter(|&group| self.reaches(group, r));
        Level {
            r,
            v_r: members.map(|group| self.layout.groups()[group].size).sum(),
            t_r: Count(self.costs_at(r).iter().map(|cost| cost.0).sum()),
        }
    }

    /// The whole step function, as [`Instance::levels`](crate::Instance::levels).
    pub fn levels(&self) -> Vec<Level> {
        let mut levels: Vec<Level> = Vec::new();
        for group in self.ranking() {
            if levels
                .last()
                .is_none_or(|last| !self.reaches(group, last.r))
            {
                levels.push(self.level(self.column[group]));
            }
        }
        levels.push(self.level(0.0));
        levels
    }

    /// The groups that reach t, by falling pi(v, t).
    fn ranking(&self) -> Vec<usize> {
        let mut groups = Vec::from_iter((0..self.column.len()).filter(|&g| self.column[g] > 0.0));
        groups.sort_by(|&a, &b| self.column[b].total_cmp(&self.column[a]));
        groups
    }

    fn reaches(&self, group: usize, r: f64) -> bool {
        let x = self.column[group];
        r <= 0.0 || (x > 0.0 && x + self.error_at(x) >= r)
    }

    fn cost(&self, group: usize) -> Count {
        let size = u128::from(self.layout.groups()[group].size);
        Count(size + self.layout.edges(Direction::In, group).0)
    }

    fn error_at(&self, x: f64) -> f64 {
        x * system::relative_error(self.column.len()) + UNDERFLOW
    }
}

impl From<crate::Level> for Level {
    fn from(stored: crate::Level) -> Self {
        Self {
            r: stored.r,
            v_r: stored.v_r,
            t_r: Count(stored.t_r.into()),
        }
    }
}
