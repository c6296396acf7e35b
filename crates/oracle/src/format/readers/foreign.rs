//! Files that are recognised only to be refused, each with a way forward.

use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{contains, lines, starts_with_any_case, words};
use crate::format::fault;

/// Archives and other binary files: the offset and bytes of the signature, and what to say.
const SIGNATURES: &[(usize, &[u8], &str)] = &[
    (
        257,
        b"ustar",
        "a tar archive; unpack it with `tar xf`, and name the graph file in it",
    ),
    (
        0,
        b"PK\x03\x04",
        "a zip archive or a workbook; unpack it, or save the sheet as CSV",
    ),
    (
        0,
        b"\xd0\xcf\x11\xe0",
        "an Excel workbook; save the sheet as CSV",
    ),
    (
        0,
        b"\xfd7zXZ",
        "compressed with xz; pipe it in with `xz -dc FILE | pprlab ... -`",
    ),
    (0, b"7z\xbc\xaf", "a 7z archive; unpack it first"),
    (0, b"\x1f\x8b", "compressed twice; unpack it once"),
    (0, b"PAR1\x15", "a Parquet file; save the table as CSV"),
    (
        0,
        b"ARROW1\0",
        "an Arrow or Feather file; save the table as CSV",
    ),
    (
        0,
        b"\x89HDF",
        "an HDF5 file; save its edges with numpy.save",
    ),
    (
        0,
        b"\x93NUMPY",
        "a NumPy array, which only the format npy reads",
    ),
    (
        0,
        b"MATLAB 5.0",
        "a MATLAB file; use the MatrixMarket form of the matrix",
    ),
    (
        0,
        b"version https://git-lfs",
        "a Git LFS pointer; fetch the graph with `git lfs pull`",
    ),
];

const PICKLE: &str = "a Python pickle, which pprlab never opens, since that could run code; save \
                      the graph as GraphML, or its edges with numpy.save";
const SAVE_AS: &str = "which pprlab does not read; save it as GraphML, GML, Pajek or an edge list";

/// Refuses a file whose first bytes show that no text reader can take it. A file that is to be
/// read `as_table` is refused for the markup of another format too.
pub(crate) fn refuse(input: &Input, as_table: bool) -> Result<()> {
    let head = input.raw_head();
    let start = &head[..head.len().min(1 << 16)];
    let signed = |&&(offset, signature, _): &&(usize, &[u8], _)| {
        let found = head
            .get(offset..)
            .is_some_and(|at| at.starts_with(signature));
        found && (offset == 0 || head.contains(&0))
    };
    let what = match (head, SIGNATURES.iter().find(signed)) {
        ([0x80, 2..=5, ..], _) => PICKLE.to_owned(),
        ([b'P', b'K', 3, 4, ..], _) if contains(start, b"data.pkl") => PICKLE.to_owned(),
        (_, Some((.., what))) => (*what).to_owned(),
        _ if head.iter().take(64).any(|&byte| byte == 0) => {
            "binary, with no header that pprlab knows. If it holds raw pairs of integers, give them \
             one with `numpy.save(NEW, numpy.fromfile(FILE, TYPE).reshape(-1, 2))`"
                .to_owned()
        }
        _ => match markup(start).filter(|_| as_table) {
            Some(what) => what,
            None => return Ok(()),
        },
    };
    Err(fault::whole(format!("the file is {what}")))
}

/// The text without the block comment that opens it.
fn behind_comment(text: &[u8]) -> &[u8] {
    let inside = text.trim_ascii_start().strip_prefix(b"/*");
    let end = inside.and_then(|inside| Some((inside, memchr::memmem::find(inside, b"*/")?)));
    end.map_or(text, |(inside, end)| &inside[end + 2..])
}

fn markup(head: &[u8]) -> Option<String> {
    let content = |line: &&[u8]| !matches!(line, [] | [b'#' | b'%', ..] | [b'/', b'/', ..]);
    let mut rows = lines(behind_comment(head))
        .map(<[u8]>::trim_ascii)
        .filter(content);
    let first = rows.clone().next()?;
    let starts = |starts: &[&str]| {
        starts
            .iter()
            .any(|start| starts_with_any_case(first, start))
    };
    let opening: Vec<&[u8]> = rows.clone().flat_map(words).take(4).collect();
    let is_dl = opening[0]
        .split(|&byte| byte == b',')
        .next()
        .is_some_and(|word| word.eq_ignore_ascii_case(b"dl"))
        && contains(&head.to_ascii_lowercase(), b"data:");
    let name = match opening[..] {
        _ if starts(&["<?xml", "<!--", "<!doctype", "<html"]) => {
            return Some("HTML or XML, and no GraphML or GEXF; did the download fail?".to_owned());
        }
        _ if is_json(first, rows.nth(1)) => {
            return Some("JSON; write its edges as CSV with the header source,target".to_owned());
        }
        _ if starts(&["(dp0", "(lp0", "ccopy_reg"]) && opening[0] == first => {
            return Some(PICKLE.to_owned());
        }
        _ if starts(&["nodedef>"]) => "GDF",
        _ if starts(&["@prefix ", "@base "]) => {
            return Some("RDF in Turtle; save it as N-Triples".to_owned());
        }
        _ if is_dl => "UCINET's DL",
        [b"digraph{" | b"graph{", ..]
        | [b"digraph" | b"graph", [.., b'{'], ..]
        | [b"digraph" | b"graph", _, b"{", ..]
        | [b"strict", b"digraph" | b"graph", _, ..] => "DOT",
        [b"digraph" | b"graph", [b'"', ..], ..] if first.ends_with(b"{") => "DOT",
        _ => return None,
    };
    Some(format!("{name}, {SAVE_AS}"))
}

fn is_json(first: &[u8], second: Option<&[u8]>) -> bool {
    let opens = |line: &[u8]| matches!(line, [b'{' | b'[' | b'"', ..]);
    matches!(first, [b'{', b'"', ..] | [b'[', b'{' | b'[', ..])
        || (matches!(first, b"{" | b"[") && second.is_some_and(opens))
}
