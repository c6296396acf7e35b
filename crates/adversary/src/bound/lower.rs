//! Both bounds of an instance, and why the lower one is small where it is.

use super::loads::Loads;
use super::search;
use crate::error::{Error, Result};
use crate::twin::{Editor, Gauge, Parts, Twin};
use crate::verify::Progress;
use pprlab_oracle::{Instance, Solver};
use pprlab_query::advised_queries;

/// With fewer twins than this, the output says why.
const FEW: usize = 6;

/// What it means for an estimator to be right. Start from `Guarantee::default()`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Guarantee {
    /// Its estimate lies within this factor c of pi(t), on every graph. Default 2.
    pub factor: f64,
    /// It may miss with this probability f. Default 1/3.
    pub failure: f64,
}

impl Default for Guarantee {
    fn default() -> Self {
        Self {
            factor: 2.0,
            failure: 1.0 / 3.0,
        }
    }
}

impl Guarantee {
    /// Refuses a guarantee that is out of range.
    ///
    /// # Errors
    /// [`Error::Oracle`], which names the setting.
    pub fn validate(&self) -> Result<()> {
        let Self { factor, failure } = *self;
        if !(1.000_001..=1e6).contains(&factor) {
            return Err(Error::parameter(format!(
                "factor must be from 1.000001 to 1e6, not {factor}"
            )));
        }
        if !(0.0..1.0).contains(&failure) {
            return Err(Error::parameter(format!(
                "failure must be at least 0 and below 1, not {failure}"
            )));
        }
        Ok(())
    }
}

/// The mean number of queries that an instance needs, from both sides.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bound {
    /// What "right" means here.
    pub guarantee: Guarantee,
    /// Every right estimator asks at least this many.
    pub lower: f64,
    /// The same for those that ask no `adj`, `nonin` or `nonout`.
    pub lower_basic: f64,
    /// The right estimator `advised` asks this many. It needs a failure probability above 0.
    pub upper: Option<f64>,
    /// Why `lower` is small, where it is.
    pub reason: Option<String>,
    pub(crate) editor: Editor,
    pub(crate) parts: Vec<Parts>,
}

impl Bound {
    /// The number of twins.
    pub fn twin_count(&self) -> usize {
        self.parts.len()
    }

    /// The twins, each built when it is reached.
    pub fn twins(&self) -> impl Iterator<Item = Result<Twin>> {
        self.parts
            .iter()
            .map(|parts| self.editor.apply(parts).map_err(Error::Invariant))
    }
}

/// Bounds the queries that a right estimator needs on `instance`. No randomness is involved.
///
/// ```
/// use pprlab_adversary::{Guarantee, bound};
/// use pprlab_oracle::{Solver, Source};
///
/// let graph = Source::new("family:layers,n=1024").load()?.graph;
/// let found = bound(&Solver::new(0.2)?.instance(&graph, 0)?, Guarantee::default(), &())?;
/// assert!(found.lower > 5.0 && Some(found.lower) < found.upper);
/// # Ok::<(), pprlab_adversary::Error>(())
/// ```
///
/// # Errors
/// [`Error::Oracle`] for a bad guarantee or a failed solve, and [`Error::Invariant`] for a bug.
pub fn bound(instance: &Instance, guarantee: Guarantee, progress: &dyn Progress) -> Result<Bound> {
    guarantee.validate()?;
    let Guarantee { factor, failure } = guarantee;
    progress.stage("tuning the advised estimator", 0);
    let upper = (failure > 0.0)
        .then(|| advised_queries(instance, factor, failure))
        .transpose()?;
    let gauge = Gauge::new(instance, &Solver::new(instance.alpha())?)?;
    let (editor, parts) = disjoint_twins(&gauge, factor, progress)?;
    // No load is above 1 now, whichever queries are counted.
    let lower = (1.0 - 2.0 * failure).max(0.0) * parts.len() as f64;
    let reason = reason(instance, guarantee, parts.len());
    Ok(Bound {
        guarantee,
        lower,
        lower_basic: lower,
        upper,
        reason,
        editor,
        parts,
    })
}

/// Twins that no query tells from G together.
pub(crate) fn disjoint_twins(
    gauge: &Gauge,
    factor: f64,
    progress: &dyn Progress,
) -> Result<(Editor, Vec<Parts>)> {
    let (editor, parts) = search::twins(gauge, factor, progress);
    let loads = Loads::of(&editor, &parts, progress).map_err(Error::Invariant)?;
    Ok((editor, disjoint(parts, &loads.shared)))
}

/// A shared query costs the bound 1, and a twin brings less. So this keeps only twins that share
/// none, beginning with those that overlap least.
fn disjoint(parts: Vec<Parts>, shared: &[Vec<u32>]) -> Vec<Parts> {
    let mut overlaps = vec![Vec::new(); parts.len()];
    for (query, twins) in shared.iter().enumerate() {
        twins
            .iter()
            .for_each(|&twin| overlaps[twin as usize].push(query));
    }
    let mut order = Vec::from_iter(0..parts.len());
    order.sort_by_key(|&twin| overlaps[twin].len());
    let (mut keep, mut taken) = (vec![false; parts.len()], vec![false; shared.len()]);
    for twin in order {
        keep[twin] = !overlaps[twin].iter().any(|&query| taken[query]);
        overlaps[twin]
            .iter()
            .for_each(|&query| taken[query] |= keep[twin]);
    }
    parts
        .into_iter()
        .zip(keep)
        .filter_map(|(parts, keep)| keep.then_some(parts))
        .collect()
}

fn reason(
    instance: &Instance,
    Guarantee { factor, failure }: Guarantee,
    twins: usize,
) -> Option<String> {
    let graph = instance.graph();
    let crowded = graph.class().is_some() && 2 * graph.m() > u64::from(graph.n()).pow(2);
    // The least and the largest pi(t) of any graph.
    let least = instance.alpha() / f64::from(graph.n());
    let most = 1.0 - instance.alpha() + least;
    let (pi, apart) = (instance.pi(), factor * factor);
    let has_room = graph.n() > 1 && (pi * apart < most || pi / apart > least);
    let reason = match twins {
        _ if failure >= 0.5 => {
            "With a failure probability of 1/2 or more, tossing a coin between two answers is right on G and on any one twin, so this argument shows nothing."
        }
        FEW.. => return None,
        0 if !has_room => {
            "No graph with this many vertices has a pi(t) that is far enough from G's, so one fixed answer is right for G and for any other."
        }
        _ if pi * apart >= 1.0 => {
            "pi(t) is too large to rise that far. The search could lower it that far only by cutting most of the paths to t, which few queries reveal."
        }
        _ if crowded => {
            "Most of the possible edges are there, so few vertices can take over another's edges. The twins that the search found change many degrees, which few queries reveal."
        }
        _ => {
            "The search found few twins that share no query. That happens where few slots lead towards t, or where a twin must divert much of the graph. A better search might find more."
        }
    };
    Some(reason.to_owned())
}
