//! The paper in one picture: what AdaptiveBiPR spends above T*, and the frontier below it.

use super::means::{QUERIES, T_STAR, alpha_note, means, t_star_log_n};
use super::slopes::{Families, slope_note};
use crate::plot::figure::{Axis, Figure, Layer, Look, Palette, Panel, Point};
use crate::plot::style::{BLUE, Colour, GREY, VERMILION};
use crate::sweep::Tables;
use crate::sweep::cell::Metric;
use crate::sweep::stats::span;
use crate::sweep::summary::frontiers;

const UPPER: &str = "adaptive";

pub(super) fn figure(tables: &Tables) -> Option<Figure> {
    let frontiers = frontiers(&tables.attacks);
    // One opponent makes the picture. `frontier.csv` has the others.
    let opponent = frontiers
        .iter()
        .max_by_key(|(_, frontier)| frontier.algo == "spot-check")?
        .1
        .algo;
    let frontiers: Vec<_> = frontiers
        .iter()
        .filter(|(_, frontier)| frontier.algo == opponent)
        .collect();
    let runs: Vec<_> = tables
        .runs
        .iter()
        .filter(|row| row.body.algo == UPPER)
        .cloned()
        .collect();
    let attacked = frontiers.iter().map(|(place, _)| *place);
    let places: Vec<_> = attacked.chain(runs.iter().map(|row| &row.place)).collect();
    let range = span(places.iter().map(|place| place.t_star))?;

    let (mut palette, mut panels) = (Palette::default(), Vec::new());
    let visits = Axis::Log("visited vertices + pairs, T_{A,G}");
    for (metric, title, axis) in [
        (Metric::Queries, "In queries", QUERIES),
        (Metric::TAg, "In visits", visits),
    ] {
        let (means, _) = means(&runs, metric);
        let below = frontiers.iter().filter_map(|(place, frontier)| {
            let (y, next) = match metric {
                Metric::Queries => (frontier.refuted_queries?, frontier.refuted_next_queries),
                _ => (frontier.refuted_t_ag?, frontier.refuted_next_t_ag),
            };
            (y > 0.0).then_some((
                *place,
                Point {
                    x: place.t_star,
                    y,
                    bar: [y, next.unwrap_or(y)],
                },
            ))
        });
        let mut layers = vec![
            t_star_log_n(&places)?,
            Layer::guide("T*", Look::Dotted, range, |x| x),
        ];
        let mut subtitles = Vec::new();
        for (side, label, colour, families) in [
            ("above", "AdaptiveBiPR", BLUE, Families::of_means(&means)),
            (
                "below",
                &format!("frontier of {opponent}"),
                VERMILION,
                Families::new(below),
            ),
        ] {
            if !families.0.is_empty() {
                subtitles.push(format!("{side}: {}", families.describe()));
                layers.extend(one_side(label, colour, families, &mut palette));
            }
        }
        panels.push(Panel {
            title: title.to_owned(),
            subtitles,
            axes: [T_STAR, axis],
            layers,
        });
    }

    let count = |test: fn(Option<f64>, Option<f64>) -> bool| {
        frontiers
            .iter()
            .filter(|(_, frontier)| test(frontier.refuted_t_ag, frontier.refuted_next_t_ag))
            .count()
    };
    let (never, always) = (count(|at, _| at.is_none()), count(|_, next| next.is_none()));
    let mut notes = if runs.is_empty() {
        Vec::new()
    } else {
        means(&runs, Metric::Queries).1
    };
    notes.push(format!(
        "The frontier is the largest budget at which {opponent} was refuted, with δ = {}; its bar reaches to the next budget tried.",
        tables.attacks[0].body.delta
    ));
    if never > 0 {
        let all = frontiers.len();
        notes.push(format!(
            "On {never} of {all} instances it was refuted at no budget tried, and has no mark."
        ));
    }
    if always > 0 {
        notes.push(format!(
            "Instances on which it was still refuted at the largest budget: {always}."
        ));
    }
    notes.push(slope_note(&places));
    notes.push(alpha_note(places.into_iter()));
    let title = "The cost of estimating π(t), above and below T*".to_owned();
    Some(Figure {
        title,
        panels,
        shared: true,
        notes,
    })
}

/// One colour for the side, with its fitted line, and a mark for each family.
fn one_side(
    label: &str,
    colour: Colour,
    families: Families<'_>,
    palette: &mut Palette,
) -> Vec<Layer> {
    let fit = families.pooled();
    let line = fit.iter().flat_map(|fit| {
        fit.range
            .map(|x| Point::at(x, fit.scale * x.powf(fit.slope)))
    });
    let mut layers = vec![Layer::new(label, colour, Look::Line, line)];
    for (family, points) in families.0 {
        let look = Look::Marks(palette.of(family).1);
        layers.extend([
            Layer::new(family, GREY, look, []),
            Layer::new("", colour, look, points),
        ]);
    }
    layers
}
