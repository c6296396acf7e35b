//! From values to pixels, and where the ticks go.

use super::figure::Axis;
use super::number::{figures, power};
use crate::sweep::stats::span;

/// The pixels that the row for 0 takes.
const ZERO_ROW: f64 = 26.0;

/// An axis with its range and its place.
pub(super) struct Scale {
    log: bool,
    /// In decades, on a log axis.
    range: [f64; 2],
    pixels: [f64; 2],
    /// The pixel and the name of the row for 0, if there is one.
    zero: Option<(f64, &'static str)>,
}

impl Scale {
    /// A scale that holds `values`, with a margin.
    pub(super) fn new(axis: Axis, values: impl Iterator<Item = f64>, mut pixels: [f64; 2]) -> Self {
        let (values, mut zero): (Vec<f64>, _) = (values.filter(|x| x.is_finite()).collect(), None);
        let log = !matches!(axis, Axis::Linear(_));
        if let Axis::LogOrZero(_, name) = axis
            && values.contains(&0.0)
        {
            let row = ZERO_ROW.copysign(pixels[1] - pixels[0]);
            zero = Some((pixels[0] + 0.4 * row, name));
            pixels[0] += row;
        }
        let range = if log {
            let decades = values.iter().map(|x| x.log10()).filter(|x| x.is_finite());
            let [low, high] = span(decades).unwrap_or([0.0, 1.0]);
            // A decade is needed to hold two labelled ticks.
            let margin = (0.05 * (high - low)).max((1.02 - (high - low)) / 2.0);
            [low - margin, high + margin]
        } else {
            [0.0, 1.05 * values.into_iter().fold(1e-9, f64::max)]
        };
        Self {
            log,
            range,
            pixels,
            zero,
        }
    }

    /// The pixel of a value, or of the nearer end if the value is beyond it.
    pub(super) fn pixel(&self, value: f64) -> f64 {
        let value = match self.zero {
            Some((pixel, _)) if value == 0.0 => return pixel,
            _ if self.log => value.max(0.0).log10(),
            _ => value,
        };
        let share = (value - self.range[0]) / (self.range[1] - self.range[0]);
        self.pixels[0] + share.clamp(0.0, 1.0) * (self.pixels[1] - self.pixels[0])
    }

    /// The pixel of each tick, with its label unless it is a minor one. Labels keep `gap` apart.
    pub(super) fn ticks(&self, gap: f64) -> Vec<(f64, Option<String>)> {
        let mut ticks = if self.log {
            self.log_ticks(gap)
        } else {
            self.linear_ticks(gap)
        };
        ticks.extend(
            self.zero
                .map(|(pixel, name)| (pixel, Some(name.to_owned()))),
        );
        ticks
    }

    fn linear_ticks(&self, gap: f64) -> Vec<(f64, Option<String>)> {
        let high = self.range[1];
        let least = high * (gap / (self.pixels[1] - self.pixels[0]).abs()).max(0.12);
        let steps = [1.0, 2.0, 5.0, 10.0].map(|digit| digit * 10f64.powf(least.log10().floor()));
        let step = steps
            .into_iter()
            .find(|step| *step >= least)
            .unwrap_or(high);
        let label = |value: f64| match value / 1e3 {
            thousands if high >= 1e4 && value > 0.0 && high < 1e6 => {
                format!("{}k", figures(thousands))
            }
            thousands if high >= 1e6 && value > 0.0 => format!("{}M", figures(thousands / 1e3)),
            _ => figures(value),
        };
        let values = (0..)
            .map(|index| f64::from(index) * step)
            .take_while(|value| *value <= high);
        values
            .map(|value| (self.pixel(value), Some(label(value))))
            .collect()
    }

    fn log_ticks(&self, gap: f64) -> Vec<(f64, Option<String>)> {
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
