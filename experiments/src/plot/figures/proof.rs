//! A proved bound against n.

use super::swap::swap_diagram;
use crate::plot::canvas::colour::{BLUE, INK};
use crate::plot::chart::{Axis, Figure, Layer, Look, Mark, Panel, Point};
use crate::plot::plate::Plate;
use crate::proofs::{Yardstick, claim_in_words, power_of_n};
use pprlab_adversary::swap::{Proof, ProvedSize};

/// The bound above the swap that proves it.
pub(crate) fn proof_plate(proof: &Proof) -> Plate {
    Plate {
        figure: proof_figure(proof),
        diagram: swap_diagram(proof),
    }
}

pub(crate) fn proof_figure(proof: &Proof) -> Figure {
    let yardstick = Yardstick::of(proof);
    let layer =
        |name: &str, exponent: Option<f64>, colour, mark, value: fn(&ProvedSize) -> Option<f64>| {
            let fit = exponent.map(|exponent| format!(", fitted as {}", power_of_n(exponent)));
            let label = name.to_owned() + &fit.unwrap_or_default();
            let point = |size: &ProvedSize| Some(Point::at(size.outline.n as f64, value(size)?));
            Layer::new(
                &label,
                colour,
                Look::Joined(mark),
                proof.sizes.iter().filter_map(point),
            )
        };
    let mut layers = vec![
        layer(
            yardstick.name,
            yardstick.exponent,
            INK,
            Mark::DOT,
            yardstick.value,
        ),
        layer("proved", proof.exponent, BLUE, Mark::DOWN, |size| {
            Some(size.lower)
        }),
    ];
    layers.retain(|layer| !layer.points.is_empty());
    let queries = Axis::LogOrZero {
        label: "queries",
        zero: "0",
    };
    let title = match proof.exponent {
        Some(exponent) => format!(
            "The proved lower bound grows as {}, by a fit",
            power_of_n(exponent)
        ),
        None => format!("The proved lower bound, beside {}", yardstick.name),
    };
    let mut notes = vec![
        claim_in_words(proof),
        "Each proved point is a theorem.".to_owned(),
    ];
    if !proof.promise.is_empty() {
        notes.push(format!("The promise is {}.", proof.promise.join(" and ")));
    }
    Figure {
        title,
        panels: vec![Panel::new(Axis::Log("vertices n"), queries, layers)],
        notes,
    }
}
