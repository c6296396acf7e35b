//! The estimators that need a promise, against the exact answer.

use crate::support::{assert_unbiased, instance, mean, mean_queries, misses, runs};
use pprlab_oracle::blueprint::Blueprint;
use pprlab_oracle::{Instance, Problem, Promise, Seed};
use pprlab_query::{Algorithm, Record, Runner};

/// A blueprint at n = 4096, whose target is the group `t`.
fn stored(keys: &str, alpha: f64) -> Instance {
    let blueprint = Blueprint::parse(&format!("target = 't'\n{keys}"), "test").unwrap();
    let loaded = blueprint.at(4096).unwrap().store().unwrap();
    let problem = Problem::new(loaded.target.unwrap(), alpha).unwrap();
    problem.solve(&loaded.graph).unwrap()
}

fn sorted(instance: &Instance) -> Instance {
    let graph = instance.graph().under(&Promise::sorted()).unwrap();
    instance.problem().solve(&graph).unwrap()
}

const STAR: &str = "groups = { t = 1, leaves = 'rest' }
    links = [{ from = 'leaves', to = 't', both = true }]";
const LEAF: &str = "groups = { t = 1, hub = 1, leaves = 'rest' }
    links = [{ from = 'leaves', to = 'hub', both = true }, { from = 't', to = 'hub', both = true }]";
/// Most of pi(t) comes from 12 leaves, which few walks from t see.
const RARE_LEAVES: &str = "groups = { t = 1, clique = 250, leaves = 12, idle = 'rest' }
    links = [{ from = 'clique', to = 't', both = true }, { from = 'clique', to = 'clique', degree = 250 },
        { from = 'leaves', to = 't', both = true }]";
const PARALLEL: &str = "kind = 'multi'
    groups = { t = 1, twin = 1, leaves = 9, idle = 'rest' }
    links = [{ from = 'twin', to = 't', degree = 300, both = true }, { from = 'leaves', to = 'twin', both = true }]";

#[test]
fn symmetric_keeps_its_guarantee_and_asks_a_multiple_of_u_star() {
    for keys in [
        STAR,
        LEAF,
        RARE_LEAVES,
        PARALLEL,
        "groups = { t = 1, idle = 'rest' }",
    ] {
        for alpha in [0.05, 0.2, 0.9] {
            let instance = stored(keys, alpha);
            let rough = runs("symmetric,factor=2,failure=0.1", &instance, 200);
            let is_off =
                |value: f64| !(0.5..=2.0).contains(&(value / instance.pi() * (1.0 + 1e-9)));
            let off = rough.iter().filter(|run| is_off(run.estimate.value));
            // 20 and three standard deviations.
            assert!(off.count() <= 33, "{keys} at {alpha}");
            let fine = runs("symmetric,error=0.2,failure=0.1", &instance, 100);
            assert!(misses(&fine, &instance, 0.2) <= 19, "{keys} at {alpha}");
            if let Some(u_star) = instance.u_star() {
                // The stopping rule alone would take 75 U* walks, of about 2 / alpha queries each.
                assert!(
                    mean_queries(&rough) < 20.0 * u_star / alpha,
                    "{keys} at {alpha}"
                );
            }
        }
    }
}

#[test]
fn rbs_is_unbiased_only_on_sorted_lists() {
    for family in ["rmat,n=512", "parallel,n=512", "preferential,n=512"] {
        assert_unbiased("rbs,theta=0.0005", &sorted(&instance(family)));
    }
    let unsorted = instance("rmat,n=512");
    let [ratio, error] = mean("rbs,theta=0.002", &unsorted, 200);
    assert!(ratio < 1.0 - 5.0 * error, "{ratio} +- {error}");
    let warning = |it: &Instance| Algorithm::parse("rbs").unwrap().warning(it.graph());
    assert!(warning(&unsorted).is_some() && warning(&sorted(&unsorted)).is_none());
    assert!(
        warning(&sorted(&instance("parallel,n=64")))
            .unwrap()
            .contains("multigraph")
    );
}

#[test]
fn rbs_keeps_its_guarantee_for_a_target_and_for_a_pair() {
    let target = sorted(&instance("rmat,n=256"));
    assert!(misses(&runs("rbs,error=0.2", &target, 12), &target, 0.2) <= 4);
    let column = target.column().values();
    let is_source = |&v: &u32| v != target.target() && column[v as usize] > 0.004;
    let source = (0..256).find(is_source).unwrap();
    let pair = target.problem().with_source(source, 0.004).unwrap();
    let estimator = Algorithm::parse("rbs,error=0.2").unwrap().build(&target);
    let runner = Runner::for_problem(&*estimator, target.graph(), pair).unwrap();
    let runs = runner.map(&Seed(0).derive("test", 12), Record::Count, Ok);
    let is_miss = |value: f64| (value / column[source as usize] - 1.0).abs() > 0.2;
    assert!(
        runs.unwrap()
            .iter()
            .filter(|run| is_miss(run.estimate.value))
            .count()
            <= 4
    );
}

/// With 16 leaves t is light, and with 1,024 it is heavy. With 64 it is near the threshold.
#[test]
fn rounding_push_is_unbiased_with_and_without_heavy_vertices() {
    let tree = |leaves| {
        let keys = format!(
            "groups = {{ t = 1, leaves = {leaves}, idle = 'rest' }}
            links = [{{ from = 'leaves', to = 't', tree = 2 }}]"
        );
        stored(&keys, 0.2)
    };
    for instance in [tree(16), tree(64), tree(1024)] {
        assert_unbiased("rounding-push", &instance);
    }
    for family in [
        "rmat,n=256",
        "parallel,n=256",
        "uniform,n=256,weights=random",
    ] {
        assert_unbiased("rounding-push", &instance(family));
    }
}
