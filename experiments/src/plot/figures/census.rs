//! How T* is distributed over the targets of one graph.

use super::means::T_STAR;
use crate::census::{Orders, Survey};
use crate::plot::figure::{Axis, Figure, Layer, Look, Panel, Point};
use crate::plot::number::figures;
use crate::plot::style::{GREY, INK, VERMILION, colour};

pub(crate) fn census_figure(name: &str, survey: &Survey, orders: Orders, alpha: f64) -> Figure {
    let bins = survey.histogram(3.0);
    let tallest = bins.iter().map(|bin| bin.targets).max().unwrap_or(1) as f64;
    // The bars stand a little below 1, so that a single target shows on the log axis.
    let foot = 0.5;
    let corners = bins.iter().flat_map(|bin| {
        let y = (bin.targets as f64).max(foot);
        [bin.from, bin.to].map(|x| Point {
            x,
            y,
            bar: [foot, y],
        })
    });
    let upright = |label: &str, x: f64, colour, look| {
        let label = format!("{label} = {}", figures(x));
        Layer::new(
            &label,
            colour,
            look,
            [foot, 1.5 * tallest].map(|y| Point::at(x, y)),
        )
    };
    let (mean, hardest) = (survey.mean(|row| row.t_star), survey.hardest[0].t_star);
    let layers = vec![
        Layer::new("", colour(5), Look::Band, corners),
        upright("mean", mean, VERMILION, Look::Line),
        upright("average order √m", orders.average_order, INK, Look::Dashed),
        upright(
            "worst-case order √(n √m)",
            orders.worst_case_order,
            GREY,
            Look::Dotted,
        ),
    ];
    let file = || name.rsplit(std::path::is_separator).next().unwrap_or(name);
    Figure {
        title: format!("T* is {} on average, and at most {}", figures(mean), figures(hardest)),
        panels: vec![Panel {
            title: name.strip_prefix("family:").unwrap_or_else(file).to_owned(),
            subtitles: vec![format!("{} targets, α = {alpha}", figures(survey.rows.len() as f64))],
            axes: [T_STAR, Axis::Log("targets")],
            layers,
        }],
        shared: false,
        notes: vec!["Each bar spans a third of a doubling. The two orders are the paper's, drawn with the constant 1.".to_owned()],
    }
}
