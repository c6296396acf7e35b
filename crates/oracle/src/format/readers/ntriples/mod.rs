//! RDF as N-Triples: "SUBJECT PREDICATE OBJECT ." An object in quotes is a value, not a vertex.

mod statement;

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::lines;
use crate::format::draft::GraphDraft;
use crate::format::fault::{self, counted, shown};
use crate::format::labels::names::Names;
use crate::format::options::{ReadOptions, Reading};
use crate::graph::aliases::Alias;
use crate::graph::build::Edges;
use crate::graph::limits::check_labels;
use rustc_hash::FxHashMap;
use statement::{Flaw, Statement, unescaped};

pub(super) const FORMAT: FormatInfo = FormatInfo {
    aliases: &["nt", "n-triples"],
    takes: &["vertices"],
    is_marked: false,
    detect,
    ..FormatInfo::new(
        "ntriples",
        "RDF N-Triples: edges from subject to object",
        read,
    )
};

fn is_content(line: &[u8]) -> bool {
    !matches!(line.trim_ascii(), [] | [b'#', ..])
}

/// A file of RDF that is no N-Triples is taken too, and then refused, so that no table is made of
/// it.
fn detect(input: &Input) -> bool {
    let Some(first) = lines(input.head()).find(|line| is_content(line)) else {
        return false;
    };
    let has_ending = ["nt", "nq", "ttl", "n3"]
        .iter()
        .any(|ending| input.has_ending(ending));
    (has_ending && first.starts_with(b"<"))
        || Statement::parse(first).err() != Some(Flaw::Malformed)
}

#[derive(Default)]
struct Triples {
    names: Names,
    edges: Edges,
    /// The statements whose object is a value, and those that name a graph.
    values: u64,
    quads: u64,
}

impl Triples {
    fn add(&mut self, line: &[u8]) -> Result<()> {
        let statement = Statement::parse(line).map_err(|flaw| fault::whole(explain(flaw, line)))?;
        self.quads += u64::from(statement.has_graph);
        let subject = self.names.code(statement.subject)?;
        match statement.object {
            Some(object) => self.edges.push([subject, self.names.code(object)?]),
            None => {
                self.values += 1;
                self.names.keep(subject)
            }
        }
    }

    /// Makes one vertex of an IRI that is written in several ways. An IRI that is always written
    /// alike keeps its escapes. Gives the spellings that have escapes.
    fn join_spellings(&mut self, notes: &mut Vec<String>) -> Result<Vec<Box<[u8]>>> {
        let escaped = || self.names.texts().filter(|iri| iri.contains(&b'\\'));
        check_labels(
            escaped().count() as u64,
            escaped().map(|iri| iri.len() as u64).sum(),
        )?;
        let escaped: Vec<Box<[u8]>> = escaped().map(Box::from).collect();
        let mut ways = FxHashMap::<Vec<u8>, u32>::default();
        for iri in &escaped {
            let plain = unescaped(iri);
            if *plain != **iri {
                let is_known = self.names.has_text(&plain);
                *ways.entry(plain.into_owned()).or_insert(is_known.into()) += 1;
            }
        }
        ways.retain(|_, count| *count > 1);
        if !ways.is_empty() {
            self.names
                .rename(&mut self.edges.pairs, |iri| match unescaped(iri) {
                    plain if ways.contains_key(&*plain) => plain,
                    _ => iri.into(),
                });
            let iris = counted(ways.len() as u64, "IRI");
            notes.push(format!(
                "{iris} written both with escapes and without, read as one vertex each"
            ));
        }
        Ok(escaped)
    }
}

fn explain(flaw: Flaw, line: &[u8]) -> String {
    match flaw {
        Flaw::Abbreviated => {
            "the file is RDF in Turtle, where \",\" and \";\" join triples; save it as N-Triples"
                .to_owned()
        }
        Flaw::GoesOn => {
            "the line goes on behind its triple, as Turtle may; give each triple its own line"
                .to_owned()
        }
        Flaw::Malformed => format!(
            "\"SUBJECT PREDICATE OBJECT .\" is expected, not {}",
            shown(line)
        ),
    }
}

/// Lets an IRI find its vertex both as it is `written` and without escapes.
fn add_aliases(written: &[u8], draft: &mut GraphDraft) {
    let plain = unescaped(written);
    let spellings = [written, &plain].map(|iri| String::from_utf8_lossy(iri).into_owned());
    let vertices = &draft.vertices;
    if let Some(vertex) = spellings
        .iter()
        .find_map(|iri| vertices.labels.find(iri, vertices.n))
    {
        draft.aliases.extend(spellings.map(|text| Alias {
            vertex,
            text,
            is_name: false,
        }));
    }
}

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let mut found = Triples::default();
    input.each_line(|_, line| {
        if is_content(line) {
            found.add(line)
        } else {
            Ok(())
        }
    })?;
    let mut notes = vec!["edges lead from subjects to objects, whatever the predicate".to_owned()];
    if found.values > 0 {
        let triples = counted(found.values, "triple");
        notes.push(format!("{triples} with a value as the object gave no edge"));
    }
    if found.quads > 0 {
        let lines = counted(found.quads, "line");
        notes.push(format!(
            "{lines} with a fourth term, as in N-Quads: all graphs were read as one"
        ));
    }
    let escaped = found.join_spellings(&mut notes)?;
    let mut draft = GraphDraft::named(found.names, found.edges.pairs, notes, options)?;
    for iri in escaped {
        add_aliases(&iri, &mut draft);
    }
    draft.finish(options)
}
