//! What an estimator pays for a given measured error.

use crate::sweep::cell::{Cell, Metric};

/// The mean of |estimate / pi(t) - 1| at which the league compares costs.
pub(crate) const EQUAL_ERROR: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cost {
    pub(crate) queries: f64,
    /// Even the cheapest setting was accurate enough, so a cheaper one might have done.
    pub(crate) is_ceiling: bool,
}

/// The mean queries at which `settings`, all on one instance, reach the mean `error`. A setting
/// with a failed run is left out, since the runs that pass a limit are the dear ones.
pub(crate) fn queries_at<'a>(
    error: f64,
    settings: impl Iterator<Item = &'a Cell<'a>>,
) -> Option<Cost> {
    let rung = |cell: &Cell<'_>| {
        Some([
            cell.mean(Metric::Error)?.value,
            cell.mean(Metric::Queries)?.value,
        ])
    };
    between(
        error,
        settings
            .filter(|cell| cell.failed() == 0)
            .filter_map(rung)
            .collect(),
    )
}

/// A coin that chooses between the cheapest rung that is accurate enough and the one below it
/// would have just this mean error and these mean queries. So the figure can be attained, even where
/// the error drops from large to 0 in one step.
fn between(error: f64, mut rungs: Vec<[f64; 2]>) -> Option<Cost> {
    rungs.sort_by(|a, b| a[1].total_cmp(&b[1]));
    let reached = rungs.iter().position(|rung| rung[0] <= error)?;
    let ([before, fewer], [after, more]) = (rungs[reached.saturating_sub(1)], rungs[reached]);
    let share = if reached == 0 {
        0.0
    } else {
        (before - error) / (before - after)
    };
    Some(Cost {
        queries: fewer + share * (more - fewer),
        is_ceiling: reached == 0,
    })
}

#[cfg(test)]
mod tests {
    use super::between;

    #[test]
    fn the_cost_is_that_of_a_coin_between_two_settings() {
        let at = |error| between(error, vec![[0.0, 900.0], [0.75, 10.0], [0.5, 100.0]]).unwrap();
        assert_eq!((at(0.125).queries, at(0.125).is_ceiling), (700.0, false));
        assert_eq!((at(0.8).queries, at(0.8).is_ceiling), (10.0, true));
        assert_eq!(between(0.1, vec![[0.2, 5.0]]), None);
    }
}
