//! The families against their closed forms, at sizes where rounding and threads matter.

use pprlab_oracle::{Dangling, Direction, Error, Instance, Method, Solver, Source, family};

fn solve(family: &str, solver: Solver) -> Instance {
    let loaded = Source::new(format!("family:{family}")).load().unwrap();
    solver
        .instance(&loaded.graph, loaded.target.unwrap())
        .unwrap()
}

fn standard(family: &str) -> Instance {
    solve(family, Solver::new(0.2).unwrap())
}

#[test]
fn pi_has_its_closed_form() {
    let tree = (0..12).map(|level| 1.6f64.powi(level)).sum();
    for (family, n_times_pi) in [
        ("self-loop,n=1", 1.0),
        ("self-loop,n=1048576", 1.0),
        ("cycle,n=7", 1.0),
        ("cycle,n=100000", 1.0),
        ("path,n=10", (1.0 - 0.8f64.powi(10)) / 0.2),
        ("in-star,n=50001", 1.0 + 0.8 * 50000.0),
        ("in-tree,n=4095", tree),
        ("layers,n=65536", 1.0 + 0.8 * 16.0 + 0.64 * 16.0),
        ("complete,n=300", 1.0),
        // k = 8, and walks from the first layer, u* and the hidden vertices are 2, 2 and 3 steps away.
        (
            "planted,n=4096,hidden=10",
            1.0 + 0.8 * 8.0 + 0.64 * 9.0 + 0.512 * 10.0,
        ),
    ] {
        let instance = standard(family);
        let pi = n_times_pi / f64::from(instance.graph().n());
        let bound = instance.column().pi_error();
        assert!(
            (instance.pi() - pi).abs() <= bound && bound <= 1e-9 * pi,
            "{family}"
        );
    }
}

#[test]
fn t_star_has_its_closed_form() {
    for (family, t_star) in [
        ("self-loop,n=100", 2.0),
        ("in-star,n=1001", 1001.0 / 801.0),
        ("layers,n=65536", 0.8 * 65536.0 / 24.04),
        ("complete,n=300", 0.2 * 300.0 + 0.8),
    ] {
        assert!(
            (standard(family).t_star() / t_star - 1.0).abs() < 1e-8,
            "{family}"
        );
    }
}

#[test]
fn planted_builds_at_every_size_and_its_hidden_part_raises_pi_more_than_fourfold() {
    for n in 6..300 {
        assert_eq!(standard(&format!("planted,n={n}")).graph().n(), n);
    }
    for keys in ["n=256", "n=1000", "n=65536", "n=4096,d=2", "n=65536,d=8"] {
        let [with, without] =
            ["", ",hidden=0"].map(|more| standard(&format!("planted,{keys}{more}")));
        assert!((4.0..6.0).contains(&(with.pi() / without.pi())), "{keys}");
    }
}

#[test]
fn the_trap_leaks_next_to_nothing() {
    let pi = 0.2 * (1.0 + 0.8 * 16.0) / 4096.0;
    assert!((standard("weighted-trap,n=4096").pi() / pi - 1.0).abs() < 1e-8);
}

#[test]
fn the_smallest_pi_keeps_its_relative_accuracy() {
    let graph = Source::new("family:path,n=4194304").load().unwrap().graph;
    let instance = Solver::new(0.2)
        .unwrap()
        .instance(&graph, graph.n() - 1)
        .unwrap();
    assert!(instance.column().pi_error() <= 1e-9 * instance.pi());
    assert_eq!(
        (instance.level(0.2).v_r, instance.level(0.2000001).v_r),
        (1, 0)
    );
}

#[test]
fn waves_agree_with_power_iteration_on_any_number_of_threads() {
    for family in [
        "rmat,n=65536",
        "uniform,n=65536,weights=random",
        "parallel,n=65536",
    ] {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| {
                let instance = standard(family);
                let rank = Solver::new(0.2)
                    .unwrap()
                    .pagerank(instance.graph(), Dangling::SelfLoop);
                (instance, rank.unwrap())
            })
        };
        let ((one, rank), (three, same_rank)) = (on(1), on(3));
        assert!(
            one.column().values() == three.column().values() && rank.scores == same_rank.scores
        );
        let power = solve(family, Solver::new(0.2).unwrap().with_method(Method::Power));
        for (&a, &b) in one.column().values().iter().zip(power.column().values()) {
            assert!((a - b).abs() <= one.column().error_at(a) + power.column().error_at(b));
        }
        assert!((rank.scores[one.target() as usize] - one.pi()).abs() <= rank.l1_error);
    }
}

