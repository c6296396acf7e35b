//! How the family that a hunt ended with behaves as n grows.

use crate::number::figures;
use crate::plot::canvas::colour::{BLUE, GREY, VERMILION};
use crate::plot::chart::{Axis, Figure, Layer, Look, Mark, Panel, Point, Span};
use pprlab_adversary::hunt::{Fault, Finding, Options, Report, Size};
use pprlab_oracle::Guarantee;

const N: Axis = Axis::Log("vertices n");

/// The report must have sizes.
pub(crate) fn hunt_figure(report: &Report, options: &Options) -> Figure {
    let mut figure = match options.fault {
        Fault::Misses(guarantee) => misses(report, guarantee),
        _ => cost(report),
    };
    figure.panels[0].title.clone_from(&report.estimator);
    figure
}

fn cost(report: &Report) -> Figure {
    let points = |is_cut_off: bool| {
        let sizes = report
            .sizes
            .iter()
            .filter(move |size| (size.cut_off > 0) == is_cut_off);
        sizes.map(|size| Point::at(size.n as f64, size.ratio()))
    };
    let first = report.sizes[0];
    let logarithm = |n: f64| first.ratio() * n.ln() / (first.n as f64).ln();
    let mut layers = vec![
        Layer::new(
            "mean on new seeds",
            BLUE,
            Look::Joined(Mark::nth(0)),
            points(false),
        ),
        Layer::new(
            "growth as log n",
            GREY,
            Look::Dashed,
            report
                .sizes
                .iter()
                .map(|size| Point::at(size.n as f64, logarithm(size.n as f64))),
        ),
    ];
    if points(true).next().is_some() {
        layers.push(Layer::new(
            "at least: cut off",
            VERMILION,
            Look::Marks(Mark::nth(1)),
            points(true),
        ));
    }
    let against = report.yardstick();
    let title = match (&report.finding, report.exponent()) {
        (Finding::Nothing, _) => {
            let worst = report.worst().map_or(0.0, Size::ratio);
            format!(
                "No growth was established; the worst family takes {} {against} queries",
                figures(worst)
            )
        }
        (_, Some(exponent)) => {
            format!("Queries over {against} grow as n to the power {exponent:.2}")
        }
        (_, None) => format!("Queries over {against} grow as a power of n"),
    };
    let ratio = Axis::LogOrZero {
        label: if against == "U*" {
            "queries / U*"
        } else {
            "queries / T*"
        },
        zero: "0",
    };
    Figure {
        title,
        panels: vec![Panel::new(N, ratio, layers)],
        notes: vec![format!(
            "An instance-optimal estimator stays within a constant and logarithms of {against}."
        )],
    }
}

fn misses(report: &Report, guarantee: Guarantee) -> Figure {
    let share = |size: &Size| 100.0 * size.misses.unwrap_or(0) as f64 / size.runs as f64;
    let points = report
        .sizes
        .iter()
        .map(|size| Point::at(size.n as f64, share(size)));
    let over = Span::new(
        report.sizes[0].n as f64,
        report.sizes[report.sizes.len() - 1].n as f64,
    );
    let layers = vec![
        Layer::guide("allowed", Look::Dashed, over, |_| {
            100.0 * guarantee.failure()
        }),
        Layer::new("on new seeds", BLUE, Look::Joined(Mark::nth(0)), points),
    ];
    let title = match report.is_find() {
        true => "The estimator misses more often than it may",
        false => "No excess of misses was established",
    };
    let note = format!(
        "A miss is an estimate that is not within {} of π(t). Each size has {} runs, and one that was cut off is no miss.",
        guarantee.accuracy(),
        report.sizes[0].runs
    );
    Figure {
        title: title.to_owned(),
        panels: vec![Panel::new(N, Axis::FromZero("misses, % of runs"), layers)],
        notes: vec![note],
    }
}
