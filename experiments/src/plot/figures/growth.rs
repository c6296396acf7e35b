//! Queries against n: a panel for each family, with T* or U* and the estimators that ran at several sizes.

use super::means::{Mean, Means, have_several_sizes};
use super::names::Names;
use super::shared::{
    QUERIES, SIZE, alpha_note, family_and_alpha, family_at_alpha, measure_line, size,
};
use super::styles::Styles;
use crate::number::figures;
use crate::plot::chart::{Figure, Layer, Panel};
use crate::sweep::cell::{Metric, grouped};
use crate::sweep::{Place, Row, Run};

/// The means on one family.
struct Family<'a> {
    /// Those of each estimator.
    lines: Vec<Vec<&'a Mean<'a>>>,
    /// An instance of the largest n.
    largest: &'a Place,
}

pub(super) fn figure(rows: &[Row<Run>], names: &Names, styles: &Styles) -> Figure {
    let means = Means::new(rows, Metric::Queries);
    let places = means.places();
    let algos = means.algos();
    let mut panels = Vec::new();
    let mut winners = Vec::new();
    let families = grouped(&means.shown, |mean| family_and_alpha(mean.place()));
    for family in families.into_iter().filter_map(Family::new) {
        let mut layers = vec![measure_line(
            family.largest.yardstick_name(),
            family.means().map(Mean::place),
            size,
            Place::yardstick,
        )];
        for line in &family.lines {
            let algo = line[0].algo();
            let name = names.algo(algo);
            let points = line.iter().map(|mean| mean.at(size(mean.place())));
            layers.push(Layer::curve(&name, styles.among(algo, &algos), points));
            if family.ends_below_yardstick(line) {
                winners.push(format!("{name} on {}", names.family(family.largest)));
            }
        }
        let title = family_at_alpha(family.largest, &places, names);
        panels.push(
            Panel::new(SIZE, QUERIES, layers)
                .titled(title)
                .with_remark(family.cheapest(names)),
        );
    }
    let mut notes = means.notes();
    notes.extend(names.settings_note(&algos));
    let against = match places
        .iter()
        .filter(|place| place.u_star().is_some())
        .count()
    {
        0 => "T*",
        count if count == places.len() => "U*",
        _ => "T* or U*",
    };
    notes.push(alpha_note(places));
    let title = match &winners[..] {
        [] => format!("At the largest n, no estimator clearly asks fewer queries than {against}"),
        [one] => format!("At the largest n, only {one} clearly asks fewer queries than {against}"),
        _ => format!("At the largest n, some estimators ask fewer queries than {against}"),
    };
    Figure {
        title,
        panels,
        notes,
    }
}

impl<'a> Family<'a> {
    /// `None` if no estimator ran at several sizes.
    fn new(means: Vec<&'a Mean<'a>>) -> Option<Self> {
        let mut lines = grouped(means, |mean| mean.algo());
        lines.retain(|line| have_several_sizes(line));
        let places = lines.iter().flatten().map(|mean| mean.place());
        let largest = places.max_by_key(|place| place.n)?;
        Some(Self { lines, largest })
    }

    fn means(&self) -> impl Iterator<Item = &'a Mean<'a>> {
        self.lines.iter().flatten().copied()
    }

    /// Whether the line reaches the largest n, and each of its intervals there lies below T* or U*.
    fn ends_below_yardstick(&self, line: &[&Mean]) -> bool {
        let is_below = |mean: &&&Mean| {
            let ratio = mean.over(mean.place().yardstick());
            ratio
                .margin
                .is_some_and(|margin| ratio.value + margin < 1.0)
        };
        let last = Vec::from_iter(line.iter().filter(|mean| mean.place().n == self.largest.n));
        !last.is_empty() && last.iter().all(is_below)
    }

    /// The cheapest estimator on the largest instance, in words.
    fn cheapest(&self, names: &Names) -> Option<String> {
        let last = self
            .means()
            .filter(|mean| mean.place().key() == self.largest.key());
        let cheapest = last.min_by(|a, b| a.estimate.value.total_cmp(&b.estimate.value))?;
        let ratio = cheapest.over(self.largest.yardstick());
        let mut times = figures(ratio.value);
        // A margin below 1% hardly shows in three figures.
        if let Some(margin) = ratio.margin.filter(|margin| *margin > 0.01 * ratio.value) {
            times += &format!(" ± {}", figures(margin));
        }
        let n = figures(size(self.largest));
        Some(format!(
            "at n = {n}, {} asks {times} times {}",
            names.algo(cheapest.algo()),
            self.largest.yardstick_name()
        ))
    }
}
