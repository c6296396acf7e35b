//! Instances, and runs on them.

use pprlab_oracle::{Instance, Seed, Solver, Source, family};
use pprlab_query::{Algorithm, Record, Run, Runner};

pub(crate) fn instance(family: &str) -> Instance {
    let loaded = Source::new(format!("family:{family}")).load().unwrap();
    Solver::new(0.2)
        .unwrap()
        .instance(&loaded.graph, loaded.target.unwrap())
        .unwrap()
}

pub(crate) fn all_families() -> Vec<Instance> {
    let names = family::catalogue()
        .into_iter()
        .map(|entry| format!("{},n=256", entry.name));
    names
        .chain(["rmat,n=256,weights=random".into()])
        .map(|name| instance(&name))
        .collect()
}

pub(crate) fn runs(algo: &str, instance: &Instance, count: usize) -> Vec<Run> {
    let estimator = Algorithm::parse(algo).unwrap().build(instance);
    let runner = Runner::new(
        &*estimator,
        instance.graph(),
        instance.target(),
        instance.alpha(),
    );
    runner
        .unwrap()
        .map(&Seed(1).derive("test", count), Record::Count, Ok)
        .unwrap()
}

pub(crate) fn misses(runs: &[Run], instance: &Instance, error: f64) -> usize {
    runs.iter()
        .filter(|run| (run.estimate.value / instance.pi() - 1.0).abs() > error)
        .count()
}

pub(crate) fn mean_queries(runs: &[Run]) -> f64 {
    runs.iter().map(|run| run.queries as f64).sum::<f64>() / runs.len() as f64
}

/// The mean of the estimates over pi(t), and its standard error.
pub(crate) fn mean(algo: &str, instance: &Instance, count: usize) -> [f64; 2] {
    let ratios: Vec<_> = runs(algo, instance, count)
        .iter()
        .map(|run| run.estimate.value / instance.pi())
        .collect();
    let mean = ratios.iter().sum::<f64>() / count as f64;
    [
        mean,
        ratios
            .iter()
            .map(|x| (x - mean).powi(2))
            .sum::<f64>()
            .sqrt()
            / count as f64,
    ]
}

/// The effort must leave work to the walks, and still show a bias of a few per cent.
pub(crate) fn assert_unbiased(algo: &str, instance: &Instance) {
    let [mean, error] = mean(algo, instance, 1000);
    assert!(
        (1e-5..0.02).contains(&error) && (mean - 1.0).abs() < 4.0 * error,
        "{algo} on {:?}: {mean} +- {error}",
        instance.graph()
    );
}
