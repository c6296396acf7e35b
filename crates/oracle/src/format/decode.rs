//! From the bytes that were saved to UTF-8: compression, byte-order marks and code pages.

use super::fault::shown;
use crate::error::{Error, Result};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{self, Cursor, Read};
use std::str::Utf8Chunk;

pub(super) const UTF8_MARK: &[u8] = b"\xef\xbb\xbf";

/// Bytes, and the layers that were taken off them.
pub(super) struct Stream {
    pub(super) reader: Box<dyn Read + Send>,
    pub(super) compression: Option<&'static str>,
    /// The encoding that the text is converted from.
    pub(super) encoding: Option<&'static Encoding>,
}

impl Stream {
    /// Looks at the first bytes to learn the layers. Nothing is read twice, so a pipe will do.
    pub(super) fn new(
        mut reader: Box<dyn Read + Send>,
        stated: Option<&'static Encoding>,
    ) -> io::Result<Self> {
        let start = peek(&mut reader)?;
        let compression = match start[..] {
            [0x1f, 0x8b, ..] => {
                reader = Box::new(flate2::read::MultiGzDecoder::new(reader));
                Some("gzip")
            }
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                let mut decoder = zstd::Decoder::new(reader)?;
                // What `zstd --long=31` writes.
                decoder.window_log_max(31)?;
                reader = Box::new(decoder);
                Some("zstd")
            }
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, 0x59, ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, ..] => {
                reader = Box::new(bzip2::read::MultiBzDecoder::new(reader));
                Some("bzip2")
            }
            _ => None,
        };
        let start = peek(&mut reader).map_err(|cause| explain(compression, cause))?;
        if start.starts_with(UTF8_MARK) {
            reader.read_exact(&mut [0; UTF8_MARK.len()])?;
        }
        let marked = Encoding::for_bom(&start).map(|(encoding, _)| encoding);
        let encoding = marked.or(stated).or(match start[..] {
            [1..=127, 0, 1..=127, 0, 1..=127, 0, ..] => Some(UTF_16LE),
            [0, 1..=127, 0, 1..=127, 0, 1..=127, ..] => Some(UTF_16BE),
            _ => None,
        });
        let encoding = encoding.filter(|&encoding| encoding != UTF_8);
        if encoding.is_some() {
            let mut builder = DecodeReaderBytesBuilder::new();
            reader = Box::new(builder.encoding(encoding).strip_bom(true).build(reader));
        }
        Ok(Self {
            reader,
            compression,
            encoding,
        })
    }
}

fn peek(reader: &mut Box<dyn Read + Send>) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    reader.take(8).read_to_end(&mut start)?;
    let rest = std::mem::replace(reader, Box::new(io::empty()));
    *reader = Box::new(Cursor::new(start.clone()).chain(rest));
    Ok(start)
}

/// Says what it means that a decompressor failed.
pub(super) fn explain(compression: Option<&str>, cause: io::Error) -> io::Error {
    match compression {
        Some(name) if cause.raw_os_error().is_none() => io::Error::other(format!(
            "the {name} archive is cut off or damaged ({cause})"
        )),
        _ => cause,
    }
}

pub(super) fn encoding_named(name: &str) -> Result<&'static Encoding> {
    // The standard lacks spellings that Python and Windows users know.
    let label = match name.to_ascii_lowercase().as_str() {
        "latin-1" => "latin1",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        _ => name,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Error::Parameter(format!(
            "unknown encoding {name:?}; names are such as utf-16le, windows-1252, gbk and shift_jis"
        ))
    })
}

/// Labels as text. Where some are not UTF-8 the code page is guessed, which can misspell labels
/// but keeps them apart.
pub(super) fn spell(labels: &[Box<[u8]>], notes: &mut Vec<String>) -> Vec<String> {
    let utf8 = |label: &[u8]| str::from_utf8(label).map(str::to_owned).ok();
    if let Some(names) = labels.iter().map(|label| utf8(label)).collect() {
        return names;
    }
    let (mut sound, mut broken) = (0, 0);
    for chunk in labels.iter().flat_map(|label| label.utf8_chunks()) {
        sound += chunk
            .valid()
            .bytes()
            .filter(|byte| !byte.is_ascii())
            .count();
        broken += chunk.invalid().len();
    }
    // Sorted, since the guess must not depend on which thread met a label first.
    let mut foreign: Vec<&[u8]> = labels.iter().map(|label| &label[..]).collect();
    foreign.retain(|label| !label.is_ascii());
    foreign.sort_unstable();
    // Stray bytes in a UTF-8 file, as against a legacy file of which bits pass for UTF-8.
    let strays = sound >= 2 * broken;
    let encoding = if strays {
        WINDOWS_1252
    } else {
        guess(&foreign)
    };
    let decode = |bytes| encoding.decode_without_bom_handling(bytes).0.into_owned();
    let mend = |chunk: Utf8Chunk| {
        chunk.valid().to_owned() + &encoding.decode_without_bom_handling(chunk.invalid()).0
    };
    let name = |label| match strays {
        true => <[u8]>::utf8_chunks(label).map(mend).collect(),
        false => decode(label),
    };
    let example = foreign.iter().find(|label| utf8(label).is_none());
    notes.push(format!(
        "labels that are not UTF-8 were read as {}, such as {}; --encoding names another code page",
        encoding.name(),
        shown(name(example.unwrap_or(&foreign[0])).as_bytes())
    ));
    labels.iter().map(|label| name(label)).collect()
}

/// The likeliest code page in which all of `labels` are valid.
fn guess(labels: &[&[u8]]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for label in labels.iter().take(10_000) {
        detector.feed(label, false);
        detector.feed(b" ", false);
    }
    let guess = detector.guess(None, Utf8Detection::Deny);
    let fits = labels
        .iter()
        .all(|label| !guess.decode_without_bom_handling(label).1);
    // Every byte has a letter of its own in Windows-1252.
    if fits { guess } else { WINDOWS_1252 }
}
