//! Summaries as rows of a heading and its text.

use pprlab_oracle::Instance;

const WIDTH: usize = 100;
pub(crate) const INDENT: usize = 11;

/// A heading, and its text wrapped beside it.
pub(crate) fn row(heading: &str, text: &str) -> String {
    let (mut row, mut column) = (format!("{heading:<INDENT$}"), INDENT);
    for word in text.split(' ') {
        if column > INDENT && column + word.len() > WIDTH {
            row = format!("{}\n{:INDENT$}", row.trim_end(), "");
            column = INDENT;
        }
        row = row + word + " ";
        column += word.len() + 1;
    }
    format!("{}\n", row.trim_end())
}

/// The rows that say which instance `name` is.
pub(crate) fn instance_rows(name: &str, instance: &Instance) -> String {
    let (graph, alpha) = (instance.graph(), instance.alpha());
    let target = graph.label(instance.target());
    row(
        "instance",
        &format!("{name}, target {target}, alpha {alpha}"),
    ) + &row("graph", &graph.summary().to_string())
        + &row(
            "exact",
            &format!(
                "pi(t) = {:.4e}, T* = {:.1}",
                instance.pi(),
                instance.t_star()
            ),
        )
}
