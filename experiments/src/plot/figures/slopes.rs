//! Power laws in T*, fitted to one mean for each instance.
//!
//! The runs on one instance say nothing about another, so fitting them singly would give an
//! interval that is far too narrow. Families differ in their constants, which bends one line
//! through all of them; so a second fit gives each family its own constant and shares the slope.

use super::means::{Mean, means};
use crate::plot::figure::Point;
use crate::sweep::cell::{Metric, grouped};
use crate::sweep::stats::{Fit, fit};
use crate::sweep::{Place, Row, Run, table, text};
use anyhow::Result;
use serde::Serialize;
use std::path::Path;

pub(crate) const SLOPES: &str = "slopes.csv";

/// A target without in-edges has T* = 1 and is solved by one query. That one point, decades away
/// from the rest, would set the slope.
pub(crate) fn is_fitted(t_star: f64) -> bool {
    t_star > 1.0
}

/// How the slopes over these instances were fitted.
pub(super) fn slope_note(places: &[&Place], within: bool) -> String {
    let all = places.iter().all(|place| is_fitted(place.t_star));
    let except = if all { "" } else { ", and leave out T* = 1" };
    let within = if within {
        "; “within families” gives each family its own constant"
    } else {
        ""
    };
    format!("Slopes have 95% intervals{except}{within}.")
}

/// The points of each family, with one of its instances.
pub(super) struct Families<'a>(pub(super) Vec<(&'a Place, Vec<Point>)>);

impl<'a> Families<'a> {
    pub(super) fn new(points: impl IntoIterator<Item = (&'a Place, Point)>) -> Self {
        let groups = grouped(points, |&(place, _)| &place.family).into_iter();
        Self(
            groups
                .map(|group| (group[0].0, group.iter().map(|entry| entry.1).collect()))
                .collect(),
        )
    }

    pub(super) fn of_means<'b>(means: impl IntoIterator<Item = &'b Mean<'a>>) -> Self
    where
        'a: 'b,
    {
        let point = |(cell, mean): &Mean<'a>| (cell.place, Point::mean(cell.place.t_star, *mean));
        Self::new(means.into_iter().map(point))
    }

    fn pairs(&self) -> Vec<Vec<[f64; 2]>> {
        let pairs = |points: &[Point]| {
            let fitted = points.iter().filter(|point| is_fitted(point.x));
            fitted.map(|point| [point.x, point.y]).collect()
        };
        self.0.iter().map(|(_, points)| pairs(points)).collect()
    }

    pub(super) fn pooled(&self) -> Option<Fit> {
        fit(&[self.pairs().concat()])
    }

    pub(super) fn within(&self) -> Option<Fit> {
        fit(&self.pairs())
    }

    /// Both slopes in words.
    pub(super) fn describe(&self) -> String {
        let words = |fit: Fit| format!("{:.2} ± {:.2}", fit.slope, fit.margin);
        match (self.pooled(), self.within().filter(|_| self.0.len() > 1)) {
            (None, _) => "too few values of T* for a slope".to_owned(),
            (Some(pooled), None) => format!("slope {}", words(pooled)),
            (Some(pooled), Some(within)) => {
                format!("slope {}, within families {}", words(pooled), words(within))
            }
        }
    }
}

/// Which instances a slope is fitted to.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Over {
    Pooled,
    WithinFamilies,
    OneFamily,
}

/// A row of `slopes.csv`.
#[derive(Serialize)]
pub(crate) struct Slope {
    pub(crate) metric: Metric,
    #[serde(with = "text")]
    pub(crate) algo: String,
    pub(crate) fit: Over,
    #[serde(with = "text")]
    family: String,
    instances: usize,
    t_star_from: f64,
    t_star_to: f64,
    pub(crate) slope: f64,
    pub(crate) slope_margin: f64,
}

pub(crate) fn slopes(rows: &[Row<Run>]) -> Vec<Slope> {
    let mut slopes = Vec::new();
    for metric in [Metric::Queries, Metric::Seconds] {
        let (means, _) = means(rows, metric);
        for all in grouped(&means, |(cell, _)| cell.algo) {
            let families = Families::of_means(all.iter().copied());
            let shared = [
                (Over::Pooled, "", families.pooled()),
                (Over::WithinFamilies, "", families.within()),
            ];
            let single = (families.0.iter().zip(families.pairs()))
                .map(|(family, pairs)| (Over::OneFamily, &*family.0.family, fit(&[pairs])));
            for (over, family, fit) in shared.into_iter().chain(single) {
                slopes.extend(fit.map(|fit| Slope {
                    metric,
                    algo: all[0].0.algo.to_owned(),
                    fit: over,
                    family: family.to_owned(),
                    instances: fit.points,
                    t_star_from: fit.range[0],
                    t_star_to: fit.range[1],
                    slope: fit.slope,
                    slope_margin: fit.margin,
                }));
            }
        }
    }
    slopes
}

/// Writes `slopes.csv` into `folder`, if anything can be fitted.
pub(crate) fn write_slopes(rows: &[Row<Run>], folder: &Path) -> Result<()> {
    table::replace(&folder.join(SLOPES), &slopes(rows))
}
