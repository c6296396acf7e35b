//! A zip or tar archive that holds one graph, as the Network Repository, Netzschleuder, KONECT and
//! SuiteSparse ship them.
//!
//! The archive is passed through once, so a pipe will do. Only the first file of each [`Role`] is
//! unpacked, into memory, and nothing is written to disk.

mod metered;
mod role;

use super::bytes::decode::{is_tar, is_zip};
use super::bytes::input::Input;
use super::bytes::zip::{Packed, Zip, damaged};
use super::fault::{self, listed, shown};
use super::options::ReadOptions;
use crate::error::Result;
use metered::Metered;
use role::{Role, is_document, is_hidden, main_matrix};
use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::path::Path;

/// An archive with more files is no single graph.
const MAX_FILES: usize = 10_000;
/// The bytes of the longest path on Linux. The names of all files are kept, so they must be short.
const MAX_NAME: usize = 4096;
/// The most MiB that may describe one entry of a tar archive. Linux allows 64 KiB for an attribute.
const MAX_HEADER_MIB: u64 = 1;
/// So many bytes of a file show its role.
const START: u64 = 1 << 16;

pub(super) fn is_archive(input: &Input) -> bool {
    is_zip(input.raw_head()) || is_tar(input.raw_head())
}

/// A file from an archive.
pub(super) struct Member {
    name: String,
    /// `None` for a document.
    role: Option<Role>,
    /// Empty unless it is the first of its role.
    bytes: Vec<u8>,
}

impl Member {
    /// Its name for messages: that of the `archive`, and its path within it.
    pub(super) fn path(&self, archive: &Path) -> String {
        format!("{}/{}", fault::name_of(archive), self.name.escape_debug())
    }

    pub(super) fn open(self, path: &Path, options: &ReadOptions) -> Result<Input> {
        Input::of_reader(path, Box::new(Cursor::new(self.bytes)), options)
    }
}

/// What an archive holds.
pub(super) struct Unpacked {
    pub(super) graph: Member,
    /// The one table of vertices, if there is one.
    pub(super) vertices: Option<Member>,
    /// Which file is the graph, and which were left out.
    pub(super) note: String,
}

#[derive(Default)]
struct Contents(Vec<Member>);

impl Contents {
    fn of_zip(input: Input) -> Result<Self> {
        let mut zip = Zip::open(input.into_bytes()?)?;
        if zip
            .names
            .iter()
            .any(|name| name == "[Content_Types].xml" || name == "mimetype")
        {
            return Err(fault::whole(
                "the file is a workbook or a document; save the sheet as CSV",
            ));
        }
        let mut contents = Self::default();
        for index in 0..zip.names.len() {
            let name = zip.names[index].clone();
            contents.add(name, zip.member(index)?)?;
        }
        Ok(contents)
    }

    fn of_tar(input: Input) -> Result<Self> {
        let allowance = Cell::new(0);
        let mut tar = tar::Archive::new(Metered::new(input.into_reader(), &allowance));
        let mut entries = tar.entries_with_seek().map_err(damaged)?;
        let mut contents = Self::default();
        for number in 1u64.. {
            allowance.set(MAX_HEADER_MIB << 20);
            let entry = match entries.next() {
                None => break,
                Some(Ok(entry)) => entry,
                Some(Err(_)) if allowance.get() == 0 => {
                    return Err(fault::whole(format!(
                        "entry {number} of the archive has a name or attributes of more than {MAX_HEADER_MIB} MiB"
                    )));
                }
                Some(Err(cause)) => return Err(damaged(cause)),
            };
            allowance.set(u64::MAX);
            let kind = entry.header().entry_type();
            if kind.is_file() || kind.is_gnu_sparse() {
                let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
                contents.add(
                    name,
                    Packed {
                        size: entry.size(),
                        reader: entry,
                    },
                )?;
            }
        }
        // The checksum of a compression comes behind the last file.
        let mut rest = tar.into_inner().into_inner();
        io::copy(&mut rest, &mut io::sink()).map_err(damaged)?;
        Ok(contents)
    }

    fn add(&mut self, name: String, mut file: Packed<impl Read>) -> Result<()> {
        if is_hidden(&name) {
            return Ok(());
        }
        if name.len() > MAX_NAME {
            return Err(fault::whole(format!(
                "the archive's file {} has a name of more than {MAX_NAME} bytes",
                shown(name.as_bytes())
            )));
        }
        if self.0.len() == MAX_FILES {
            return Err(fault::whole(format!(
                "the archive holds more than {MAX_FILES} files; unpack it, and name the graph"
            )));
        }
        let mut member = Member {
            name,
            role: None,
            bytes: Vec::new(),
        };
        if !is_document(&member.name) {
            let mut start = Vec::new();
            file.read_some(&mut start, START)?;
            member.role = Some(Role::of(&member.name, &start));
            if self.0.iter().all(|earlier| earlier.role != member.role) {
                member.bytes = file.read_rest(start)?;
            }
        }
        self.0.push(member);
        Ok(())
    }

    /// The places of the members that are `wanted`.
    fn places(&self, wanted: impl Fn(&Member) -> bool) -> Vec<usize> {
        (0..self.0.len())
            .filter(|&place| wanted(&self.0[place]))
            .collect()
    }

    fn names(&self, places: &[usize]) -> String {
        listed(
            &places
                .iter()
                .map(|&place| &self.0[place].name)
                .collect::<Vec<_>>(),
        )
    }

    fn is_graph(&self, member: &Member) -> bool {
        let has = |name: String| self.0.iter().any(|other| other.name == name);
        match member.role {
            Some(Role::Auxiliary) => !main_matrix(&member.name).is_some_and(has),
            role => role == Some(Role::Graph),
        }
    }

    /// The place of the one graph. A lone file is taken for it, so that its reader can say what is
    /// wrong.
    fn graph(&self) -> Result<usize> {
        let graphs = self.places(|member| self.is_graph(member));
        let cause = match (
            &graphs[..],
            &self.places(|member| member.role.is_some())[..],
        ) {
            ([only], _) | ([], [only]) => return Ok(*only),
            ([], _) if self.0.is_empty() => "the archive holds no files".to_owned(),
            ([], _) => format!(
                "the archive holds no graph, only {}",
                self.names(&self.places(|_| true))
            ),
            _ => format!(
                "the archive holds {} files that may be graphs: {}; unpack it, and name one",
                graphs.len(),
                self.names(&graphs)
            ),
        };
        Err(fault::whole(cause))
    }
}

pub(super) fn unpack(input: Input, options: &ReadOptions) -> Result<Unpacked> {
    let mut contents = if is_zip(input.raw_head()) {
        Contents::of_zip(input)?
    } else {
        Contents::of_tar(input)?
    };
    let graph = contents.0.remove(contents.graph()?);
    let vertices = match contents.places(|member| member.role == Some(Role::Vertices))[..] {
        [only] if options.vertices.is_none() => Some(contents.0.remove(only)),
        _ => None,
    };
    let mut note = format!(
        "the graph is the archive's file {}",
        shown(graph.name.as_bytes())
    );
    if !contents.0.is_empty() {
        note += &format!("; not read: {}", contents.names(&contents.places(|_| true)));
    }
    Ok(Unpacked {
        graph,
        vertices,
        note,
    })
}