#[test]
fn every_family_builds_or_refuses_at_tiny_sizes() {
    for (entry, n) in family::catalogue()
        .iter()
        .flat_map(|entry| (1..9).map(move |n| (entry, n)))
    {
        match Source::new(format!("family:{},n={n}", entry.name)).load() {
            Ok(loaded) => assert!(loaded.graph.n() == n && loaded.target.unwrap() < n),
            Err(error) => assert!(matches!(error, Error::Parameter(_)) && n < 6, "{error}"),
        }
    }
}

#[test]
fn hubs_and_bundles_have_their_degrees() {
    let load = |name| Source::new(name).load().unwrap().graph;
    assert_eq!(load("family:hubs,n=4096,h=3").class().unwrap().h, 3);
    assert_eq!(load("family:dense,n=256").class().unwrap().h, 0);
    assert!(!load("family:complete,n=16").class().unwrap().useful);
    let multi = load("family:parallel,n=100");
    assert!((0..100).any(|v| multi.degree(Direction::Out, v) > 100));
}

#[test]
fn what_cannot_be_done_is_refused() {
    for (name, cause) in [
        ("family:ring", "unknown family"),
        ("family:cycle,m=3", "unknown key"),
        ("family:cycle,n=0", "n must be"),
        ("family:cycle,n=3,n=4", "twice"),
        ("family:complete,n=4000000000", "limit"),
        (
            "family:hubs,n=4000000000,h=4000000000,degree=4000000000",
            "limit",
        ),
    ] {
        assert!(
            Source::new(name)
                .load()
                .unwrap_err()
                .to_string()
                .contains(cause),
            "{name}"
        );
    }
    let graph = Source::new("family:cycle").load().unwrap().graph;
    assert!(matches!(
        Solver::new(1e-9).unwrap().column(&graph, 0),
        Err(Error::Accuracy(_))
    ));
    assert!(
        [0.0, 1.0, f64::NAN]
            .iter()
            .all(|&alpha| Solver::new(alpha).is_err())
    );
}

#[test]
fn grids_and_preferential_graphs_have_their_shapes() {
    let generate = |text: &str| {
        pprlab_oracle::family::Family::parse(text, None)
            .unwrap()
            .generate()
            .unwrap()
    };
    let degrees = |graph: &pprlab_oracle::Graph, side| -> Vec<u32> {
        (0..graph.n()).map(|v| graph.degree(side, v)).collect()
    };
    let [into, out] = [pprlab_oracle::Direction::In, pprlab_oracle::Direction::Out];
    let (grid, middle) = generate("grid,n=11");
    assert_eq!(
        (degrees(&grid, out), middle),
        (vec![2, 3, 2, 3, 4, 3, 3, 4, 2, 2, 2], 4)
    );
    assert_eq!(degrees(&grid, into), degrees(&grid, out));

    // Bollobás, Riordan, Spencer and Tusnády: a share 2 / (d + 2) keeps the least degree d.
    let (graph, _) = generate("preferential,n=20000,degree=3");
    assert_eq!(graph.m(), 2 * (6 + 3 * (20_000 - 4)));
    let least = degrees(&graph, into)
        .iter()
        .filter(|&&degree| degree == 3)
        .count();
    assert!((least as f64 / 20_000.0 - 0.4).abs() < 0.015, "{least}");
    let (back, _) = generate("preferential,n=50,edges=back");
    assert!(back.edges().all(|(u, slot)| slot.vertex < u || u == 0));
    for n in 1..8 {
        assert!(
            ["grid", "preferential"]
                .iter()
                .all(|name| generate(&format!("{name},n={n}")).0.n() == n)
        );
    }
}
