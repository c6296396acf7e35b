//! Which columns hold the source and the target: those that the header names, or else those that
//! fit.

use super::columns::Columns;
use super::doubt::Doubt;
use super::fit::Fitting;
use super::header::counts_rows;
use super::profile::Profile;
use super::rivals::rival;
use super::sample::Sampled;
use super::shape::{has_index, unlike_edges};
use super::thresholds::{EDGE_WITH_ATTRIBUTE, PATTERN_ROWS};
use super::titles::{loosely_named_ends, named_ends};
use crate::error::Result;
use crate::format::fault;
use crate::format::options::ReadOptions;
use crate::format::table::row::{Row, Separator};
use crate::graph::Kind;

/// The ends are looked for among so many columns.
const WIDEST: usize = 16;

impl Columns<'_> {
    /// The ends in rows of `width` cells.
    pub(super) fn ends(
        &self,
        width: usize,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<[usize; 2]> {
        if let Some(header) = self.header
            && let Some(named) = named_ends(header)
        {
            return Ok(self.weigh_rivals(header, named, notes));
        }
        if self.is_own {
            return Ok([0, 1]);
        }
        self.fitting_ends(width, options, notes)
            .map_err(|doubt| fault::whole(doubt.into_cause()))
    }

    /// The `named` ends, unless the cells speak for other columns that have such names too.
    fn weigh_rivals(&self, header: &Row, named: [usize; 2], notes: &mut Vec<String>) -> [usize; 2] {
        let Some(rival) = rival(header, self.body, named) else {
            return named;
        };
        let taken = if rival.wins { rival.ends } else { named };
        let left = if rival.wins { named } else { rival.ends };
        notes.push(format!(
            "edges lead from {} to {}; the header also fits --columns {},{}",
            self.title(taken[0]),
            self.title(taken[1]),
            left[0] + 1,
            left[1] + 1
        ));
        taken
    }

    fn fitting_ends(
        &self,
        width: usize,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<[usize; 2], Doubt> {
        let first = usize::from(width >= EDGE_WITH_ATTRIBUTE && has_index(self.header, self.body));
        let end = if self.has_dictionary() {
            2
        } else {
            width.min(WIDEST)
        };
        let columns: Vec<Profile> = (first..end)
            .map(|column| Profile::of(self.body, column))
            .collect();
        if let Some(doubt) = unlike_edges(self.header, self.body, &columns, width) {
            return Err(doubt);
        }
        let fitting = Fitting {
            body: self.body,
            columns: &columns,
            has_header: self.header.is_some(),
            spaced: self.separator == Separator::Blanks,
            weighted: options.kind == Some(Kind::Weighted),
        };
        let fit = fitting.choose();
        // A ragged table is refused at its first odd row, which gives better advice.
        if fit.is_err() && self.is_ragged(width) {
            return Ok([0, 1]);
        }
        let ends = if let Some(header) = self.header
            && let Some(named) = loosely_named_ends(header)
        {
            match rival(header, self.body, named) {
                Some(rival) if rival.wins => rival.ends,
                _ => self.confirm(named, fit.ok().map(|fit| fit.ends))?,
            }
        } else {
            let fit = fit?;
            notes.extend(fit.remark);
            fit.ends
        };
        self.check_titles(ends)?;
        self.tell_ends(ends, width, notes);
        Ok(ends)
    }

    /// Whether a table without a header has rows of another width than its first.
    fn is_ragged(&self, width: usize) -> bool {
        let is_odd =
            |Sampled { row, .. }: &Sampled| (2..width).contains(&row.len()) || row.filled() > width;
        let starts_whole = self.first().is_some_and(|row| row.len() == width);
        self.header.is_none() && starts_whole && self.body.iter().any(is_odd)
    }

    /// The `named` ends, unless other columns fit and share labels too.
    fn confirm(&self, named: [usize; 2], fitting: Option<[usize; 2]>) -> Result<[usize; 2], Doubt> {
        let share = |[source, target]: [usize; 2]| {
            Profile::of(self.body, source).common(&Profile::of(self.body, target)) > 0
        };
        let differs = |ends: &[usize; 2]| ends.iter().any(|end| !named.contains(end));
        match fitting.filter(differs) {
            Some(others) if share(others) || !share(named) => {
                let doubt = Doubt::new("the header points to other columns than the cells do");
                Err(doubt.or_ends(named).or_ends(others))
            }
            _ => Ok(named),
        }
    }

    /// Doubts an end that is called "weight", and a source that is called "target".
    fn check_titles(&self, ends: [usize; 2]) -> Result<(), Doubt> {
        let has_weights = self
            .named("weight")
            .is_some_and(|column| ends.contains(&column));
        if has_weights || self.named("target") == Some(ends[0]) {
            let [source, target] = ends.map(|end| self.title(end));
            return Err(Doubt::new(format!("the header has {source} and {target}")));
        }
        Ok(())
    }

    /// Tells which the ends are, unless that goes without saying.
    fn tell_ends(&self, ends: [usize; 2], width: usize, notes: &mut Vec<String>) {
        let has_others = width != 2 && !self.has_dictionary();
        if ends != [0, 1] || (has_others && (self.header.is_some() || width > EDGE_WITH_ATTRIBUTE))
        {
            let [source, target] = ends.map(|end| self.title(end));
            notes.push(format!(
                "edges lead from {source} to {target}; --columns chooses others"
            ));
        }
        let counts =
            self.header.is_none() && self.body.len() >= PATTERN_ROWS && counts_rows(self.body);
        if has_others && ends == [0, 1] && counts {
            notes.push("column 1 counts the rows; if it is an index, use --columns 2,3".to_owned());
        }
    }
}
