//! The report apart from its markup. Every string in it is plain text, in which only `T_{A,G}`,
//! `W_iso` and `W_ext` are special: they are set with subscripts.

use crate::plot::{self, Captions, Drawing, Format, SUBSCRIPTED, Scene, Sheet, View, Width};
use crate::sweep::{FigureKind, Tables};
use crate::tabular::{self, Tabular};

pub(super) const TITLE: &str = "How much must one read to estimate one PageRank?";

pub(super) enum Block {
    Heading(&'static str),
    Text(String),
    Points(Vec<String>),
    Command(String),
    Table(Table),
    Picture(Box<Picture>),
    /// A list of claims, each with its own details.
    Claims(Vec<Claim>),
}

pub(super) struct Table {
    /// A name that begins with `#` heads a column of numbers.
    header: Vec<String>,
    pub(super) rows: Vec<Vec<String>>,
}

pub(super) struct Picture {
    /// Of its files under `figures/`.
    pub(super) name: String,
    pub(super) title: String,
    pub(super) caption: String,
    /// For the page, which sets the title and the caption itself.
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

pub(super) struct Column<'a> {
    pub(super) name: &'a str,
    pub(super) holds_numbers: bool,
}

impl Table {
    pub(super) fn columns(&self) -> impl Iterator<Item = Column<'_>> {
        self.header.iter().map(|name| Column {
            name: name.trim_start_matches('#'),
            holds_numbers: name.starts_with('#'),
        })
    }
}

impl From<Tabular> for Table {
    fn from(table: Tabular) -> Self {
        let heading = |column: tabular::Column| match column.is_figure() {
            true => format!("#{}", column.heading),
            false => column.heading,
        };
        Self {
            header: table.columns.into_iter().map(heading).collect(),
            rows: table.rows,
        }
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
            header: header.map(str::to_owned).into(),
            rows,
        })
    }

    pub(super) fn picture(name: &str, drawing: &impl Drawing) -> Self {
        let on_page = |width| drawing.scene(Sheet::new(width, Captions::Remarks, Format::Svg));
        Self::Picture(Box::new(Picture {
            name: name.to_owned(),
            title: drawing.title().to_owned(),
            caption: drawing.notes().join(" "),
            page: on_page(Width::Screen),
            phone: on_page(Width::Phone),
            // What a PNG can show, an SVG can too.
            alone: drawing.scene(Sheet::new(Width::Screen, Captions::All, Format::Png)),
        }))
    }

    /// The same, but a picture's files get this name.
    pub(super) fn renamed(mut self, name: &str) -> Self {
        if let Self::Picture(picture) = &mut self {
            name.clone_into(&mut picture.name);
        }
        self
    }

    /// The figures of one kind that the rows allow.
    pub(super) fn figures(kind: FigureKind, tables: &Tables) -> impl Iterator<Item = Self> + use<> {
        let figures = plot::figures(kind, tables, &View::default()).into_iter();
        figures.map(|named| Self::picture(&named.name, &named.figure))
    }

    /// The first of them.
    pub(super) fn figure(kind: FigureKind, tables: &Tables) -> Option<Self> {
        Self::figures(kind, tables).next()
    }
}

/// `text` as markup, given how to escape the rest of it.
pub(super) fn subscripted(text: &str, escape: impl Fn(&str) -> String) -> String {
    let found = SUBSCRIPTED
        .iter()
        .filter_map(|symbol| Some((text.find(symbol.written)?, symbol)));
    let Some((at, symbol)) = found.min_by_key(|(at, _)| *at) else {
        return escape(text);
    };
    let before = escape(&text[..at]);
    let after = subscripted(&text[at + symbol.written.len()..], escape);
    format!(
        "{before}{}<sub>{}</sub>{after}",
        symbol.letter, symbol.below
    )
}
