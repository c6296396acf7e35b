//! Both bounds of an instance.

use super::family::{Family, lower_bound};
use super::reason::why_small;
use super::terms::{self, check_boundable};
use crate::error::Result;
use crate::progress::Progress;
use crate::twin::{Forecast, Roles, Twin, TwinSolver};
use pprlab_oracle::{Guarantee, Instance, Solver};
use pprlab_query::advised_queries;

/// The mean number of queries that an instance needs, from both sides.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bound {
    /// What "right" means here.
    #[allow(deprecated)]
    pub guarantee: terms::Guarantee,
    /// Every right estimator asks at least this many.
    pub lower: f64,
    /// The same for those that ask no `adj`, `nonin` or `nonout`.
    pub lower_basic: f64,
    /// The right estimator `advised` asks this many. It needs a failure probability above 0.
    pub upper: Option<f64>,
    /// Why `lower` is small, where it is.
    pub reason: Option<String>,
    pub(super) asked: Guarantee,
    pub(super) family: Family,
}

impl Bound {
    /// The number of twins.
    pub fn twin_count(&self) -> usize {
        self.family.members.len()
    }

    /// The twins, each built when it is reached.
    pub fn twins(&self) -> impl Iterator<Item = Result<Twin>> {
        let members = self.family.members.iter();
        members.map(|parts| self.family.build(parts))
    }

    /// The twin at `position`, if there are so many.
    pub fn twin(&self, position: usize) -> Option<Result<Twin>> {
        Some(self.family.build(self.family.members.get(position)?))
    }

    /// The parts of each twin, in the same order.
    pub fn roles(&self) -> impl Iterator<Item = Roles> {
        let members = self.family.members.iter();
        members.map(|parts| Roles::of(self.family.editor.graph(), parts))
    }
}

/// Bounds the queries that a right estimator needs on `instance`. No randomness is involved.
///
/// ```
/// use pprlab_adversary::bound_for;
/// use pprlab_oracle::{Accuracy, Guarantee, Solver, Source};
///
/// let graph = Source::new("family:layers,n=1024").load()?.graph;
/// let instance = Solver::new(0.2)?.instance(&graph, 0)?;
/// let found = bound_for(&instance, Guarantee::new(Accuracy::Error(0.5), 0.25)?, &())?;
/// // Each twin must be noticed in half of the runs, and no query notices two.
/// assert_eq!(found.lower, found.twin_count() as f64 / 2.0);
/// # Ok::<(), pprlab_adversary::Error>(())
/// ```
///
/// # Errors
/// [`Error::Oracle`](crate::Error::Oracle) for a factor outside 1.000001 to 1e6, a failed solve or a
/// lack of memory, and [`Error::Invariant`](crate::Error::Invariant) for a bug.
pub fn bound_for(
    instance: &Instance,
    guarantee: Guarantee,
    progress: &dyn Progress,
) -> Result<Bound> {
    check_boundable(guarantee)?;
    progress.stage("tuning the advised estimator", 0);
    let upper = upper_bound(instance, guarantee)?;
    let solver = TwinSolver::new(instance, &Solver::new(instance.alpha())?)?;
    let family = Family::find(&Forecast::new(&solver), guarantee.accuracy(), progress)?;
    let twins = family.members.len();
    let lower = lower_bound(guarantee, twins);
    Ok(Bound {
        guarantee: guarantee.into(),
        asked: guarantee,
        lower,
        // No load is above 1, whichever queries are counted.
        lower_basic: lower,
        upper,
        reason: why_small(instance, guarantee, twins),
        family,
    })
}

/// The mean queries of `advised`, which exists only if it may miss.
pub(super) fn upper_bound(instance: &Instance, guarantee: Guarantee) -> Result<Option<f64>> {
    if guarantee.failure() == 0.0 {
        return Ok(None);
    }
    let factor = guarantee.accuracy().factor();
    let queries = advised_queries(instance, factor, guarantee.failure())?;
    Ok(Some(queries))
}

/// [`bound_for`] with the guarantee as two plain numbers.
///
/// ```
/// # #![allow(deprecated)]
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
/// As [`bound_for`], and for a failure probability that is out of range.
#[allow(deprecated)]
#[deprecated = "use `bound_for`"]
pub fn bound(
    instance: &Instance,
    guarantee: terms::Guarantee,
    progress: &dyn Progress,
) -> Result<Bound> {
    let guarantee = terms::stated_guarantee(guarantee.factor, guarantee.failure)?;
    bound_for(instance, guarantee, progress)
}
