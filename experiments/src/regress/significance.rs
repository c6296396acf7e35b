//! The rank-sum test, and Holm's correction for making many tests.
//!
//! A doubling algorithm spends one of a few very different amounts, and failures are 0 or 1. So
//! the test assumes no distribution: it asks how rarely a random split of the two samples into
//! groups of their sizes would set their ranks so far apart.

use statrs::distribution::{ContinuousCDF, DiscreteCDF, Hypergeometric, Normal};

/// Up to this many values in all, the splits are counted exactly.
const EXACT: usize = 100;

/// What the test says of two samples.
pub(super) struct Shift {
    /// Whether the second tends to be larger.
    pub(super) upwards: bool,
    /// Two-sided: twice the chance of ranks at least as far off in that direction.
    pub(super) p: f64,
}

pub(super) fn rank_test(old: &[f64], new: &[f64]) -> Shift {
    let tagged = |is_new| move |&value: &f64| (value, is_new);
    let mut all: Vec<_> = old
        .iter()
        .map(tagged(false))
        .chain(new.iter().map(tagged(true)))
        .collect();
    all.sort_by(|a, b| a.0.total_cmp(&b.0));
    // Ties share their mean rank, which is a whole number when doubled.
    let ties: Vec<_> = all.chunk_by(|a, b| a.0 == b.0).collect();
    let mut ranks = Vec::new();
    for tie in &ties {
        ranks.resize(ranks.len() + tie.len(), 2 * ranks.len() + tie.len() + 1);
    }
    let (total, size) = (all.len(), new.len());
    let sum: usize = all
        .iter()
        .zip(&ranks)
        .filter(|(entry, _)| entry.1)
        .map(|(_, rank)| rank)
        .sum();
    let upwards = sum > size * (total + 1);
    let tail = match ties[..] {
        [] | [_] => 0.5,
        [low, high] => two_values(if upwards { high } else { low }, total, size),
        _ => match approximate_tail(&ranks, size, sum) {
            tail if total > EXACT || tail > 0.25 => tail,
            _ => exact_tail(&ranks, size, sum, upwards),
        },
    };
    Shift {
        upwards,
        p: (2.0 * tail).min(1.0),
    }
}

/// With two values the test is Fisher's, and exact at any size. The new sample leans to `tie`.
fn two_values(tie: &[(f64, bool)], total: usize, size: usize) -> f64 {
    let found = tie.iter().filter(|entry| entry.1).count() as u64;
    let law = Hypergeometric::new(total as u64, tie.len() as u64, size as u64).ok();
    law.zip(found.checked_sub(1))
        .map_or(1.0, |(law, fewer)| law.sf(fewer))
}

fn approximate_tail(ranks: &[usize], size: usize, sum: usize) -> f64 {
    let (total, size) = (ranks.len() as f64, size as f64);
    let squares: f64 = ranks
        .iter()
        .map(|&rank| (rank as f64 - total - 1.0).powi(2))
        .sum();
    let variance = squares * size * (total - size) / (total * (total - 1.0));
    let distance = (sum as f64 - size * (total + 1.0)).abs() - 1.0;
    Normal::standard().sf(distance / variance.sqrt())
}

fn exact_tail(ranks: &[usize], size: usize, sum: usize, upwards: bool) -> f64 {
    // ways[k][s] counts the sets of k of the ranks so far that add up to s.
    let mut ways = vec![vec![0.0; ranks.iter().sum::<usize>() + 1]; size + 1];
    ways[0][0] = 1.0;
    for &rank in ranks {
        for k in (0..size).rev() {
            let (smaller, larger) = ways.split_at_mut(k + 1);
            (larger[0][rank..].iter_mut().zip(&smaller[k])).for_each(|(to, from)| *to += from);
        }
    }
    let tail = if upwards {
        &ways[size][sum..]
    } else {
        &ways[size][..=sum]
    };
    tail.iter().sum::<f64>() / ways[size].iter().sum::<f64>()
}

/// The least p that samples of these sizes can give.
pub(super) fn least_p(old: usize, new: usize) -> f64 {
    (1..=new).fold(2.0, |p, k| p * k as f64 / (old + k) as f64)
}

/// Holm's adjusted p-values. Where nothing has changed, the chance that any of them is below a
/// level is at most that level.
pub(super) fn holm(p: &[f64]) -> Vec<f64> {
    let mut order: Vec<_> = (0..p.len()).collect();
    order.sort_by(|&a, &b| p[a].total_cmp(&p[b]));
    let (mut adjusted, mut largest) = (vec![1.0; p.len()], 0.0f64);
    for (position, index) in order.into_iter().enumerate() {
        largest = largest.max(p[index] * (p.len() - position) as f64);
        adjusted[index] = largest.min(1.0);
    }
    adjusted
}

#[cfg(test)]
mod tests {
    use super::*;
    use pprlab_oracle::Seed;

    /// Over all splits, by counting the pairs in which the new value is the larger.
    fn by_enumeration(all: &[f64], size: usize) -> f64 {
        let wins = |set: u32| -> i32 {
            let side = |is_new| (0..all.len()).filter(move |i| (set >> i & 1 == 1) == is_new);
            let pairs = side(true).flat_map(|i| side(false).map(move |j| (i, j)));
            pairs.map(|(i, j)| all[i].total_cmp(&all[j]) as i32).sum()
        };
        let sets = (0..1u32 << all.len()).filter(|set| set.count_ones() as usize == size);
        let (splits, seen): (Vec<_>, _) = (sets.map(wins).collect(), wins((1 << size) - 1));
        let far = splits
            .iter()
            .filter(|&&w| if seen > 0 { w >= seen } else { w <= seen });
        (2.0 * far.count() as f64 / splits.len() as f64).min(1.0)
    }

    #[test]
    fn small_p_values_equal_those_of_counting_every_split() {
        let (mut stream, mut compared) = (Seed(1).stream("ranks", 0), 0);
        for case in 0..300 {
            let (values, size) = (2 + case % 7, 3 + case as usize % 5);
            let all: Vec<_> = (0..11).map(|_| f64::from(stream.below(values))).collect();
            let (found, expected) = (
                rank_test(&all[size..], &all[..size]).p,
                by_enumeration(&all, size),
            );
            if found.min(expected) < 0.3 {
                assert!(
                    (found - expected).abs() < 1e-9,
                    "{all:?}: {found} for {expected}"
                );
                compared += 1;
            }
        }
        assert!(compared > 30);
    }

    /// The expected values are scipy's `mannwhitneyu` and `fisher_exact`.
    #[test]
    fn large_samples_agree_with_scipy() {
        let sample = |count: u32, shift: u32| {
            (0..count)
                .map(|i| f64::from(i % 9 + shift))
                .collect::<Vec<_>>()
        };
        let shift = rank_test(&sample(80, 0), &sample(70, 2));
        assert!(shift.upwards && (shift.p / 3.813619e-05 - 1.0).abs() < 1e-5);
        let ones =
            |count: u32, ones: u32| (0..count).map(|i| f64::from(i < ones)).collect::<Vec<_>>();
        let shift = rank_test(&ones(3000, 40), &ones(2000, 9));
        assert!(!shift.upwards && (shift.p / 1.994043e-03 - 1.0).abs() < 1e-5);
    }

    #[test]
    fn holm_steps_down_and_never_reorders() {
        assert_eq!(
            holm(&[0.25, 0.0625, 0.75, 0.078125]),
            [0.5, 0.25, 0.75, 0.25]
        );
        assert!((least_p(5, 5) - 2.0 / 252.0).abs() < 1e-15);
    }
}
