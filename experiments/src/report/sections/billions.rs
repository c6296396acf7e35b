//! Theorem 4.1 and the worst case, on blueprints of up to four billion vertices.

use super::words::{mean_queries, some_of};
use crate::plot::{Scores, blueprint_diagram, number};
use crate::report::document::Block;
use crate::report::evidence::{Evidence, Part};
use crate::sweep::FigureKind;
use crate::sweep::cell::{Cell, cells};
use anyhow::{Context as _, Result};
use pprlab_oracle::DEFAULT_ALPHA;
use pprlab_oracle::blueprint::{BuiltIn, MAX_WIRED_N, Solution};

const RUNS_HEADER: [&str; 7] = [
    "graph",
    "#n",
    "#T*",
    "#queries",
    "#over T* log n",
    "#over m",
    "#off by a factor 2",
];
const SIZES: [u64; 6] = [1 << 12, 1 << 16, 1 << 20, 1 << 24, 1 << 28, MAX_WIRED_N];

pub(super) fn runs(evidence: &Evidence) -> Option<Vec<Block>> {
    let tables = evidence.sweeps.get(&Part::Billions)?;
    let cells = cells(&tables.runs);
    let of_adaptive = cells.iter().filter(|cell| cell.algo == "adaptive");
    Some(vec![
        Block::Heading("Four billion vertices"),
        Block::text(
            "The paper's bounds speak of growing n. A “blueprint” describes a graph by a few groups of vertices \
             and the links between them. Its exact values and the answer to each query follow by arithmetic, so \
             the graph is never stored. Here estimators run on three blueprints of up to 2³² − 1 vertices. \
             They were chosen for a T* that stays small. On sparse and layers, pushes do the work, and on in-star \
             walks do.",
        ),
        Block::figure(FigureKind::Growth, tables)?,
        Block::text(
            "The table is about AdaptiveBiPR. Theorem 4.1 says that its queries over T* log n stay bounded. Its \
             queries over m tell how that compares with reading every edge once.",
        ),
        Block::table(RUNS_HEADER, of_adaptive.filter_map(run_row)),
    ])
}

fn run_row(cell: &Cell<'_>) -> Option<[String; 7]> {
    let place = cell.place;
    let n = place.n as f64;
    let queries = mean_queries(cell)?;
    Some([
        place.family.trim_start_matches("blueprint:").to_owned(),
        number(n),
        number(place.t_star),
        number(queries),
        number(queries / (place.t_star * n.log2())),
        number(queries / place.m as f64),
        some_of(cell.wrong(), cell.runs.len()),
    ])
}

pub(super) fn worst_case(evidence: &Evidence) -> Result<Option<Vec<Block>>> {
    if !evidence.sweeps.contains_key(&Part::Billions) {
        return Ok(None);
    }
    let layers = BuiltIn::named("layers").context("`layers` is not built in")?;
    let layers = layers.blueprint()?;
    let solve = |n| layers.at(n)?.solve(DEFAULT_ALPHA);
    let solutions: Vec<Solution> = SIZES.into_iter().map(solve).collect::<Result<_, _>>()?;
    let solution = &solutions[SIZES.len() - 1];
    Ok(Some(vec![
        Block::Heading("The worst case"),
        Block::text(
            "Among simple graphs with n vertices and m edges, the largest T* is of order √(n √m). The blueprint \
             “layers” attains that. Only a few vertices point to t, so walks rarely find it. Each of those has many \
             in-edges from decoys, so going backwards is dear too.",
        ),
        Block::picture(
            "worst-case",
            &blueprint_diagram(solution.layout(), Some(Scores { solution, r: None })),
        ),
        Block::table(
            ["#n", "#m", "#T*", "#T* over √(n √m)"],
            solutions.iter().map(order_row),
        ),
    ]))
}

fn order_row(solution: &Solution) -> [String; 4] {
    let n = solution.layout().n() as f64;
    let m = solution.layout().summary().m.as_f64();
    let t_star = solution.t_star();
    [
        number(n),
        number(m),
        number(t_star),
        number(t_star / (n * m.sqrt()).sqrt()),
    ]
}
