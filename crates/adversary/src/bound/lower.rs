//! Both bounds of an instance, and why the lower one is small where it is.

use super::loads::Loads;
use super::search;
use crate::error::{Error, Result};
use crate::twin::{Editor, Gauge, Key, Parts, Twin};
use crate::verify::Progress;
use pprlab_oracle::{Direction, Instance, Solver};
use pprlab_query::advised_queries;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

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
    let (editor, mut parts) = search::twins(&gauge, factor, progress);
    let mut loads = loads_of(&editor, &parts, progress).map_err(Error::Invariant)?;
    if !loads.shared.is_empty() {
        progress.stage("dropping twins that overlap", 0);
        parts = disjoint(&editor, parts, &loads.shared)?;
        loads = loads_of(&editor, &parts, progress).map_err(Error::Invariant)?;
    }
    let [lower, lower_basic] = loads.lower(parts.len(), failure);
    let reason = reason(instance, guarantee, parts.len());
    Ok(Bound {
        guarantee,
        lower,
        lower_basic,
        upper,
        reason,
        editor,
        parts,
    })
}

pub(super) fn loads_of(
    editor: &Editor,
    parts: &[Parts],
    progress: &dyn Progress,
) -> Result<Loads, String> {
    let size = |parts: &Parts| {
        let degree = |&u: &u32| u64::from(editor.graph.degree(Direction::Out, u));
        let given: u64 = parts.whole.iter().chain(&parts.swapped).map(degree).sum();
        let added = parts
            .widened
            .iter()
            .map(|u| (1 + 4 * degree(u)).min(1 + parts.relays.len() as u64));
        8 * given + 5 * added.sum::<u64>()
    };
    let twin = |index: usize| {
        editor
            .apply(&parts[index])
            .map_err(|cause| format!("twins[{index}]: {cause}"))
    };
    Loads::of(parts.len(), parts.iter().map(size).sum(), twin, progress)
}

/// A shared query costs the bound 1, and a twin brings less. So it keeps only twins that share none,
/// beginning with those that overlap least.
fn disjoint(editor: &Editor, parts: Vec<Parts>, shared: &FxHashSet<Key>) -> Result<Vec<Parts>> {
    let overlap = |parts: &Parts| {
        let mut keys = Vec::new();
        editor
            .apply(parts)
            .map_err(Error::Invariant)?
            .differences(|key| keys.extend(shared.get(&key)));
        Ok(keys)
    };
    let overlaps: Vec<Vec<Key>> = parts.par_iter().map(overlap).collect::<Result<_>>()?;
    let (mut order, mut taken) = (Vec::from_iter(0..parts.len()), FxHashSet::<Key>::default());
    order.sort_by_key(|&index| overlaps[index].len());
    let mut keep = vec![false; parts.len()];
    for index in order {
        keep[index] = !overlaps[index].iter().any(|key| taken.contains(key));
        taken.extend(overlaps[index].iter().filter(|_| keep[index]));
    }
    Ok(parts
        .into_iter()
        .zip(keep)
        .filter_map(|(parts, keep)| keep.then_some(parts))
        .collect())
}

fn reason(
    instance: &Instance,
    Guarantee { factor, failure }: Guarantee,
    twins: usize,
) -> Option<String> {
    let graph = instance.graph();
    let crowded = graph.class().is_some() && 2 * graph.m() > u64::from(graph.n()).pow(2);
    let reason = match twins {
        _ if failure >= 0.5 => {
            "With a failure probability of 1/2 or more, tossing a coin between two answers is right on G and on any one twin, so this argument shows nothing."
        }
        FEW.. => return None,
        0 => {
            "No graph with this many vertices has a pi(t) that is far enough from G's, so one fixed answer is right for G and for any other."
        }
        _ if instance.pi() * factor * factor >= 1.0 => {
            "pi(t) is too large to rise that far, and a twin can lower it that far only by cutting most of the paths to t, which few queries reveal."
        }
        _ if crowded => {
            "Most of the possible edges are there. So no vertex can take over another's edges, and a twin must change many degrees, which few queries reveal."
        }
        _ => {
            "Few slots lead towards t, or pi(t) is so large that a twin must divert much of the graph. Either way, few queries reveal most twins."
        }
    };
    Some(reason.to_owned())
}
