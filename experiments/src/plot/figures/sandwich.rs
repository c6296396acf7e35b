//! The main result in one picture: the bracket that holds the best possible cost, what estimators
//! spend above it, and how far each adversary reaches.

use super::means::{QUERIES, T_STAR, alpha_note, bounds_note, means};
use super::names::Names;
use crate::plot::figure::{Axis, Figure, Layer, Look, Panel, Point};
use crate::plot::number::figures;
use crate::plot::style::{Mark, colour};
use crate::sweep::Tables;
use crate::sweep::cell::{Metric, grouped};
use crate::sweep::stats::{median, span};
use crate::sweep::summary::frontiers;
use pprlab_adversary::Adversary;

/// A panel, and the sentences that it adds to the notes.
type Part = (Panel, Vec<String>);

/// Unless the estimators were `chosen`, the first four stand for all.
pub(super) fn figure(tables: &Tables, names: &Names, chosen: bool) -> Option<Figure> {
    if tables.bounds.is_empty() && tables.attacks.is_empty() {
        return None;
    }
    let places = || {
        let attacked = tables.attacks.iter().map(|row| &row.place);
        tables.bounds.iter().map(|row| &row.place).chain(attacked)
    };
    let guide = Layer::guide(
        "T*",
        Look::Dotted,
        span(places().map(|place| place.t_star))?,
        |x| x,
    );
    let (mut panels, notes): (Vec<_>, Vec<_>) = [cost(tables, names, chosen), reach(tables, names)]
        .into_iter()
        .flatten()
        .unzip();
    panels
        .iter_mut()
        .for_each(|panel| panel.layers.insert(0, guide.clone()));
    let mut notes = notes.concat();
    notes.push(alpha_note(places()));
    let title = "What estimating π(t) must cost, and what it does cost".to_owned();
    Some(Figure {
        title,
        panels,
        shared: false,
        notes,
    })
}

fn marks(label: &str, series: usize, points: impl IntoIterator<Item = Point>) -> Layer {
    let positive = points.into_iter().filter(|point| point.y > 0.0);
    Layer::new(
        label,
        colour(series),
        Look::Marks(Mark::nth(series)),
        positive,
    )
}

fn cost(tables: &Tables, names: &Names, chosen: bool) -> Option<Part> {
    let (means, mut notes) = means(&tables.runs, Metric::Queries);
    let mut estimators = grouped(&means, |(cell, _)| cell.algo);
    let (count, mut layers) = (estimators.len(), Vec::new());
    if !chosen && count > 4 {
        estimators.truncate(4);
        notes.push(format!("Of {count} estimators, the first four are shown."));
    }
    notes.extend(names.settings_note(estimators.iter().map(|part| part[0].0.algo)));
    // The bounds and the frontiers have the series between.
    for (first, series) in estimators.iter().zip([0, 2, 5].into_iter().chain(7..)) {
        let label = &names.algo(first[0].0.algo);
        let points = first
            .iter()
            .map(|(cell, mean)| Point::mean(cell.place.t_star, *mean));
        layers.push(marks(label, series, points));
        let dearer = first
            .iter()
            .filter(|(cell, mean)| mean.value > f64::from(cell.place.n) + cell.place.m as f64);
        notes.push(format!(
            "{label} asks more than n + m queries on {} of {} instances.",
            dearer.count(),
            first.len()
        ));
    }
    if layers.is_empty() {
        notes.clear();
    }
    let bounds = || {
        tables
            .bounds
            .iter()
            .map(|row| (row.place.t_star, &row.body))
    };
    let ratio = median(
        bounds()
            .filter_map(|(_, body)| Some(body.upper? / body.lower))
            .filter(|x| x.is_finite()),
    );
    if let Some((_, first)) = bounds().next() {
        let upper = bounds().filter_map(|(x, body)| Some(Point::at(x, body.upper?)));
        layers.push(marks("upper bound: advised", 3, upper));
        layers.push(marks(
            "lower bound: any right estimator",
            1,
            bounds().map(|(x, body)| Point::at(x, body.lower)),
        ));
        notes.push(bounds_note(first));
    }
    let subtitles = ratio.map(|ratio| format!("upper over lower bound: median {}", figures(ratio)));
    let title = "The queries that are needed".to_owned();
    (!layers.is_empty()).then(|| {
        (
            Panel {
                title,
                subtitles: Vec::from_iter(subtitles),
                axes: [T_STAR, QUERIES],
                layers,
            },
            notes,
        )
    })
}

fn reach(tables: &Tables, names: &Names) -> Option<Part> {
    let frontiers = frontiers(&tables.attacks);
    // One opponent makes the picture. `frontier.csv` has the others.
    let opponent = frontiers
        .iter()
        .max_by_key(|(_, frontier)| frontier.algo == "spot-check")?
        .1
        .algo;
    let called = names.stem(opponent);
    let mut notes = vec![format!(
        "A frontier is the largest budget at which {called} was refuted; its bar reaches to the next budget tried."
    )];
    let (mut layers, mut medians) = (Vec::new(), Vec::new());
    for (adversary, name, series) in [
        (Adversary::Sharp, "sharp", 4),
        (Adversary::Paper, "paper's", 6),
    ] {
        let own = frontiers
            .iter()
            .filter(|(_, frontier)| (frontier.algo, frontier.adversary) == (opponent, adversary));
        let (all, mut points) = (own.clone().count(), Vec::new());
        for (place, frontier) in own.clone() {
            points.extend(frontier.refuted_t_ag.map(|y| Point {
                x: place.t_star,
                y,
                bar: [y, frontier.refuted_next_t_ag.unwrap_or(y)],
            }));
        }
        // An instance on which nothing was refuted counts as 0.
        let shares = own
            .clone()
            .map(|(place, frontier)| frontier.refuted_t_ag.unwrap_or(0.0) / place.t_star);
        let Some(middle) = median(shares) else {
            continue;
        };
        medians.push(format!("{name} {} T*", figures(middle)));
        notes.push(format!(
            "Of {all} instances, the {name} adversary refuted no budget on {}, and the largest on {}.",
            all - points.len(),
            own.filter(|(_, frontier)| frontier.refuted_next_t_ag.is_none()).count()
        ));
        layers.push(marks(
            &format!("frontier of the {name} adversary"),
            series,
            points,
        ));
    }
    let panel = Panel {
        title: format!("How far {called} is refuted"),
        subtitles: vec![format!("median: {}", medians.join(", "))],
        axes: [T_STAR, Axis::Log("visits per run, T_{A,G}")],
        layers,
    };
    Some((panel, notes))
}
