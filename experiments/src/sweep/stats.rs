//! Means and slopes, with 95% intervals from Student's t.

use statrs::distribution::{ContinuousCDF, StudentsT};

/// A figure and half the width of its interval, if the sample is large enough to give one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    pub(crate) value: f64,
    pub(crate) margin: Option<f64>,
}

fn margin(variance: f64, freedom: usize) -> Option<f64> {
    // The quantile has settled long before this, and its search slows down beyond.
    let law = StudentsT::new(0.0, 1.0, freedom.min(100_000) as f64).ok()?;
    Some(law.inverse_cdf(0.975) * variance.sqrt())
}

pub(crate) fn mean(sample: &[f64]) -> Option<Estimate> {
    let (freedom, count) = (sample.len().checked_sub(1)?, sample.len() as f64);
    let value = sample.iter().sum::<f64>() / count;
    let squares: f64 = sample.iter().map(|x| (x - value).powi(2)).sum();
    let margin = margin(squares / freedom as f64 / count, freedom);
    Some(Estimate { value, margin })
}

/// It is 0 if any value is.
pub(crate) fn geometric_mean(sample: &[f64]) -> Option<f64> {
    let logarithms = sample.iter().map(|x| x.ln());
    (!sample.is_empty()).then(|| (logarithms.sum::<f64>() / sample.len() as f64).exp())
}

/// y = scale x^slope, by least squares on the logarithms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fit {
    pub(crate) slope: f64,
    pub(crate) margin: f64,
    /// Of the line through the centre of all points.
    pub(crate) scale: f64,
    pub(crate) points: usize,
    /// The least and the greatest x.
    pub(crate) range: [f64; 2],
}

/// One slope for all groups of positive points, each of which has a scale of its own.
///
/// There is no fit without a point to spare, or unless x spans a factor 4 within some group.
pub(crate) fn fit(groups: &[Vec<[f64; 2]>]) -> Option<Fit> {
    let range = |points: &[[f64; 2]]| span(points.iter().map(|point| point[0]));
    let mut ranges = groups.iter().filter_map(|group| range(group));
    ranges.find(|[low, high]| *high >= 4.0 * low)?;
    let centre = |points: &[[f64; 2]]| {
        [0, 1].map(|axis| points.iter().map(|p| p[axis].ln()).sum::<f64>() / points.len() as f64)
    };
    let centred = groups.iter().flat_map(|group| {
        let [x, y] = centre(group);
        group
            .iter()
            .map(move |point| (point[0].ln() - x, point[1].ln() - y))
    });
    let spread: f64 = centred.clone().map(|(x, _)| x * x).sum();
    let slope = centred.clone().map(|(x, y)| x * y).sum::<f64>() / spread;
    let residue: f64 = centred.map(|(x, y)| (y - slope * x).powi(2)).sum();
    let all = groups.concat();
    let (freedom, [x, y]) = (
        all.len()
            .checked_sub(groups.iter().filter(|group| !group.is_empty()).count() + 1)?,
        centre(&all),
    );
    Some(Fit {
        slope,
        margin: margin(residue / freedom as f64 / spread, freedom)?,
        scale: (y - slope * x).exp(),
        points: all.len(),
        range: range(&all)?,
    })
}

/// The line y = a + b x by least squares: a, and b with its interval.
pub(crate) fn line(points: &[[f64; 2]]) -> Option<(f64, Estimate)> {
    let freedom = points.len().checked_sub(2)?;
    let [x, y] =
        [0, 1].map(|axis| points.iter().map(|p| p[axis]).sum::<f64>() / points.len() as f64);
    let centred = || points.iter().map(|point| (point[0] - x, point[1] - y));
    let spread =
        Some(centred().map(|(x, _)| x * x).sum::<f64>()).filter(|spread| *spread > 1e-12)?;
    let value = centred().map(|(x, y)| x * y).sum::<f64>() / spread;
    let residue: f64 = centred().map(|(x, y)| (y - value * x).powi(2)).sum();
    let margin = margin(residue / freedom as f64 / spread, freedom);
    Some((y - value * x, Estimate { value, margin }))
}

/// The least and the greatest.
pub(crate) fn span(values: impl IntoIterator<Item = f64>) -> Option<[f64; 2]> {
    let singles = values.into_iter().map(|x| [x, x]);
    singles.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}

pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<_> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    let last = values.len().checked_sub(1)?;
    Some((values[last / 2] + values[last.div_ceil(2)]) / 2.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The expected values are scipy's, with a dummy variable for the second group.
    #[test]
    fn intervals_agree_with_scipy() {
        let first = vec![[2.0, 9.0], [10.0, 31.0], [70.0, 400.0], [500.0, 1500.0]];
        let found = fit(std::slice::from_ref(&first)).unwrap();
        assert!((found.slope - 0.9680471).abs() < 1e-6 && (found.margin - 0.3816324).abs() < 1e-6);
        let found = fit(&[first, vec![[100.0, 3.0], [900.0, 50.0], [300.0, 8.0]]]).unwrap();
        assert!((found.slope - 1.0065555).abs() < 1e-6 && (found.margin - 0.2425070).abs() < 1e-6);
        let (start, slope) = line(&[[1.0, 3.0], [2.0, 8.0], [4.0, 9.0], [7.0, 20.0]]).unwrap();
        assert!((start - 0.8333333).abs() < 1e-6 && (slope.value - 2.6190476).abs() < 1e-6);
        assert!((slope.margin.unwrap() - 2.0944748).abs() < 1e-6);
        let found = mean(&[3.0, 5.0, 4.0, 11.0, 2.0]).unwrap();
        assert!(found.value == 5.0 && (found.margin.unwrap() - 4.3899452).abs() < 1e-6);
    }

    #[test]
    fn too_little_data_gives_no_figure() {
        assert!(mean(&[]).is_none() && mean(&[1.0]).unwrap().margin.is_none());
        assert!(fit(&[vec![[1.0, 1.0], [9.0, 9.0]]]).is_none());
        assert!(fit(&[vec![[1.0, 1.0], [2.0, 2.0], [3.0, 3.0]], vec![[50.0, 50.0]]]).is_none());
    }
}
