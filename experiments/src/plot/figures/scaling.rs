//! Queries or seconds against T*: a panel for each estimator, or one for all.

use super::means::{QUERIES, T_STAR, alpha_note, means, t_star_log_n};
use super::names::Names;
use super::slopes::{Families, slope_note};
use crate::plot::figure::{Axis, Figure, Layer, Look, Palette, Panel, Point};
use crate::plot::style::{BLUE, Mark};
use crate::sweep::cell::{Metric, grouped};
use crate::sweep::stats::Fit;
use crate::sweep::{Place, Row, Run};

/// More families than this would hide each other's marks, so they all get dots.
const MARKED: usize = 5;

fn power_law(label: &str, fit: Fit) -> Layer {
    Layer::guide(label, Look::Dashed, fit.range, |x| {
        fit.scale * x.powf(fit.slope)
    })
}

pub(super) fn figure(
    rows: &[Row<Run>],
    metric: Metric,
    names: &Names,
    together: bool,
) -> Option<Figure> {
    let (means, mut notes) = means(rows, metric);
    let places: Vec<_> = means.iter().map(|(cell, _)| cell.place).collect();
    let (axis, band) = match metric {
        Metric::Seconds => (Axis::Log("seconds per run"), None),
        _ => (QUERIES, Some(t_star_log_n(&places)?)),
    };
    let family_count = grouped(&places, |&&place| &place.family).len();
    let panel = |title, subtitles| Panel {
        title,
        subtitles,
        axes: [T_STAR, axis],
        layers: Vec::from_iter(band.clone()),
    };
    let (mut palette, mut panels, mut title) = (Palette::default(), Vec::new(), None);
    let mut common = panel(String::new(), Vec::new());
    for all in grouped(&means, |(cell, _)| cell.algo) {
        let (name, families) = (
            names.algo(all[0].0.algo),
            Families::of_means(all.iter().copied()),
        );
        let points = || -> Vec<Point> {
            families
                .0
                .iter()
                .flat_map(|family| family.1.clone())
                .collect()
        };
        let fit = families.pooled();
        let within = families.within().filter(|_| !together && family_count > 1);
        let lead = if within.is_some() {
            "Within a family, the"
        } else {
            "The"
        };
        title.get_or_insert_with(|| match within.or(fit) {
            Some(fit) => format!(
                "{lead} {metric} of {name} go as T* to the power {:.2} ± {:.2}",
                fit.slope, fit.margin
            ),
            None => format!("The {metric} of each estimator against T*"),
        });
        if together {
            let slope = fit.map(|fit| format!(", slope {:.2} ± {:.2}", fit.slope, fit.margin));
            let mut series =
                palette.series(&(name + &slope.unwrap_or_default()), Look::Marks, points());
            if means.len() > 60 {
                series.look = Look::Marks(Mark::DOT);
            }
            let colour = series.colour;
            common.layers.extend(fit.map(|fit| Layer {
                colour,
                ..power_law("", fit)
            }));
            common.layers.push(series);
            continue;
        }
        let mut own = panel(name, vec![families.describe()]);
        own.layers
            .extend(fit.map(|fit| power_law("fitted power law", fit)));
        if family_count > MARKED {
            let label = format!("an instance of one of {family_count} families");
            own.layers
                .push(Layer::new(&label, BLUE, Look::Marks(Mark::DOT), points()));
        } else {
            let marks = |(place, points): &(&Place, Vec<_>)| {
                palette.series(&names.family(place), Look::Marks, points.clone())
            };
            own.layers.extend(families.0.iter().map(marks));
        }
        panels.push(own);
    }
    panels.extend(together.then_some(common));
    notes.push(slope_note(&places, !together && family_count > 1));
    if metric == Metric::Seconds {
        notes.push("Runs are timed without the visit recorder, one on each thread.".to_owned());
    }
    notes.extend(names.settings_note(means.iter().map(|(cell, _)| cell.algo)));
    notes.push(alpha_note(places.into_iter()));
    Some(Figure {
        title: title?,
        panels,
        shared: true,
        notes,
    })
}
