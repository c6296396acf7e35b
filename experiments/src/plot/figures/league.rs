//! The league as a performance profile: on what share of the instances each estimator is within a
//! given factor of the cheapest, at equal measured error.

use super::means::alpha_note;
use super::names::Names;
use crate::plot::figure::{Axis, Figure, Look, Palette, Panel, Point};
use crate::sweep::Tables;
use crate::sweep::cell::{grouped, stem};
use crate::sweep::league::{EQUAL_ERROR, standings};

const AXES: [Axis; 2] = [
    Axis::Log("queries, over those of the cheapest"),
    Axis::Linear("instances within that factor, %"),
];

pub(super) fn figure(tables: &Tables, names: &Names) -> Option<Figure> {
    let mut standings = standings(tables);
    // Where the control is right by luck, it would make every ratio meaningless.
    standings.retain(|standing| standing.algo != "guess");
    // The settings of one estimator share its costs.
    let ladders: Vec<_> = grouped(&standings, |&standing| stem(&standing.algo))
        .iter()
        .map(|same| same[0])
        .collect();
    let count = ladders.first()?.instances;
    // An answer without a query counts as one query, so that every ratio exists.
    let cost = |ladder: usize, instance: usize| {
        ladders[ladder].costs[instance].map(|queries| queries.max(1.0))
    };
    let least = |instance| {
        (0..ladders.len())
            .filter_map(|ladder| cost(ladder, instance))
            .fold(f64::INFINITY, f64::min)
    };
    let (mut palette, mut layers, mut wins, mut absent) =
        (Palette::default(), Vec::new(), Vec::new(), Vec::new());
    for (index, ladder) in ladders.iter().enumerate() {
        let mut ratios: Vec<_> = (0..count)
            .filter_map(|instance| Some(cost(index, instance)? / least(instance)))
            .collect();
        ratios.sort_by(f64::total_cmp);
        let name = names.stem(&ladder.algo);
        if ratios.is_empty() {
            absent.push(name);
            continue;
        }
        let within = |ratio: f64| ratios.partition_point(|&other| other <= ratio);
        let points = ratios
            .iter()
            .map(|&ratio| Point::at(ratio, 100.0 * within(ratio) as f64 / count as f64));
        layers.push(palette.series(&name, Look::Joined, points));
        wins.push((name, within(1.0)));
    }
    let (leader, won) = wins.into_iter().rev().max_by_key(|(_, won)| *won)?;
    let percent = 100.0 * EQUAL_ERROR;
    let mut notes = vec![format!(
        "On each instance, an estimator's cost is the mean queries at which its mean relative error is {percent}%, between the two settings on either side. Further up and to the left is better. A line that ends below 100% did not reach that error everywhere. The control guess takes no part."
    )];
    if !absent.is_empty() {
        notes.push(format!(
            "It was reached on no instance by: {}.",
            absent.join(", ")
        ));
    }
    let ceilings: usize = ladders.iter().map(|ladder| ladder.reached_at_once).sum();
    if ceilings > 0 {
        notes.push(format!("For {ceilings} marks, even the cheapest setting reached it, so the true cost may be less."));
    }
    notes.push(alpha_note(tables.bounds.iter().map(|row| &row.place)));
    Some(Figure {
        title: format!(
            "At a measured error of {percent}%, {leader} is the cheapest on {won} of {count} instances"
        ),
        panels: vec![Panel {
            title: String::new(),
            subtitles: Vec::new(),
            axes: AXES,
            layers,
        }],
        shared: false,
        notes,
    })
}
