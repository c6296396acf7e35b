//! Falling twins for long walks.
//!
//! If alpha is small, a walk passes many vertices before it stops. A few of them that keep every
//! walk then take most of the PageRank, wherever they are, and pi(t) falls.

use super::blunt::is_twin;
use crate::twin::{Editor, Gauge, Parts};
use pprlab_oracle::Vertex;

/// Each twin costs a solve, which is slow for such an alpha.
const MOST: usize = 64;
/// The vertices that take over a trap's out-edges, so that their targets keep their degrees.
const HEIRS: usize = 2;

/// How many traps are tried. One needs some 3 alpha n vertices, so short walks leave room for none.
pub(super) fn most(alpha: f64) -> usize {
    if alpha < 0.05 { MOST } else { 0 }
}

pub(super) fn twins(gauge: &Gauge, editor: &Editor, factor: f64) -> Vec<Parts> {
    let t = gauge.instance.target();
    let free: Vec<Vertex> = (0..editor.graph.n()).filter(|&v| v != t).collect();
    let (mut twins, mut rest, mut size) = (Vec::new(), &free[..], 1);
    while twins.len() < most(gauge.instance.alpha()) && size + HEIRS <= rest.len() {
        let parts = Parts {
            y: rest[0],
            whole: rest[..size].to_vec(),
            heirs: rest[size..size + HEIRS].to_vec(),
            ..Parts::default()
        };
        if is_twin(gauge, editor, factor, &parts) {
            twins.push(parts);
            (rest, size) = (&rest[size + HEIRS..], (size * 3 / 4).max(1));
        } else {
            size += size.div_ceil(4);
        }
    }
    twins
}
