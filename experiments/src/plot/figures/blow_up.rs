//! How far the paper's adversary raises pi(t), as the estimator's budget grows.

use super::means::{alpha_note, range};
use super::names::Names;
use crate::plot::figure::{Axis, Figure, Layer, Look, Palette, Panel, Point};
use crate::plot::number::figures;
use crate::sweep::cell::{grouped, stem};
use crate::sweep::stats::span;
use crate::sweep::{Attack, Row};
use pprlab_adversary::Adversary;

const EFFORT: Axis = Axis::Log("visits over complexity, T_{A,G} / T*");

pub(super) fn figure(rows: &[Row<Attack>], names: &Names) -> Option<Figure> {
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
    let efforts = span(built.iter().filter_map(|row| effort(row)))?;
    let claim = &built.first()?.body;
    let needed = format!(
        "{}, above which no answer fits both graphs",
        figures(claim.factor.powi(2))
    );
    let mut layers = vec![Layer::guide(&needed, Look::Dashed, efforts, |_| {
        claim.factor.powi(2)
    })];

    let mut palette = Palette::default();
    let several = built
        .iter()
        .any(|row| stem(&row.body.algo) != stem(&claim.algo));
    for part in grouped(&built, |&&row| (row.place.key(), stem(&row.body.algo))) {
        let (family, algo) = (names.family(&part[0].place), names.stem(&part[0].body.algo));
        let name = if several {
            format!("{algo} on {family}")
        } else {
            family
        };
        let blow_up = part
            .iter()
            .filter_map(|row| Some(Point::at(effort(row)?, row.body.blow_up?)));
        layers.push(palette.series(&name, Look::Joined, blow_up));
    }
    let panels = vec![Panel {
        title: String::new(),
        subtitles: Vec::new(),
        axes: [EFFORT, Axis::Log("π(t) in G⁺ over π(t) in G")],
        layers,
    }];
    let agreement =
        |row: &&Row<Attack>| Some(100.0 * row.body.same_estimate? as f64 / row.body.seeds as f64);
    let mut notes = vec![format!(
        "Each line is one instance. The adversary hides its change from all but a share δ = {} of the seeds, whatever the budget: of {} replayed seeds, {}% gave the same estimate on G and G⁺.",
        claim.delta,
        claim.seeds,
        range(span(built.iter().filter_map(agreement)).unwrap_or_default())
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
        "an estimator".to_owned()
    } else {
        names.stem(&claim.algo)
    };
    let title = format!("How far π(t) can be raised unnoticed, as {whom} visits more");
    Some(Figure {
        title,
        panels,
        shared: false,
        notes,
    })
}
