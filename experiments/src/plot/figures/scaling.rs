//! Queries or seconds against T*: a panel for each estimator, and a mark for each family.

use super::means::{QUERIES, T_STAR, alpha_note, means, t_star_log_n};
use super::slopes::{Families, slope_note};
use crate::plot::figure::{Axis, Figure, Layer, Look, Palette, Panel};
use crate::sweep::cell::{Metric, grouped};
use crate::sweep::{Row, Run};

pub(super) fn figure(rows: &[Row<Run>], metric: Metric) -> Option<Figure> {
    let (means, mut notes) = means(rows, metric);
    let places: Vec<_> = means.iter().map(|(cell, _)| cell.place).collect();
    let (title, axis, band) = match metric {
        Metric::Seconds => ("Seconds against T*", Axis::Log("seconds per run"), None),
        _ => ("Queries against T*", QUERIES, Some(t_star_log_n(&places)?)),
    };
    let mut palette = Palette::default();
    let panels = grouped(&means, |(cell, _)| cell.algo)
        .into_iter()
        .map(|all| {
            let families = Families::of_means(all.iter().copied());
            let line = families.pooled().map(|fit| {
                Layer::guide("fitted power law", Look::Dashed, fit.range, |x| {
                    fit.scale * x.powf(fit.slope)
                })
            });
            let series = (families.0.iter())
                .map(|(family, points)| palette.series(family, Look::Marks, points.clone()));
            Panel {
                title: all[0].0.algo.to_owned(),
                subtitles: vec![families.describe()],
                axes: [T_STAR, axis],
                layers: band.clone().into_iter().chain(line).chain(series).collect(),
            }
        });
    notes.push(slope_note(&places));
    if metric == Metric::Seconds {
        notes.push("Runs are timed without the visit recorder, one on each thread.".to_owned());
    }
    notes.push(alpha_note(places.into_iter()));
    Some(Figure {
        title: title.to_owned(),
        panels: panels.collect(),
        shared: true,
        notes,
    })
}
