//! A comparison in words.

use super::findings::{Change, Comparison, Measure, Name};
use crate::plot::number;
use crate::sweep::cell::grouped;
use std::fmt;

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            graph,
            target,
            alpha,
            algo,
        } = self;
        write!(f, "{algo} on {graph}, target {target}, alpha {alpha}")
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refuted => f.write_str("refuted"),
            Self::BlowUp => f.write_str("blow-up"),
            Self::Lower => f.write_str("lower"),
            Self::LowerBasic => f.write_str("lower_basic"),
            Self::Upper => f.write_str("upper"),
            Self::Of(metric) => metric.fmt(f),
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Measure::Refuted = self.metric {
            let now = if self.new > 0.0 { "now" } else { "no longer" };
            write!(f, "{}: {now} refuted", self.cell)?;
        } else {
            let (baseline, new) = (number(self.baseline), number(self.new));
            write!(f, "{}: {} from {baseline} to {new}", self.cell, self.metric)?;
            self.ratio
                .map_or(Ok(()), |ratio| write!(f, ", {} times", number(ratio)))?;
        }
        self.p.map_or(Ok(()), |p| write!(f, " (p = {p:.1e})"))
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (heading, changes) in [
            ("worse", &self.regressions),
            ("better", &self.improvements),
            ("unsure", &self.unsure),
        ] {
            changes
                .iter()
                .try_for_each(|change| writeln!(f, "{heading:<8} {change}"))?;
        }
        for missing in &self.missing {
            writeln!(f, "missing  {}: {}", missing.cell, missing.reason)?;
        }
        self.added
            .iter()
            .try_for_each(|cell| writeln!(f, "added    {cell}"))?;
        for changes in grouped(&self.seconds, |&change| &change.cell.algo) {
            let total = |side: fn(&&Change) -> f64| number(changes.iter().map(side).sum());
            let (baseline, new) = (total(|change| change.baseline), total(|change| change.new));
            let algo = &changes[0].cell.algo;
            writeln!(
                f,
                "seconds  {algo}: from {baseline} to {new} for one run on each instance"
            )?;
        }
        for (count, what) in [(self.attacks, "attacks"), (self.bounds, "pairs of bounds")] {
            if count > 0 {
                write!(f, "{count} {what}, ")?;
            }
        }
        write!(
            f,
            "{} cells, {} tests: {} worse, {} better, {} missing",
            self.cells,
            self.tests,
            self.regressions.len(),
            self.improvements.len(),
            self.missing.len()
        )
    }
}
