//! The report apart from its markup. Every string in it is plain text, in which only `T_{A,G}`,
//! `W_iso` and `W_ext` are special: they are set with subscripts.

use crate::plot::scene::Scene;
use crate::plot::{self, SUBSCRIPTED, View, Width};
use crate::sweep::{FigureKind, Tables};

pub(super) const TITLE: &str = "How much must one read to estimate one PageRank?";

pub(super) enum Block {
    Heading(&'static str),
    Text(String),
    Points(Vec<String>),
    Command(String),
    Table(Table),
    Picture(Picture),
    /// A list of claims, each with its own details.
    Claims(Vec<Claim>),
}

pub(super) struct Table {
    /// A name that begins with `#` heads a column of numbers.
    header: Vec<&'static str>,
    pub(super) rows: Vec<Vec<String>>,
}

pub(super) struct Picture {
    /// Of its files under `figures/`.
    pub(super) name: String,
    pub(super) title: String,
    pub(super) caption: String,
    pub(super) page: Scene,
    pub(super) phone: Scene,
    /// With its title and caption drawn in, to stand alone as a file.
    pub(super) alone: Scene,
}

pub(super) struct Claim {
    pub(super) id: String,
    pub(super) claim: String,
    pub(super) status: String,
    /// What was measured, in words.
    pub(super) quantity: String,
    /// The measured value beside its bound.
    pub(super) result: String,
    pub(super) details: Vec<(&'static str, String)>,
}

impl Table {
    /// Each column's name, and whether it holds numbers.
    pub(super) fn columns(&self) -> impl Iterator<Item = (&str, bool)> {
        self.header
            .iter()
            .map(|name| (name.trim_start_matches('#'), name.starts_with('#')))
    }
}

impl Block {
    pub(super) fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub(super) fn table<const N: usize>(
        header: [&'static str; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) -> Self {
        let rows = rows.into_iter().map(Vec::from).collect();
        Self::Table(Table {
            header: header.into(),
            rows,
        })
    }

    pub(super) fn figure(kind: FigureKind, tables: &Tables) -> Option<Self> {
        let figure = plot::figure(kind, tables, &View::default())?;
        Some(Self::Picture(Picture {
            name: kind.to_string(),
            page: figure.scene(Width::Screen, false),
            phone: figure.scene(Width::Phone, false),
            alone: figure.scene(Width::Screen, true),
            caption: figure.notes.join(" "),
            title: figure.title,
        }))
    }
}

/// `text` as markup, given how to escape the rest of it.
pub(super) fn subscripted(text: &str, escape: impl Fn(&str) -> String) -> String {
    let found = SUBSCRIPTED
        .into_iter()
        .filter_map(|symbol| Some((text.find(symbol[0])?, symbol)));
    let Some((at, [written, letter, below])) = found.min() else {
        return escape(text);
    };
    let (before, rest) = (escape(&text[..at]), &text[at + written.len()..]);
    format!(
        "{before}{letter}<sub>{below}</sub>{}",
        subscripted(rest, escape)
    )
}
