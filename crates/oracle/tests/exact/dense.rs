//! Random small graphs against Gaussian elimination and the definitions.

use pprlab_oracle::{Census, Dangling, Direction, Graph, Kind, Method, Solver};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Edges = Vec<(u32, u32, f64)>;

fn cases() -> impl Strategy<Value = (u32, Kind, Edges, f64)> {
    (1..14u32).prop_flat_map(|n| {
        let kinds = prop::sample::select(vec![Kind::Simple, Kind::Multi, Kind::Weighted]);
        let edges = prop::collection::vec((0..n, 0..n, 0.01..5.0), 0..5 * n as usize);
        (
            Just(n),
            kinds,
            edges,
            prop::sample::select(vec![0.01, 0.15, 0.2, 0.5, 0.95]),
        )
    })
}

fn build(n: u32, kind: Kind, edges: &Edges) -> Graph {
    match kind {
        Kind::Weighted => Graph::from_weighted_edges(n, edges.clone()).unwrap(),
        _ => Graph::from_edges(n, kind, edges.iter().map(|e| (e.0, e.1))).unwrap(),
    }
}

/// pi(s, t) for all pairs, from the raw edges: alpha times the inverse of I - (1 - alpha) P.
fn ppr(
    n: u32,
    kind: Kind,
    edges: &Edges,
    alpha: f64,
    rule: Dangling,
    avoid: &[u32],
) -> Vec<Vec<f64>> {
    let n = n as usize;
    let mut rows = vec![vec![0.0; 2 * n]; n];
    for &(u, v, weight) in edges {
        let cell = &mut rows[u as usize][v as usize];
        *cell = match kind {
            Kind::Simple => 1.0,
            Kind::Multi => *cell + 1.0,
            Kind::Weighted => *cell + weight,
        };
    }
    for (u, row) in rows.iter_mut().enumerate() {
        if row.iter().all(|&x| x == 0.0) {
            row[if rule == Dangling::Uniform {
                0..n
            } else {
                u..u + 1
            }]
            .fill(1.0);
        }
        let free = f64::from(!avoid.contains(&(u as u32)));
        let total: f64 = row.iter().sum();
        row.iter_mut()
            .for_each(|x| *x *= -free * (1.0 - alpha) / total);
        row[u] += 1.0;
        row[n + u] = alpha;
    }
    for i in 0..n {
        let pivot: Vec<f64> = rows[i].iter().map(|x| x / rows[i][i]).collect();
        for row in &mut rows {
            let factor = row[i];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(x, p)| *x -= factor * p);
        }
        rows[i] = pivot;
    }
    rows.into_iter().map(|row| row[n..].to_vec()).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(300) })]

    #[test]
    fn columns_are_within_their_bounds((n, kind, edges, alpha) in cases(), hidden in 0..4u32, loose: bool) {
        let graph = build(n, kind, &edges);
        let avoid: Vec<u32> = (1..n).take(hidden as usize).collect();
        let truth = ppr(n, kind, &edges, alpha, Dangling::SelfLoop, &avoid);
        let tolerance = if loose { 1e-2 } else { 1e-9 };
        for method in [Method::Accelerated, Method::Power] {
            let solver = Solver::new(alpha)?.with_method(method).with_tolerance(tolerance)?;
            let column = solver.column_avoiding(&graph, 0, &avoid)?;
            prop_assert!(column.pi_error() <= tolerance * column.pi());
            for (row, &x) in truth.iter().zip(column.values()) {
                prop_assert!((row[0] - x).abs() <= column.error_at(x), "{} against {x}", row[0]);
            }
        }
    }

    #[test]
    fn t_star_of_every_target_meets_its_definition((n, kind, edges, alpha) in cases()) {
        let graph = build(n, kind, &edges);
        let truth = ppr(n, kind, &edges, alpha, Dangling::SelfLoop, &[]);
        let targets: Vec<u32> = (0..n).rev().chain([0]).collect();
        for instance in Solver::new(alpha)?.instances(&graph, &targets, |instance| instance)? {
            let x: Vec<f64> = truth.iter().map(|row| row[instance.target() as usize]).collect();
            let pi = x.iter().sum::<f64>() / f64::from(n);
            let t_r = |r: f64| -> u32 {
                let members = (0..n).filter(|&v| x[v as usize] >= r);
                members.map(|v| 1 + graph.degree(Direction::In, v)).sum()
            };
            let t_star = x.iter().map(|&r| f64::from(t_r(r)).min(r / pi)).fold(0.0, f64::max);
            let found = instance.complexity();
            prop_assert!((instance.pi() - pi).abs() <= instance.column().pi_error());
            prop_assert!(found.t_star_low <= t_star + 1e-12 && t_star - 1e-12 <= found.t_star_high);
            prop_assert!(found.t_star_high - found.t_star_low <= 1e-8 * t_star);
            prop_assert_eq!(instance.level(0.0123).t_r, u64::from(t_r(0.0123)));
            for level in instance.levels() {
                prop_assert_eq!(level, instance.level(level.r));
            }
        }
    }

    #[test]
    fn pagerank_is_within_its_bound((n, kind, edges, alpha) in cases(), uniform: bool, power: bool) {
        let rule = if uniform { Dangling::Uniform } else { Dangling::SelfLoop };
        let truth = ppr(n, kind, &edges, alpha, rule, &[]);
        let method = if power { Method::Power } else { Method::Accelerated };
        let rank = Solver::new(alpha)?.with_method(method).pagerank(&build(n, kind, &edges), rule)?;
        let mean = |t: usize| truth.iter().map(|row| row[t]).sum::<f64>() / f64::from(n);
        let error: f64 = rank.scores.iter().enumerate().map(|(t, score)| (score - mean(t)).abs()).sum();
        prop_assert!(error <= rank.l1_error && rank.l1_error <= 1e-10);
    }

    #[test]
    fn personalised_pagerank_is_within_its_bound((n, kind, edges, alpha) in cases(), jumps: bool, raw in prop::collection::vec((0..14u32, 0.1..9.0), 1..4)) {
        let restart: Vec<(u32, f64)> = raw.into_iter().map(|(v, weight)| (v % n, weight)).collect();
        let (graph, total) = (build(n, kind, &edges), restart.iter().map(|entry| entry.1).sum::<f64>());
        // A jump is an edge from each dangling vertex to the restart vector.
        let mut walks: Edges = graph.edges().map(|(u, slot)| (u, slot.vertex, slot.probability.unwrap_or(1.0))).collect();
        for &u in graph.dangling().iter().filter(|_| jumps) {
            walks.retain(|edge| edge.0 != u);
            walks.extend(restart.iter().map(|&(v, weight)| (u, v, weight)));
        }
        let truth = ppr(n, Kind::Weighted, &walks, alpha, Dangling::SelfLoop, &[]);
        let rule = if jumps { Dangling::Uniform } else { Dangling::SelfLoop };
        let rank = Solver::new(alpha)?.personalised_pagerank(&graph, &restart, rule)?;
        let mixed = |t: usize| restart.iter().map(|&(s, weight)| weight / total * truth[s as usize][t]).sum::<f64>();
        let error: f64 = rank.scores.iter().enumerate().map(|(t, score)| (score - mixed(t)).abs()).sum();
        prop_assert!(error <= rank.l1_error && rank.l1_error <= 1e-10);
    }

    #[test]
    fn a_census_brackets_the_definition((n, kind, edges, alpha) in cases(), tolerance in prop::sample::select(vec![1e-6, 0.01, 0.3])) {
        let graph = build(n, kind, &edges);
        let truth = ppr(n, kind, &edges, alpha, Dangling::SelfLoop, &[]);
        for row in Census::new(&graph, alpha)?.rows(&Vec::from_iter(0..n), tolerance, &|| {})? {
            let x: Vec<f64> = truth.iter().map(|column| column[row.target as usize]).collect();
            let pi = x.iter().sum::<f64>() / f64::from(n);
            let t_r = |r: f64| -> u32 { (0..n).filter(|&v| x[v as usize] >= r).map(|v| 1 + graph.degree(Direction::In, v)).sum() };
            let t_star = x.iter().map(|&r| f64::from(t_r(r)).min(r / pi)).fold(0.0, f64::max);
            prop_assert!(row.t_star_low <= t_star + 1e-12 && t_star - 1e-12 <= row.t_star_high, "{row:?} for {t_star}");
            prop_assert!((row.t_star_high / row.t_star).max(row.t_star / row.t_star_low) <= 1.0 + tolerance + 1e-12);
            prop_assert!((row.pi - pi).abs() <= 1e-9);
        }
    }

    #[test]
    fn no_threshold_beats_the_class((n, kind, edges, _) in cases()) {
        let graph = build(n, kind, &edges);
        prop_assert_eq!(graph.class().is_none(), kind == Kind::Multi);
        if let Some(class) = graph.class() {
            let sides = if kind == Kind::Simple { &Direction::BOTH[..] } else { &[Direction::Out] };
            let hubs = |most: u32| (0..n).filter(|&v| sides.iter().any(|&side| graph.degree(side, v) > most)).count();
            let score = |eps: f64, h: usize| eps / (h as f64 + 1.0).powi(sides.len() as i32);
            let best = (0..n).map(|most| score(1.0 - f64::from(most) / f64::from(n), hubs(most))).fold(0.0, f64::max);
            prop_assert!((score(class.eps, class.h as usize) - best).abs() < 1e-12);
            prop_assert_eq!((0..n).filter(|&v| class.is_hub(&graph, v)).count(), class.h as usize);
        }
    }
}
