//! The table of a blueprint's groups, which shows where pi(t) and T* come from.

use crate::screen::one_line;
use pprlab_oracle::blueprint::{Count, Solution};
use serde::Serialize;

/// What one group adds to pi(t) and to T_r.
#[derive(Serialize)]
pub(super) struct GroupRow {
    name: String,
    size: u64,
    /// pi(v, t) for each of its vertices.
    score: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pi_share: Option<f64>,
    /// For a pair, in place of that: its out-edges' share of the edges that the walks read.
    #[serde(skip_serializing_if = "Option::is_none")]
    walk_share: Option<f64>,
    /// Its size and the edges into it, or 0 if it is not in V_r.
    t_r: Count,
    t_r_share: f64,
}

pub(super) fn group_rows(solution: &Solution, r: f64) -> Vec<GroupRow> {
    let layout = solution.layout();
    let costs = solution.costs_at(r);
    let t_r = solution.level(r).t_r.as_f64().max(1.0);
    let total = solution.pi() * layout.n() as f64;
    let walk_costs = solution.walk_costs_at(r);
    let all_walks = solution.walk_cost(r).max(f64::MIN_POSITIVE);
    let rows = layout.groups().iter().zip(solution.column()).zip(costs);
    rows.enumerate()
        .map(|(position, ((group, &score), cost))| GroupRow {
            name: group.name.clone(),
            size: group.size,
            score,
            pi_share: walk_costs
                .is_none()
                .then_some(group.size as f64 * score / total),
            walk_share: walk_costs.as_ref().map(|costs| costs[position] / all_walks),
            t_r: cost,
            t_r_share: cost.as_f64() / t_r,
        })
        .collect()
}

/// The rows as a table. `threshold` names the r at which T_r is taken.
pub(super) fn group_table(rows: &[GroupRow], threshold: &str) -> String {
    let last_column = format!("share of T_r at {threshold}");
    let first_share = match rows.iter().any(|row| row.walk_share.is_some()) {
        true => "share of F",
        false => "share of pi(t)",
    };
    let mut text = format!(
        "\n{:>17}  {:>12}  {first_share:>14}  {last_column}  group\n",
        "size", "pi(v, t)"
    );
    for row in rows {
        text += &format!(
            "{:>17}  {:>12.5e}  {:>14}  {:>width$}  {}\n",
            row.size,
            row.score,
            percent(row.pi_share.or(row.walk_share).unwrap_or(0.0)),
            percent(row.t_r_share),
            one_line(&row.name),
            width = last_column.len(),
        );
    }
    text
}

fn percent(share: f64) -> String {
    if share == 0.0 {
        "-".to_owned()
    } else if share < 0.0005 {
        "< 0.1%".to_owned()
    } else {
        format!("{:.1}%", 100.0 * share)
    }
}
