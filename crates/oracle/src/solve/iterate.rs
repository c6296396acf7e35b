//! Sweeps until they converge, with an extrapolation after every few.

use super::extrapolate::{History, Step, WINDOW};
use super::kernel::Lanes;
use super::vector::Vector;
use crate::stop::Stop;

/// Calls `sweep` on `x` at most `limit` times. It must record each row's change, and give for each
/// lane the error bound over the tolerance.
pub(super) fn iterate<const L: usize>(
    x: &mut Vector<Lanes<L>>,
    limit: usize,
    mut sweep: impl FnMut(&mut Vector<Lanes<L>>, &mut [Step<L>]) -> Lanes<L> + Send,
) {
    let mut history = History::new(x.len());
    // On a thread of the pool, so that no wave has to wake one and then wait to be woken.
    rayon::scope(|_| {
        for count in 0..limit {
            let distance = sweep(x, history.steps_mut(count % WINDOW));
            if distance.iter().all(|&left| left <= 1.0) || Stop::check().is_err() {
                break;
            }
            if count % WINDOW == WINDOW - 1 {
                history.extrapolate(x, &distance);
            }
        }
    });
}
