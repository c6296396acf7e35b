//! The hunt for growth. A run's *ratio* is its queries over T* or U*, and the search looks for large ones.
//!
//! A large ratio may be a large constant, which can take many doublings of n to show in full. So a
//! finalist climbs the ladder as far as it can be run, and only the top third of that climb counts.
//! There it must rise faster than log^3 n. It must also pass the *plateau*: the worst ratio of the
//! finalists that level off, since a family that is still below that may be on its way there.
//!
//! A rise is still no find if it ends below the largest sizes, or if AdaptiveBiPR shows it too.

use super::{LEVEL, Verdict};
use crate::hunt::options::Subject;
use crate::hunt::report::{Doubt, Finding, Growth, Size, exponent};
use crate::hunt::search::{Score, Scored, Scorer, shrunk};
use crate::hunt::shape::Breeder;
use crate::hunt::trial::{Bench, Halt, Trial};
use pprlab_oracle::Seed;
use pprlab_query::Algorithm;

/// The search cuts a run off this many times sooner than the judge does.
const SEARCH_SHARE: u64 = 8;
/// The finalists whose runs in the search ended, and those whose runs were cut off.
const WHOLE_FINALISTS: usize = 3;
const CUT_FINALISTS: usize = 2;
/// A simpler shape must keep this share of the ratio. Less would let it drift to a lesser fault.
const KEPT: f64 = 0.8;
/// The runs at one size of the climb, where they are cheap.
const MOST_RUNS: u64 = 8;
/// AdaptiveBiPR has one factor log n. Two more allow for an accuracy that tightens with n.
const LOG_POWER: i32 = 3;
/// The runs on each side of the test.
const TEST_RUNS: usize = 20;
/// The runs of AdaptiveBiPR at each of two sizes. It doubles its effort, so one run may be off by that.
const CONTROL_RUNS: usize = 4;

pub(in crate::hunt) struct Cost<'a> {
    bench: &'a Bench<'a>,
    search_limit: u64,
}

impl Scorer for Cost<'_> {
    /// Growth shows best at the largest n. But a family whose T* grows too can only be run lower down.
    fn draw_n(&self, breeder: &mut Breeder<'_>) -> u64 {
        let ladder = &self.bench.space.ladder;
        let upper = &ladder[ladder.len() / 4..];
        match breeder.one_in(2) {
            true => self.bench.space.max_n(),
            false => upper[breeder.below(upper.len())],
        }
    }

    /// Most of a search's time would go into runs that are cut off with no chance to lead.
    fn could_lead(&self, trial: &Trial, leader: Score) -> bool {
        self.search_limit as f64 / trial.yardstick() > 2.0 * leader.value
    }

    fn score(&self, trial: &Trial, seed: Seed) -> Result<Score, Halt> {
        let run = self.bench.runs(trial, &[seed], self.search_limit)?[0];
        Ok(Score {
            value: run.queries as f64 / trial.yardstick(),
            is_extreme: run.estimate.is_none(),
        })
    }

    fn keeps(&self, original: &Scored, trial: &Trial) -> Result<bool, Halt> {
        let mut needed = (KEPT * original.score.value * trial.yardstick()).ceil() as u64;
        if needed > self.search_limit {
            return Ok(false);
        }
        if original.score.is_extreme {
            needed = self.search_limit;
        }
        Ok(self.bench.runs(trial, &[original.seed], needed)?[0].queries == needed)
    }
}

impl<'a> Cost<'a> {
    pub(in crate::hunt) fn new(bench: &'a Bench<'a>) -> Self {
        Self {
            bench,
            search_limit: bench.options.query_limit / SEARCH_SHARE,
        }
    }

    /// The first finalist whose growth is established, or else the worst, of those in doubt if any is.
    pub(in crate::hunt) fn judge(&self, ranking: &[Scored]) -> Result<Option<Verdict>, Halt> {
        let best = |is_extreme: bool, count| {
            let entries = ranking
                .iter()
                .filter(move |entry| entry.score.is_extreme == is_extreme);
            entries.take(count)
        };
        // Those whose runs ended are cheap to climb, and they set the plateau for the others.
        let mut climbs = Vec::new();
        for entry in best(false, WHOLE_FINALISTS) {
            self.climb_if_new(entry, &mut climbs)?;
        }
        for entry in best(true, CUT_FINALISTS) {
            if self.climb_if_new(entry, &mut climbs)? && self.test(climbs.len() - 1, &mut climbs)? {
                return Ok(climbs.pop());
            }
        }
        for finalist in 0..climbs.len().min(WHOLE_FINALISTS) {
            if self.test(finalist, &mut climbs)? {
                return Ok(Some(climbs.swap_remove(finalist)));
            }
        }
        let by_doubt_and_ratio = |a: &Verdict, b: &Verdict| {
            let by_doubt = a.doubt.is_some().cmp(&b.doubt.is_some());
            by_doubt.then(worst(&a.sizes).total_cmp(&worst(&b.sizes)))
        };
        Ok(climbs.into_iter().max_by(by_doubt_and_ratio))
    }

