//! The two halves of a verdict, as the estimator's budget grows.

use super::means::alpha_note;
use crate::plot::figure::{Axis, Figure, Layer, Look, Palette, Panel, Point};
use crate::plot::number::figures;
use crate::sweep::cell::{grouped, stem};
use crate::sweep::stats::span;
use crate::sweep::{Attack, Row};
use pprlab_adversary::Adversary;

const EFFORT: Axis = Axis::Log("visits over complexity, T_{A,G} / T*");

pub(super) fn figure(rows: &[Row<Attack>]) -> Option<Figure> {
    let effort = |row: &Row<Attack>| Some(row.body.t_ag? / row.place.t_star).filter(|x| *x > 0.0);
    // The sharp adversary stops at the least blow-up that will do, so it has no curve to show.
    let rows: Vec<_> = rows
        .iter()
        .filter(|row| row.body.adversary == Adversary::Paper)
        .collect();
    let built: Vec<_> = rows
        .iter()
        .copied()
        .filter(|row| row.body.blow_up.and(effort(row)).is_some())
        .collect();
    let range = span(built.iter().filter_map(|row| effort(row)))?;
    let claim = &built.first()?.body;
    let (gap, share) = (claim.factor.powi(2), 2.0 * claim.failure);
    let needed = "what the verdict “fooled” must exceed";
    let mut layers = [gap, share].map(|y| vec![Layer::guide(needed, Look::Dashed, range, |_| y)]);

    let mut palette = Palette::default();
    let several = built
        .iter()
        .any(|row| stem(&row.body.algo) != stem(&claim.algo));
    for part in grouped(&built, |&&row| (row.place.key(), stem(&row.body.algo))) {
        let (family, algo) = (&part[0].place.family, stem(&part[0].body.algo));
        let name = if several {
            format!("{algo} on {family}")
        } else {
            family.clone()
        };
        let blow_up = part
            .iter()
            .filter_map(|row| Some(Point::at(effort(row)?, row.body.blow_up?)));
        let agreement = part.iter().filter_map(|row| {
            let y = row.body.same_estimate? as f64 / row.body.seeds as f64;
            Some(Point {
                x: effort(row)?,
                y,
                bar: [row.body.same_estimate_low?, y],
            })
        });
        layers[0].push(palette.series(&name, Look::Joined, blow_up));
        layers[1].push(palette.series(&name, Look::Joined, agreement));
    }
    let [blow_up, agreement] = layers;
    let panels = vec![
        Panel {
            title: "Blow-up".to_owned(),
            subtitles: vec![format!("must exceed c² = {}", figures(gap))],
            axes: [EFFORT, Axis::Log("π(t) in G⁺ over π(t) in G")],
            layers: blow_up,
        },
        Panel {
            title: "Agreement".to_owned(),
            subtitles: vec![format!(
                "its lower bound must exceed 2f = {}",
                figures(share)
            )],
            axes: [EFFORT, Axis::Share("share of seeds with the same estimate")],
            layers: agreement,
        },
    ];
    let mut notes = vec![format!(
        "Each line is one instance, attacked with δ = {} and {} replayed seeds; bars reach down to the 95% lower bound.",
        claim.delta, claim.seeds
    )];
    if built.len() < rows.len() {
        notes.push(format!(
            "In {} of {} attacks no G⁺ could be built; they have no mark.",
            rows.len() - built.len(),
            rows.len()
        ));
    }
    notes.push(alpha_note(built.iter().map(|row| &row.place)));
    let whom = if several {
        "an estimator"
    } else {
        stem(&claim.algo)
    };
    let title = format!("What the adversary can hide from {whom}");
    Some(Figure {
        title,
        panels,
        shared: false,
        notes,
    })
}
