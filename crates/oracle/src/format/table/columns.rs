//! Which columns of an edge list hold the source, the target and the weight.

use super::choice::Choice;
use super::header::{counts_rows, named_ends, names};
use super::layout::{Layout, Weight};
use super::row::{Row, Separator};
use super::sample::Sampled;
use super::shape::{has_index, unlike_edges};
use super::weight::attribute;
use crate::error::Result;
use crate::format::directive;
use crate::format::fault::{self, shown};
use crate::format::options::ReadOptions;
use crate::graph::Kind;

pub(crate) struct Columns<'a> {
    pub(crate) header: Option<&'a Row<'a>>,
    /// The first rows that are edges.
    pub(crate) body: &'a [Sampled<'a>],
    pub(crate) separator: Separator,
}

impl Columns<'_> {
    pub(crate) fn layout(
        &self,
        choice: Option<&Choice>,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<(Layout, Kind)> {
        let chosen = choice
            .map(|choice| choice.resolve(self.header, self.first()))
            .transpose()?;
        let model = self.header.or(self.first());
        let (filled, len) = model.map_or((2, 2), |row| (row.filled().max(2), row.len().max(2)));
        let mut layout = Layout::new(self.separator, filled..=len, Weight::None);
        if let Some(chosen) = &chosen {
            layout.ends = [chosen[0], chosen[1]];
            layout.width = chosen.iter().max().map_or(0, |last| last + 1)..=usize::MAX;
        } else {
            layout.ends = self.ends(filled, notes)?;
            layout.width_hint = match self.separator {
                Separator::Blanks => {
                    ". Adjacency lists need --format adjacency or metis, labels with spaces need \
                     quotes, and --columns 1,2 ignores all other columns"
                }
                _ => ". With --columns, only the chosen columns must be there",
            };
        }
        let named = |name: &str| self.named(name).filter(|c| !layout.ends.contains(c));
        layout.direction = named("type").filter(|_| !options.undirected);
        layout.directives = named(&directive::COLUMN.replace('_', ""));
        let names = self.header.map(names).unwrap_or_default();
        if layout.directives.is_none() && names.iter().any(|name| name.starts_with("pprlabv")) {
            return Err(directive::too_new());
        }
        let spare = (layout.ends[0].max(layout.ends[1]) + 1..filled)
            .find(|&column| ![named("type"), layout.directives].contains(&Some(column)))
            .filter(|_| chosen.is_none() && !self.has_dictionary());
        let stated = chosen.as_ref().and_then(|chosen| chosen.get(2).copied());
        let declared = stated.or(named("weight"));
        layout.header = self
            .header
            .map(|row| layout.ends.map(|end| row.text(end).to_vec()));
        let kind;
        (layout.weight, kind) = self.weight(declared, spare, options, notes);
        Ok((layout, kind))
    }

    fn first(&self) -> Option<&Row<'_>> {
        self.body.first().map(|sampled| &sampled.row)
    }

    fn named(&self, name: &str) -> Option<usize> {
        names(self.header?).iter().position(|other| other == name)
    }

    fn title(&self, column: usize) -> String {
        match self
            .header
            .map(|row| row.text(column))
            .filter(|name| !name.is_empty())
        {
            Some(name) => format!("column {} ({})", column + 1, shown(name)),
            None => format!("column {}", column + 1),
        }
    }

    fn has_dictionary(&self) -> bool {
        self.header.is_none()
            && self
                .first()
                .is_some_and(|row| row.text(2).starts_with(b"{"))
    }

    /// The columns that the header names, or else the first two that are not an index.
    fn ends(&self, width: usize, notes: &mut Vec<String>) -> Result<[usize; 2]> {
        if let Some(ends) = self.header.and_then(named_ends) {
            return Ok(ends);
        }
        let indexed = width >= 3 && has_index(self.header, self.body);
        let ends = if indexed { [1, 2] } else { [0, 1] };
        let [source, target] = ends.map(|end| self.title(end));
        let misplaced = [
            self.named("weight"),
            self.named("target").filter(|&c| c == ends[0]),
        ];
        let doubt = match misplaced
            .iter()
            .flatten()
            .any(|column| ends.contains(column))
        {
            true => Some(format!("the header has {source} and {target}")),
            false => unlike_edges(self.header, self.body, ends, width).map(str::to_owned),
        };
        if let Some(doubt) = doubt {
            return Err(fault::whole(format!(
                "{doubt}, so it is unclear which columns hold the source and the target; \
                 --columns chooses them"
            )));
        }
        let plain = width == 2 || self.has_dictionary();
        if !plain && (self.header.is_some() || indexed || width > 3) {
            notes.push(format!(
                "edges lead from {source} to {target}; --columns chooses others"
            ));
        }
        if !plain
            && !indexed
            && self.header.is_none()
            && self.body.len() > 3
            && counts_rows(self.body)
        {
            notes.push("column 1 counts the rows; if it is an index, use --columns 2,3".to_owned());
        }
        Ok(ends)
    }

    /// `declared` is a column that is known to hold weights, and `spare` one that might.
    fn weight(
        &self,
        declared: Option<usize>,
        spare: Option<usize>,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> (Weight, Kind) {
        let has_weight = |sampled: &Sampled| attribute(sampled.row.text(2)).is_some();
        let in_dictionary = self.has_dictionary() && self.body.iter().any(has_weight);
        let source = declared.map(|column| self.title(column));
        let source = source.or(in_dictionary.then(|| "the attribute 'weight'".to_owned()));
        let kind = options.kind_for(source.as_deref(), notes);
        let weight = match (kind, declared, spare) {
            (Kind::Weighted, Some(column), _) => Weight::Column(column),
            (Kind::Weighted, ..) if in_dictionary => Weight::Attribute,
            (Kind::Weighted, _, Some(column)) => {
                if self.header.is_some() {
                    notes.push(format!("the edges are weighted by {}", self.title(column)));
                }
                Weight::Column(column)
            }
            (Kind::Weighted, ..) => {
                notes.push("no column holds weights, so each row has weight 1".to_owned());
                if self.has_dictionary() {
                    Weight::NoAttribute
                } else {
                    Weight::None
                }
            }
            (_, None, Some(column)) => {
                let column = self.title(column);
                notes.push(format!(
                    "{column} was ignored, since it is often a time; --kind weighted reads it as weights"
                ));
                Weight::None
            }
            _ if self.has_dictionary() && options.kind.is_none() => Weight::NoAttribute,
            _ => Weight::None,
        };
        (weight, kind)
    }
}
