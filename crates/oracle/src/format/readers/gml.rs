//! GML: nested lists of keys and values, as in `graph [ node [ id 1 ] edge [ source 1 target 1 ] ]`.
//!
//! A graph is undirected unless it says `directed 1`.

use super::declared::{Declared, MAX_DEPTH, Step};
use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{count_lines, split_line};
use crate::format::fault::{self, shown};
use crate::format::options::{ReadOptions, Reading};
use crate::graph::Kind;
use std::borrow::Cow;

pub(super) const FORMAT: FormatInfo = FormatInfo {
    detect,
    ..FormatInfo::new("gml", "GML: networkx, igraph, Gephi, yEd", read)
};

/// Keys such as `Creator` may come before the graph.
fn detect(input: &Input) -> bool {
    let mut tokens = Tokens::new(input.head());
    for _ in 0..8 {
        match [tokens.next(), tokens.next()] {
            [Ok(Some(b"graph")), Ok(Some(b"["))] => return true,
            [
                Ok(Some(b"Creator" | b"creator" | b"Version" | b"version" | b"comment")),
                _,
            ] => {}
            _ => return false,
        }
    }
    false
}

struct Tokens<'a> {
    rest: &'a [u8],
    line: u64,
}

impl<'a> Tokens<'a> {
    fn new(text: &'a [u8]) -> Self {
        Self {
            rest: text,
            line: 1,
        }
    }

    fn take(&mut self, len: usize) -> &'a [u8] {
        let taken;
        (taken, self.rest) = self.rest.split_at(len);
        self.line += count_lines(taken);
        taken
    }

    /// A bracket, a word, or a string with its quotes.
    fn next(&mut self) -> Step<Option<&'a [u8]>> {
        loop {
            self.take(self.rest.len() - self.rest.trim_ascii_start().len());
            let len = match self.rest {
                [] => return Ok(None),
                [b'#', ..] => {
                    self.rest = &self.rest[split_line(self.rest).0.len()..];
                    continue;
                }
                [b'[' | b']', ..] => 1,
                [b'"', rest @ ..] => {
                    2 + memchr::memchr(b'"', rest).ok_or("a quote is never closed")?
                }
                word => {
                    let ends = |byte: &u8| byte.is_ascii_whitespace() || b"[]\"".contains(byte);
                    word.iter().position(ends).unwrap_or(word.len())
                }
            };
            return Ok(Some(self.take(len)));
        }
    }
}

/// A value without its quotes, and with the characters that are written like `&#233;`.
fn text(value: &[u8]) -> Cow<'_, [u8]> {
    // networkx writes a NumPy number as "NP.FLOAT64(2.0)", with or without quotes.
    if let [b'N', b'P', b'.', call @ .., b')'] | [b'"', b'N', b'P', b'.', call @ .., b')', b'"'] =
        value
    {
        return call
            .rsplit(|&byte| byte == b'(')
            .next()
            .unwrap_or(call)
            .into();
    }
    let [b'"', inner @ .., b'"'] = value else {
        return value.into();
    };
    let escaped = str::from_utf8(inner).ok().filter(|text| text.contains('&'));
    match escaped.and_then(|text| quick_xml::escape::unescape(text).ok()) {
        Some(plain) => plain.into_owned().into_bytes().into(),
        None => inner.into(),
    }
}

#[derive(Default)]
struct Gml<'a> {
    graph: Declared,
    has_graph: bool,
    directed: bool,
    /// The keys and values of the open node or edge.
    fields: Vec<(&'a [u8], &'a [u8])>,
    /// Whether an edge's `value` stands in for its `weight`, and whether some edge has one.
    reads_values: bool,
    has_values: bool,
}

impl<'a> Gml<'a> {
    fn parse(&mut self, tokens: &mut Tokens<'a>) -> Step {
        let mut path: Vec<&[u8]> = Vec::new();
        while let Some(key) = tokens.next()? {
            if key == b"]" {
                self.close(&path, tokens.line)?;
                path.pop().ok_or("this bracket closes no list")?;
                continue;
            }
            if !key[0].is_ascii_alphabetic() && key[0] != b'_' {
                return Err(format!("a key is expected, not {}", shown(key)));
            }
            match (&path[..], key, tokens.next()?) {
                (_, _, None | Some(b"]")) => return Err(format!("{} has no value", shown(key))),
                ([], b"graph", Some(b"[")) if self.has_graph => {
                    return Err("the file holds a second graph".to_owned());
                }
                (_, _, Some(b"[")) if path.len() == MAX_DEPTH => {
                    return Err(format!("lists lie more than {MAX_DEPTH} deep"));
                }
                (_, _, Some(b"[")) => path.push(key),
                ([b"graph"], b"directed", Some(value)) => self.directed = flag(key, value)?,
                ([b"graph"], b"multigraph", Some(value)) => self.graph.multi = flag(key, value)?,
                ([b"graph", b"node" | b"edge"], _, Some(value)) => self.fields.push((key, value)),
                _ => {}
            }
        }
        match path.is_empty() {
            true => Ok(()),
            false => Err("a list is open; is the file cut off?".to_owned()),
        }
    }

    fn close(&mut self, path: &[&[u8]], line: u64) -> Step {
        let get = |key: &str| {
            let field = self
                .fields
                .iter()
                .find(|field| field.0.eq_ignore_ascii_case(key.as_bytes()));
            field.map(|field| text(field.1))
        };
        let require = |what: &str, key: &str| get(key).ok_or(format!("the {what} has no {key}"));
        match path {
            [b"graph", b"node"] => {
                let name = get("label").or_else(|| get("name"));
                self.graph
                    .vertex(&require("node", "id")?, name.as_deref())?;
            }
            [b"graph", b"edge"] => {
                let ends = [require("edge", "source")?, require("edge", "target")?];
                let (weight, value) = (get("weight"), get("value"));
                self.has_values |= weight.is_none() && value.is_some();
                let weight = weight.or(value.filter(|_| self.reads_values));
                self.graph
                    .edge([&ends[0], &ends[1]], false, weight.as_deref(), || line)?;
            }
            [b"graph"] => self.has_graph = true,
            _ => return Ok(()),
        }
        self.fields.clear();
        Ok(())
    }
}

fn flag(key: &[u8], value: &[u8]) -> Step<bool> {
    match &*text(value) {
        b"0" | b"false" => Ok(false),
        b"1" | b"true" => Ok(true),
        other => Err(format!("{} is {}, not 0 or 1", shown(key), shown(other))),
    }
}

fn read(input: Input, options: &ReadOptions) -> Result<Reading> {
    let document = input.into_bytes()?;
    let mut tokens = Tokens::new(&document);
    let mut found = Gml {
        reads_values: options.kind == Some(Kind::Weighted),
        ..Gml::default()
    };
    (found.parse(&mut tokens)).map_err(|cause| fault::at(tokens.line, cause))?;
    if !found.directed {
        found.graph.undirect();
    }
    if found.has_values && options.kind.is_none() {
        let note =
            "the edges' attribute \"value\" was ignored; --kind weighted reads it as weights";
        found.graph.notes.push(note.to_owned());
    }
    found.graph.finish("the attribute \"weight\"", options)
}
