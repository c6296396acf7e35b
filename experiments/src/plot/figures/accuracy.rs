//! Error against queries: a panel for each instance, and a line for each estimator over its efforts.

use super::means::{QUERIES, headings, means};
use crate::plot::figure::{Axis, Figure, Look, Palette, Panel, Point};
use crate::plot::number::figures;
use crate::sweep::cell::{Metric, grouped};
use crate::sweep::{Row, Run};

/// Some runs end with the exact value, which a log axis cannot show.
const FLOOR: f64 = 1e-6;

pub(super) fn figure(rows: &[Row<Run>]) -> Figure {
    let (means, mut notes) = means(rows, Metric::Error);
    let mut palette = Palette::default();
    let panels = grouped(&means, |(cell, _)| cell.place.key())
        .into_iter()
        .map(|all| {
            let estimators = grouped(all.iter(), |(cell, _)| without_numbers(cell.algo));
            let layers = estimators.iter().map(|part| {
                let points = part.iter().filter_map(|(cell, error)| {
                    let queries = cell.mean(Metric::Queries)?.value;
                    (queries > 0.0).then(|| {
                        if error.value < FLOOR {
                            Point::at(queries, FLOOR)
                        } else {
                            Point::mean(queries, *error)
                        }
                    })
                });
                palette.series(&without_numbers(part[0].0.algo), Look::Joined, points)
            });
            let (title, subtitles) = headings(all[0].0.place);
            let axes = [QUERIES, Axis::Log("mean of |estimate / π(t) − 1|")];
            Panel {
                title,
                subtitles,
                axes,
                layers: layers.collect(),
            }
        });
    notes.push("A line joins the efforts of one estimator.".to_owned());
    if means.iter().any(|(_, error)| error.value < FLOOR) {
        notes.push(format!("An error below {} is drawn there.", figures(FLOOR)));
    }
    let title = "Error against queries".to_owned();
    Figure {
        title,
        panels: panels.collect(),
        shared: false,
        notes,
    }
}

/// An estimator's name without the settings that are numbers, which are its effort.
fn without_numbers(algo: &str) -> String {
    let is_number = |part: &str| {
        part.split_once('=')
            .is_some_and(|(_, value)| value.trim().parse::<f64>().is_ok())
    };
    algo.split(',')
        .filter(|part| !is_number(part))
        .collect::<Vec<_>>()
        .join(",")
}
