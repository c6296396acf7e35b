//! Queries against n: a panel for each family, with the estimators that ran at several sizes.

use super::means::{QUERIES, alpha_note, means};
use crate::plot::figure::{Axis, Figure, Look, Palette, Panel, Point};
use crate::plot::number::figures;
use crate::sweep::cell::{Metric, grouped};
use crate::sweep::stats::span;
use crate::sweep::{Row, Run};

pub(super) fn figure(rows: &[Row<Run>]) -> Figure {
    let (means, mut notes) = means(rows, Metric::Queries);
    let mut palette = Palette::default();
    let families = grouped(&means, |(cell, _)| {
        (&cell.place.family, cell.place.alpha.to_bits())
    });
    let panels = families.into_iter().filter_map(|all| {
        let mut estimators = grouped(all, |(cell, _)| cell.algo);
        estimators.retain(|part| {
            part.iter()
                .any(|(cell, _)| cell.place.n != part[0].0.place.n)
        });
        let all = estimators.concat();
        let place = all
            .iter()
            .map(|(cell, _)| cell.place)
            .max_by_key(|place| place.n)?;
        let layers = estimators.iter().map(|part| {
            // Several targets or draws of one size lie on no one line.
            let single = grouped(part, |(cell, _)| cell.place.n).len() == part.len();
            let points = part
                .iter()
                .map(|(cell, mean)| Point::mean(cell.place.n.into(), *mean));
            palette.series(
                part[0].0.algo,
                if single { Look::Joined } else { Look::Marks },
                points,
            )
        });
        let last = all
            .iter()
            .filter(|(cell, _)| cell.place.key() == place.key());
        let [least, most] = span(last.map(|(_, mean)| mean.value))?;
        let (ratio, n) = (figures(most / least), figures(place.n.into()));
        Some(Panel {
            title: place.family.clone(),
            subtitles: Vec::from_iter(
                (most > least).then(|| format!("a factor {ratio} apart at n = {n}")),
            ),
            axes: [Axis::Log("vertices n"), QUERIES],
            layers: layers.collect(),
        })
    });
    notes.push(alpha_note(means.iter().map(|(cell, _)| cell.place)));
    let title = "Queries against the size of the graph".to_owned();
    Figure {
        title,
        panels: panels.collect(),
        shared: false,
        notes,
    }
}
