//! Graphs that are large enough for tiles and for local searches, against plain power iteration.

use pprlab_oracle::{Census, Dangling, Graph, Method, Solver, Source};

fn family(text: &str) -> Graph {
    Source::new(format!("family:{text}")).load().unwrap().graph
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .unwrap()
        .install(work)
}

#[test]
fn tiles_agree_with_power_steps_and_threads_change_no_bit() {
    let solver = Solver::new(0.2).unwrap();
    for name in [
        "rmat,degree=4,n=40001",
        "parallel,n=33003",
        "uniform,weights=random,n=32770",
    ] {
        let graph = family(name);
        let t = (0..graph.n())
            .max_by_key(|&v| graph.degree(pprlab_oracle::Direction::In, v))
            .unwrap();
        let solve = |solver: Solver| {
            let restart = [(t, 1.0), (graph.n() - 1, 2.0)];
            [
                solver.column(&graph, t).unwrap().values().to_vec(),
                solver.pagerank(&graph, Dangling::SelfLoop).unwrap().scores,
                solver
                    .personalised_pagerank(&graph, &restart, Dangling::Uniform)
                    .unwrap()
                    .scores,
            ]
        };
        let ours = on_threads(1, || solve(solver));
        assert!(ours == on_threads(3, || solve(solver)), "{name}");
        for (ours, power) in ours.iter().zip(solve(solver.with_method(Method::Power))) {
            let distance: f64 = ours.iter().zip(&power).map(|(a, b)| (a - b).abs()).sum();
            assert!(
                distance <= 2e-9 * power.iter().sum::<f64>(),
                "{name}: {distance}"
            );
        }
    }
}

#[test]
fn a_census_brackets_the_solver_on_every_family_and_mostly_by_pushes() {
    let names = pprlab_oracle::family::catalogue()
        .into_iter()
        .map(|entry| entry.name);
    let mut solved = [0; 2];
    for name in names.chain(["uniform,weights=random", "preferential,edges=back"]) {
        let n = if name.ends_with("complete") || name == "dense" {
            60
        } else {
            1500
        };
        let (graph, targets) = (
            family(&format!("{name},n={n}")),
            Vec::from_iter((0..n).step_by(23)),
        );
        for (alpha, tolerance) in [(0.2, 0.01), (0.05, 0.2), (0.1, 1e-6)] {
            let census = || {
                Census::new(&graph, alpha)
                    .unwrap()
                    .rows(&targets, tolerance, &|| {})
                    .unwrap()
            };
            let rows = on_threads(1, census);
            assert_eq!(rows, on_threads(3, census));
            let exact = Solver::new(alpha)
                .unwrap()
                .instances(&graph, &targets, |instance| instance.complexity());
            for (row, exact) in rows.iter().zip(exact.unwrap()) {
                assert!(
                    row.t_star_low <= exact.t_star_high && exact.t_star_low <= row.t_star_high,
                    "{name}: {row:?}"
                );
                assert!(
                    (row.t_star / exact.t_star - 1.0).abs() <= tolerance + 1e-8,
                    "{name}: {row:?}"
                );
                solved[usize::from(tolerance < 0.01)] += usize::from(row.solved);
            }
        }
    }
    // Only the finest tolerance should need the solver.
    assert!(solved[0] < 20 && solved[1] > 0, "{solved:?}");
}
