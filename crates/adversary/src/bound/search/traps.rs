//! Falling twins for long walks.
//!
//! If alpha is small, a walk passes many vertices before it stops. A *trap* is a few of them that
//! keep every walk. It then takes most of the PageRank, wherever it is, and pi(t) falls.

use super::trial::TwinTest;
use crate::error::Result;
use crate::twin::Parts;
use pprlab_oracle::Vertex;

/// Each twin costs a solve, which is slow for such an alpha.
const MOST: usize = 64;
/// A trap needs some 3 alpha n vertices, so from this alpha on none is tried.
const SHORT_WALKS: f64 = 0.05;
/// The vertices that take over a trap's out-edges, so that their targets keep their degrees.
const HEIRS: usize = 2;

/// How many traps are tried.
pub(super) fn most(alpha: f64) -> usize {
    if alpha < SHORT_WALKS { MOST } else { 0 }
}

/// Cuts traps from the vertices in id order. The size grows by a quarter after each failure, and
/// shrinks by a quarter after each success, so that it stays near the least that works.
pub(super) fn twins(trial: &TwinTest<'_>) -> Result<Vec<Parts>> {
    let instance = trial.solver.instance();
    let vertices = 0..instance.graph().n();
    let free: Vec<Vertex> = vertices.filter(|&v| v != instance.target()).collect();
    let mut rest = &free[..];
    let mut size = 1;
    let mut twins = Vec::new();
    while twins.len() < most(instance.alpha()) && size + HEIRS <= rest.len() {
        let parts = Parts {
            y: rest[0],
            whole: rest[..size].to_vec(),
            heirs: rest[size..size + HEIRS].to_vec(),
            ..Parts::default()
        };
        if trial.passes(&parts)? {
            twins.push(parts);
            rest = &rest[size + HEIRS..];
            size = (size * 3 / 4).max(1);
        } else {
            size += size.div_ceil(4);
        }
    }
    Ok(twins)
}
