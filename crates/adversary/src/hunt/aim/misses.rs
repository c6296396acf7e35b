//! The hunt for misses. A guarantee is about every graph, so one graph of any size refutes it.

use super::{LEVEL, Verdict};
use crate::hunt::report::{Finding, Misses, Size};
use crate::hunt::search::{Score, Scored, Scorer, shrunk};
use crate::hunt::shape::Breeder;
use crate::hunt::trial::{Bench, Halt, Run, Trial};
use pprlab_oracle::{Guarantee, Seed};
use statrs::distribution::{Binomial, DiscreteCDF};

/// The search cuts a run off this many times sooner than the judge does.
const SEARCH_SHARE: u64 = 64;
/// The search gives a trial this many runs, stage by stage, while they miss more than is allowed.
const SEARCH_STAGES: [usize; 3] = [1, 6, 24];
/// The judge looks at a finalist after this many runs.
const TEST_STAGES: [usize; 3] = [40, 200, 1000];
const FINALISTS: usize = 3;
/// The runs at each size of the reported family.
const CLIMB_RUNS: usize = 20;

pub(in crate::hunt) struct Wrongness<'a> {
    bench: &'a Bench<'a>,
    guarantee: Guarantee,
    search_limit: u64,
}

impl Scorer for Wrongness<'_> {
    fn draw_n(&self, breeder: &mut Breeder<'_>) -> u64 {
        let ladder = &self.bench.space.ladder;
        ladder[breeder.below(ladder.len())]
    }

    fn could_lead(&self, _: &Trial, leader: Score) -> bool {
        !leader.is_extreme
    }

    fn score(&self, trial: &Trial, seed: Seed) -> Result<Score, Halt> {
        let runs = self.staged_runs(trial, seed, &SEARCH_STAGES, self.search_limit)?;
        let distance: f64 = runs.iter().map(|run| self.distance(trial, run)).sum();
        Ok(Score {
            // The added run holds back a trial that has had few.
            value: distance / (runs.len() + 1) as f64,
            // The search makes hundreds of such tests, so luck must be that much rarer.
            is_extreme: self.chance_of(trial, &runs) <= LEVEL / 100.0,
        })
    }

    fn keeps(&self, original: &Scored, trial: &Trial) -> Result<bool, Halt> {
        let score = self.score(trial, original.seed)?;
        Ok(score.is_extreme || (!original.score.is_extreme && score.value >= original.score.value))
    }
}

impl<'a> Wrongness<'a> {
    /// `usual_queries` is what the estimator asks on an easy graph. The search allows it more.
    pub(in crate::hunt) fn new(
        bench: &'a Bench<'a>,
        guarantee: Guarantee,
        usual_queries: u64,
    ) -> Self {
        let limit = bench.options.query_limit;
        Self {
            bench,
            guarantee,
            search_limit: usual_queries
                .saturating_mul(4)
                .clamp(limit / SEARCH_SHARE, limit),
        }
    }

    /// The first finalist whose misses are established, or else the leader of the search.
    pub(in crate::hunt) fn judge(&self, ranking: &[Scored]) -> Result<Option<Verdict>, Halt> {
        let mut leader = None;
        for (finalist, entry) in ranking.iter().take(FINALISTS).enumerate() {
            let trial = shrunk(self.bench, self, entry)?;
            self.bench
                .progress
                .stage("testing a finalist on new seeds", 0);
            let seed = self.bench.options.seed.derive("hunt test", FINALISTS)[finalist];
            let runs = self.staged_runs(&trial, seed, &TEST_STAGES, self.climb_limit())?;
            let accuracy = self.guarantee.accuracy();
            let first_miss = runs.iter().find(|run| trial.is_miss(run, accuracy));
            if let Some(miss) = first_miss.filter(|_| self.chance_of(&trial, &runs) <= LEVEL) {
                let misses = Misses {
                    n: trial.n(),
                    runs: runs.len(),
                    misses: self.misses(&trial, &runs),
                    seed: miss.seed.0,
                };
                return self.verdict(Finding::Misses(misses), trial).map(Some);
            }
            leader.get_or_insert(trial);
        }
        leader
            .map(|trial| self.verdict(Finding::Nothing, trial))
            .transpose()
    }

    /// Adds runs stage by stage, until they clearly miss too often or seem not to.
    fn staged_runs(
        &self,
        trial: &Trial,
        seed: Seed,
        stages: &[usize],
        limit: u64,
    ) -> Result<Vec<Run>, Halt> {
        let mut runs = Vec::new();
        for &count in stages {
            let seeds = seed.derive("runs", count);
            runs.extend(self.bench.runs(trial, &seeds[runs.len()..], limit)?);
            let share = self.misses(trial, &runs) as f64 / count as f64;
            if share <= self.guarantee.failure()
                || (count > 20 && self.chance_of(trial, &runs) <= LEVEL)
            {
                break;
            }
        }
        Ok(runs)
    }

    fn verdict(&self, finding: Finding, trial: Trial) -> Result<Verdict, Halt> {
        let ladder = self.bench.ladder(&trial.shape);
        self.bench
            .progress
            .stage("measuring a finalist as n grows", ladder.len());
        let mut sizes: Vec<Size> = Vec::new();
        for rung in ladder {
            let seeds = self
                .bench
                .options
                .seed
                .derive(&format!("hunt climb {}", rung.n()), CLIMB_RUNS);
            let runs = self.bench.runs(&rung, &seeds, self.climb_limit())?;
            let size = rung.size(&runs, Some(self.guarantee.accuracy()));
            self.bench.progress.step();
            sizes.push(size);
            if size.cut_off > 0 && size.n >= trial.n() {
                break;
            }
        }
        Ok(Verdict {
            finding,
            doubt: None,
            trial,
            sizes,
        })
    }

    /// Room for the runs that take longer than those of the search did.
    fn climb_limit(&self) -> u64 {
        self.search_limit
            .saturating_mul(4)
            .min(self.bench.options.query_limit)
    }

    fn misses(&self, trial: &Trial, runs: &[Run]) -> usize {
        let accuracy = self.guarantee.accuracy();
        runs.iter()
            .filter(|run| trial.is_miss(run, accuracy))
            .count()
    }

    /// The chance that an estimator which keeps the guarantee misses this often, or more.
    fn chance_of(&self, trial: &Trial, runs: &[Run]) -> f64 {
        let Some(fewer) = self.misses(trial, runs).checked_sub(1) else {
            return 1.0;
        };
        let binomial = Binomial::new(self.guarantee.failure(), runs.len() as u64);
        binomial.map_or(1.0, |binomial| binomial.sf(fewer as u64))
    }

    /// 1 for a miss. A run that is right scores up to 1/2 for being near the edge, which leads the
    /// search towards misses before it has seen one.
    fn distance(&self, trial: &Trial, run: &Run) -> f64 {
        let accuracy = self.guarantee.accuracy();
        if trial.is_miss(run, accuracy) {
            return 1.0;
        }
        let off = trial
            .estimate(run)
            .map_or(0.0, |estimate| (estimate / trial.pi).ln().abs());
        0.5 * (off / accuracy.factor().ln().max(1e-9)).min(1.0)
    }
}
