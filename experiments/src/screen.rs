//! Summaries as rows of a heading and its text.

use crate::names::{Pair, called};
use pprlab_oracle::Instance;
use std::path::Path;

/// Wherever the T* of a pair is shown, it is marked with this.
pub(crate) const CONJECTURE: &str = "our conjectured formula";

const WIDTH: usize = 100;
pub(crate) const INDENT: usize = 11;

/// A user's text for use within a line of output. A line break, or any other character that
/// steers a terminal, is spelled out as `\n` or `\u{1b}`.
pub(crate) fn one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for c in text.chars() {
        if steers_the_terminal(c) {
            line.extend(c.escape_default());
        } else {
            line.push(c);
        }
    }
    line
}

/// As [`one_line`], for text whose line breaks are our own.
pub(crate) fn printable(text: &str) -> String {
    Vec::from_iter(text.split('\n').map(one_line)).join("\n")
}

fn steers_the_terminal(c: char) -> bool {
    let breaks_the_line = matches!(c, '\u{2028}' | '\u{2029}');
    let reverses_the_line = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    c.is_control() || breaks_the_line || reverses_the_line
}

/// A heading, and its text wrapped beside it. The text may hold users' labels.
pub(crate) fn row(heading: &str, text: &str) -> String {
    row_at(INDENT, heading, text)
}

/// The same, with the text from the column `indent` on.
pub(crate) fn row_at(indent: usize, heading: &str, text: &str) -> String {
    let mut row = format!("{heading:<indent$}");
    let mut column = indent;
    for word in one_line(text).split(' ') {
        if column > indent && column + word.len() > WIDTH {
            row = format!("{}\n{:indent$}", row.trim_end(), "");
            column = indent;
        }
        row = row + word + " ";
        column += word.len() + 1;
    }
    format!("{}\n", row.trim_end())
}

/// A row, if there is a `text` for it.
pub(crate) fn row_if(heading: &str, text: Option<impl AsRef<str>>) -> String {
    text.map_or(String::new(), |text| row(heading, text.as_ref()))
}

/// The row that names the `folder` with a certificate, if one was written.
pub(crate) fn evidence_row(folder: Option<&Path>) -> String {
    let words = |folder: &Path| format!("{}, which `pprlab check` validates", folder.display());
    row_if("evidence", folder.map(words))
}

/// The `parts` of a promise, if it has any.
pub(crate) fn promise_in_words(parts: &[String]) -> Option<String> {
    (!parts.is_empty()).then(|| one_line(&parts.join(" and ")))
}

/// The rows that say which instance `name` is.
pub(crate) fn instance_rows(name: &str, instance: &Instance) -> String {
    let graph = instance.graph();
    let target = called(graph, instance.target());
    let question = format!("{name}, target {target}, alpha {}", instance.alpha());
    let pair = Pair::on(graph, instance.start());
    let exact = exact_values(instance.pi(), instance.t_star(), pair.is_some());
    let mut text = row("instance", &question);
    text.extend(pair.map(|pair| row("from", &pair.in_words())));
    text + &row("graph", &graph.summary().to_string()) + &row("exact", &exact)
}

fn exact_values(pi: f64, t_star: f64, is_pair: bool) -> String {
    match is_pair {
        true => format!("pi(s, t) = {pi:.4e}, T*(s, t) = {t_star:.1} by {CONJECTURE}"),
        false => format!("pi(t) = {pi:.4e}, T* = {t_star:.1}"),
    }
}
