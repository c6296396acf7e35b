//! `levels.csv`: the step function T_r of each instance. It is the one table in which a job has
//! many rows.

use super::place::Row;
use anyhow::{Context as _, Result};
use pprlab_oracle::blueprint::{self, Solution};
use pprlab_oracle::{Instance, Opened};
use serde::{Deserialize, Serialize};

/// A step is kept only if it moves r or T_r by this share. A drawing cannot show more, and there
/// may be n steps.
const RESOLUTION: f64 = 0.01;

/// T_r is `t_r` from `r` down to just above the next row's.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Level {
    pub(crate) r: f64,
    pub(crate) v_r: u64,
    pub(crate) t_r: u128,
    /// Only for a pair: the edges that the walks read after pushing down to r.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) walk_cost: Option<f64>,
}

impl Level {
    /// The step function of `opened`, thinned to [`RESOLUTION`], down to its last level.
    pub(crate) fn thinned(opened: &Opened) -> Result<Vec<Self>> {
        let of_blueprint = opened.solution().map(Self::of_blueprint);
        let levels = of_blueprint.or_else(|| opened.instance().map(Self::of_instance));
        levels.context("the instance is not solved")
    }

    pub(crate) fn of_instance(instance: &Instance) -> Vec<Self> {
        let levels = instance.levels().into_iter().map(blueprint::Level::from);
        let steps = thin(levels.map(Self::new), instance.raised_pi());
        if !instance.start().is_pair() {
            return steps;
        }
        let r_star = instance.complexity().r_star;
        with_walk_costs(&steps, instance.raised_pi(), r_star, |r| {
            instance.walk_cost(r)
        })
    }

    fn of_blueprint(solution: &Solution) -> Vec<Self> {
        let steps = thin(
            solution.levels().into_iter().map(Self::new),
            solution.raised_pi(),
        );
        if solution.floor().is_none() {
            return steps;
        }
        let r_star = solution.complexity().r_star;
        with_walk_costs(&steps, solution.raised_pi(), r_star, |r| {
            solution.walk_cost(r)
        })
    }

    fn new(level: blueprint::Level) -> Self {
        Self {
            r: level.r,
            v_r: level.v_r,
            t_r: level.t_r.0,
            walk_cost: None,
        }
    }

    /// A job's rows end with the first level at which r / pi(t) is below 1/10. T* is at least 1,
    /// so no lower level can decide it. There always is such a level, since the lowest has r = 0.
    fn is_last(&self, pi: f64) -> bool {
        self.r < pi / 10.0
    }

    fn is_close_below(&self, higher: &Self) -> bool {
        self.r > (1.0 - RESOLUTION) * higher.r
            && (self.t_r as f64) < (1.0 + RESOLUTION) * higher.t_r as f64
    }
}

/// Of each stretch of `levels` that are close to its first one, keeps the last.
fn thin(levels: impl Iterator<Item = Level>, pi: f64) -> Vec<Level> {
    let mut kept = Vec::new();
    let mut stretch_start: Option<Level> = None;
    for level in levels {
        if stretch_start.is_some_and(|start| level.is_close_below(&start)) {
            kept.pop();
        } else {
            stretch_start = Some(level);
        }
        kept.push(level);
        if level.is_last(pi) {
            break;
        }
    }
    kept
}

/// The walks' cost bends between the `steps` too. So this adds a row at r*, and at each power of 1/2.
fn with_walk_costs(steps: &[Level], pi: f64, r_star: f64, cost: impl Fn(f64) -> f64) -> Vec<Level> {
    let powers = (0..).map(|power| 0.5f64.powi(power));
    let further = powers.take_while(|&r| r >= pi / 10.0).chain([r_star]);
    let mut levels = steps.to_vec();
    for r in further {
        let above = steps.iter().rfind(|step| step.r >= r);
        levels.push(Level {
            r,
            ..above.copied().unwrap_or_default()
        });
    }
    levels.sort_by(|a, b| b.r.total_cmp(&a.r));
    levels.dedup_by_key(|level| level.r);
    for level in &mut levels {
        level.walk_cost = Some(cost(level.r));
    }
    levels
}

/// Drops the rows of the file's last job if a kill has cut off its end, so that it is done again.
pub(super) fn drop_unfinished_job(rows: &mut Vec<Row<Level>>) {
    if let Some(last) = rows.last()
        && !last.body.is_last(last.place.raised_pi())
    {
        let job = last.job;
        rows.retain(|row| row.job != job);
    }
}
