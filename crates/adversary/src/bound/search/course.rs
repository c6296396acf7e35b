//! The steps of the search: choose the number of relays, build rising twins, and add others if those are few.

use super::pack::Packing;
use super::plan::Plan;
use super::proving::needed_gain;
use super::sample::Sample;
use super::trial::TwinTest;
use super::{falling, traps};
use crate::bound::screen::Screen;
use crate::error::Result;
use crate::progress::Progress;
use crate::twin::{Editor, Forecast, Parts};
use pprlab_oracle::{Accuracy, Kind, check_memory};
use rayon::prelude::*;
use std::collections::BTreeSet;

/// The numbers of relays for each twin that are tried on a simple graph. With the entry, they give
/// a donor 1, 3, 6, 12 or 24 places to point to.
const RELAYS: [usize; 5] = [0, 2, 5, 11, 23];
/// More relays mean more slots to check, so they must bring this many times the twins.
const WORTHWHILE: f64 = 1.03;
/// Below this many rising twins, the falling ones are tried too.
const FEW: usize = 12;
/// The peak of one packing for each vertex, nearly all of it in the pool.
const PACKING_BYTES: u64 = 135;

/// Twins that may still share a few queries.
pub(in crate::bound) struct Found {
    pub(in crate::bound) editor: Editor,
    pub(in crate::bound) twins: Vec<Parts>,
    /// The positions of those that may.
    pub(in crate::bound) suspects: BTreeSet<u32>,
}

pub(in crate::bound) fn twins(
    forecast: &Forecast<'_>,
    accuracy: Accuracy,
    progress: &dyn Progress,
) -> Result<Found> {
    progress.stage("planning twins", 0);
    let gain = needed_gain(forecast, accuracy);
    let Prospect { relays, twins } = best_prospect(forecast, gain)?;
    progress.stage("building twins", twins);
    let mut screen = Screen::new(forecast.graph)?;
    let mut packing = Packing::new(forecast, gain, relays, Sample::ALL);
    let mut twins = packing.build(twins, &mut screen, progress)?;
    let editor = packing.into_editor();
    if twins.len() < FEW {
        let trial = TwinTest::new(forecast.solver, &editor, accuracy);
        for parts in [falling::twins(&trial)?, traps::twins(&trial)?].concat() {
            screen.add(twins.len() as u32, &editor.apply_again(&parts)?)?;
            twins.push(parts);
        }
    }
    let suspects = screen.suspects();
    Ok(Found {
        editor,
        twins,
        suspects,
    })
}

/// At least as many as [`twins`] can find, at a small part of its cost.
pub(in crate::bound) fn most_twins(forecast: &Forecast<'_>, accuracy: Accuracy) -> usize {
    let gain = needed_gain(forecast, accuracy);
    let anchors = RELAYS.map(|relays| Plan::new(forecast, gain, relays).anchors.len());
    let most_rising = anchors.into_iter().max().unwrap_or(0);
    most_rising + falling::MOST + traps::most(forecast.instance.alpha())
}

/// How many rising twins the forecast expects with so many relays each.
#[derive(Clone, Copy)]
struct Prospect {
    relays: usize,
    twins: usize,
}

fn best_prospect(forecast: &Forecast<'_>, gain: f64) -> Result<Prospect> {
    let is_pair = forecast.instance.start().is_pair();
    let choices = match forecast.graph.kind() {
        Kind::Simple => &RELAYS[..],
        // A whole donor puts all its weight on one edge, but each single edge needs a place of its own.
        Kind::Weighted if is_pair => &RELAYS[..],
        Kind::Multi | Kind::Weighted => &[0],
    };
    let at_once = choices.len().min(rayon::current_num_threads()) as u64;
    let n = forecast.graph.n();
    check_memory(at_once * PACKING_BYTES * u64::from(n), || {
        format!("the lists of donors among {n} vertices")
    })?;
    let sample = match is_pair {
        // The few vertices near the source matter most, and a sample would miss them.
        true => Sample::ALL,
        false => Sample::new(forecast.graph, Plan::new(forecast, gain, 0).anchors.len()),
    };
    let prospect = |&relays: &usize| {
        let in_sample = Packing::new(forecast, gain, relays, sample).expected_twins();
        Prospect {
            relays,
            twins: sample.scaled_up(in_sample),
        }
    };
    let prospects: Vec<_> = choices.par_iter().map(prospect).collect();
    let mut best = prospects[0];
    for other in prospects {
        if other.twins as f64 > WORTHWHILE * best.twins as f64 {
            best = other;
        }
    }
    Ok(best)
}
