//! From values to pixels, and where the ticks go.

use super::figure::Axis;
use super::number::{figures, power};
use crate::sweep::stats::span;

/// An axis with its range and its place.
pub(super) struct Scale {
    log: bool,
    /// In decades, on a log axis.
    range: [f64; 2],
    pixels: [f64; 2],
}

impl Scale {
    /// A scale that holds `values`, with a margin.
    pub(super) fn new(axis: Axis, values: impl Iterator<Item = f64>, pixels: [f64; 2]) -> Self {
        let log = matches!(axis, Axis::Log(_));
        let decades = values.map(f64::log10).filter(|x| x.is_finite());
        let [low, high] = span(decades).filter(|_| log).unwrap_or([0.0, 1.0]);
        // A decade is needed to hold two labelled ticks.
        let margin = (0.05 * (high - low)).max((1.02 - (high - low)) / 2.0);
        Self {
            log,
            range: [low - margin, high + margin],
            pixels,
        }
    }

    /// The pixel of a value, or of the nearer end if the value is beyond it.
    pub(super) fn pixel(&self, value: f64) -> f64 {
        let value = if self.log {
            value.max(0.0).log10()
        } else {
            value
        };
        let share = (value - self.range[0]) / (self.range[1] - self.range[0]);
        self.pixels[0] + share.clamp(0.0, 1.0) * (self.pixels[1] - self.pixels[0])
    }

    /// The pixel of each tick, with its label unless it is a minor one. Labels keep `gap` apart.
    pub(super) fn ticks(&self, gap: f64) -> Vec<(f64, Option<String>)> {
        if !self.log {
            let tick = |value| (self.pixel(value), Some(figures(value)));
            return [0.0, 0.25, 0.5, 0.75, 1.0].map(tick).into();
        }
        let [low, high] = self.range;
        let decade = (self.pixels[1] - self.pixels[0]).abs() / (high - low);
        let stride = (gap / decade).ceil() as i32;
        let plain = low > -3.3 && high < 4.3;
        let mut ticks = Vec::new();
        for exponent in low.floor() as i32..=high.floor() as i32 {
            for digit in 1..if decade > 25.0 { 10 } else { 2 } {
                let value = f64::from(digit) * 10f64.powi(exponent);
                let label = match digit {
                    1 if exponent % stride != 0 => None,
                    1 if plain => Some(figures(value)),
                    1 => Some(power(exponent)),
                    3 if high - low < 2.0 && plain => Some(figures(value)),
                    3 if high - low < 2.0 => Some(format!("3×{}", power(exponent))),
                    _ => None,
                };
                if (low..=high).contains(&value.log10()) {
                    ticks.push((self.pixel(value), label));
                }
            }
        }
        ticks
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_range_gets_at_least_two_labels() {
        for (low, decades) in (-40..40).flat_map(|low| (0..60).map(move |wide| (low, wide))) {
            let ends = [low, low + decades].map(|step| 1.7f64.powi(step));
            let scale = Scale::new(Axis::Log(""), ends.into_iter(), [0.0, 250.0]);
            let labels = scale.ticks(45.0).into_iter().filter_map(|tick| tick.1);
            assert!(labels.count() >= 2, "{ends:?}");
        }
    }
}
