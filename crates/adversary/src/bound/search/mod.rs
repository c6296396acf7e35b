//! The search for many twins that share no query. Nothing here needs to be right for the bound to
//! hold: a twin counts only once the gauge has confirmed it.
//!
//! A rising twin needs an anchor, through which diverted walks reach t, and enough donors. The worse
//! the anchor, the more donors. So [`anchors`] lists them by worth, [`supply`] says what each donor
//! can divert, and [`pack`] hands donors from the [`pool`] to one anchor after another until they
//! run out. [`blunt`] and [`traps`] cover the instances on which that gives few twins or none.

pub(crate) mod anchors;
mod blunt;
pub(crate) mod heirs;
mod pack;
mod pool;
pub(crate) mod supply;
mod traps;

use crate::twin::{Editor, Gauge, Parts};
use crate::verify::Progress;
use pack::Packing;
use pprlab_oracle::Kind;
use rayon::prelude::*;
use supply::Supply;

/// The numbers of relays for each twin that are tried on a simple graph.
const RELAYS: [usize; 5] = [0, 2, 5, 11, 23];
/// More relays mean more slots to check, so they must bring this many times the twins.
const WORTHWHILE: f64 = 1.03;
/// Below this many rising twins, the blunt ones are tried too.
const FEW: usize = 12;

/// How many rising twins are to be expected, and with how many relays each.
fn forecast(supply: &Supply<'_>, factor: f64) -> (usize, usize) {
    let simple = supply.graph.kind() == Kind::Simple;
    let choices = RELAYS[..if simple { RELAYS.len() } else { 1 }].par_iter();
    let plans: Vec<_> = choices
        .map(|&relays| (Packing::new(supply, factor, relays).forecast(), relays))
        .collect();
    let better = |a: (usize, _), b: (usize, _)| {
        if b.0 as f64 > WORTHWHILE * a.0 as f64 {
            b
        } else {
            a
        }
    };
    plans.into_iter().reduce(better).unwrap_or_default()
}

/// More twins than [`twins`] can find, at a small part of its cost.
pub(crate) fn ceiling(supply: &Supply<'_>, factor: f64, alpha: f64) -> f64 {
    let counts = RELAYS.map(|relays| {
        anchors::plan(supply, pack::gain(supply, factor), relays)
            .1
            .len()
    });
    (counts.into_iter().max().unwrap_or(0) + blunt::MOST + traps::most(alpha)) as f64
}

pub(super) fn twins(gauge: &Gauge, factor: f64, progress: &dyn Progress) -> (Editor, Vec<Parts>) {
    progress.stage("planning twins", 0);
    let supply = Supply::new(gauge);
    let (expected, relays) = forecast(&supply, factor);
    progress.stage("building twins", expected);
    let (editor, mut parts) = Packing::new(&supply, factor, relays).build(expected, progress);
    if parts.len() < FEW {
        parts.extend(blunt::twins(gauge, &editor, factor));
        parts.extend(traps::twins(gauge, &editor, factor));
    }
    (editor, parts)
}