    /// Shrinks `entry` and adds its climb, unless an earlier finalist came to the same shape.
    fn climb_if_new(&self, entry: &Scored, climbs: &mut Vec<Verdict>) -> Result<bool, Halt> {
        let trial = shrunk(self.bench, self, entry)?;
        if climbs.iter().any(|climb| climb.trial.shape == trial.shape) {
            return Ok(false);
        }
        climbs.push(Verdict {
            finding: Finding::Nothing,
            doubt: None,
            sizes: self.climb(&trial, climbs.len())?,
            trial,
        });
        Ok(true)
    }

    /// The family by rising n, up to the first size at which a run is cut off.
    fn climb(&self, family: &Trial, finalist: usize) -> Result<Vec<Size>, Halt> {
        let limit = self.bench.options.query_limit;
        let ladder = self.bench.ladder(&family.shape);
        self.bench
            .progress
            .stage("measuring a finalist as n grows", ladder.len());
        let mut sizes: Vec<Size> = Vec::new();
        for trial in ladder {
            // The last size says how many runs this one can afford. Its own first run would bias the mean.
            let expected = sizes.last().map_or(0, |last| last.queries as u64);
            let count = (self.search_limit / (4 * expected + 1)).clamp(1, MOST_RUNS);
            let seeds = self.seeds("climb", finalist, &trial, count as usize);
            let size = trial.size(&self.bench.runs(&trial, &seeds, limit)?, None);
            self.bench.progress.step();
            sizes.push(size);
            if size.cut_off > 0 {
                break;
            }
        }
        Ok(sizes)
    }

    /// Whether the growth of this finalist is established. If so, that becomes its finding.
    fn test(&self, finalist: usize, climbs: &mut [Verdict]) -> Result<bool, Halt> {
        let is_level = |sizes| rise(sizes).is_none() || last_rise(sizes).is_none();
        let level = climbs.iter().filter(|climb| is_level(&climb.sizes));
        let plateau = level.map(|climb| worst(&climb.sizes)).fold(0.0, f64::max);
        let climb = &climbs[finalist];
        let trials = |rise: Rise| {
            let at = |n| self.bench.trial(&climb.trial.shape, n);
            Some([at(rise.small_n)?, at(rise.large_n)?])
        };
        let Some([small, large]) = rise(&climb.sizes).and_then(trials) else {
            return Ok(false);
        };
        let outcome = match last_rise(&climb.sizes).and_then(trials) {
            None => Err(Doubt::LevelsOff),
            Some(largest) => match self.compare(&small, &large, plateau, finalist)? {
                Ok(Some(_)) if self.control_rises(&largest, finalist)? => Err(Doubt::SmallSizes),
                outcome => outcome,
            },
        };
        let climb = &mut climbs[finalist];
        match outcome {
            Ok(Some(growth)) => climb.finding = Finding::Growth(growth),
            Ok(None) => {}
            Err(doubt) => climb.doubt = Some(doubt),
        }
        Ok(climb.finding != Finding::Nothing)
    }

    /// Whether the ratio of AdaptiveBiPR rises faster than log^3 n from the first trial to the second.
    /// It takes no pairs and is not optimal against U*, so those have no such control.
    fn control_rises(&self, [small, large]: &[Trial; 2], finalist: usize) -> Result<bool, Halt> {
        if self.bench.options.pairs || small.u_star.is_some() {
            return Ok(false);
        }
        let adaptive = Algorithm::parse("adaptive").map_err(|cause| Halt::Error(cause.into()))?;
        let control = Subject::BuiltIn(adaptive);
        let size = |trial: &Trial| -> Result<Size, Halt> {
            let seeds = self.seeds("control", finalist, trial, CONTROL_RUNS);
            let limit = self.bench.options.query_limit;
            Ok(trial.size(&self.bench.runs_of(&control, trial, &seeds, limit)?, None))
        };
        Ok(Rise::between(&size(small)?, &size(large)?).is_some())
    }

