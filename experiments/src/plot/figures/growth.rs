//! Queries against n: a panel for each family, with T* and the estimators that ran at several sizes.

use super::means::{Mean, QUERIES, SIZE, alpha_note, family_at_alpha, means, t_star};
use super::names::Names;
use crate::plot::figure::{Figure, Palette, Panel, Point, joined_if_single};
use crate::plot::number::figures;
use crate::sweep::cell::{Metric, grouped};
use crate::sweep::{Row, Run};

/// Whether the whole interval of a mean lies below T*.
fn beats_t_star((cell, mean): &Mean) -> bool {
    mean.margin
        .is_some_and(|margin| mean.value + margin < cell.place.t_star)
}

pub(super) fn figure(rows: &[Row<Run>], names: &Names) -> Figure {
    let (means, mut notes) = means(rows, Metric::Queries);
    let places: Vec<_> = means.iter().map(|(cell, _)| cell.place).collect();
    let (mut palette, mut panels, mut below) = (Palette::default(), Vec::new(), Vec::new());
    for all in grouped(&means, |(cell, _)| {
        (&cell.place.family, cell.place.alpha.to_bits())
    }) {
        let mut estimators = grouped(all, |(cell, _)| cell.algo);
        estimators.retain(|part| {
            part.iter()
                .any(|(cell, _)| cell.place.n != part[0].0.place.n)
        });
        let all = estimators.concat();
        let own = all.iter().map(|(cell, _)| cell.place);
        let Some(place) = own.clone().max_by_key(|place| place.n) else {
            continue;
        };
        let mut layers = vec![t_star(own, |place| place.n.into())];
        for part in &estimators {
            let point = |(cell, mean): &&Mean| Point::mean(cell.place.n.into(), *mean);
            let points: Vec<_> = part.iter().map(point).collect();
            let name = names.algo(part[0].0.algo);
            layers.push(palette.series(&name, joined_if_single(&points), points));
            let last = || part.iter().filter(|(cell, _)| cell.place.n == place.n);
            if last().count() > 0 && last().all(|mean| beats_t_star(mean)) {
                below.push(format!("{name} on {}", names.family(place)));
            }
        }
        let last = all
            .iter()
            .filter(|(cell, _)| cell.place.key() == place.key());
        let least = last.min_by(|a, b| a.1.value.total_cmp(&b.1.value));
        let subtitle = least.map(|(cell, mean)| {
            let margin = mean.margin.filter(|margin| *margin > 0.01 * mean.value);
            format!(
                "at n = {}, {} asks {}{} times T*",
                figures(place.n.into()),
                names.algo(cell.algo),
                figures(mean.value / place.t_star),
                margin.map_or(String::new(), |x| format!(
                    " ± {}",
                    figures(x / place.t_star)
                ))
            )
        });
        panels.push(Panel {
            title: family_at_alpha(place, &places, names),
            subtitles: Vec::from_iter(subtitle),
            axes: [SIZE, QUERIES],
            layers,
        });
    }
    notes.extend(names.settings_note(means.iter().map(|(cell, _)| cell.algo)));
    notes.push(alpha_note(places.into_iter()));
    let title = match &below[..] {
        [] => "At the largest n, no estimator clearly asks fewer queries than T*".to_owned(),
        [one] => format!("At the largest n, only {one} clearly asks fewer queries than T*"),
        _ => "At the largest n, some estimators ask fewer queries than T*".to_owned(),
    };
    Figure {
        title,
        panels,
        shared: false,
        notes,
    }
}
