//! A table as a LaTeX `tabular` with the rules of booktabs. It needs no other package.
//!
//! The notes are comments above it, from which a caption can be written.

use super::content::{Column, Content, Tabular};
use crate::screen::one_line;

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const LOWERED: &str = "0123456789-";

/// The end of Latin Extended-A. Of the letters beyond it, pdflatex knows hardly any.
const LAST_LATIN_LETTER: char = '\u{17f}';

impl Tabular {
    pub(crate) fn as_latex(&self) -> String {
        let alignments: String = self.columns.iter().map(alignment).collect();
        let headings = self.columns.iter().map(|column| heading(&column.heading));

        let comment = |note: &String| format!("% {}", one_line(note));
        let mut lines: Vec<_> = self.notes.iter().map(comment).collect();
        lines.push(format!(r"\begin{{tabular}}{{@{{}}{alignments}@{{}}}}"));
        lines.push(r"\toprule".to_owned());
        lines.push(line(headings));
        lines.push(r"\midrule".to_owned());
        for row in &self.rows {
            lines.push(line(row.iter().map(|cell| escaped(cell))));
        }
        lines.push(r"\bottomrule".to_owned());
        lines.push(r"\end{tabular}".to_owned());
        lines.join("\n")
    }

    /// A letter in a cell that needs XeLaTeX or LuaLaTeX, and a font that has it.
    pub(crate) fn letter_beyond_pdflatex(&self) -> Option<char> {
        let cells = self.rows.iter().flatten();
        cells
            .map(|cell| escaped(cell))
            .find_map(|cell| cell.chars().find(|&c| c > LAST_LATIN_LETTER))
    }
}

fn alignment(column: &Column) -> &'static str {
    match column.content {
        Content::Text => "l",
        Content::Figures => "r",
        Content::Prose => r"p{0.23\linewidth}",
    }
}

fn line(cells: impl Iterator<Item = String>) -> String {
    format!(r"{} \\", Vec::from_iter(cells).join(" & "))
}

/// Headings are our own words, so their symbols can be set as mathematics.
fn heading(text: &str) -> String {
    let word = |word| match word {
        "T*" => "$T^*$".to_owned(),
        "U*" => "$U^*$".to_owned(),
        "T*(s," => "$T^*(s,$".to_owned(),
        "t)" => "$t)$".to_owned(),
        "pi(t)" => r"$\pi(t)$".to_owned(),
        "alpha" => r"$\alpha$".to_owned(),
        "n" | "m" => format!("${word}$"),
        _ => escaped(word),
    };
    Vec::from_iter(text.split(' ').map(word)).join(" ")
}

/// `text` as LaTeX that prints it, and in which no character is a command.
fn escaped(text: &str) -> String {
    let text = one_line(text);
    let mut latex = String::new();
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        if let Some(first) = lowered(letter) {
            let mut exponent = String::from(first);
            while let Some(next) = letters.next_if(|&next| RAISED.contains(next)) {
                exponent.extend(lowered(next));
            }
            latex += &format!(r"\ensuremath{{^{{{exponent}}}}}");
        } else {
            latex += &spelling(letter, letters.peek().copied());
        }
    }
    latex
}

fn lowered(raised: char) -> Option<char> {
    let position = RAISED.chars().position(|c| c == raised)?;
    LOWERED.chars().nth(position)
}

fn spelling(letter: char, next: Option<char>) -> String {
    let command = match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!(r"\{letter}"),
        // At the start of a row, the line break or the rule before it would take these as its own.
        '[' | '*' => return format!("{{{letter}}}"),
        // Two of these in a row would join into a dash or a quotation mark.
        '-' | ',' if next == Some(letter) => return format!("{letter}{{}}"),
        '\\' => r"\textbackslash{}",
        '~' => r"\textasciitilde{}",
        '^' => r"\textasciicircum{}",
        '<' => r"\textless{}",
        '>' => r"\textgreater{}",
        '|' => r"\textbar{}",
        '`' => r"\textasciigrave{}",
        '\'' => r"\textquotesingle{}",
        // The default font has no straight double quote, but its typewriter has.
        '"' => r"\texttt{\char34}",
        '×' => r"\ensuremath{\times}",
        '±' => r"\ensuremath{\pm}",
        '−' => r"\ensuremath{-}",
        _ => return letter.to_string(),
    };
    command.to_owned()
}

#[cfg(test)]
mod tests {
    use super::escaped;

    #[test]
    fn no_character_of_a_label_is_a_command() {
        assert_eq!(
            escaped("[a]_\\input{x}%&\n--^^5c"),
            r"{[}a]\_\textbackslash{}input\{x\}\%\&\textbackslash{}n-{}-\textasciicircum{}\textasciicircum{}5c"
        );
    }

    #[test]
    fn a_power_of_ten_is_mathematics() {
        assert_eq!(
            escaped("2×10⁻¹²"),
            r"2\ensuremath{\times}10\ensuremath{^{-12}}"
        );
    }
}