    /// Rosenbaum's test. Scale the ratios at the larger size down by what log^3 n explains. If they
    /// then tend to be no larger than those at the smaller size, few of them can exceed all of those.
    fn compare(
        &self,
        small: &Trial,
        large: &Trial,
        plateau: f64,
        finalist: usize,
    ) -> Result<Result<Option<Growth>, Doubt>, Halt> {
        self.bench
            .progress
            .stage("testing a finalist on new seeds", 0);
        let limit = self.bench.options.query_limit;
        let runs = self.bench.runs(
            small,
            &self.seeds("test", finalist, small, TEST_RUNS),
            limit,
        )?;
        let most_queries = runs.iter().map(|run| run.queries).max().unwrap_or(0);
        let small_ratio = most_queries as f64 / small.yardstick();
        let explained_ratio = small_ratio.max(plateau) * logarithms(small.n(), large.n());
        let line = (explained_ratio * large.yardstick()) as u64 + 1;
        if runs.iter().any(|run| run.estimate.is_none()) || line > limit {
            return Ok(Err(Doubt::QueryLimit));
        }
        let mut growth = Growth {
            small_n: small.n(),
            large_n: large.n(),
            runs: TEST_RUNS,
            small_ratio,
            explained_ratio,
            runs_above: 0,
            large_runs: 0,
        };
        // Only whether a run passes the line matters, so it is cut off there.
        for seeds in self.seeds("test", finalist, large, TEST_RUNS).chunks(4) {
            let runs = self.bench.runs(large, seeds, line)?;
            growth.large_runs += runs.len();
            growth.runs_above += runs.iter().filter(|run| run.queries == line).count();
            if chance_of_leading(growth.runs_above) <= LEVEL {
                return Ok(Ok(Some(growth)));
            }
            if chance_of_leading(growth.runs_above + TEST_RUNS - growth.large_runs) > LEVEL {
                break;
            }
        }
        Ok(Ok(None))
    }

    fn seeds(&self, purpose: &str, finalist: usize, trial: &Trial, count: usize) -> Vec<Seed> {
        let purpose = format!("hunt {purpose} {finalist} {}", trial.n());
        self.bench.options.seed.derive(&purpose, count)
    }
}

/// Two sizes between which the mean ratio rises by more than the logarithms explain.
struct Rise {
    small_n: u64,
    large_n: u64,
}

impl Rise {
    fn between(small: &Size, large: &Size) -> Option<Self> {
        (large.ratio() > small.ratio() * logarithms(small.n, large.n)).then_some(Self {
            small_n: small.n,
            large_n: large.n,
        })
    }
}

/// The rise over the top third of the climb.
fn rise(sizes: &[Size]) -> Option<Rise> {
    let (large, below) = sizes.split_last()?;
    let start = (large.n as f64).powf(2.0 / 3.0) * 1.001;
    let small = below.iter().rfind(|size| size.n as f64 <= start);
    Rise::between(small.or(below.first())?, large)
}

/// The rise over the last two steps of the climb, if the fitted exponent bears it out. One step would
/// not do for an estimator that doubles its effort.
fn last_rise(sizes: &[Size]) -> Option<Rise> {
    let top = sizes.last()?;
    let exponent_of_logarithms = f64::from(LOG_POWER) / (top.n as f64).ln();
    if exponent(sizes)? <= exponent_of_logarithms {
        return None;
    }
    let up_to = |last: usize| Rise::between(&sizes[last.saturating_sub(2)], &sizes[last]);
    // A size at which runs were cut off may understate the rise.
    let before_the_cut = || (top.cut_off > 0).then(|| up_to(sizes.len() - 2))?;
    up_to(sizes.len() - 1).or_else(before_the_cut)
}

fn logarithms(small_n: u64, large_n: u64) -> f64 {
    ((large_n as f64).ln() / (small_n as f64).ln()).powi(LOG_POWER)
}

fn worst(sizes: &[Size]) -> f64 {
    sizes.iter().map(Size::ratio).fold(0.0, f64::max)
}

/// The chance that the `count` largest of two like samples all belong to the second.
fn chance_of_leading(count: usize) -> f64 {
    let share = |taken: usize| (TEST_RUNS - taken) as f64 / (2 * TEST_RUNS - taken) as f64;
    (0..count).map(share).product()
}
